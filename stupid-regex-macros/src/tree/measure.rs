//! Facts about a sequence that need no context.

use super::{ByteSet, Count, Look, Node};

/// Bounds on the bytes of a match.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Width {
    pub min: usize,
    pub max: Option<usize>,
}

impl Width {
    const ZERO: Width = Width { min: 0, max: Some(0) };

    pub fn fixed(self) -> Option<usize> {
        self.max.filter(|&max| max == self.min)
    }

    fn times(self, count: Count) -> Width {
        let max = self.max.zip(count.max).map(|(width, count)| width * count);
        Width { min: self.min * count.min, max }
    }
}

pub fn width(nodes: &[Node]) -> Width {
    nodes.iter().map(node_width).fold(Width::ZERO, |sum, next| Width {
        min: sum.min + next.min,
        max: sum.max.zip(next.max).map(|(a, b)| a + b),
    })
}

pub fn node_width(node: &Node) -> Width {
    match node {
        Node::One(set) | Node::Run(set, _) => {
            let spellings = set.spellings();
            let one = Width { min: spellings[0].len(), max: spellings.last().map(Vec::len) };
            if let Node::Run(_, count) = node { one.times(*count) } else { one }
        }
        Node::Look(_) | Node::Mark(_) => Width::ZERO,
        Node::Loop(repeat) => width(&repeat.body).times(repeat.count),
        Node::Alt(branches) => (branches.iter().map(|branch| width(branch)))
            .reduce(|a, b| Width {
                min: a.min.min(b.min),
                max: a.max.zip(b.max).map(|(a, b)| a.max(b)),
            })
            .unwrap_or(Width::ZERO),
    }
}

/// Every byte that a match can hold.
pub fn alphabet(nodes: &[Node]) -> ByteSet {
    let mut all = ByteSet::EMPTY;
    super::each(nodes, &mut |node| {
        all |= node.as_run().map_or(ByteSet::EMPTY, |(set, _)| set.alphabet());
    });
    all
}

/// Which end of a sequence.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Front,
    Back,
}

impl End {
    /// The items from this end inward.
    pub fn inward<T>(self, items: &[T]) -> impl Iterator<Item = &T> {
        (0..items.len())
            .map(move |n| &items[if self == End::Front { n } else { items.len() - 1 - n }])
    }
}

/// Whether that end of every match is the same end of the haystack.
pub fn is_anchored(nodes: &[Node], end: End) -> bool {
    let anchor = if end == End::Front { Look::Start } else { Look::End };
    for node in end.inward(nodes) {
        match node {
            Node::Look(assertion) if assertion.look == anchor => return true,
            Node::Look(_) | Node::Mark(_) => {}
            Node::Alt(branches) => return branches.iter().all(|branch| is_anchored(branch, end)),
            Node::Loop(repeat) => return repeat.count.min > 0 && is_anchored(&repeat.body, end),
            Node::One(_) | Node::Run(..) => break,
        }
    }
    false
}

/// The bytes that can stand at that end of a match, unless a match can be empty.
pub fn outer_bytes(nodes: &[Node], end: End) -> Option<ByteSet> {
    /// Adds those bytes, and tells whether there is always one.
    fn gather(nodes: &[Node], end: End, bytes: &mut ByteSet) -> bool {
        end.inward(nodes).any(|node| match node {
            Node::One(set) | Node::Run(set, _) => {
                for spelling in set.spellings() {
                    *bytes |= spelling[if end == End::Front { 0 } else { spelling.len() - 1 }];
                }
                node_width(node).min > 0
            }
            Node::Look(_) | Node::Mark(_) => false,
            Node::Loop(repeat) => gather(&repeat.body, end, bytes) && repeat.count.min > 0,
            Node::Alt(branches) => branches.iter().filter(|b| !gather(b, end, bytes)).count() == 0,
        })
    }
    let mut bytes = ByteSet::EMPTY;
    gather(nodes, end, &mut bytes).then_some(bytes)
}

/// Whether an unbounded loop's body can match nothing. Such a loop has the priorities of the
/// `regex` crate's NFA, which are not a backtracker's and which a rewrite could change.
pub fn has_empty_loop(nodes: &[Node]) -> bool {
    super::any(
        nodes,
        &mut |node| matches!(node, Node::Loop(repeat) if repeat.count.max.is_none() && width(&repeat.body).min == 0),
    )
}

pub fn has_marks(nodes: &[Node]) -> bool {
    super::any(nodes, &mut |node| matches!(node, Node::Mark(_)))
}
