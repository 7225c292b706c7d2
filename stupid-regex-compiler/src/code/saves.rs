//! Which of the groups' bounds a failure must undo.

use crate::direct::{self, Op};
use crate::list::{ToList, distinct, list};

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
    let of_last = match &ops[last] {
        // Its saves come after its tests.
        Op::Stretch(stretch) => dirtied(&stretch.beyond_ascii),
        Op::Switch(arms) | Op::CharacterSwitch(arms, _) => {
            arms.iter().flat_map(|arm| dirtied(&arm.ops)).to_list()
        }
        // The earlier arms undo their own.
        Op::Choice { arms, .. } => dirtied(&arms[arms.len() - 1].ops),
        other => all_slots(std::slice::from_ref(other)),
    };
    [all_slots(&ops[..last]), of_last].concat()
}

/// Keeps those slots that some match of these ops does not set anew.
pub fn conditional(mut slots: Vec<usize>, ops: &[Op]) -> Vec<usize> {
    let always = distinct(list(ops.iter().flat_map(Op::slots)));
    slots.retain(|slot| always.binary_search(slot).is_err());
    slots
}

/// The slots that one attempt can set more than once on its way, sorted.
pub struct Repeated(Vec<usize>);

impl Repeated {
    pub fn new(ops: &[Op]) -> Repeated {
        fn in_loops(ops: &[Op], found: &mut Vec<usize>) {
            for op in ops {
                if let Op::Loop { body, .. } | Op::Again { body, .. } = op {
                    found.extend(all_slots(body));
                } else {
                    op.children().into_iter().for_each(|inside| in_loops(inside, found));
                }
            }
        }
        let mut all = all_slots(ops);
        all.sort_unstable();
        let mut found = list(all.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]));
        in_loops(ops, &mut found);
        Repeated(distinct(found))
    }

    pub fn has(&self, slot: usize) -> bool {
        self.0.binary_search(&slot).is_ok()
    }

    /// Those of some slots whose values matter, each once. A group with no start is unset whatever
    /// its end is.
    pub fn worth_undoing(&self, slots: Vec<usize>) -> Vec<usize> {
        distinct(list(slots.into_iter().filter(|&slot| slot % 2 == 0 || self.has(slot))))
    }
}
