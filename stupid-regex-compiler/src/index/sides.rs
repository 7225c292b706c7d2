//! Makes a small DFA of each side of a core. Members with equal sides share it.
//!
//! A high bound, as in `.{0,200}`, would multiply its states. So the DFA leaves such bounds out, and its match counts
//! only if it is too short to have reached one.

use crate::automaton::{Begin, Dfa, Direction, MatchKind, Nfa, determinize};
use crate::rewrite::{self, existence};
use crate::rule::Rules;
use crate::tree::{self, Count, End, Loop, Node, measure};
use std::collections::HashMap;

/// The work for one side's DFA, and that for all sides: so much, and so much more for each member.
const WORK: usize = 40_000;
const TOTAL_WORK: usize = 20_000_000;
const TOTAL_WORK_FOR_MEMBER: usize = 20_000;
/// The lowest bound that is left out.
const LOWEST_DROPPED: usize = 12;
/// A side without a DFA is cut down to so many nodes beside its core, which still rule most hits out.
const NEAREST: usize = 3;

/// The fields are those of the format.
#[derive(Debug)]
pub struct SideDfa {
    pub dfa: Dfa,
    pub shortest: usize,
    pub longest_sure: usize,
}

/// What has become of a side.
#[derive(Clone, Copy)]
pub struct BuiltSide {
    /// The number of its DFA. Without one, it always passes.
    pub number: Option<usize>,
    /// Whether it passes only where the side matches, as far as `longest_sure`.
    pub is_exact: bool,
}

pub struct SideBuilder {
    utf8: bool,
    work: usize,
    sides: Vec<SideDfa>,
    known: HashMap<(Vec<Node>, bool), BuiltSide>,
}

impl SideBuilder {
    pub fn new(members: usize, utf8: bool) -> SideBuilder {
        let work = TOTAL_WORK + members * TOTAL_WORK_FOR_MEMBER;
        SideBuilder { utf8, work, sides: Vec::new(), known: HashMap::new() }
    }

    /// Adds the nodes between a core and one end of its member.
    pub fn add(&mut self, nodes: &[Node], end: End) -> BuiltSide {
        let mut key = (nodes.to_vec(), end == End::Front);
        existence::trim(&mut key.0, end);
        if key.0.is_empty() {
            return BuiltSide { number: None, is_exact: true };
        } else if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let built = match self.build(&key.0, end) {
            Some(side) => {
                self.sides.push(side);
                BuiltSide { number: Some(self.sides.len() - 1), is_exact: true }
            }
            None => {
                let kept = NEAREST.min(key.0.len() - 1);
                let near =
                    if end == End::Front { &key.0[key.0.len() - kept..] } else { &key.0[..kept] };
                BuiltSide { is_exact: false, ..self.add(near, end) }
            }
        };
        *self.known.entry(key).or_insert(built)
    }

    fn build(&mut self, nodes: &[Node], end: End) -> Option<SideDfa> {
        let mut longest_sure = usize::MAX;
        let loose = tree::rewrite(nodes.to_vec(), &mut |mut nodes| {
            for node in &mut nodes {
                if let Node::Run(_, count) | Node::Loop(Loop { count, .. }) = node
                    && let Some(max) =
                        count.max.filter(|&max| max >= LOWEST_DROPPED && max > count.min)
                {
                    (*count, longest_sure) = (Count { max: None, ..*count }, longest_sure.min(max));
                }
            }
            nodes
        });
        let loose = rewrite::simplify(
            existence::apply(loose, &[], &mut Rules::default()),
            self.utf8,
            &mut Rules::default(),
        );
        (measure::written_out(&loose) < WORK / 8 && self.work >= WORK).then_some(())?;
        let direction = if end == End::Front { Direction::Backward } else { Direction::Forward };
        let dfa = determinize(
            &Nfa::plain(&loose, direction, self.utf8),
            MatchKind::Any,
            Begin::Here,
            WORK,
        );
        self.work -= dfa.as_ref().map_or(WORK, |dfa| WORK.min(4000 + 8 * dfa.cells.len()));
        Some(SideDfa { dfa: dfa?, shortest: measure::width(nodes).min, longest_sure })
    }

    pub fn finish(self) -> Vec<SideDfa> {
        self.sides
    }
}
