//! [`Simd`] for x86: SSE2, which this module's targets always have, and AVX2 where the CPU has it.

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use super::scan::{Block, Scan};
use super::{Nibbles, Simd, first};

/// Sixteen lanes. With `SHUFFLE` it also proves SSSE3, so only [`Avx2::narrow`] makes that one.
#[derive(Clone, Copy)]
pub struct Sse<const SHUFFLE: bool>(());

/// Thirty-two lanes. Only [`Avx2::detect`] makes one.
#[derive(Clone, Copy)]
pub struct Avx2(());

pub type Baseline = Sse<false>;

pub const BASELINE: Baseline = Sse(());

/// Runs a scan with the widest instructions that the CPU has.
#[inline]
pub fn scan<S: Scan>(scan: &S, haystack: &[u8], at: usize) -> Block {
    #[target_feature(enable = "avx2")]
    fn wide<S: Scan>(scan: &S, haystack: &[u8], at: usize, simd: Avx2) -> Block {
        scan.block(simd, haystack, at)
    }

    #[inline(never)]
    fn baseline<S: Scan>(scan: &S, haystack: &[u8], at: usize) -> Block {
        scan.block(BASELINE, haystack, at)
    }

    match Avx2::detect() {
        // SAFETY: `wide` needs only AVX2, which `detect` has just found.
        Some(simd) => unsafe { wide(scan, haystack, at, simd) },
        None => baseline(scan, haystack, at),
    }
}

impl Avx2 {
    /// The proof of AVX2, if the build assumes it or `std` finds it.
    #[inline]
    pub fn detect() -> Option<Avx2> {
        #[cfg(feature = "std")]
        let found = std::is_x86_feature_detected!("avx2");
        #[cfg(not(feature = "std"))]
        let found = cfg!(target_feature = "avx2");
        found.then_some(Avx2(()))
    }
}

impl<const SHUFFLE: bool> Simd for Sse<SHUFFLE> {
    type Vector = __m128i;
    type Narrow = Self;
    const LANES: usize = 16;

    #[inline(always)]
    fn narrow(self) -> Self {
        self
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m128i {
        // SAFETY: both types are 16 bytes, and every bit pattern is valid in both.
        unsafe { core::mem::transmute::<[u8; 16], __m128i>(first(bytes)) }
    }

    #[inline(always)]
    fn load_halves(self, low: &[u8], high: &[u8]) -> __m128i {
        // SAFETY: this module is compiled only for targets with SSE2.
        unsafe { _mm_set_epi64x(i64::from_le_bytes(first(high)), i64::from_le_bytes(first(low))) }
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
    fn look_up(self, a: __m128i, nibbles: &Nibbles) -> __m128i {
        if !SHUFFLE {
            // SAFETY: both types are 16 bytes, and every bit pattern is valid in both.
            let bytes = unsafe { core::mem::transmute::<__m128i, [u8; 16]>(a) };
            return self.load(&bytes.map(|byte| nibbles.get(byte)));
        }
        let (low, high, mask) =
            (self.load(&nibbles.0), self.load(&nibbles.0[16..]), self.splat(15));
        // SAFETY: an `Sse<true>` comes only from an `Avx2`, and AVX2 includes SSSE3 and SSE2.
        unsafe {
            let low = _mm_shuffle_epi8(low, self.and(a, mask));
            self.and(low, _mm_shuffle_epi8(high, self.and(_mm_srli_epi16(a, 4), mask)))
        }
    }

    #[inline(always)]
    fn bits(self, a: __m128i) -> u64 {
        // SAFETY: this module is compiled only for targets with SSE2.
        u64::from(unsafe { _mm_movemask_epi8(a) } as u32)
    }
}

impl Simd for Avx2 {
    type Vector = __m256i;
    type Narrow = Sse<true>;
    const LANES: usize = 32;

    #[inline(always)]
    fn narrow(self) -> Sse<true> {
        Sse(())
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        // SAFETY: both types are 32 bytes, and every bit pattern is valid in both.
        unsafe { core::mem::transmute::<[u8; 32], __m256i>(first(bytes)) }
    }

    #[inline(always)]
    fn load_halves(self, low: &[u8], high: &[u8]) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set_m128i(BASELINE.load(high), BASELINE.load(low)) }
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
    fn look_up(self, a: __m256i, nibbles: &Nibbles) -> __m256i {
        let (low, high) = nibbles.0.split_at(16);
        let (low, high) = (self.load_halves(low, low), self.load_halves(high, high));
        let mask = self.splat(15);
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
