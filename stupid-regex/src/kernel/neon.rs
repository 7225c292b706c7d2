//! [`Simd`] for little-endian AArch64, which this module's targets always have.

use core::arch::aarch64::*;

use super::simd::{Simd, read};
use stupid_regex_core::nibbles::Nibbles;

/// Sixteen lanes.
#[derive(Clone, Copy)]
pub struct Baseline;

pub const BASELINE: Baseline = Baseline;

impl Simd for Baseline {
    type Vector = uint8x16_t;
    type Table = [uint8x16_t; 2];
    const LANES: usize = 16;
    const SHUFFLES: bool = true;

    #[inline(always)]
    unsafe fn read(self, from: *const u8) -> uint8x16_t {
        // SAFETY: the caller vouches for 16 bytes, and any 16 are a vector.
        unsafe { read(from) }
    }

    #[inline(always)]
    fn of_words(self, [low, high, ..]: [u64; 4]) -> uint8x16_t {
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe { vcombine_u8(vcreate_u8(low), vcreate_u8(high)) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> uint8x16_t {
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe { vdupq_n_u8(byte) }
    }

    #[inline(always)]
    fn and(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe { vandq_u8(a, b) }
    }

    #[inline(always)]
    fn or(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe { vorrq_u8(a, b) }
    }

    #[inline(always)]
    fn equal(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe { vceqq_u8(a, b) }
    }

    #[inline(always)]
    fn within(self, a: uint8x16_t, low: uint8x16_t, spread: uint8x16_t) -> uint8x16_t {
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe { vcleq_u8(vsubq_u8(a, low), spread) }
    }

    #[inline(always)]
    fn table(self, nibbles: &Nibbles) -> [uint8x16_t; 2] {
        [self.load(nibbles, 0), self.load(nibbles, 16)]
    }

    #[inline(always)]
    fn look_up(self, a: uint8x16_t, &[low, high]: &[uint8x16_t; 2]) -> uint8x16_t {
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe {
            let low = vqtbl1q_u8(low, self.and(a, self.splat(15)));
            self.and(low, vqtbl1q_u8(high, vshrq_n_u8(a, 4)))
        }
    }

    #[inline(always)]
    fn bits(self, a: uint8x16_t) -> u64 {
        // SAFETY: this module is compiled only for targets with NEON.
        let a = unsafe { vcltzq_s8(vreinterpretq_s8_u8(a)) };
        // A true lane is now 0xFF, so each keeps its own bit, and a half's sum is its eight answers.
        let a = self.and(a, self.of_words([u64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]); 4]));
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe { u64::from(vaddv_u8(vget_low_u8(a))) | u64::from(vaddv_u8(vget_high_u8(a))) << 8 }
    }

    #[inline(always)]
    fn any(self, a: uint8x16_t) -> bool {
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe { vmaxvq_u32(vreinterpretq_u32_u8(a)) != 0 }
    }
}

#[cfg(feature = "full")]
impl super::simd::Narrow for Baseline {
    #[inline(always)]
    fn words(self, a: uint8x16_t) -> [u64; 2] {
        // SAFETY: both types are 16 bytes, and every bit pattern is valid in both.
        unsafe { core::mem::transmute::<uint8x16_t, [u64; 2]>(a) }
    }
}
