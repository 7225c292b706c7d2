//! Checks sixteen bytes, each against its own few ranges, without a branch.

use super::{BASELINE, Baseline, Simd};

/// Whether the eight bytes from `low` and the eight from `high` are each in one of their ranges.
///
/// `ranges` holds a row of 32 bytes for each range that a column may have: every column's first
/// byte, then how far above that its last byte is.
#[inline(always)]
pub fn fits(window: &[u8], low: usize, high: usize, ranges: &[u8]) -> bool {
    let simd = BASELINE;
    if Baseline::LANES == 16 {
        let bytes = if high == low + 8 {
            simd.load(&window[low..])
        } else {
            simd.load_halves(&window[low..], &window[high..])
        };
        lanes_fit(bytes, ranges, 0)
    } else {
        lanes_fit(simd.load(&window[low..]), ranges, 0)
            & lanes_fit(simd.load(&window[high..]), ranges, 8)
    }
}

#[inline(always)]
fn lanes_fit(bytes: <Baseline as Simd>::Vector, ranges: &[u8], column: usize) -> bool {
    let simd = BASELINE;
    let mut found = simd.splat(0);
    for row in ranges.as_chunks::<32>().0 {
        let (low, spread) = (simd.load(&row[column..]), simd.load(&row[16 + column..]));
        found = simd.or(found, simd.within(bytes, low, spread));
    }
    simd.bits(found) == (1 << Baseline::LANES) - 1
}
