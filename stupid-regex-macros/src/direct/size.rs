//! Keeps direct code to what the Rust compiler handles in a few seconds.
//!
//! Its time grows faster than the code: with the square of a function's loops, and exponentially
//! with their nesting. A pattern past these limits runs from tables.

use super::{Op, count};

/// How many nodes may be lowered, retries included. The rest of a literal is free.
pub const MOST_WORK: usize = 1200;

/// How deep constructs may nest, and how many labels the backtracking loop may have. Both become
/// nested blocks, which the compiler handles by recursion.
pub const MOST_DEPTH: usize = 40;
const MOST_LABELS: usize = 64;

const MOST_NESTED_LOOPS: usize = 4;
const MOST_WEIGHT: usize = 160;

pub fn is_bearable(ops: &[Op]) -> bool {
    count(ops, &Op::labels) <= MOST_LABELS
        && count(ops, &weight) <= MOST_WEIGHT
        && nested_loops(ops) <= MOST_NESTED_LOOPS
}

/// About how many loops an op becomes.
fn weight(op: &Op) -> usize {
    match op {
        Op::Run(_) => 1,
        Op::Loop { .. } | Op::Again { .. } => 3,
        Op::Reluctant(..) => 4,
        Op::GiveBack(..) => 6,
        Op::Stretch(stretch) => count(&stretch.beyond_ascii, &weight),
        _ => 0,
    }
}

fn nested_loops(ops: &[Op]) -> usize {
    let inside = |op: &Op| op.children().into_iter().map(nested_loops).max().unwrap_or(0);
    ops.iter().map(|op| usize::from(matches!(op, Op::Loop { .. })) + inside(op)).max().unwrap_or(0)
}
