//! Decides a search in the full syntax: by the ordinary search before the tail, and then by the program, at each start in
//! the tail that the prefilter leaves.

use crate::driver::{SearchState, program};
use crate::engine::general::ProgramRef;
use crate::engine::task::Task;
use crate::modes::starts::StartFinder;
use crate::pattern::Search;
use crate::read::instruction::rounded;
use crate::read::runs;
use crate::types::{Attempt, Input, Outcome, UNSET};
use stupid_regex_core::format::plan::PlanView;
use stupid_regex_core::utf8;

/// Setting the prefilter up does not pay for fewer bytes.
const SHORTEST_FILTERED: usize = 32;

/// The haystack without half a character at its end, if the program would take that for invalid bytes.
#[inline(always)]
pub fn readable<'h>(program: ProgramRef<'_>, haystack: &'h [u8]) -> &'h [u8] {
    let view = program.view();
    if view.utf8() || !view.decodes() { haystack } else { utf8::without_unfinished(haystack) }
}

#[derive(Clone, Debug)]
pub struct Tail {
    /// No attempt before this position can look at the end of the text. It is found by the first search.
    start: usize,
    starts: StartFinder,
    /// Whether the search state is that of the ordinary search, which scans further and has other rates.
    is_state_foreign: bool,
}

impl Tail {
    /// The tail of a haystack that has not been searched yet.
    pub const UNKNOWN: Tail =
        Tail { start: UNSET, starts: StartFinder::EVERYWHERE, is_state_foreign: false };

    #[inline(always)]
    pub fn find(
        &mut self,
        search: &dyn Search,
        program: ProgramRef<'_>,
        haystack: &[u8],
        mut at: usize,
        state: &mut SearchState,
    ) -> Outcome {
        let (view, len) = (program.view(), haystack.len());
        if self.start == UNSET {
            if view.has_long_tail() && at + SHORTEST_FILTERED <= len {
                at = self.first_start(search, haystack, at, state);
            }
            at = rounded(view.utf8(), haystack, at);
            let start =
                runs::extent_back(&program.tables, view.ahead(), haystack, at.min(len), len);
            self.start = rounded(view.utf8(), haystack, start);
        }
        if at < self.start {
            if !core::mem::replace(&mut self.is_state_foreign, true) {
                state.restart();
            }
            if let Outcome::Match(span, member) = search.find(haystack, at, state)
                && span.start < self.start
            {
                return Outcome::Match(span, member);
            }
        }
        if core::mem::take(&mut self.is_state_foreign) {
            state.restart();
        }
        self.find_in_tail(search, program, haystack, at.max(self.start), state)
    }

    /// The first position from `at` on that the prefilter leaves. A chunk without a candidate needs no other scan.
    #[inline(always)]
    fn first_start(
        &mut self,
        search: &dyn Search,
        haystack: &[u8],
        at: usize,
        state: &mut SearchState,
    ) -> usize {
        let Some(plan) = search.starts(haystack.len() - at) else { return at };
        self.starts = StartFinder::new(plan, haystack, at, true);
        self.starts.next(plan, haystack, at, &mut state.block)
    }

    #[inline(always)]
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
        let plan = self.starts.passes_over_some(start).then(|| search.starts(0)).flatten();
        loop {
            if !anchored {
                start = plan.map_or(start, |plan| {
                    self.starts.next(plan, haystack, start, &mut state.block)
                });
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
