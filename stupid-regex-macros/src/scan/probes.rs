//! Tests up to three of the rarest offsets: `Sherlock` by its `S` and its `k`.
//!
//! A literal byte, or one in either case, costs a comparison. Any other set, such as the digits,
//! costs two shuffles. Both kinds are offered, with one, two and three offsets.
//!
//! Condition: every match has a byte of a known set at each of those offsets.

use super::columns::{Columns, narrowed, rate};
use super::{Filter, Kind, Nibbles};
use crate::tree::ByteSet;

/// Cycles per byte: for the loop, and for each test of either kind.
pub const COST_OF_LOOP: f32 = 0.03;
const COST_OF_PROBE: f32 = 0.012;
pub const COST_OF_SET: f32 = 0.06;

pub fn offers(columns: &Columns) -> impl Iterator<Item = Filter> {
    let probes = offers_of(columns, widened, COST_OF_PROBE, Kind::Probes);
    probes.into_iter().chain(offers_of(columns, |bytes| bytes, COST_OF_SET, Kind::Sets))
}

fn offers_of(
    columns: &Columns,
    tested: fn(ByteSet) -> ByteSet,
    cost: f32,
    kind: fn(Vec<(u8, ByteSet)>) -> Kind,
) -> Vec<Filter> {
    // Offsets count from the byte before the place.
    let all =
        columns.behind.map(|bytes| (0, bytes)).into_iter().chain((1..).zip(columns.ahead.clone()));
    let mut unused: Vec<(u8, ByteSet, f32)> =
        all.map(|(at, set)| (at, set, rate(tested(set)))).collect();
    let (mut offers, mut chosen, mut passing) = (Vec::new(), Vec::<(u8, ByteSet)>::new(), 1.0);
    while chosen.len() < 3 {
        let with = |&(at, bytes, rate): &(u8, ByteSet, f32)| {
            // Text that has a byte once tends to have it again.
            let is_repeat =
                bytes.only().is_some() && chosen.iter().any(|&(_, other)| other == bytes);
            let rate = if is_repeat { rate.sqrt() } else { rate };
            narrowed(passing, rate, chosen.iter().any(|&(other, _)| at.abs_diff(other) == 1))
        };
        let rates = unused.iter().map(with).enumerate();
        let Some((index, rate)) = rates.min_by(|a, b| a.1.total_cmp(&b.1)) else { break };
        let (at, bytes, _) = unused.remove(index);
        chosen.insert(chosen.partition_point(|other| other.0 < at), (at, bytes));
        passing = rate;
        let looks_behind = chosen[0].0 == 0;
        let tests = chosen.iter().map(|&(at, bytes)| (at - u8::from(!looks_behind), bytes));
        let cost = COST_OF_LOOP + cost * chosen.len() as f32;
        offers.push(Filter { kind: kind(tests.collect()), looks_behind, cost, rate });
    }
    offers
}

/// The bits in which members differ, and a member with those bits set.
pub fn cube(bytes: ByteSet) -> (u8, u8) {
    let (mut any, mut all) = (0, 0xFF);
    for (first, last) in bytes.ranges() {
        let varying = u8::MAX.checked_shr((first ^ last).leading_zeros()).unwrap_or(0);
        (any, all) = (any | last | varying, all & first & !varying);
    }
    (any & !all, any)
}

/// All the bytes that pass a comparison which a set's members pass, or all bytes if those are many.
fn widened(bytes: ByteSet) -> ByteSet {
    let (ignored, value) = cube(bytes);
    if ignored.count_ones() > 4 {
        return ByteSet::ALL;
    }
    let (mut all, mut cleared) = (ByteSet::one(value), ignored);
    while cleared != 0 {
        all |= ByteSet::one(value & !cleared);
        cleared = (cleared - 1) & ignored;
    }
    all
}

/// Tables for a set. High nibbles that allow the same low nibbles share one of the eight bits.
/// If that takes more than eight, the last stands for more than the set.
pub fn nibbles(bytes: ByteSet) -> Nibbles {
    let (mut rows, mut nibbles) = (Vec::new(), [0; 32]);
    for (high, row) in bytes.rows().into_iter().enumerate() {
        if row == 0 {
            continue;
        }
        if !rows.contains(&row) {
            rows.push(row);
        }
        let bit = 1 << rows.iter().take_while(|&&other| other != row).count().min(7);
        nibbles[16 + high] |= bit;
        (0..16).filter(|low| row >> low & 1 == 1).for_each(|low| nibbles[low] |= bit);
    }
    nibbles
}
