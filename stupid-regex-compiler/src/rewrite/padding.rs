//! Moves the second run of `\s*,?\s*` into the option: `\s*(?:,\s*)?`.
//!
//! Without the comma, the two runs can divide the same text in many ways. The second then ends only
//! where the first has ended before, so leaving it out keeps every match and its priority.
//!
//! Condition: the first run is greedy and unbounded. The second may be empty, and the first takes
//! all that it does. Between them is a repeat that may be left out, and whose body reads something.

use crate::rule::{Rule, Rules};
use crate::tree::{CharClass, Count, Loop, Node, measure};

pub fn apply(nodes: Vec<Node>, rules: &mut Rules) -> Vec<Node> {
    let mut out: Vec<Node> = Vec::with_capacity(nodes.len());
    // The class of the greedy, unbounded run that ends every way to each of the last two nodes' ends.
    let mut ends: [Option<CharClass>; 2] = [None, None];
    for mut node in nodes {
        let end = match &node {
            Node::Run(set, Count { max: None, greedy: true, .. }) => Some(set.clone()),
            _ => None,
        };
        if let (Some(first), Node::Run(second, Count { min: 0, .. })) = (&ends[0], &node)
            && second.is_within(first)
            && let Some((mut body, greedy)) = out.last().and_then(taken)
        {
            rules.add(Rule::Padding);
            out.pop();
            body.push(node);
            let count = Count { min: 0, max: Some(1), greedy };
            node = Node::Loop(Loop { body, count, may_be_empty: false });
            ends[1] = None;
        }
        ends = [ends[1].take(), end];
        out.push(node);
    }
    out
}

/// What an option is when it is not left out, and whether that is tried first.
fn taken(option: &Node) -> Option<(Vec<Node>, bool)> {
    let (body, count) = match option {
        Node::Run(set, count) => (vec![Node::One(set.clone())], *count),
        Node::Loop(Loop { body, count, may_be_empty: false }) => (body.clone(), *count),
        _ => return None,
    };
    if count.min > 0 || count.is_exact() || measure::width(&body).min == 0 {
        return None;
    }
    let rounds = Loop { body, count: Count { min: 1, ..count }, may_be_empty: false };
    Some((
        if count.max == Some(1) { rounds.body } else { vec![Node::repeat(rounds)] },
        count.greedy,
    ))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_run_moves_into_an_option_only_after_one_that_covers_it() {
        let same = |pattern| (pattern, pattern);
        crate::fixtures::assert_rewrites(
            super::apply,
            &[
                (r"\s*,?\s*(a)?\s*", r"\s*(?:,\s*)?(?:(a)\s*)?"),
                (r"\w+-*?\d*?", r"\w+(?:-+?\d*?)??"),
                (r"\w+-?\d*,?\w*", r"\w+(?:-\d*)?,?\w*"),
                same(r"\d*,?\w*"),
                same(r"a*?,?a*"),
                same(r"a{0,9},?a*"),
                same(r"a*,?a+"),
                same(r"(a*),?a*"),
            ],
        );
    }
}
