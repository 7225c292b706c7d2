//! Chooses the DFA that finds the first attempt which is still open at the end of a stream's text.
//!
//! It reads backward from the end and accepts the reversed prefixes of matches. So it is mostly over within a word, and a
//! chunk without a match costs only that and the ordinary search.
//!
//! Condition: no repeat takes prose, which would keep the DFA reading; no assertion looks more than one character
//! ahead; and the pattern is not anchored at the start.

use super::automata::{Automata, Role};
use crate::automaton::Dfa;
use crate::direct::linear;
use crate::tree::{self, Atom, End, Node, measure};
use std::sync::Arc;

/// `nodes` are those of the pattern's program. Without their saves, a look-ahead could read less far than its groups do.
pub fn dfa(nodes: &[Node], work: usize, automata: &mut Automata) -> Option<Arc<Dfa>> {
    let is_unfit = |node: &Node| match node {
        Node::Peek(peek) => peek.ways.iter().any(|way| {
            way.iter().any(|atom| matches!(atom, Atom::Look(_))) || !peek.behind && way.len() != 1
        }),
        _ => {
            node.count().is_some_and(|count| linear::is_long(count.max))
                && measure::alphabet(std::slice::from_ref(node)).has_prose()
        }
    };
    if measure::is_anchored(nodes, End::Front) || tree::any(nodes, &mut { is_unfit }) {
        return None;
    }
    automata.dfa(nodes, Role::Open, work)
}
