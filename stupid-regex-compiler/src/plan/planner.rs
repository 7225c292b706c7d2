//! Puts a plan together. Where its attempts start is the first of these strategies that applies:
//!
//! | Strategy | Condition | Example |
//! |---|---|---|
//! | [`from_end`](Planner::from_end) | It ends in `$`, no groups are wanted, and a reversed DFA fits | `\s+$` |
//! | [`after_locating`](Planner::after_locating) | Groups could be slow to find, and a fast plan finds the span | `(\w+\s?)+!` |
//! | [`by_pair_filter`](Planner::by_pair_filter) | Only existence is asked of many branches with broad runs, and no small DFA fits | `.*/a/.*\|.*\.b\|..` |
//! | [`at_start`](Planner::at_start) | It starts with `^` | `^GET` |
//! | [`near_end`](Planner::near_end) | It ends in `$` | `\.(rs\|toml)$` |
//! | [`by_one_run`](Planner::by_one_run) | Only existence is asked, of tables, and it can start nearly anywhere | `\w+` |
//! | [`by_tracks`](Planner::by_tracks) | It has a few branches that need unlike prefilters | `\w+@\w+\|AKIA` |
//! | [`by_lazy_dfa`](Planner::by_lazy_dfa) | It is too large for direct code and for a DFA, and has no good prefilter | `s.?p.?a.?m\|e.?g.?g.?s\|..` |
//! | [`anywhere`](Planner::anywhere) | Always | `\w+@\w+` |

use super::automata::{Automata, Role};
use super::engine::{self, Choice, Risk};
use super::limits::Limits;
use super::parts::*;
use super::subject::Subject;
use super::{fallbacks, lines, locate, open_attempts, plain, required, screen, tracks};
use crate::automaton::{Dfa, NfaOptions, Program};
use crate::index::PairFilter;
use crate::list::list;
use crate::prefilter::{COST_OF_DFA, LineScan, Prefilter};
use crate::rewrite::{self, existence};
use crate::rule::{Rule, Rules};
use crate::tree::{self, ByteSet, End, Extent, Follow, Node, Pattern, measure};
use crate::{code::AfterFailure, direct};
use std::sync::Arc;

pub struct Planner<'p> {
    pattern: &'p Pattern,
    pub(super) limits: Limits,
    automata: Automata,
    /// The plan for each goal, once it has been made.
    plans: [Option<Arc<Plan>>; 3],
    /// The simplified tree of the latest plan.
    latest_tree: Option<Vec<Node>>,
}

impl<'p> Planner<'p> {
    pub fn new(pattern: &'p Pattern, limits: Limits) -> Self {
        let automata = Automata::new(pattern.utf8, limits);
        Planner { pattern, limits, automata, plans: Default::default(), latest_tree: None }
    }

    /// The whole pattern, with its groups, for the general engine.
    pub fn program(&mut self) -> Arc<Program> {
        self.automata.program(&self.whole_tree())
    }

    fn whole_tree(&self) -> Vec<Node> {
        rewrite::simplify(self.pattern.nodes.clone(), self.pattern.utf8, &mut Rules::default())
    }

    fn plain_tree(&self) -> Vec<Node> {
        let nodes = tree::without_saves(self.pattern.nodes.clone());
        rewrite::simplify(nodes, self.pattern.utf8, &mut Rules::default())
    }

    /// A plan without an engine, which only tells where a match can start.
    pub fn starts(&mut self) -> Plan {
        let nodes = self.plain_tree();
        let starts = self.prefilter(&nodes).map_or(Starts::Everywhere, Starts::Candidates);
        Plan {
            lead: direct::leading_class(&nodes, self.pattern.utf8),
            shortest: measure::width(&nodes).min,
            first: measure::outer_bytes(&nodes, End::Front),
            ..Plan::new(Goal::Span, starts, Engine::HandOn, "")
        }
    }

    /// The same with the tracks of a plan, if that has any.
    pub(super) fn starts_of(&mut self, plan: &Plan) -> Plan {
        let tracks = list(plan.tracks().iter().filter_map(|Track { plan, ahead }| {
            let starts = Starts::Candidates(plan.prefilter()?.clone());
            let plan = Plan {
                shortest: plan.shortest,
                first: plan.first,
                ..Plan::new(Goal::Span, starts, Engine::HandOn, "")
            };
            Some(Track { plan, ahead: *ahead })
        }));
        if tracks.is_empty() {
            self.starts()
        } else {
            Plan::new(Goal::Span, Starts::Everywhere, Engine::Tracks(tracks), "")
        }
    }

    /// The DFA that finds the first attempt which the end of a stream's text leaves open.
    pub fn open_attempts(&mut self) -> Option<Arc<Dfa>> {
        open_attempts::dfa(&self.whole_tree(), self.limits.small_dfa_work, &mut self.automata)
    }

    /// The scan that picks the lines that can match.
    pub fn line_filter(&mut self) -> Option<LineScan> {
        // Any tree that matches in the same lines will do. That of a plan is at hand.
        let nodes = self.latest_tree.clone().unwrap_or_else(|| self.plain_tree());
        lines::scan(&lines::in_whole_text(nodes), self.pattern.utf8)
    }

    /// A plan for every goal that takes next to no time to make: the general engine, at every position.
    pub fn quick_plan(&mut self) -> (Plan, Arc<Program>) {
        let program = self.automata.unshared_program(&self.whole_tree(), NfaOptions::GENERAL);
        let nodes = &self.pattern.nodes;
        let screen = Screen { shortest: measure::width(nodes).min, ..Screen::default() };
        let first = program.nfa.first;
        let starts = if program.at_start { Starts::Once } else { Starts::Everywhere };
        let reason = "the pattern has not searched enough text to be worth planning";
        let plan = Plan {
            at_start: program.at_start,
            shortest: screen.shortest,
            first: (screen.shortest > 0).then(|| first.bytes & !continuations(self.pattern.utf8)),
            screen,
            lead: direct::leading_class(nodes, self.pattern.utf8),
            fallbacks: Some(fallbacks::only_general(program.clone(), self.limits)),
            ..Plan::new(Goal::Groups, starts, Engine::Backtracker(program.clone()), reason)
        };
        (plan, program)
    }

    /// The one plan of a plain pattern in tables.
    fn plain_plan(&self) -> Option<Plan> {
        (!self.limits.has_code())
            .then(|| plain::plan(&self.pattern.nodes, self.limits.kernels()))?
    }

    pub fn plan(&mut self, goal: Goal) -> Arc<Plan> {
        let goal = if goal == Goal::Groups && !measure::has_saves(&self.pattern.nodes) {
            Goal::Span
        } else {
            goal
        };
        if let Some(plan) = &self.plans[goal as usize] {
            return plan.clone();
        }
        if let Some(plan) = self.plain_plan().map(Arc::new) {
            self.plans.fill(Some(plan.clone()));
            return plan;
        }
        let mut rules = Rules::default();
        let nodes = match goal {
            Goal::Existence => self.existence_tree(&mut rules),
            Goal::Span => self.span_tree(&mut rules),
            Goal::Groups => self.pattern.nodes.clone(),
        };
        let subject = Subject::new(nodes, rules, goal, self.pattern.utf8, self.limits);
        let strategies: &[fn(&mut Self, &Subject) -> Option<Plan>] = match self.limits.is_lean {
            true => &[Self::at_start, Self::near_end],
            false => &[
                Self::from_end,
                Self::after_locating,
                Self::by_pair_filter,
                Self::at_start,
                Self::near_end,
                Self::by_one_run,
                Self::by_tracks,
                Self::by_lazy_dfa,
            ],
        };
        let plan = strategies.iter().find_map(|strategy| strategy(self, &subject));
        let mut plan = plan.unwrap_or_else(|| self.anywhere(&subject));
        plan.screen = screen::completed(&plan);
        self.latest_tree = Some(subject.plain);
        self.plans[goal as usize].insert(Arc::new(plan)).clone()
    }

    fn existence_tree(&self, rules: &mut Rules) -> Vec<Node> {
        if self.has_free_run() {
            rules.add(Rule::Trimmed);
        }
        existence::apply(
            tree::without_saves(self.pattern.nodes.clone()),
            &[End::Front, End::Back],
            rules,
        )
    }

    /// Priorities do not matter where every match is the whole haystack, and none has a tag.
    fn span_tree(&self, rules: &mut Rules) -> Vec<Node> {
        let nodes = tree::without_saves(self.pattern.nodes.clone());
        let is_whole = [End::Front, End::Back].iter().all(|&end| measure::is_anchored(&nodes, end));
        if is_whole && !measure::has_tags(&nodes) {
            existence::apply(nodes, &[], rules)
        } else {
            nodes
        }
    }

    /// Whether `is_match` can leave out some repeat at an end.
    pub(super) fn has_free_run(&self) -> bool {
        let plain = tree::without_saves(self.pattern.nodes.clone());
        let mut trimmed = plain.clone();
        [End::Front, End::Back].into_iter().for_each(|end| existence::trim(&mut trimmed, end));
        trimmed != plain
    }

    #[expect(clippy::wrong_self_convention, reason = "it is named for where the search starts")]
    fn from_end(&mut self, subject: &Subject) -> Option<Plan> {
        // Where only existence is asked of tables, one run back also beats a short window and its attempts.
        let is_one_run =
            subject.goal == Goal::Existence && !self.limits.has_code() && subject.is_reversible();
        if !(subject.is_backward() || is_one_run) || subject.goal == Goal::Groups {
            return None;
        }
        let (role, work) = (Role::Backward(subject.goal), self.limits.large_dfa_work);
        let engine = Engine::DfaFromEnd(self.automata.dfa(&subject.plain, role, work)?);
        Some(bare_plan(subject, Starts::Once, engine, "every match ends with the haystack"))
    }

    fn after_locating(&mut self, subject: &Subject) -> Option<Plan> {
        let is_slow = subject.is_backward()
            || subject.backtracking.fails_slowly()
            || engine::is_large(subject) && subject.ops.is_err();
        let is_one_pass =
            !subject.is_backward() && engine::saving_dfa(subject, &mut self.automata).is_some();
        if subject.goal != Goal::Groups || !is_slow || is_one_pass {
            return None;
        }
        let plan = self.plan(if subject.at_start { Goal::Existence } else { Goal::Span });
        let cuts = plan.goal == Goal::Span && locate::ignores_what_follows(&subject.nodes);
        locate::is_fast(&plan).then(|| self.with_engine(subject, Starts::Located { plan, cuts }))
    }

    /// The pattern is searched as a set of one member, with a core for each branch.
    fn by_pair_filter(&mut self, subject: &Subject) -> Option<Plan> {
        if subject.goal != Goal::Existence
            || !required::has_many_broad_branches(&self.pattern.nodes)
            || fallbacks::has_small_dfas(subject, &mut self.automata)
        {
            return None;
        }
        let filter = PairFilter::new(&[(0, &self.pattern.nodes)], subject.utf8)?;
        filter.entries.iter().all(|entry| entry.is_exact).then_some(())?;
        let fallbacks = fallbacks::in_place_of_engine(subject, self.pattern, &mut self.automata);
        let starts = if subject.at_start { Starts::Once } else { Starts::Everywhere };
        let plan = bare_plan(
            subject,
            starts,
            Engine::PairFilter(filter.into()),
            "many branches have broad runs",
        );
        Some(Plan { fallbacks, first: None, ..plan })
    }

    fn at_start(&mut self, subject: &Subject) -> Option<Plan> {
        let mut plan = subject.at_start.then(|| self.with_engine(subject, Starts::Once))?;
        // A DFA is through a value as soon as a scan would be.
        if !(matches!(plan.engine, Engine::WholeDfa(_)) && engine::is_value(subject)) {
            plan.screen.required = required::before_one_attempt(subject, &plan.screen.suffix);
        }
        Some(plan)
    }

    /// The end of the haystack is the only candidate.
    fn near_end(&mut self, subject: &Subject) -> Option<Plan> {
        let work = self.limits.small_dfa_work;
        let prefilter = subject
            .at_end
            .then(|| Prefilter::at_edge(&subject.plain, End::Back, subject.utf8, work))?;
        Some(self.with_engine(subject, Starts::Candidates(prefilter)))
    }

    /// The one attempt is by a DFA that finds a match anywhere. Where that match starts does not matter.
    fn by_one_run(&mut self, subject: &Subject) -> Option<Plan> {
        /// At this rate of candidates, the DFA is at the first one before a scan has been set up.
        const LOWEST_RATE: f32 = 0.1;
        let is_sparse =
            |prefilter: Prefilter| prefilter.filter.is_none_or(|filter| filter.rate < LOWEST_RATE);
        if subject.goal != Goal::Existence
            || self.limits.has_code()
            || self.prefilter(&subject.plain).is_some_and(is_sparse)
        {
            return None;
        }
        let dfa = self.automata.dfa(
            &subject.plain,
            Role::Forward(Goal::Existence),
            self.limits.small_dfa_work,
        )?;
        Some(bare_plan(
            subject,
            Starts::Once,
            Engine::Dfa(dfa),
            "a match can start nearly anywhere",
        ))
    }

    /// Each track has its own starts and engine. The fallbacks are those of the whole pattern.
    fn by_tracks(&mut self, subject: &Subject) -> Option<Plan> {
        let shared = self.prefilter(&subject.plain);
        // `is_match` mostly gets lines, where tracks that share a prefilter gain nothing.
        if subject.goal == Goal::Existence && shared.as_ref().is_some_and(tracks::serves_lines) {
            return None;
        }
        let divided = tracks::divide(subject, shared.as_ref(), &mut self.automata)?;
        let parts = list(divided.iter().map(|branches| Subject {
            is_track: true,
            ..Subject::new(
                branches.nodes(),
                Rules::default(),
                subject.goal,
                subject.utf8,
                self.limits,
            )
        }));
        let (mut tracks, mut choices, mut highest, mut rules) =
            (Vec::new(), Vec::new(), Risk::None, subject.rules);
        // A track's own tree has no saves, so it can read less far than the groups need.
        let shared_ahead = measure::has_saves_ahead(&self.pattern.nodes)
            .then(|| Extent::ahead(&self.whole_tree()));
        for (part, branches) in parts.iter().zip(divided) {
            let (choice, reason) = engine::choose(part, &mut self.automata);
            let risk = engine::risk(part, &choice, part.at_start || part.is_near_end());
            let plan = with_choice(
                part,
                Starts::Candidates(branches.prefilter),
                (choice.clone(), reason),
                risk,
            );
            rules.extend(plan.rules);
            tracks.push(Track {
                plan,
                ahead: shared_ahead.unwrap_or_else(|| Extent::ahead(&part.plain)),
            });
            choices.push(choice);
            highest = highest.max(risk);
        }
        let neediest = choices.iter().max_by_key(|choice| choice.neediness())?;
        let fallbacks = fallbacks::choose(
            subject,
            self.pattern,
            neediest,
            highest,
            &Starts::Everywhere,
            &mut self.automata,
        );
        let in_lines = shared.filter(tracks::serves_lines);
        let longest_filtered = in_lines.as_ref().map(|_| required::LONGEST_LINE);
        let starts = in_lines.map_or(Starts::Everywhere, Starts::Candidates);
        let mut plan = bare_plan(
            subject,
            starts,
            Engine::Tracks(tracks),
            "its branches need unlike prefilters",
        );
        plan.screen.longest_filtered = longest_filtered;
        Some(Plan { fallbacks, rules, first: None, ..plan })
    }

    /// The backtracker would make an attempt at most positions, and each would try many branches.
    fn by_lazy_dfa(&mut self, subject: &Subject) -> Option<Plan> {
        /// Shorter matches are likely to be dense, and then attempts seldom fail.
        const SHORTEST_SPARSE: usize = 3;
        if subject.goal == Goal::Groups
            || subject.width.min < SHORTEST_SPARSE
            || !engine::is_large(subject)
            || self.prefilter(&subject.plain).is_some_and(|prefilter| prefilter.cost < COST_OF_DFA)
            || !matches!(engine::choose(subject, &mut self.automata).0, Choice::Backtracker(_))
        {
            return None;
        }
        let fallbacks = fallbacks::in_place_of_engine(subject, self.pattern, &mut self.automata);
        let plan = bare_plan(
            subject,
            Starts::Everywhere,
            Engine::HandOn,
            "no prefilter is faster than a DFA",
        );
        Some(Plan { fallbacks, ..plan }).filter(Plan::has_lazy_dfa)
    }

    fn anywhere(&mut self, subject: &Subject) -> Plan {
        let Some(prefilter) = self.prefilter(&subject.plain) else {
            return self.with_engine(subject, Starts::Everywhere);
        };
        let required = required::after_candidate(subject, &prefilter);
        let mut plan = self.with_engine(subject, Starts::Candidates(prefilter));
        plan.screen.required = required;
        plan
    }

    /// A prefilter needs only the same set of matches. Without priorities, the branches of `.*ab|.*cd` share their run.
    fn prefilter(&mut self, nodes: &[Node]) -> Option<Prefilter> {
        let work = self.limits.window_work;
        self.automata.prefilter(nodes, work).or_else(|| {
            let mut rules = Rules::default();
            let unordered = existence::apply(nodes.to_vec(), &[], &mut rules);
            rules.has(Rule::SharedEnds).then(|| {
                self.automata
                    .prefilter(&rewrite::simplify(unordered, self.pattern.utf8, &mut rules), work)
            })?
        })
    }

    /// Chooses the engine for some starts, and what takes over from it.
    fn with_engine(&mut self, subject: &Subject, starts: Starts) -> Plan {
        let is_once = matches!(starts, Starts::Once | Starts::Located { .. });

        let (choice, reason) = engine::choose(subject, &mut self.automata);
        let risk = engine::risk(subject, &choice, is_once || subject.is_near_end());
        let fallbacks =
            fallbacks::choose(subject, self.pattern, &choice, risk, &starts, &mut self.automata);
        Plan { fallbacks, ..with_choice(subject, starts, (choice, reason), risk) }
    }
}

/// A plan with an engine that has been chosen, and without fallbacks.
fn with_choice(
    subject: &Subject,
    starts: Starts,
    (choice, reason): (Choice<'_>, &'static str),
    risk: Risk,
) -> Plan {
    let after = match starts {
        Starts::Once | Starts::Located { .. } => AfterFailure::Nothing,
        _ if subject.is_track => AfterFailure::OtherCode,
        _ => AfterFailure::SameCode,
    };
    let is_whole = subject.at_start && subject.at_end && !subject.has_tags && !subject.is_track;
    let engine = match choice.build(risk, after) {
        Engine::Dfa(dfa) if is_whole && dfa.tests.is_empty() && dfa.registers.is_empty() => {
            Engine::WholeDfa(dfa)
        }
        engine => engine,
    };
    let mut rules = subject.rules;
    if let Engine::Direct(_) = engine {
        rules.extend(subject.direct_rules);
    }
    let needs_lead =
        matches!(engine, Engine::Dfa(_) | Engine::Backtracker(_)) && after != AfterFailure::Nothing;
    let shares_fuel =
        subject.is_track && (risk != Risk::None || matches!(engine, Engine::Backtracker(_)));
    let plan = Plan { shares_fuel, rules, ..bare_plan(subject, starts, engine, reason) };
    // The driver may take a candidate with a fixed window on trust.
    let tests_first_byte = plan.first.is_some()
        && plan.prefilter().is_none_or(|prefilter| !prefilter.window.is_fixed());
    let lead = direct::leading_class(&subject.plain, subject.utf8).or_else(|| {
        tests_first_byte.then(|| direct::class_after_head(&subject.plain, subject.utf8))?
    });
    Plan { lead: lead.filter(|_| needs_lead), ..plan }
}

/// A plan without fallbacks.
fn bare_plan(subject: &Subject, starts: Starts, engine: Engine, reason: &'static str) -> Plan {
    let can_start = Follow::accept(subject.utf8).before(&subject.plain).guard().bytes;
    let first = measure::outer_bytes(&subject.plain, End::Front).map(|first| first & can_start);
    let looks_around =
        tree::any(&subject.plain, &mut |node| matches!(node, Node::Around(_) | Node::Peek(_)));
    // A DFA reads the character before its start to choose its first state.
    let reads_first = looks_around || matches!(&engine, Engine::Dfa(dfa) if dfa.looks_behind);
    Plan {
        screen: screen::of_subject(subject),
        at_start: subject.at_start,
        shortest: subject.width.min,
        first,
        fails_inside: !reads_first && first.is_some_and(|first| !first.meets(ByteSet::HIGH)),
        rules: subject.rules,
        ..Plan::new(subject.goal, starts, engine, reason)
    }
}

/// The bytes at which no match in a `str` starts.
fn continuations(utf8: bool) -> ByteSet {
    if utf8 { ByteSet::CONTINUATION } else { ByteSet::EMPTY }
}
