//! Calls the bodies of look-arounds and atomic groups, and keeps that linear.
//!
//! Outside a body, the first success ends the search, so a state that is reached again has failed.
//! Inside one, the search goes on after a success. So there the memo learns a state's verdict only when
//! that is known: failure when its frame is popped, and success when the body matches with the frame
//! still on the stack. A success comes with its *outcome*, the body's end and the slots set on the way
//! there, so that a later call can jump to the end. This follows Fujinami and Hasuo (ESOP 2024).
//!
//! In a loop that can match nothing, a state may fail only because the path has been there before. That
//! says nothing about another path. So only the first join at each position gets a verdict, and the
//! others are only marked as visited until the call ends.

use super::memo::{Known, Memo};
use super::{Backtracker, CALL, Flow, INVOCATION, JOIN, RESTORE, Stop, Thread, kind, operand};
use crate::read::class::Class;
use stupid_regex_core::format::At;
use stupid_regex_core::format::program::{BodyRecord, Instruction, Target};

/// Each outcome takes entries of its own in the memo. A path of fewer frames than this is cheaper to walk again, if its
/// body calls no other.
const FEWEST_FRAMES_FOR_OUTCOME: usize = 128;

impl<const MEMO: bool, const PARTIAL: bool> Backtracker<'_, MEMO, PARTIAL> {
    /// Consults the memo at a join. Without an answer from there, the instruction is to be run.
    #[inline(always)]
    pub(super) fn pass_join(
        &mut self,
        first_state: u32,
        is_cycle: bool,
        thread: &mut Thread,
    ) -> Result<Option<Flow>, Stop> {
        let state = (first_state + thread.round) as usize;
        if self.calls == 0 {
            return Ok((!self.memo.visit(state, thread.at)?).then_some(Flow::Backtrack));
        }
        let is_first =
            !(is_cycle && self.is_on_path_here(thread.at, |frame| kind(frame) == JOIN)?.0);
        match self.memo.verdict(state, thread.at) {
            Some(Known::Failure) => return Ok(Some(Flow::Backtrack)),
            Some(Known::Success(outcome)) if is_first => {
                return self.repeat(outcome, thread).map(Some);
            }
            Some(Known::Success(_)) | None => {}
        }
        if is_cycle && !self.memo.visit(state, thread.at)? {
            // The path has no other join at this position, so the visit belongs to one that has failed.
            if is_first {
                self.memo.note_failure(state, thread.at)?;
            }
            return Ok(Some(Flow::Backtrack));
        }
        self.push(JOIN, first_state, thread, usize::from(is_first));
        Ok(None)
    }

    /// Ends the body as it has ended before.
    #[inline]
    fn repeat(&mut self, mut outcome: usize, thread: &mut Thread) -> Result<Flow, Stop> {
        while outcome != Memo::NO_OUTCOME {
            let [slot, value, rest] = self.memo.outcome(outcome);
            if slot == Memo::END {
                thread.at = value;
            } else {
                self.save(slot, value, thread);
            }
            outcome = rest;
        }
        self.body_has_matched(thread)
    }

    /// The body that the call at a target has, and the instruction after the call.
    #[inline(always)]
    fn called(&self, call: Target) -> (At<BodyRecord>, Target) {
        let Instruction::Call { body, next } = Instruction::at(self.tables.bytes, call) else {
            unreachable!("the frame is a call's")
        };
        (body, next)
    }

    #[inline(always)]
    pub(super) fn enter_body(
        &mut self,
        body: At<BodyRecord>,
        thread: &mut Thread,
    ) -> Result<Flow, Stop> {
        let BodyRecord { start, rewind, rewind_count, .. } = self.tables.get(body);
        self.push(CALL, thread.target, thread, self.call_frame);
        self.call_frame = self.stack.depth.wrapping_sub(1);
        self.calls += 1;
        if MEMO {
            self.push(INVOCATION, 0, thread, self.memo.invocation);
            self.memo.begin_invocation()?;
        }
        if let Some(class) = rewind {
            let Some(earlier) =
                Class::read(self.tables, class).back(self.haystack, thread.at, rewind_count)
            else {
                return Ok(Flow::Backtrack);
            };
            thread.at = earlier;
        }
        thread.target = start;
        thread.round = 0;
        Ok(Flow::Proceed)
    }

    /// With a memo, every position that the body arrives at is noted, and the call then looks for its
    /// own. So no verdict depends on where the body was called.
    #[inline(always)]
    pub(super) fn arrive(&mut self, thread: &mut Thread) -> Result<Flow, Stop> {
        let call = self.frame(self.call_frame)?;
        if MEMO {
            self.memo.note_failure(arrivals(self.called(operand(&call)).0), thread.at)?;
        } else if thread.at == call[2] {
            return self.body_has_matched(thread);
        }
        Ok(Flow::Backtrack)
    }

    /// Drops the body's choices, and goes on after its call.
    #[inline(always)]
    pub(super) fn body_has_matched(&mut self, thread: &mut Thread) -> Result<Flow, Stop> {
        let call = self.frame(self.call_frame)?;
        let [_, round, called_at, outer_call_frame] = call;
        let (body, next) = self.called(operand(&call));
        let BodyRecord { is_atomic, negated, is_leaf, .. } = self.tables.get(body);
        if MEMO {
            self.note_success(is_atomic.then_some(thread.at), is_leaf)?;
        }
        let resumed_at = if is_atomic { thread.at } else { called_at };
        self.retain_from(self.call_frame, |frame| {
            frame[2] = resumed_at;
            kind(frame) == RESTORE
        });
        self.furthest = self.furthest.max(thread.at);
        if !is_atomic {
            self.charge(thread.at.abs_diff(called_at))?;
        }
        *thread = Thread { target: next, round: round as u32, at: resumed_at };
        Ok(self.end_call(outer_call_frame, !negated))
    }

    /// `thread` is at the call again.
    #[inline(always)]
    pub(super) fn body_has_failed(&mut self, outer_call_frame: usize, thread: &mut Thread) -> Flow {
        let (body, next) = self.called(thread.target);
        let BodyRecord { negated, arrives, .. } = self.tables.get(body);
        let has_arrived = MEMO && arrives && self.memo.verdict(arrivals(body), thread.at).is_some();
        thread.target = next;
        self.end_call(outer_call_frame, has_arrived != negated)
    }

    #[inline(always)]
    fn end_call(&mut self, outer_call_frame: usize, holds: bool) -> Flow {
        self.call_frame = outer_call_frame;
        self.calls -= 1;
        match holds {
            true if MEMO && self.is_lone_call && self.calls == 0 => Flow::Match,
            true => Flow::Proceed,
            false => Flow::Backtrack,
        }
    }

    /// Tells the memo that each state on the body's path leads to a match. Only an atomic group's end matters.
    #[inline]
    fn note_success(&mut self, end: Option<usize>, is_leaf: bool) -> Result<(), Stop> {
        // Outcomes take room, so they are built only as far down the stack as a state needs one.
        let (mut waiting, mut sets_slots) = (0, false);
        let mut depth = self.call_frame;
        while depth != self.stack.depth {
            let frame = self.frame(depth)?;
            waiting += usize::from(kind(&frame) == JOIN && frame[3] == 1);
            sets_slots |= kind(&frame) == RESTORE;
            depth = depth.wrapping_add(1);
        }
        if is_leaf
            && (end.is_some() || sets_slots)
            && depth.wrapping_sub(self.call_frame) < FEWEST_FRAMES_FOR_OUTCOME
        {
            waiting = 0;
        }
        self.memo.expect(waiting)?;
        let mut outcome = Memo::NO_OUTCOME;
        if let Some(end) = end.filter(|_| waiting > 0) {
            outcome = self.memo.extend_outcome(outcome, Memo::END, end)?;
        }
        while depth != self.call_frame {
            depth = depth.wrapping_sub(1);
            let frame = self.frame(depth)?;
            let [_, round, position, extra] = frame;
            let operand = operand(&frame) as usize;
            match kind(&frame) {
                RESTORE if waiting > 0 => {
                    let slot = operand.wrapping_add(self.slots.first);
                    outcome =
                        self.memo.extend_outcome(outcome, slot, self.slots.values[operand])?;
                }
                JOIN if extra == 1 && waiting > 0 => {
                    self.memo.note_success(operand + round, position, outcome)?;
                    waiting -= 1;
                }
                INVOCATION => self.memo.invocation = extra,
                _ => {}
            }
        }
        Ok(())
    }
}

/// Stands for a state in the memo: the one after a body's `Arrive`. No real state has such a number.
#[inline(always)]
fn arrivals(body: At<BodyRecord>) -> usize {
    usize::MAX - 1 - body.0 as usize
}
