//! The scans that test sets of bytes. Each reads the data of one of the format's `VectorKernel`s.

use super::columns::{ByteProbe, Columns, Set, nibbles};
use super::scan::{Block, Scan, first};
use super::simd::{Simd, VectorKernel};
use super::stretch::{window, word_4, word_8};
use stupid_regex_core::format::Field;
use stupid_regex_core::format::filter::{GRAM_COLUMNS, Hash, SET};
use stupid_regex_core::nibbles::sets_of;

/// None of `K` sets holds its byte.
pub struct Sets<const K: usize, const IN_LINE: bool = false>;

/// `K` sets of buckets agree on one.
pub struct Teddy<const K: usize, const IN_LINE: bool = false>;

/// One to 64 bytes in a row are outside a set.
pub struct Streak;

/// Teddy's columns pass as far as the haystack has them, and a hash is in a table.
pub struct Grams;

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

impl<const K: usize, const IN_LINE: bool> VectorKernel for Sets<K, IN_LINE> {
    type Found = Block;

    #[inline(always)]
    fn run<S: Simd>(simd: S, data: &[u8], haystack: &[u8], at: usize) -> Block {
        first::<S, Set<false>, K, IN_LINE>(simd, data, haystack, at)
    }
}

impl<const K: usize, const IN_LINE: bool> VectorKernel for Teddy<K, IN_LINE> {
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
#[cold]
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

impl VectorKernel for Streak {
    type Found = Block;

    #[inline(always)]
    fn run<S: Simd>(simd: S, data: &[u8], haystack: &[u8], mut base: usize) -> Block {
        let (wide_len, any_len) = (data[SET], data[SET + 1]);
        let members =
            Columns::<S, Set<false>, 1>::of(simd, [simd.table(nibbles(data, 1))], haystack);
        let high = Columns::<S, ByteProbe<true>, 1>::of(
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

impl VectorKernel for Grams {
    type Found = Block;

    #[inline(always)]
    fn run<S: Simd>(simd: S, data: &[u8], haystack: &[u8], mut base: usize) -> Block {
        let columns = Columns::<S, Set<true>, GRAM_COLUMNS>::new(simd, data, haystack);
        let (hash, table) =
            (Hash::read(data, GRAM_COLUMNS * SET), &data[GRAM_COLUMNS * SET + Hash::SIZE..]);
        let is_in_table = |word: u64| u64::from(table[hash.slot(word)] >> hash.bit(word) & 1);
        while let Some(bytes) = window::<{ 64 + 8 }>(haystack, base) {
            let (mut picked, mut candidates) = (columns.block(base), 0);
            // Two positions are looked up even if fewer are picked, since a branch on that would often be missed.
            loop {
                for _ in 0..2 {
                    let rest = picked & picked.wrapping_sub(1);
                    candidates |= (picked ^ rest)
                        & is_in_table(word_8(bytes, picked.trailing_zeros() as usize))
                            .wrapping_neg();
                    picked = rest;
                }
                if picked == 0 {
                    break;
                }
            }
            if candidates != 0 {
                return Block::new(base, candidates);
            }
            base += 64;
        }
        loop {
            let before =
                |end: usize| u64::MAX.unbounded_shr(64 - end.saturating_sub(base).min(64) as u32);
            let unseen = before((haystack.len() + 1).saturating_sub(hash.shortest.into()))
                & !before(columns.end());
            let (mut picked, mut candidates) = (columns.block(base) | unseen, 0);
            while picked != 0 {
                let bit = picked.trailing_zeros() as usize;
                candidates |= is_in_table(word_at(haystack, base + bit)) << bit;
                picked &= picked - 1;
            }
            if candidates != 0 || base + 64 >= haystack.len() {
                return Block::new(base, candidates);
            }
            base += 64;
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
    let part = |at: usize, bits: u32| u64::from(bits) << (8 * at);
    match rest.len() {
        0 => 0,
        len @ 1..4 => {
            part(0, rest[0].into())
                | part(len / 2, rest[len / 2].into())
                | part(len - 1, rest[len - 1].into())
        }
        len => part(0, word_4(rest, 0)) | part(len - 4, word_4(rest, len - 4)),
    }
}
