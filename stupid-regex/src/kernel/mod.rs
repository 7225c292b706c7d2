//! Vector kernels: the only code in the project that is `unsafe`.
//!
//! Each kernel is written once, in safe code, over the [`Simd`] trait. Only that trait's
//! implementations and the call into AVX2 code are `unsafe`, and every load takes a slice.
//!
//! A scan covers a long distance, so it is a call that picks the widest instructions that the CPU
//! has. A run or a stretch covers a few bytes, so it is inlined and uses the [`Baseline`].

pub mod filter;
pub mod run;
pub mod scan;
pub mod stretch;

#[cfg(any(test, fuzzing))]
#[macro_use]
pub mod every_simd;
#[cfg(test)]
mod tests;

#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
#[allow(unsafe_code)]
#[path = "x86.rs"]
mod arch;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[allow(unsafe_code)]
#[path = "neon.rs"]
mod arch;

#[cfg(not(any(
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
)))]
#[path = "word.rs"]
mod arch;

#[cfg(any(test, fuzzing))]
#[allow(clippy::duplicate_mod, dead_code, reason = "tested on targets that have vectors too")]
mod word;

use arch::{BASELINE, Baseline};

/// Operations on a vector of bytes. A value of the type proves that the CPU has them.
///
/// A comparison's answer for a lane is in the lane's top bit, and a false lane is zero.
pub trait Simd: Copy {
    /// `LANES` bytes.
    type Vector: Copy;
    /// The same instructions on at most 16 lanes, for short haystacks.
    type Narrow: Simd;
    /// How many bytes a vector holds. It divides 64.
    const LANES: usize;

    /// See [`Simd::Narrow`].
    fn narrow(self) -> Self::Narrow;
    /// The first `LANES` of `bytes`.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    /// The first `LANES / 2` of `low`, then as many of `high`.
    fn load_halves(self, low: &[u8], high: &[u8]) -> Self::Vector;
    /// `byte` in every lane.
    fn splat(self, byte: u8) -> Self::Vector;
    /// `a & b`
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a | b`
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a == b`
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a.wrapping_sub(low) <= spread`
    fn within(self, a: Self::Vector, low: Self::Vector, spread: Self::Vector) -> Self::Vector;
    /// [`Nibbles::get`] for each lane.
    fn look_up(self, a: Self::Vector, nibbles: &Nibbles) -> Self::Vector;
    /// A comparison's answers, the first lane's in the lowest bit.
    fn bits(self, a: Self::Vector) -> u64;

    /// Whether a comparison is true in any lane.
    #[inline(always)]
    fn any(self, a: Self::Vector) -> bool {
        self.bits(a) != 0
    }
}

/// Eight sets of bytes, one to a bit, in the form that a byte shuffle can test: a table for the
/// low nibble, then one for the high nibble.
#[derive(Clone, Copy, Debug)]
pub struct Nibbles(pub [u8; 32]);

impl Nibbles {
    /// The sets that hold `byte`.
    #[inline(always)]
    pub fn get(&self, byte: u8) -> u8 {
        self.0[usize::from(byte & 15)] & self.0[16 + usize::from(byte >> 4)]
    }
}

/// The first `N` of `bytes`.
#[inline(always)]
fn first<const N: usize>(bytes: &[u8]) -> [u8; N] {
    *bytes.first_chunk().expect("a kernel reads within the haystack")
}
