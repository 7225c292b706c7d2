//! What the derive asks of a pattern's groups.

use crate::tree::{Node, Pattern};

/// Whether group `index` takes part in every match.
pub fn is_always_set(nodes: &[Node], index: usize) -> bool {
    nodes.iter().any(|node| match node {
        Node::Mark(slot) => slot / 2 + 1 == index,
        Node::Loop(repeat) => repeat.count.min > 0 && is_always_set(&repeat.body, index),
        // A group stands in one branch only, so the others leave it unset.
        Node::Alt(_) | Node::One(_) | Node::Run(..) | Node::Look(_) => false,
    })
}

/// The group's name that takes the fewest edits to become `wanted`.
pub fn nearest_name<'p>(pattern: &'p Pattern, wanted: &str) -> Option<&'p str> {
    pattern.names.iter().filter_map(Option::as_deref).min_by_key(|name| edit_distance(name, wanted))
}

fn edit_distance(from: &str, to: &str) -> usize {
    let mut row: Vec<usize> = (0..=to.chars().count()).collect();
    for old in from.chars() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (index, new) in to.chars().enumerate() {
            let replaced = diagonal + usize::from(old != new);
            diagonal = row[index + 1];
            row[index + 1] = replaced.min(diagonal + 1).min(row[index] + 1);
        }
    }
    row[row.len() - 1]
}
