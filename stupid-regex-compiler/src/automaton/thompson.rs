//! Builds an NFA from a tree, from the last node to the first.
//!
//! Its loops have the shape of the `regex` crate's, because where a body can match nothing, the shape
//! decides which match wins.

use super::nfa::{Body, Direction, Nfa, State};
use crate::list::list;
use crate::tree::{
    Around, Atom, CharClass, Count, End, Follow, Guard, Look, Node, Peek, choices, measure,
};
use std::collections::HashMap;
use stupid_regex_core::format::program::Counter;

/// How many tests are compared with a new one.
const RECENT_TESTS: usize = 32;

/// A counted repeat that would take more nodes than this to write out gets a counter.
const MOST_WRITTEN_OUT: usize = 32;

/// What an NFA may have beyond what a DFA can be made from.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct NfaOptions {
    /// Counters, guards and shortcuts.
    pub is_general: bool,
    /// The work for the DFA of a shortcut that picks a branch.
    pub pick_work: usize,
    /// Whether a search goes on after a match, for a longer one. No shortcut may then take a match for granted.
    pub seeks_longest: bool,
}

/// A state, and what must come next for it to succeed. Only a general NFA keeps track of that.
#[derive(Clone)]
pub(super) struct Entry {
    pub state: u32,
    pub follow: Follow,
}

pub(super) struct NfaBuilder {
    pub nfa: Nfa,
    pub options: NfaOptions,
    class_numbers: HashMap<CharClass, u32>,
    /// By the node's address, so that the copies of a counted repeat share a body.
    body_numbers: HashMap<*const Node, u32>,
    /// In how many rounds the states that are being added can be.
    rounds: u32,
    /// Whether they are inside a loop that can match nothing.
    pub is_in_empty_loop: bool,
}

impl NfaOptions {
    /// The options of a program for the general engine.
    pub const GENERAL: NfaOptions =
        NfaOptions { is_general: true, pick_work: 0, seeks_longest: false };
}

impl Nfa {
    /// An NFA that a DFA can be made from, unless it has bodies.
    pub fn plain(nodes: &[Node], direction: Direction, utf8: bool) -> Nfa {
        Nfa::new(nodes, direction, utf8, NfaOptions::default())
    }

    pub fn new(nodes: &[Node], direction: Direction, utf8: bool, options: NfaOptions) -> Nfa {
        let (guards, can_be_empty) =
            (vec![([Guard::ANY; 2], false)], measure::width(nodes).min == 0);
        let nfa = Nfa { direction, utf8, guards, can_be_empty, ..Nfa::default() };
        let mut builder = NfaBuilder {
            nfa,
            options,
            class_numbers: HashMap::new(),
            body_numbers: HashMap::new(),
            rounds: 1,
            is_in_empty_loop: false,
        };
        builder.add_bodies(nodes, measure::is_anchored(nodes, End::Front));
        let Entry { state, follow } = builder.whole(nodes, direction, State::Match(0));
        let first = if builder.has_shortcuts() { follow.guard() } else { Guard::ANY };
        Nfa { start: state, first, ..builder.nfa }
    }
}

/// An atomic group of one run, as nodes that need no body: `a++` is `a+(?!a)`.
fn possessive(body: &[Node]) -> Option<Vec<Node>> {
    let [Node::Run(class, count)] = body else { return None };
    let run = |count| Node::Run(class.clone(), count);
    let stop = Node::Peek(Peek {
        behind: false,
        negated: true,
        ways: vec![vec![Atom::One(class.clone())]],
    });
    Some(match count.max {
        _ if !count.greedy || count.is_exact() => vec![run(Count::exactly(count.min))],
        None => vec![run(*count), stop],
        Some(max) => {
            let fewer = vec![run(Count { max: Some(max - 1), ..*count }), stop];
            vec![Node::Alt(vec![vec![run(Count::exactly(max))], fewer])]
        }
    })
}

/// Whether some nodes have an atomic group that cannot be read backward.
fn has_atomic_body(nodes: &[Node]) -> bool {
    nodes.iter().any(|node| match node {
        Node::Atomic(body) => possessive(body).is_none(),
        Node::Around(_) => false,
        other => other.children().iter().any(|child| has_atomic_body(child)),
    })
}

impl NfaBuilder {
    /// Shortcuts and guards look at what comes next, so only states that read forward get them.
    pub fn has_shortcuts(&self) -> bool {
        self.options.is_general && self.nfa.direction == Direction::Forward
    }

    /// `is_once` tells whether the first node is tried at only a bounded number of positions.
    fn add_bodies(&mut self, nodes: &[Node], mut is_once: bool) {
        for node in nodes {
            let is_bounded = measure::node_width(node).max.is_some();
            match node {
                Node::Atomic(body) if possessive(body).is_some() => {}
                Node::Around(Around { body, .. }) | Node::Atomic(body) => {
                    let called = self.nfa.bodies.len();
                    self.add_bodies(body, false);
                    self.nfa.bodies[called..]
                        .iter_mut()
                        .for_each(|inner| inner.is_called_once = false);
                    let body = self.body(node, is_once);
                    self.body_numbers.insert(node, self.nfa.bodies.len() as u32);
                    self.nfa.bodies.push(body);
                }
                Node::Look(assertion) => {
                    is_once |= matches!(assertion.look, Look::Start | Look::End)
                }
                _ => {
                    let repeats = matches!(node, Node::Loop(_)) && !is_bounded;
                    node.children()
                        .iter()
                        .for_each(|child| self.add_bodies(child, is_once && !repeats));
                }
            }
            is_once &= is_bounded;
        }
    }

    fn body(&mut self, node: &Node, is_called_once: bool) -> Body {
        let nodes = &node.children()[0];
        let (behind, negated) = match node {
            Node::Around(around) => (around.behind, around.negated),
            _ => (false, false),
        };
        let rewind = measure::distance(nodes).filter(|_| behind);
        let varies_behind = behind && rewind.is_none();
        let arrives = varies_behind && has_atomic_body(nodes);
        let direction =
            if varies_behind && !arrives { Direction::Backward } else { Direction::Forward };
        let first = self.nfa.states.len();
        let mut start =
            self.whole(nodes, direction, if arrives { State::Arrive } else { State::Return });
        if arrives {
            self.nfa.direction = Direction::Backward;
            let count = Count { min: 0, max: measure::width(nodes).max, greedy: false };
            start = self.node(&Node::Run(CharClass::any(false), count), start);
        }
        let reach = measure::reach(std::slice::from_ref(node));
        let beyond = if arrives { measure::reach(nodes).ahead } else { reach.ahead };
        Body {
            start: start.state,
            states: first..self.nfa.states.len(),
            direction,
            is_atomic: matches!(node, Node::Atomic(_)),
            negated,
            rewind,
            arrives,
            extent: reach.behind.zip(beyond).map(|(behind, ahead)| behind + ahead),
            is_called_once,
        }
    }

    fn whole(&mut self, nodes: &[Node], direction: Direction, last: State) -> Entry {
        self.nfa.direction = direction;
        let accept = Follow::accept(self.nfa.utf8);
        let may_go_on = match last {
            State::Match(_) => self.options.seeks_longest,
            other => matches!(other, State::Arrive),
        };
        let follow = if may_go_on { accept.doubted() } else { accept };
        let state = self.add(last);
        self.sequence(nodes, Entry { state, follow })
    }

    pub fn add(&mut self, state: State) -> u32 {
        self.nfa.states.push(state);
        self.nfa.is_join.push(false);
        self.nfa.rounds.push(self.rounds);
        self.nfa.states.len() as u32 - 1
    }

    /// An entry that several paths may lead to.
    fn join(&mut self, mut entry: Entry) -> Entry {
        if self.is_in_empty_loop && self.options.is_general {
            entry.state = self.add(State::Cycle(entry.state));
        }
        self.nfa.is_join[entry.state as usize] = true;
        entry
    }

    pub fn split(&mut self, first: &Entry, second: &Entry) -> State {
        if !self.has_shortcuts() {
            return State::Split(0, first.state, second.state);
        }
        self.nfa
            .guards
            .push(([first.follow.guard(), second.follow.guard()], second.follow.certain));
        State::Split(self.nfa.guards.len() as u32 - 1, first.state, second.state)
    }

    /// Adds states that match `nodes` and go on to `next`.
    fn sequence(&mut self, nodes: &[Node], next: Entry) -> Entry {
        if !self.has_shortcuts() {
            let last =
                if self.nfa.direction == Direction::Forward { End::Back } else { End::Front };
            return last.inward(nodes).fold(next, |next, node| self.node(node, next));
        }
        let (mut rest, mut next) = (nodes, next);
        for start in (0..nodes.len()).rev() {
            if let Some(len) = choices::segment_len(&nodes[start..], self.nfa.utf8) {
                let after = self.literals(&rest[start + len..], next);
                next = self.after_segment(&nodes[start..start + len], after);
                rest = &nodes[..start + len];
            }
        }
        self.literals(rest, next)
    }

    /// The same for nodes that are followed by a segment's shortcut only at their end.
    fn literals(&mut self, nodes: &[Node], next: Entry) -> Entry {
        super::shortcuts::literals(nodes).into_iter().rev().fold(next, |next, (nodes, columns)| {
            let after = next.state;
            let plain = nodes.iter().rev().fold(next, |next, node| self.node(node, next));
            self.literal(columns, after, plain)
        })
    }

    fn node(&mut self, node: &Node, next: Entry) -> Entry {
        if let Node::Alt(branches) = node {
            let next = self.join(next);
            let entries = list(branches.iter().map(|branch| self.sequence(branch, next.clone())));
            return self.alternation(branches, entries);
        }
        let follow =
            if self.has_shortcuts() { next.follow.before_node(node) } else { Follow::default() };
        let state = match node {
            Node::One(class) => self.read(class, next.state),
            Node::Run(class, count) => self.run(class, *count, next),
            Node::Loop(repeat) => {
                self.repeat(&repeat.body, repeat.count, repeat.may_be_empty, next).0
            }
            Node::Look(assertion) => {
                let ways = vec![vec![Atom::Look(*assertion)]];
                self.test(&Peek { behind: false, negated: false, ways }, next.state)
            }
            Node::Peek(peek) => self.test(peek, next.state),
            Node::Save(slot) => self.add(State::Save(*slot, next.state)),
            Node::Tag(tag) if self.nfa.direction == Direction::Forward => {
                self.add(State::Match(*tag))
            }
            Node::Tag(_) => next.state,
            Node::Atomic(body) => match possessive(body) {
                Some(nodes) => {
                    let next = self.join(next);
                    let after = next.state;
                    let plain = self.sequence(&nodes, next).state;
                    self.possessive_run(&body[0], after, plain)
                }
                None => {
                    let next = self.join(next).state;
                    self.add(State::Call(self.body_numbers[&std::ptr::from_ref(node)], next))
                }
            },
            Node::Around(_) => {
                self.add(State::Call(self.body_numbers[&std::ptr::from_ref(node)], next.state))
            }
            Node::Alt(_) => unreachable!("it has been handled"),
        };
        Entry { state, follow }
    }

    fn read(&mut self, class: &CharClass, next: u32) -> u32 {
        let number = *self.class_numbers.entry(class.clone()).or_insert_with(|| {
            self.nfa.classes.push(class.clone());
            self.nfa.classes.len() as u32 - 1
        });
        self.add(match self.nfa.direction {
            Direction::Forward => State::Read(number, next),
            Direction::Backward => State::Back(number, next),
        })
    }

    fn test(&mut self, peek: &Peek, next: u32) -> u32 {
        let tests = &mut self.nfa.tests;
        let known = (0..tests.len()).rev().take(RECENT_TESTS).find(|&index| tests[index] == *peek);
        tests.extend(known.is_none().then(|| peek.clone()));
        let number = known.unwrap_or(tests.len() - 1) as u32;
        self.add(State::Test(number, next))
    }

    fn run(&mut self, class: &CharClass, count: Count, next: Entry) -> u32 {
        let (plain, exit) = self.repeat(&[Node::One(class.clone())], count, false, next);
        self.run_shortcut(class, count, exit, plain)
    }

    /// The repeat's first state, and the one that it leaves to.
    fn repeat(
        &mut self,
        body: &[Node],
        count: Count,
        may_be_empty: bool,
        exit: Entry,
    ) -> (u32, Entry) {
        let exit = if count.is_exact() { exit } else { self.join(exit) };
        // One round or the exit may follow any round, which is all that is needed to know.
        let after_round = match self.has_shortcuts() {
            true => exit.follow.before(body).or(&exit.follow),
            false => Follow::default(),
        };
        let (rest, bounded) = match count.max {
            Some(_) => (exit.clone(), count),
            None => {
                let rest = self.unbounded(body, count, may_be_empty, &exit, &after_round);
                (rest, Count::exactly(count.min.saturating_sub(1)))
            }
        };
        let copies = bounded.max.unwrap_or(0);
        let after_round = if count.min > 1 { after_round.doubted() } else { after_round };
        let is_long =
            copies > 2 && copies.saturating_mul(measure::written_out(body)) > MOST_WRITTEN_OUT;
        if is_long && self.options.is_general {
            return (self.counted(body, bounded, rest, after_round), exit);
        }
        let mut state = rest.state;
        for copy in (0..copies).rev() {
            let round = self.sequence(body, Entry { state, follow: after_round.clone() });
            state = if copy < bounded.min {
                round.state
            } else {
                self.add_choice(count, &round, &rest)
            };
        }
        (state, exit)
    }

    /// A split between one more round and leaving.
    fn choice(&mut self, count: Count, round: &Entry, exit: &Entry) -> State {
        if count.greedy { self.split(round, exit) } else { self.split(exit, round) }
    }

    fn add_choice(&mut self, count: Count, round: &Entry, exit: &Entry) -> u32 {
        let choice = self.choice(count, round, exit);
        self.add(choice)
    }

    /// `x*` or, if the count has a minimum, `x+`.
    fn unbounded(
        &mut self,
        body: &[Node],
        count: Count,
        may_be_empty: bool,
        exit: &Entry,
        after_round: &Follow,
    ) -> Entry {
        let was_in_empty_loop = self.is_in_empty_loop;
        self.is_in_empty_loop |= measure::width(body).min == 0;
        // A path that comes round to the same state fails, however certain the rest is.
        let follow =
            if self.is_in_empty_loop { after_round.clone().doubted() } else { after_round.clone() };
        let again = self.add(State::Return);
        let starts_with_choice = count.min == 0 && !may_be_empty;
        let head = Entry { state: again, follow };
        let head = if starts_with_choice { self.join(head) } else { head };
        let round = self.sequence(body, head.clone());
        let round = if starts_with_choice { round } else { self.join(round) };
        self.nfa.states[again as usize] = self.choice(count, &round, exit);
        self.is_in_empty_loop = was_in_empty_loop;
        match count.min {
            0 if may_be_empty => Entry { state: self.add_choice(count, &round, exit), ..head },
            0 => head,
            _ => round,
        }
    }

    /// A bounded repeat with one copy of its body, whose round has a digit for the repeat.
    fn counted(&mut self, body: &[Node], count: Count, exit: Entry, after_round: Follow) -> u32 {
        let (radix, min) = (count.max.unwrap_or(0) as u32, count.min as u32);
        self.rounds *= radix;
        let leave = Entry {
            state: self.add(State::Count(Counter::Leave { radix, next: exit.state })),
            ..exit
        };
        let increment = self.add(State::Return);
        let is_not_last =
            Counter::Below { radix, limit: radix - 1, yes: increment, no: leave.state };
        let state = self.add(State::Count(is_not_last));
        let round = self.sequence(body, Entry { state, follow: after_round });
        let mut head =
            if count.is_exact() { round.state } else { self.add_choice(count, &round, &leave) };
        if min > 0 && !count.is_exact() {
            head = self.add(State::Count(Counter::Below {
                radix,
                limit: min,
                yes: round.state,
                no: head,
            }));
        }
        self.nfa.states[increment as usize] = State::Count(Counter::Increment { next: head });
        self.rounds /= radix;
        self.add(State::Count(Counter::Enter { radix, next: head }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::simplified;

    fn general(pattern: &str) -> Nfa {
        Nfa::new(&simplified(pattern), Direction::Forward, true, NfaOptions::GENERAL)
    }

    #[test]
    fn a_body_is_called_once_only_within_reach_of_an_anchor() {
        let nfa = general(r"^a?(?=.*b(?=c+d))x*(?=.*e)(?:(?=.*f)g){3}(?<=h.*)$");
        assert_eq!(
            Vec::from_iter(nfa.bodies.iter().map(|body| body.is_called_once)),
            [false, true, false, false, true]
        );
    }

    #[test]
    fn a_long_counted_repeat_is_not_written_out() {
        assert_eq!(general("(?:ab){16}").rounds.iter().max(), Some(&1));
        assert_eq!(general("(?:ab){17}").rounds.iter().max(), Some(&17));
        let nested = general("(?:(?:a?b){2,100}c){400}");
        assert!(nested.states.len() < 30 && nested.rounds.contains(&40_000));
    }
}
