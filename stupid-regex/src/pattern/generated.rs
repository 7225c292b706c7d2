//! A plan as a macro writes it: constants, and pointers to its generated code.
//!
//! It is data, and not a type of its own, so that the Rust compiler translates the driver once and not for every
//! pattern. The optimizer then copies the driver into each search, and folds the constants and the calls.

use crate::driver::attempts::Strategy;
use crate::types::{Attempt, Input, Span};

use crate::driver::SearchState;
use crate::kernel::{scan::Block, scans::ScanFn};

type FallBack = fn(Input<'_>, usize, &mut SearchState, &mut [usize]) -> Attempt;

/// Each field stands for the method of `Strategy` that has its name.
#[allow(missing_docs, reason = "the trait has them")]
pub struct GeneratedPlan {
    pub locate: fn(Input<'_>, &mut SearchState) -> Option<Span>,
    /// A kernel, and its data.
    pub scan: (ScanFn, &'static [u8]),
    pub reach_back: fn(&[u8], usize, usize) -> usize,
    pub can_start: fn(&[u8], usize) -> bool,

    pub fall_back: FallBack,
}

impl GeneratedPlan {
    /// What a plan has for the parts that it does not need.
    pub const BARE: GeneratedPlan = GeneratedPlan {
        locate: |_, _| None,
        scan: (|_, _, _| Block::EMPTY, &[]),
        reach_back: |_, floor, _| floor,
        can_start: |_, _| true,

        fall_back: |_, _, _, _| Attempt::HandedOn,
    };
}

impl Strategy for GeneratedPlan {
    #[inline(always)]
    fn locate(&self, input: Input<'_>, state: &mut SearchState) -> Option<Span> {
        (self.locate)(input, state)
    }

    #[inline(always)]
    fn scan(&self, haystack: &[u8], at: usize) -> Block {
        (self.scan.0)(at, haystack, self.scan.1)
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
    fn fall_back(
        &self,
        input: Input<'_>,
        through: usize,
        state: &mut SearchState,
        slots: &mut [usize],
    ) -> Attempt {
        (self.fall_back)(input, through, state, slots)
    }
}
