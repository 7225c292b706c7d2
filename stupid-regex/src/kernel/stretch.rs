//! Checks sixteen bytes, each against its own few ranges, without a branch.

use super::arch::{BASELINE, Baseline};
use super::simd::Simd;
use stupid_regex_core::format::Field;

/// Whether the eight bytes from `low` and the eight from `high` are each in one of their ranges.
///
/// `ranges` holds a row of 32 bytes for each range that a column may have: every column's first
/// byte, then how far above that its last byte is.
#[inline(always)]
pub fn fits(window: &[u8], low: usize, high: usize, ranges: &[u8]) -> bool {
    let simd = BASELINE;
    if Baseline::LANES < 16 {
        lanes_fit(simd.load(window, low), ranges, 0) & lanes_fit(simd.load(window, high), ranges, 8)
    } else if high == low + 8 {
        lanes_fit(simd.load(window, low), ranges, 0)
    } else {
        lanes_fit(simd.of_words([u64::read(window, low), u64::read(window, high), 0, 0]), ranges, 0)
    }
}

#[inline(always)]
fn lanes_fit(bytes: <Baseline as Simd>::Vector, ranges: &[u8], mut at: usize) -> bool {
    let (simd, mut found) = (BASELINE, BASELINE.splat(0));
    while at < ranges.len() {
        found =
            simd.or(found, simd.within(bytes, simd.load(ranges, at), simd.load(ranges, at + 16)));
        at += 32;
    }
    simd.bits(found) == (1 << Baseline::LANES) - 1
}
