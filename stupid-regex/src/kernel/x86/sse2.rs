//! [`Simd`] for SSE2, which this module's targets always have.

use super::intrinsics::*;
use crate::kernel::simd::{Simd, read};
use stupid_regex_core::nibbles::{Nibbles, sets_of};

/// Sixteen lanes.
#[derive(Clone, Copy)]
pub struct Baseline;

pub const BASELINE: Baseline = Baseline;

impl Simd for Baseline {
    type Vector = __m128i;
    type Table = Nibbles;
    const LANES: usize = 16;
    const SHUFFLES: bool = false;

    #[inline(always)]
    unsafe fn read(self, from: *const u8) -> __m128i {
        // SAFETY: the caller vouches for 16 bytes, and any 16 are a vector.
        unsafe { read(from) }
    }

    #[inline(always)]
    fn of_words(self, [low, high, ..]: [u64; 4]) -> __m128i {
        // SAFETY: both types are 16 bytes, and every bit pattern is valid in both.
        unsafe { core::mem::transmute::<[u64; 2], __m128i>([low, high]) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m128i {
        // SAFETY: this module is compiled only for targets with SSE2.
        unsafe { _mm_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn and(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: this module is compiled only for targets with SSE2.
        unsafe { _mm_and_si128(a, b) }
    }

    #[inline(always)]
    fn or(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: this module is compiled only for targets with SSE2.
        unsafe { _mm_or_si128(a, b) }
    }

    #[inline(always)]
    fn equal(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: this module is compiled only for targets with SSE2.
        unsafe { _mm_cmpeq_epi8(a, b) }
    }

    #[inline(always)]
    fn within(self, a: __m128i, low: __m128i, spread: __m128i) -> __m128i {
        // SAFETY: this module is compiled only for targets with SSE2.
        unsafe {
            let above = _mm_sub_epi8(a, low);
            _mm_cmpeq_epi8(_mm_min_epu8(above, spread), above)
        }
    }

    #[inline(always)]
    fn table(self, nibbles: &Nibbles) -> Nibbles {
        *nibbles
    }

    /// One copy serves all kernels: it is slow anyway, and few CPUs run it.
    #[inline(never)]
    fn look_up(self, a: __m128i, nibbles: &Nibbles) -> __m128i {
        // SAFETY: both types are 16 bytes, and every bit pattern is valid in both.
        let bytes = unsafe { core::mem::transmute::<__m128i, [u8; 16]>(a) };
        self.load(&bytes.map(|byte| sets_of(nibbles, byte)), 0)
    }

    #[inline(always)]
    fn bits(self, a: __m128i) -> u64 {
        // SAFETY: this module is compiled only for targets with SSE2.
        u64::from(unsafe { _mm_movemask_epi8(a) } as u32)
    }
}

#[cfg(feature = "full")]
impl crate::kernel::simd::Narrow for Baseline {
    #[inline(always)]
    fn words(self, a: __m128i) -> [u64; 2] {
        // SAFETY: both types are 16 bytes, and every bit pattern is valid in both.
        unsafe { core::mem::transmute::<__m128i, [u64; 2]>(a) }
    }
}
