//! Keeps the direct code that is written as Rust to what its compiler handles in a few seconds.
//!
//! Its time grows faster than the code: with the square of a function's loops, and exponentially
//! with their nesting. Larger code is left to the backtracker.

use super::op::{Op, count, is_local};

const MOST_OPS: usize = 600;

/// Both become nested blocks, which the Rust compiler handles by recursion.
const MOST_DEPTH: usize = 40;
const MOST_LABELS: usize = 64;

pub const MOST_NESTED_LOOPS: usize = 4;
const MOST_LOOPS: usize = 160;

pub fn is_bearable(ops: &[Op]) -> bool {
    count(ops, &size) <= MOST_OPS
        && count(ops, &labels) <= MOST_LABELS
        && count(ops, &loops) <= MOST_LOOPS
        && nesting(ops, &|_| true) <= MOST_DEPTH
        && nesting(ops, &|op| matches!(op, Op::Loop { .. } | Op::Atomic { .. }))
            <= MOST_NESTED_LOOPS
}

/// A long stretch takes as long to compile as an op for each word of it.
fn size(op: &Op) -> usize {
    if let Op::Stretch(stretch) = op {
        1 + stretch.columns.len() / 8 + stretch.saves.len() / 2
    } else {
        1
    }
}

/// About how many labels an op needs in the backtracking loop.
fn labels(op: &Op) -> usize {
    if op.is_local() {
        0
    } else {
        1 + op.children().into_iter().filter(|ops| !is_local(ops)).count()
    }
}

/// About how many loops an op becomes.
fn loops(op: &Op) -> usize {
    match op {
        Op::Run(_) | Op::Back(..) => 1,
        Op::Loop { .. } | Op::Again { .. } => 3,
        Op::Lazy(..) => 4,
        Op::GiveBack(..) => 6,
        Op::Stretch(stretch) => count(&stretch.beyond_ascii, &loops),
        Op::Choice { arms, is_atomic: false } => arms.len() / 2,
        _ => 0,
    }
}

fn nesting(ops: &[Op], counts: &dyn Fn(&Op) -> bool) -> usize {
    let inside =
        |op: &Op| op.children().into_iter().map(|ops| nesting(ops, counts)).max().unwrap_or(0);
    ops.iter().map(|op| usize::from(counts(op)) + inside(op)).max().unwrap_or(0)
}
