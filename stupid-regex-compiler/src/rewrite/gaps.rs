//! Cuts a pattern at each gap, a lazy run of anything: `a.*b` is a search for `a`, then one for `b`.
//!
//! Each piece gets its own prefilter, and none is ever retried.
//!
//! Condition: there are no groups, and all before the gap is a chain: `^`, characters, and unbounded
//! lazy runs. A chain's first match has the earliest end of all, because two attempts cannot overtake
//! each other without meeting. So if the rest fails after that end it fails after any other.
//! `a|ab` or a greedy `a*` before a gap would not qualify. Nor does a chain with both wide characters
//! and bytes beyond ASCII: one attempt can step over a character that another is inside.

use crate::tree::{Count, Look, Node, Set, measure};

/// Each piece is a function. The last keeps any further gaps.
const MOST_PIECES: usize = 16;

pub fn cut(nodes: Vec<Node>, utf8: bool) -> Vec<Vec<Node>> {
    let any = Set::any(utf8);
    let mut is_chain = !measure::has_marks(&nodes);
    let (mut pieces, mut piece) = (Vec::new(), Vec::new());
    for node in nodes {
        let is_gap = matches!(&node, Node::Run(set, Count { max: None, .. }) if *set == any);
        is_chain &= match &node {
            Node::One(_) => true,
            Node::Run(_, count) => count.is_exact() || !count.greedy && count.max.is_none(),
            Node::Look(assertion) => {
                assertion.look == Look::Start && pieces.is_empty() && piece.is_empty()
            }
            Node::Peek(_) | Node::Around(_) | Node::Mark(_) | Node::Tag(_) => false,
            Node::Alt(_) | Node::Loop(_) | Node::Atomic(_) => false,
        };
        if is_chain && is_gap {
            let least = node.as_run().map_or(0, |(_, count)| count.min);
            piece.extend((least > 0).then(|| Node::Run(any.clone(), Count::exactly(least))));
            is_chain =
                pieces.len() + 1 < MOST_PIECES && !measure::mixes_bytes_and_characters(&piece);
            if is_chain {
                pieces.push(std::mem::take(&mut piece));
            } else {
                piece.push(Node::Run(any.clone(), Count { greedy: false, ..Count::ANY }));
            }
        } else {
            piece.push(node);
        }
    }
    pieces.push(piece);
    pieces
}

#[cfg(test)]
mod tests {
    use super::cut;
    use crate::fixtures::{byte_tree, tree};

    #[test]
    fn only_a_chain_is_cut_off() {
        assert_eq!(cut(tree("(?s)^a*?b.*?c+"), true), [tree("^a*?b"), tree("c+")]);
        assert_eq!(cut(tree("(?s)(?:ab|a).*?bc"), true).len(), 1);
        assert_eq!(cut(byte_tree(r"(?s)é*?a(?-u:.*?)X"), false).len(), 2);
        assert_eq!(cut(byte_tree(r"(?s).*?(?-u:\xBC.*?)X"), false).len(), 1);
        assert_eq!(cut(byte_tree(r"(?s).*?(?-u:.+?)X"), false).len(), 1);
    }
}
