//! The frames of the backtracker's stack, and how it pushes and finds them.

use super::{Backtracker, Stop, Thread};
use stupid_regex_core::format::program::Target;
use stupid_regex_core::format::scratch::BacktrackScratch;

/// A kind over the low three bits and an operand over the rest; a round; a position; and one more word.
pub(super) type Frame = [usize; BacktrackScratch::FRAME];

/// Goes on at the operand.
pub(super) const CHOICE: usize = 0;
/// The slot with the operand's index gets the last word back.
pub(super) const RESTORE: usize = 1;
/// The greedy run at the operand gives something back, but not past the last word.
pub(super) const GREEDY: usize = 2;
/// The lazy run at the operand takes one more, if the last word allows any.
pub(super) const LAZY: usize = 3;
/// The call at the operand has failed. The last word is where the caller's own call frame is.
pub(super) const CALL: usize = 4;
/// The path has passed the state that the operand and the round add up to. The last word is 1 if what
/// comes of that state does not depend on the path.
pub(super) const JOIN: usize = 5;
/// The memo's invocation goes back to the last word.
pub(super) const INVOCATION: usize = 6;

#[inline(always)]
pub(super) fn kind(frame: &Frame) -> usize {
    frame[0] & 7
}

#[inline(always)]
pub(super) fn operand(frame: &Frame) -> Target {
    (frame[0] >> 3) as Target
}

impl<const MEMO: bool, const PARTIAL: bool> Backtracker<'_, MEMO, PARTIAL> {
    #[inline(always)]
    pub(super) fn push(&mut self, kind: usize, operand: Target, thread: &Thread, extra: usize) {
        let frame = [(operand as usize) << 3 | kind, thread.round as usize, thread.at, extra];
        #[cfg(feature = "alloc")]
        if let Some(spill) = self.spill.as_mut().filter(|_| MEMO) {
            return spill.push(&mut self.stack, frame);
        }
        self.stack.push(frame);
    }

    /// The frame that was pushed at a depth, unless it has been forgotten.
    #[inline(always)]
    pub(super) fn frame(&mut self, depth: usize) -> Result<Frame, Stop> {
        #[cfg(feature = "alloc")]
        if let Some(spill) = self.spill.as_mut().filter(|_| MEMO) {
            return Ok(self.stack.frame(depth).unwrap_or_else(|| spill.frame(depth)));
        }
        self.stack.frame(depth).ok_or(Stop::Overflow)
    }

    /// Of the frames from a depth on, keeps only some.
    #[inline(always)]
    pub(super) fn retain_from(&mut self, floor: usize, keeps: impl Fn(&mut Frame) -> bool) {
        #[cfg(feature = "alloc")]
        if let Some(spill) =
            self.spill.as_mut().filter(|_| MEMO && self.stack.frame(floor).is_none())
        {
            return spill.retain_from(&mut self.stack, floor, &keeps);
        }
        self.stack.retain_from(floor, keeps);
    }

    #[inline(always)]
    pub(super) fn save(&mut self, slot: usize, value: usize, thread: &Thread) {
        let index = slot.wrapping_sub(self.slots.first);
        let Some(place) = self.slots.values.get_mut(index) else { return };
        let old = core::mem::replace(place, value);
        // There is nothing to restore. But a memo learns from the frames which slots a body sets.
        if !MEMO && old == value {
            return;
        }
        if self.stack.kept > 0 || MEMO && self.stack.depth > 0 {
            self.push(RESTORE, index as Target, thread, old);
        } else {
            self.dirty_slots = self.dirty_slots.max(index + 1);
        }
    }

    /// Before a choice that cannot fail. So a loop that never goes back leaves one frame, and not one for each round.
    #[inline(always)]
    pub(super) fn drop_last_choice(&mut self) {
        if self
            .stack
            .frame(self.stack.depth.wrapping_sub(1))
            .is_some_and(|frame| kind(&frame) == CHOICE)
        {
            self.stack.pop_frame();
        }
    }

    /// Whether the path has passed this state at this position before. If not, it has now.
    #[inline(always)]
    pub(super) fn is_in_cycle(&mut self, thread: &Thread) -> Result<bool, Stop> {
        let wanted = [(thread.target as usize) << 3 | JOIN, thread.round as usize];
        let (is_found, searched) = self.is_on_path_here(thread.at, |frame| frame[..2] == wanted)?;
        self.waste += searched;
        if !is_found {
            self.push(JOIN, thread.target, thread, 0);
        }
        Ok(is_found)
    }

    /// Whether the current body has pushed some such frame since it came to a position, and how many
    /// frames were looked at.
    #[inline(always)]
    pub(super) fn is_on_path_here(
        &mut self,
        at: usize,
        is_wanted: impl Fn(&Frame) -> bool,
    ) -> Result<(bool, usize), Stop> {
        let mut searched = 0;
        while searched != self.stack.depth {
            searched += 1;
            let frame = self.frame(self.stack.depth.wrapping_sub(searched))?;
            if frame[2] != at || kind(&frame) == CALL {
                break;
            }
            if is_wanted(&frame) {
                return Ok((true, searched));
            }
        }
        Ok((false, searched))
    }
}
