//! [`Simd`] for x86: SSE2, which this module's targets always have, and AVX2 where the CPU has it.

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::simd::{Kernel, Simd, read};
use stupid_regex_core::format::class::{Nibbles, sets_of};

/// Sixteen lanes.
#[derive(Clone, Copy)]
pub struct Baseline;

/// Thirty-two lanes, and BMI2 for their masks. One is made only where [`Avx2::detect`] has found them.
#[derive(Clone, Copy)]
pub struct Avx2(());

pub const BASELINE: Baseline = Baseline;

/// A haystack of fewer bytes is a line.
const LONGER_THAN_LINE: usize = 384;

/// [`LONGER_THAN_LINE`] once [`Avx2::detect`] has found it, and until then 0. Unlike the standard
/// library's own cache, this costs a call one comparison, which also tells a line from a long haystack.
static LINE_LIMIT: AtomicUsize = AtomicUsize::new(0);

#[target_feature(enable = "avx2,bmi1,bmi2")]
#[inline(never)]
fn wide<K: Kernel>(data: &[u8], haystack: &[u8], at: usize, simd: Avx2) -> K::Found {
    K::run(simd, data, haystack, at)
}

/// Runs a kernel with the widest instructions that the CPU has.
#[inline(always)]
pub fn dispatch<K: Kernel>(data: &[u8], haystack: &[u8], at: usize) -> K::Found {
    #[cold]
    #[inline(never)]
    fn other<K: Kernel>(data: &[u8], haystack: &[u8], at: usize) -> K::Found {
        match Avx2::detect() {
            // SAFETY: `wide` needs only what an `Avx2` proves.
            Some(simd) => unsafe { wide::<K>(data, haystack, at, simd) },
            None => K::run(BASELINE, data, haystack, at),
        }
    }

    if LINE_LIMIT.load(Relaxed) > 0 {
        // SAFETY: only `Avx2::detect` raises the limit, once it has found all that `wide` needs.
        unsafe { wide::<K>(data, haystack, at, Avx2(())) }
    } else {
        other::<K>(data, haystack, at)
    }
}

/// Runs either of two kernels that find the same: `L` for a line, if the CPU has AVX2.
#[inline(always)]
pub fn dispatch_by_len<L: Kernel<Found = K::Found>, K: Kernel>(
    data: &[u8],
    haystack: &[u8],
    at: usize,
) -> K::Found {
    #[inline(never)]
    fn long<K: Kernel>(data: &[u8], haystack: &[u8], at: usize) -> K::Found {
        dispatch::<K>(data, haystack, at)
    }

    if haystack.len() < LINE_LIMIT.load(Relaxed) {
        // SAFETY: the limit is above 0, as in `dispatch`.
        unsafe { wide::<L>(data, haystack, at, Avx2(())) }
    } else {
        long::<K>(data, haystack, at)
    }
}

impl Avx2 {
    /// The proof of AVX2, if the build assumes it or `std` finds it.
    #[inline]
    pub fn detect() -> Option<Avx2> {
        #[cfg(feature = "std")]
        let found = std::is_x86_feature_detected!("avx2")
            && std::is_x86_feature_detected!("bmi1")
            && std::is_x86_feature_detected!("bmi2");
        #[cfg(not(feature = "std"))]
        let found =
            cfg!(all(target_feature = "avx2", target_feature = "bmi1", target_feature = "bmi2"));
        if found {
            LINE_LIMIT.store(LONGER_THAN_LINE, Relaxed);
        }
        found.then_some(Avx2(()))
    }
}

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
