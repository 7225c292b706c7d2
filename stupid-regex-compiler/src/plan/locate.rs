//! Chooses whether a search for groups first asks a plan that finds less.

use super::parts::{Engine, Fallback, Plan};
use crate::tree::{self, Look, Node};

/// Whether a plan takes no more than a DFA's time on any text.
pub fn is_fast(plan: &Plan) -> bool {
    plan.engines().iter().all(|engine| match engine {
        Engine::Dfa(_) | Engine::WholeDfa(_) | Engine::DfaFromEnd(_) | Engine::PairFilter(_) => {
            true
        }
        Engine::Literals(_) | Engine::Sets(_) => true,
        Engine::Direct(_) => plan.fallbacks.is_none(),
        Engine::Backtracker(_) | Engine::Tracks(_) => false,
        Engine::HandOn => {
            matches!(plan.stages(), [Fallback::Forward(_) | Fallback::LazyForward(_), ..])
        }
    })
}

/// Whether the match stays the same if the haystack ends where it does. A branch that would fail far
/// beyond the match then fails at once.
pub fn ignores_what_follows(nodes: &[Node]) -> bool {
    !tree::any(nodes, &mut |node| match node {
        Node::Look(assertion) => {
            !matches!(assertion.look, Look::Start | Look::LineStart | Look::NoWordBefore)
        }
        Node::Peek(_) | Node::Around(_) | Node::Atomic(_) => true,
        _ => false,
    })
}
