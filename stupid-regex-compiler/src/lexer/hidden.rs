//! Finds the rules of a lexer that can never win, and the branches whose every match a skip drops.

use super::rules::{LexerRule, RulePart};
use super::{LexerPlan, WORK_FOR_RULE, dfa_of};
use crate::list::{ToList, list};
use crate::tree::{ByteSet, End, Node, measure};
use stupid_regex_core::utf8;

/// A rule or a branch that can never win.
pub struct Hidden {
    pub rule: usize,
    /// The number of the top-level branch, unless it is the whole rule.
    pub branch: Option<usize>,
    /// A rule that wins in its place, unless it matches nothing at all.
    pub by: Option<usize>,
}

impl LexerPlan {
    /// What is not in a DFA is never reported.
    pub fn hidden(&self, rules: &[LexerRule<'_>]) -> Vec<Hidden> {
        let mut can_win = vec![false; rules.len()];
        let others = self.others.iter().flat_map(|others| &others.parts).map(|part| part.rule);
        self.dfa.tags().chain(others).for_each(|rule| can_win[rule] = true);
        let (mut hidden, mut skips) = (Vec::new(), Vec::new());
        for (number, rule) in rules.iter().enumerate() {
            if !can_win[number] {
                let by = self.dfa.longest_match(&sample(&rule.pattern.nodes));
                hidden.push(Hidden { rule: number, branch: None, by });
            } else if rule.is_skip {
                skips.extend(rule.parts(number));
            } else if rule.branches > 1 {
                hidden.extend(skipped_branches(rule, number, &skips));
            }
        }
        hidden
    }
}

/// The branches of a rule that win no text from the skips that beat it in a tie.
fn skipped_branches(rule: &LexerRule<'_>, number: usize, skips: &[RulePart]) -> Vec<Hidden> {
    let utf8 = rule.pattern.utf8;
    let first_bytes = |nodes: &[Node]| measure::outer_bytes(nodes, End::Front).unwrap_or_default();
    let skipped = skips.iter().fold(ByteSet::EMPTY, |all, skip| all | first_bytes(&skip.nodes));
    let hidden = |(branch, nodes): (usize, &Vec<Node>)| {
        let starts = first_bytes(nodes);
        let part = (!starts.meets(!skipped)).then(|| RulePart::new(number, nodes.clone(), utf8))?;
        let rivals = skips.iter().filter(|skip| first_bytes(&skip.nodes).meets(starts));
        let dfa = dfa_of(&list(rivals.chain([&part])), utf8, WORK_FOR_RULE)?;
        let by =
            dfa.longest_match(&sample(nodes)).filter(|_| dfa.tags().all(|tag| tag != number))?;
        Some(Hidden { rule: number, branch: Some(branch), by: Some(by) })
    };
    rule.branches().iter().enumerate().filter_map(hidden).to_list()
}

/// A short text that matches, assertions aside.
fn sample(nodes: &[Node]) -> Vec<u8> {
    let mut text = Vec::new();
    for node in nodes {
        match node {
            Node::Loop(repeat) => text.extend(sample(&repeat.body).repeat(repeat.count.min)),
            Node::Alt(_) | Node::Atomic(_) => text.extend(sample(&node.children()[0])),
            _ => {
                let Some((class, count)) = node.as_run() else { continue };
                let wide = class.wide().first().map(|range| utf8::encode(range.0, true));
                let (bytes, width) =
                    class.bytes().first().map(|byte| ([byte; 4], 1)).or(wide).unwrap_or_default();
                text.extend(bytes[..width].repeat(count.min));
            }
        }
    }
    text
}
