//! Chooses the scan that picks, from a whole text, the lines in which a pattern can match.
//!
//! It is the prefilter of a pattern that matches in the text wherever this one does in a line.

use crate::prefilter::{self, LineScan};
use crate::tree::{self, Assertion, Atom, Look, Node};

/// Where more positions pass, most lines have a candidate, and the scan only adds to their cost.
const HIGHEST_RATE: f32 = 0.015;

/// The ends of the haystack become those of a line. A negated peek behind is dropped, since in the text it
/// would see a newline where the line has nothing.
pub fn in_whole_text(nodes: Vec<Node>) -> Vec<Node> {
    let widen = |assertion: &mut Assertion| match assertion.look {
        Look::Start => assertion.look = Look::LineStart,
        Look::End | Look::LineEnd => assertion.look = Look::CrlfEnd,
        _ => {}
    };
    tree::rewrite(nodes, &mut |mut nodes| {
        nodes.retain(|node| !matches!(node, Node::Peek(peek) if peek.behind && peek.negated));
        for node in &mut nodes {
            match node {
                Node::Look(assertion) => widen(assertion),
                Node::Peek(peek) => peek.ways.iter_mut().flatten().for_each(|atom| {
                    if let Atom::Look(assertion) = atom {
                        widen(assertion);
                    }
                }),
                _ => {}
            }
        }
        nodes
    })
}

/// The scan of such a pattern, if it pays.
pub fn scan(nodes: &[Node], utf8: bool) -> Option<LineScan> {
    prefilter::for_lines(nodes, utf8).filter(|scan| scan.filter.rate < HIGHEST_RATE)
}
