//! Merges neighbouring repeats of one class: `.*.*` becomes `.*`, and `\d\d*` becomes `\d+`.
//!
//! Two runs can divide the same text in many ways, and a backtracker would try each.
//!
//! Condition: the sets are equal, one of the counts varies, and if both do they are equally greedy.

use crate::rule::{Rule, Rules};
use crate::tree::{Count, Node};

pub fn apply(nodes: Vec<Node>, rules: &mut Rules) -> Vec<Node> {
    let mut out: Vec<Node> = Vec::with_capacity(nodes.len());
    for mut node in nodes {
        while let Some(both) = out.last().and_then(|last| merged(last, &node)) {
            rules.add(Rule::MergedRuns);
            out.pop();
            node = both;
        }
        out.push(node);
    }
    out
}

fn merged(first: &Node, second: &Node) -> Option<Node> {
    let ((set, a), (other, b)) = (first.as_run()?, second.as_run()?);
    let greedy = match (a.is_exact(), b.is_exact()) {
        (true, true) => return None,
        (false, false) if a.greedy != b.greedy => return None,
        (true, false) => b.greedy,
        (false, _) => a.greedy,
    };
    let max = a.max.zip(b.max).map(|(a, b)| a + b);
    (set == other).then(|| Node::Run(set.clone(), Count { min: a.min + b.min, max, greedy }))
}

#[cfg(test)]
mod tests {
    #[test]
    fn runs_merge_unless_their_priorities_differ() {
        crate::fixtures::assert_rewrites(
            super::apply,
            &[(".*.*=", ".*="), ("aa+?a{2}", "a{4,}?"), ("a*a*?", "a*a*?")],
        );
    }
}
