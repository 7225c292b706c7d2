//! Teddy, after Hyperscan: looks for any of several literals at once.
//!
//! For `cat|dog`, probes would pass `cog` too. Here each literal goes into one of eight buckets, and
//! a position passes only if the bytes at up to four offsets agree on a bucket. The same pairs a
//! class's lead bytes with the bytes that can follow each.
//!
//! Condition: there are two or more literals, and none is empty.

use super::filter::{COST_OF_CANDIDATE, COST_OF_LOOP, COST_OF_SET, ScanFilter};
use super::literals::Literal;
use crate::list::{ToList, list, ranked};
use crate::rate::{Rate, Text};
use crate::tree::ByteSet;
use stupid_regex_core::format::filter::Kernel;

pub const MOST_LITERALS: usize = 96;

/// What the cheapest Teddy costs for each byte.
pub const LEAST_COST: f32 = COST_OF_LOOP + 2.0 * COST_OF_SET;

const BUCKETS: usize = 8;
const MOST_COLUMNS: usize = 4;

/// Cycles per byte for the scalar tail of a filter that reaches past its shortest literal.
const COST_OF_TAIL: f32 = 0.15;

/// The rates of bytes beyond ASCII are the same for common letters as for rare ones, so this many
/// times more positions tend to pass. It weighs one more column, and not Teddy against other kernels.
const NATIVE_DOUBT: f32 = 2.5;

/// The bytes that a literal or a bucket allows at each chosen offset.
pub type Bucket = Vec<ByteSet>;

/// Each literal starts `behind` bytes before the place. Only a filter that may cost less than
/// `to_beat`, with `extra` cycles for each candidate, is worked out.
pub fn offer(
    literals: &[Literal],
    behind: usize,
    text: Text,
    extra: f32,
    to_beat: f32,
) -> Option<ScanFilter> {
    let shortest =
        literals.iter().map(Vec::len).min().filter(|&len| len > behind && literals.len() > 1)?;
    let column = |literal: &Literal, at: usize| literal.get(at).copied().unwrap_or(ByteSet::ALL);
    let longest = literals.iter().map(Vec::len).max()?;
    let rates =
        (0..longest).map(|at| list(literals.iter().map(|literal| text.rate(column(literal, at)))));
    let mut unused = list(rates.enumerate());
    // Sharing a bucket lets more pass than its literals would apart.
    let likely = unused[0].1.iter().filter(|&&rate| text.share(rate) > 0.0).count();
    // The many lead bytes of a Unicode property share well, since most of them are rare.
    let crowding =
        if text.is_multilingual { 1.0 } else { (likely as f32 / BUCKETS as f32).max(1.0) };
    let doubt = if text.is_native { NATIVE_DOUBT } else { 1.0 };
    let cost = |offsets: &[usize]| {
        let tail = if offsets.iter().any(|&at| at >= shortest) { COST_OF_TAIL } else { 0.0 };
        COST_OF_LOOP + COST_OF_SET * offsets.len() as f32 + tail
    };

    let (mut offsets, mut passing, mut best) =
        (Vec::new(), vec![Rate::ALWAYS; literals.len()], (to_beat, Vec::new()));
    while offsets.len() < MOST_COLUMNS && !unused.is_empty() {
        let with = |(at, rates): &(usize, Vec<Rate>)| {
            let passing =
                list(passing.iter().zip(rates).map(|(so_far, &rate)| so_far.narrowed(rate, false)));
            let share = text.share(passing.iter().fold(Rate::NEVER, |sum, &rate| sum + rate));
            (
                cost(&[&offsets[..], &[*at]].concat())
                    + share * crowding * (COST_OF_CANDIDATE + extra),
                passing,
            )
        };
        let (index, (total, narrower)) =
            unused.iter().map(with).enumerate().min_by(|a, b| a.1.0.total_cmp(&b.1.0))?;
        offsets.push(unused.remove(index).0);
        passing = narrower;
        let wary = total + (doubt - 1.0) * (total - cost(&offsets));
        if offsets.len() > 1
            && total / crowding.sqrt() < to_beat
            && (best.1.is_empty() || wary < best.0)
        {
            best = (wary, offsets.clone());
        }
    }
    let mut offsets = Some(best.1).filter(|offsets| !offsets.is_empty())?;
    offsets.sort_unstable();

    let origin = offsets[0].min(behind);
    let picked =
        literals.iter().map(|literal| offsets.iter().map(|&at| column(literal, at)).to_list());
    let mut filter =
        in_buckets(picked, &list(offsets.iter().map(|at| at - origin)), behind - origin, text);
    filter.data.push((shortest - origin) as u8);
    Some(ScanFilter { cost: cost(&offsets), ..filter })
}

/// Teddy's columns at some offsets, from each literal's bytes there. It has no cost yet.
pub fn in_buckets(
    literals: impl Iterator<Item = Bucket>,
    offsets: &[usize],
    behind: usize,
    text: Text,
) -> ScanFilter {
    let buckets = fill(literals.map(|literal| literal.into_iter().map(crossed).to_list()), text);
    let merged =
        |index: usize| buckets.iter().fold(ByteSet::EMPTY, |all, bucket| all | bucket[index]);
    ScanFilter {
        kernel: Kernel::Teddy { columns: offsets.len() as u8 },
        data: list((0..offsets.len()).flat_map(|index| tables(&buckets, index, offsets[index]))),
        behind,
        columns: (0..offsets.len())
            .map(|index| (offsets[index] as isize - behind as isize, merged(index)))
            .to_list(),
        cost: 0.0,
        rate: buckets.iter().map(|bucket| share(bucket, text)).sum(),
    }
}

/// Puts each literal where it lets the fewest new positions pass, the commonest first.
fn fill(literals: impl Iterator<Item = Bucket>, text: Text) -> Vec<Bucket> {
    let mut literals = list(literals.map(|literal| (share(&literal, text), literal)));
    let mut buckets: Vec<(f32, Bucket)> = Vec::new();
    // A share is not negative, so its bits are in its order.
    for index in ranked(literals.iter().map(|literal| !literal.0.to_bits())) {
        let (alone, literal) = std::mem::take(&mut literals[index]);
        let joined = buckets.iter().enumerate().map(|(index, (before, bucket))| {
            let bucket: Bucket =
                bucket.iter().zip(&literal).map(|(&a, &b)| crossed(a | b)).to_list();
            let after = share(&bucket, text);
            (after - before, index, (after, bucket))
        });
        match joined.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((added, index, bucket)) if added <= alone || buckets.len() == BUCKETS => {
                buckets[index] = bucket
            }
            _ => buckets.push((alone, literal)),
        }
    }
    buckets.into_iter().map(|(_, bucket)| bucket).to_list()
}

fn share(bucket: &[ByteSet], text: Text) -> f32 {
    text.share(
        bucket.iter().fold(Rate::ALWAYS, |so_far, &bytes| so_far.narrowed(text.rate(bytes), false)),
    )
}

/// A bit for each low nibble that members have, and one for each high nibble.
fn nibbles(bytes: ByteSet) -> (u16, u16) {
    let (mut lows, mut highs, mut high) = (0, 0, 0);
    while high < 16 {
        let row = bytes.row(high);
        (lows, highs, high) = (lows | row, highs | ((row != 0) as u16) << high, high + 1);
    }
    (lows, highs)
}

/// Every byte with a member's low nibble and a member's high nibble: what one bucket can tell.
fn crossed(bytes: ByteSet) -> ByteSet {
    let ((lows, mut highs), mut halves) = (nibbles(bytes), [0; 2]);
    while highs != 0 {
        let high = highs.trailing_zeros() as usize;
        halves[high / 8] |= (lows as u128) << (high % 8 * 16);
        highs &= highs - 1;
    }
    ByteSet::of_halves(halves[0], halves[1])
}

/// A column's data: its offset, then the buckets that allow each low and each high nibble.
fn tables(buckets: &[Bucket], index: usize, offset: usize) -> Vec<u8> {
    let mut tables = vec![0; 32];
    for (number, bucket) in buckets.iter().enumerate() {
        let (lows, highs) = nibbles(bucket[index]);
        let both = u32::from(highs) << 16 | u32::from(lows);
        (0..32).for_each(|nibble| tables[nibble] |= ((both >> nibble & 1) as u8) << number);
    }
    [vec![offset as u8], tables].concat()
}
