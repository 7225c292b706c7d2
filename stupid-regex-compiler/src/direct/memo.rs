//! Memoization: a backtracking run remembers which of its ends have failed, so that it tries each only once.
//!
//! In `.*,.*,.*;` each choice of the first comma starts the later runs anew, over the same text. But
//! the rest of the pattern fails at a position however it got there. With the memo, such patterns
//! stay linear in direct code and do not fall back.
//!
//! Condition: the run is unbounded and can be entered more than once in a search. In bytes, it is not
//! an optional run of wide characters, because a later entry could lie inside one.
//! It is not in an atomic group or a look-around: after their success, the search may come back.

use super::leading_run::offers_every_end;
use super::op::{Atomicity, Op};
use crate::rule::{Rule, Rules};

/// Marks the runs that get a memo. With `repeats`, the ops can be entered more than once.
pub fn mark(ops: &mut [Op], repeats: bool, utf8: bool, rules: &mut Rules) {
    mark_in(ops, repeats, false, utf8, rules);
}

fn mark_in(ops: &mut [Op], mut repeats: bool, is_in_loop: bool, utf8: bool, rules: &mut Rules) {
    for op in ops {
        match op {
            Op::GiveBack(run, _) | Op::Lazy(run, _) => {
                run.has_memo = repeats
                    && !run.leads
                    && offers_every_end(&run.set, run.count, utf8)
                    && run.count.max.is_none();
                if run.has_memo {
                    rules.add(Rule::Memo);
                }
            }
            Op::Again { body, .. } => mark_in(body, true, true, utf8, rules),
            Op::Atomic { why: Atomicity::Proved, body } if !is_in_loop => {
                mark_in(body, repeats, false, utf8, rules)
            }
            // Its run notes its ends only once the segment has failed at all of them.
            Op::Atomic { why: Atomicity::Segment, body } => {
                mark_in(body, repeats, is_in_loop, utf8, rules)
            }
            Op::Switch(arms) | Op::CharacterSwitch(arms, _) | Op::Choice { arms, .. } => {
                arms.iter_mut()
                    .for_each(|arm| mark_in(&mut arm.ops, repeats, is_in_loop, utf8, rules));
            }
            _ => {}
        }
        repeats |= !op.is_local();
    }
}

#[cfg(test)]
mod tests {
    use crate::direct::{self, Op, lowered};

    #[test]
    fn a_run_has_a_memo_only_where_failure_is_all_that_brings_it_back() {
        let has_memo = |pattern| {
            direct::any(&lowered(pattern), &|op| matches!(op, Op::GiveBack(run, _) if run.has_memo))
        };
        assert!(has_memo("ab?.*b") && has_memo("a.*b|c"));
        assert!(
            !has_memo(".*b")
                && !has_memo("ab?(?>.*b)c")
                && !has_memo("a(?=(.*b))")
                && !has_memo("(?:a.*b)+")
        );
    }
}
