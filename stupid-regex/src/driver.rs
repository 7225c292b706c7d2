//! The loop of every search in the full syntax: find a place worth an attempt, make the attempt, and
//! hand over to the fallbacks if the fuel runs out.
//!
//! It is generic over a [`Strategy`]. `GeneratedPlan` implements that with a macro's code and constants, which
//! the optimizer folds into this loop. `TablePlan` implements it by reading tables.

use crate::engine::fallback::Handover;
use crate::engine::fuel::Fuel;
use crate::kernel::scan::Block;
use crate::meter::Work;
use crate::search::{Input, Outcome, SearchState, Span};
use stupid_regex_core::format::plan::Settings;

/// How one attempt has ended.
#[derive(Clone, Copy, Debug)]
pub enum Attempt {
    /// With the number of the set member that has matched, or 0.
    Matched(Span, usize),
    /// No match starts here.
    Failed {
        /// How far it has read.
        read: usize,
        /// Where the next attempt may start.
        next: usize,
    },
    /// It has run out of fuel or of stack.
    GaveUp,
    /// The plan leaves every attempt to its fallbacks.
    HandedOn,
}

/// The parts of a plan. The driver calls only those that its [`Settings`] ask for.
pub trait Strategy {
    /// What the plan has.
    fn settings(&self) -> Settings;

    /// Where the match starts, and where the haystack may be cut, as another plan finds them.
    fn locate(&self, input: Input<'_>, state: &mut SearchState) -> Option<Span>;

    /// The prefilter's next block of candidates.
    fn scan(&self, haystack: &[u8], at: usize) -> Block;

    /// The first position, from `floor` on, at which a match with this candidate can start.
    fn reach_back(&self, haystack: &[u8], floor: usize, candidate: usize) -> usize;

    /// Whether a position is worth an attempt. The shortest match fits after it.
    fn can_start(&self, haystack: &[u8], at: usize) -> bool;

    /// Tries to match at `start`. `scratch` lasts for one search. After a failure, `slots` are as they were.
    fn attempt(
        &self,
        haystack: &[u8],
        start: usize,
        fuel: &mut Fuel,
        scratch: &mut [usize],
        slots: &mut [usize],
    ) -> Attempt;

    /// Searches by the fallbacks, which try every start up to `through` and maybe more.
    fn fall_back(
        &self,
        input: Input<'_>,
        through: usize,
        state: &mut SearchState,
        slots: &mut [usize],
    ) -> Handover;
}

/// The leftmost match. `scratch` is zeroed, and `slots` are unset.
#[inline(always)]
pub fn search(
    plan: &impl Strategy,
    mut input: Input<'_>,
    state: &mut SearchState,
    scratch: &mut [usize],
    slots: &mut [usize],
) -> Outcome {
    let settings = plan.settings();
    if settings.at_start && input.start > 0
        || input.start + settings.shortest > input.haystack.len()
    {
        return Outcome::NoMatch;
    }
    let mut state_after_locating;
    let mut state = state;
    if settings.is_located && !input.anchored {
        let Some(span) = plan.locate(input, state) else { return Outcome::NoMatch };
        input.start = span.start;
        input.haystack = &input.haystack[..span.end];
        state_after_locating = SearchState::NEW;
        state = &mut state_after_locating;
    }
    let is_once = settings.is_once || input.anchored;
    let mut window_end = settings.tries_first;
    let mut is_first = settings.keeps_memo;
    loop {
        if !is_once {
            match next_start(plan, &settings, input, &mut window_end, &mut state.block) {
                Some(start) => input.start = start,
                None => return Outcome::NoMatch,
            }
        }
        // Earlier matches of an iteration may have used the fuel up, though each has succeeded.
        let attempt =
            if core::mem::take(&mut is_first) && state.fuel.is_out(&settings.rates, input.start) {
                Attempt::GaveUp
            } else {
                plan.attempt(input.haystack, input.start, &mut state.fuel, scratch, slots)
            };
        let through = match attempt {
            // An engine that reads backward from the end chooses the start itself.
            Attempt::Matched(span, _) if input.anchored && span.start != input.start => {
                return Outcome::NoMatch;
            }
            Attempt::Matched(span, pattern) => return Outcome::Match(span, pattern),
            Attempt::Failed { .. } if is_once => return Outcome::NoMatch,
            Attempt::Failed { read, next } => {
                let start = core::mem::replace(&mut input.start, next);
                if !(settings.is_metered && state.fuel.runs_out(&settings.rates, start, read, next))
                {
                    continue;
                }
                next
            }
            Attempt::HandedOn if !is_once => window_end - 1,
            Attempt::HandedOn | Attempt::GaveUp => input.start,
        };
        match plan.fall_back(input, through, state, slots) {
            Handover::Found(span, pattern) => return Outcome::Match(span, pattern),
            Handover::Clear(_) if is_once => return Outcome::NoMatch,
            Handover::Clear(next) => input.start = next,
            Handover::Undecided => return Outcome::Undecided,
        }
    }
}

/// The first position from the input's start on that is worth an attempt. Those before `window_end`
/// belong to a candidate that has been found already.
#[inline(always)]
fn next_start(
    plan: &impl Strategy,
    settings: &Settings,
    Input { haystack, mut start, .. }: Input<'_>,
    window_end: &mut usize,
    block: &mut Block,
) -> Option<usize> {
    loop {
        Work::Position.count(1);
        if start >= *window_end {
            let from = (start + settings.least).saturating_sub(settings.behind);
            let passed = if settings.scans {
                block.next_by(haystack, from, |at| plan.scan(haystack, at))
            } else {
                None
            };
            let candidate = match passed {
                Some(position) => position + settings.behind,
                None if settings.tries_end && start + settings.least <= haystack.len() => {
                    haystack.len()
                }
                None => return None,
            };
            if settings.is_exact {
                return Some(candidate - settings.least);
            }
            *window_end = candidate + 1 - settings.least;
            start = plan.reach_back(haystack, start, candidate);
        }
        if start + settings.shortest > haystack.len() {
            return None;
        }
        if plan.can_start(haystack, start) {
            return Some(start);
        }
        start += 1;
    }
}
