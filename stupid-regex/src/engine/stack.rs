//! The choices that a backtracker may come back to, in a fixed ring, and its memo of a run.
//!
//! A full ring forgets its oldest frame. A match that never looks that far back is unaffected,
//! however long it is, and one that does hands over to the fallback.

use crate::search::{Span, slot};

/// Where to resume, the position, and what else that place needs.
pub type Frame = [usize; 3];

/// In place of where to resume: a slot's old value follows, and then its number.
const UNDO: usize = usize::MAX;

/// What is left to try.
#[derive(Clone, Copy, Debug)]
pub enum Popped {
    /// The latest choice.
    Choice(Frame),
    /// Nothing.
    Exhausted,
    /// A choice that the ring has forgotten.
    Forgotten,
}

/// The latest frames.
#[derive(Debug)]
pub struct Stack<'f> {
    frames: &'f mut [Frame],
    /// How many frames have been pushed and not popped. A long loop can push several for each byte,
    /// so it wraps around, and is only ever compared for equality.
    pub depth: usize,
    /// How many of the latest are still in the ring.
    kept: usize,
}

impl<'f> Stack<'f> {
    /// The ring's length is a power of two.
    #[inline(always)]
    pub fn new(frames: &'f mut [Frame]) -> Self {
        Stack { frames, depth: 0, kept: 0 }
    }

    /// Notes a choice.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, frame: Frame) {
        self.frames[self.depth & (self.frames.len() - 1)] = frame;
        self.depth = self.depth.wrapping_add(1);
        self.kept += (self.kept < self.frames.len()) as usize;
    }

    /// Notes a group's bound, to be restored if an earlier choice is resumed.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn log(&mut self, groups: &mut [Span], index: usize) {
        self.push([UNDO, *slot(groups, index), index]);
    }

    /// Takes the latest choice above `floor`, and restores the groups to what they were then.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self, floor: usize, groups: &mut [Span]) -> Popped {
        while self.depth != floor {
            if self.kept == 0 {
                return Popped::Forgotten;
            }
            (self.depth, self.kept) = (self.depth.wrapping_sub(1), self.kept - 1);
            match self.frames[self.depth & (self.frames.len() - 1)] {
                [UNDO, old, index] if !groups.is_empty() => *slot(groups, index) = old,
                frame => return Popped::Choice(frame),
            }
        }
        Popped::Exhausted
    }

    /// Drops the frames above `floor`.
    #[inline(always)]
    pub fn cut(&mut self, floor: usize) {
        self.kept = self.kept.saturating_sub(self.depth.wrapping_sub(floor));
        self.depth = floor;
    }
}

/// The ends of one run at which the rest of the pattern has been tried, in this search: the first,
/// and the position after the last. Zeros stand for none.
///
/// They lie in one stretch of the run's members, and reach to its end. A greedy run notes them before
/// it has tried them all, which is sound: it can be entered again only beyond the end it is trying.
#[derive(Clone, Copy, Debug)]
pub struct Memo(pub [usize; 2]);

impl Memo {
    /// Whether every end from `floor` on has been tried.
    #[inline(always)]
    pub fn covers(&self, floor: usize) -> bool {
        self.0[0] <= floor && floor < self.0[1]
    }

    /// As much of the haystack as a run from `floor` needs to read.
    #[inline(always)]
    pub fn untried<'h>(&self, haystack: &'h [u8], floor: usize) -> &'h [u8] {
        if floor < self.0[0] { &haystack[..self.0[0]] } else { haystack }
    }

    /// Notes the ends from `floor` to `end`, which is where the run stops or meets those noted.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn note(&mut self, floor: usize, end: usize) {
        self.0 = [floor, if floor < self.0[0] && end >= self.0[0] { self.0[1] } else { end + 1 }];
    }
}
