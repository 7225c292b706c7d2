//! Lets a DFA find groups: each move writes the position to one *register*, which stands for some slots.
//!
//! All threads share the slots. So where one thread saves and another does not, the other must be sure to save the same
//! slots again before it matches. That holds for every one-pass pattern, and for `\s*(.*)` too.

use super::dfa::index_in;
use super::nfa::{Nfa, State};
use stupid_regex_core::format::dfa::REGISTERS;

/// A bit for each slot.
pub type SlotSet = u64;

pub struct SaveTracker {
    /// For each state, the slots that every path from there to a match saves.
    saved_later: Vec<SlotSet>,
    /// The slots of each register. The first stands for none.
    pub registers: Vec<SlotSet>,
}

impl SaveTracker {
    /// `None` if the slots are too many.
    pub fn new(nfa: &Nfa) -> Option<SaveTracker> {
        let (mut later, mut is_changed) = (vec![SlotSet::MAX; nfa.states.len()], true);
        while std::mem::take(&mut is_changed) {
            for (index, state) in nfa.states.iter().enumerate() {
                let slots = match *state {
                    State::Split(_, first, second) => {
                        later[first as usize] & later[second as usize]
                    }
                    State::Save(slot, next) => {
                        later[next as usize] | SlotSet::checked_shl(1, slot as u32)?
                    }
                    State::Test(_, next) | State::Read(_, next) => later[next as usize],
                    _ => 0,
                };
                is_changed |= slots != std::mem::replace(&mut later[index], slots);
            }
        }
        Some(SaveTracker { saved_later: later, registers: vec![0] })
    }

    /// The register of a move, from each thread's next state and what it has saved. `None` if the threads disagree.
    pub fn of_move(&mut self, threads: &[(u32, SlotSet)]) -> Option<u32> {
        let all = threads.iter().fold(0, |all, thread| all | thread.1);
        let agree = threads
            .iter()
            .all(|&(next, saved)| all & !(saved | self.saved_later[next as usize]) == 0);
        agree.then(|| self.register(all))?
    }

    /// `None` if the registers are too many.
    pub fn register(&mut self, slots: SlotSet) -> Option<u32> {
        Some(index_in(&mut self.registers, slots).into())
            .filter(|&register| register < REGISTERS as u32)
    }
}
