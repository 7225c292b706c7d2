//! Rules that turn a tree into a simpler one with the same matches.

mod boundaries;
mod classes;
pub mod existence;

mod merge_runs;

mod padding;
mod peeks;
pub mod shared_ends;
mod trie;

use crate::rule::Rules;
use crate::tree::{self, Node, measure};

/// Applies only the rules for assertions, which leave every literal where it is.
pub fn assertions(nodes: Vec<Node>, utf8: bool) -> Vec<Node> {
    let rules = &mut Rules::default();
    let nodes = tree::rewrite(nodes, &mut |nodes| peeks::apply(nodes, rules));
    tree::rewrite(nodes, &mut |nodes| boundaries::apply(nodes, utf8, rules))
}

/// Applies the rules that keep every span and group.
pub fn simplify(mut nodes: Vec<Node>, utf8: bool, rules: &mut Rules) -> Vec<Node> {
    let width = measure::width(&nodes);

    nodes = tree::rewrite(nodes, &mut |nodes| peeks::apply(nodes, rules));
    if !measure::has_empty_loop(&nodes) {
        nodes = tree::rewrite(nodes, &mut |nodes| boundaries::apply(nodes, utf8, rules));
        nodes = tree::rewrite(nodes, &mut |nodes| {
            let nodes = shared_ends::apply(classes::apply(nodes, rules), false, rules);
            trie::apply(nodes, rules)
        });
        nodes = tree::rewrite(nodes, &mut |nodes| {
            padding::apply(merge_runs::apply(nodes, rules), rules)
        });
    }
    assert_eq!(measure::width(&nodes).max, width.max, "a rewrite keeps the matches");
    nodes
}
