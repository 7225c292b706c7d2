//! The general engine: a backtracker that runs every program, in two modes.
//!
//! Without `MEMO` it takes every shortcut and remembers nothing, which is fastest on ordinary text. It
//! then runs on fuel, and gives up once it has wasted too much.
//!
//! With `MEMO` it passes each join at most once at each position, so it is linear. `bodies` says how
//! that extends to look-around and atomic groups.
//!
//! Its stack is a ring. A match that never goes back far is found however long it is, and any other
//! stops with [`Stop::Overflow`], so that the caller can find more room. With a memo on the heap, older frames are packed
//! and not forgotten.

mod attempts;
mod bodies;
mod frames;
pub mod memo;
mod shortcuts;
#[cfg(feature = "alloc")]
mod spill;

pub(crate) use attempts::{FEW_WORDS, FEWEST_WORDS, MANY_WORDS};
pub use attempts::{attempt, attempt_from, scratch_words};

use super::stack::Stack;
use super::task::Ending;
use crate::read::instruction::{NeedsMore, read, viable_ways};
use crate::types::{Fuel, Work, unset};
use core::hint::select_unpredictable;
use frames::{CALL, CHOICE, Frame, GREEDY, INVOCATION, JOIN, LAZY, RESTORE, kind, operand};
use memo::Memo;
use stupid_regex_core::format::plan::FuelRates;
use stupid_regex_core::format::program::{
    END, Guards, Header, Instruction, SECOND_IS_CERTAIN, Target,
};
use stupid_regex_core::format::{At, Tables};
use stupid_regex_core::utf8;

/// What going back to a choice costs besides the bytes that are read again, in the units of fuel.
const COST_OF_RETRY: usize = 24;

/// Waste is charged in lumps of this size, so that an ordinary attempt never touches the fuel.
const LUMP: usize = 2048;

/// Why a run has no answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    /// The run needs a frame that the ring has forgotten, or the memo is full.
    Overflow,
    OutOfFuel,
    NeedsMore,
}

impl From<NeedsMore> for Stop {
    #[inline]
    fn from(_: NeedsMore) -> Stop {
        Stop::NeedsMore
    }
}

/// What pays for going back, without a memo.
pub struct Budget<'a> {
    /// The search's.
    pub fuel: &'a mut Fuel,
    /// The plan's.
    pub rates: &'a FuelRates,
}

/// Some consecutive slots. Saves to any other are ignored.
pub struct Slots<'a> {
    pub first: usize,
    pub values: &'a mut [usize],
}

/// The words of a backtracker with a memo. They are zeroed, or as an earlier one has left them without an overflow.
pub struct MemoScratch<'a> {
    pub words: &'a mut [usize],
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "there is no heap"))]
    pub is_on_heap: bool,
}

/// The state and the position of the path that is being tried.
#[derive(Clone, Copy)]
struct Thread {
    target: Target,
    round: u32,
    at: usize,
}

/// What to do after a step. It has no fields, so that the optimizer turns each into a jump.
#[derive(Clone, Copy)]
enum Flow {
    Proceed,
    Backtrack,
    /// The thread's `round` holds the tag.
    Match,
    Fail,
}

pub struct Backtracker<'a, const MEMO: bool, const PARTIAL: bool> {
    tables: &'a Tables<'a>,
    haystack: &'a [u8],
    stack: Stack<'a, Frame>,
    #[cfg(feature = "alloc")]
    spill: Option<&'a mut spill::Spill>,
    slots: Slots<'a>,
    /// The slots before this include all that were set when no choice was left, so that no frame restores them.
    dirty_slots: usize,
    memo: Memo<'a>,
    budget: Option<Budget<'a>>,
    /// Where the attempt has started, what it has not yet been charged for, and how far it has read.
    start: usize,
    waste: usize,
    pub furthest: usize,
    /// How many bodies have been called and have not ended, and where the frame of the last call is.
    calls: usize,
    call_frame: usize,
    /// Whether the run ends with the first call, for a Pike VM.
    is_lone_call: bool,
    pub ending: Ending,
    /// The end of the longest match so far, if that is wanted.
    longest: Option<usize>,
}

impl<const PARTIAL: bool> Backtracker<'_, true, PARTIAL> {
    /// Runs `work` on a backtracker with a memo. With `notes_successes`, a body that matches is not matched again either.
    #[inline(always)]
    pub fn memoizing<T>(
        tables: &Tables<'_>,
        haystack: &[u8],
        scratch: MemoScratch<'_>,
        Slots { first, values }: Slots<'_>,
        notes_successes: bool,
        work: impl FnOnce(&mut Backtracker<'_, true, PARTIAL>) -> T,
    ) -> T {
        let (memo, frames) = Memo::new(scratch.words, notes_successes);
        let backtracker =
            Backtracker::new(tables, haystack, frames, Slots { first, values }, memo, None);
        #[cfg(feature = "alloc")]
        let spill = &mut spill::Spill::default();
        #[cfg(feature = "alloc")]
        let backtracker = Backtracker { spill: scratch.is_on_heap.then_some(spill), ..backtracker };
        work(&mut { backtracker })
    }

    /// From now on, a state that an earlier search has visited counts as failed.
    #[inline]
    pub fn keep_visits(&mut self) {
        self.memo.invocation = Memo::LASTING;
    }

    /// Runs just the call at a target, and returns the position at which its caller goes on.
    #[inline]
    pub fn call(&mut self, call: Target, at: usize) -> Result<Option<usize>, Stop> {
        self.is_lone_call = true;
        Ok(self.attempt(call, at)?.map(|(end, _)| end))
    }

    /// Makes one attempt. What earlier attempts have found to fail is not tried again.
    #[inline(never)]
    pub fn attempt(&mut self, entry: Target, start: usize) -> Result<Option<(usize, usize)>, Stop> {
        self.run(entry, start)
    }
}

impl<'a, const MEMO: bool, const PARTIAL: bool> Backtracker<'a, MEMO, PARTIAL> {
    #[inline(always)]
    fn new(
        tables: &'a Tables<'a>,
        haystack: &'a [u8],
        frames: &'a mut [usize],
        slots: Slots<'a>,
        memo: Memo<'a>,
        budget: Option<Budget<'a>>,
    ) -> Self {
        Backtracker {
            tables,
            haystack,
            stack: Stack::new(frames.as_chunks_mut().0),
            #[cfg(feature = "alloc")]
            spill: None,
            slots,
            dirty_slots: 0,
            memo,
            budget,
            start: 0,
            waste: 0,
            furthest: 0,
            calls: 0,
            call_frame: 0,
            is_lone_call: false,
            ending: Ending::First,
            longest: None,
        }
    }

    /// The end and the tag of the match at `start`.
    #[inline(always)]
    fn run(&mut self, entry: Target, start: usize) -> Result<Option<(usize, usize)>, Stop> {
        self.start = start;
        let mut thread = Thread { target: entry, round: 0, at: start };
        loop {
            let mut flow = self.step(&mut thread)?;
            loop {
                match flow {
                    Flow::Proceed => break,
                    Flow::Backtrack => flow = self.backtrack(&mut thread)?,
                    Flow::Match => return Ok(Some((thread.at, thread.round as usize))),
                    Flow::Fail => {
                        unset(&mut self.slots.values[..core::mem::take(&mut self.dirty_slots)]);
                        return Ok(self.longest.take().map(|end| (end, 0)));
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn step(&mut self, thread: &mut Thread) -> Result<Flow, Stop> {
        Work::Backtracker.count(1);
        // A long pattern can take many steps over no text. They are paid for only if the attempt goes back.
        self.waste = self.waste.wrapping_add(1);
        if MEMO {
            let header: Header = self.tables.get(At::new(thread.target));
            let is_cycle = || {
                matches!(
                    Instruction::at(self.tables.bytes, thread.target),
                    Instruction::Cycle { .. }
                )
            };
            if header.is_join
                && let Some(flow) = self.pass_join(header.state, is_cycle(), thread)?
            {
                return Ok(flow);
            }
        }
        let instruction = Instruction::at(self.tables.bytes, thread.target);
        // A copy of `read` for each instruction lets the optimizer drop its own `match`.
        macro_rules! read {
            () => {{
                let moved = read::<PARTIAL>(self.tables, instruction, self.haystack, thread.at)?;
                let Some((next, end)) = moved else { return Ok(Flow::Backtrack) };
                thread.at = end;
                next
            }};
        }
        thread.target = match instruction {
            Instruction::Match { .. } if !self.ending.accepts(thread.at, &mut self.longest) => {
                return Ok(Flow::Backtrack);
            }
            Instruction::Match { tag } => {
                thread.round = tag;
                return Ok(Flow::Match);
            }
            Instruction::Split { guards, first, second } => {
                let guards: &Guards = self.tables.array(guards.0 as usize);
                let ways = viable_ways::<PARTIAL>(guards, self.haystack, thread.at);
                if ways == 0 {
                    return Ok(Flow::Backtrack);
                } else if ways == 3 {
                    if !MEMO && guards[END / 4] & SECOND_IS_CERTAIN != 0 {
                        self.drop_last_choice();
                    }
                    self.push(CHOICE, second, thread, 0);
                }
                select_unpredictable(ways == 2, second, first)
            }
            Instruction::Save { slot, next } => {
                self.save(slot as usize, thread.at, thread);
                next
            }
            Instruction::Byte { .. } => read!(),
            Instruction::Class { .. } => read!(),
            Instruction::Look { .. } => read!(),
            Instruction::Beside { .. } => read!(),
            Instruction::Character { .. } | Instruction::Back { .. } | Instruction::Peek { .. } => {
                read!()
            }
            Instruction::Call { body, .. } => return self.enter_body(body, thread),
            Instruction::Return => return self.body_has_matched(thread),
            Instruction::Arrive => return self.arrive(thread),
            Instruction::Cycle { .. } if !MEMO && self.is_in_cycle(thread)? => {
                return Ok(Flow::Backtrack);
            }
            Instruction::Cycle { next } => next,
            Instruction::Count { counter } => {
                let (next, round) = counter.apply(thread.round);
                thread.round = round;
                next
            }
            Instruction::Literal { .. } => return Ok(self.literal(instruction, thread)),
            Instruction::Switch { low, targets, plain } => {
                self.switch(low, targets, thread.at).unwrap_or(plain)
            }
            Instruction::CharacterSwitch { characters, targets, plain } => {
                let Some((character, _)) = utf8::decode(self.haystack, thread.at) else {
                    thread.target = plain;
                    return Ok(Flow::Proceed);
                };
                return Ok(self.character_switch(characters, targets, character, thread));
            }
            // These would read text that the memo does not know about.
            Instruction::PossessiveRun { plain, .. }
            | Instruction::GreedyRun { plain, .. }
            | Instruction::LazyRun { plain, .. }
            | Instruction::Pick { plain, .. }
                if MEMO =>
            {
                plain
            }
            Instruction::PossessiveRun { class, min, max, next, .. } => {
                if self.take(class, min, max, thread)?.is_none() {
                    return Ok(Flow::Backtrack);
                }
                next
            }
            Instruction::GreedyRun { class, min, max, next, .. } => {
                let Some(floor) = self.take(class, min, max, thread)? else {
                    return Ok(Flow::Backtrack);
                };
                if thread.at > floor {
                    self.push(GREEDY, thread.target, thread, floor);
                }
                next
            }
            Instruction::LazyRun { class, passed, min, max, next, .. } => {
                if self.take(class, min, min, thread)?.is_none() {
                    return Ok(Flow::Backtrack);
                }
                self.pass_lazily(passed, if max == usize::MAX { max } else { max - min }, thread);
                next
            }
            Instruction::Settle { next } => {
                if !MEMO {
                    self.settle();
                }
                next
            }
            Instruction::Pick { plain, .. } if PARTIAL => plain,
            Instruction::Pick { dfa, targets, .. } => return self.pick(dfa, targets, thread),
        };
        Ok(Flow::Proceed)
    }

    /// Takes one frame off the stack.
    #[inline(always)]
    fn backtrack(&mut self, thread: &mut Thread) -> Result<Flow, Stop> {
        self.furthest = self.furthest.max(thread.at);
        if self.stack.depth == 0 && self.stack.kept == 0 {
            return Ok(Flow::Fail);
        }
        #[cfg(feature = "alloc")]
        if let Some(spill) = self.spill.as_mut().filter(|_| MEMO && self.stack.kept == 0) {
            spill.refill(&mut self.stack);
        }
        let frame = self.stack.pop_frame().ok_or(Stop::Overflow)?;
        let [_, round, position, extra] = frame;
        if kind(&frame) == RESTORE {
            self.slots.values[operand(&frame) as usize] = extra;
            return Ok(Flow::Backtrack);
        }
        let from = thread.at;
        let mut resumed = Thread { target: operand(&frame), round: round as u32, at: position };
        let flow = match kind(&frame) {
            CHOICE => Flow::Proceed,
            GREEDY if !MEMO => self.give_back(extra, &mut resumed),
            LAZY if !MEMO => self.take_one_more(extra, &mut resumed)?,
            CALL => self.body_has_failed(extra, &mut resumed),
            JOIN if MEMO && extra == 1 => {
                self.memo.note_failure(operand(&frame) as usize + round, position)?;
                return Ok(Flow::Backtrack);
            }
            INVOCATION if MEMO => {
                self.memo.invocation = extra;
                return Ok(Flow::Backtrack);
            }
            _ => return Ok(Flow::Backtrack),
        };
        *thread = resumed;
        self.charge(from.abs_diff(thread.at))?;
        Ok(flow)
    }

    /// Charges for going back over so many bytes.
    #[inline(always)]
    fn charge(&mut self, distance: usize) -> Result<(), Stop> {
        if MEMO {
            return Ok(());
        }
        self.waste =
            self.waste.saturating_add(distance.saturating_mul(2).saturating_add(COST_OF_RETRY));
        if self.waste > LUMP { self.pay() } else { Ok(()) }
    }

    #[inline(always)]
    fn pay(&mut self) -> Result<(), Stop> {
        let waste = core::mem::take(&mut self.waste);
        match &mut self.budget {
            Some(Budget { fuel, rates }) => {
                match fuel.spend(rates, self.start, self.furthest, waste as u64) {
                    true => Err(Stop::OutOfFuel),
                    false => Ok(()),
                }
            }
            None => Ok(()),
        }
    }
}
