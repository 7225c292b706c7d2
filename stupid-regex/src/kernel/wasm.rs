//! [`Simd`] for WebAssembly with `simd128`, which this module's builds always have.

use core::arch::wasm32::*;

use super::simd::{Simd, read};
use stupid_regex_core::nibbles::Nibbles;

/// Sixteen lanes.
#[derive(Clone, Copy)]
pub struct Baseline;

pub const BASELINE: Baseline = Baseline;

impl Simd for Baseline {
    type Vector = v128;
    type Table = [v128; 2];
    const LANES: usize = 16;
    const SHUFFLES: bool = true;

    #[inline(always)]
    unsafe fn read(self, from: *const u8) -> v128 {
        // SAFETY: the caller vouches for 16 bytes, and any 16 are a vector.
        unsafe { read(from) }
    }

    #[inline(always)]
    fn of_words(self, [low, high, ..]: [u64; 4]) -> v128 {
        u64x2(low, high)
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> v128 {
        u8x16_splat(byte)
    }

    #[inline(always)]
    fn and(self, a: v128, b: v128) -> v128 {
        v128_and(a, b)
    }

    #[inline(always)]
    fn or(self, a: v128, b: v128) -> v128 {
        v128_or(a, b)
    }

    #[inline(always)]
    fn equal(self, a: v128, b: v128) -> v128 {
        u8x16_eq(a, b)
    }

    #[inline(always)]
    fn within(self, a: v128, low: v128, spread: v128) -> v128 {
        u8x16_le(u8x16_sub(a, low), spread)
    }

    #[inline(always)]
    fn table(self, nibbles: &Nibbles) -> [v128; 2] {
        [self.load(nibbles, 0), self.load(nibbles, 16)]
    }

    #[inline(always)]
    fn look_up(self, a: v128, &[low, high]: &[v128; 2]) -> v128 {
        v128_and(
            u8x16_swizzle(low, v128_and(a, u8x16_splat(15))),
            u8x16_swizzle(high, u8x16_shr(a, 4)),
        )
    }

    #[inline(always)]
    fn bits(self, a: v128) -> u64 {
        u8x16_bitmask(a).into()
    }

    #[inline(always)]
    fn any(self, a: v128) -> bool {
        v128_any_true(a)
    }
}

#[cfg(feature = "full")]
impl super::simd::Narrow for Baseline {
    #[inline(always)]
    fn words(self, a: v128) -> [u64; 2] {
        [u64x2_extract_lane::<0>(a), u64x2_extract_lane::<1>(a)]
    }
}
