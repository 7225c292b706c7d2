//! Shares the common starts of branches: `in|if|int` becomes `i(?:n(?:|t)|f)`.
//!
//! A list of words becomes a trie, in which the next byte picks the branch.
//!
//! Condition: the branches start with the same single character or class, and every branch that one
//! moves past starts with a character that it cannot. A shared run would change priorities.

use crate::explain::Notes;
use crate::tree::{Node, Set};

/// How many groups a branch may move past, which keeps the pass linear.
const MOST_PASSED: usize = 128;

/// How deep a trie may get, which bounds the recursion of later passes.
const MOST_DEPTH: usize = 24;

/// A branch, last node first, so that its head is cheap to take.
type Reversed = Vec<Node>;

pub fn apply(nodes: Vec<Node>, notes: &mut Notes) -> Vec<Node> {
    let mut out = Vec::with_capacity(nodes.len());
    for node in nodes {
        match node {
            Node::Alt(mut branches) => {
                branches.iter_mut().for_each(|branch| branch.reverse());
                out.extend(factor(branches, 0, notes));
            }
            other => out.push(other),
        }
    }
    out
}

fn factor(branches: Vec<Reversed>, depth: usize, notes: &mut Notes) -> Vec<Node> {
    let mut groups: Vec<Vec<Reversed>> = Vec::new();
    for branch in branches {
        match group_for(&branch, &groups).filter(|_| depth < MOST_DEPTH) {
            Some(index) => groups[index].push(branch),
            None => groups.push(vec![branch]),
        }
    }
    let mut branches: Vec<_> = groups.into_iter().map(|group| join(group, depth, notes)).collect();
    if branches.len() == 1 { branches.remove(0) } else { vec![Node::Alt(branches)] }
}

/// The earlier group that a branch may join.
fn group_for(branch: &Reversed, groups: &[Vec<Reversed>]) -> Option<usize> {
    let own = head(branch)?;
    for (index, group) in groups.iter().enumerate().rev().take(MOST_PASSED) {
        match head(&group[0])? {
            other if other == own => return Some(index),
            other if other.meets(own) => break,
            _ => {}
        }
    }
    None
}

fn join(mut group: Vec<Reversed>, depth: usize, notes: &mut Notes) -> Vec<Node> {
    if let [only] = &mut group[..] {
        only.reverse();
        return std::mem::take(only);
    }
    notes.add("branches share their common starts");
    let mut shared = Vec::new();
    while let Some(first) = head(&group[0]).cloned()
        && group.iter().all(|branch| head(branch) == Some(&first))
    {
        group.iter_mut().for_each(|branch| drop(branch.pop()));
        shared.push(Node::One(first));
    }
    shared.extend(factor(group, depth + 1, notes));
    shared
}

fn head(branch: &Reversed) -> Option<&Set> {
    match branch.last() {
        Some(Node::One(set)) => Some(set),
        _ => None,
    }
}
