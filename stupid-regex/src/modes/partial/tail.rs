//! Decides a search in the full syntax: by the ordinary search before the tail, and then by the program, at each start in
//! the tail that the prefilter leaves. A pattern's reversed DFA tells exactly where the tail starts. Without one, that is
//! an estimate.

use super::tracks::OpenTracks;
use crate::driver::{SearchState, attempts::Strategy, program};
use crate::engine::general::ProgramRef;
use crate::engine::task::Task;
use crate::kernel::scan::Block;
use crate::modes::starts::StartFinder;
use crate::pattern::{Automaton, Search};
use crate::read::instruction::rounded;
use crate::read::runs;
use crate::types::{Attempt, Fuel, Input, Outcome, Span, UNSET};

/// Setting the prefilter up does not pay for fewer bytes.
const SHORTEST_FILTERED: usize = 32;

#[derive(Clone, Debug)]
pub struct Tail {
    /// No attempt before this position can look at the end of the text, unless `tracks` say so. The first search finds it.
    start: usize,
    /// Whether some way through the pattern does look at the end from there.
    is_exact: bool,
    /// What the ordinary search finds before this position is decided. With tracks, it grows as they are asked.
    decided: usize,
    starts: StartFinder,
    tracks: Option<OpenTracks>,
    /// The ordinary search has a block and fuel of its own, since it scans further and has other rates.
    block: Block,
    fuel: Fuel,
}

impl Tail {
    /// The tail of a haystack that has not been searched yet.
    pub const UNKNOWN: Tail = Tail {
        start: UNSET,
        is_exact: false,
        decided: 0,
        starts: StartFinder::EVERYWHERE,
        tracks: None,
        block: Block::UNKNOWN,
        fuel: Fuel::FULL,
    };

    /// Makes it [`UNKNOWN`](Self::UNKNOWN) again, without writing to all the room for tracks.
    #[inline(always)]
    pub fn forget(&mut self) {
        (self.start, self.starts, self.tracks) = (UNSET, StartFinder::EVERYWHERE, None);
        (self.block, self.fuel) = (Block::UNKNOWN, Fuel::FULL);
    }

    #[inline(always)]
    pub fn find(
        &mut self,
        search: &dyn Search,
        haystack: &[u8],
        mut at: usize,
        state: &mut SearchState,
    ) -> Outcome {
        if self.start == UNSET {
            let first_open = search.first_open(haystack, at.min(haystack.len()));
            self.is_exact = first_open.is_some();
            match first_open {
                Some(start) => self.start = start,
                None => match self.estimate(search, haystack, at) {
                    Some(first) => at = first,
                    None => return Outcome::Undecided(haystack.len()),
                },
            }
            self.decided = if self.tracks.is_none() { self.start } else { 0 };
        }
        let mut ordinary = None;
        if at < self.start {
            match search.find(haystack, at, state) {
                Outcome::Match(span, member) if span.start < self.decided => {
                    return Outcome::Match(span, member);
                }
                Outcome::Match(span, member) => ordinary = Some((span, member)),
                // With no match, a backtracker would try every way.
                _ if self.is_exact => return Outcome::Undecided(self.start),
                _ => {}
            }
        }
        if self.tracks.is_none() {
            at = at.max(self.start);
        }
        self.attempt_from(search, haystack, at, ordinary, state)
    }

    /// Makes the attempts in the tail. `ordinary` is the match that a search has found with no regard for the end.
    /// This is generic so that only a program that calls it compiles it.
    #[inline(never)]
    fn attempt_from(
        &mut self,
        search: &(impl Search + ?Sized),
        haystack: &[u8],
        mut start: usize,
        ordinary: Option<(Span, usize)>,
        state: &mut SearchState,
    ) -> Outcome {
        let program = &program_of(search);
        let (view, tables, anchored) = (program.view(), &program.tables, program.view().at_start());
        if anchored && start > 0 {
            return Outcome::NoMatch;
        } else if start > haystack.len() {
            return Outcome::Undecided(start);
        }
        let plan = (self.tracks.is_some() || self.starts.passes_over_some(start))
            .then(|| search.starts(0))
            .flatten();
        loop {
            if !anchored {
                start = match (plan, &mut self.tracks) {
                    (Some(plan), Some(tracks)) => tracks.next(&plan.tables, haystack, start),
                    (Some(plan), None) => self.starts.next(plan, haystack, start, &mut self.block),
                    (None, _) => start,
                };
                if let Some((span, member)) = ordinary.filter(|found| found.0.start < start) {
                    self.decided = start;
                    return Outcome::Match(span, member);
                }
                let first = rounded(
                    view.utf8(),
                    haystack,
                    runs::skip(tables, view.not_first(), haystack, start),
                );
                if core::mem::replace(&mut start, first) < first && self.tracks.is_some() {
                    continue;
                } else if start == haystack.len() && view.shortest() > 0 {
                    return Outcome::Undecided(start);
                }
            }
            let mut task = Task::new(Input { haystack, start, anchored }, start, &mut []);
            let next = match program::attempt::<true>(
                program,
                &mut task,
                &mut self.fuel,
                &mut state.memos,
            ) {
                Attempt::Matched(span, member) => return Outcome::Match(span, member),
                Attempt::HandedOn | Attempt::GaveUp => return Outcome::Undecided(task.start),
                Attempt::Failed { .. } if anchored => return Outcome::NoMatch,
                Attempt::Failed { next, .. } if next > haystack.len() => {
                    return Outcome::Undecided(haystack.len());
                }
                Attempt::Failed { next, .. } => next,
            };
            // Every start in a leading run fails as its first has.
            let lead = (plan.filter(|plan| {
                start < haystack.len() && plan.strategy().can_start(haystack, start)
            }))
            .and_then(|plan| Some((plan.tables, plan.view().lead()?)));
            start = lead.map_or(next, |(tables, lead)| {
                next.max(runs::skip(&tables, lead, haystack, start))
            });
        }
    }

    /// Finds where the tail starts at the latest by the pattern's extent, and sets up the prefilter or the tracks for a
    /// long tail. It returns the first position from `at` on that is worth a search, if there is any. So a chunk in which a
    /// lone prefilter has no candidate needs no other scan.
    #[inline(never)]
    fn estimate(
        &mut self,
        search: &(impl Search + ?Sized),
        haystack: &[u8],
        mut at: usize,
    ) -> Option<usize> {
        let program = program_of(search);
        let (view, tables, len) = (program.view(), &program.tables, haystack.len());
        let needs_a_byte = !view.at_start() && view.shortest() > 0;
        let first_viable = |at: usize| {
            let at =
                if needs_a_byte { runs::skip(tables, view.not_first(), haystack, at) } else { at };
            rounded(view.utf8(), haystack, at)
        };
        if view.has_long_tail()
            && at + SHORTEST_FILTERED <= len
            && let Some(plan) = search.starts(len - at)
        {
            if let Some(tracks) = OpenTracks::new(plan, haystack, at) {
                self.start = self.tracks.insert(tracks).common_tail();
                return Some(at);
            }
            self.starts = StartFinder::new(plan, haystack, at, true);
            at = first_viable(self.starts.next(plan, haystack, at, &mut self.block));
        }
        if needs_a_byte && at == len {
            return None;
        }
        self.start =
            first_viable(runs::extent_back(tables, view.ahead(), haystack, at.min(len), len));
        self.is_exact = needs_a_byte && self.start == len;
        Some(at)
    }
}

#[inline(always)]
fn program_of(search: &(impl Search + ?Sized)) -> ProgramRef<'_> {
    let Automaton::Program(program) = search.automaton() else {
        unreachable!("only a pattern in the full syntax has a tail")
    };
    program
}
