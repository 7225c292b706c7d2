//! The lines of a text that match.

use super::exports::Match;
use super::{Haystack, bytes};
use crate::modes::lines::{Lines, count_newlines};
use crate::pattern::Search;
use core::fmt;
use core::iter::FusedIterator;
#[cfg(feature = "full")]
use {crate::modes::set::index::Indexed, crate::modes::set::index::Member};

/// The iterator of `matching_lines`. For a [`Regex`](super::regex::Regex), `'r` is `'static`.
///
#[doc = example!([MatchingLines] regex("^a"), text: "ab\nba\na")]
/// let lines: MatchingLines<'static, '_> = re.matching_lines(text);
/// assert!(lines.map(|line| line.range()).eq([0..2, 6..7]));
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct MatchingLines<'r, 'h> {
    test: LineTest<'r>,
    lines: Lines<'r>,
    haystack: &'h Haystack,
}

/// What decides whether a line matches.
#[derive(Clone, Copy)]
pub(super) enum LineTest<'r> {
    Pattern(&'r dyn Search),
    #[cfg(feature = "full")]
    Set(Indexed<'r, Member>),
    #[cfg(feature = "runtime")]
    DynSet(Indexed<'r, alloc::sync::Arc<crate::pattern::runtime::RuntimePattern>>),
}

impl<'r, 'h> MatchingLines<'r, 'h> {
    /// `search` has the filter.
    #[inline(always)]
    pub(super) fn new(search: &'r dyn Search, test: LineTest<'r>, haystack: &'h Haystack) -> Self {
        MatchingLines { test, lines: Lines::new(search.line_filter(haystack.len())), haystack }
    }

    /// The same lines, each with its number. The first line of the text is number 1.
    ///
    #[doc = example!(regex("b"), text: "a\nb\nc\nab")]
    /// assert!(re.matching_lines(text).numbered().map(|(number, _)| number).eq([2, 4]));
    /// ```
    #[inline]
    pub fn numbered(
        self,
    ) -> impl FusedIterator<Item = (usize, Match<'h>)> + Clone + fmt::Debug + use<'r, 'h> {
        let (mut number, mut counted) = (1, 0);
        self.map(move |line| {
            number += count_newlines(&bytes(line.haystack)[counted..line.start()]);
            counted = line.start();
            (number, line)
        })
    }
}

impl<'h> Iterator for MatchingLines<'_, 'h> {
    type Item = Match<'h>;

    #[inline]
    fn next(&mut self) -> Option<Match<'h>> {
        let text = bytes(self.haystack);
        loop {
            let span = self.lines.next(text)?;
            let line = &text[span.start..span.end];
            let is_match = match self.test {
                LineTest::Pattern(search) => search.is_match(line),
                #[cfg(feature = "full")]
                LineTest::Set(set) => set.is_match(line, 0),
                #[cfg(feature = "runtime")]
                LineTest::DynSet(set) => set.is_match(line, 0),
            };
            if is_match {
                return Some(Match::new(self.haystack, span));
            }
        }
    }
}

impl FusedIterator for MatchingLines<'_, '_> {}

impl fmt::Debug for MatchingLines<'_, '_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MatchingLines").finish_non_exhaustive()
    }
}
