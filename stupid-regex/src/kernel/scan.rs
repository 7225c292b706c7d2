//! Scans: they skip to the next positions where a match can be, and report up to 64 at a time.
//!
//! An iterator keeps the last [`Block`] between searches. So where matches or false candidates are
//! dense, the next one costs a shift, and a scan never costs much more than having none.

use super::filter::{Filter, Halves, Sets, Whole};
use super::{Simd, arch};

/// The candidates among 64 consecutive positions of one haystack, under one scan.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub(super) base: usize,
    pub(super) candidates: u64,
}

impl Block {
    /// Knows nothing: no position in a haystack is within 64 after its base.
    pub const NONE: Block = Block { base: isize::MAX as usize + 1, candidates: 0 };

    /// The first candidate from `at` on.
    #[inline(always)]
    pub fn next(&mut self, scan: &impl Scan, haystack: &[u8], mut at: usize) -> Option<usize> {
        let seen = at.wrapping_sub(self.base);
        if seen < 64 {
            let rest = self.candidates >> seen;
            if rest != 0 {
                return Some(at + rest.trailing_zeros() as usize);
            }
            at = self.base + 64;
        }
        if at >= haystack.len() {
            return None;
        }
        *self = arch::scan(scan, haystack, at);
        (self.candidates != 0).then(|| self.base + self.candidates.trailing_zeros() as usize)
    }
}

/// A way to find candidates.
pub trait Scan {
    /// The first block from `at` on that has a candidate, or one with none if none has.
    fn block<S: Simd>(&self, simd: S, haystack: &[u8], at: usize) -> Block;
}

/// A position is a candidate if it passes, and so only if all that the filter reads exists.
impl<F: Filter> Scan for F {
    #[inline(always)]
    fn block<S: Simd>(&self, simd: S, haystack: &[u8], at: usize) -> Block {
        let mut rest = haystack.get(at..).unwrap_or_default();
        while let Some(window) = rest.get(..64 + self.reach()) {
            let candidates = full_block(self, simd, window);
            if candidates != 0 {
                return Block { base: haystack.len() - rest.len(), candidates };
            }
            rest = &rest[64..];
        }
        let candidates = short_block(self, simd.narrow(), rest);
        Block { base: haystack.len() - rest.len(), candidates }
    }
}

/// Which of the first 64 positions of `window` pass.
#[inline(always)]
fn full_block<S: Simd>(filter: &impl Filter, simd: S, window: &[u8]) -> u64 {
    let mut vectors = [simd.splat(0); 8];
    let mut any = simd.splat(0);
    for (index, vector) in vectors[..64 / S::LANES].iter_mut().enumerate() {
        *vector = filter.test(simd, Whole(window, index * S::LANES));
        any = simd.or(any, *vector);
    }
    let mut passed = 0;
    if simd.any(any) {
        for (index, vector) in vectors[..64 / S::LANES].iter().enumerate() {
            passed |= simd.bits(*vector) << (index * S::LANES);
        }
    }
    passed
}

/// Which positions of `window` pass, when it has fewer than 64. Loads overlap to stay inside it.
#[inline(always)]
fn short_block<S: Simd>(filter: &impl Filter, simd: S, window: &[u8]) -> u64 {
    let (positions, half) = (window.len().saturating_sub(filter.reach()), S::LANES / 2);
    let mut passed = 0;
    if let Some(last) = positions.checked_sub(S::LANES) {
        // A fixed count: a loop that ends with the haystack would mispredict on every line.
        for index in 0..64 / S::LANES {
            let index = last.min(index * S::LANES);
            passed |= simd.bits(filter.test(simd, Whole(window, index))) << index;
        }
    } else if let Some(last) = positions.checked_sub(half) {
        let halves = simd.bits(filter.test(simd, Halves(window, last)));
        passed = halves & ((1 << half) - 1) | halves >> half << last;
    } else {
        for index in 0..positions {
            passed |= u64::from(filter.passes(&window[index..])) << index;
        }
    }
    passed
}

/// A position is a candidate if `len` bytes in a row from it are in a set. `len` is 1 to 64.
#[derive(Clone, Copy, Debug)]
pub struct Streak {
    /// The set, at offset 0.
    pub set: Sets<1, false>,
    /// How many bytes.
    pub len: u8,
}

impl Streak {
    /// Which of the 64 bytes from `at` on are in the set.
    #[inline(always)]
    fn members<S: Simd>(&self, simd: S, haystack: &[u8], at: usize) -> u64 {
        let rest = haystack.get(at..).unwrap_or_default();
        match rest.get(..64) {
            Some(window) => full_block(&self.set, simd, window),
            None => short_block(&self.set, simd.narrow(), rest),
        }
    }
}

impl Scan for Streak {
    #[inline(always)]
    fn block<S: Simd>(&self, simd: S, haystack: &[u8], mut base: usize) -> Block {
        let mut near = self.members(simd, haystack, base);
        loop {
            let far = self.members(simd, haystack, base + 64);
            // Each round doubles the length of the streaks that the bits stand for.
            let (mut low, mut high, mut proved) = (near, far, 1);
            while proved < self.len {
                let step = proved.min(self.len - proved);
                low &= low >> step | high << (64 - step);
                high &= high >> step;
                proved += step;
            }
            if low != 0 || base + 64 >= haystack.len() {
                return Block { base, candidates: low };
            }
            (near, base) = (far, base + 64);
        }
    }
}
