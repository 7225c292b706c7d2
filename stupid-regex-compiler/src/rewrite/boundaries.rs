//! Halves a word boundary that has a word character on one side.
//!
//! In `\bcat\b` the letters are word characters, so the first `\b` only asks that none comes before
//! and the second that none comes after. That saves a test, tells a scan which byte comes first, and
//! shows that `\w+\b` never gives a character back.
//!
//! Condition: the neighbour always reads a word character at that side, and the boundary is ASCII or
//! the haystack is `str`. Beside invalid UTF-8, a Unicode `\b` can hold where its half does not.

use crate::rule::{Rule, Rules};
use crate::tree::{Assertion, CharClass, End, Look, Node, note, unicode};

/// How many nodes are looked at on each side, which keeps the pass linear.
const MOST_NEIGHBOURS: usize = 8;

pub fn apply(mut nodes: Vec<Node>, utf8: bool, rules: &mut Rules) -> Vec<Node> {
    for index in 0..nodes.len() {
        let Node::Look(Assertion { look, unicode }) = nodes[index] else { continue };
        if !matches!(look, Look::Boundary | Look::WordStart | Look::WordEnd) || unicode && !utf8 {
            continue;
        }
        let word = unicode::word(unicode);
        let look = if look != Look::WordEnd && is_word(&nodes[index + 1..], End::Front, &word) {
            Look::NoWordBefore
        } else if look != Look::WordStart && is_word(&nodes[..index], End::Back, &word) {
            Look::NoWordAfter
        } else {
            continue;
        };
        rules.add(Rule::HalvedBoundary);
        nodes[index] = Node::Look(Assertion { look, unicode });
    }
    nodes
}

/// Whether every match has a word character at that end.
fn is_word(nodes: &[Node], end: End, word: &CharClass) -> bool {
    for node in end.inward(nodes).take(MOST_NEIGHBOURS) {
        let (words_only, min) = match node {
            note!() => {
                continue;
            }
            Node::Atomic(body) => (is_word(body, end, word), 1),
            Node::One(set) => (set.is_within(word), 1),
            Node::Run(set, count) => (set.is_within(word), count.min),
            Node::Loop(repeat) => (is_word(&repeat.body, end, word), repeat.count.min),
            Node::Alt(branches) => (branches.iter().all(|branch| is_word(branch, end, word)), 1),
        };
        if !words_only || min > 0 {
            return words_only;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_boundary_is_halved_only_beside_a_certain_word_character() {
        crate::fixtures::assert_rewrites(
            |nodes, rules| super::apply(nodes, true, rules),
            &[(r"\bcats?\b", r"\b{start-half}cats?\b{end-half}"), (r"\b,a?\b", r"\b,a?\b")],
        );
    }
}
