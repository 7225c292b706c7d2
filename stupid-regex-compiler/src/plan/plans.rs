//! Chooses which plans a pattern gets, and which of them stand in for others. That depends on the form that it is to have.

use super::limits::Limits;
use super::parts::{Engine, Goal, Plan};
use super::planner::Planner;
use crate::automaton::{Dfa, Program};
use crate::prefilter::LineScan;
use crate::rule::Rule;
use crate::tree::Pattern;
use std::sync::Arc;

/// The plans for all of a pattern's searches. One plan may serve several.
pub struct Plans {
    pub existence: Arc<Plan>,
    pub spans: Arc<Plan>,
    pub groups: Arc<Plan>,
    /// The whole pattern for the general engine, which serves the searches that have no plan.
    pub program: Arc<Program>,
    pub line_filter: Option<LineScan>,
    /// The plan that tells where to run the program in a stream, if most of a chunk can be left to that.
    pub starts: Option<Plan>,
    /// See [`Planner::open_attempts`].
    pub open_attempts: Option<Arc<Dfa>>,
}

/// How a macro writes a pattern's plans.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Code,
    Tables,
    /// Tables that were planned under [`Limits::LEAN`].
    Lean,
}

impl Plans {
    /// The plans for existence, spans and groups.
    pub fn each(&self) -> [&Plan; 3] {
        [&self.existence, &self.spans, &self.groups]
    }

    /// Whether some search may need the heap.
    pub fn needs_heap(&self) -> bool {
        self.each().iter().any(|plan| plan.needs_heap())
    }
}

impl Planner<'_> {
    /// Each plan is code to compile, so one that finds more stands in for another where that costs
    /// only a few stores.
    pub fn plan_all(mut self) -> Plans {
        let [mut spans, groups] = [Goal::Span, Goal::Groups].map(|goal| self.plan(goal));
        if spans.is_direct() && groups.is_direct() {
            spans = groups.clone();
        }
        let stops_early =
            spans.is_direct() && !spans.rules.has(Rule::GiveBack) && spans.fallbacks.is_none();
        let has_only_tracks = !spans.tracks().is_empty() && spans.prefilter().is_none();
        let existence = match matches!(spans.engine, Engine::WholeDfa(_))
            || has_only_tracks
            || stops_early && !self.has_free_run()
        {
            true => spans.clone(),
            false => self.plan(Goal::Existence),
        };
        self.finish([existence, spans, groups])
    }

    /// One plan, which finds spans, for every goal. That is all that a union of patterns needs.
    pub fn plan_spans(mut self) -> Plans {
        let spans = self.plan(Goal::Span);
        self.finish([spans.clone(), spans.clone(), spans])
    }

    /// The plans of a macro's pattern that gets no code. The one for groups also finds spans, and it stands in for
    /// existence unless a second is worth its tables.
    pub fn plan_tables(mut self) -> Plans {
        let groups = self.plan(Goal::Groups);
        let existence = (!self.limits.is_lean && has_much_to_spare(&groups))
            .then(|| self.plan(Goal::Existence));
        let existence =
            existence.filter(|plan| !plan.needs_heap()).unwrap_or_else(|| groups.clone());
        Plans {
            existence,
            spans: groups.clone(),
            groups,
            program: self.program(),
            line_filter: None,
            starts: None,
            open_attempts: None,
        }
    }

    /// The plans for a build with `debug_assertions`. A pattern that is large, or for which it depends on the plan
    /// whether it needs the heap, has none. It gets code in every build, and so the same promises and errors.
    pub fn plan_lean(pattern: &Pattern) -> Option<Plans> {
        /// Larger patterns are slow without DFAs.
        const MOST_ATOMS: u64 = 600;
        let mut planner =
            (pattern.size.atoms <= MOST_ATOMS).then(|| Planner::new(pattern, Limits::LEAN))?;
        let program = planner.program();
        (!program.grows && !program.needs_heap()).then(|| planner.plan_tables())
    }

    /// A plan of its own for each goal, as a pattern made at run time gets them.
    pub fn plan_each(mut self) -> Plans {
        let plans = [Goal::Existence, Goal::Span, Goal::Groups].map(|goal| self.plan(goal));
        self.finish(plans)
    }

    fn finish(mut self, [existence, spans, groups]: [Arc<Plan>; 3]) -> Plans {
        let (program, line_filter) = (self.program(), self.line_filter());
        let open_attempts = self.open_attempts();
        let starts =
            (open_attempts.is_none() && program.has_long_tail()).then(|| self.starts_of(&spans));
        Plans { existence, spans, groups, program, line_filter, starts, open_attempts }
    }
}

/// Whether a search for existence can spare much of a plan's work: many starts for one candidate, or the choices
/// of one attempt that are too many for a DFA.
fn has_much_to_spare(plan: &Plan) -> bool {
    plan.at_start && plan.has_lazy_dfa()
        || plan
            .with_locator()
            .any(|plan| plan.prefilter().is_some_and(|prefilter| !prefilter.window.is_fixed()))
}
