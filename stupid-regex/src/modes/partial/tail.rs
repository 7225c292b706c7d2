//! Decides a search in the full syntax: by the ordinary search before the tail, and then by the program, at each start in
//! the tail that the prefilter leaves.

use crate::driver::{SearchState, program};
use crate::engine::general::ProgramRef;
use crate::engine::task::Task;
use crate::modes::starts::StartFinder;
use crate::pattern::Search;
use crate::read::instruction::rounded;
use crate::read::runs;
use crate::types::{Attempt, Input, Outcome};
use stupid_regex_core::format::plan::PlanView;
use stupid_regex_core::utf8;

/// Setting the prefilter up does not pay in a tail of fewer bytes.
const SHORTEST_FILTERED: usize = 32;

/// The haystack without half a character at its end, if the program would take that for invalid bytes.
#[inline(always)]
pub fn readable<'h>(program: ProgramRef<'_>, haystack: &'h [u8]) -> &'h [u8] {
    let view = program.view();
    if view.utf8() || !view.decodes() { haystack } else { utf8::without_unfinished(haystack) }
}

#[derive(Clone, Debug)]
pub struct Tail {
    /// No attempt before this position can look at the end of the text.
    start: usize,
    /// It is made when the first search comes to the tail.
    starts: Option<StartFinder>,
}

impl Tail {
    pub const NONE: Tail = Tail { start: 0, starts: None };

    /// The tail of a haystack, as far as it is after `at`.
    #[inline(always)]
    pub fn new(program: ProgramRef<'_>, haystack: &[u8], at: usize) -> Tail {
        let (view, len) = (program.view(), haystack.len());
        let start = runs::extent_back(&program.tables, view.ahead(), haystack, at.min(len), len);
        Tail { start: rounded(view.utf8(), haystack, start), starts: None }
    }

    #[inline(always)]
    pub fn find(
        &mut self,
        search: &dyn Search,
        program: ProgramRef<'_>,
        haystack: &[u8],
        at: usize,
        state: &mut SearchState,
    ) -> Outcome {
        if at < self.start
            && let found @ Outcome::Match(span, _) = search.find(haystack, at, state)
            && span.start < self.start
        {
            return found;
        }
        self.find_in_tail(search, program, haystack, at.max(self.start), state)
    }

    #[inline]
    fn find_in_tail(
        &mut self,
        search: &dyn Search,
        program: ProgramRef<'_>,
        haystack: &[u8],
        mut start: usize,
        state: &mut SearchState,
    ) -> Outcome {
        let (view, tables, anchored) = (program.view(), &program.tables, program.view().at_start());
        if anchored && start > 0 {
            return Outcome::NoMatch;
        } else if start > haystack.len() {
            return Outcome::Undecided(start);
        }
        let plan = (haystack.len() - self.start >= SHORTEST_FILTERED)
            .then(|| search.starts(haystack.len() - start))
            .flatten();
        let starts = self.starts.get_or_insert_with(|| {
            // The ordinary search may have scanned further, and has other rates.
            state.restart();
            plan.map_or(StartFinder::EVERYWHERE, |plan| {
                StartFinder::new(plan, haystack, start, true)
            })
        });
        loop {
            if !anchored {
                start =
                    plan.map_or(start, |plan| starts.next(plan, haystack, start, &mut state.block));
                start = rounded(
                    view.utf8(),
                    haystack,
                    runs::skip(tables, view.not_first(), haystack, start),
                );
                if start == haystack.len() && view.shortest() > 0 {
                    return Outcome::Undecided(start);
                }
            }
            let mut task = Task::new(Input { haystack, start, anchored }, start, &mut []);
            let next = match program::attempt::<true>(program, &mut task, state) {
                Attempt::Matched(span, member) => return Outcome::Match(span, member),
                Attempt::HandedOn | Attempt::GaveUp => return Outcome::Undecided(task.start),
                Attempt::Failed { .. } if anchored => return Outcome::NoMatch,
                Attempt::Failed { next, .. } if next > haystack.len() => {
                    return Outcome::Undecided(haystack.len());
                }
                Attempt::Failed { next, .. } => next,
            };
            // Every start in a leading run fails as its first has.
            let lead = plan.and_then(|plan| {
                Some((plan.tables, PlanView(plan.tables.array(plan.offset as usize)).lead()?))
            });
            start = lead.map_or(next, |(tables, lead)| {
                next.max(runs::skip(&tables, lead, haystack, start))
            });
        }
    }
}
