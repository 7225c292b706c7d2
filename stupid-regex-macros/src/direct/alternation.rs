//! Picks an alternation's branch by the next byte, and proves that a branch that matched is final.
//!
//! Branches whose first bytes differ cannot both match, so they can be sorted into the arms of a
//! switch. Those that share a byte stay together and in order.
//!
//! Condition for *settled*, where a later branch is never tried once an earlier one has matched:
//! the rest cannot fail; or all branches have one width, so that the rest would fail again; or each
//! starts with a character that no later one can.

use super::ahead::{Ahead, excludes};
use super::{Arm, Guard, Lowered, Lowering, Op, waste};
use crate::tree::{Node, measure};

/// The proof by first characters compares each branch with all later ones.
const MOST_COMPARED: usize = 32;

struct Branch<'n> {
    nodes: &'n [Node],
    ahead: Ahead,
    guard: Guard,
}

impl Lowering<'_> {
    pub(super) fn alternation(&mut self, branches: &[Vec<Node>], follow: &Ahead) -> Lowered {
        if self.work + branches.len() > super::MOST_WORK {
            return Err(super::Refusal::TooLarge);
        }
        let branch = |nodes| {
            let ahead = follow.before(nodes);
            Branch { nodes, guard: ahead.guard(), ahead }
        };
        let branches: Vec<Branch> = branches.iter().map(|nodes| branch(nodes)).collect();
        Ok(self.arm(&Vec::from_iter(&branches), follow)?.ops)
    }

    /// Code for some of the branches.
    fn arm(&mut self, branches: &[&Branch], follow: &Ahead) -> Result<Arm, super::Refusal> {
        let guard = branches.iter().fold(Guard::default(), |all, branch| all.or(branch.guard));
        if let [only] = branches {
            self.work += 1;
            return Ok(Arm { guard, ops: self.sequence(only.nodes, follow)? });
        }
        let mut arms = |lists: Vec<Vec<&Branch>>| -> Result<Vec<Arm>, _> {
            lists.iter().map(|list| self.arm(list, follow)).collect()
        };
        let mut families = Families::default();
        branches.iter().for_each(|branch| families.add(branch.guard));
        let op = if families.0.len() > 1 {
            families.0.sort_by_key(|family| (family.at_end, family.bytes.len()));
            let mut lists = vec![Vec::new(); families.0.len()];
            for &branch in branches {
                // A branch that meets no family, not even its own, cannot match.
                if let Some(index) = families.0.iter().position(|family| family.meets(branch.guard))
                {
                    lists[index].push(branch);
                }
            }
            let arms = arms(lists)?;
            self.notes.add("the next byte picks an alternation's branch");
            Op::Switch(arms)
        } else {
            let mut arms = arms(tiers(branches))?;
            let settled = follow.certain || self.is_settled(branches);
            if settled {
                self.notes.add("an alternation's first matching branch is final");
                // An arm after one that cannot fail is never tried.
                arms.truncate(1 + arms.iter().take_while(|arm| waste::can_fail(&arm.ops)).count());
            }
            Op::Choice { arms, settled }
        };
        Ok(Arm { guard, ops: vec![op] })
    }

    fn is_settled(&self, branches: &[&Branch]) -> bool {
        let width = measure::width(branches[0].nodes).fixed();
        let excludes_later = |index: usize| {
            let later =
                branches[index + 1..].iter().fold(Ahead::default(), |all, b| all.or(&b.ahead));
            excludes(branches[index].nodes, &self.accept, &later)
        };
        width.is_some()
            && branches.iter().all(|branch| measure::width(branch.nodes).fixed() == width)
            || branches.len() <= MOST_COMPARED && (0..branches.len() - 1).all(excludes_later)
    }
}

/// Guards that do not meet, each the union of some branches'.
#[derive(Default)]
struct Families(Vec<Guard>);

impl Families {
    fn add(&mut self, guard: Guard) {
        let joined = self.0.extract_if(.., |family| family.meets(guard)).fold(guard, Guard::or);
        self.0.extend(joined.meets(joined).then_some(joined));
    }
}

/// Cuts branches of one family into consecutive lists: each the longest that a switch can sort, or
/// else one branch. A catch-all at the end of a lexer then leaves the rest a switch.
fn tiers<'b, 'n>(mut branches: &[&'b Branch<'n>]) -> Vec<Vec<&'b Branch<'n>>> {
    let mut tiers = Vec::new();
    while !branches.is_empty() {
        let (mut families, mut len) = (Families::default(), 1);
        for (index, branch) in branches.iter().enumerate() {
            families.add(branch.guard);
            if families.0.len() > 1 {
                len = index + 1;
            }
        }
        let (tier, rest) = branches.split_at(len);
        tiers.push(tier.to_vec());
        branches = rest;
    }
    tiers
}
