//! Runs of bytes in a set of a few ranges, forward and backward, a vector at a time.
//!
//! A run of unpredictable length costs a byte loop a branch miss. Here it costs none unless it
//! outgrows a vector. Everything is inlined, so that the ranges become constants.

use super::{BASELINE, Baseline, Simd};

const LANES: usize = Baseline::LANES;

/// The bytes inside `K` inclusive ranges or, with `inside` false, outside them.
#[derive(Clone, Copy, Debug)]
pub struct Ranges<const K: usize> {
    /// Whether the ranges hold the members, and not the rest.
    pub inside: bool,
    /// Each range's first and last byte.
    pub ranges: [(u8, u8); K],
}

/// Whether a haystack is for [`Ranges`], and not for a byte loop: it fills a true vector.
#[inline(always)]
pub fn fills_vector(haystack: &[u8]) -> bool {
    LANES >= 16 && haystack.len() >= LANES
}

impl<const K: usize> Ranges<K> {
    /// A bit for each of the first `LANES` of `bytes` that is not a member.
    #[inline(always)]
    fn strangers(self, bytes: &[u8]) -> u64 {
        let (simd, bytes) = (BASELINE, BASELINE.load(bytes));
        let mut found = simd.splat(0);
        for (first, last) in self.ranges {
            let hit = if first == last {
                simd.equal(bytes, simd.splat(first))
            } else {
                simd.within(bytes, simd.splat(first), simd.splat(last - first))
            };
            found = simd.or(found, hit);
        }
        simd.bits(found) ^ if self.inside { (1 << LANES) - 1 } else { 0 }
    }

    /// The end of the run of at most `most` members from `start`. See [`fills_vector`].
    #[inline(always)]
    pub fn skip(self, haystack: &[u8], start: usize, most: usize) -> usize {
        let (last, mut at) = (haystack.len() - LANES, start);
        let end = loop {
            // Near the end, the load starts early, and a bit past its lanes marks the end.
            let from = at.min(last);
            let stops = (self.strangers(&haystack[from..]) | 1 << LANES) >> (at - from);
            if stops != 1 << LANES || (most != usize::MAX && at - start + LANES >= most) {
                break at + stops.trailing_zeros() as usize;
            }
            at += LANES;
        };
        if most == usize::MAX { end } else { end.min(start.saturating_add(most)) }
    }

    /// The start of the run of members that ends at `end`, but at least `floor`.
    /// See [`fills_vector`].
    #[inline(always)]
    pub fn skip_back(self, haystack: &[u8], floor: usize, mut end: usize) -> usize {
        loop {
            let from = end.saturating_sub(LANES);
            let stops = self.strangers(&haystack[from..]) & ((1 << (end - from)) - 1);
            if stops != 0 || from <= floor {
                return floor.max(from + (u64::BITS - stops.leading_zeros()) as usize);
            }
            end = from;
        }
    }
}
