//! Reads and tests the bytes of a stretch, many at a time. Even unoptimized, the reads call nothing.

use super::arch::{BASELINE, Baseline};
use super::simd::{Simd, read};

/// The `N` bytes from `at` on, if there are so many.
#[inline(always)]
pub fn window<const N: usize>(haystack: &[u8], at: usize) -> Option<&[u8; N]> {
    if haystack.len() < N || at > haystack.len() - N {
        return None;
    }
    // SAFETY: the test puts all `N` bytes inside the slice, and bytes need no alignment.
    Some(unsafe { &*(haystack.as_ptr().wrapping_add(at) as *const [u8; N]) })
}

macro_rules! words {
    ($($name:ident: $type:ty),*) => {$(
        /// The bytes from `at` on as a number, the first the lowest.
        #[inline(always)]
        pub fn $name(bytes: &[u8], at: usize) -> $type {
            const SIZE: usize = size_of::<$type>();
            assert!(bytes.len() >= SIZE && at <= bytes.len() - SIZE);
            // SAFETY: the assertion puts all bytes inside the slice, and any bytes are a number.
            <$type>::from_le(unsafe { read(bytes.as_ptr().wrapping_add(at)) })
        }
    )*};
}

words!(word_2: u16, word_4: u32, word_8: u64);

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
        lanes_fit(simd.of_words([word_8(window, low), word_8(window, high), 0, 0]), ranges, 0)
    }
}

#[inline(always)]
fn lanes_fit(bytes: <Baseline as Simd>::Vector, ranges: &[u8], mut at: usize) -> bool {
    let (simd, mut found) = (BASELINE, BASELINE.zero());
    while at < ranges.len() {
        found =
            simd.or(found, simd.within(bytes, simd.load(ranges, at), simd.load(ranges, at + 16)));
        at += 32;
    }
    simd.bits(found) == (1 << Baseline::LANES) - 1
}
