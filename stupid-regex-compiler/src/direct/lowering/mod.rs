//! Turns nodes into ops, from right to left, so that each rule knows what can follow its node.
//!
//! It is one recursive pass, with a file for each kind of node that has rules.

mod alternation;
mod arounds;
mod loops;
mod runs;

use super::op::{Atomicity, Op, is_local};
use crate::list::ToList;
use crate::rule::{Rule, Rules};
use crate::tree::follow::Follow;
use crate::tree::{Node, choices};

/// How deep constructs may nest, with counted repeats written out. It bounds every pass's recursion.
const MOST_DEPTH: usize = 100;

#[derive(Clone, Copy)]
pub struct LoweringBudget {
    /// How many nodes may be lowered, retries included. The rest of a literal is free.
    pub work: usize,
    /// The work for the DFA of a look-around.
    pub dfa_work: usize,
}

/// Why a pattern gets no direct code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refusal {
    /// The budget has no work for it.
    InTables,
    EmptyLoop,
    TooLarge,
    /// A look-behind of varying length has no DFA.
    Behind,
}

type Lowered = Result<Vec<Op>, Refusal>;

struct Lowering<'r> {
    utf8: bool,
    /// What follows the whole pattern.
    accept: Follow,
    budget: LoweringBudget,
    depth: usize,
    rules: &'r mut Rules,
}

pub fn lower(nodes: &[Node], utf8: bool, budget: LoweringBudget, rules: &mut Rules) -> Lowered {
    if budget.work == 0 {
        return Err(Refusal::InTables);
    }
    Lowering { utf8, accept: Follow::accept(utf8), budget, depth: 0, rules }.whole(nodes)
}

impl Lowering<'_> {
    /// Ops for a sequence whose first match is all that is wanted.
    fn whole(&mut self, nodes: &[Node]) -> Lowered {
        self.sequence(nodes, &self.accept.clone())
    }

    fn spend(&mut self, work: usize) -> Result<(), Refusal> {
        self.budget.work = self.budget.work.saturating_sub(work);
        if self.budget.work == 0 || self.depth > MOST_DEPTH {
            Err(Refusal::TooLarge)
        } else {
            Ok(())
        }
    }

    fn sequence(&mut self, nodes: &[Node], follow: &Follow) -> Lowered {
        self.depth += 1;
        let ops = self.nodes(nodes, follow.clone());
        self.depth -= 1;
        ops
    }

    fn nodes(&mut self, nodes: &[Node], mut follow: Follow) -> Lowered {
        let mut parts: Vec<Vec<Op>> = Vec::new();
        for (index, node) in nodes.iter().enumerate().rev() {
            let is_literal = |node: &Node| matches!(node, Node::One(set) if set.only().is_some());
            self.spend((index == 0 || !is_literal(node) || !is_literal(&nodes[index - 1])).into())?;
            parts.push(match node {
                Node::One(set) => vec![Op::Step(set.clone())],
                Node::Look(assertion) => vec![Op::Look(*assertion)],
                Node::Save(slot) => vec![Op::Save(*slot)],
                Node::Tag(tag) => vec![Op::Tag(*tag)],
                Node::Run(set, count) => self.run(set, *count, &follow),

                Node::Alt(branches) => self.alternation(branches, &follow)?,
                Node::Loop(repeat) => self.repeat(repeat, &follow)?,
                Node::Peek(peek) => self.peek(peek)?,
                Node::Around(around) => self.around(around)?,
                Node::Atomic(body) => self.atomic_group(body)?,
            });
            if let Some([Op::Lazy(..)]) = parts.last().map(Vec::as_slice)
                && let Some(len) = choices::segment_len(&nodes[index..], self.utf8)
            {
                self.rules.add(Rule::Segment);
                let body = parts.drain(parts.len() - len..).rev().flatten().to_list();
                parts.push(vec![Op::Atomic { body, why: Atomicity::Segment }]);
            }
            if index > 0 {
                follow = follow.before_node(node);
            }
        }
        let mut ops = parts.into_iter().rev().flatten().to_list();
        self.drop_proved_boundaries(&mut ops);
        self.pass_failed_runs(&mut ops);
        Ok(ops)
    }

    fn atomic_group(&mut self, body: &[Node]) -> Lowered {
        /// What follows the group can fail, though its body was lowered as if it could not.
        fn doubt(ops: &mut [Op]) {
            for op in ops {
                if let Op::Atomic { why, .. } = op {
                    *why = Atomicity::Written;
                }
                op.children_mut().into_iter().for_each(|inside| doubt(inside));
            }
        }
        let mut ops = atomic(self.whole(body)?, Atomicity::Written);
        doubt(&mut ops);
        Ok(ops)
    }

    /// Ops for a branch or a round. If nothing after it can fail, its choices are never needed.
    fn part(&mut self, nodes: &[Node], follow: &Follow) -> Lowered {
        let ops = self.sequence(nodes, follow)?;
        Ok(if follow.certain { atomic(ops, Atomicity::Proved) } else { ops })
    }
}

/// Local ops that match as the first way of these does.
fn atomic(body: Vec<Op>, why: Atomicity) -> Vec<Op> {
    if is_local(&body) { body } else { vec![Op::Atomic { body, why }] }
}
