//! Facts about a sequence that need no context.

use super::byte_set::ByteSet;
use super::class::CharClass;
use super::node::{self, Atom, Count, End, Node};
use stupid_regex_core::look::Look;

/// Bounds on the length of a match.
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
        Width { min: self.min * count.min, max: if self == Width::ZERO { Some(0) } else { max } }
    }
}

/// The bounds on the length of a match, in bytes.
pub fn width(nodes: &[Node]) -> Width {
    length(nodes, |set| match set.spellings() {
        [shortest, .., longest] => Width { min: shortest.len(), max: Some(longest.len()) },
        only => Width { min: only[0].len(), max: Some(only[0].len()) },
    })
}

pub fn node_width(node: &Node) -> Width {
    width(std::slice::from_ref(node))
}

fn length(nodes: &[Node], of: fn(&CharClass) -> Width) -> Width {
    let mut sum = Width::ZERO;
    for node in nodes {
        let next = match node {
            Node::One(set) => of(set),
            Node::Run(set, count) => of(set).times(*count),
            node::note!() => {
                continue;
            }
            Node::Loop(repeat) => length(&repeat.body, of).times(repeat.count),
            Node::Atomic(body) => length(body, of),
            Node::Alt(branches) => (branches.iter().map(|branch| length(branch, of)))
                .reduce(|a, b| Width {
                    min: a.min.min(b.min),
                    max: a.max.zip(b.max).map(|(a, b)| a.max(b)),
                })
                .unwrap_or(Width::ZERO),
        };
        sum.min += next.min;
        sum.max = if let (Some(a), Some(b)) = (sum.max, next.max) { Some(a + b) } else { None };
    }
    sum
}

/// If every match has one length in characters: a set, and over how many of its members to step
/// back from a match's end to its start.
pub fn distance(nodes: &[Node]) -> Option<(CharClass, usize)> {
    let characters = length(nodes, |_| Width { min: 1, max: Some(1) }).fixed()?;
    match width(nodes).fixed() {
        Some(bytes) => Some((CharClass::any(false), bytes)),
        None => {
            (!has_set(nodes, CharClass::has_high_bytes)).then(|| (CharClass::any(true), characters))
        }
    }
}

fn has_set(nodes: &[Node], test: fn(&CharClass) -> bool) -> bool {
    node::any(nodes, &mut |node| node.as_run().is_some_and(|(set, _)| test(set)))
}

/// Whether something in a pattern reads whole characters beyond ASCII.
pub fn decodes(nodes: &[Node]) -> bool {
    let decodes = |atom: &Atom| match atom {
        Atom::One(class) => class.has_wide(),
        Atom::Look(assertion) => assertion.unicode,
    };
    node::any(nodes, &mut |node| match node {
        Node::Look(assertion) => assertion.unicode,
        Node::Peek(peek) => peek.ways.iter().flatten().any(decodes),
        other => other.as_run().is_some_and(|(class, _)| class.has_wide()),
    })
}

/// How many nodes there are once counted repeats are written out.
pub fn written_out(nodes: &[Node]) -> usize {
    nodes.iter().fold(0, |sum: usize, node| {
        let inside = node
            .children()
            .iter()
            .fold(0, |sum: usize, child| sum.saturating_add(written_out(child).max(1)));
        let copies = node.count().map_or(1, |count| count.max.unwrap_or(count.min).max(1));
        sum.saturating_add(inside.max(1).saturating_mul(copies))
    })
}

/// Bounds on the bytes that an attempt can look at, before its start and from there on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LookReach {
    pub behind: Option<usize>,
    pub ahead: Option<usize>,
    /// How far past the end of what it has matched.
    pub beyond: Option<usize>,
}

pub fn reach(nodes: &[Node]) -> LookReach {
    /// An assertion looks at one character on each side.
    const CHARACTER: usize = 4;
    let most = |a: Option<usize>, b: Option<usize>| Some(a?.max(b?));
    let sum = |a: Option<usize>, b: Option<usize>| Some(a? + b?);
    let (mut behind, mut beyond) = (Some(0), Some(0));
    let mut look = |is_behind: bool, body: &[Node]| {
        let inner = reach(body);
        behind =
            most(behind, if is_behind { sum(width(body).max, inner.behind) } else { inner.behind });
        beyond = most(
            beyond,
            if is_behind && !looks_ahead(body) { Some(CHARACTER) } else { inner.ahead },
        );
    };
    let mut has_assertion = false;
    each_outside_looks(nodes, &mut |node| match node {
        Node::Look(_) => has_assertion = true,
        Node::Peek(peek) => look(peek.behind, &[Node::Alt(peek.branches())]),
        Node::Around(around) => look(around.behind, &around.body),
        _ => {}
    });
    let least = Some(if has_assertion { CHARACTER } else { 0 });
    let beyond = most(beyond, least);
    LookReach { behind: most(behind, least), ahead: sum(width(nodes).max, beyond), beyond }
}

/// Whether the body of a look-behind can read past the position that it ends at.
pub(super) fn looks_ahead(nodes: &[Node]) -> bool {
    node::any(nodes, &mut |node| matches!(node, Node::Peek(_) | Node::Around(_) | Node::Atomic(_)))
}

fn each_outside_looks(nodes: &[Node], visit: &mut dyn FnMut(&Node)) {
    for node in nodes {
        visit(node);
        if !matches!(node, Node::Around(_)) {
            node.children().iter().for_each(|child| each_outside_looks(child, visit));
        }
    }
}

/// How deep sequences nest.
pub fn depth(nodes: &[Node]) -> usize {
    1 + nodes.iter().flat_map(Node::children).map(|child| depth(child)).max().unwrap_or(0)
}

/// Every byte that a match can hold or look around at.
pub fn alphabet(nodes: &[Node]) -> ByteSet {
    let mut all = ByteSet::EMPTY;
    node::each(nodes, &mut |node| match node {
        Node::Peek(peek) => all |= alphabet(&peek.branches().concat()),
        other => all |= other.as_run().map_or(ByteSet::EMPTY, |(class, _)| class.alphabet()),
    });
    all
}

/// Whether a match may consist of only some bytes.
pub fn can_be_made_of(nodes: &[Node], bytes: ByteSet) -> bool {
    nodes.iter().all(|node| match node {
        _ if node.is_note() || node.count().is_some_and(|count| count.min == 0) => true,
        Node::One(class) | Node::Run(class, _) => class
            .spellings()
            .iter()
            .any(|spelling| spelling.iter().all(|column| column.meets(bytes))),
        _ => node.children().iter().any(|child| can_be_made_of(child, bytes)),
    })
}

/// Whether that end of every match is the same end of the haystack.
pub fn is_anchored(nodes: &[Node], end: End) -> bool {
    let anchor = if end == End::Front { Look::Start } else { Look::End };
    for node in end.inward(nodes) {
        match node {
            Node::Look(assertion) if assertion.look == anchor => return true,
            node::note!() => {}
            Node::Alt(branches) => return branches.iter().all(|branch| is_anchored(branch, end)),
            Node::Loop(repeat) => return repeat.count.min > 0 && is_anchored(&repeat.body, end),
            Node::Atomic(body) => return is_anchored(body, end),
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
                !matches!(node, Node::Run(_, Count { min: 0, .. }))
            }
            node::note!() => false,
            Node::Loop(repeat) => gather(&repeat.body, end, bytes) && repeat.count.min > 0,
            Node::Atomic(body) => gather(body, end, bytes),
            Node::Alt(branches) => branches.iter().filter(|b| !gather(b, end, bytes)).count() == 0,
        })
    }
    let mut bytes = ByteSet::EMPTY;
    gather(nodes, end, &mut bytes).then_some(bytes)
}

/// Whether an unbounded loop's body can match nothing. Such a loop has the priorities of the
/// `regex` crate's NFA, which are not a backtracker's and which a rewrite could change.
pub fn has_empty_loop(nodes: &[Node]) -> bool {
    let is_empty = |repeat: &node::Loop| repeat.count.max.is_none() && width(&repeat.body).min == 0;
    node::any(nodes, &mut |node| matches!(node, Node::Loop(repeat) if is_empty(repeat)))
}

pub fn has_tags(nodes: &[Node]) -> bool {
    node::any(nodes, &mut |node| matches!(node, Node::Tag(_)))
}

pub fn has_bodies(nodes: &[Node]) -> bool {
    node::any(nodes, &mut |node| matches!(node, Node::Around(_) | Node::Atomic(_)))
}

pub fn has_saves(nodes: &[Node]) -> bool {
    node::any(nodes, &mut |node| matches!(node, Node::Save(_)))
}

/// Whether a group can depend on text that the span does not, as in `a(?=(b*))`. Without its saves, such a tree
/// is simplified to one that reads less, which would let a stream give a match out before its groups are known.
pub fn has_saves_ahead(nodes: &[Node]) -> bool {
    node::any(
        nodes,
        &mut |node| matches!(node, Node::Around(around) if !around.behind && has_saves(&around.body)),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{byte_tree, tree};

    #[test]
    fn a_look_around_adds_no_width() {
        assert_eq!(width(&tree("a(?=b+)(?>é|c){2}")), Width { min: 3, max: Some(5) });
    }

    #[test]
    fn a_distance_counts_bytes_where_it_can() {
        assert_eq!(distance(&tree("aé")), Some((CharClass::any(false), 3)));
        assert_eq!(distance(&tree(r"a\w")), Some((CharClass::any(true), 2)));
        assert_eq!(distance(&tree("aa|é")), None);
        assert_eq!(distance(&byte_tree(r"(?-u:\xA9)\w")), None);
    }

    #[test]
    fn an_anchor_inside_a_look_around_anchors_nothing() {
        assert!(is_anchored(&tree("(?=a)(?>^a|^b)"), End::Front));
        assert!(
            !is_anchored(&tree("(?<=^a)b"), End::Front)
                && !is_anchored(&tree("a(?=b+$)"), End::Back)
        );
    }
}
