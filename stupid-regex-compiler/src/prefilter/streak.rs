//! Looks for a *streak*, many bytes in a row from one set: `[A-Za-z]{8,13}` needs eight letters.
//!
//! Three probes would pass in most words. One mask of the set, shifted and ANDed, tests them all.
//!
//! Where the text has no ASCII member, a run's characters are all wide, so its streak is longer:
//! `\p{L}{8}` needs sixteen bytes of Russian.
//!
//! Condition: every match has at least four bytes of a set that leaves some bytes out.

use super::columns::ByteColumns;
use super::cuts::CutArm;
use super::filter::{self, COST_OF_LOOP, COST_OF_SET, ScanFilter};
use crate::list::list;
use crate::rate::Text;
use crate::tree::{ByteSet, CharClass, Node};
use stupid_regex_core::format::filter::Kernel;

const SHORTEST: usize = 4;
const LONGEST: usize = 64;

/// Cycles per byte for the shifts.
const COST_OF_SHIFTS: f32 = 0.12;

/// `columns` are those of the arms.
pub fn offer(columns: &ByteColumns, arms: &[CutArm], text: Text) -> Option<ScanFilter> {
    let mut bytes = ByteSet::EMPTY;
    let streaks = (1_u8..).zip(&columns.ahead).map(|(len, &column)| {
        bytes |= column;
        // Text in a script with wide letters is nearly all made of the bytes of any few of them.
        let share = if bytes.meets(ByteSet::ASCII) { text.share_of(bytes) } else { 0.9 };
        // Bytes of a kind come in clusters, so each further one tells less than the first.
        // Digits and their punctuation do so most, and there a probe for the punctuation tells more.
        let is_number = share < 0.2 && (bytes & !columns.ahead[0]).meets(ByteSet::ASCII);
        let each = if is_number { 0.3 } else { 0.7 };
        (bytes, len, share.powf(1.0 + each * f32::from(len - 1)))
    });
    let (bytes, len, rate) =
        list(streaks).into_iter().skip(SHORTEST - 1).min_by(|a, b| a.2.total_cmp(&b.2))?;
    // A long run goes on past the last column.
    let runs = list(arms.iter().map(|arm| leading_run(arm, bytes)));
    let least = |len: fn(&CharClass, usize) -> usize| {
        let each =
            runs.iter().map(|run| run.map_or(0, |(set, count)| len(set, count).min(LONGEST)));
        each.min().unwrap_or(0) as u8
    };
    let longer = len.max(least(|set, count| count * shortest(set, ByteSet::EMPTY)));
    let wide_len = longer.max(least(|set, count| count * shortest(set, ByteSet::ASCII)));
    let (len, rate) = (longer, rate.powf(f32::from(longer) / f32::from(len)));
    let (columns, cost) = (vec![(0, bytes)], COST_OF_LOOP + COST_OF_SET + COST_OF_SHIFTS);
    let data = [filter::set_columns(&columns, 0), vec![wide_len, len]].concat();
    Some(ScanFilter { kernel: Kernel::Streak, data, behind: 0, columns, cost, rate })
}

/// The set and the least count of the run that an arm starts with, if that has only these bytes.
fn leading_run(arm: &CutArm, bytes: ByteSet) -> Option<(&CharClass, usize)> {
    let Node::Run(set, count) = arm.after.iter().find(|node| !node.is_note())? else { return None };
    let is_within = !set.spellings().iter().flatten().any(|column| column.meets(!bytes));
    is_within.then_some((set, count.min.min(LONGEST)))
}

/// The fewest bytes of a member, leaving out those of one byte that are `ignored`.
fn shortest(set: &CharClass, ignored: ByteSet) -> usize {
    let counts = |spelling: &&Vec<ByteSet>| spelling[0].meets(!ignored);
    set.spellings().iter().filter(counts).map(Vec::len).min().unwrap_or(0)
}
