//! Builds a Thompson NFA, for the Pike VM to run and for the DFA to be made from.
//!
//! Its loops have the shape of the `regex` crate's, because where a body can match nothing, the
//! shape decides which match wins.

use crate::tree::{Count, Node, Set};
use std::collections::HashMap;
use stupid_regex_syntax::nfa::{Kind, Scratch, State};

/// With the backtracker's stack beside it, this is under 64 KiB on a 64-bit target.
pub const MOST_STACK_WORDS: usize = 8000;

pub struct Nfa {
    /// Every state that reads is of the kind `Class`.
    pub states: Vec<State>,
    pub start: u32,
    pub sets: Vec<Set>,
    numbers: HashMap<Set, u32>,
}

impl Nfa {
    pub fn new(nodes: &[Node]) -> Nfa {
        let mut nfa =
            Nfa { states: Vec::new(), start: 0, sets: Vec::new(), numbers: HashMap::new() };
        let accept = nfa.add(Kind::Match, 0, 0);
        nfa.start = nfa.sequence(nodes, accept);
        nfa
    }

    pub fn count(&self, kinds: &[Kind]) -> usize {
        self.states.iter().filter(|state| kinds.contains(&state.kind)).count()
    }

    /// The Pike VM's scratch for a pattern with so many groups: as many slots at a time as fit on
    /// the stack. If not even one does, it is on the heap, where a few more save passes.
    pub fn scratch(&self, groups: usize) -> Scratch {
        let one = Scratch {
            seen: self.states.len().div_ceil(32),
            pending: self.count(&[Kind::Split, Kind::Mark]),
            threads: self.count(&[Kind::Class]),
            width: 1,
        };
        let width = match MOST_STACK_WORDS.checked_sub(one.words()) {
            Some(spare) => 1 + spare / (2 + 2 * one.threads),
            None => 8,
        };
        Scratch { width: width.min(1 + 2 * groups), ..one }
    }

    fn add(&mut self, kind: Kind, next: u32, argument: u32) -> u32 {
        self.states.push(State { kind, next, argument });
        self.states.len() as u32 - 1
    }

    /// Adds states that match `nodes` and go on to `next`, and returns the first.
    fn sequence(&mut self, nodes: &[Node], next: u32) -> u32 {
        nodes.iter().rev().fold(next, |next, node| match node {
            Node::One(set) => {
                let number = self.number(set);
                self.add(Kind::Class, next, number)
            }
            Node::Run(set, count) => {
                let number = self.number(set);
                self.repeat(*count, false, next, &mut |nfa, next| {
                    nfa.add(Kind::Class, next, number)
                })
            }
            Node::Loop(repeat) => {
                self.repeat(repeat.count, repeat.may_be_empty, next, &mut |nfa, next| {
                    nfa.sequence(&repeat.body, next)
                })
            }
            Node::Look(assertion) => {
                let kind = if assertion.unicode { Kind::UnicodeLook } else { Kind::Look };
                self.add(kind, next, assertion.look as u32)
            }
            Node::Mark(slot) => self.add(Kind::Mark, next, *slot as u32),
            Node::Alt(branches) => {
                let entries: Vec<u32> =
                    branches.iter().map(|branch| self.sequence(branch, next)).collect();
                let first = entries
                    .into_iter()
                    .rev()
                    .reduce(|later, entry| self.add(Kind::Split, entry, later));
                first.expect("an alternation has branches")
            }
        })
    }

    fn number(&mut self, set: &Set) -> u32 {
        *self.numbers.entry(set.clone()).or_insert_with(|| {
            self.sets.push(set.clone());
            self.sets.len() as u32 - 1
        })
    }

    fn repeat(
        &mut self,
        count: Count,
        may_be_empty: bool,
        exit: u32,
        body: &mut dyn FnMut(&mut Nfa, u32) -> u32,
    ) -> u32 {
        let split = |round: u32| {
            let (next, argument) = if count.greedy { (round, exit) } else { (exit, round) };
            State { kind: Kind::Split, next, argument }
        };
        let optional = |nfa: &mut Nfa, round: u32| {
            nfa.add(Kind::Split, split(round).next, split(round).argument)
        };
        let (mut entry, mut required) = (exit, count.min);
        if let Some(max) = count.max {
            for _ in count.min..max {
                let round = body(self, entry);
                entry = optional(self, round);
            }
        } else {
            let again = self.add(Kind::Split, 0, 0);
            let round = body(self, again);
            self.states[again as usize] = split(round);
            entry = match count.min {
                0 if may_be_empty => optional(self, round),
                0 => again,
                _ => round,
            };
            required = count.min.saturating_sub(1);
        }
        (0..required).fold(entry, |next, _| body(self, next))
    }
}
