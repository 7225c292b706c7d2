//! A `+` right after a repeat, in a macro's pattern that has no look-around or atomic group.
//!
//! `regex` reads `x*+` as `(?:x*)+`, and `fancy-regex` as `(?>x*)`. A macro takes it only where both are
//! just `x*`, so that adding a look-around elsewhere in the pattern cannot change its meaning.
//!
//! Condition: it is a greedy `*` or `+` on one class, and nothing that can follow it is an assertion or
//! starts with a member of that class.

use super::problem::Problem;
use crate::tree::{self, CharClass, Follow, Node};

/// The error for the `+` at an offset.
pub fn doubtful(offset: usize) -> Problem {
    let what = "this `+` repeats the repeat before it in the regex crate, but makes it possessive in other engines";
    let help = "write `(?>x*)` for a possessive repeat, or `(?:x*)+` for a repeat of a repeat";
    Problem::at(offset..offset + 1, what, help)
}

/// Checks what follows each such run, which has a tag after it with the offset of its `+`. Returns the
/// tree without those tags.
pub fn check(nodes: Vec<Node>, utf8: bool) -> Result<Vec<Node>, Problem> {
    // To this check, an assertion is as bad as a character of any class.
    let strict = tree::rewrite(nodes.clone(), &mut |mut nodes| {
        for node in nodes.iter_mut().filter(|node| matches!(node, Node::Look(_))) {
            *node = Node::One(CharClass::any(utf8));
        }
        nodes
    });
    if let Some(offset) = first_doubtful(&strict, Follow::default()) {
        return Err(doubtful(offset as usize));
    }
    Ok(tree::rewrite(nodes, &mut |mut nodes| {
        nodes.retain(|node| !matches!(node, Node::Tag(_)));
        nodes
    }))
}

fn first_doubtful(nodes: &[Node], mut follow: Follow) -> Option<u32> {
    let mut first = None;
    for (index, node) in nodes.iter().enumerate().rev() {
        let found = match (node, &nodes[..index]) {
            (Node::Tag(offset), [.., Node::Run(class, _)]) => {
                follow.meets_class(class).then_some(*offset)
            }
            (Node::Loop(repeat), _) if repeat.count.max != Some(1) => {
                first_doubtful(&repeat.body, follow.before(&repeat.body).or(&follow))
            }
            _ => node.children().iter().find_map(|child| first_doubtful(child, follow.clone())),
        };
        first = found.or(first);
        follow = follow.before_node(node);
    }
    first
}
