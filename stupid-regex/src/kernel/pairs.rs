//! The pair filter: shift-or over windows of nine bytes, for thousands of literals in eight buckets.
//!
//! It looks up the pair of bytes at every second position, so a window is tested by four of its eight pairs. The idea is
//! that of Hyperscan's FDR. A chunk of text takes three passes: one hashes its pairs, one combines their slots without
//! any branch, and one loop then reports the hits. So only the end of that loop is hard to predict.

use super::arch::BASELINE;
use super::simd::Narrow;
use super::stretch::word_8;
use stupid_regex_core::format::set::{PAIR_MULTIPLIER, PAIRS, PairTable, SLOTS};

/// The answer for a window comes so many bytes after its start.
pub const LAG: usize = PAIRS - 1;
/// The bytes whose hits are one word of bits.
const ROW: usize = 32;
/// The rows of a chunk, for a line and for a long text. Each chunk is cleared once.
const FEW_ROWS: usize = 6;
const MANY_ROWS: usize = 32;

/// What the filter has seen.
#[derive(Debug, PartialEq)]
pub enum Pass {
    /// Its caller has asked it to stop.
    Stopped,
    Finished {
        is_ascii: bool,
    },
}

/// A text from which a word can be read anywhere, with zeros outside it.
#[derive(Clone, Copy)]
pub struct Padded<'h> {
    /// The text, or a copy with zeros after it. It has at least eight bytes.
    bytes: &'h [u8],
    len: usize,
}

impl<'h> Padded<'h> {
    #[inline(always)]
    pub fn new(text: &'h [u8], room: &'h mut [u8; 8]) -> Self {
        if text.len() >= room.len() {
            return Padded { bytes: text, len: text.len() };
        }
        room.iter_mut().zip(text).for_each(|(copy, &byte)| *copy = byte);
        Padded { bytes: room, len: text.len() }
    }

    /// The eight bytes from `at` on.
    #[inline(always)]
    pub fn word(self, at: usize) -> u64 {
        let from = at.min(self.bytes.len() - 8);
        word_8(self.bytes, from).unbounded_shr(8 * (at - from) as u32)
    }

    /// The first eight bytes of the window whose answer is at `end`.
    #[inline(always)]
    pub fn window(self, end: usize) -> u64 {
        let start = end.saturating_sub(LAG);
        self.word(start) << (8 * (start + LAG - end))
    }
}

/// Tells `hit` of each window that passes, by the position of its answer and its buckets, until that returns `true`.
#[inline(always)]
pub fn scan(table: &PairTable, text: Padded<'_>, mut hit: impl FnMut(usize, u8) -> bool) -> Pass {
    match text.len + LAG <= FEW_ROWS * ROW {
        true => super::fastest(
            #[inline(always)]
            || in_chunks::<_, FEW_ROWS>(BASELINE, table, text, &mut hit),
        ),
        false => super::fastest(
            #[inline(always)]
            || in_chunks::<_, MANY_ROWS>(BASELINE, table, text, &mut hit),
        ),
    }
}

#[inline(always)]
pub(super) fn in_chunks<S: Narrow, const ROWS: usize>(
    simd: S,
    table: &PairTable,
    text: Padded<'_>,
    hit: &mut impl FnMut(usize, u8) -> bool,
) -> Pass {
    let outside = u64::from_le_bytes(table[0]);
    let mut earlier = [simd.of_words([outside; 4]); 4];
    // A row holds first the hashes of its pairs, and then the buckets that each of its windows has failed.
    let (mut chunk, mut hits, mut all_bits) = ([[0; ROW]; ROWS], [0_u32; ROWS], 0);
    let mut base = 0;
    while base < text.len + LAG {
        let rows = &mut chunk[..(text.len + LAG - base).div_ceil(ROW).min(ROWS)];
        all_bits |= hash_pairs::<ROWS>(text, base, rows);
        let mut busy = 0_u32;
        for (number, (row, hits)) in rows.iter_mut().zip(&mut hits).enumerate() {
            *hits = combine(simd, table, row, &mut earlier);
            busy |= u32::from(*hits != 0) << number;
        }
        while busy != 0 {
            let number = busy.trailing_zeros() as usize % ROWS;
            let lane = hits[number].trailing_zeros() as usize % ROW;
            hits[number] &= hits[number] - 1;
            busy &= busy - u32::from(hits[number] == 0);
            if hit(base + number * ROW + lane, !chunk[number][lane]) {
                return Pass::Stopped;
            }
        }
        base += ROWS * ROW;
    }
    Pass::Finished { is_ascii: all_bits & u64::from_le_bytes([0x80; 8]) == 0 }
}

/// Fills some rows with the hashes of the pairs from `base` on, and returns the bits that those have.
#[inline(always)]
fn hash_pairs<const ROWS: usize>(text: Padded<'_>, base: usize, rows: &mut [[u8; ROW]]) -> u64 {
    const EVEN: u64 = 0x0000_FFFF_0000_FFFF;
    let whole =
        if ROWS == FEW_ROWS { 0 } else { rows.len().min(text.len.saturating_sub(base) / ROW) };
    let (inside, last) = rows.split_at_mut(whole);
    // The optimizer turns this loop into vectors.
    let (pairs, mut bits) = (text.bytes[base.min(text.len)..].as_chunks().0, 0);
    for (hash, &pair) in inside.as_flattened_mut().as_chunks_mut().0.iter_mut().zip(pairs) {
        bits |= u16::from_le_bytes(pair);
        *hash = u16::from_le_bytes(pair).wrapping_mul(PAIR_MULTIPLIER).to_le_bytes();
    }
    let (mut bits, mut at) = (u64::from(bits), base + whole * ROW);
    for row in last {
        for hashes in row.as_chunks_mut().0 {
            let word = text.word(at);
            let of = |pairs: u64| (pairs & EVEN).wrapping_mul(PAIR_MULTIPLIER.into()) & EVEN;
            *hashes = (of(word) | of(word >> 16) << 16).to_le_bytes();
            (bits, at) = (bits | word, at + 8);
        }
    }
    bits
}

/// Turns a row's hashes into its answers, and returns a bit for each hit. `earlier` has the slots of the vector before.
#[inline(always)]
fn combine<S: Narrow>(
    simd: S,
    table: &PairTable,
    row: &mut [u8; ROW],
    earlier: &mut [S::Vector; 4],
) -> u32 {
    let (mut misses, mut lane) = (0, 0);
    while lane < ROW {
        // Two hashes share a load, since it is the loads that limit this loop.
        let slot = |pair: usize| {
            let two = u32::from_le_bytes(row.as_chunks().0[(lane + 2 * pair) % ROW / 4]);
            u64::from_le_bytes(table[(two >> (4 + pair % 2 * 16)) as usize % SLOTS])
        };
        let vector = |pair: usize| {
            simd.of_words([slot(pair), if S::LANES > 8 { slot(pair + 4) } else { 0 }, 0, 0])
        };
        let slots = [vector(0), vector(1), vector(2), vector(3)];
        let old = core::mem::replace(earlier, slots);
        let near = simd.or(slots[0], simd.slide(slots[1], old[1], 2));
        let failed = simd
            .or(near, simd.or(simd.slide(slots[2], old[2], 4), simd.slide(slots[3], old[3], 6)));
        misses |= simd.bits(simd.equal(failed, simd.splat(0xFF))) << lane;
        let words = simd.words(failed).map(u64::to_le_bytes);
        row[lane..lane + S::LANES].copy_from_slice(&words.as_flattened()[..S::LANES]);
        lane += S::LANES;
    }
    !misses as u32
}
