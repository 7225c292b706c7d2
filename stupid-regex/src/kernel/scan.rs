//! Scans: they skip to the next positions where a match can be, and report up to 64 at a time.
//!
//! An iterator keeps the last [`Block`] between searches. So where matches or false candidates are
//! dense, the next one costs a shift. Each scan reads the data of one of the format's `Kernel`s.

use super::columns::{Columns, Probe, Set, Test, nibbles};
use super::dispatch_by_len;
use super::simd::{Kernel, Simd};
use super::stretch::word_8;
use crate::meter::Part;
use stupid_regex_core::format::Field;
use stupid_regex_core::format::class::sets_of;
use stupid_regex_core::format::filter::{Hash, SET};

/// The candidates among 64 consecutive positions of one haystack, under one scan.
///
/// It is one number, and not a pair, so that a screen can jump to its scan instead of calling it.
#[derive(Clone, Copy, Debug)]
pub struct Block(u128);

/// The first block from a position on that has a candidate, or one with none if none has.
pub trait Scan: Kernel<Found = Block> + Sized {
    /// The same scan for a short haystack, which may trade speed on a long one for less to set up.
    type InLine: Kernel<Found = Block>;

    /// Runs it with the fastest instructions that the CPU has.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan(data: &[u8], haystack: &[u8], at: usize) -> Block {
        let block = dispatch_by_len::<Self::InLine, Self>(data, haystack, at);
        Part::Kernel.count(1 + block.base().saturating_sub(at) / 64);
        block
    }
}

impl Block {
    /// Rules nothing out: it lies before the haystack, and a search must scan for itself.
    pub const UNKNOWN: Block = Block::new(-64_isize as usize, 1);

    /// Says that there is no match.
    pub const EMPTY: Block = Block::new(0, 0);

    #[inline(always)]
    const fn new(base: usize, candidates: u64) -> Block {
        Block((base as u128) << 64 | candidates as u128)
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

    /// The first candidate from `at` on. No earlier call has asked about a later position.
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
pub struct Probes<const K: usize, const FOLDS: bool, const IN_LINE: bool = false>;

/// None of `K` sets holds its byte.
pub struct Sets<const K: usize, const IN_LINE: bool = false>;

/// `K` sets of buckets agree on one.
pub struct Teddy<const K: usize, const IN_LINE: bool = false>;

/// One to 64 bytes in a row are outside a set.
pub struct Streak;

/// Neither of two sets holds its byte, and a hash is in a table.
pub struct Grams;

impl<const K: usize, const FOLDS: bool> Scan for Probes<K, FOLDS> {
    type InLine = Probes<K, FOLDS, true>;
}

impl<const K: usize> Scan for Sets<K> {
    type InLine = Sets<K, true>;
}

impl<const K: usize> Scan for Teddy<K> {
    type InLine = Teddy<K, true>;
}

impl Scan for Streak {
    type InLine = Streak;
}

impl Scan for Grams {
    type InLine = Grams;
}

#[inline(always)]
fn first<S: Simd, T: Test, const K: usize, const IN_LINE: bool>(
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

impl<const K: usize, const FOLDS: bool, const IN_LINE: bool> Kernel for Probes<K, FOLDS, IN_LINE> {
    type Found = Block;
    const MOSTLY_READS: bool = true;

    #[inline(always)]
    fn run<S: Simd>(simd: S, data: &[u8], haystack: &[u8], at: usize) -> Block {
        first::<S, Probe<FOLDS>, K, IN_LINE>(simd, data, haystack, at)
    }
}

impl<const K: usize, const IN_LINE: bool> Kernel for Sets<K, IN_LINE> {
    type Found = Block;

    #[inline(always)]
    fn run<S: Simd>(simd: S, data: &[u8], haystack: &[u8], at: usize) -> Block {
        first::<S, Set<false>, K, IN_LINE>(simd, data, haystack, at)
    }
}

impl<const K: usize, const IN_LINE: bool> Kernel for Teddy<K, IN_LINE> {
    type Found = Block;

    #[inline(always)]
    fn run<S: Simd>(simd: S, data: &[u8], haystack: &[u8], at: usize) -> Block {
        let block = first::<S, Set<true>, K, IN_LINE>(simd, data, haystack, at);
        if data.len() == K * SET + 1 && data[K * SET] > data[(K - 1) * SET] {
            return block;
        }
        with_short_literals(block, haystack, data)
    }
}

/// Adds the last positions, where one of Teddy's literals fits but some column does not.
#[inline(never)]
fn with_short_literals(mut block: Block, haystack: &[u8], data: &[u8]) -> Block {
    let size = data.len() - 1;
    let end = haystack.len().saturating_sub(data[size - SET].into());
    let mut position = block.base().max(end);
    if block.is_empty() {
        block = Block::new(position, 0);
    }
    while position + data[size] as usize <= haystack.len() && position - block.base() < 64 {
        let (mut buckets, mut column) = (0xFF, 0);
        while column < size && position + (data[column] as usize) < haystack.len() {
            buckets &=
                sets_of(nibbles(data, column + 1), haystack[position + data[column] as usize]);
            column += SET;
        }
        block = Block::new(
            block.base(),
            block.candidates() | ((buckets != 0) as u64) << (position - block.base()),
        );
        position += 1;
    }
    block
}

impl Kernel for Streak {
    type Found = Block;

    #[inline(always)]
    fn run<S: Simd>(simd: S, data: &[u8], haystack: &[u8], mut base: usize) -> Block {
        let (wide_len, any_len) = (data[SET], data[SET + 1]);
        let members =
            Columns::<S, Set<false>, 1>::of(simd, [simd.table(nibbles(data, 1))], haystack);
        let high = Columns::<S, Probe<true>, 1>::of(
            simd,
            [[simd.splat(0x7F), simd.splat(0xFF)]],
            haystack,
        );

        let mut near = members.block(base);
        loop {
            let far = members.block(base + 64);
            let is_wide = wide_len > any_len
                && near & !high.block(base) == 0
                && far & !high.block(base + 64) == 0;
            let len = if is_wide { wide_len } else { any_len };
            // Each round doubles the length of the streaks that the bits stand for.
            let (mut low, mut high, mut proved) = (near, far, 1);
            while proved < len && low != 0 {
                let step = if 2 * proved < len { proved } else { len - proved };
                low &= low >> step | high << (64 - step);
                high &= high >> step;
                proved += step;
            }
            if low != 0 || base + 64 >= haystack.len() {
                return Block::new(base, low);
            }
            (near, base) = (far, base + 64);
        }
    }
}

impl Kernel for Grams {
    type Found = Block;

    #[inline(always)]
    fn run<S: Simd>(simd: S, data: &[u8], haystack: &[u8], mut at: usize) -> Block {
        let columns = Columns::<S, Set<false>, 2>::new(simd, data, haystack);
        let (hash, table) = (Hash::read(data, 2 * SET), &data[2 * SET + Hash::SIZE..]);
        loop {
            let (base, mut picked) = columns.first_block(at);
            let (mut candidates, is_last) = (0, picked == 0 || base + 64 >= columns.end());
            while picked != 0 {
                let bit = picked.trailing_zeros() as usize;
                let word = word_at(haystack, base + bit + hash.offset as usize);
                candidates |= ((table[hash.slot(word)] >> hash.bit(word) & 1) as u64) << bit;
                picked &= picked - 1;
            }
            if candidates != 0 || is_last {
                return Block::new(base, candidates);
            }
            at = base + 64;
        }
    }
}

/// The eight bytes from `at` on, with 0 for those past the end.
#[inline(always)]
pub fn word_at(haystack: &[u8], at: usize) -> u64 {
    if haystack.len() < 8 || at >= haystack.len() {
        return short_word(haystack, at);
    }
    // A branch here would be missed near the end of every line.
    let from = core::hint::select_unpredictable(at < haystack.len() - 8, at, haystack.len() - 8);
    word_8(haystack, from) >> (8 * (at - from))
}

#[inline]
fn short_word(haystack: &[u8], at: usize) -> u64 {
    let rest = haystack.get(at..).unwrap_or_default();
    rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}
