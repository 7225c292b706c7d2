//! The cursor that moves from match to match in one haystack, under iterators, sets, streams and lexers.
//!
//! It owns all that one search learns and the next can use: the prefilter's block, the fuel and the memos. A mode that
//! began each match without those would be quadratic on text where a plain iterator is linear.

use crate::driver::SearchState;
use crate::kernel::scan::Block;
use crate::types::{Outcome, Span, UNSET};
use stupid_regex_core::utf8;

#[derive(Clone, Debug)]
pub struct Cursor {
    /// Where the next search starts. It is past the end before the screen, and once the iteration is over.
    pub at: usize,
    /// Where the last match has ended. An empty match there does not count.
    pub last_end: usize,
    pub state: SearchState,
}

impl Cursor {
    const UNSCREENED: usize = usize::MAX - 1;

    /// The cursor before the first match, in a haystack that is still to be screened.
    #[inline(always)]
    pub const fn start() -> Cursor {
        Cursor::at(Cursor::UNSCREENED)
    }

    #[inline(always)]
    pub const fn at(at: usize) -> Cursor {
        Cursor { at, last_end: UNSET, state: SearchState::iterated() }
    }

    /// Takes a first look at the haystack, unless that has been done.
    #[inline(always)]
    pub fn screen(&mut self, screen: impl FnOnce() -> Block) {
        if self.at == Cursor::UNSCREENED {
            self.state.block = screen();
            self.at = if self.state.block.is_empty() { usize::MAX } else { 0 };
        }
    }

    /// The next match, with the number of its set member. After an undecided search, the cursor stands where that must go on.
    #[inline(always)]
    pub fn advance(
        &mut self,
        haystack: &[u8],
        utf8: bool,
        mut search: impl FnMut(usize, &mut SearchState) -> Outcome,
    ) -> Option<(Span, usize)> {
        while self.at <= haystack.len() {
            match search(self.at, &mut self.state) {
                Outcome::Match(span, _) if span.end == self.last_end => {
                    self.at =
                        if utf8 { utf8::round_up(haystack, self.at + 1) } else { self.at + 1 };
                }
                Outcome::Match(span, member) => {
                    (self.at, self.last_end) = (span.end, span.end);
                    return Some((span, member));
                }
                Outcome::Undecided(start) => {
                    self.at = start;
                    return None;
                }
                Outcome::NoMatch => self.at = usize::MAX,
            }
        }
        None
    }

    /// Fills in the groups of a match that another search has found at `start`.
    ///
    /// Only a pattern whose memo can grow gets the cursor's state. Any other reads no more for its groups than the first
    /// search has, and its fuel may have other rates.
    #[cfg(any(feature = "alloc", feature = "full"))]
    #[inline]
    pub fn find_groups(
        &mut self,
        search: &dyn crate::pattern::Search,
        haystack: &[u8],
        start: usize,
        slots: &mut [usize],
    ) {
        let mut new = SearchState::single();
        let state = if search.automaton().has_growing_memo() { &mut self.state } else { &mut new };
        super::anchored::match_at(search, haystack, start, state, slots);
    }
}
