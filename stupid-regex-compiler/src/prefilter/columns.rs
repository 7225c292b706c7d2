//! Which bytes a match can have at each offset from a place in the pattern.

use crate::list::ToList;
use crate::tree::{Around, ByteSet, CharClass, Count, End, Look, Loop, Node, note, unicode};

/// How many offsets are tracked after a place, and before it.
pub const DEPTH: usize = 24;
const DEPTH_BEHIND: usize = 6;

/// A loop's body is followed twice or more. Deeper than this it is followed once, from any offset, or
/// the time would double with each level.
const MOST_NESTED_LOOPS: usize = 4;

/// A bit for each offset at which the next node can start. The last stands for all from there on.
type Offsets = u32;

#[derive(Clone, Default)]
pub struct ByteColumns {
    /// The bytes before the place, outward, where there are any.
    pub behind: Vec<ByteSet>,
    /// How many of those there always are.
    pub certain: usize,
    /// The bytes from the place on, as far as every match goes.
    pub ahead: Vec<ByteSet>,
}

impl ByteColumns {
    pub fn of_arm(before: &[Node], after: &[Node]) -> ByteColumns {
        let (mut behind, mut ahead) =
            (inward(before, End::Back, DEPTH_BEHIND), inward(after, End::Front, DEPTH));
        let mut certain = behind.len();
        let notes = |nodes, end: End| end.inward::<Node>(nodes).take_while(|node| node.is_note());
        for note in notes(before, End::Back).chain(notes(after, End::Front)) {
            if let Node::Around(Around { behind: true, negated: false, body }) = note {
                let columns = inward(body, End::Back, DEPTH_BEHIND);
                certain = certain.max(columns.len());
                narrow(&mut behind, &columns);
            } else if let Some(bytes) = asserted_behind(note) {
                narrow(&mut behind, &[bytes]);
            } else if let (Node::Peek(peek), Some(first)) = (note, ahead.first_mut()) {
                peek.excluded().for_each(|set| *first = *first & !set.bytes());
            }
        }

        ByteColumns { behind, certain, ahead }
    }

    /// What holds for the matches of both.
    pub fn or(self, other: ByteColumns) -> ByteColumns {
        let both =
            |a: Vec<ByteSet>, b: Vec<ByteSet>| a.into_iter().zip(b).map(|(a, b)| a | b).to_list();
        let certain = self.certain.min(other.certain);
        ByteColumns {
            behind: both(self.behind, other.behind),
            certain,
            ahead: both(self.ahead, other.ahead),
        }
    }

    /// Every column, with its offset from the place.
    pub fn all(&self) -> impl Iterator<Item = (isize, ByteSet)> {
        (-(self.behind.len() as isize)..).zip(self.behind.iter().rev().chain(&self.ahead).copied())
    }
}

fn narrow(columns: &mut Vec<ByteSet>, others: &[ByteSet]) {
    columns.resize(columns.len().max(others.len()), ByteSet::ALL);
    columns.iter_mut().zip(others).for_each(|(column, &other)| *column = *column & other);
}

/// What an assertion needs of the byte before it, if there is a byte.
fn asserted_behind(node: &Node) -> Option<ByteSet> {
    if let Node::Peek(peek) = node {
        return peek
            .behind
            .then(|| peek.excluded().fold(ByteSet::ALL, |rest, set| rest & !set.bytes()));
    }
    let Node::Look(assertion) = node else { return None };
    match assertion.look {
        Look::LineStart => Some(ByteSet::one(b'\n')),
        Look::CrlfStart => Some(ByteSet::one(b'\n') | ByteSet::one(b'\r')),
        Look::NoWordBefore | Look::WordStart => Some(!unicode::word(false).bytes()),
        _ => None,
    }
}

/// The bytes at each offset from one end of a sequence's matches, as far as every match goes, for up to `most` offsets.
pub fn inward(nodes: &[Node], end: End, most: usize) -> Vec<ByteSet> {
    let mut flow = ColumnCollector {
        end,
        beyond: 1 << most,
        columns: vec![ByteSet::EMPTY; most + 4],
        depth: 0,
    };
    let ends = flow.sequence(nodes, 1);
    flow.columns.truncate(ends.trailing_zeros() as usize);
    flow.columns
}

struct ColumnCollector {
    end: End,
    /// The last bit of its offsets.
    beyond: Offsets,
    columns: Vec<ByteSet>,
    /// How many loops enclose the node.
    depth: usize,
}

impl ColumnCollector {
    /// Adds a sequence's bytes to the columns, and returns where it can end.
    fn sequence(&mut self, nodes: &[Node], mut offsets: Offsets) -> Offsets {
        let beyond = self.beyond;
        for node in self.end.inward(nodes) {
            offsets = match node {
                _ if offsets == beyond => break,
                note!() => offsets,
                Node::Atomic(body) => self.sequence(body, offsets),
                Node::One(set) => self.set(set, offsets),
                Node::Run(set, count) => repeat(*count, offsets, beyond, |at| self.set(set, at)),
                Node::Loop(inner) => self.rounds(inner, offsets),
                Node::Alt(branches) => {
                    branches.iter().fold(0, |all, b| all | self.sequence(b, offsets))
                }
            };
        }
        offsets
    }

    fn rounds(&mut self, Loop { body, count, .. }: &Loop, offsets: Offsets) -> Offsets {
        self.depth += 1;
        let (is_deep, beyond) = (self.depth > MOST_NESTED_LOOPS, self.beyond);
        let mut round = |at: Offsets| self.sequence(body, at);
        let ends = if is_deep {
            offsets | round(from_first(offsets, beyond))
        } else {
            repeat(*count, offsets, beyond, round)
        };
        self.depth -= 1;
        ends
    }

    fn set(&mut self, set: &CharClass, offsets: Offsets) -> Offsets {
        let mut ends = 0;
        for spelling in set.spellings() {
            let mut starts = offsets & (self.beyond - 1);
            while starts != 0 {
                let start = starts.trailing_zeros() as usize;
                for (offset, &bytes) in self.end.inward(spelling).enumerate() {
                    self.columns[start + offset] |= bytes;
                }
                starts &= starts - 1;
            }
            ends |= offsets << spelling.len();
        }
        ends & (self.beyond - 1) | if ends >= self.beyond { self.beyond } else { 0 }
    }
}

/// Follows the rounds that must be. Any further ones are taken to start anywhere later.
fn repeat(
    count: Count,
    mut offsets: Offsets,
    beyond: Offsets,
    mut round: impl FnMut(Offsets) -> Offsets,
) -> Offsets {
    for _ in 0..count.min {
        let before = offsets;
        if offsets != beyond {
            offsets = round(offsets);
        }
        if offsets == before {
            break;
        }
    }
    match count.after(count.min).max {
        Some(0) => offsets,
        Some(1) => offsets | round(offsets),
        _ => offsets | round(from_first(offsets, beyond)),
    }
}

/// Every offset from the first of some on.
fn from_first(offsets: Offsets, beyond: Offsets) -> Offsets {
    (beyond << 1) - (1 << offsets.trailing_zeros())
}

#[cfg(test)]
mod tests {
    use crate::fixtures::{simplified, tree};

    #[test]
    fn columns_end_where_the_shortest_match_does() {
        let columns = super::ByteColumns::of_arm(&tree("x+y"), &simplified("(?!b)[a-c](?:de|f)g?"));
        let all = Vec::from_iter(columns.all().map(|(at, bytes)| format!("{at}:{bytes}")));
        assert_eq!((all.join(" ").as_str(), columns.certain), ("-2:`x` -1:`y` 0:[ac] 1:[df]", 2));
    }
}
