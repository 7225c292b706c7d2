//! Follows threads through all that reads nothing, in order of priority.

use super::machine::Machine;
use crate::engine::look;
use crate::search::UNSET;
use stupid_regex_core::format::nfa::{Scratch, State};

/// In place of a state to visit: a slot to restore, added to this.
const RESTORE: usize = usize::MAX / 2;

pub struct Walk<'a> {
    /// A bit for each state already reached at this position, 32 to a word.
    seen: &'a mut [usize],
    /// Pairs: a state to visit and nothing, or a slot to restore and its old value.
    pending: &'a mut [[usize; 2]],
    depth: usize,
    /// Some slots of the thread being followed, and the number of the first.
    pub slots: &'a mut [usize],
    pub first_slot: usize,
    /// Whether some peek has depended on more than the two characters beside it.
    pub has_peeked_far: bool,
}

impl<'a> Walk<'a> {
    /// Takes its scratch from the front of `words`.
    pub fn new(sizes: Scratch, slots: usize, words: &mut &'a mut [usize]) -> Self {
        let [seen, pending, slots] =
            [sizes.seen, 2 * sizes.pending, slots].map(|len| take(words, len));
        Walk {
            seen,
            pending: pending.as_chunks_mut().0,
            depth: 0,
            slots,
            first_slot: 0,
            has_peeked_far: false,
        }
    }

    /// Starts over, at a new position.
    #[inline]
    pub fn reset(&mut self) {
        self.seen.fill(0);
        (self.depth, self.has_peeked_far) = (0, false);
    }

    /// Makes a state the next to visit.
    #[inline(always)]
    pub fn visit(&mut self, state: usize) {
        self.push([state, 0]);
    }

    #[inline(always)]
    fn push(&mut self, step: [usize; 2]) {
        self.pending[self.depth] = step;
        self.depth += 1;
    }

    #[inline(always)]
    fn mark(&mut self, slot: usize, value: usize) {
        let index = slot.wrapping_sub(self.first_slot);
        if let Some(own) = self.slots.get_mut(index) {
            let old = core::mem::replace(own, value);
            self.push([RESTORE + index, old]);
        }
    }

    /// Takes on the slots that a look-around or an atomic group has set, from `first` on.
    pub fn adopt(&mut self, first: usize, values: &[usize]) {
        (first..)
            .zip(values)
            .filter(|(_, value)| **value != UNSET)
            .for_each(|(slot, &value)| self.mark(slot, value));
    }

    /// The next state that matches, reads or has a sub, with its number.
    #[inline(always)]
    pub fn next(&mut self, machine: &Machine<'_>, at: usize) -> Option<(usize, State)> {
        loop {
            self.depth = self.depth.checked_sub(1)?;
            let [mut number, old] = self.pending[self.depth];
            if number >= RESTORE {
                self.slots[number - RESTORE] = old;
                continue;
            }
            while self.seen[number / 32] >> (number % 32) & 1 == 0 {
                self.seen[number / 32] |= 1 << (number % 32);
                number = match machine.state(number) {
                    State::Split { first, second, .. } => {
                        self.visit(second);
                        first
                    }
                    State::Mark { slot, next } => {
                        self.mark(slot, at);
                        next
                    }
                    State::Look { assertion, next }
                        if look::assertion(machine.tables, assertion, machine.haystack, at) =>
                    {
                        next
                    }
                    State::Look { .. } => break,
                    State::Peek { peek, next } => {
                        let (holds, is_far) = look::peek(
                            machine.tables,
                            machine.tables.get(peek),
                            machine.haystack,
                            at,
                        );
                        self.has_peeked_far |= is_far;
                        if holds { next } else { break }
                    }
                    state @ (State::Match { .. }
                    | State::Byte { .. }
                    | State::Character { .. }
                    | State::Class { .. }
                    | State::Around { .. }
                    | State::Atomic { .. }) => {
                        return Some((number, state));
                    }
                };
            }
        }
    }
}

/// Takes so many words off the front of some scratch.
pub fn take<'a>(words: &mut &'a mut [usize], len: usize) -> &'a mut [usize] {
    words.split_off_mut(..len).expect("the compiler has sized the scratch")
}
