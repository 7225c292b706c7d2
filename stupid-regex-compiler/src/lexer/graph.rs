//! An anchored DFA in the shape that code has: a match is noted where it ends, and not a character later; a
//! state's loop is a run; and a state is written inside the one that leads to it wherever that is possible.

use crate::automaton::Dfa;
use crate::list::list;
use crate::tree::ByteSet;
use stupid_regex_core::format::dfa::{EDGE, MIXED};

/// The Rust compiler takes too long over more.
const MOST_NODES: usize = 500;
const MOST_DEPTH: usize = 20;

pub struct Graph {
    pub nodes: Vec<GraphNode>,
    /// The first node for each class before the start, or only one if that does not matter.
    pub starts: Vec<usize>,
}

pub struct GraphNode {
    /// The bytes that lead back to it, and are passed as a run.
    pub run: ByteSet,
    /// The rule that has matched on arriving here, whatever comes next.
    pub accept: Option<usize>,
    /// What the other characters do. Any that has no edge ends the attempt.
    pub edges: Vec<Edge>,
    /// Whether an edge can be told only from a whole character beyond ASCII, and not from a byte.
    pub decodes: bool,
    /// Whether it stands by itself, so that the others reach it by number. Otherwise it is written out at each
    /// edge that leads to it, except from inside itself.
    pub is_root: bool,
}

pub struct Edge {
    pub classes: Vec<u8>,
    /// The same as bytes and as the end of the haystack, for a node that does not decode.
    pub bytes: ByteSet,
    pub at_end: bool,
    pub step: Transition,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Transition {
    /// A rule may have matched before the character, and the attempt may go on after it.
    Move { accept: Option<usize>, target: Option<usize> },
    /// The move depends on an assertion that only the DFA's tables can test.
    Test,
}

const STOP: Transition = Transition::Move { accept: None, target: None };

impl Graph {
    /// `None` if it would be too large.
    pub fn new(dfa: &Dfa) -> Option<Graph> {
        // A state for each node. States that differ only in the match before them are one node.
        let mut states: Vec<u16> = Vec::new();
        let node_of = |state: u16, states: &mut Vec<u16>| {
            states.iter().position(|&known| dfa.row(known) == dfa.row(state)).unwrap_or_else(|| {
                states.push(state);
                states.len() - 1
            })
        };
        let starts =
            if dfa.looks_behind { dfa.row(dfa.start) } else { std::slice::from_ref(&dfa.start) };
        let starts = list(starts.iter().map(|&state| node_of(state, &mut states)));
        let mut nodes = Vec::new();
        while let Some(&state) = states.get(nodes.len()).filter(|_| nodes.len() < MOST_NODES) {
            let mut steps: Vec<Transition> = Vec::new();
            for (class, &next) in dfa.row(state).iter().enumerate() {
                steps.push(
                    match dfa.row(state)[..class].iter().position(|&earlier| earlier == next) {
                        Some(earlier) => steps[earlier],
                        None if dfa.kinds.is_test(next.into()) => Transition::Test,
                        None => Transition::Move {
                            accept: dfa.tag(next),
                            target: (!dfa.kinds.is_over(next.into()))
                                .then(|| node_of(next, &mut states)),
                        },
                    },
                );
            }
            nodes.push(GraphNode::new(dfa, nodes.len(), steps));
        }
        let mut graph = (nodes.len() == states.len()).then_some(Graph { nodes, starts })?;
        graph.choose_roots();
        Some(graph)
    }

    /// Whether some edge leads to a node.
    pub fn is_reentered(&self, node: usize) -> bool {
        self.nodes.iter().any(|other| other.targets().any(|target| target == node))
    }

    /// Makes a root of each node that would otherwise be written twice or too deep, unless it leads nowhere.
    fn choose_roots(&mut self) {
        self.starts.iter().for_each(|&start| self.nodes[start].is_root = true);
        loop {
            let mut is_written = vec![false; self.nodes.len()];
            let mut wanted = Vec::new();
            for root in (0..self.nodes.len()).filter(|&node| self.nodes[node].is_root) {
                self.write(&mut vec![root], &mut is_written, &mut wanted);
            }
            if wanted.is_empty() {
                return;
            }
            wanted.into_iter().for_each(|node| self.nodes[node].is_root = true);
        }
    }

    /// Goes over the code of the last node of a path.
    fn write(&self, path: &mut Vec<usize>, is_written: &mut [bool], wanted: &mut Vec<usize>) {
        for target in self.nodes[path[path.len() - 1]].targets() {
            let node = &self.nodes[target];
            if node.is_root || node.edges.is_empty() || path.contains(&target) {
                continue;
            }
            if std::mem::replace(&mut is_written[target], true) || path.len() >= MOST_DEPTH {
                wanted.push(target);
            } else {
                path.push(target);
                self.write(path, is_written, wanted);
                path.pop();
            }
        }
    }

    /// The bytes that start a match of some rule which is a run of just those bytes, and start nothing else.
    /// Its matches beyond ASCII, if it has any, may then be cut into several.
    pub fn blanks(&self, is_dropped: impl Fn(usize) -> bool) -> ByteSet {
        let [start] = self.starts[..] else { return ByteSet::EMPTY };
        let blanks = self.nodes[start].edges.iter().find_map(|edge| {
            let Transition::Move { accept: None, target: Some(target) } = edge.step else {
                return None;
            };
            let node = &self.nodes[target];
            let stays = |other: &Edge| other.step == edge.step && other.classes == edge.classes;
            let is_blank = node.accept.is_some_and(&is_dropped) && node.edges.iter().all(stays);
            (is_blank && !node.run.is_empty() && node.run == edge.bytes).then_some(node.run)
        });
        blanks.unwrap_or(ByteSet::EMPTY)
    }
}

impl GraphNode {
    /// Builds a node from the move that each class makes.
    fn new(dfa: &Dfa, number: usize, mut steps: Vec<Transition>) -> GraphNode {
        let accept_of = |step: Transition| {
            if let Transition::Move { accept, .. } = step { accept } else { None }
        };
        let accept = accept_of(steps[0])
            .filter(|&rule| steps.iter().all(|&step| accept_of(step) == Some(rule)));
        for step in &mut steps {
            if let (Transition::Move { accept: rule, .. }, Some(_)) = (step, accept) {
                *rule = None;
            }
        }
        let alphabet = &dfa.alphabet;
        let narrow = if alphabet.wide.is_some() { 0x7F } else { 0xFF };
        let bytes_of = |step: Transition| {
            let bytes = (0..=narrow)
                .filter(|&byte| steps[usize::from(alphabet.of_byte[usize::from(byte)])] == step);
            bytes.fold(ByteSet::EMPTY, |all, byte| all | ByteSet::one(byte))
        };
        // Where every character beyond ASCII stops the attempt or stays here, its bytes can do that for it.
        let stay = Transition::Move { accept: None, target: Some(number) };
        let wide = alphabet.wide_classes();
        let all_wide =
            |step: Transition| wide.iter().all(|&class| steps[usize::from(class)] == step);
        let stays_wide = !wide.is_empty() && alphabet.utf8 && all_wide(stay);
        let decodes = !stays_wide && !all_wide(STOP);
        let mut edges: Vec<Edge> = Vec::new();
        for (class, &step) in
            (0..MIXED).zip(&steps).filter(|(_, step)| **step != STOP && (decodes || **step != stay))
        {
            match edges.iter_mut().find(|edge| edge.step == step) {
                Some(edge) => edge.classes.push(class),
                None => edges.push(Edge {
                    classes: vec![class],
                    bytes: bytes_of(step),
                    at_end: class == EDGE,
                    step,
                }),
            }
        }
        edges.retain(|edge| decodes || edge.at_end || !edge.bytes.is_empty());
        let run = bytes_of(stay) | if stays_wide { ByteSet::HIGH } else { ByteSet::EMPTY };
        GraphNode { run, accept, edges, decodes, is_root: false }
    }

    /// For each byte and then for the end of the haystack, the index of its edge, or else the number of edges.
    pub fn edge_table(&self) -> Vec<u8> {
        let mut table = vec![self.edges.len() as u8; 257];
        for (index, edge) in self.edges.iter().enumerate() {
            let cases = edge.bytes.iter().map(usize::from).chain(edge.at_end.then_some(256));
            cases.for_each(|case| table[case] = index as u8);
        }
        table
    }

    fn targets(&self) -> impl Iterator<Item = usize> {
        self.edges.iter().filter_map(|edge| {
            if let Transition::Move { target, .. } = edge.step { target } else { None }
        })
    }
}
