//! Starts the next attempt after a run that leads the pattern, and not one byte on.
//!
//! When `[a-z]+[0-9]` fails at the start of a word, it fails everywhere in that word: a later start
//! reaches only positions that the run has offered already. The same holds if a run is too short.
//!
//! Condition: only marks and assertions come before the run. In bytes, it is not an optional run of
//! wide characters, because a later start could lie inside one.

use super::{Op, Run};
use crate::tree::{Count, Node, Set};

pub fn mark(ops: &mut [Op], utf8: bool) {
    let first = ops.iter_mut().find(|op| !matches!(op, Op::Mark(_) | Op::Look(_)));
    if let Some(Op::Run(run) | Op::GiveBack(run, _) | Op::Reluctant(run, _)) = first {
        let Run { set, count, .. } = run;
        run.leads = offers_every_end(set, *count, utf8);
    }
}

/// The set of an unbounded run that the pattern starts with, for engines that do not see runs.
pub fn leading_set(nodes: &[Node], utf8: bool) -> Option<Set> {
    match nodes.iter().find(|node| !matches!(node, Node::Mark(_)))? {
        Node::Run(set, count) if count.max.is_none() && offers_every_end(set, *count, utf8) => {
            Some(set.clone())
        }
        _ => None,
    }
}

/// Whether a run that starts inside this one can end only where this one can.
pub fn offers_every_end(set: &Set, count: Count, utf8: bool) -> bool {
    utf8 || count.min > 0 || !set.has_wide()
}
