//! Starts the next attempt after a run that leads the pattern, and not one byte on.
//!
//! When `[a-z]+[0-9]` fails at the start of a word, it fails everywhere in that word: a later start
//! reaches only positions that the run has offered already. That holds for a bounded run too, if it
//! stopped short of its bound.
//!
//! Condition: only marks and assertions come before the run. In bytes, it is not an optional run of
//! wide characters, because a later start could lie inside one.

use super::op::Op;
use crate::rule::{Rule, Rules};
use crate::tree::{Count, Node, Set};

pub fn mark(ops: &mut [Op], utf8: bool, rules: &mut Rules) {
    let first = ops.iter_mut().find(|op| !op.is_note());
    if let Some(Op::Run(run) | Op::GiveBack(run, _) | Op::Reluctant(run, _)) = first
        && offers_every_end(&run.set, run.count, utf8)
    {
        run.leads = true;
        rules.add(Rule::LeadingRun);
    }
}

/// Whether some ops have been marked.
pub fn skips_lead(ops: &[Op]) -> bool {
    ops.iter().any(
        |op| matches!(op, Op::Run(run) | Op::GiveBack(run, _) | Op::Reluctant(run, _) if run.leads),
    )
}

/// The set of an unbounded run that the pattern starts with, for engines that do not see runs.
pub fn leading_set(nodes: &[Node], utf8: bool) -> Option<Set> {
    let (set, count) = nodes.first()?.as_run()?;
    (count.max.is_none() && offers_every_end(set, count, utf8)).then(|| set.clone())
}

/// Whether a run that starts inside this one can end only where this one can.
pub fn offers_every_end(set: &Set, count: Count, utf8: bool) -> bool {
    utf8 || count.min > 0 || !set.has_wide()
}
