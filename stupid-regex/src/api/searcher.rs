//! A pattern's searches, over a haystack of the public type.

use super::captures::filled;
use super::exports::{Captures, Match};
use super::{Haystack, UTF8, bytes};
use crate::groups::Room;
use crate::search::{self, Input, Search, SearchState};
use core::fmt;
use stupid_regex_core::utf8;

/// For a constant `Regex` the optimizer knows the `dyn`, so it calls or inlines the matcher directly.
#[derive(Clone, Copy)]
pub struct Searcher<'r>(pub &'r dyn Search);

impl Searcher<'_> {
    /// `None` if the screen rules a match out.
    #[inline(always)]
    pub fn state(self, haystack: &Haystack, at: usize, groups: bool) -> Option<SearchState> {
        if at == 0 {
            SearchState::screened(self.0.screen(bytes(haystack), groups))
        } else {
            Some(SearchState::NEW)
        }
    }

    #[inline(always)]
    pub fn find(self, haystack: &Haystack, at: usize) -> Option<Match<'_>> {
        let mut state = self.state(haystack, at, false)?;
        Some(Match::new(haystack, self.0.find(bytes(haystack), at, &mut state)?))
    }

    #[inline(always)]
    pub fn captures<G: Room>(
        self,
        haystack: &Haystack,
        at: usize,
        groups: impl FnOnce() -> G,
    ) -> Option<Captures<'_, G>> {
        let mut state = self.state(haystack, at, true)?;
        filled(haystack, groups(), |slots| {
            self.0.search(Input::new(bytes(haystack), at), &mut state, slots).span()
        })
    }

    #[inline(always)]
    pub fn match_at<G: Room>(
        self,
        haystack: &Haystack,
        at: usize,
        groups: G,
    ) -> Option<Captures<'_, G>> {
        filled(haystack, groups, |slots| {
            Some(search::match_at(self.0, bytes(haystack), at, slots)?.0)
        })
    }
}

impl fmt::Debug for Searcher<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Searcher").finish_non_exhaustive()
    }
}

/// Where a search starts, for an offset that a user gave. One past the end is where a loop over
/// empty matches stops, and nothing starts there.
#[inline]
#[track_caller]
pub fn checked_start(haystack: &Haystack, start: usize) -> Option<usize> {
    let len = haystack.len();
    assert!(start <= len + 1, "offset {start} is past the end of a haystack of {len} bytes");
    (start <= len).then(|| if UTF8 { utf8::round_up(bytes(haystack), start) } else { start })
}
