//! The loop of every search in the full syntax: find a place worth an attempt, make the attempt, and
//! hand over to the fallbacks if the fuel runs out.
//!
//! The [`Driver`] does all but the attempt, which its caller makes. So a macro writes only a pattern's attempt and
//! a `GeneratedPlan`, whose constants the optimizer folds into the driver. A `TablePlan` reads both from tables.

use super::SearchState;
use crate::kernel::scan::Block;
use crate::types::{Attempt, Fuel, Input, Outcome, Span, UNSET, Work};
use core::ops::ControlFlow::{self, Break, Continue};
use stupid_regex_core::format::plan::SettingsSource;

/// The parts of a plan besides its attempt. The driver calls only those that its settings ask for.
pub trait Strategy {
    /// Where the match starts, and where the haystack may be cut, as another plan finds them.
    #[inline(always)]
    fn locate(&self, _input: Input<'_>, _state: &mut SearchState) -> Option<Span> {
        None
    }

    /// The prefilter's next block of candidates.
    fn scan(&self, haystack: &[u8], at: usize) -> Block;

    /// The first position, from `floor` on, at which a match with this candidate can start.
    fn reach_back(&self, haystack: &[u8], floor: usize, candidate: usize) -> usize;

    /// Whether a position is worth an attempt. The shortest match fits after it.
    fn can_start(&self, haystack: &[u8], at: usize) -> bool;

    /// Searches by the fallbacks, which try every start up to `through` and maybe more.
    #[inline(always)]
    fn fall_back(
        &self,
        _input: Input<'_>,
        _through: usize,
        _state: &mut SearchState,
        _slots: &mut [usize],
    ) -> Attempt {
        Attempt::HandedOn
    }
}

/// One search for the leftmost match. Its caller takes turns calling [`next`](Self::next), making an attempt there,
/// and calling [`after`](Self::after), until one of the two breaks with the outcome.
///
/// Each call takes the plan and its settings again. As arguments, the optimizer knows constant ones at once, and does not first
/// copy the parts of the driver that it has no use for.
pub struct Driver<'a> {
    /// Its start is that of the next attempt. Its haystack is the one to make that on.
    pub input: Input<'a>,
    pub(super) state: &'a mut SearchState,
    /// For an attempt after another plan has located the match, since `state` is then that plan's.
    fuel_after_locating: Fuel,
    /// The positions before this belong to a candidate that has been found already.
    pub(super) window_end: usize,
    /// Where the fallbacks have handed back. They may have found that the match starts there.
    pub(super) resumed_at: usize,
    is_first: bool,
}

impl<'a> Driver<'a> {
    /// `None` if there is no match to look for.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(
        plan: &impl Strategy,
        settings: impl SettingsSource,
        mut input: Input<'a>,
        state: &'a mut SearchState,
    ) -> Option<Self> {
        if settings.at_start() && input.start > 0
            || input.start + settings.shortest() > input.haystack.len()
        {
            return None;
        }
        if settings.is_located() && !input.anchored {
            let span = plan.locate(input, state)?;
            input.start = span.start;
            input.haystack = &input.haystack[..span.end];
        }
        Some(Driver {
            input,
            state,
            fuel_after_locating: Fuel::FULL,
            window_end: if input.haystack.len() > settings.longest_filtered() {
                usize::MAX
            } else {
                settings.tries_first()
            },
            resumed_at: UNSET,
            is_first: true,
        })
    }

    /// What an attempt's moves back are charged to.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fuel(&mut self, settings: impl SettingsSource) -> &mut Fuel {
        if settings.is_located() { &mut self.fuel_after_locating } else { &mut self.state.fuel }
    }

    #[inline(always)]
    fn is_once(&self, settings: impl SettingsSource) -> bool {
        settings.is_once() || self.input.anchored
    }

    /// Where to make the next attempt. After a failure, that must leave the slots unset.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(
        &mut self,
        plan: &impl Strategy,
        settings: impl SettingsSource,
        slots: &mut [usize],
    ) -> ControlFlow<Outcome, usize> {
        // An engine that reads backward from the end would read all of the text for one start.
        if settings.is_once()
            && !settings.at_start()
            && !settings.is_located()
            && self.input.anchored
        {
            return Break(Outcome::Undecided(self.input.start));
        }
        // Earlier matches of an iteration may have used the fuel up, though each has succeeded.
        if settings.meters_matches()
            && core::mem::take(&mut self.is_first)
            && self.state.fuel.is_out(&settings.rates(), self.input.start)
        {
            self.hand_over(plan, settings, self.input.start, slots)?;
        }
        if !self.is_once(settings) {
            match next_start(
                plan,
                settings,
                self.input,
                &mut self.window_end,
                &mut self.state.block,
            ) {
                Some(start) => self.input.start = start,
                None => return Break(Outcome::NoMatch),
            }
        }
        Continue(self.input.start)
    }

    /// Acts on how an attempt has ended.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after(
        &mut self,
        plan: &impl Strategy,
        settings: impl SettingsSource,
        attempt: Attempt,
        slots: &mut [usize],
    ) -> ControlFlow<Outcome> {
        let through = match attempt {
            Attempt::Matched(span, pattern) => return Break(Outcome::Match(span, pattern)),
            Attempt::Failed { .. } if self.is_once(settings) => return Break(Outcome::NoMatch),
            Attempt::Failed { read, next } => {
                let start = core::mem::replace(&mut self.input.start, next);
                if !(settings.is_metered()
                    && self.state.fuel.runs_out(&settings.rates(), start, read, next))
                {
                    return Continue(());
                }
                next
            }
            Attempt::HandedOn if !self.is_once(settings) => self.window_end - 1,
            Attempt::HandedOn | Attempt::GaveUp => self.input.start,
        };
        self.hand_over(plan, settings, through, slots)
    }

    #[inline(always)]
    fn hand_over(
        &mut self,
        plan: &impl Strategy,
        settings: impl SettingsSource,
        through: usize,
        slots: &mut [usize],
    ) -> ControlFlow<Outcome> {
        let answer = match settings.is_located() {
            true => plan.fall_back(self.input, through, &mut SearchState::single(), slots),
            false => plan.fall_back(self.input, through, self.state, slots),
        };
        match answer {
            Attempt::Matched(span, member) => Break(Outcome::Match(span, member)),
            Attempt::Failed { .. } if self.is_once(settings) => Break(Outcome::NoMatch),
            Attempt::Failed { next, .. } => {
                (self.input.start, self.resumed_at) = (next, next);
                Continue(())
            }
            Attempt::GaveUp | Attempt::HandedOn => Break(Outcome::Undecided(self.input.start)),
        }
    }
}

/// The leftmost match, for a plan whose attempt is a function of the driver and the slots.
#[inline(always)]
pub fn search(
    plan: &impl Strategy,
    settings: impl SettingsSource,
    input: Input<'_>,
    state: &mut SearchState,
    slots: &mut [usize],
    mut attempt: impl FnMut(&mut Driver<'_>, &mut [usize]) -> Attempt,
) -> Outcome {
    let Some(mut driver) = Driver::new(plan, settings, input, state) else {
        return Outcome::NoMatch;
    };
    loop {
        if let Break(outcome) = driver.next(plan, settings, slots) {
            return outcome;
        }
        let ended = attempt(&mut driver, slots);
        if let Break(outcome) = driver.after(plan, settings, ended, slots) {
            return outcome;
        }
    }
}

/// The first position from the input's start on that is worth an attempt. Those before `window_end`
/// belong to a candidate that has been found already.
#[inline(always)]
pub fn next_start(
    plan: &impl Strategy,
    settings: impl SettingsSource,
    Input { haystack, mut start, .. }: Input<'_>,
    window_end: &mut usize,
    block: &mut Block,
) -> Option<usize> {
    loop {
        Work::Position.count(1);
        if start >= *window_end {
            let from = (start + settings.least()).saturating_sub(settings.behind());
            let passed = if settings.scans() {
                block.next_by(haystack, from, |at| plan.scan(haystack, at))
            } else {
                None
            };
            let candidate = match passed {
                Some(position) => position + settings.behind(),
                None if settings.tries_end() && start + settings.least() <= haystack.len() => {
                    haystack.len()
                }
                None => return None,
            };
            if settings.is_exact() {
                return Some(candidate - settings.least());
            }
            *window_end = candidate + 1 - settings.least();
            start = plan.reach_back(haystack, start, candidate);
        }
        if start + settings.shortest() > haystack.len() {
            return None;
        }
        if plan.can_start(haystack, start) {
            return Some(start);
        }
        start += 1;
    }
}
