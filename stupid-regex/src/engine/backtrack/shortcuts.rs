//! The instructions that let the backtracker pass many characters or branches at once.

use super::{Backtracker, Flow, GREEDY, JOIN, LAZY, RESTORE, Stop, Thread, kind};
use crate::engine::dfa;
use crate::kernel::set_scan::word_at;
use crate::read::runs;
use stupid_regex_core::format::class::MembersRecord;
use stupid_regex_core::format::dfa::DfaRecord;
use stupid_regex_core::format::program::{Instruction, Target};
use stupid_regex_core::format::{At, Field, List};

impl<const MEMO: bool, const PARTIAL: bool> Backtracker<'_, MEMO, PARTIAL> {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn literal(&self, instruction: Instruction, thread: &mut Thread) -> Flow {
        let Instruction::Literal { len, ignored, value, next, plain } = instruction else {
            unreachable!()
        };
        let fits = self.haystack.len() - thread.at >= usize::from(len);
        if PARTIAL && !fits {
            thread.target = plain;
        } else if fits && word_at(self.haystack, thread.at) | ignored == value {
            thread.target = next;
            thread.at += usize::from(len);
        } else {
            return Flow::Backtrack;
        }
        Flow::Proceed
    }

    /// The target for the byte at `at`, if there is one.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn switch(&self, low: u8, targets: List<Target>, at: usize) -> Option<Target> {
        let index = usize::from(self.haystack.get(at)?.wrapping_sub(low));
        (index < targets.len).then(|| self.tables.item(targets, index))
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn character_switch(
        &self,
        characters: List<u32>,
        targets: At<Target>,
        character: u32,
        thread: &mut Thread,
    ) -> Flow {
        let sorted =
            &self.tables.bytes[characters.first.0 as usize..].as_chunks().0[..characters.len];
        let Ok(index) = sorted.binary_search_by_key(&character, |&unit| u32::from_le_bytes(unit))
        else {
            return Flow::Backtrack;
        };
        thread.target = Target::read(self.tables.bytes, targets.0 as usize + index * Target::SIZE);
        Flow::Proceed
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn pick(
        &mut self,
        dfa: At<DfaRecord>,
        targets: At<Target>,
        thread: &mut Thread,
    ) -> Result<Flow, Stop> {
        let (branch, read) = dfa::lowest_tag(self.tables, dfa.0, self.haystack, thread.at);
        let Some(branch) = branch else {
            thread.at = read;
            return Ok(Flow::Backtrack);
        };
        self.furthest = self.furthest.max(read);
        self.charge(read - thread.at)?;
        thread.target = Target::read(self.tables.bytes, targets.0 as usize + branch * Target::SIZE);
        Ok(Flow::Proceed)
    }

    /// Takes up to `max` members. If there are `min`, it returns the position after so many.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take(
        &self,
        class: At<MembersRecord>,
        min: usize,
        max: usize,
        thread: &mut Thread,
    ) -> Result<Option<usize>, Stop> {
        let (tables, haystack, start) = (self.tables, self.haystack, thread.at);
        let (floor, taken) = match min {
            0 => (start, 0),
            1 => runs::step(tables, class, haystack, start).map_or((start, 0), |end| (end, 1)),
            _ => runs::take(tables, class, haystack, start, min),
        };
        let (end, more) = match max {
            _ if taken < min || min == max => (floor, 0),
            usize::MAX => (runs::skip(tables, class, haystack, floor), 0),
            _ => runs::take(tables, class, haystack, floor, max - min),
        };
        if PARTIAL && end == haystack.len() && taken + more < max {
            return Err(Stop::NeedsMore);
        }
        thread.at = end;
        Ok((taken == min).then_some(floor))
    }

    /// Resumes the greedy run that `thread` is at, from the last position at which the rest can start.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn give_back(&mut self, floor: usize, thread: &mut Thread) -> Flow {
        let Instruction::GreedyRun { passed, next, .. } =
            Instruction::at(self.tables.bytes, thread.target)
        else {
            unreachable!("the frame is a greedy run's")
        };
        let past = runs::skip_back(self.tables, passed, self.haystack, floor, thread.at);
        if past == floor {
            thread.at = floor;
            return Flow::Backtrack;
        }
        thread.at = past - 1;
        if thread.at > floor {
            self.push(GREEDY, thread.target, thread, floor);
        }
        thread.target = next;
        Flow::Proceed
    }

    /// Moves the lazy run that `thread` is at to where the rest can start, over at most `most` members.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn pass_lazily(
        &mut self,
        passed: At<MembersRecord>,
        mut most: usize,
        thread: &mut Thread,
    ) {
        if most == usize::MAX {
            thread.at = runs::skip(self.tables, passed, self.haystack, thread.at);
        } else {
            let (end, count) = runs::take(self.tables, passed, self.haystack, thread.at, most);
            thread.at = end;
            most -= count;
        }
        if most > 0 {
            self.push(LAZY, thread.target, thread, most);
        }
    }

    /// Makes the latest lazy run's frame one that does nothing. Only saves have come after it.
    #[inline]
    pub(super) fn settle(&mut self) {
        let mut depth = self.stack.depth.wrapping_sub(1);
        while self.stack.frame(depth).is_some_and(|frame| kind(&frame) == RESTORE) {
            depth = depth.wrapping_sub(1);
        }
        if let Some(frame) = self.stack.frame_mut(depth) {
            debug_assert_eq!(kind(frame), LAZY);
            frame[0] = JOIN;
        }
    }

    /// Resumes the lazy run that `thread` is at, which may take `most` more members.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take_one_more(&mut self, most: usize, thread: &mut Thread) -> Result<Flow, Stop> {
        let Instruction::LazyRun { class, passed, next, .. } =
            Instruction::at(self.tables.bytes, thread.target)
        else {
            unreachable!("the frame is a lazy run's")
        };
        if self.take(class, 1, 1, thread)?.is_none() {
            return Ok(Flow::Backtrack);
        }
        self.pass_lazily(passed, if most == usize::MAX { most } else { most - 1 }, thread);
        thread.target = next;
        Ok(Flow::Proceed)
    }
}
