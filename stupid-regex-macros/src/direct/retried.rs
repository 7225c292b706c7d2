//! Lets a backtracking run remember which of its ends have failed, so that it tries each only once.
//!
//! In `.*,.*,.*;` each choice of the first comma starts the later runs anew, over the same text. But
//! the rest of the pattern fails at a position however it got there. With the memory, such patterns
//! stay linear in direct code and do not fall back.
//!
//! Condition: the run is unbounded and can be entered more than once in a search. In bytes, it is not
//! an optional run of wide characters, because a later entry could lie inside one.

use super::Op;
use super::leading_run::offers_every_end;
use crate::explain::Notes;

/// With `repeats`, the ops can be entered more than once.
pub fn mark(ops: &mut [Op], mut repeats: bool, utf8: bool, notes: &mut Notes) {
    for op in ops {
        match op {
            Op::GiveBack(run, _) | Op::Reluctant(run, _) => {
                run.remembers = repeats
                    && !run.leads
                    && offers_every_end(&run.set, run.count, utf8)
                    && run.count.max.is_none();
                if run.remembers {
                    notes.add("a backtracking run remembers the ends that have failed");
                }
            }
            Op::Switch(arms) | Op::Choice { arms, .. } => {
                arms.iter_mut().for_each(|arm| mark(&mut arm.ops, repeats, utf8, notes));
            }
            Op::Again { body, .. } => mark(body, true, utf8, notes),
            _ => {}
        }
        repeats |= !op.is_local();
    }
}
