//! Follows a thread through all that neither reads nor calls, in order of priority, for the Pike VM and
//! the lazy DFA. It takes no shortcut.

use crate::read::instruction::{NeedsMore, read, viable_ways};
use crate::read::look;
use crate::types::UNSET;
use stupid_regex_core::format::program::{Header, Instruction, Target};
use stupid_regex_core::format::scratch::PikeScratch;
use stupid_regex_core::format::{At, Tables};

/// A pending step holds this plus a slot's index, in place of a target, to restore that slot.
const RESTORE: usize = usize::MAX / 2;

pub struct Walk<'a> {
    /// A bit for each state already reached at this position, 32 to a word.
    seen: &'a mut [usize],
    /// Pairs: a target to visit and its round, or a slot to restore and its old value.
    pending: &'a mut [[usize; 2]],
    depth: usize,
    /// Some slots of the thread being followed, and the number of the first.
    pub slots: &'a mut [usize],
    pub first_slot: usize,
    /// Whether some peek has depended on more than the two characters beside it.
    pub has_peeked_far: bool,
}

/// An instruction that matches, reads or calls.
pub struct Reached {
    pub target: Target,
    pub round: u32,
    pub instruction: Instruction,
}

impl<'a> Walk<'a> {
    /// Takes its scratch from the front of `words`.
    #[inline]
    pub fn new(sizes: PikeScratch, slots: usize, words: &mut &'a mut [usize]) -> Self {
        Walk {
            seen: take(words, sizes.seen),
            pending: take(words, 2 * sizes.pending).as_chunks_mut().0,
            depth: 0,
            slots: take(words, slots),
            first_slot: 0,
            has_peeked_far: false,
        }
    }

    /// Starts over, at a new position.
    #[inline]
    pub fn reset(&mut self) {
        self.seen.fill(0);
        self.depth = 0;
        self.has_peeked_far = false;
    }

    /// Makes a state the next to visit.
    #[inline(always)]
    pub fn visit(&mut self, target: Target, round: u32) {
        self.push([target as usize, round as usize]);
    }

    #[inline(always)]
    fn push(&mut self, step: [usize; 2]) {
        self.pending[self.depth] = step;
        self.depth += 1;
    }

    #[inline(always)]
    fn save(&mut self, index: usize, value: usize) {
        if let Some(place) = self.slots.get_mut(index) {
            let old = core::mem::replace(place, value);
            self.push([RESTORE + index, old]);
        }
    }

    /// Takes on those of its slots that a body has set.
    #[inline]
    pub fn adopt(&mut self, values: &[usize]) {
        for (index, &value) in values.iter().enumerate().filter(|(_, value)| **value != UNSET) {
            self.save(index, value);
        }
    }

    /// The next state of interest.
    #[inline(always)]
    pub fn next<const PARTIAL: bool>(
        &mut self,
        tables: &Tables<'_>,
        haystack: &[u8],
        at: usize,
    ) -> Result<Option<Reached>, NeedsMore> {
        while self.depth > 0 {
            self.depth -= 1;
            let [first, second] = self.pending[self.depth];
            if first >= RESTORE {
                self.slots[first - RESTORE] = second;
                continue;
            }
            let (mut target, mut round) = (first as Target, second as u32);
            while self.is_new(tables.get::<Header>(At::new(target)).state + round) {
                let instruction = Instruction::at(tables.bytes, target);
                target = match instruction {
                    Instruction::Split { guards, first, second } => {
                        match viable_ways::<PARTIAL>(tables.array(guards.0 as usize), haystack, at)
                        {
                            0 => break,
                            1 => first,
                            2 => second,
                            _ => {
                                self.visit(second, round);
                                first
                            }
                        }
                    }
                    Instruction::Save { slot, next } => {
                        self.save((slot as usize).wrapping_sub(self.first_slot), at);
                        next
                    }
                    Instruction::Cycle { next } => next,
                    Instruction::Count { counter } => {
                        let (next, next_round) = counter.apply(round);
                        round = next_round;
                        next
                    }
                    Instruction::Literal { plain, .. }
                    | Instruction::PossessiveRun { plain, .. }
                    | Instruction::GreedyRun { plain, .. }
                    | Instruction::LazyRun { plain, .. }
                    | Instruction::Switch { plain, .. }
                    | Instruction::CharacterSwitch { plain, .. }
                    | Instruction::Settle { next: plain }
                    | Instruction::Pick { plain, .. } => plain,
                    Instruction::Peek { peek, next } if !PARTIAL => {
                        let peeked = look::peek(tables, tables.get(peek), haystack, at);
                        self.has_peeked_far |= peeked.is_far;
                        if peeked.holds { next } else { break }
                    }
                    Instruction::Look { .. }
                    | Instruction::Beside { .. }
                    | Instruction::Peek { .. } => {
                        let Some((next, _)) = read::<PARTIAL>(tables, instruction, haystack, at)?
                        else {
                            break;
                        };
                        next
                    }
                    _ => return Ok(Some(Reached { target, round, instruction })),
                };
            }
        }
        Ok(None)
    }

    #[inline(always)]
    fn is_new(&mut self, state: u32) -> bool {
        let (word, bit) = (&mut self.seen[state as usize / 32], 1 << (state % 32));
        core::mem::replace(word, *word | bit) & bit == 0
    }
}

/// Takes so many words off the front of some scratch.
#[inline]
pub fn take<'a>(words: &mut &'a mut [usize], len: usize) -> &'a mut [usize] {
    words.split_off_mut(..len).expect("the compiler has sized the scratch")
}
