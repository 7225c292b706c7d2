//! Vector kernels: the only code in the project that is `unsafe`.
//!
//! Each kernel is written once, over the `Simd` trait. Only that trait's implementations, the calls
//! into AVX2 and AVX-512 code, and the reads of `columns` and `stretch` are `unsafe`.
//!
//! A scan covers a long distance, so it is a call that picks the fastest instructions that the CPU
//! has. A run or a stretch mostly covers a few bytes, so it is inlined and uses the baseline.
//!
//! This folder may use only `types`.

#[cfg_attr(not(feature = "full"), allow(dead_code, reason = "it needs only the start of a line"))]
pub mod bytes;
#[allow(unsafe_code)]
mod columns;

#[cfg(feature = "full")]
pub mod pairs;
pub mod scan;
#[cfg(feature = "full")]
pub mod scans;
#[cfg(feature = "full")]
pub mod set_scan;
#[allow(unsafe_code)]
#[cfg_attr(
    not(feature = "full"),
    allow(dead_code, reason = "the simple syntax needs only comparisons")
)]
mod simd;
#[cfg(feature = "full")]
pub mod skip;
#[cfg(feature = "full")]
#[allow(unsafe_code)]
pub mod stretch;

#[cfg(all(any(test, fuzzing), feature = "full"))]
#[macro_use]
pub mod every_simd;
#[cfg(all(test, feature = "full"))]
mod tests;

#[cfg(target_feature = "sse2")]
#[allow(unsafe_code)]
#[path = "x86/mod.rs"]
mod arch;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[allow(unsafe_code)]
#[path = "neon.rs"]
mod arch;

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[allow(unsafe_code)]
#[path = "wasm.rs"]
mod arch;

#[cfg(not(any(
    target_feature = "sse2",
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128"),
)))]
#[allow(unsafe_code)]
#[path = "word.rs"]
mod arch;

#[cfg(any(test, fuzzing))]
#[allow(
    unsafe_code,
    clippy::duplicate_mod,
    dead_code,
    reason = "tested on targets that have vectors too"
)]
mod word;

#[cfg(all(target_feature = "sse2", any(feature = "full", debug_assertions)))]
use arch::dispatch;
#[cfg(all(target_feature = "sse2", feature = "full"))]
use arch::fastest;

/// Runs a kernel. Only x86 has a choice of instruction sets.
#[cfg(not(target_feature = "sse2"))]
#[inline(never)]
fn dispatch<K: simd::VectorKernel>(data: &[u8], haystack: &[u8], at: usize) -> K::Found {
    K::run(arch::BASELINE, data, haystack, at)
}

#[cfg(all(not(target_feature = "sse2"), feature = "full"))]
#[inline(always)]
fn fastest<T>(work: impl FnOnce() -> T) -> T {
    work()
}
