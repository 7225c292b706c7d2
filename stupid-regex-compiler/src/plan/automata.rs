//! Builds each DFA, program and prefilter of a pattern once, however many of its plans want it.

use super::limits::Limits;
use super::parts::Goal;
use crate::automaton::{Begin, Dfa, Direction, MatchKind, Nfa, NfaOptions, Program, determinize};
use crate::prefilter::{self, Prefilter};
use crate::tree::{Node, measure};
use std::sync::Arc;

/// What a DFA is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// The end of the match at one start.
    Anchored(Goal),
    /// The end of the first match from a start on.
    Forward(Goal),
    /// The start of the match with a known end.
    Backward(Goal),
    /// The start of the first attempt that reaches a known end, and needs to see more.
    Open,
}

pub struct Automata {
    utf8: bool,
    limits: Limits,
    dfas: Vec<Built>,
    programs: Vec<(Vec<Node>, NfaOptions, Arc<Program>)>,
    prefilters: Vec<Chosen>,
}

struct Chosen {
    nodes: Vec<Node>,
    work: usize,
    prefilter: Option<Prefilter>,
}

/// A DFA, unless it did not fit the work that it was given.
struct Built {
    nodes: Vec<Node>,
    role: Role,
    work: usize,
    dfa: Option<Arc<Dfa>>,
}

impl Automata {
    pub fn new(utf8: bool, limits: Limits) -> Automata {
        Automata { utf8, limits, dfas: Vec::new(), programs: Vec::new(), prefilters: Vec::new() }
    }

    /// `nodes` have saves only for an anchored DFA that finds groups.
    pub fn dfa(&mut self, nodes: &[Node], role: Role, work: usize) -> Option<Arc<Dfa>> {
        let known = self.dfas.iter().find(|known| {
            known.role == role
                && (known.work >= work || known.dfa.is_some())
                && known.nodes == nodes
        });
        if let Some(known) = known.filter(|_| work > 0) {
            return known.dfa.clone();
        }
        if measure::written_out(nodes) >= work / 8 {
            return None;
        }
        let (goal, direction, begin, kind) = match role {
            Role::Anchored(goal) => (goal, Direction::Forward, Begin::Here, MatchKind::Leftmost),
            Role::Forward(goal) => (goal, Direction::Forward, Begin::Anywhere, MatchKind::Leftmost),
            Role::Backward(goal) => (goal, Direction::Backward, Begin::Here, MatchKind::Longest),
            Role::Open => (Goal::Span, Direction::Backward, Begin::CutOff, MatchKind::Longest),
        };
        let kind = match goal {
            Goal::Existence => MatchKind::Any,
            Goal::Span => kind,
            Goal::Groups => MatchKind::WithGroups,
        };
        let dfa =
            determinize(&Nfa::plain(nodes, direction, self.utf8), kind, begin, work).map(Arc::new);
        self.dfas.push(Built { nodes: nodes.to_vec(), role, work, dfa: dfa.clone() });
        dfa
    }

    /// The best prefilter, if any pays. The DFA of its window may take `work`.
    pub fn prefilter(&mut self, nodes: &[Node], work: usize) -> Option<Prefilter> {
        let known = self.prefilters.iter().find(|known| known.work >= work && known.nodes == nodes);
        if let Some(known) = known {
            return known.prefilter.clone();
        }
        let prefilter = prefilter::choose(nodes, self.utf8, self.limits.kernels(), work);
        self.prefilters.push(Chosen { nodes: nodes.to_vec(), work, prefilter: prefilter.clone() });
        prefilter
    }

    /// A program for the general engine as a fallback, where a DFA that picks a branch is of no use.
    pub fn program(&mut self, nodes: &[Node]) -> Arc<Program> {
        let known =
            self.programs.iter().find(|known| known.0 == nodes).map(|known| known.2.clone());
        known.unwrap_or_else(|| self.new_program(nodes, 0))
    }

    /// A program for the general engine as the plan's own engine.
    pub fn fast_program(&mut self, nodes: &[Node]) -> Arc<Program> {
        let work = self.limits.pick_work;
        let known =
            self.programs.iter().find(|known| known.1.pick_work == work && known.0 == nodes);
        known.map(|known| known.2.clone()).unwrap_or_else(|| self.new_program(nodes, work))
    }

    fn new_program(&mut self, nodes: &[Node], pick_work: usize) -> Arc<Program> {
        let options = NfaOptions { pick_work, ..NfaOptions::GENERAL };
        let program = self.unshared_program(nodes, options);
        self.programs.push((nodes.to_vec(), options, program.clone()));
        program
    }

    /// A program that no other plan will ask for, so that no copy of its tree is kept.
    pub fn unshared_program(&self, nodes: &[Node], options: NfaOptions) -> Arc<Program> {
        let mut program = Program::new(nodes, Direction::Forward, self.utf8, options);
        // With a memo that grows, even a large bounded body takes time in proportion to its size.
        program.grows |= self.limits.has_heap && !program.nfa.bodies.is_empty();
        Arc::new(program)
    }
}
