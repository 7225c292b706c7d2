//! Scans: they skip to the next positions where a match can be, and report up to 64 at a time.
//!
//! An iterator keeps the last [`Block`] between searches. So where matches or false candidates are
//! dense, the next one costs a shift. The scans here compare single bytes, and
//! `set_scan` has those that only the full syntax needs.

use super::columns::{ByteProbe, Columns, Test, WideProbe};

use super::simd::{Simd, VectorKernel};
use crate::types::Work;

/// The candidates among 64 consecutive positions of one haystack, under one scan.
///
/// It is one number, and not a pair, so that a screen can jump to its scan instead of calling it.
#[derive(Clone, Copy, Debug)]
pub struct Block(u128);

/// The first block from a position on that has a candidate, or one with none if none has.
pub trait Scan: VectorKernel<Found = Block> + Sized {
    /// The same scan for a short haystack, which may trade speed on a long one for less to set up.
    type InLine: VectorKernel<Found = Block>;

    /// Runs it with the fastest instructions that the CPU has.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan(data: &[u8], haystack: &[u8], at: usize) -> Block {
        // Only x86 has been measured to gain from a second kernel for lines.
        #[cfg(all(target_feature = "sse2", not(debug_assertions)))]
        let block = super::arch::dispatch_by_len::<Self::InLine, Self>(data, haystack, at);
        #[cfg(all(not(target_feature = "sse2"), not(debug_assertions)))]
        let block = super::dispatch::<Self>(data, haystack, at);
        // Unoptimized, the smaller kernel is as fast on any haystack.
        #[cfg(debug_assertions)]
        let block = super::dispatch::<Self::InLine>(data, haystack, at);
        Work::Kernel.count(1 + block.base().saturating_sub(at) / 64);
        block
    }
}

impl Block {
    /// Rules nothing out: it lies before the haystack, and a search must scan for itself.
    pub const UNKNOWN: Block = Block::new(-64_isize as usize, 1);

    /// Says that there is no match.
    pub const EMPTY: Block = Block::new(0, 0);

    /// [`EMPTY`](Self::EMPTY) on a path that few haystacks take, so that the others need no jump.
    #[cfg(feature = "full")]
    #[cold]
    #[inline]
    pub fn rarely_empty() -> Block {
        Block::EMPTY
    }

    #[inline(always)]
    pub(super) const fn new(base: usize, candidates: u64) -> Block {
        Block((base as u128) << 64 | candidates as u128)
    }

    /// The block whose only candidate is its last position.
    #[cfg(feature = "full")]
    #[inline(always)]
    pub(crate) fn ending_with(candidate: usize) -> Block {
        Block::new(candidate - 63, 1 << 63)
    }

    /// The first of its positions.
    #[inline(always)]
    pub(crate) fn base(self) -> usize {
        (self.0 >> 64) as usize
    }

    /// A bit for each position.
    #[inline(always)]
    pub(crate) fn candidates(self) -> u64 {
        self.0 as u64
    }

    /// Whether the scan that gave it has found nothing.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.candidates() == 0
    }

    /// Itself, unless it is empty.
    #[inline(always)]
    pub fn found(self) -> Option<Block> {
        if self.is_empty() { None } else { Some(self) }
    }

    /// The first candidate from `at` on. No earlier call has asked about a later position.
    #[cfg(feature = "full")]
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<K: Scan>(&mut self, data: &[u8], haystack: &[u8], at: usize) -> Option<usize> {
        self.next_by(haystack, at, |at| K::scan(data, haystack, at))
    }

    #[inline(always)]
    pub(crate) fn next_by(
        &mut self,
        haystack: &[u8],
        mut at: usize,
        scan: impl FnOnce(usize) -> Block,
    ) -> Option<usize> {
        at = if (at as isize) < self.base() as isize { self.base() } else { at };
        let seen = at.wrapping_sub(self.base());
        if seen < 64 {
            let rest = self.candidates() >> seen;
            if rest != 0 {
                return Some(at + rest.trailing_zeros() as usize);
            }
            at = self.base() + 64;
        }
        if at >= haystack.len() {
            return None;
        }
        *self = scan(at);
        if self.candidates() == 0 {
            None
        } else {
            Some(self.base() + self.candidates().trailing_zeros() as usize)
        }
    }
}

/// `K` probes all hold. Unless it `FOLDS`, they ignore no bit.
pub struct Probes<const K: usize, const FOLDS: bool = false, const IN_LINE: bool = false>;

/// `K` probes all hold. Those that have the mask 0x80 also hold for any byte beyond ASCII.
pub struct WideProbes<const K: usize, const IN_LINE: bool = false>;

impl<const K: usize> Scan for WideProbes<K> {
    type InLine = WideProbes<K, true>;
}

impl<const K: usize, const FOLDS: bool> Scan for Probes<K, FOLDS> {
    type InLine = Probes<K, FOLDS, true>;
}

#[inline(always)]
pub(super) fn first<S: Simd, T: Test, const K: usize, const IN_LINE: bool>(
    simd: S,
    data: &[u8],
    haystack: &[u8],
    at: usize,
) -> Block {
    let columns = Columns::<S, T, K>::new(simd, data, haystack);
    let (base, candidates) =
        if IN_LINE { columns.first_in_line(at) } else { columns.first_block(at) };
    Block::new(base, candidates)
}

impl<const K: usize, const FOLDS: bool, const IN_LINE: bool> VectorKernel
    for Probes<K, FOLDS, IN_LINE>
{
    type Found = Block;
    const MOSTLY_READS: bool = true;

    #[inline(always)]
    fn run<S: Simd>(simd: S, data: &[u8], haystack: &[u8], at: usize) -> Block {
        first::<S, ByteProbe<FOLDS>, K, IN_LINE>(simd, data, haystack, at)
    }
}

impl<const K: usize, const IN_LINE: bool> VectorKernel for WideProbes<K, IN_LINE> {
    type Found = Block;
    const MOSTLY_READS: bool = true;

    #[inline(always)]
    fn run<S: Simd>(simd: S, data: &[u8], haystack: &[u8], at: usize) -> Block {
        first::<S, WideProbe, K, IN_LINE>(simd, data, haystack, at)
    }
}
