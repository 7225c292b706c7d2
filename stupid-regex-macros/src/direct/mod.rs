//! Plans direct code: a backtracker of the pattern's own shape, with most choices proved away.
//!
//! Lowering goes from right to left, so that each rule knows what can follow its node. Where one way
//! of matching the node is enough, the op is *local*: it becomes structured code that keeps no state.
//! The choices that remain become resume points of one loop over a small stack.

mod ahead;
mod alternation;
mod leading_run;
mod loops;
mod op;
mod retried;
mod runs;
mod size;
mod stretch;
pub mod waste;

pub use leading_run::leading_set;
pub use op::*;
pub use stretch::MOST_RANGES;

use crate::explain::Notes;
use crate::tree::{Node, measure};
use ahead::Ahead;
use size::{MOST_DEPTH, MOST_WORK};

/// Why a pattern gets no direct code.
#[derive(Clone, Copy)]
pub enum Refusal {
    EmptyLoop,
    TooLarge,
}

type Lowered = Result<Vec<Op>, Refusal>;

struct Lowering<'n> {
    utf8: bool,
    /// What follows the whole pattern.
    accept: Ahead,
    work: usize,
    depth: usize,
    notes: &'n mut Notes,
}

pub fn lower(nodes: &[Node], utf8: bool, notes: &mut Notes) -> Lowered {
    if measure::has_empty_loop(nodes) {
        return Err(Refusal::EmptyLoop);
    }
    let accept = Ahead::accept(utf8);
    let mut lowering = Lowering { utf8, accept: accept.clone(), work: 0, depth: 0, notes };
    let mut ops = lowering.sequence(nodes, &accept)?;
    leading_run::mark(&mut ops, utf8);
    retried::mark(&mut ops, !measure::is_anchored(nodes, measure::End::Front), utf8, notes);
    Some(stretch::fuse(ops, notes)).filter(|ops| size::is_bearable(ops)).ok_or(Refusal::TooLarge)
}

impl Lowering<'_> {
    fn sequence(&mut self, nodes: &[Node], follow: &Ahead) -> Lowered {
        self.depth += 1;
        let (mut follow, mut parts) = (follow.clone(), Vec::new());
        for (index, node) in nodes.iter().enumerate().rev() {
            let is_literal = |node: &Node| matches!(node, Node::One(set) if set.only().is_some());
            self.work +=
                usize::from(index == 0 || !is_literal(node) || !is_literal(&nodes[index - 1]));
            if self.work > MOST_WORK || self.depth > MOST_DEPTH {
                return Err(Refusal::TooLarge);
            }
            parts.push(match node {
                Node::One(set) => vec![Op::Step(set.clone())],
                Node::Look(assertion) => vec![Op::Look(*assertion)],
                Node::Mark(slot) => vec![Op::Mark(*slot)],
                Node::Run(set, count) => self.run(set, *count, &follow),
                Node::Alt(branches) => self.alternation(branches, &follow)?,
                Node::Loop(repeat) => self.repeat(repeat, &follow)?,
            });
            if index > 0 {
                follow = follow.before_node(node);
            }
        }
        self.depth -= 1;
        let mut ops = parts.into_iter().rev().flatten().collect();
        self.drop_proved_boundaries(&mut ops);
        Ok(ops)
    }
}
