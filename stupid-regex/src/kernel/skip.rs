//! Runs of bytes in any set, forward and backward. It is a call, for sets that are known only at
//! run time and for runs that are likely to be long.

use super::columns::{Columns, Set, nibbles};
use super::dispatch;
use super::simd::{Simd, VectorKernel};
use crate::types::Work;
use stupid_regex_core::nibbles::{Nibbles, sets_of};

/// The fewest positions of one step.
const STEP: usize = 32;

pub(super) struct Forward;
pub(super) struct Backward;

/// The end of the run of members from `at`.
pub fn forward(members: &Nibbles, haystack: &[u8], at: usize) -> usize {
    let end = dispatch::<Forward>(members, haystack, at);
    Work::Kernel.count(1 + (end - at) / STEP);
    end
}

/// The start of the run of members that ends at `end`, but at least `floor`.
pub fn backward(members: &Nibbles, haystack: &[u8], floor: usize, end: usize) -> usize {
    let start = floor + dispatch::<Backward>(members, &haystack[floor..], end - floor);
    Work::Kernel.count(1 + (end - start) / STEP);
    start
}

#[inline(always)]
const fn step<S: Simd>() -> usize {
    if S::LANES > STEP { S::LANES } else { STEP }
}

impl VectorKernel for Forward {
    type Found = usize;

    #[inline(always)]
    fn run<S: Simd>(simd: S, data: &[u8], haystack: &[u8], mut at: usize) -> usize {
        let members = nibbles(data, 0);
        if !S::SHUFFLES {
            return at
                + haystack[at..].iter().take_while(|&&byte| sets_of(members, byte) != 0).count();
        }
        let columns = Columns::<S, Set<false>, 1>::of(simd, [simd.table(members)], haystack);

        while at < haystack.len() {
            let stops = columns.positions(at, step::<S>());
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += step::<S>();
        }
        haystack.len()
    }
}

impl VectorKernel for Backward {
    type Found = usize;

    #[inline(always)]
    fn run<S: Simd>(simd: S, data: &[u8], haystack: &[u8], mut end: usize) -> usize {
        let members = nibbles(data, 0);
        if !S::SHUFFLES {
            return end
                - haystack[..end]
                    .iter()
                    .rev()
                    .take_while(|&&byte| sets_of(members, byte) != 0)
                    .count();
        }
        let columns = Columns::<S, Set<false>, 1>::of(simd, [simd.table(members)], haystack);
        loop {
            let from = end.saturating_sub(STEP);
            let stops = columns.positions(from, step::<S>()) & ((1 << (end - from)) - 1);
            if stops != 0 || from == 0 {
                return from + (u64::BITS - stops.leading_zeros()) as usize;
            }
            end = from;
        }
    }
}
