//! How far an attempt can look, ahead of its start or behind it, told by the bytes that it would have to pass.
//!
//! `"[^"]*"` passes any number of bytes that are no quote, but only two quotes. So an attempt that starts before the
//! third quote from the end of a text cannot see that end, and a stream need not keep it open.

use super::{Around, ByteSet, CharClass, Node, measure};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extent {
    /// The bytes that it can pass at all.
    pub passed: ByteSet,
    /// The bytes that it can pass any number of.
    pub repeated: ByteSet,
    /// The most other bytes that it can pass.
    pub others: usize,
}

impl Extent {
    /// What an attempt can pass from its start on, in the pattern or in a look-ahead.
    pub fn ahead(nodes: &[Node]) -> Extent {
        Extent::of(nodes, false)
    }

    /// What the look-behinds of an attempt can pass.
    pub fn behind(nodes: &[Node]) -> Extent {
        Extent::of(nodes, true)
    }

    fn of(nodes: &[Node], is_behind: bool) -> Extent {
        let mut extent = Extent::default();
        let part = ExtentPart { is_behind, counts: !is_behind, is_repeated: false };
        part.longest(nodes, &mut |class, is_repeated| {
            extent.passed |= class.alphabet();
            extent.repeated |= if is_repeated { class.alphabet() } else { ByteSet::EMPTY };
            0
        });
        let others = |spelling: &Vec<ByteSet>| {
            spelling.iter().filter(|bytes| bytes.meets(!extent.repeated)).count()
        };
        let others = part.longest(nodes, &mut |class, is_repeated| match is_repeated {
            true => 0,
            false => class.spellings().iter().map(others).max().unwrap_or(0),
        });
        Extent { others, ..extent }
    }
}

/// Where in a pattern some nodes are.
#[derive(Clone, Copy)]
struct ExtentPart {
    /// Which of the two extents is wanted.
    is_behind: bool,
    /// Whether the nodes add to that extent, and whether an unbounded repeat encloses them.
    counts: bool,
    is_repeated: bool,
}

impl ExtentPart {
    /// The most that the classes on one way through some nodes weigh together. A look-around counts as if it took its text.
    fn longest(self, nodes: &[Node], weigh: &mut dyn FnMut(&CharClass, bool) -> usize) -> usize {
        let mut total = 0;
        for node in nodes {
            let most = node.count().map_or(Some(1), |count| count.max).filter(|_| self.counts);
            let inside = ExtentPart {
                is_repeated: self.is_repeated || self.counts && most.is_none(),
                ..self
            };
            let weight = match node {
                Node::One(class) | Node::Run(class, _) if self.counts => {
                    weigh(class, inside.is_repeated)
                }
                Node::Peek(peek) if peek.behind == self.is_behind => {
                    ExtentPart { counts: true, ..self }
                        .longest(&[Node::Alt(peek.branches())], weigh)
                }
                Node::Around(Around { behind: true, body, .. }) if self.is_behind => {
                    ExtentPart { counts: true, ..self }.longest(body, weigh)
                }
                Node::Around(Around { behind: true, body, .. }) if !measure::looks_ahead(body) => 0,
                _ => node
                    .children()
                    .iter()
                    .map(|child| inside.longest(child, weigh))
                    .max()
                    .unwrap_or(0),
            };
            // Look-behinds at different places do not add up, since none starts before the attempt does.
            total =
                if self.counts { total + weight * most.unwrap_or(1) } else { total.max(weight) };
        }
        total
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{byte_tree, simplified};

    #[test]
    fn only_the_bytes_outside_unbounded_repeats_are_counted() {
        let others = |pattern| Extent::ahead(&byte_tree(pattern)).others;
        assert_eq!(
            [r#"(?-u)"[^"]*""#, "a{3}(?:b|cd)(?=e{2})", "a+ab", "(?<=xyz)a"].map(others),
            [2, 7, 1, 1]
        );
    }

    #[test]
    fn the_extent_behind_has_only_the_look_behinds() {
        let extent = Extent::behind(&simplified(r#"(?<=key= *)"[^"]*"(?<!ab)"#));
        assert_eq!((extent.repeated, extent.others), (ByteSet::one(b' '), 4));
        assert_eq!(Extent::behind(&simplified("(?=.*x)a+")), Extent::default());
    }
}
