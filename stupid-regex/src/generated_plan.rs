//! A plan as a macro writes it: constants, and pointers to its generated code.
//!
//! It is data, and not a type of its own, so that the Rust compiler translates the driver once and not for every
//! pattern. The optimizer then copies the driver into each search, and folds the constants and the calls.

use crate::driver::{self, Attempt, Strategy};
use crate::engine::fallback::Handover;
use crate::engine::fuel::Fuel;
use crate::kernel::scan::Block;
use crate::search::{Input, Outcome, SearchState, Span};
use stupid_regex_core::format::plan::Settings;

type Scan = fn(&[u8], &[u8], usize) -> Block;
type TryAt = fn(&[u8], usize, &mut Fuel, &mut [usize], &mut [usize]) -> Attempt;
type FallBack = fn(Input<'_>, usize, &mut SearchState, &mut [usize]) -> Handover;

/// Each field stands for the method of [`Strategy`] that has its name.
#[allow(missing_docs, reason = "the trait has them")]
pub struct GeneratedPlan {
    pub settings: Settings,
    pub locate: fn(Input<'_>, &mut SearchState) -> Option<Span>,
    /// A kernel, and its data.
    pub scan: (Scan, &'static [u8]),
    pub reach_back: fn(&[u8], usize, usize) -> usize,
    pub can_start: fn(&[u8], usize) -> bool,
    pub attempt: TryAt,
    pub fall_back: FallBack,
}

impl GeneratedPlan {
    /// What a plan has for the parts that it does not need.
    pub const BARE: GeneratedPlan = GeneratedPlan {
        settings: Settings::EVERYWHERE,
        locate: |_, _| None,
        scan: (|_, _, _| Block::EMPTY, &[]),
        reach_back: |_, floor, _| floor,
        can_start: |_, _| true,
        attempt: |_, _, _, _, _| Attempt::HandedOn,
        fall_back: |_, _, _, _| Handover::Undecided,
    };

    /// The leftmost match. `scratch` is zeroed, and `slots` are unset.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search(
        &self,
        input: Input<'_>,
        state: &mut SearchState,
        scratch: &mut [usize],
        slots: &mut [usize],
    ) -> Outcome {
        driver::search(self, input, state, scratch, slots)
    }
}

impl Strategy for GeneratedPlan {
    #[inline(always)]
    fn settings(&self) -> Settings {
        self.settings
    }

    #[inline(always)]
    fn locate(&self, input: Input<'_>, state: &mut SearchState) -> Option<Span> {
        (self.locate)(input, state)
    }

    #[inline(always)]
    fn scan(&self, haystack: &[u8], at: usize) -> Block {
        (self.scan.0)(self.scan.1, haystack, at)
    }

    #[inline(always)]
    fn reach_back(&self, haystack: &[u8], floor: usize, candidate: usize) -> usize {
        (self.reach_back)(haystack, floor, candidate)
    }

    #[inline(always)]
    fn can_start(&self, haystack: &[u8], at: usize) -> bool {
        (self.can_start)(haystack, at)
    }

    #[inline(always)]
    fn attempt(
        &self,
        haystack: &[u8],
        start: usize,
        fuel: &mut Fuel,
        scratch: &mut [usize],
        slots: &mut [usize],
    ) -> Attempt {
        (self.attempt)(haystack, start, fuel, scratch, slots)
    }

    #[inline(always)]
    fn fall_back(
        &self,
        input: Input<'_>,
        through: usize,
        state: &mut SearchState,
        slots: &mut [usize],
    ) -> Handover {
        (self.fall_back)(input, through, state, slots)
    }
}
