//! For `is_match`, cuts the repeats at both ends down to their minimum: `[a-z]+ing\w*` matches
//! somewhere exactly if `[a-z]ing` does.
//!
//! Condition: only whether there is a match is asked, and no assertion stands outside the repeat.

use crate::tree::measure::End;
use crate::tree::{Count, Node};

pub fn apply(mut nodes: Vec<Node>) -> Vec<Node> {
    trim(&mut nodes, End::Front);
    trim(&mut nodes, End::Back);
    nodes
}

fn trim(nodes: &mut Vec<Node>, end: End) {
    while let Some(last) = nodes.len().checked_sub(1) {
        let index = if end == End::Front { 0 } else { last };
        let count = match &mut nodes[index] {
            Node::Run(_, count) => count,
            Node::Loop(repeat) => &mut repeat.count,
            Node::Alt(branches) => return branches.iter_mut().for_each(|branch| trim(branch, end)),
            Node::One(_) | Node::Look(_) | Node::Mark(_) => return,
        };
        if count.min > 0 {
            *count = Count::exactly(count.min);
            return;
        }
        nodes.remove(index);
    }
}
