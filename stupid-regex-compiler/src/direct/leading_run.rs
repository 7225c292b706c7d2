//! Starts the next attempt after a run that leads the pattern, and not one byte on.
//!
//! When `[a-z]+[0-9]` fails at the start of a word, it fails everywhere in that word: a later start
//! reaches only positions that the run has offered already. That holds for a bounded run too, if it
//! stopped short of its bound. And it holds behind a prefix: when `<[^>]*>` fails, so does every
//! start whose `<` ends within the same run.
//!
//! Condition: all before the run is local and has one width in bytes, which is 0 if the run is
//! bounded. In bytes, it is not an optional run of wide characters, because a later start could lie
//! inside one.

use super::op::{Op, Run, any, is_local};
use crate::rule::{Rule, Rules};
use crate::tree::{CharClass, Count, Node};

pub fn mark(ops: &mut [Op], utf8: bool, rules: &mut Rules) {
    let mut first = ops.iter().take_while(|op| width(op).is_some()).count();
    if ops.get_mut(first).and_then(run_of).is_none_or(|run| run.count.max.is_some()) {
        first = ops.iter().take_while(|op| op.is_note()).count();
    }
    let mut set = None;
    // Nothing comes between a segment and the next run, so all runs of one set end together.
    for op in &mut ops[first..] {
        let is_segment = op.is_segment();
        let Some(run) = run_of(op) else { break };
        if *set.get_or_insert(run.set.clone()) != run.set
            || !offers_every_end(&run.set, run.count, utf8)
        {
            break;
        }
        run.leads = true;
        rules.add(Rule::LeadingRun);
        if !is_segment {
            break;
        }
    }
}

fn run_of(op: &mut Op) -> Option<&mut Run> {
    let op = if op.is_segment() { &mut op.children_mut().remove(0)[0] } else { op };
    let (Op::Run(run) | Op::GiveBack(run, _) | Op::Lazy(run, _)) = op else { return None };
    Some(run)
}

/// The bytes that a local op always takes. A run that leads has no such number.
fn width(op: &Op) -> Option<usize> {
    let of_set =
        |set: &CharClass| if let [only] = set.spellings() { Some(only.len()) } else { None };
    let of_all =
        |ops: &[Op]| ops.iter().map(width).sum::<Option<usize>>().filter(|_| is_local(ops));
    match op {
        Op::Look(_) | Op::Save(_) | Op::Tag(_) | Op::Around { .. } | Op::Dfa(..) => Some(0),
        Op::Step(set) => of_set(set),
        Op::Run(run) => {
            Some(of_set(&run.set)? * run.count.min).filter(|_| run.count.is_exact() && !run.leads)
        }
        Op::Stretch(stretch) => stretch.beyond_ascii.is_empty().then_some(stretch.columns.len()),
        Op::Switch(arms) | Op::CharacterSwitch(arms, _) | Op::Choice { arms, is_atomic: true } => {
            let first = of_all(&arms[0].ops)?;
            arms[1..].iter().all(|arm| of_all(&arm.ops) == Some(first)).then_some(first)
        }
        Op::Back(..) | Op::GiveBack(..) | Op::Lazy(..) | Op::Choice { .. } | Op::Loop { .. } => {
            None
        }
        Op::Again { .. } | Op::Atomic { .. } => None,
    }
}

fn leads(op: &Op) -> Option<&Run> {
    op.run().filter(|run| run.leads)
}

/// How many bytes come before the run that leads, if one does.
pub fn prefix_width(ops: &[Op]) -> usize {
    if any(ops, &|op| leads(op).is_some()) { ops.iter().map_while(width).sum() } else { 0 }
}

/// Whether a failed attempt always skips an unbounded run.
pub fn skips_lead(ops: &[Op]) -> bool {
    ops.iter().filter_map(leads).any(|run| run.count.max.is_none())
}

/// The set of an unbounded run that the pattern starts with, for engines that do not see runs.
pub fn leading_class(nodes: &[Node], utf8: bool) -> Option<CharClass> {
    let (set, count) = nodes.iter().find(|node| !matches!(node, Node::Save(_)))?.as_run()?;
    (count.max.is_none() && offers_every_end(set, count, utf8)).then(|| set.clone())
}

/// The same where one byte of that set comes before the run, as in `[a-z_]\w*`. An attempt that has failed at some
/// other byte says nothing about the run, so this holds only for a search that makes no such attempt.
pub fn class_after_head(nodes: &[Node], utf8: bool) -> Option<CharClass> {
    let head = nodes.iter().position(|node| !matches!(node, Node::Save(_)))?;
    let Node::One(first) = &nodes[head] else { return None };
    leading_class(&nodes[head + 1..], utf8).filter(|set| !first.has_wide() && first.is_within(set))
}

/// Whether a run that starts inside this one can end only where this one can.
pub fn offers_every_end(set: &CharClass, count: Count, utf8: bool) -> bool {
    utf8 || count.min > 0 || !set.has_wide()
}
