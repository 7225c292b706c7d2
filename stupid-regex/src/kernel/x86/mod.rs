//! Chooses among x86's instruction sets, once for the program.

/// Whether the build assumes some features or `std` finds them.
macro_rules! has {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let found = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let found = cfg!(all($(target_feature = $feature),*));
        found
    }};
}

mod avx2;
mod avx512;
mod sse2;

#[cfg(target_arch = "x86")]
use core::arch::x86 as intrinsics;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as intrinsics;

use super::simd::VectorKernel;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

pub use avx2::Avx2;
pub use avx512::Avx512;
pub use sse2::*;

/// Unoptimized code gains little from it, and each instruction set is one more copy of every kernel to compile.
const USES_AVX512: bool = !cfg!(debug_assertions);

/// A haystack of fewer bytes is a line.
const LONGER_THAN_LINE: usize = 384;

/// For each instruction set, [`LONGER_THAN_LINE`] once it has been chosen, and else 0. Unlike the standard
/// library's own cache, this costs a call one comparison, which also tells a line from a long haystack.
static AVX512_LIMIT: AtomicUsize = AtomicUsize::new(0);
static AVX2_LIMIT: AtomicUsize = AtomicUsize::new(0);

/// Runs a kernel with the widest instructions that are chosen, or the narrower if it mostly reads.
#[inline(always)]
pub fn dispatch<K: VectorKernel>(data: &[u8], haystack: &[u8], at: usize) -> K::Found {
    if USES_AVX512
        && !(K::MOSTLY_READS && AVX2_LIMIT.load(Relaxed) > 0)
        && AVX512_LIMIT.load(Relaxed) > 0
    {
        // SAFETY: a limit is raised only once its `detect` has found all that its `run` needs.
        unsafe { Avx512::run::<K>(at, haystack, data) }
    } else if AVX2_LIMIT.load(Relaxed) > 0 {
        // SAFETY: as above.
        unsafe { Avx2::run::<K>(at, haystack, data) }
    } else {
        undecided::<K>(data, haystack, at)
    }
}

/// Runs either of two kernels that find the same: `L` for a line, if the CPU has AVX2.
#[cfg(not(debug_assertions))]
#[inline(always)]
pub fn dispatch_by_len<L: VectorKernel<Found = K::Found>, K: VectorKernel>(
    data: &[u8],
    haystack: &[u8],
    at: usize,
) -> K::Found {
    #[inline(never)]
    fn in_long_text<K: VectorKernel>(at: usize, haystack: &[u8], data: &[u8]) -> K::Found {
        dispatch::<K>(data, haystack, at)
    }

    if haystack.len() < AVX512_LIMIT.load(Relaxed) {
        // SAFETY: the limit is above 0, as in `dispatch`.
        unsafe { Avx512::run::<L>(at, haystack, data) }
    } else if haystack.len() < AVX2_LIMIT.load(Relaxed) {
        // SAFETY: as above.
        unsafe { Avx2::run::<L>(at, haystack, data) }
    } else {
        in_long_text::<K>(at, haystack, data)
    }
}

/// Runs some work, which is compiled once more for AVX2.
#[cfg(feature = "full")]
#[inline(always)]
pub fn fastest<T>(work: impl FnOnce() -> T) -> T {
    match Avx2::detect() {
        // SAFETY: `detect` has found all that `enable` needs.
        Some(_) if !cfg!(debug_assertions) => unsafe { Avx2::enable(work) },
        _ => work(),
    }
}

/// For the program's first kernel, and for all on a CPU with only the baseline.
#[cold]
#[inline(never)]
fn undecided<K: VectorKernel>(data: &[u8], haystack: &[u8], at: usize) -> K::Found {
    if choose() { dispatch::<K>(data, haystack, at) } else { K::run(BASELINE, data, haystack, at) }
}

/// Raises the limit of the widest instruction set, if there is one beyond the baseline. Zen 4 gets both.
#[inline]
fn choose() -> bool {
    let (narrow, wide) = (Avx2::detect().is_some(), USES_AVX512 && Avx512::detect().is_some());
    if wide {
        AVX512_LIMIT.store(LONGER_THAN_LINE, Relaxed);
    }
    if narrow && (!wide || reads_in_halves()) {
        AVX2_LIMIT.store(LONGER_THAN_LINE, Relaxed);
    }
    narrow || wide
}

/// Whether a CPU with AVX-512 is a Zen 4, which reads 64 bytes in two halves, and slowly where they cross a
/// cache line. SSE4a is AMD's alone, and Zen 5, which reads them whole, brought VP2INTERSECT.
#[inline]
fn reads_in_halves() -> bool {
    let (amd, zen_5) = (has!("sse4a"), has!("avx512vp2intersect"));
    amd && !zen_5
}
