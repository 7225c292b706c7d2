//! [`Simd`] for AVX-512.
//!
//! A comparison gives a mask here, and the trait wants a vector. The optimizer drops the conversions.

use super::intrinsics::*;
use super::sse2::BASELINE;
use crate::kernel::simd::{Simd, VectorKernel, read};
use stupid_regex_core::nibbles::Nibbles;

/// Sixty-four lanes. Asking for VBMI leaves out the first CPUs with AVX-512, which lower their clock for it.
#[derive(Clone, Copy)]
pub struct Avx512(());

impl Avx512 {
    /// The proof, if the CPU has all that [`Avx512::run`] needs.
    #[inline]
    pub fn detect() -> Option<Avx512> {
        has!("avx512f", "avx512bw", "avx512vbmi", "bmi1", "bmi2").then_some(Avx512(()))
    }

    /// Runs a kernel. The haystack comes second, as in a search, so it stays in its registers.
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,bmi1,bmi2")]
    #[inline(never)]
    pub(super) fn run<K: VectorKernel>(at: usize, haystack: &[u8], data: &[u8]) -> K::Found {
        K::run(Avx512(()), data, haystack, at)
    }
}

impl Simd for Avx512 {
    type Vector = __m512i;
    type Table = [__m512i; 2];
    const LANES: usize = 64;
    const SHUFFLES: bool = true;
    const READS_PART: bool = true;

    #[inline(always)]
    unsafe fn read(self, from: *const u8) -> __m512i {
        // SAFETY: the caller vouches for 64 bytes, and any 64 are a vector.
        unsafe { read(from) }
    }

    #[inline(always)]
    unsafe fn read_part(self, from: *const u8, lanes: u64) -> __m512i {
        // SAFETY: `self` proves AVX-512. The caller vouches for the bytes of those lanes, and the
        // instruction neither reads the others nor faults on them.
        unsafe { _mm512_maskz_loadu_epi8(lanes, from as *const i8) }
    }

    #[inline(always)]
    fn of_words(self, words: [u64; 4]) -> __m512i {
        // SAFETY: both types are 64 bytes, and every bit pattern is valid in both.
        unsafe { core::mem::transmute::<[[u64; 4]; 2], __m512i>([words, [0; 4]]) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn or(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_or_si512(a, b) }
    }

    #[inline(always)]
    fn equal(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b)) }
    }

    #[inline(always)]
    fn within(self, a: __m512i, low: __m512i, spread: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_movm_epi8(_mm512_cmple_epu8_mask(_mm512_sub_epi8(a, low), spread)) }
    }

    #[inline(always)]
    fn table(self, nibbles: &Nibbles) -> [__m512i; 2] {
        let (low, high) = (BASELINE.load(nibbles, 0), BASELINE.load(nibbles, 16));
        // SAFETY: `self` proves AVX-512.
        unsafe { [_mm512_broadcast_i32x4(low), _mm512_broadcast_i32x4(high)] }
    }

    /// The permutation reads six bits of each index, and the tables repeat, so no nibble needs a mask.
    #[inline(always)]
    fn look_up(self, a: __m512i, &[low, high]: &[__m512i; 2]) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe {
            let high = _mm512_permutexvar_epi8(_mm512_srli_epi16(a, 4), high);
            self.and(_mm512_permutexvar_epi8(a, low), high)
        }
    }

    #[inline(always)]
    fn bits(self, a: __m512i) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_movepi8_mask(a) }
    }
}
