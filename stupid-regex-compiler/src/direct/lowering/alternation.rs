//! Picks an alternation's branch by the next byte, and proves that a branch that matched is final.
//!
//! Branches whose first bytes differ cannot both match, so they can be sorted into the arms of a
//! switch. Those that share a byte stay together and in order. Letters of one script share their
//! lead bytes, so there the switch is on the character.

use super::{Lowered, Lowering, Refusal};
use crate::direct::op::{Arm, Guard, Op, can_fail};
use crate::list::{ToList, list, sort_by};
use crate::rule::Rule;
use crate::tree::follow::Follow;
use crate::tree::{CharClass, Node, choices};

/// How many branches that bring no new family are looked at before a tier ends.
const MOST_PASSED: usize = 32;

/// Fewer branches than this are tried in turn as fast as a character is decoded.
const FEWEST_BY_CHARACTER: usize = 4;

struct Branch<'n> {
    nodes: &'n [Node],
    first: Follow,
    guard: Guard,
}

impl Lowering<'_> {
    pub(super) fn alternation(&mut self, branches: &[Vec<Node>], follow: &Follow) -> Lowered {
        self.spend(branches.len())?;
        let branch = |nodes| {
            let first = follow.before(nodes);
            Branch { nodes, guard: first.guard(), first }
        };
        let branches: Vec<Branch> = branches.iter().map(|nodes| branch(nodes)).to_list();
        Ok(self.arm(&list(&branches), follow)?.ops)
    }

    /// Code for some of the branches.
    fn arm(&mut self, branches: &[&Branch], follow: &Follow) -> Result<Arm, Refusal> {
        let guard = branches.iter().fold(Guard::default(), |all, branch| all.or(branch.guard));
        if let [only] = branches {
            return Ok(Arm { guard, ops: self.part(only.nodes, follow)? });
        }
        let mut families = Families::default();
        branches.iter().for_each(|branch| families.add(branch.guard));
        let heads = distinct_heads(branches);
        let op = if families.0.len() > 1 {
            sort_by(&mut families.0, |family| u32::from(family.at_end) << 16 | family.bytes.len());
            let mut lists = vec![Vec::new(); families.0.len()];
            for &branch in branches {
                // A branch that meets no family, not even its own, cannot match.
                if let Some(index) = families.0.iter().position(|family| family.meets(branch.guard))
                {
                    lists[index].push(branch);
                }
            }
            self.rules.add(Rule::Switch);
            Op::Switch(self.arms(lists.iter().map(Vec::as_slice), follow)?)
        } else if heads.len() == branches.len() && heads.len() >= FEWEST_BY_CHARACTER {
            self.rules.add(Rule::CharacterSwitch);
            Op::CharacterSwitch(self.arms(branches.chunks(1), follow)?, heads)
        } else {
            let mut arms = self.arms(tiers(branches).into_iter(), follow)?;
            let firsts = list(branches.iter().map(|branch| (branch.nodes, &branch.first)));
            let is_atomic = follow.certain || choices::first_match_is_final(&firsts, &self.accept);
            if is_atomic {
                self.rules.add(Rule::AtomicChoice);
                // An arm after one that cannot fail is never tried.
                arms.truncate(1 + arms.iter().take_while(|arm| can_fail(&arm.ops)).count());
            }
            Op::Choice { arms, is_atomic }
        };
        Ok(Arm { guard, ops: vec![op] })
    }

    fn arms<'b>(
        &mut self,
        lists: impl Iterator<Item = &'b [&'b Branch<'b>]>,
        follow: &Follow,
    ) -> Result<Vec<Arm>, Refusal> {
        self.depth += 1;
        let arms = self.spend(1).and_then(|()| lists.map(|list| self.arm(list, follow)).collect());
        self.depth -= 1;
        arms
    }
}

/// The first classes of as many branches as a switch on the character tells apart, and one on the byte might not.
fn distinct_heads(branches: &[&Branch]) -> Vec<CharClass> {
    list(
        choices::distinct_heads(branches.iter().map(|branch| branch.nodes))
            .into_iter()
            .take_while(CharClass::has_wide),
    )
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
fn tiers<'b, 'n>(mut branches: &'b [&'b Branch<'n>]) -> Vec<&'b [&'b Branch<'n>]> {
    let mut tiers = Vec::new();
    while !branches.is_empty() {
        let by_character =
            Some(distinct_heads(branches).len()).filter(|&len| len >= FEWEST_BY_CHARACTER);
        let (mut families, mut len) = (Families::default(), by_character.unwrap_or(1));
        for (index, branch) in branches.iter().enumerate() {
            families.add(branch.guard);
            if families.0.len() > 1 {
                len = len.max(index + 1);
            } else if index > len + MOST_PASSED {
                break;
            }
        }
        let (tier, rest) = branches.split_at(len);
        tiers.push(tier);
        branches = rest;
    }
    tiers
}

#[cfg(test)]
mod tests {
    use crate::direct::{Op, lowered};

    #[test]
    fn branches_are_told_apart_by_as_little_as_will_do() {
        assert!(matches!(lowered("(?:ab|cd)e")[0], Op::Switch(_)));
        assert!(matches!(lowered("(?:да|нет|может|или)!")[0], Op::CharacterSwitch(..)));
        assert!(matches!(lowered("(?:[ab]c|[bc]d)e")[0], Op::Choice { is_atomic: true, .. }));
        assert!(matches!(lowered("(?:[ab]c|[bc])c")[0], Op::Choice { is_atomic: false, .. }));
    }
}
