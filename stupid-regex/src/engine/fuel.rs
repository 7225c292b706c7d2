//! The budget that keeps a backtracking search linear.
//!
//! Work is only wasted when the matcher moves back, so only moving back is charged, and a search
//! that succeeds at once pays nothing. The budget grows with the text examined. A budget by the text
//! that remains would let every search of an iteration waste as much as the first.

use crate::search::Span;

/// Bytes that a search may read again for each byte it has examined. A fallback is about this many
/// times slower than a byte loop.
const PER_BYTE: usize = 48;

/// What any search may waste, so that short haystacks never hand over.
const ALLOWANCE: usize = 4096;

/// What one search has wasted, over all its attempts.
#[derive(Clone, Copy, Debug)]
pub struct Fuel {
    start: usize,
    /// The furthest position examined.
    pub furthest: usize,
    wasted: usize,
}

/// A fallback's answer.
#[derive(Clone, Copy, Debug)]
pub enum Handover {
    /// The leftmost match.
    Found(Span),
    /// No match starts before this position, which may be past the end. The fast engine resumes
    /// there with new fuel, so one bad spot does not slow the rest of a long haystack.
    Clear(usize),
}

impl Fuel {
    /// For a search from `start`.
    #[inline(always)]
    pub fn new(start: usize) -> Fuel {
        Fuel { start, furthest: start, wasted: 0 }
    }

    /// Charges for moving back.
    #[inline(always)]
    pub fn charge(&mut self, from: usize, to: usize) {
        self.furthest = self.furthest.max(from);
        self.wasted = self.wasted.saturating_add(from.saturating_sub(to) + 1);
    }

    /// The same, and tells whether the fallback must now take over.
    #[inline(always)]
    pub fn runs_out(&mut self, from: usize, to: usize) -> bool {
        self.charge(from, to);
        self.wasted > ALLOWANCE && (self.wasted - ALLOWANCE) / PER_BYTE > self.furthest - self.start
    }
}
