//! The choices that a backtracker may come back to, in a fixed ring, and its memo of a run.
//!
//! A full ring forgets its oldest frame. A match that never looks that far back is unaffected,
//! however long it is, and one that does hands over to the fallback.

/// For direct code: where to resume, the position, and what else that place needs.
pub type DirectFrame = [usize; 3];

/// In place of where to resume: a slot's old value follows, and then its number.
const UNDO: usize = usize::MAX;

/// What is left to try.
#[derive(Clone, Copy, Debug)]
pub enum Popped {
    /// The latest choice.
    Choice(DirectFrame),
    /// Nothing.
    Exhausted,
    /// A choice that the ring has forgotten.
    Forgotten,
}

/// The latest frames.
#[derive(Debug)]
pub struct Stack<'f, F = DirectFrame> {
    frames: &'f mut [F],
    /// How many frames have been pushed and not popped. A long loop can push several for each byte,
    /// so it wraps around, and is only ever compared for equality.
    pub depth: usize,
    /// How many of the latest are still in the ring.
    pub(crate) kept: usize,
}

impl<'f, F: Copy> Stack<'f, F> {
    /// The ring's length is a power of two.
    #[inline(always)]
    pub fn new(frames: &'f mut [F]) -> Self {
        Stack { frames, depth: 0, kept: 0 }
    }

    /// Notes a choice.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, frame: F) {
        self.frames[self.depth & (self.frames.len() - 1)] = frame;
        self.depth = self.depth.wrapping_add(1);
        self.kept += (self.kept < self.frames.len()) as usize;
    }

    /// Whether the next push would forget a frame.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn is_full(&self) -> bool {
        self.kept == self.frames.len()
    }

    /// The frames from a depth on, which the ring still has.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn frames_from(&self, floor: usize) -> impl Iterator<Item = F> {
        (floor..self.depth).map(|depth| self.frames[depth & (self.frames.len() - 1)])
    }

    /// The latest frame, unless the ring has forgotten it.
    #[inline(always)]
    pub(crate) fn pop_frame(&mut self) -> Option<F> {
        self.kept = self.kept.checked_sub(1)?;
        self.depth = self.depth.wrapping_sub(1);
        Some(self.frames[self.depth & (self.frames.len() - 1)])
    }

    /// The frame that was pushed at a depth, unless the ring has forgotten it.
    #[inline(always)]
    pub(crate) fn frame(&self, depth: usize) -> Option<F> {
        (self.depth.wrapping_sub(depth) <= self.kept)
            .then(|| self.frames[depth & (self.frames.len() - 1)])
    }

    /// The same, to be changed.
    #[inline(always)]
    pub(crate) fn frame_mut(&mut self, depth: usize) -> Option<&mut F> {
        (self.depth.wrapping_sub(depth) <= self.kept)
            .then(|| &mut self.frames[depth & (self.frames.len() - 1)])
    }

    /// Of the frames from a depth on, which the ring still has, keeps only some.
    #[inline(always)]
    pub(crate) fn retain_from(&mut self, floor: usize, mut keeps: impl FnMut(&mut F) -> bool) {
        let count = self.depth.wrapping_sub(floor);
        self.cut(floor);
        for offset in 0..count {
            let mut frame = self.frames[floor.wrapping_add(offset) & (self.frames.len() - 1)];
            if keeps(&mut frame) {
                self.push(frame);
            }
        }
    }

    /// Drops the frames above `floor`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cut(&mut self, floor: usize) {
        self.kept = self.kept.saturating_sub(self.depth.wrapping_sub(floor));
        self.depth = floor;
    }
}

impl<'f> Stack<'f> {
    /// Divides a search's scratch into the [`TriedEnds`] of so many runs, and a stack.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after(scratch: &'f mut [usize], runs: usize) -> (&'f mut [usize], Self) {
        let (tried, frames) = scratch.split_at_mut(2 * runs);
        (tried, Stack::new(frames.as_chunks_mut().0))
    }
    /// Notes a slot's value, to be restored if an earlier choice is resumed.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn log(&mut self, slots: &[usize], index: usize) {
        self.push([UNDO, slots[index], index]);
    }

    /// Takes the latest choice above `floor`, and restores the slots to what they were then.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self, floor: usize, slots: &mut [usize]) -> Popped {
        while self.depth != floor {
            match self.pop_frame() {
                None => return Popped::Forgotten,
                Some([UNDO, old, index]) if !slots.is_empty() => slots[index] = old,
                Some(frame) => return Popped::Choice(frame),
            }
        }
        Popped::Exhausted
    }
}

/// The ends of one run at which the rest of the pattern has been tried, in this search: the first,
/// and the position after the last. Zeros stand for none.
///
/// They lie in one stretch of the run's members, and reach to its end. A greedy run notes them before
/// it has tried them all, which is sound: it can be entered again only beyond the end it is trying.
#[derive(Debug)]
pub struct TriedEnds<'s>(&'s mut [usize; 2]);

impl<'s> TriedEnds<'s> {
    /// The ends of the run with this number, in a search's scratch.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(scratch: &'s mut [usize], run: usize) -> Self {
        TriedEnds(&mut scratch.as_chunks_mut().0[run])
    }
    /// Whether every end from `floor` on has been tried.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn covers(&self, floor: usize) -> bool {
        self.0[0] <= floor && floor < self.0[1]
    }

    /// As much of the haystack as a run from `floor` needs to read.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn untried<'h>(&self, haystack: &'h [u8], floor: usize) -> &'h [u8] {
        if floor < self.0[0] { &haystack[..self.0[0]] } else { haystack }
    }

    /// Notes the ends from `floor` to `end`, which is where the run stops or meets those noted.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn note(&mut self, floor: usize, end: usize) {
        *self.0 = [floor, if floor < self.0[0] && end >= self.0[0] { self.0[1] } else { end + 1 }];
    }
}
