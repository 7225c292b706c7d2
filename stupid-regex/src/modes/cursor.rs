//! Iteration over the matches in one haystack.

use crate::driver::SearchState;
use crate::kernel::scan::Block;
use crate::types::{Span, UNSET};
use stupid_regex_core::utf8;

/// Where an iteration over matches stands.
#[derive(Clone, Debug)]
pub struct Cursor {
    /// Past the end before the screen, and once the iteration is over.
    at: usize,
    last_end: usize,
    state: SearchState,
}

impl Cursor {
    const UNSCREENED: usize = usize::MAX - 1;

    /// The cursor before the first match.
    pub const START: Cursor =
        Cursor { at: Cursor::UNSCREENED, last_end: UNSET, state: SearchState::NEW };

    /// The next match. An empty match where the last one ended does not count.
    #[inline(always)]
    pub fn advance(
        &mut self,
        haystack: &[u8],
        utf8: bool,
        screen: impl FnOnce() -> Block,
        mut search: impl FnMut(usize, &mut SearchState) -> Option<Span>,
    ) -> Option<Span> {
        if self.at == Cursor::UNSCREENED {
            self.state.block = screen();
            self.at = if self.state.block.is_empty() { usize::MAX } else { 0 };
        }
        while self.at <= haystack.len()
            && let Some(span) = search(self.at, &mut self.state)
        {
            if span.end != self.last_end {
                (self.at, self.last_end) = (span.end, span.end);
                return Some(span);
            }
            self.at = if utf8 { utf8::round_up(haystack, self.at + 1) } else { self.at + 1 };
        }
        self.at = usize::MAX;
        None
    }
}
