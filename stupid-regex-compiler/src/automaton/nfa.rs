//! Builds a Thompson NFA, for the fallbacks to run and for DFAs to be made from.
//!
//! Its loops have the shape of the `regex` crate's, because where a body can match nothing, the
//! shape decides which match wins.

use crate::list::list;
use crate::tree::{self, Assertion, Atom, Count, End, Node, Peek, Set, measure};
use std::collections::HashMap;
#[cfg(test)]
use std::fmt;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
}

/// The last field is the next state.
#[derive(Clone, Copy, Debug)]
pub enum State {
    Match(u16),
    /// In order of priority.
    Split(u32, u32),
    Mark(usize, u32),
    /// One of `tests`.
    Test(u32, u32),
    /// One of `sets`.
    Read(u32, u32),
    /// One of `subs`.
    Around(u32, u32),
    Atomic(u32, u32),
}

/// The body of a look-around or an atomic group.
#[derive(Debug)]
pub struct Sub {
    pub start: u32,
    pub states: Range<usize>,
    pub direction: Direction,
    pub negated: bool,
    /// Over how many members of a set it steps back before it starts.
    pub back: Option<(Set, usize)>,
    pub slots: Range<usize>,
    /// The most bytes that it matches.
    pub longest: Option<usize>,
    /// Whether one search can try it at only a bounded number of positions.
    pub is_tried_once: bool,
}

#[derive(Debug)]
pub struct Nfa {
    /// Those of `subs` come first.
    pub states: Vec<State>,
    pub start: u32,
    pub direction: Direction,
    pub utf8: bool,
    pub sets: Vec<Set>,
    /// An assertion is a peek with just that in it.
    pub tests: Vec<Peek>,
    /// Each after those inside it.
    pub subs: Vec<Sub>,
    pub can_be_empty: bool,
}

struct Builder {
    nfa: Nfa,
    sets: HashMap<Set, u32>,
    /// By the node's address, so that the copies of a counted repeat share a sub.
    subs: HashMap<*const Node, u32>,
}

/// How many tests are compared with a new one.
const RECENT_TESTS: usize = 32;

impl Nfa {
    pub fn new(nodes: &[Node], direction: Direction, utf8: bool) -> Nfa {
        let (states, sets, tests, subs) = Default::default();
        let can_be_empty = measure::width(nodes).min == 0;
        let nfa = Nfa { states, start: 0, direction, utf8, sets, tests, subs, can_be_empty };
        let mut builder = Builder { nfa, sets: HashMap::new(), subs: HashMap::new() };
        builder.add_subs(nodes, measure::is_anchored(nodes, End::Front), true);
        let start = builder.whole(nodes, direction);
        Nfa { start, direction, ..builder.nfa }
    }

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

    /// The states that are in no sub.
    pub fn own_states(&self) -> Range<usize> {
        self.subs.last().map_or(0, |sub| sub.states.end)..self.states.len()
    }
}

/// An atomic group of one run, as nodes that need no sub: `a++` is `a+(?!a)`.
fn possessive(body: &[Node]) -> Option<Vec<Node>> {
    let [Node::Run(set, count)] = body else { return None };
    let run = |count| Node::Run(set.clone(), count);
    let stop =
        Node::Peek(Peek { behind: false, negated: true, ways: vec![vec![Atom::One(set.clone())]] });
    Some(match count.max {
        _ if !count.greedy || count.is_exact() => vec![run(Count::exactly(count.min))],
        None => vec![run(*count), stop],
        Some(max) => {
            let fewer = vec![run(Count { max: Some(max - 1), ..*count }), stop];
            vec![Node::Alt(vec![vec![run(Count::exactly(max))], fewer])]
        }
    })
}

impl Builder {
    /// `is_once` tells whether the first node is tried at only a bounded number of positions.
    fn add_subs(&mut self, nodes: &[Node], mut is_once: bool, is_outermost: bool) {
        for node in nodes {
            let width = measure::node_width(node);
            let (body, behind, negated) = match node {
                Node::Around(around) => (&around.body, around.behind, around.negated),
                Node::Atomic(body) if possessive(body).is_none() => (body, false, false),
                Node::Alt(_) | Node::Loop(_) => {
                    let repeats = matches!(node, Node::Loop(_)) && width.max.is_none();
                    node.children()
                        .iter()
                        .for_each(|child| self.add_subs(child, is_once && !repeats, is_outermost));
                    is_once &= width.max.is_some();
                    continue;
                }
                Node::Look(assertion) => {
                    is_once |= matches!(assertion.look, tree::Look::Start | tree::Look::End);
                    continue;
                }
                Node::One(_)
                | Node::Run(..)
                | Node::Peek(_)
                | Node::Mark(_)
                | Node::Tag(_)
                | Node::Atomic(_) => {
                    is_once &= width.max.is_some();
                    continue;
                }
            };
            self.add_subs(body, false, false);
            let sub = self.sub(body, behind, negated, is_once && is_outermost);
            self.subs.insert(node, self.nfa.subs.len() as u32);
            self.nfa.subs.push(sub);
            is_once &= width.max.is_some();
        }
    }

    fn sub(&mut self, body: &[Node], behind: bool, negated: bool, is_tried_once: bool) -> Sub {
        let back = measure::distance(body).filter(|_| behind);
        let direction =
            if behind && back.is_none() { Direction::Backward } else { Direction::Forward };
        let mut slots: Option<Range<usize>> = None;
        tree::each(body, &mut |node| {
            if let Node::Mark(slot) = *node {
                let known = slots.take().unwrap_or(slot..slot);
                slots = Some(known.start.min(slot)..known.end.max(slot + 1));
            }
        });
        assert!(
            direction == Direction::Forward || slots.is_none(),
            "the parser refuses such groups"
        );
        let (first, start) = (self.nfa.states.len(), self.whole(body, direction));
        let (states, slots, longest) =
            (first..self.nfa.states.len(), slots.unwrap_or(0..0), measure::width(body).max);
        Sub { start, states, direction, negated, back, slots, longest, is_tried_once }
    }

    fn whole(&mut self, nodes: &[Node], direction: Direction) -> u32 {
        self.nfa.direction = direction;
        let accept = self.add(State::Match(0));
        self.sequence(nodes, accept)
    }

    fn add(&mut self, state: State) -> u32 {
        self.nfa.states.push(state);
        self.nfa.states.len() as u32 - 1
    }

    /// Adds states that match `nodes` and go on to `next`, and returns the first.
    fn sequence(&mut self, nodes: &[Node], next: u32) -> u32 {
        let last = if self.nfa.direction == Direction::Forward { End::Back } else { End::Front };
        last.inward(nodes).fold(next, |next, node| self.node(node, next))
    }

    fn node(&mut self, node: &Node, next: u32) -> u32 {
        let state = match node {
            Node::One(set) => State::Read(self.set(set), next),
            Node::Run(set, count) => {
                let set = self.set(set);
                return self.repeat(*count, false, next, &mut |this, next| {
                    this.add(State::Read(set, next))
                });
            }
            Node::Loop(repeat) => {
                let round = &mut |this: &mut Builder, next| this.sequence(&repeat.body, next);
                return self.repeat(repeat.count, repeat.may_be_empty, next, round);
            }
            Node::Look(assertion) => {
                let ways = vec![vec![Atom::Look(*assertion)]];
                State::Test(self.test(&Peek { behind: false, negated: false, ways }), next)
            }
            Node::Peek(peek) => State::Test(self.test(peek), next),
            Node::Mark(slot) => State::Mark(*slot, next),
            Node::Tag(tag) if self.nfa.direction == Direction::Forward => State::Match(*tag),
            Node::Tag(_) => return next,
            Node::Around(_) => State::Around(self.subs[&std::ptr::from_ref(node)], next),
            Node::Atomic(body) => match possessive(body) {
                Some(nodes) => return self.sequence(&nodes, next),
                None => State::Atomic(self.subs[&std::ptr::from_ref(node)], next),
            },
            Node::Alt(branches) => {
                let entries = list(branches.iter().map(|branch| self.sequence(branch, next)));
                let first = entries
                    .into_iter()
                    .rev()
                    .reduce(|later, entry| self.add(State::Split(entry, later)));
                return first.expect("an alternation has branches");
            }
        };
        self.add(state)
    }

    fn set(&mut self, set: &Set) -> u32 {
        *self.sets.entry(set.clone()).or_insert_with(|| {
            self.nfa.sets.push(set.clone());
            self.nfa.sets.len() as u32 - 1
        })
    }

    fn test(&mut self, peek: &Peek) -> u32 {
        let tests = &mut self.nfa.tests;
        let known = (0..tests.len()).rev().take(RECENT_TESTS).find(|&index| tests[index] == *peek);
        tests.extend(known.is_none().then(|| peek.clone()));
        known.unwrap_or(tests.len() - 1) as u32
    }

    fn repeat(
        &mut self,
        count: Count,
        may_be_empty: bool,
        exit: u32,
        body: &mut dyn FnMut(&mut Builder, u32) -> u32,
    ) -> u32 {
        let split = |round: u32| {
            if count.greedy { State::Split(round, exit) } else { State::Split(exit, round) }
        };
        let (mut entry, mut required) = (exit, count.min);
        if let Some(max) = count.max {
            for _ in count.min..max {
                let round = body(self, entry);
                entry = self.add(split(round));
            }
        } else {
            let again = self.add(split(exit));
            let round = body(self, again);
            self.nfa.states[again as usize] = split(round);
            entry = match count.min {
                0 if may_be_empty => self.add(split(round)),
                0 => again,
                _ => round,
            };
            required = count.min.saturating_sub(1);
        }
        (0..required).fold(entry, |next, _| body(self, next))
    }
}

#[cfg(test)]
impl fmt::Display for Nfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, state) in (0..).zip(&self.states) {
            write!(f, "{}{number}: ", if number == self.start { ">" } else { " " })?;
            match *state {
                State::Read(set, next) => writeln!(f, "{:?} -> {next}", self.sets[set as usize]),
                other => writeln!(f, "{other:?}"),
            }?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::simplified;

    #[test]
    fn a_loop_has_one_split_and_a_look_around_its_own_states() {
        let nfa = Nfa::new(&simplified(r"(a+)(?=b*c)\b"), Direction::Forward, true);
        insta::assert_snapshot!(nfa, @r"
         0: Match(0)
         1: `c` -> 0
         2: Split(1, 3)
         3: `b` -> 2
         4: Match(0)
         5: Around(0, 4)
         6: Test(0, 5)
         7: Mark(1, 6)
         8: Split(9, 7)
         9: `a` -> 8
        >10: Mark(0, 9)
        ");
    }

    #[test]
    fn a_sub_is_tried_once_only_within_reach_of_an_anchor() {
        let nfa = Nfa::new(
            &simplified(r"^a?(?=.*b(?=c+d))x*(?=.*e)(?:(?=.*f)g){3}(?<=h.*)$"),
            Direction::Forward,
            true,
        );
        assert_eq!(
            Vec::from_iter(nfa.subs.iter().map(|sub| sub.is_tried_once)),
            [false, true, false, false, true]
        );
    }
}
