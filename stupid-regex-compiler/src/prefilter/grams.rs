//! Looks for any of hundreds or thousands of literals, by a hash of their first bytes.
//!
//! Teddy's eight buckets soon pass too much. Here they only pick positions, and each of those is then
//! looked up in a table of bits.
//!
//! Condition: the literals' first few bytes, with case folded, multiply out to a bounded number.

use super::filter::{COST_OF_LOOP, COST_OF_SET, ScanFilter};
use super::literals::Literal;
use super::teddy::{self, Bucket};
use crate::list::{ToList, distinct, list, ranked};
use crate::rate::{Rate, Text};
use crate::tree::ByteSet;
use stupid_regex_core::format::Field;
use stupid_regex_core::format::filter::{FOLD, GRAM_COLUMNS, Hash, Kernel};

/// The bytes that a hash can cover.
pub const LEN: usize = 8;

pub const FEWEST_LITERALS: usize = 16;
pub const MOST_LITERALS: usize = 40_000;

/// Cycles to look one position up.
const COST_OF_LOOKUP: f32 = 4.0;

/// The table has up to so many bits for each gram, and between 2⁸ and 2¹⁵ bytes.
const BITS_FOR_EACH: usize = 256;

/// A set's members with their case folded. Past a literal's end, that is any byte.
fn folded(literal: &[ByteSet], at: usize) -> ByteSet {
    let bytes = literal.get(at).copied().unwrap_or(ByteSet::ALL);
    bytes.iter().fold(ByteSet::EMPTY, |all, byte| all | ByteSet::one(byte | FOLD))
}

/// How many grams of `len` bytes a literal has.
fn count(literal: &[ByteSet], len: usize) -> usize {
    (0..len).fold(1, |count, at| {
        count.saturating_mul(if at < literal.len() {
            folded(literal, at).len() as usize
        } else {
            128
        })
    })
}

/// A literal's grams of `len` bytes, each as the word that it starts.
fn grams(literal: &[ByteSet], len: usize) -> Vec<u64> {
    (0..len).fold(vec![0], |words, at| {
        folded(literal, at)
            .iter()
            .flat_map(|byte| words.iter().map(move |word| word | u64::from(byte) << (8 * at)))
            .to_list()
    })
}

/// The literals start at the place.
pub fn offer(literals: &[Literal], text: Text) -> Option<ScanFilter> {
    let is_affordable = |&len: &usize| {
        let mut room = 4096 + 8 * literals.len();
        literals
            .iter()
            .all(|literal| room.checked_sub(count(literal, len)).map(|left| room = left).is_some())
    };
    Some(with_len(literals, (2..LEN).take_while(is_affordable).last()?, text))
}

/// The columns that pick positions. Literals that agree in the rarest column share a bucket, which then passes
/// little whatever its other columns have.
fn picking(literals: &[Literal], text: Text) -> ScanFilter {
    let column = |literal: &Literal, at: usize| literal.get(at).copied().unwrap_or(ByteSet::ALL);
    let merged = (0..LEN)
        .map(|at| literals.iter().fold(ByteSet::EMPTY, |all, literal| all | column(literal, at)));
    // A share is not negative, so its bits are in its order.
    let rarest = ranked(merged.map(|bytes| text.share_of(bytes).to_bits()));
    let offsets = distinct(rarest[..GRAM_COLUMNS].to_vec());
    let mut groups: Vec<Bucket> = vec![Vec::new(); 256];
    for literal in literals {
        let group = &mut groups[usize::from(column(literal, rarest[0]).first().unwrap_or(0))];
        group.resize(GRAM_COLUMNS, ByteSet::EMPTY);
        group.iter_mut().zip(&offsets).for_each(|(bytes, &at)| *bytes |= column(literal, at));
    }
    teddy::in_buckets(groups.into_iter().filter(|group| !group.is_empty()), &offsets, 0, text)
}

/// The filter that hashes `len` bytes.
fn with_len(literals: &[Literal], len: usize, text: Text) -> ScanFilter {
    let ScanFilter { mut data, columns, rate: first_rate, .. } = picking(literals, text);
    let first_rate = first_rate.min(1.0);
    let bits_of = |literal: &Literal, at: usize| {
        literal
            .get(at)
            .map_or(0xFF, |bytes| bytes.iter().fold(0_u8, |bits, byte| bits | 1 << (byte & 7)))
    };
    // A lead byte tells little, so the selector may be the byte after it.
    let is_lead = |at: usize| {
        literals
            .iter()
            .filter(|l| l.get(at).is_some_and(|bytes| bytes.first() >= Some(0xC0)))
            .count()
    };
    let selector = if len + 1 < LEN && 2 * is_lead(len) > literals.len() { len + 1 } else { len };
    let words =
        list(literals.iter().map(|literal| (grams(literal, len), bits_of(literal, selector))));
    let total: usize = words.iter().map(|(grams, _)| grams.len()).sum();
    let bits = (total * BITS_FOR_EACH / 8).next_power_of_two().ilog2().clamp(8, 15) as u8;
    let shortest = literals.iter().map(Vec::len).fold(LEN, usize::min).max(1) as u8;
    let hash = Hash { len: len as u8, selector: selector as u8, bits, shortest };

    let table = data.len() + Hash::SIZE;
    data.resize(table + (1 << bits), 0);
    hash.write(&mut data, table - Hash::SIZE);
    for (grams, bits) in words {
        grams.into_iter().for_each(|gram| data[table + hash.slot(gram)] |= bits);
    }
    let rate_of = |literal: &Literal| {
        literal
            .iter()
            .take(len + 1)
            .fold(Rate::ALWAYS, |so_far, &bytes| so_far.narrowed(text.rate(bytes), false))
    };
    let hits = text.share(literals.iter().fold(Rate::NEVER, |sum, literal| sum + rate_of(literal)));
    let rate = (hits + first_rate * total as f32 / (4 << bits) as f32).min(first_rate);
    let cost = COST_OF_LOOP
        + GRAM_COLUMNS as f32 * COST_OF_SET
        + first_rate.max(2.0 / 64.0) * COST_OF_LOOKUP
        + (first_rate * 6.0).min(0.3);
    ScanFilter { kernel: Kernel::Grams, data, behind: 0, columns, cost, rate }
}
