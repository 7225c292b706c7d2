//! Joins neighbouring branches of one character into a class: `(?:.|\n)*` becomes a run.
//!
//! Condition: they do not mix wide characters with bytes beyond ASCII. Then whichever branch takes a
//! character ends at the same place.

use crate::rule::{Rule, Rules};
use crate::tree::Node;

/// A union copies its ranges, so one with more stops growing.
const MOST_RANGES: usize = 2000;

pub fn apply(mut nodes: Vec<Node>, rules: &mut Rules) -> Vec<Node> {
    for node in &mut nodes {
        let Node::Alt(branches) = node else { continue };
        branches.dedup_by(|later, earlier| {
            let ([Node::One(set)], [Node::One(other)]) = (&mut earlier[..], &later[..]) else {
                return false;
            };
            let both = if set.wide().len() < MOST_RANGES { set.union(other) } else { None };
            both.map(|both| *set = both).inspect(|()| rules.add(Rule::MergedBranches)).is_some()
        });
        if let [only] = &branches[..]
            && let [only] = &only[..]
        {
            *node = only.clone();
        }
    }
    nodes
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_neighbours_are_joined() {
        crate::fixtures::assert_rewrites(
            super::apply,
            &[(r".|\n", "(?s:.)"), ("a|[bc]|dd|e", "[a-c]|dd|e")],
        );
    }
}
