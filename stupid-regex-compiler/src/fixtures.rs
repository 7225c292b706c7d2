//! What the unit tests share.

use crate::parse::parse_literal;
use crate::rewrite;
use crate::rule::Rules;
use crate::tree::Node;

/// The tree of a `str` pattern.
pub fn tree(pattern: &str) -> Vec<Node> {
    parse_literal(pattern.as_bytes(), true).unwrap().nodes
}

pub fn byte_tree(pattern: &str) -> Vec<Node> {
    parse_literal(pattern.as_bytes(), false).unwrap().nodes
}

pub fn simplified(pattern: &str) -> Vec<Node> {
    rewrite::simplify(tree(pattern), true, &mut Rules::default())
}

/// Asserts that a pass turns each pattern's tree into its partner's.
#[track_caller]
pub fn assert_rewrites(pass: impl Fn(Vec<Node>, &mut Rules) -> Vec<Node>, cases: &[(&str, &str)]) {
    for (before, after) in cases {
        assert_eq!(pass(tree(before), &mut Rules::default()), tree(after), "{before}");
    }
}
