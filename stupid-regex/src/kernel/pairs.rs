//! The pair filter: shift-or over windows of nine bytes, for thousands of literals in eight buckets.
//!
//! It looks up the pair of bytes at every second position, so a window is tested by four of its eight pairs. The idea is
//! that of Hyperscan's FDR. A chunk of text takes three passes: one hashes its pairs, one combines their slots without
//! any branch, and one loop then reports the hits. So only the end of that loop is hard to predict.

use super::arch::BASELINE;
use super::simd::Narrow;
use super::stretch::{word_2, word_8};
use stupid_regex_core::format::set::{PAIR_MULTIPLIER, PAIRS, PairTable, SLOT_BITS};

/// The answer for a window comes so many bytes after its start.
pub const LAG: usize = PAIRS - 1;
/// The bytes whose hits are one word of bits.
const ROW: usize = 32;
/// The rows of a chunk, for a line and for a long text. Each chunk is cleared once.
const FEW_ROWS: usize = 6;
const MANY_ROWS: usize = 32;

/// What the filter reports.
#[derive(Debug, PartialEq)]
pub enum Seen {
    /// A window that passes, by the position of its answer and its buckets.
    Hit { end: usize, buckets: u8 },
    /// A chunk that has a byte beyond ASCII. It may reach past the text.
    Wide { start: usize, end: usize },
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

/// Tells `report` what it sees, until that returns `true`.
#[inline(always)]
pub fn scan(table: &PairTable, text: Padded<'_>, mut report: impl FnMut(Seen) -> bool) {
    let report = &mut report;
    match text.len + LAG <= FEW_ROWS * ROW {
        true => super::fastest(
            #[inline(always)]
            move || in_chunks::<_, FEW_ROWS>(BASELINE, table, text, report),
        ),
        false => super::fastest(
            #[inline(always)]
            move || in_chunks::<_, MANY_ROWS>(BASELINE, table, text, report),
        ),
    }
}

#[inline(always)]
pub(super) fn in_chunks<S: Narrow, const ROWS: usize>(
    simd: S,
    table: &PairTable,
    text: Padded<'_>,
    report: &mut impl FnMut(Seen) -> bool,
) {
    let mut earlier = four_slots(simd, table, &[0; 8])[1];
    // A row holds first the hashes of its pairs, and then the buckets that each of its windows has failed.
    let (mut chunk, mut hits) = ([[0; ROW]; ROWS], [0_u32; ROWS]);
    let mut base = 0;
    while base < text.len + LAG {
        let rows = &mut chunk[..(text.len + LAG - base).div_ceil(ROW).min(ROWS)];
        let is_wide = hash_pairs::<ROWS>(text, base, rows) & u64::from_le_bytes([0x80; 8]) != 0;
        let mut busy = 0_u32;
        for (number, (row, hits)) in rows.iter_mut().zip(&mut hits).enumerate() {
            *hits = combine(simd, table, row, &mut earlier);
            busy |= u32::from(*hits != 0) << number;
        }
        while busy != 0 {
            let number = (busy.trailing_zeros() as usize).min(ROWS - 1);
            let lane = hits[number].trailing_zeros() as usize % ROW;
            hits[number] &= hits[number] - 1;
            busy &= busy - u32::from(hits[number] == 0);
            if report(Seen::Hit { end: base + number * ROW + lane, buckets: !chunk[number][lane] })
            {
                return;
            }
        }
        if is_wide && report(Seen::Wide { start: base, end: base + ROWS * ROW }) {
            return;
        }
        base += ROWS * ROW;
    }
}

/// Fills some rows with the hashes of the pairs from `base` on, and returns the bits that those have.
#[inline(always)]
fn hash_pairs<const ROWS: usize>(text: Padded<'_>, base: usize, rows: &mut [[u8; ROW]]) -> u64 {
    /// What follows the whole rows is hashed in steps of so many bytes. The last step may overlap the one before it.
    const STEP: usize = 16;
    let (hashes, rest) = (rows.as_flattened_mut(), &text.bytes[base.min(text.len)..text.len]);
    let even = rest.len().min(hashes.len()) & !1;
    let mut at = if ROWS == FEW_ROWS { 0 } else { even / ROW * ROW };
    let mut bits = hash(&rest[..at], &mut hashes[..at]);
    if base > 0 {
        hashes[at..].fill(0);
    }
    if even < STEP {
        let words = [text.word(base), text.word(base + 8)].map(u64::to_le_bytes);
        return hash(words.as_flattened(), &mut hashes[..STEP]);
    }
    while at < even {
        let from = at.min(even - STEP);
        // Two words are quicker to join than the lanes of a vector.
        let step = &rest[from..from + STEP];
        hash(step, &mut hashes[from..from + STEP]);
        bits |= word_8(step, 0) | word_8(step, 8);
        at += STEP;
    }
    let Some(last) = hashes[even..].first_chunk_mut::<2>() else { return bits };
    bits | hash(&[rest.get(even).copied().unwrap_or(0), 0], last)
}

/// Hashes as many pairs as there is room for, and returns the bits that those have. The optimizer turns it into vectors.
#[inline(always)]
fn hash(bytes: &[u8], hashes: &mut [u8]) -> u64 {
    let mut bits = 0;
    for (hash, &pair) in hashes.as_chunks_mut().0.iter_mut().zip(bytes.as_chunks().0) {
        bits |= u16::from_le_bytes(pair);
        *hash = (u16::from_le_bytes(pair).wrapping_mul(PAIR_MULTIPLIER) & SLOT_BITS).to_le_bytes();
    }
    bits.into()
}

/// Turns a row's hashes into its answers, and returns a bit for each hit. `earlier` has what the pairs before the row
/// say of its first eight windows.
#[inline(always)]
fn combine<S: Narrow>(simd: S, table: &PairTable, row: &mut [u8; ROW], earlier: &mut u64) -> u32 {
    let (mut misses, mut lane) = (0, 0);
    while lane < ROW {
        let hashes = &row.as_chunks().0[lane / 8..];
        let first = four_slots(simd, table, &hashes[0]);
        let last = if S::LANES > 8 { four_slots(simd, table, &hashes[1]) } else { first };
        let before = simd.of_words([core::mem::replace(earlier, last[1]), first[1], 0, 0]);
        let failed = simd.or(before, simd.of_words([first[0], last[0], 0, 0]));
        misses |= simd.bits(simd.equal(failed, simd.splat(0xFF))) << lane;
        let words = simd.words(failed).map(u64::to_le_bytes);
        row[lane..lane + S::LANES].copy_from_slice(&words.as_flattened()[..S::LANES]);
        lane += S::LANES;
    }
    !misses as u32
}

/// The slots of four hashes together, each shifted to its pair's position. The zeros between slots let a read do that.
#[inline(always)]
fn four_slots<S: Narrow>(simd: S, table: &PairTable, hashes: &[u8; 8]) -> [u64; 2] {
    let from = |skipped: usize| {
        let slot =
            |at: usize| simd.load(table, usize::from(word_2(hashes, at)) + PAIRS - at + skipped);
        simd.words(simd.or(simd.or(slot(0), slot(2)), simd.or(slot(4), slot(6))))
    };
    if S::LANES > 8 { from(0) } else { [from(0)[0], from(8)[0]] }
}
