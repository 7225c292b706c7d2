//! Rules that turn a tree into a simpler one with the same matches.

mod boundaries;
mod factor;
pub mod gaps;
mod merge_runs;
pub mod trim;

use crate::explain::Notes;
use crate::tree::{self, Node, measure};

/// Applies the rules that keep every span and group.
pub fn simplify(mut nodes: Vec<Node>, utf8: bool, notes: &mut Notes) -> Vec<Node> {
    if measure::has_empty_loop(&nodes) {
        return nodes;
    }
    nodes = tree::rewrite(nodes, &mut |nodes| boundaries::apply(nodes, utf8, notes));
    nodes = tree::rewrite(nodes, &mut |nodes| factor::apply(nodes, notes));
    tree::rewrite(nodes, &mut |nodes| merge_runs::apply(nodes, notes))
}

/// The tree for searches that report no groups.
pub fn without_marks(nodes: Vec<Node>) -> Vec<Node> {
    tree::rewrite(nodes, &mut |mut nodes| {
        nodes.retain(|node| !matches!(node, Node::Mark(_)));
        nodes
    })
}
