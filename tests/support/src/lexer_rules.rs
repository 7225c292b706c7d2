//! Makes the rules of lexers.

use crate::patterns::{self, Dialect};
use fastrand::Rng;
use stupid_regex_compiler::lexer::{LexerPlan, LexerRule};
use stupid_regex_compiler::parse::{parse_literal, parse_rule};
use stupid_regex_compiler::tree::{Pattern, measure};

/// The attribute of a rule. They are in the order in which they win a tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Token,
    Skip,
    Pattern,
}

pub struct RuleList {
    /// Sorted by kind.
    pub rules: Vec<(Kind, String)>,
    pub utf8: bool,
}

impl RuleList {
    /// Some rules as real lexers have them, and some drawn at random. None matches the empty text.
    pub fn new(rng: &mut Rng) -> RuleList {
        const USUAL: [&str; 13] = [
            "<|<a|<<|<ab",
            "k.*?k|a|ab|a(?=(b+))bb",
            r"(?:a|ab|\d+?)(?![^1]*<)",
            r"\w+",
            "[a-zü]+",
            r"\pL[\pL\d]*",
            r"\s+",
            r"[ \n]+",
            r"\d+(?:,\d+)?",
            r#""(?:[^"\\]|\\.)*""#,
            "(?s)<.*?>",
            "#.*",
            r"(?m)^a+\b",
        ];
        let utf8 = rng.u8(..4) > 0;
        let rule =
            |rng: &mut Rng| {
                let kind = if rng.u8(..4) == 0 { Kind::Skip } else { Kind::Pattern };
                match rng.u8(..10) {
                    ..4 => {
                        let len = [1, 2, 2, 3, 8, 9, 16, 17][rng.usize(..8)];
                        (
                            Kind::Token,
                            String::from_iter((0..len).filter_map(|_| {
                                rng.choice(['a', 'a', 'b', 'k', 'k', 'ü', '1', '<'])
                            })),
                        )
                    }
                    4..7 => (kind, USUAL[rng.usize(..USUAL.len())].into()),
                    drawn => (
                        kind,
                        patterns::full(
                            rng,
                            if drawn == 7 { Dialect::Look } else { Dialect::Regex },
                            !utf8,
                        ),
                    ),
                }
            };
        let mut rules = Vec::from_iter((0..rng.u8(1..14)).map(|_| rule(rng)));
        let takes_text = |text: &str| {
            measure::width(&parse_literal(text.as_bytes(), utf8).unwrap().nodes).min > 0
        };
        rules.retain(|(_, text)| text.len() < 60 && takes_text(text));
        rules.sort();
        rules.dedup();
        RuleList { rules, utf8 }
    }

    /// Each with the number of its top-level branches.
    pub fn patterns(&self) -> Vec<(Pattern, usize)> {
        let pattern = |(kind, text): &(Kind, String)| match kind {
            Kind::Token => (Pattern::literal(text.as_bytes(), self.utf8), 0),
            Kind::Skip | Kind::Pattern => {
                let (pattern, branches) = parse_rule(text.as_bytes(), self.utf8).unwrap();
                (pattern, branches.len())
            }
        };
        self.rules.iter().map(pattern).collect()
    }

    pub fn for_planner<'p>(&'p self, patterns: &'p [(Pattern, usize)]) -> Vec<LexerRule<'p>> {
        let rule = |((kind, text), own): (&'p (Kind, String), &'p (Pattern, usize))| LexerRule {
            pattern: &own.0,
            branches: own.1,
            literal: (*kind == Kind::Token).then_some(text.as_bytes()),
            is_skip: *kind == Kind::Skip,
            has_function: false,
        };
        self.rules.iter().zip(patterns).map(rule).collect()
    }

    /// Drops the rules that can never win or have a branch that cannot, which the derive would refuse.
    pub fn without_hidden(mut self) -> RuleList {
        let patterns = self.patterns();
        let rules = self.for_planner(&patterns);
        let mut hidden = LexerPlan::new(&rules, self.utf8).hidden(&rules);
        hidden.dedup_by_key(|hidden| hidden.rule);
        hidden.iter().rev().for_each(|hidden| drop(self.rules.remove(hidden.rule)));
        self
    }
}
