//! Looks for a rare part of an anchored pattern before making its one attempt.
//!
//! `^(.*);(.*);Lu;` fails slowly, since it tries every `;` first. A scan for `;Lu;` fails at once.
//! Where the part is there, the scan is a small price beside the backtracking.
//!
//! Condition: the pattern is anchored at the start, two or more of its runs can backtrack, and few
//! positions pass the filter.

use super::{Filter, best_filter};
use crate::direct::{self, Op};
use crate::tree::Node;

const HIGHEST_RATE: f32 = 0.002;

/// Cycles that a false candidate costs here: the whole failing attempt.
const COST_OF_ATTEMPT: f32 = 2000.0;

pub fn filter(nodes: &[Node], ops: &[Op], utf8: bool) -> Option<Filter> {
    if direct::count(ops, &|op| usize::from(matches!(op, Op::GiveBack(..) | Op::Reluctant(..)))) < 2
    {
        return None;
    }
    // A place at a fixed distance from the start is one that the attempt tests early anyway.
    let (window, filter) = best_filter(nodes, utf8, |_| COST_OF_ATTEMPT)?;
    (!window.is_fixed() && (window.least > 0 || !filter.looks_behind) && filter.rate < HIGHEST_RATE)
        .then_some(filter)
}
