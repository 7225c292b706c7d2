//! Writes DFAs and NFAs.

use super::writer::Writer;
use crate::automaton::alphabet::{Alphabet, WideClasses};
use crate::automaton::{Dfa, Direction, State, scratch};
use crate::list::{ToList, list};
use crate::plan::{Lazy, Machine};
use crate::tree::{Assertion, Atom, Peek};
use stupid_regex_core::format::{At, chars, dfa, nfa};

impl Writer {
    /// Writes something once, however often it is wanted.
    fn once<S, T>(&mut self, source: &S, write: impl FnOnce(&mut Self) -> At<T>) -> At<T> {
        let address = std::ptr::from_ref(source).cast();
        let known = self.automata.get(&address).copied();
        let at = known.unwrap_or_else(|| write(self).0);
        self.automata.insert(address, at);
        At::new(at)
    }

    pub fn dfa(&mut self, dfa: &Dfa) -> At<dfa::Dfa> {
        self.once(dfa, |this| {
            let Dfa { start, looks_behind, last_dead, last_test, last_idle, first_matched, .. } =
                *dfa;
            let (mut bytes, mut index) = (vec![0; 2 * dfa.cells.len()], 0);
            let (cells, out) = (&dfa.cells[..], &mut bytes[..]);
            while index < cells.len() {
                (out[2 * index], out[2 * index + 1]) =
                    (cells[index] as u8, (cells[index] >> 8) as u8);
                index += 1;
            }
            let alphabet = this.alphabet(&dfa.alphabet);
            let tests = this.list_of(&dfa.tests, Writer::peek);
            let skips = this.list(dfa.skips.iter().map(|bytes| bytes.nibbles_within()));
            let shifts = this.raw(dfa.shifts().as_flattened());
            let record = dfa::Dfa {
                alphabet,
                start,
                looks_behind,
                last_dead,
                last_test,
                last_idle,
                first_matched,
                tests,
                skips,
                shifts,
            };
            let at = this.put(record);
            this.append(&bytes);
            at
        })
    }

    fn alphabet(&mut self, alphabet: &Alphabet) -> dfa::Alphabet {
        let (leaf_of, leaves) = alphabet
            .wide
            .as_ref()
            .map_or(([dfa::MIXED; 32], &[][..]), |own| (own.leaf_of, &own.leaves));
        let wide = alphabet.wide.as_ref().map(|WideClasses { large, edges, grid, .. }| {
            let edges = list(edges.iter().flat_map(|&unit| chars::edge(unit)));
            let (large, edges, grid) =
                (self.list_of(large, Writer::wide), self.raw(&edges), self.raw(grid));
            self.put(dfa::WideClasses { large, edges, grid })
        });
        dfa::Alphabet {
            of_byte: alphabet.of_byte[..].try_into().expect("each byte has a class"),
            leaf_of,
            leaves: self.raw(leaves).first,
            wide,
            last_plain: if wide.is_some() { 0x7F } else { 0xFF },
            utf8: alphabet.utf8,
            classes: alphabet.classes() as u8,
        }
    }

    pub(super) fn assertion(&mut self, Assertion { look, unicode }: Assertion) -> nfa::Assertion {
        let words = unicode.then(|| self.shared(0));
        nfa::Assertion { look, words: words.map(|words| self.put(words)) }
    }

    fn peek(&mut self, peek: &Peek) -> nfa::Peek {
        let atom = |this: &mut Self, atom: &Atom| match atom {
            Atom::One(set) => nfa::Atom::Class { class: this.class(set) },
            Atom::Look(assertion) => nfa::Atom::Look { assertion: this.assertion(*assertion) },
        };
        nfa::Peek {
            behind: peek.behind,
            negated: peek.negated,
            ways: self.list_of(&peek.ways, |this, way| this.list_of(way, atom)),
        }
    }

    pub(super) fn lazy(&mut self, Lazy { machine, outlook, shortest }: &Lazy) -> At<nfa::Lazy> {
        let (nfa, alphabet, contexts) =
            (self.nfa(machine), self.alphabet(&outlook.alphabet), self.raw(&outlook.of_class));
        let alphabet = self.put(alphabet);
        self.put(nfa::Lazy { nfa, alphabet, contexts, shortest: *shortest })
    }

    pub(super) fn nfa(&mut self, machine: &Machine) -> At<nfa::Nfa> {
        self.once(machine, |this| {
            let (Machine { nfa, layout }, (states, splits)) = (machine, this.states(machine));
            let subs =
                this.list_of(nfa.subs.iter().zip(&layout.columns), |this, (sub, &column)| {
                    nfa::Sub {
                        start: sub.start as usize,
                        first: sub.states.start,
                        past: sub.states.end,
                        backward: sub.direction == Direction::Backward,
                        negated: sub.negated,
                        back: sub.back.as_ref().map(|(set, _)| this.class(set)),
                        back_count: sub.back.as_ref().map_or(0, |back| back.1),
                        first_slot: sub.slots.start,
                        slots: sub.slots.len(),
                        column,
                        longest: sub.longest.unwrap_or(usize::MAX),
                        is_plain: scratch::is_plain(nfa, sub),
                    }
                });
            let (states, start) = (this.list(states), nfa.start as usize);
            this.put(nfa::Nfa {
                states,
                start,
                utf8: nfa.utf8,
                subs,
                sweep: layout.sweep,
                scratch: layout.scratch,
                splits,
            })
        })
    }

    /// The states, and how many of them are splits.
    fn states(&mut self, Machine { nfa, layout }: &Machine) -> (Vec<nfa::State>, usize) {
        // A literal goes into its state, and only other sets get a class.
        let classes = list(nfa.sets.iter().map(|set| set.only().ok_or_else(|| self.class(set))));
        let tests = (0..nfa.tests.len()).map(|test| match nfa.assertion(test as u32) {
            Some(assertion) => Ok(self.assertion(assertion)),
            None => Err(self.peek(&nfa.tests[test])).map_err(|peek| self.put(peek)),
        });
        let (tests, mut splits) = (list(tests), 0);
        let mut columns = vec![0; nfa.states.len()];
        for (sub, &column) in nfa.subs.iter().zip(&layout.columns) {
            let atomics =
                sub.states.clone().filter(|&state| matches!(nfa.states[state], State::Atomic(..)));
            (1..).zip(atomics).for_each(|(number, state)| {
                columns[state] = column + number * (1 + sub.slots.len())
            });
        }
        let state = |(state, column): (&State, usize)| match *state {
            State::Match(tag) => nfa::State::Match { tag },
            State::Split(first, second) => {
                splits += 1;
                nfa::State::Split {
                    first: first as usize,
                    second: second as usize,
                    number: splits - 1,
                }
            }
            State::Mark(slot, next) => nfa::State::Mark { slot, next: next as usize },
            State::Test(test, next) => match tests[test as usize] {
                Ok(assertion) => nfa::State::Look { assertion, next: next as usize },
                Err(peek) => nfa::State::Peek { peek, next: next as usize },
            },
            State::Read(set, next) => match classes[set as usize] {
                Ok(unit) if nfa.sets[set as usize].has_wide() => {
                    nfa::State::Character { unit, next: next as usize }
                }
                Ok(unit) => nfa::State::Byte { byte: unit as u8, next: next as usize },
                Err(class) => nfa::State::Class { class, next: next as usize },
            },
            State::Around(sub, next) => {
                nfa::State::Around { sub: sub as usize, next: next as usize }
            }
            State::Atomic(sub, next) => {
                nfa::State::Atomic { sub: sub as usize, next: next as usize, column }
            }
        };
        (nfa.states.iter().zip(columns).map(state).to_list(), splits)
    }
}
