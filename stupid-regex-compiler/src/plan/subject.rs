//! A pattern as it is planned for one goal, with the facts that every choice asks about.

use super::backtracking::{Backtracking, MOST_GUESSES};
use super::limits::Limits;
use super::parts::Goal;
use crate::direct::{self, LoweringBudget, Op, Refusal, linear};
use crate::rule::Rules;
use crate::tree::measure::{self, Width};
use crate::tree::{self, End, Node};
use crate::{code, rewrite};

pub struct Subject {
    pub goal: Goal,
    pub limits: Limits,
    pub utf8: bool,
    /// The tree, simplified.
    pub nodes: Vec<Node>,
    /// That tree without saves.
    pub plain: Vec<Node>,
    /// Whether every match starts at the start of the haystack, and whether it ends at its end.
    pub at_start: bool,
    pub at_end: bool,
    pub width: Width,
    /// Whether it is a set's, and reports which member matched.
    pub has_tags: bool,
    /// Whether it is only some branches of a pattern, whose fallbacks are not its own.
    pub is_track: bool,
    pub backtracking: Backtracking,
    /// Its direct code, which also proves attempts linear. A plan in tables has it only where that proof can spare a heap.
    pub ops: Result<Vec<Op>, Refusal>,
    /// The rules that have shaped the tree, and those that have shaped the direct code.
    pub rules: Rules,
    pub direct_rules: Rules,
}

impl Subject {
    /// `rules` are those that have made `nodes` of the pattern.
    pub fn new(
        nodes: Vec<Node>,
        mut rules: Rules,
        goal: Goal,
        utf8: bool,
        limits: Limits,
    ) -> Subject {
        let without_saves = (goal == Goal::Groups).then(|| tree::without_saves(nodes.clone()));
        let nodes = rewrite::simplify(nodes, utf8, &mut rules);
        let plain = match without_saves {
            Some(plain) => rewrite::simplify(plain, utf8, &mut Rules::default()),
            None => nodes.clone(),
        };
        let at_start = measure::is_anchored(&nodes, End::Front);

        let needs_proof = !limits.has_code() && !limits.has_heap && measure::has_bodies(&nodes);
        let work = if needs_proof { Limits::DEFAULT.code_work } else { limits.code_work };
        let budget = LoweringBudget { work, dfa_work: limits.small_dfa_work };
        let mut direct_rules = Rules::default();
        Subject {
            goal,
            limits,
            utf8,
            at_start,
            at_end: measure::is_anchored(&nodes, End::Back),
            width: measure::width(&nodes),
            has_tags: measure::has_tags(&nodes),
            is_track: false,
            backtracking: Backtracking::of(&nodes, utf8),
            ops: direct::lower(&nodes, utf8, at_start, budget, &mut direct_rules),
            nodes,
            plain,
            rules,
            direct_rules,
        }
    }

    /// Whether one attempt of a backtracker takes linear time. Without direct code this is an estimate, which is
    /// safe because the general engine always runs on fuel.
    pub fn attempt_is_linear(&self) -> bool {
        let Backtracking { guesses, rereads, .. } = self.backtracking;
        match &self.ops {
            Ok(ops) => linear::attempt_is_linear(ops) && code::frames(ops) <= code::MOST_FRAMES,
            Err(refusal) => {
                *refusal == Refusal::InTables
                    && guesses <= MOST_GUESSES
                    && !rereads
                    && !self.backtracking.fails_slowly()
            }
        }
    }

    /// Whether its matches end at the end of the haystack and are so short that few attempts cover them.
    pub fn is_near_end(&self) -> bool {
        const LONGEST_NEAR_END: usize = 32;
        self.at_end && self.width.max.is_some_and(|max| max <= LONGEST_NEAR_END)
    }

    /// Whether it is best read backward from the end of the haystack.
    pub fn is_backward(&self) -> bool {
        self.is_reversible() && !self.is_near_end()
    }

    /// Whether a reversed DFA can find its match from the end of the haystack.
    pub fn is_reversible(&self) -> bool {
        self.at_end && !self.at_start && !self.has_tags
    }
}
