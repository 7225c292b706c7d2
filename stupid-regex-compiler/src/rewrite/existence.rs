//! Simplifies a pattern of which only a match's existence is asked: for `is_match`, and in a
//! look-around without groups.
//!
//! The repeats at a free end are cut to their minimum: `[a-z]+ing\w*` matches somewhere exactly if
//! `[a-z]ing` does. Priorities do not matter either, so runs become lazy and stop at the first match.
//!
//! An unbounded run also absorbs what is optional after it and made of its own members: `.*\s*a` is `.*a`.
//!
//! Condition: no assertion stands outside the repeat. Nothing inside an atomic group is touched,
//! since there priorities decide what matches.

use super::shared_ends;
use crate::rule::Rules;
use crate::tree::{self, Count, End, Node, measure};

/// `free` has the ends that may be anywhere.
pub fn apply(mut nodes: Vec<Node>, free: &[End], rules: &mut Rules) -> Vec<Node> {
    free.iter().for_each(|&end| trim(&mut nodes, end));
    // Before `$`, a greedy run's first end is the likely one.
    let is_lazy = !measure::is_anchored(&nodes, End::Back);
    reorder(nodes, is_lazy, rules)
}

pub fn trim(nodes: &mut Vec<Node>, end: End) {
    let mut dropped = 0;
    while dropped < nodes.len() {
        let index = if end == End::Front { dropped } else { nodes.len() - 1 - dropped };
        let count = match &mut nodes[index] {
            Node::Run(_, count) => count,
            Node::Loop(repeat) => &mut repeat.count,
            Node::Alt(branches) => {
                branches.iter_mut().for_each(|branch| trim(branch, end));
                if !branches.iter().any(Vec::is_empty) {
                    break;
                }
                &mut Count::exactly(0)
            }
            Node::One(_) | Node::Look(_) | Node::Peek(_) | Node::Around(_) => break,
            Node::Save(_) | Node::Tag(_) | Node::Atomic(_) => break,
        };
        match count.min {
            0 => dropped += 1,
            1 => {
                let mut round = match std::mem::replace(&mut nodes[index], Node::Save(0)) {
                    Node::Run(set, _) => vec![Node::One(set)],
                    repeat => repeat.children().concat(),
                };
                trim(&mut round, end);
                nodes.splice(index..=index, round);
                break;
            }
            min => {
                *count = Count::exactly(min);
                break;
            }
        }
    }
    nodes.drain(if end == End::Front { 0..dropped } else { nodes.len() - dropped..nodes.len() });
}

fn reorder(mut nodes: Vec<Node>, is_lazy: bool, rules: &mut Rules) -> Vec<Node> {
    for node in &mut nodes {
        let mut inside =
            |body: &mut Vec<Node>| *body = reorder(std::mem::take(body), is_lazy, rules);
        match node {
            Node::Run(_, count) => count.greedy &= !is_lazy || count.max.is_some(),
            Node::Alt(branches) => branches.iter_mut().for_each(inside),
            Node::Loop(repeat) => inside(&mut repeat.body),
            Node::One(_) | Node::Look(_) | Node::Peek(_) | Node::Around(_) => {}
            Node::Save(_) | Node::Tag(_) | Node::Atomic(_) => {}
        }
    }
    nodes.dedup_by(|node, before| absorbs(before, node));
    shared_ends::apply(nodes, true, rules)
}

fn absorbs(run: &Node, next: &Node) -> bool {
    let Node::Run(members, Count { max: None, .. }) = run else { return false };
    let mut is_foreign = |node: &Node| match node.as_run() {
        Some((class, _)) => !class.is_within(members),
        None => !matches!(node, Node::Alt(_) | Node::Loop(_)),
    };
    measure::node_width(next).min == 0 && !tree::any(std::slice::from_ref(next), &mut is_foreign)
}

#[cfg(test)]
mod tests {
    use crate::tree::End;

    #[test]
    fn free_ends_are_trimmed_and_runs_become_lazy() {
        crate::fixtures::assert_rewrites(
            |nodes, rules| super::apply(nodes, &[End::Front, End::Back], rules),
            &[
                (r"\s*[a-z]+ing(?:\w+,)+(?:ab|c?)", r"[a-z]ing\w+?,"),
                ("a{3,}b.*c", "a{3}b.*?c"),
                (r"\ba+$", r"\ba+$"),
                ("(?>a+)b(?>c*)", "(?>a+)b(?>c*)"),
                ("^(?:.*ab|.*cd)", "^.*?(?:ab|cd)"),
                (r"a.*(?:bc|) {0,2}d", "a.*?d"),
                (r"a.*\s?b.{0,9}c?d.*(?:\be|)f", r"a.*?\s?b.{0,9}c?d.*?(?:\be|)f"),
            ],
        );
    }
}
