//! An NFA on one haystack.

use crate::engine::class::Class;
use crate::engine::step::splits_character;
use stupid_regex_core::format::nfa::{Nfa, State, Sub};
use stupid_regex_core::format::{At, Tables};
use stupid_regex_core::utf8;

#[derive(Clone, Copy)]
pub struct Machine<'a> {
    pub tables: &'a Tables<'a>,
    pub nfa: Nfa,
    pub haystack: &'a [u8],
}

impl<'a> Machine<'a> {
    pub fn new(tables: &'a Tables<'a>, nfa: At<Nfa>, haystack: &'a [u8]) -> Self {
        Machine { tables, nfa: tables.get(nfa), haystack }
    }

    #[inline(always)]
    pub fn state(&self, number: usize) -> State {
        self.tables.item(self.nfa.states, number)
    }

    pub fn sub(&self, number: usize) -> Sub {
        self.tables.item(self.nfa.subs, number)
    }

    /// Whether no match can start or end at `at`.
    #[inline(always)]
    pub fn is_inside(&self, at: usize) -> bool {
        self.nfa.utf8 && splits_character(self.haystack, at)
    }

    /// The first position from `at` on where one can.
    #[inline(always)]
    pub fn rounded(&self, at: usize) -> usize {
        if self.nfa.utf8 { utf8::round_up(self.haystack, at) } else { at }
    }

    /// If the state reads, and takes the next character in a direction: the next state and position.
    #[inline(always)]
    pub fn read(&self, state: State, at: usize, backward: bool) -> Option<(usize, usize)> {
        let (tables, haystack) = (self.tables, self.haystack);
        let past = |width: usize| if backward { at - width } else { at + width };
        match state {
            State::Byte { byte, next } => {
                (*haystack.get(if backward { at.wrapping_sub(1) } else { at })? == byte)
                    .then(|| (next, past(1)))
            }
            State::Character { unit, next } => {
                let (found, width) = if backward {
                    utf8::decode_back(haystack, at)
                } else {
                    utf8::decode(haystack, at)
                }?;
                (found == unit).then(|| (next, past(width)))
            }
            State::Class { class, next } if backward => {
                Some((next, Class::read(tables, class).step_back(haystack, at)?))
            }
            State::Class { class, next } => {
                Some((next, Class::step_in(tables, class, haystack, at)?))
            }
            State::Match { .. } | State::Split { .. } | State::Mark { .. } | State::Look { .. } => {
                None
            }
            State::Peek { .. } | State::Around { .. } | State::Atomic { .. } => None,
        }
    }
}
