//! Builds each DFA and prefilter of a pattern once, however many of its plans want it.

use super::stage::{Goal, Machine};
use crate::automaton::scratch::Layout;
use crate::automaton::{self, Begin, Dfa, Direction, Nfa, determinize};
use crate::prefilter::{self, Prefilter};
use crate::tree::Node;
use std::rc::Rc;

/// What a DFA is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// The end of the match at one start.
    Anchored(Goal),
    /// The end of the first match from a start on.
    Forward(Goal),
    /// The start of the match with a known end.
    Backward(Goal),
}

pub struct Automata {
    pub utf8: bool,
    dfas: Vec<Built>,
    prefilters: Vec<(Vec<Node>, Option<Prefilter>)>,
}

/// A DFA, unless it did not fit the work that it was given.
struct Built {
    nodes: Vec<Node>,
    role: Role,
    work: usize,
    dfa: Option<Rc<Dfa>>,
}

impl Automata {
    pub fn new(utf8: bool) -> Automata {
        Automata { utf8, dfas: Vec::new(), prefilters: Vec::new() }
    }

    /// `nodes` have no marks.
    pub fn dfa(&mut self, nodes: &[Node], role: Role, work: usize) -> Option<Rc<Dfa>> {
        let known = self.dfas.iter().find(|known| {
            known.role == role
                && (known.work >= work || known.dfa.is_some())
                && known.nodes == nodes
        });
        if let Some(known) = known {
            return known.dfa.clone();
        }
        let (goal, direction, begin, otherwise) = match role {
            Role::Anchored(goal) => {
                (goal, Direction::Forward, Begin::Here, automaton::Goal::Leftmost)
            }
            Role::Forward(goal) => {
                (goal, Direction::Forward, Begin::Anywhere, automaton::Goal::Leftmost)
            }
            Role::Backward(goal) => {
                (goal, Direction::Backward, Begin::Here, automaton::Goal::Longest)
            }
        };
        let goal = if goal == Goal::Existence { automaton::Goal::Any } else { otherwise };
        let dfa =
            determinize(&Nfa::new(nodes, direction, self.utf8), goal, begin, work).map(Rc::new);
        self.dfas.push(Built { nodes: nodes.to_vec(), role, work, dfa: dfa.clone() });
        dfa
    }

    pub fn prefilter(&mut self, nodes: &[Node], work: usize) -> Option<Prefilter> {
        if let Some(known) = self.prefilters.iter().find(|known| known.0 == nodes) {
            return known.1.clone();
        }
        let prefilter = prefilter::choose(nodes, self.utf8, work);
        self.prefilters.push((nodes.to_vec(), prefilter.clone()));
        prefilter
    }

    pub fn machine(&self, nodes: &[Node], direction: Direction) -> Rc<Machine> {
        let nfa = Nfa::new(nodes, direction, self.utf8);
        Rc::new(Machine { layout: Layout::new(&nfa), nfa })
    }
}
