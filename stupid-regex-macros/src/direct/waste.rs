//! Proves that direct code is linear by itself, so that it needs neither fuel nor a fallback.
//!
//! Condition: it is local, and whatever can fail after reading without bound does so only once:
//! outside any loop, and in a search whose attempts hardly overlap.

use super::{Op, any, is_local};
use crate::tree::measure::{self, End};
use crate::tree::{self, Node};

/// Whether no more attempts than the pattern is long can read any one byte, in any engine.
///
/// That is so if there is one attempt, or if no unbounded repeat can take a byte that matches start
/// with. `#[a-z]+[0-9]` qualifies, and `a[a-z]+[0-9]` does not.
pub fn attempts_stay_apart(nodes: &[Node]) -> bool {
    let first = measure::outer_bytes(nodes, End::Front);
    let passes_a_start = &mut |node: &Node| {
        let count = match node {
            Node::Run(_, count) | Node::Loop(tree::Loop { count, .. }) => count,
            _ => return false,
        };
        count.max.is_none()
            && first.is_none_or(|first| first.meets(measure::alphabet(std::slice::from_ref(node))))
    };
    measure::is_anchored(nodes, End::Front) || !tree::any(nodes, passes_a_start)
}

pub fn needs_fuel(ops: &[Op], stay_apart: bool) -> bool {
    let wastes_each_round = |op: &Op| matches!(op, Op::Loop { body, count, .. } if count.max.is_none() && any(body, &undoes_waste));
    // The next attempt starts after a leading run, so reading that is no waste.
    let lead = ops.iter().position(|op| matches!(op, Op::Run(run) if run.leads));
    !is_local(ops)
        || any(ops, &wastes_each_round)
        || !stay_apart && wastes(&ops[lead.map_or(0, |at| at + 1)..])
}

/// Whether an op can read without bound and then go back by itself.
fn undoes_waste(op: &Op) -> bool {
    match op {
        Op::Choice { arms, .. } => arms.iter().rev().skip(1).any(|arm| wastes(&arm.ops)),
        Op::Loop { body, entry: None, .. } => wastes(body),
        _ => false,
    }
}

/// Whether some ops can fail after reading without bound.
pub fn wastes(ops: &[Op]) -> bool {
    let Some((last, before)) = up_to_last_failure(ops).split_last() else { return false };
    any(before, &is_unbounded)
        || match last {
            Op::Run(_) => false,
            Op::Switch(arms) | Op::Choice { arms, .. } => arms.iter().any(|arm| wastes(&arm.ops)),
            Op::Loop { body, count, entry: None } => {
                wastes(body) || count.min > 1 && any(body, &is_unbounded)
            }
            other => any(std::slice::from_ref(other), &is_unbounded),
        }
}

fn is_unbounded(op: &Op) -> bool {
    match op {
        Op::Run(run) | Op::GiveBack(run, _) | Op::Reluctant(run, _) => run.count.max.is_none(),
        Op::Loop { count, .. } => count.max.is_none(),
        Op::Again { .. } => true,
        _ => false,
    }
}

/// The ops up to and with the last that can fail.
pub fn up_to_last_failure(ops: &[Op]) -> &[Op] {
    &ops[..ops.iter().rposition(op_can_fail).map_or(0, |last| last + 1)]
}

pub fn can_fail(ops: &[Op]) -> bool {
    ops.iter().any(op_can_fail)
}

fn op_can_fail(op: &Op) -> bool {
    match op {
        Op::Mark(_) => false,
        Op::Run(run) => run.count.min > 0,
        Op::Switch(arms) => arms.iter().any(|arm| can_fail(&arm.ops)),
        Op::Choice { arms, settled: true } => arms.iter().all(|arm| can_fail(&arm.ops)),
        Op::Loop { count, entry: None, .. } => count.min > 0,
        _ => true,
    }
}
