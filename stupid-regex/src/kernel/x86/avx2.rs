//! [`Simd`] for AVX2.

use super::intrinsics::*;
use super::sse2::BASELINE;
use crate::kernel::simd::{Simd, VectorKernel, read};
use stupid_regex_core::nibbles::Nibbles;

/// Thirty-two lanes, and BMI2 for their masks.
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    /// The proof, if the CPU has all that [`Avx2::run`] needs.
    #[inline]
    pub fn detect() -> Option<Avx2> {
        has!("avx2", "bmi1", "bmi2").then_some(Avx2(()))
    }

    /// Runs a kernel. The haystack comes second, as in a search, so it stays in its registers.
    #[target_feature(enable = "avx2,bmi1,bmi2")]
    #[inline(never)]
    pub(super) fn run<K: VectorKernel>(at: usize, haystack: &[u8], data: &[u8]) -> K::Found {
        K::run(Avx2(()), data, haystack, at)
    }

    /// Runs code that is written for the baseline, and that the optimizer may now give shorter instructions.
    #[cfg(feature = "full")]
    #[target_feature(enable = "avx2,bmi1,bmi2")]
    #[inline]
    pub(super) fn enable<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
}

impl Simd for Avx2 {
    type Vector = __m256i;
    type Table = [__m256i; 2];
    const LANES: usize = 32;
    const SHUFFLES: bool = true;

    #[inline(always)]
    unsafe fn read(self, from: *const u8) -> __m256i {
        // SAFETY: the caller vouches for 32 bytes, and any 32 are a vector.
        unsafe { read(from) }
    }

    #[inline(always)]
    fn of_words(self, words: [u64; 4]) -> __m256i {
        // SAFETY: both types are 32 bytes, and every bit pattern is valid in both.
        unsafe { core::mem::transmute::<[u64; 4], __m256i>(words) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn or(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_or_si256(a, b) }
    }

    #[inline(always)]
    fn equal(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_cmpeq_epi8(a, b) }
    }

    #[inline(always)]
    fn within(self, a: __m256i, low: __m256i, spread: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let above = _mm256_sub_epi8(a, low);
            _mm256_cmpeq_epi8(_mm256_min_epu8(above, spread), above)
        }
    }

    #[inline(always)]
    fn table(self, nibbles: &Nibbles) -> [__m256i; 2] {
        let (low, high) = (BASELINE.load(nibbles, 0), BASELINE.load(nibbles, 16));
        // SAFETY: both types are 64 bytes, and every bit pattern is valid in both.
        unsafe { core::mem::transmute::<[__m128i; 4], [__m256i; 2]>([low, low, high, high]) }
    }

    #[inline(always)]
    fn look_up(self, a: __m256i, &[low, high]: &[__m256i; 2]) -> __m256i {
        let mask = self.of_words([0x0F0F_0F0F_0F0F_0F0F; 4]);
        // SAFETY: `self` proves AVX2.
        unsafe {
            let low = _mm256_shuffle_epi8(low, self.and(a, mask));
            self.and(low, _mm256_shuffle_epi8(high, self.and(_mm256_srli_epi16(a, 4), mask)))
        }
    }

    #[inline(always)]
    fn bits(self, a: __m256i) -> u64 {
        // SAFETY: `self` proves AVX2.
        u64::from(unsafe { _mm256_movemask_epi8(a) } as u32)
    }
}
