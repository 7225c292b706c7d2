//! Cuts a pattern at each gap, a lazy run of anything: `a.*b` is a search for `a`, then one for `b`.
//!
//! Each piece gets its own scan, and none is ever retried.
//!
//! Condition: there are no groups, and all before the gap is a chain: `^`, characters, and unbounded
//! lazy runs. A chain's first match has the earliest end of all, so if the rest fails after that end
//! it fails after any other. `a|ab` or a greedy `a*` before a gap would not qualify.

use crate::tree::{Count, Look, Node, Set, measure};

/// Each piece is a function. The last keeps any further gaps.
const MOST_PIECES: usize = 16;

pub fn cut(nodes: Vec<Node>, utf8: bool) -> Vec<Vec<Node>> {
    let any = Set::any(utf8);
    let mut is_chain = !measure::has_marks(&nodes);
    let (mut pieces, mut piece) = (Vec::new(), Vec::new());
    for node in nodes {
        is_chain &= match &node {
            Node::One(_) => true,
            Node::Run(_, count) => count.is_exact() || !count.greedy && count.max.is_none(),
            Node::Look(assertion) => {
                assertion.look == Look::Start && pieces.is_empty() && piece.is_empty()
            }
            Node::Mark(_) | Node::Alt(_) | Node::Loop(_) => false,
        };
        match node {
            Node::Run(set, Count { min, max: None, .. })
                if is_chain && set == any && pieces.len() + 1 < MOST_PIECES =>
            {
                piece.extend((min > 0).then(|| Node::Run(set, Count::exactly(min))));
                pieces.push(std::mem::take(&mut piece));
            }
            other => piece.push(other),
        }
    }
    pieces.push(piece);
    pieces
}
