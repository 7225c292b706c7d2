//! Which bytes a match can have at each offset from a place in the pattern, and how common they are.

use crate::tree::measure::{self, End};
use crate::tree::{ByteSet, Count, Look, Node, Set, unicode};
use stupid_regex_syntax::frequency::per_myriad;

/// How many offsets are tracked.
pub const DEPTH: usize = 24;

/// A bit for each offset at which the next node can start. The last stands for all from there on.
type Offsets = u32;

const BEYOND: Offsets = 1 << DEPTH;

pub struct Columns {
    /// The byte before the place, if anything is known of it.
    pub behind: Option<ByteSet>,
    /// The bytes from the place on, as far as every match goes.
    pub ahead: Vec<ByteSet>,
}

impl Columns {
    pub fn at(before: &[Node], after: &[Node]) -> Columns {
        let behind = measure::outer_bytes(before, End::Back).or_else(|| asserted_behind(after));
        Columns { behind, ahead: inward(after, End::Front) }
    }
}

/// What a leading assertion needs of the byte before it, if there is a byte.
fn asserted_behind(nodes: &[Node]) -> Option<ByteSet> {
    nodes.iter().take_while(|node| node.is_note()).find_map(|node| match node {
        Node::Look(assertion) => match assertion.look {
            Look::LineStart => Some(ByteSet::one(b'\n')),
            Look::CrlfStart => Some(ByteSet::one(b'\n') | ByteSet::one(b'\r')),
            Look::NoWordBefore | Look::WordStart => Some(!unicode::word(false).bytes()),
            _ => None,
        },
        _ => None,
    })
}

/// The bytes at each offset from one end of a sequence's matches, as far as every match goes.
pub fn inward(nodes: &[Node], end: End) -> Vec<ByteSet> {
    let mut flow = Flow { end, columns: vec![ByteSet::EMPTY; DEPTH + 4] };
    let ends = flow.sequence(nodes, 1);
    flow.columns.truncate(ends.trailing_zeros() as usize);
    flow.columns
}

struct Flow {
    end: End,
    columns: Vec<ByteSet>,
}

impl Flow {
    /// Adds a sequence's bytes to the columns, and returns where it can end.
    fn sequence(&mut self, nodes: &[Node], mut offsets: Offsets) -> Offsets {
        for node in self.end.inward(nodes) {
            offsets = match node {
                _ if offsets == BEYOND => break,
                Node::Look(_) | Node::Mark(_) => offsets,
                Node::One(set) => self.set(set, offsets),
                Node::Run(set, count) => repeat(*count, offsets, |at| self.set(set, at)),
                Node::Loop(inner) => {
                    repeat(inner.count, offsets, |at| self.sequence(&inner.body, at))
                }
                Node::Alt(branches) => {
                    branches.iter().fold(0, |all, b| all | self.sequence(b, offsets))
                }
            };
        }
        offsets
    }

    fn set(&mut self, set: &Set, offsets: Offsets) -> Offsets {
        let mut ends = 0;
        for spelling in set.spellings() {
            let mut starts = offsets & (BEYOND - 1);
            while starts != 0 {
                let start = starts.trailing_zeros() as usize;
                for (offset, &bytes) in self.end.inward(spelling).enumerate() {
                    self.columns[start + offset] |= bytes;
                }
                starts &= starts - 1;
            }
            ends |= offsets << spelling.len();
        }
        ends & (BEYOND - 1) | if ends >= BEYOND { BEYOND } else { 0 }
    }
}

/// Follows the rounds that must be. Any further ones are taken to start anywhere later, so that
/// nested repeats cost no more than their written-out size.
fn repeat(
    count: Count,
    mut offsets: Offsets,
    mut round: impl FnMut(Offsets) -> Offsets,
) -> Offsets {
    for _ in 0..count.min {
        if offsets == BEYOND {
            break;
        }
        offsets = round(offsets);
    }
    match count.after(count.min).max {
        Some(0) => offsets,
        Some(1) => offsets | round(offsets),
        _ => offsets | round((BEYOND << 1) - (1 << offsets.trailing_zeros())),
    }
}

/// The share of a typical haystack's bytes that are in a set.
///
/// A set with both ASCII and other bytes, such as `\d`, mostly meets ASCII. One without ASCII
/// meets text in its own script.
pub fn rate(bytes: ByteSet) -> f32 {
    static SUMS: [u32; 257] = {
        let (mut sums, mut byte) = ([0; 257], 0);
        while byte < 256 {
            sums[byte + 1] = sums[byte] + per_myriad(byte as u8) as u32;
            byte += 1;
        }
        sums
    };
    let share = |bytes: ByteSet, whole: u32| {
        let of = |&(first, last): &(u8, u8)| SUMS[usize::from(last) + 1] - SUMS[usize::from(first)];
        (bytes.ranges().iter().map(of).sum::<u32>() as f32 / whole as f32).min(1.0)
    };
    let (ascii, high) =
        (share(bytes & ByteSet::ASCII, SUMS[0x80]), share(bytes & ByteSet::HIGH, 10_000));
    if ascii == 0.0 { high.min(0.6) } else { ascii.max(high * 0.01) }
}

/// The share of positions that pass one more test. Neighbouring bytes go together, so the tests
/// are taken to overlap, and more so when they are near.
pub fn narrowed(so_far: f32, rate: f32, is_near: bool) -> f32 {
    so_far * if so_far == 1.0 { rate } else { rate.powf(if is_near { 0.65 } else { 0.85 }) }
}
