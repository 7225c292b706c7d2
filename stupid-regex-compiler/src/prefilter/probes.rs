//! Tests up to three of the rarest offsets: `Sherlock` by its `S` and its `k`.
//!
//! A literal byte, or one in either case, costs a comparison. Any other set, such as the digits,
//! costs two shuffles. Both kinds are offered, with one, two and three offsets.
//!
//! Condition: every match has a byte of a known set at each of those offsets.

use super::columns::ByteColumns;
use super::filter::{self, COST_OF_LOOP, COST_OF_PROBE, COST_OF_SET, ScanFilter};
use crate::list::{ToList, list};
use crate::rate::{Rate, Text};
use crate::tree::ByteSet;
use stupid_regex_core::format::filter::Kernel;

const MOST_COLUMNS: usize = 3;

pub fn offers(columns: &ByteColumns, text: Text) -> impl Iterator<Item = ScanFilter> {
    let probes = rarest(columns, text, widened).into_iter().map(|(columns, rate)| {
        let (behind, count) = (filter::behind(&columns), columns.len());
        let probe = |&(at, bytes): &(isize, ByteSet)| {
            [(at + behind as isize) as u8, bytes.cube().0, bytes.cube().1]
        };
        let (data, cost) =
            (columns.iter().flat_map(probe).to_list(), COST_OF_LOOP + COST_OF_PROBE * count as f32);
        ScanFilter {
            kernel: Kernel::Probes {
                columns: count as u8,
                folds: columns.iter().any(|column| column.1.len() != 1),
            },
            data,
            behind,
            columns,
            cost,
            rate,
        }
    });
    let sets = rarest(columns, text, |bytes| bytes).into_iter().map(|(columns, rate)| {
        let (behind, count) = (filter::behind(&columns), columns.len());
        let (data, cost) =
            (filter::set_columns(&columns, behind), COST_OF_LOOP + COST_OF_SET * count as f32);
        ScanFilter {
            kernel: Kernel::Sets { columns: count as u8 },
            data,
            behind,
            columns,
            cost,
            rate,
        }
    });
    probes.chain(sets)
}

/// The best one, two and three columns, sorted, each with the share of positions that pass them.
/// `tested` gives the bytes that pass a column's test.
pub fn rarest(
    columns: &ByteColumns,
    text: Text,
    tested: fn(ByteSet) -> ByteSet,
) -> Vec<(Vec<(isize, ByteSet)>, f32)> {
    let mut unused = list(columns.all().map(|(at, bytes)| (at, bytes, text.rate(tested(bytes)))));
    let (mut offers, mut chosen, mut passing) =
        (Vec::new(), Vec::<(isize, ByteSet)>::new(), Rate::ALWAYS);
    while chosen.len() < MOST_COLUMNS {
        let with = |&(at, bytes, rate): &(isize, ByteSet, Rate)| {
            // Text that has a byte once tends to have it again.
            let is_repeat = bytes.len() == 1 && chosen.iter().any(|&(_, other)| other == bytes);
            let is_near = chosen.iter().any(|&(other, _)| at.abs_diff(other) == 1);
            passing.narrowed(if is_repeat { rate.powf(0.5) } else { rate }, is_near)
        };
        let rates = unused.iter().map(with).enumerate();
        let Some((index, rate)) = rates.min_by(|a, b| text.share(a.1).total_cmp(&text.share(b.1)))
        else {
            break;
        };
        let (at, bytes, _) = unused.remove(index);
        chosen.insert(chosen.partition_point(|other| other.0 < at), (at, bytes));
        passing = rate;
        // Without a byte at the place or just before it, a candidate could lie past the haystack's end.
        offers
            .extend((chosen[chosen.len() - 1].0 >= -1).then(|| (chosen.clone(), text.share(rate))));
    }
    offers
}

/// All the bytes that pass a comparison which a set's members pass, or all bytes if those are many.
fn widened(bytes: ByteSet) -> ByteSet {
    if bytes.len() == 1 {
        return bytes;
    }
    let (ignored, value) =
        if (1..=16).contains(&bytes.len()) { bytes.cube() } else { (0xFF, 0xFF) };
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
