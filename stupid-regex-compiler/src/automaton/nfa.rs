//! A Thompson NFA, for the general engine to run and for DFAs to be made from. The core crate's
//! `format::program` says what each kind of state does.

use super::dfa::Dfa;
use crate::tree::choices::RunKind;
use crate::tree::{Assertion, Atom, ByteSet, CharClass, Count, Guard, Peek};
use std::ops::Range;
use stupid_regex_core::format::program::Counter;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Direction {
    #[default]
    Forward,
    Backward,
}

/// The last field is the next state.
#[derive(Clone, Copy, Debug)]
pub enum State {
    Match(u32),
    /// An index into `guards`, and two states in order of priority.
    Split(u32, u32, u32),
    Save(usize, u32),
    /// The first field is an index into `tests`.
    Test(u32, u32),
    /// The first field is an index into `classes`.
    Read(u32, u32),
    Back(u32, u32),
    /// The first field is an index into `bodies`.
    Call(u32, u32),
    Return,
    Arrive,
    Cycle(u32),
    Count(Counter),
    /// An index into `shortcuts`, and the plain state that does the same.
    Shortcut(u32, u32),
}

#[derive(Debug)]
pub enum Shortcut {
    /// Up to eight bytes, each of a set that one comparison can test.
    Literal {
        columns: Vec<ByteSet>,
        next: u32,
    },
    Run {
        class: CharClass,
        count: Count,
        kind: RunKind,
        next: u32,
    },
    /// It follows a segment's text. Its plain state is the next one.
    Settle,
    /// The state for each of some characters, which are in order.
    CharacterSwitch {
        characters: Vec<u32>,
        targets: Vec<u32>,
    },
    /// A state for each byte from `low` on.
    Switch {
        low: u8,
        targets: Vec<u32>,
    },
    /// A state for each tag.
    Pick {
        dfa: Dfa,
        targets: Vec<u32>,
    },
}

/// A look-around or an atomic group. The fields are those of the format.
#[derive(Debug)]
pub struct Body {
    pub start: u32,
    pub states: Range<usize>,
    pub direction: Direction,
    pub is_atomic: bool,
    pub negated: bool,
    pub rewind: Option<(CharClass, usize)>,
    pub arrives: bool,
    /// Over how many bytes it and the bodies inside it can range, if that is bounded.
    pub extent: Option<usize>,
    /// Whether one search can call it at only a bounded number of positions.
    pub is_called_once: bool,
}

#[derive(Debug, Default)]
pub struct Nfa {
    /// The states of the bodies come first.
    pub states: Vec<State>,
    /// For each state, whether two paths can reach it at one position.
    pub is_join: Vec<bool>,
    /// For each state, in how many rounds of counted repeats it can be.
    pub rounds: Vec<u32>,
    pub start: u32,
    pub direction: Direction,
    pub utf8: bool,
    pub classes: Vec<CharClass>,
    /// An assertion is a peek with just that in it.
    pub tests: Vec<Peek>,
    /// What the two ways of a split need of the next byte, and whether the second is sure to succeed. The first pair
    /// needs nothing.
    pub guards: Vec<([Guard; 2], bool)>,
    pub shortcuts: Vec<Shortcut>,
    /// A body comes after the bodies that it calls.
    pub bodies: Vec<Body>,
    /// What a match needs of its first byte.
    pub first: Guard,
    pub can_be_empty: bool,
}

impl Nfa {
    /// The assertion that a test is, unless it is a true peek.
    pub fn assertion(&self, test: u32) -> Option<Assertion> {
        let peek = &self.tests[test as usize];
        let [way] = &peek.ways[..] else { return None };
        if let ([Atom::Look(assertion)], false) = (&way[..], peek.negated) {
            Some(*assertion)
        } else {
            None
        }
    }

    /// The states that are in no body.
    pub fn top_states(&self) -> Range<usize> {
        self.bodies.last().map_or(0, |body| body.states.end)..self.states.len()
    }

    /// The sum of a measure over some states, with each counted once for each of its rounds.
    pub fn sum(&self, states: Range<usize>, measure: impl Fn(State) -> usize) -> usize {
        states.fold(0, |sum: usize, state| {
            sum.saturating_add(
                measure(self.states[state]).saturating_mul(self.rounds[state] as usize),
            )
        })
    }
}
