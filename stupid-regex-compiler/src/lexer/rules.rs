//! A lexer's rules, cut into the parts that are matched in different ways.
//!
//! A rule takes its longest match. Only a top-level branch with a lazy repeat takes the match that it would
//! find as a pattern, so each such branch is a part of its own, and the other branches are one part together.

use crate::list::ToList;
use crate::rewrite;
use crate::rule::Rules;
use crate::tree::{self, Node, Pattern, measure};

/// What the planner needs to know of a rule.
pub struct LexerRule<'p> {
    pub pattern: &'p Pattern,
    /// How many top-level branches it was written with. See `parse::parse_rule`.
    pub branches: usize,
    /// The rule's text, if it is a token that has only one spelling.
    pub literal: Option<&'p [u8]>,
    pub is_skip: bool,
    /// Whether a function sees its matches.
    pub has_function: bool,
}

/// Some branches of one rule.
#[derive(Clone)]
pub struct RulePart {
    /// The rule's number.
    pub rule: usize,
    /// The branches' tree, without groups.
    pub nodes: Vec<Node>,
    /// Whether it takes its first match, and not its longest.
    pub is_lazy: bool,
}

impl LexerRule<'_> {
    /// The rule's top-level branches.
    pub(super) fn branches(&self) -> &[Vec<Node>] {
        match self.branches {
            ..=1 => std::slice::from_ref(&self.pattern.nodes),
            _ => self.pattern.nodes[0].children(),
        }
    }

    /// The parts of the rule with this number.
    pub(super) fn parts(&self, number: usize) -> Vec<RulePart> {
        let utf8 = self.pattern.utf8;
        let (lazy, greedy): (Vec<_>, Vec<_>) =
            self.branches().iter().cloned().partition(|branch| has_lazy_repeat(branch));
        let together = match greedy.len() {
            ..=1 => greedy,
            _ => vec![vec![Node::Alt(greedy)]],
        };
        together.into_iter().chain(lazy).map(|nodes| RulePart::new(number, nodes, utf8)).to_list()
    }

    /// How many bytes past a token decide its groups, unless there is no bound.
    pub fn context_after(&self) -> Option<usize> {
        // An atomic group may read far, fail, and then match less.
        let mut bodies = Vec::new();
        tree::each(&self.pattern.nodes, &mut |node| {
            if let Node::Atomic(body) = node {
                bodies.push(if let [Node::Run(..)] = body[..] { Some(4) } else { reach(body) });
            }
        });
        let beyond = measure::reach(&self.pattern.nodes).beyond;
        bodies.into_iter().try_fold(beyond?, |sum, body| Some(sum + body?))
    }
}

fn reach(nodes: &[Node]) -> Option<usize> {
    measure::reach(nodes).ahead
}

impl RulePart {
    pub(super) fn new(rule: usize, nodes: Vec<Node>, utf8: bool) -> RulePart {
        let is_lazy = has_lazy_repeat(&nodes);
        let nodes = rewrite::simplify(tree::without_saves(nodes), utf8, &mut Rules::default());
        RulePart { rule, nodes, is_lazy }
    }
}

/// One inside a look-around or an atomic group has no say in how long a match is.
fn has_lazy_repeat(nodes: &[Node]) -> bool {
    nodes.iter().any(|node| match node {
        Node::Around(_) | Node::Atomic(_) => false,
        _ if node.count().is_some_and(|count| !count.greedy && !count.is_exact()) => true,
        _ => node.children().iter().any(|child| has_lazy_repeat(child)),
    })
}
