//! Looks for any of several literals at once, as Hyperscan's Teddy does.
//!
//! For `cat|dog`, probes would pass `cog` too. Here each literal goes into one of eight buckets, and
//! a position passes only if the bytes at up to four offsets agree on a bucket.
//!
//! Condition: an alternation or a letter with cases of two widths is among the first few nodes, and no match is empty.

use super::columns::{self, narrowed, rate};
use super::probes::{COST_OF_LOOP, COST_OF_SET};
use super::{Filter, Kind};
use crate::tree::measure::End;
use crate::tree::{self, ByteSet, Count, Node, Set};

/// For each low nibble and then each high nibble, the buckets that allow it.
pub type Nibbles = [u8; 32];

/// How many characters of each literal are told apart.
const LENGTH: usize = 6;

const MOST_LITERALS: usize = 48;

/// The bytes that a literal or a bucket allows at each chosen offset.
type Bucket = Vec<ByteSet>;

pub fn offer(nodes: &[Node]) -> Option<Filter> {
    let front: Vec<&Node> = nodes.iter().filter(|node| !node.is_note()).take(LENGTH).collect();
    let branches = |node: &Node| {
        matches!(node, Node::Alt(_)) || matches!(node, Node::One(set) if is_blurring(set))
    };
    if !front.iter().any(|&node| tree::any(std::slice::from_ref(node), &mut |node| branches(node)))
    {
        return None;
    }
    let literals: Vec<Vec<ByteSet>> =
        literals(front).iter().map(|nodes| columns::inward(nodes, End::Front)).collect();
    let len = literals.iter().map(Vec::len).min()?.min(2 * LENGTH);
    let mut offsets: Vec<usize> = (0..len).collect();
    offsets
        .sort_by_cached_key(|&at| (literals.iter().map(|l| rate(l[at])).sum::<f32>() * 1e6) as u32);
    offsets.truncate(if literals.len() > 16 { 4 } else { 3 });
    offsets.sort_unstable();
    let buckets = fill(literals.iter().map(|l| offsets.iter().map(|&at| crossed(l[at])).collect()));
    let tests = offsets.iter().enumerate().map(|(index, &at)| (at as u8, tables(&buckets, index)));
    (len > 1).then(|| Filter {
        kind: Kind::Buckets(tests.collect()),
        looks_behind: false,
        cost: COST_OF_LOOP + COST_OF_SET * offsets.len() as f32,
        rate: buckets.iter().map(|bucket| passing(bucket)).sum(),
    })
}

/// Sequences whose matches start as those of `front` do, with as many of the alternations
/// multiplied out as the limit allows, the first ones first.
fn literals(front: Vec<&Node>) -> Vec<Vec<Node>> {
    let mut literals = vec![front.into_iter().cloned().collect::<Vec<Node>>()];
    for index in 0..LENGTH {
        let mut next = 0;
        while next < literals.len() {
            let room = MOST_LITERALS - literals.len();
            match literals[next].get(index).and_then(|node| ways(node, room + 1)) {
                Some(ways) => {
                    let literal = literals.remove(next);
                    for way in ways {
                        let mut nodes = [&literal[..index], &way, &literal[index + 1..]].concat();
                        nodes.retain(|node| !node.is_note());
                        nodes.truncate(LENGTH);
                        literals.insert(next, nodes);
                    }
                }
                None => next += 1,
            }
        }
    }
    literals
}

/// The ways in which a node can go, if they are at most `most`.
fn ways(node: &Node, most: usize) -> Option<Vec<Vec<Node>>> {
    match node {
        Node::Alt(branches) if branches.len() <= most => Some(branches.clone()),
        Node::Loop(repeat) if repeat.count.min > 0 && repeat.count.max != Some(0) => {
            let rest = Some(repeat.count.after(1)).filter(|&rest| rest.max != Some(0));
            Some(vec![
                repeat.body.iter().cloned().chain(rest.map(|rest| repeat.with(rest))).collect(),
            ])
        }
        Node::Loop(repeat) if repeat.count.max == Some(1) && most > 1 => {
            Some(vec![vec![repeat.with(Count::exactly(1))], Vec::new()])
        }
        Node::One(set) if is_blurring(set) && set.spellings().len() <= most => {
            Some(set.by_width().map(|set| vec![Node::One(set)]).collect())
        }
        _ => None,
    }
}

/// Whether a set is a few characters of different widths. `(?i)s` also matches the two bytes of `ſ`,
/// which would blur every later offset.
fn is_blurring(set: &Set) -> bool {
    let wide: u32 = set.wide().iter().take(5).map(|(first, last)| last - first + 1).sum();
    set.spellings().len() > 1 && set.bytes().len() + wide <= 4
}

/// Puts each literal where it lets the fewest new positions pass, the commonest first.
fn fill(literals: impl Iterator<Item = Bucket>) -> Vec<Bucket> {
    let mut literals: Vec<(f32, Bucket)> =
        literals.map(|literal| (passing(&literal), literal)).collect();
    literals.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut buckets: Vec<(f32, Bucket)> = Vec::new();
    for (own, literal) in literals {
        let joined = buckets.iter().enumerate().map(|(index, (before, bucket))| {
            let bucket: Bucket =
                bucket.iter().zip(&literal).map(|(&a, &b)| crossed(a | b)).collect();
            let after = passing(&bucket);
            (after - before, index, (after, bucket))
        });
        match joined.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((added, index, bucket)) if added <= own || buckets.len() == 8 => {
                buckets[index] = bucket
            }
            _ => buckets.push((own, literal)),
        }
    }
    buckets.into_iter().map(|(_, bucket)| bucket).collect()
}

fn passing(bucket: &[ByteSet]) -> f32 {
    bucket.iter().fold(1.0, |so_far, &bytes| narrowed(so_far, rate(bytes), false))
}

/// Every byte with a member's low nibble and a member's high nibble: what one bucket can tell.
fn crossed(bytes: ByteSet) -> ByteSet {
    let rows = bytes.rows();
    let lows = rows.iter().fold(0, |all, row| all | row);
    ByteSet::of_rows(rows.map(|row| if row == 0 { 0 } else { lows }))
}

fn tables(buckets: &[Bucket], index: usize) -> Nibbles {
    let mut nibbles = [0; 32];
    for (number, bucket) in buckets.iter().enumerate() {
        for byte in bucket[index].iter() {
            nibbles[usize::from(byte & 15)] |= 1 << number;
            nibbles[16 + usize::from(byte >> 4)] |= 1 << number;
        }
    }
    nibbles
}
