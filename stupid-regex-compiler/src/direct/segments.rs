//! Makes a lazy run and the text after it atomic, as a *segment*: in `a.*?b.*c`, only the first `b` counts.
//!
//! If the rest matches after a later `b`, it matches after the first, since the next run can take all
//! that lies between them.
//!
//! Condition: both runs are unbounded, and only single characters, saves and assertions stand between
//! them. The second run's set has those characters and the first's members. In bytes, it has no wide ones.

use super::op::{Atomicity, Op};
use crate::list::ToList;
use crate::rule::{Rule, Rules};

pub fn settle(ops: Vec<Op>, utf8: bool, rules: &mut Rules) -> Vec<Op> {
    let (mut out, mut rest) = (Vec::with_capacity(ops.len()), ops.into_iter());
    while rest.len() > 0 {
        if let Some(len) = segment_len(rest.as_slice(), utf8) {
            rules.add(Rule::Segment);
            out.push(Op::Atomic {
                body: rest.by_ref().take(len).to_list(),
                why: Atomicity::Segment,
            });
        } else {
            out.extend(rest.next());
        }
    }
    for op in out.iter_mut().filter(|op| !op.is_segment()) {
        for inside in op.children_mut() {
            *inside = settle(std::mem::take(inside), utf8, rules);
        }
    }
    out
}

/// How many ops there are before the second run, if some start with a segment.
fn segment_len(ops: &[Op], utf8: bool) -> Option<usize> {
    let [Op::Lazy(first, _), rest @ ..] = ops else { return None };
    let is_between = |op: &&Op| matches!(op, Op::Step(_) | Op::Save(_) | Op::Look(_));
    let (between, rest) = rest.split_at(rest.iter().take_while(is_between).count());
    let (Op::Run(second) | Op::GiveBack(second, _) | Op::Lazy(second, _)) = rest.first()? else {
        return None;
    };
    let is_taken = |op: &Op| !matches!(op, Op::Step(set) if !set.is_within(&second.set));
    let are_unbounded = first.count.max.is_none() && second.count.max.is_none();
    let covers = first.set.is_within(&second.set) && between.iter().all(is_taken);
    (are_unbounded && covers && (utf8 || !second.set.has_wide())).then_some(1 + between.len())
}
