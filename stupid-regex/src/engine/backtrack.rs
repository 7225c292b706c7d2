//! The choices that direct code may come back to, in a fixed ring.
//!
//! A full ring forgets its oldest frame. A match that never looks that far back is unaffected,
//! however long it is, and one that does hands over to the fallback.

use crate::search::{Span, slot};

/// A point to resume at, or a group's bound to restore on the way there.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// Which of the matcher's resume points, or one of the constants below.
    pub resume: usize,
    /// The position to resume at.
    pub at: usize,
    /// What else the resume point needs: a run's start, or how much longer it may get.
    pub extra: usize,
}

impl Frame {
    /// No choice is left: the attempt has failed.
    pub const EXHAUSTED: usize = 0;
    /// The next choice has been forgotten.
    pub const FORGOTTEN: usize = usize::MAX;
    /// Slot `extra` held `at`.
    const UNDO: usize = usize::MAX - 1;
}

/// The ends of one run at which the rest of the pattern has been tried, in this search.
///
/// They lie in one stretch of the run's members, and reach to its end. A greedy run notes them before
/// it has tried them all, which is sound: it can be entered again only beyond the end it is trying.
#[derive(Clone, Copy, Debug)]
pub struct Tried {
    first: usize,
    last: usize,
}

impl Tried {
    /// No end.
    pub const NONE: Tried = Tried { first: usize::MAX, last: 0 };

    /// Whether every end from `floor` on has been tried.
    #[inline(always)]
    pub fn covers(&self, floor: usize) -> bool {
        self.first <= floor && floor <= self.last
    }

    /// The first end that a run with this `floor` need not pass.
    #[inline(always)]
    pub fn limit(&self, floor: usize) -> usize {
        if floor < self.first { self.first } else { usize::MAX }
    }

    /// Notes the ends from `floor` to `end`, which is where the run stops or is at least its limit.
    #[inline(always)]
    pub fn note(&mut self, floor: usize, end: usize) {
        let last = if end >= self.limit(floor) { self.last } else { end };
        *self = Tried { first: floor, last };
    }
}

/// The latest `N` frames.
#[derive(Debug)]
pub struct Stack<const N: usize> {
    frames: [Frame; N],
    depth: usize,
    /// Frames below this depth have been overwritten.
    forgotten: usize,
}

impl<const N: usize> Stack<N> {
    /// An empty stack.
    #[inline(always)]
    pub fn empty() -> Self {
        Stack { frames: [Frame { resume: 0, at: 0, extra: 0 }; N], depth: 0, forgotten: 0 }
    }

    /// Notes a choice.
    #[inline(always)]
    pub fn push(&mut self, resume: usize, at: usize, extra: usize) {
        self.frames[self.depth % N] = Frame { resume, at, extra };
        self.depth += 1;
        self.forgotten = self.forgotten.max(self.depth.saturating_sub(N));
    }

    /// Sets a group's bound, to be restored if an earlier choice is resumed.
    #[inline(always)]
    pub fn mark(&mut self, groups: &mut [Span], index: usize, at: usize) {
        let old = core::mem::replace(slot(groups, index), at);
        self.push(Frame::UNDO, old, index);
    }

    /// Takes the latest choice, and restores the groups to what they were when it was noted.
    #[inline(always)]
    pub fn pop(&mut self, groups: &mut [Span]) -> Frame {
        while self.depth > self.forgotten {
            self.depth -= 1;
            let frame = self.frames[self.depth % N];
            if groups.is_empty() || frame.resume != Frame::UNDO {
                return frame;
            }
            *slot(groups, frame.extra) = frame.at;
        }
        let resume = if self.depth == 0 { Frame::EXHAUSTED } else { Frame::FORGOTTEN };
        Frame { resume, at: 0, extra: 0 }
    }

    /// Drops every frame.
    #[inline(always)]
    pub fn clear(&mut self) {
        (self.depth, self.forgotten) = (0, 0);
    }
}
