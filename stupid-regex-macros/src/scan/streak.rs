//! Looks for many bytes in a row from one set: `[A-Za-z]{8,13}` needs eight letters.
//!
//! Three probes would pass in most words. One mask of the set, shifted and ANDed, tests them all.
//!
//! Condition: every match starts with at least four bytes of a set that leaves some bytes out.

use super::columns::{Columns, rate};
use super::probes::{COST_OF_LOOP, COST_OF_SET};
use super::{Filter, Kind};
use crate::tree::ByteSet;

const SHORTEST: usize = 4;

/// Cycles per byte for the shifts.
const COST_OF_SHIFTS: f32 = 0.12;

pub fn offer(columns: &Columns) -> Option<Filter> {
    let (mut bytes, mut in_script) = (ByteSet::EMPTY, false);
    let streaks = (1..).zip(&columns.ahead).map(|(len, &column)| {
        bytes |= column;
        // Text in a script with wide letters is nearly all made of the bytes of any few of them.
        in_script |= !column.meets(ByteSet::ASCII);
        let rate = if in_script { 0.9 } else { rate(bytes) };
        // Bytes of a kind come in clusters, so each further one tells less than the first.
        (bytes, len, rate.powf(0.3 + 0.7 * f32::from(len)))
    });
    let (bytes, len, rate) = streaks
        .collect::<Vec<_>>()
        .into_iter()
        .skip(SHORTEST - 1)
        .min_by(|a, b| a.2.total_cmp(&b.2))?;
    let cost = COST_OF_LOOP + COST_OF_SET + COST_OF_SHIFTS;
    Some(Filter { kind: Kind::Streak(bytes, len), looks_behind: false, cost, rate })
}
