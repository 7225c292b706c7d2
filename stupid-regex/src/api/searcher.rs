//! A pattern's searches with its groups' names: all that the methods and iterators need of it.

use super::exports::{CapturesBuf, Match};
use super::{Haystack, UTF8, bytes};
use crate::kernel::scan::Block;
use crate::search::{Groups, Search};
use core::fmt;
use stupid_regex_syntax::utf8;

/// For a constant `Regex` the optimizer knows the `dyn`, so it calls or inlines the matcher directly.
#[derive(Clone, Copy)]
pub struct Searcher<'r> {
    pub search: &'r dyn Search,
    pub groups: &'static Groups,
}

impl Searcher<'_> {
    #[inline]
    pub fn find(self, haystack: &Haystack, at: usize) -> Option<Match<'_>> {
        let span = self.search.find(bytes(haystack), at, &mut { Block::NONE })?;
        Some(Match::new(haystack, span))
    }

    #[inline]
    pub fn captures<const N: usize>(
        self,
        haystack: &Haystack,
        at: usize,
    ) -> Option<CapturesBuf<'_, N>> {
        CapturesBuf::filled(haystack, self.groups, |spans| {
            self.search.captures(bytes(haystack), at, &mut { Block::NONE }, spans)
        })
    }
}

impl fmt::Debug for Searcher<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Searcher").finish_non_exhaustive()
    }
}

/// Where a search starts, for an offset that a user gave.
#[inline]
#[track_caller]
pub fn checked_start(haystack: &Haystack, start: usize) -> usize {
    let len = haystack.len();
    assert!(start <= len, "offset {start} is past the end of a haystack of {len} bytes");
    if UTF8 { utf8::round_up(bytes(haystack), start) } else { start }
}
