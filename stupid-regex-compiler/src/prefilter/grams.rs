//! Looks for any of hundreds or thousands of literals, by a hash of their first bytes.
//!
//! Teddy's eight buckets soon pass everything. Here two columns pick positions by vector, and each
//! of those is then looked up in a table of bits. Its cost does not grow with the list.
//!
//! Condition: the literals' first few bytes, with case folded, multiply out to a bounded number.

use super::columns::Columns;
use super::filter::{self, COST_OF_LOOP, COST_OF_SET, Filter};
use super::literals::Literal;
use super::probes;
use crate::list::{ToList, list};
use crate::rate::{Rate, Text};
use crate::tree::ByteSet;
use stupid_regex_core::format::Field;
use stupid_regex_core::format::filter::{FOLD, Hash, Kernel};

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
pub fn count(literal: &[ByteSet], len: usize) -> usize {
    (0..len).fold(1, |count, at| {
        count.saturating_mul(if at < literal.len() {
            folded(literal, at).len() as usize
        } else {
            128
        })
    })
}

/// A literal's grams of `len` bytes, each as the word that it starts.
pub fn grams(literal: &[ByteSet], len: usize) -> Vec<u64> {
    (0..len).fold(vec![0], |words, at| {
        folded(literal, at)
            .iter()
            .flat_map(|byte| words.iter().map(move |word| word | u64::from(byte) << (8 * at)))
            .to_list()
    })
}

/// `columns` hold for all the literals, which start at the place.
pub fn offer(literals: &[Literal], columns: &Columns, text: Text) -> Option<Filter> {
    let is_affordable = |&len: &usize| {
        let mut room = 4096 + 8 * literals.len();
        literals
            .iter()
            .all(|literal| room.checked_sub(count(literal, len)).map(|left| room = left).is_some())
    };
    with_len(literals, (2..LEN).take_while(is_affordable).last()?, columns, text)
}

/// The filter that hashes `len` bytes.
pub fn with_len(literals: &[Literal], len: usize, columns: &Columns, text: Text) -> Option<Filter> {
    let (first, first_rate) = probes::rarest(columns, text, |bytes| bytes)
        .into_iter()
        .find(|(chosen, _)| chosen.len() == 2)?;
    let behind = filter::behind(&first);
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
    let hash = Hash { offset: behind as u8, len: len as u8, selector: selector as u8, bits };

    let mut data = filter::set_columns(&first, behind);
    let table = data.len() + Hash::SIZE;
    data.resize(table + (1 << bits), 0);
    hash.write(&mut data, table - Hash::SIZE);
    for (grams, bits) in words {
        grams.into_iter().for_each(|gram| data[table + hash.slot(gram)] |= bits);
    }
    let own = |literal: &Literal| {
        literal
            .iter()
            .take(len + 1)
            .fold(Rate::ALWAYS, |so_far, &bytes| so_far.narrowed(text.rate(bytes), false))
    };
    let hits = text.share(literals.iter().fold(Rate::NEVER, |sum, literal| sum + own(literal)));
    let rate = (hits + first_rate * total as f32 / (4 << bits) as f32).min(first_rate);
    let cost = COST_OF_LOOP
        + 2.0 * COST_OF_SET
        + (first_rate * COST_OF_LOOKUP)
        + (first_rate * 20.0).min(0.3);
    Some(Filter { kernel: Kernel::Grams, data, behind, columns: first, cost, rate })
}
