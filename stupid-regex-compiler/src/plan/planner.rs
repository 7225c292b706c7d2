//! Puts a query's stages in order.

use super::automata::{Automata, Role};
use super::engine::{self, Choice, Subject};
use super::limits::Limits;
use super::required::{self, LONGEST_LINE};
use super::stage::*;
use super::{locate, masked, screen};
use crate::code;
use crate::direct::{Op, Refusal, size};
use crate::list::list;
use crate::prefilter::window::Window;
use crate::rate::Text;
use crate::rewrite::{self, existence, gaps};
use crate::rule::{Rule, Rules};
use crate::tree::{self, ByteSet, Count, End, Look, Node, Pattern, measure};
use std::rc::Rc;

/// A match that is anchored at the end and no longer than this is found by attempts near the end.
const LONGEST_NEAR_END: usize = 32;

pub struct Planner<'p> {
    pattern: &'p Pattern,
    limits: Limits,
    automata: Automata,
    /// By goal.
    plans: [Option<Rc<Plan>>; 3],
}

/// The plans for all of a pattern's searches. One plan may serve several.
pub struct Plans {
    pub existence: Rc<Plan>,
    pub spans: Rc<Plan>,
    pub groups: Rc<Plan>,
}

impl<'p> Planner<'p> {
    pub fn new(pattern: &'p Pattern, limits: Limits) -> Self {
        Planner {
            pattern,
            limits,
            automata: Automata::new(pattern.utf8),
            plans: Default::default(),
        }
    }

    /// Each plan is code to compile, so one that finds more stands in for another where that costs
    /// only a few stores.
    pub fn plan_all(mut self) -> Plans {
        let [mut spans, groups] = [Goal::Span, Goal::Groups].map(|goal| self.plan(goal));
        if spans.is_direct() && groups.is_direct() && spans.pieces.len() == 1 {
            spans = groups.clone();
        }
        let is_local = spans.pieces.iter().all(|piece| !piece.rules.has(Rule::GiveBack))
            && spans.all_fallbacks().next().is_none();
        let existence = if !self.has_free_run() && spans.is_direct() && is_local {
            self.masked(spans.clone())
        } else {
            self.plan(Goal::Existence)
        };
        Plans { existence, spans, groups }
    }

    pub fn plan(&mut self, goal: Goal) -> Rc<Plan> {
        let goal = if goal == Goal::Groups && !measure::has_marks(&self.pattern.nodes) {
            Goal::Span
        } else {
            goal
        };
        if let Some(plan) = &self.plans[goal as usize] {
            return plan.clone();
        }
        let mut rules = Rules::default();
        let nodes = match goal {
            Goal::Existence => self.existence_tree(&mut rules),
            Goal::Span => self.span_tree(&mut rules),
            Goal::Groups => self.pattern.nodes.clone(),
        };
        let plan = Rc::new(self.plan_tree(nodes, goal, rules));
        let plan = if goal == Goal::Existence { self.masked(plan) } else { plan };
        self.plans[goal as usize].insert(plan).clone()
    }

    fn masked(&self, otherwise: Rc<Plan>) -> Rc<Plan> {
        // The evaluator takes longer over a move than a DFA over a byte.
        if !self.limits.is_run_time {
            masked::before(otherwise, &self.pattern.nodes)
        } else {
            otherwise
        }
    }

    fn existence_tree(&self, rules: &mut Rules) -> Vec<Node> {
        if self.has_free_run() {
            rules.add(Rule::Trimmed);
        }
        existence::apply(
            tree::without_marks(self.pattern.nodes.clone()),
            &[End::Front, End::Back],
            rules,
        )
    }

    /// Priorities do not matter where every match is the whole haystack, and none has a tag.
    fn span_tree(&self, rules: &mut Rules) -> Vec<Node> {
        let nodes = tree::without_marks(self.pattern.nodes.clone());
        let is_whole = [End::Front, End::Back].iter().all(|&end| measure::is_anchored(&nodes, end));
        let has_tags = tree::any(&nodes, &mut |node| matches!(node, Node::Tag(_)));
        if is_whole && !has_tags { existence::apply(nodes, &[], rules) } else { nodes }
    }

    /// Whether `is_match` can leave out some repeat at an end.
    fn has_free_run(&self) -> bool {
        let plain = tree::without_marks(self.pattern.nodes.clone());
        let mut trimmed = plain.clone();
        [End::Front, End::Back].into_iter().for_each(|end| existence::trim(&mut trimmed, end));
        trimmed != plain
    }

    fn plan_tree(&mut self, nodes: Vec<Node>, goal: Goal, mut rules: Rules) -> Plan {
        let screen = screen::of_tree(&nodes);
        // From the end, the first byte read may decide. The first piece could be anywhere.
        let is_backward =
            measure::is_anchored(&nodes, End::Back) && !measure::is_anchored(&nodes, End::Front);
        let cuts = if is_backward { vec![nodes] } else { gaps::cut(nodes, self.pattern.utf8) };
        let (count, mut is_emitted) = (cuts.len(), true);
        if count > 1 {
            rules.add(Rule::Gap);
        }
        let piece = |(number, nodes)| {
            let goal = if number < count { Goal::Span } else { goal };
            let suffix = if number == 1 { &screen.suffix[..] } else { &[] };
            self.piece(nodes, goal, suffix, std::mem::take(&mut rules), &mut is_emitted)
        };
        let mut pieces = list((1..).zip(cuts).map(piece));
        pieces[0].shortest = screen.shortest;
        Plan { goal, screen: screen::completed(screen, &pieces[0]), pieces, is_emitted }
    }

    fn piece(
        &mut self,
        nodes: Vec<Node>,
        goal: Goal,
        suffix: &[ByteSet],
        mut rules: Rules,
        is_emitted: &mut bool,
    ) -> Piece {
        let utf8 = self.pattern.utf8;
        let plain = (goal == Goal::Groups).then(|| {
            rewrite::simplify(tree::without_marks(nodes.clone()), utf8, &mut Rules::default())
        });
        let nodes = rewrite::simplify(nodes, utf8, &mut rules);
        let [at_start, at_end] =
            [End::Front, End::Back].map(|end| measure::is_anchored(&nodes, end));
        let (query, width) = (Query { goal, at_start, at_end }, measure::width(&nodes));
        let has_tags = tree::any(&nodes, &mut |node| matches!(node, Node::Tag(_)));
        let plain = plain.as_deref().unwrap_or(&nodes);
        let limits = self.limits;
        let subject = Subject { nodes: &nodes, plain, query, has_tags, limits };

        let mut direct_rules = Rules::default();
        let ops = subject.lower(utf8, &mut direct_rules);
        let mut stages = Vec::new();
        let is_near_end = at_end && width.max.is_some_and(|max| max <= LONGEST_NEAR_END);
        let is_backward = at_end && !at_start && !is_near_end && !has_tags;
        if is_backward
            && goal != Goal::Groups
            && let Some(dfa) = self.automata.dfa(plain, Role::Backward(goal), limits.large_dfa_work)
        {
            stages.push(Stage::FromEnd(dfa));
        } else if goal == Goal::Groups
            && let Some(marks) = locate::fixed_marks(&nodes)
            && let plan = self.plan(Goal::Span)
            && !plan.is_direct()
        {
            *is_emitted &= plan.is_emitted;
            stages = vec![Stage::Locate { plan, cuts: true }, Stage::Place(marks)];
        } else {
            let locator = self.locator(&subject, &ops, is_backward);
            let is_located = locator.is_some();
            if let Some(plan) = locator {
                *is_emitted &= plan.is_emitted;
                let cuts = plan.goal == Goal::Span && locate::ignores_what_follows(&nodes);
                stages = vec![Stage::Locate { plan, cuts }];
            } else if at_start {
                stages.extend(self.headless(&subject, is_emitted));
                stages.extend(required::before_one_attempt(&subject, &ops, suffix, utf8));
            } else if at_end {
                let window = Window::over(plain.to_vec(), utf8, Text::of(plain));
                stages.push(Stage::Reach(window.tightened(utf8, limits.small_dfa_work)));
            } else if let Some(own) = self.automata.prefilter(plain, limits.large_dfa_work) {
                stages.extend(required::after_candidate(&subject, &ops, &own, utf8));
            }
            let (choice, reason) = subject.choose(ops, &mut self.automata);
            if let Choice::Direct(ops) = &choice {
                rules.extend(direct_rules);
                *is_emitted &= size::is_bearable(ops);
            }
            stages.push(Stage::Attempts(Box::new(self.attempts(
                &subject,
                choice,
                reason,
                is_located,
                is_near_end,
            ))));
        }
        Piece { query, shortest: width.min, stages, rules }
    }

    /// In a short line, `^.*?` is only a search for the rest, and that has a prefilter.
    ///
    /// Condition: the run is lazy, or only existence matters. It may be empty, and is a run of bytes
    /// outside any group. The rest can start at many bytes, so the run could not skip far by itself.
    fn headless(&self, subject: &Subject<'_>, is_emitted: &mut bool) -> Option<Stage> {
        let [Node::Look(_), Node::Run(set, count), rest @ ..] = subject.nodes else { return None };
        let (goal, text) = (subject.query.goal, Text::of(rest));
        let is_free = count.min == 0 && (!count.greedy || goal == Goal::Existence);
        let bytes = set
            .as_bytes(self.pattern.utf8)
            .filter(|&bytes| is_free && text.share_of(bytes) > 0.9)?;
        let is_common = text.share_of(measure::outer_bytes(rest, End::Front)?) > 0.2;
        if !is_common || measure::is_anchored(rest, End::Front) {
            return None;
        }
        // On such a line, a last run of those bytes reaches the end from anywhere.
        let rest = match rest {
            [front @ .., Node::Run(last, Count { min: 0, max: None, .. }), Node::Look(end)]
                if goal == Goal::Existence
                    && end.look == Look::End
                    && last.as_bytes(self.pattern.utf8).is_some_and(|last| !bytes.meets(!last)) =>
            {
                front
            }
            _ => rest,
        };
        let rest = Pattern { nodes: rest.to_vec(), ..self.pattern.clone() };
        let plan = Planner::new(&rest, self.limits).plan(goal);
        *is_emitted &= plan.is_emitted;
        let longest = count.max.map_or(LONGEST_LINE, |max| max.min(LONGEST_LINE));
        Some(Stage::Headless { plan, bytes, longest })
    }

    /// A plan to run before the search for groups, if that could be slow where nothing matches and
    /// the other has a DFA.
    fn locator(
        &mut self,
        subject: &Subject<'_>,
        ops: &Result<Vec<Op>, Refusal>,
        is_backward: bool,
    ) -> Option<Rc<Plan>> {
        let is_slow = is_backward || ops.as_ref().map_or(true, |ops| engine::fails_slowly(ops));
        if subject.query.goal != Goal::Groups || !is_slow {
            return None;
        }
        let plan = self.plan(if subject.query.at_start { Goal::Existence } else { Goal::Span });
        locate::is_fast(&plan).then_some(plan)
    }

    fn attempts(
        &mut self,
        subject: &Subject<'_>,
        choice: Choice,
        reason: &'static str,
        is_located: bool,
        is_near_end: bool,
    ) -> Attempts {
        let starts = match subject.query {
            Query { at_start, .. } if at_start || is_located => Starts::Once,
            Query { at_end: true, .. } => Starts::Everywhere,
            Query { .. } => self
                .automata
                .prefilter(subject.plain, self.limits.large_dfa_work)
                .map_or(Starts::Everywhere, Starts::Candidates),
        };
        let is_once = matches!(starts, Starts::Once);
        let (metering, needs_fallbacks) = subject.metering(&choice, is_once || is_near_end);
        let fallbacks = match needs_fallbacks {
            true => Some(subject.fallbacks(&choice, metering, is_located, &mut self.automata)),
            false if is_once || is_near_end => None,
            false => subject.relief(&choice, &mut self.automata),
        };
        let engine = match choice {
            Choice::Direct(ops) => Engine::Direct(code::build(&ops, metering, is_once)),
            Choice::Dfa(dfa, lead) => Engine::Dfa(dfa, lead.filter(|_| !is_once)),
            Choice::HandOn => Engine::HandOn,
        };
        let first = measure::outer_bytes(subject.plain, End::Front);
        let looks_around =
            tree::any(subject.plain, &mut |node| matches!(node, Node::Around(_) | Node::Peek(_)));
        // A DFA reads the character before its start to choose its first state.
        let reads_first =
            looks_around || matches!(&engine, Engine::Dfa(dfa, _) if dfa.looks_behind);
        let fails_inside = !reads_first && first.is_some_and(|first| !first.meets(ByteSet::HIGH));
        Attempts { starts, first, fails_inside, engine, reason, fallbacks }
    }
}
