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
