//! Which of the groups' bounds a failure must undo.

use crate::direct::{self, Op};
use std::collections::BTreeSet;

/// The slots that some ops set, at any depth, once for each place that sets them.
pub fn all_slots(ops: &[Op]) -> Vec<usize> {
    let mut slots = Vec::new();
    for op in ops {
        slots.extend(op.slots());
        op.children().into_iter().for_each(|inside| slots.extend(all_slots(inside)));
    }
    slots
}

/// The slots that some ops can have set when they fail.
pub fn dirtied(ops: &[Op]) -> Vec<usize> {
    if !direct::is_local(ops) {
        return all_slots(ops);
    }
    let Some(last) = ops.iter().rposition(Op::can_fail) else { return Vec::new() };
    let own = match &ops[last] {
        // Its marks come after its tests.
        Op::Stretch(stretch) => dirtied(&stretch.beyond_ascii),
        Op::Switch(arms) | Op::CharacterSwitch(arms, _) => {
            arms.iter().flat_map(|arm| dirtied(&arm.ops)).collect()
        }
        // The earlier arms undo their own.
        Op::Choice { arms, .. } => dirtied(&arms[arms.len() - 1].ops),
        other => all_slots(std::slice::from_ref(other)),
    };
    [all_slots(&ops[..last]), own].concat()
}

/// Those of some slots that not every match of these ops sets anew.
pub fn conditional(mut slots: Vec<usize>, ops: &[Op]) -> Vec<usize> {
    let always = BTreeSet::from_iter(ops.iter().flat_map(Op::slots));
    slots.retain(|slot| !always.contains(slot));
    slots
}

/// The slots that one attempt can set more than once on its way.
pub struct Repeated(BTreeSet<usize>);

impl Repeated {
    pub fn new(ops: &[Op]) -> Repeated {
        fn in_loops(ops: &[Op], found: &mut BTreeSet<usize>) {
            for op in ops {
                if let Op::Loop { body, .. } | Op::Again { body, .. } = op {
                    found.extend(all_slots(body));
                } else {
                    op.children().into_iter().for_each(|inside| in_loops(inside, found));
                }
            }
        }
        let mut seen = BTreeSet::new();
        let mut found = all_slots(ops).into_iter().filter(|&slot| !seen.insert(slot)).collect();
        in_loops(ops, &mut found);
        Repeated(found)
    }

    pub fn has(&self, slot: usize) -> bool {
        self.0.contains(&slot)
    }

    /// Those of some slots whose values matter, each once. A group with no start is unset whatever
    /// its end is.
    pub fn worth_undoing(&self, slots: Vec<usize>) -> BTreeSet<usize> {
        slots.into_iter().filter(|&slot| slot % 2 == 0 || self.has(slot)).collect()
    }
}
