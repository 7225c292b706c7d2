//! The seam between the public types and whatever searches: a generated matcher, the evaluator or the
//! interpreter.

#[cfg(feature = "full")]
use crate::engine::fuel::Fuel;
use crate::kernel::scan::Block;
use core::panic::RefUnwindSafe;
use stupid_regex_core::utf8;

/// The bound of a group that has not matched.
pub const UNSET: usize = usize::MAX;

/// A range of byte offsets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The first offset.
    pub start: usize,
    /// The offset after the last.
    pub end: usize,
}

impl Span {
    /// A group that has not matched.
    pub const UNSET: Span = Span { start: UNSET, end: UNSET };
}

/// A bound of a group: slots 0 and 1 are the start and end of group 1, and so on.
#[cfg(feature = "full")]
#[inline(always)]
pub fn slot(groups: &mut [Span], index: usize) -> &mut usize {
    let group = &mut groups[index / 2];
    if index & 1 == 0 { &mut group.start } else { &mut group.end }
}

/// What one search leaves for the next one in the same haystack.
#[derive(Clone, Debug)]
pub struct Memory {
    /// The prefilter's latest candidates.
    pub block: Block,
    /// What has been wasted.
    #[cfg(feature = "full")]
    pub fuel: Fuel,
    /// Which of a set's members has matched.
    pub tag: usize,
}

impl Memory {
    /// Before the first search.
    pub const NEW: Memory = Memory {
        block: Block::UNKNOWN,
        #[cfg(feature = "full")]
        fuel: Fuel::FULL,
        tag: 0,
    };

    /// The same with what a screen has found, unless that is nothing.
    #[inline(always)]
    pub fn screened(block: Block) -> Option<Memory> {
        if block.is_empty() { None } else { Some(Memory { block, ..Memory::NEW }) }
    }
}

/// A pattern's searches.
///
/// `at` is within the haystack and, for a `str`, not inside a character. `memory` is new, or has the
/// screen's block, or what an earlier call of the same method left there for the same haystack.
pub trait Search: Sync + RefUnwindSafe {
    /// A first look for `find` from 0 or, with `groups`, for `captures`. It is all that most haystacks
    /// without a match cost, since nothing has been set up yet.
    #[inline]
    fn screen(&self, _haystack: &[u8], _groups: bool) -> Block {
        Block::UNKNOWN
    }

    /// Whether there is a match.
    #[inline]
    fn is_match(&self, haystack: &[u8]) -> bool {
        match Memory::screened(self.screen(haystack, false)) {
            Some(mut memory) => self.find(haystack, 0, &mut memory).is_some(),
            None => false,
        }
    }

    /// The leftmost match from `at` on.
    fn find(&self, haystack: &[u8], at: usize, memory: &mut Memory) -> Option<Span>;

    /// The same, filling in `groups`, which are unset on entry and at least as many as the pattern's.
    #[inline]
    fn captures(
        &self,
        haystack: &[u8],
        at: usize,
        memory: &mut Memory,
        _groups: &mut [Span],
    ) -> Option<Span> {
        self.find(haystack, at, memory)
    }
}

/// Where an iteration over matches stands.
#[derive(Clone, Debug)]
pub struct Cursor {
    /// Past the end before the screen, and once the iteration is over.
    at: usize,
    last_end: usize,
    pub(crate) memory: Memory,
}

impl Cursor {
    const UNSCREENED: usize = usize::MAX - 1;

    /// Before the first match.
    pub const START: Cursor =
        Cursor { at: Cursor::UNSCREENED, last_end: UNSET, memory: Memory::NEW };

    /// The next match. An empty match where the last one ended does not count.
    #[inline(always)]
    pub fn advance(
        &mut self,
        haystack: &[u8],
        utf8: bool,
        screen: impl FnOnce() -> Block,
        mut search: impl FnMut(usize, &mut Memory) -> Option<Span>,
    ) -> Option<Span> {
        if self.at == Cursor::UNSCREENED {
            self.memory.block = screen();
            self.at = if self.memory.block.is_empty() { usize::MAX } else { 0 };
        }
        while self.at <= haystack.len()
            && let Some(span) = search(self.at, &mut self.memory)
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
