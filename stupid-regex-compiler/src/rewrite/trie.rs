//! Shares the common starts of branches: `in|if|int` becomes `i(?:n(?:|t)|f)`.
//!
//! A list of words becomes a trie, in which the next byte picks the branch.
//!
//! Condition: the branches start with the same single character or class, and every branch that one
//! moves past starts with a few characters that it cannot. A shared run would change priorities.

use crate::list::ToList;
use crate::rule::{Rule, Rules};
use crate::tree::{CharClass, Node, measure};
use std::collections::HashMap;

/// How deep a trie may get, which bounds the recursion of later passes.
const MOST_DEPTH: usize = 24;

/// Branches that nest deeper than this get no trie, or the depths of nested tries would add up.
const MOST_DEPTH_BELOW: usize = 32;

/// A branch, last node first, so that its head is cheap to take.
type Reversed = Vec<Node>;

pub fn apply(nodes: Vec<Node>, rules: &mut Rules) -> Vec<Node> {
    let mut out = Vec::with_capacity(nodes.len());
    for node in nodes {
        let is_shallow = || measure::depth(std::slice::from_ref(&node)) <= MOST_DEPTH_BELOW;
        if matches!(node, Node::Alt(_)) && !is_shallow() {
            out.push(node);
        } else if let Node::Alt(mut branches) = node {
            branches.iter_mut().for_each(|branch| branch.reverse());
            out.extend(factor(branches, 0, rules));
        } else {
            out.push(node);
        }
    }
    out
}

fn factor(branches: Vec<Reversed>, depth: usize, rules: &mut Rules) -> Vec<Node> {
    let mut groups: Vec<Vec<Reversed>> = Vec::new();
    // The group that starts with each character, among those that a branch may still move past.
    let mut owners: HashMap<u32, usize> = HashMap::new();
    for branch in branches {
        let first = head(&branch).filter(|_| depth < MOST_DEPTH);
        let few = first.and_then(CharClass::few).unwrap_or_default();
        let owner = few.iter().find_map(|unit| owners.get(unit).copied());
        let mut joinable = owner.into_iter().chain(groups.len().checked_sub(1));
        if let Some(index) =
            joinable.find(|&index| first.is_some() && head(&groups[index][0]) == first)
        {
            groups[index].push(branch);
            continue;
        }
        if few.is_empty() || owner.is_some() {
            owners = HashMap::new();
        }
        owners.extend(few.into_iter().map(|unit| (unit, groups.len())));
        groups.push(vec![branch]);
    }
    let mut branches: Vec<_> = groups.into_iter().map(|group| join(group, depth, rules)).to_list();
    if branches.len() == 1 { branches.remove(0) } else { vec![Node::Alt(branches)] }
}

fn join(mut group: Vec<Reversed>, depth: usize, rules: &mut Rules) -> Vec<Node> {
    if let [only] = &mut group[..] {
        only.reverse();
        return std::mem::take(only);
    }
    rules.add(Rule::Trie);
    let mut shared = Vec::new();
    while let Some(first) = head(&group[0]).cloned()
        && group.iter().all(|branch| head(branch) == Some(&first))
    {
        group.iter_mut().for_each(|branch| drop(branch.pop()));
        shared.push(Node::One(first));
    }
    shared.extend(factor(group, depth + 1, rules));
    shared
}

fn head(branch: &Reversed) -> Option<&CharClass> {
    if let Some(Node::One(set)) = branch.last() { Some(set) } else { None }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_branch_moves_only_past_those_that_it_cannot_meet() {
        crate::fixtures::assert_rewrites(
            super::apply,
            &[
                ("in|ifs|ax|int", "i(?:n(?:|t)|fs)|ax"),
                ("ab|[ac]x|ac", "ab|[ac]x|ac"),
                ("ab||ac", "ab||ac"),
            ],
        );
    }
}
