//! Chooses whether a search for groups first asks a plan that finds less.

use super::stage::{Attempts, Engine, Fallback, Plan};
use crate::list::sort_by;
use crate::tree::{self, End, Look, Node, measure};

/// Whether a plan takes no more than a DFA's time on any text.
pub fn is_fast(plan: &Plan) -> bool {
    let is_fast = |attempts: &Attempts| match (&attempts.engine, &attempts.fallbacks) {
        (Engine::Dfa(..), _) | (Engine::Direct(_), None) => true,
        (Engine::Direct(_), Some(_)) => false,
        (Engine::HandOn, fallbacks) => {
            matches!(fallbacks.as_ref().map(|own| &own.stages[0]), Some(Fallback::Forward(_)))
        }
    };
    plan.all_attempts().all(is_fast)
}

/// Whether the match stays the same if the haystack ends where it does. A branch that would fail far
/// beyond the match then fails at once.
pub fn ignores_what_follows(nodes: &[Node]) -> bool {
    !tree::any(nodes, &mut |node| match node {
        Node::Look(own) => !matches!(own.look, Look::Start | Look::LineStart | Look::NoWordBefore),
        Node::Peek(_) | Node::Around(_) | Node::Atomic(_) => true,
        Node::One(_)
        | Node::Run(..)
        | Node::Alt(_)
        | Node::Loop(_)
        | Node::Mark(_)
        | Node::Tag(_) => false,
    })
}

/// Each slot with its distance from an end of the match, if all have a fixed one.
pub fn fixed_marks(nodes: &[Node]) -> Option<Vec<(usize, End, usize)>> {
    let mut marks = Vec::new();
    for end in [End::Front, End::Back] {
        let mut distance = 0;
        for node in end.inward(nodes) {
            let Some(width) = measure::node_width(node).fixed() else { break };
            if let Node::Mark(slot) = *node {
                marks.push((slot, end, distance));
            }
            distance += width;
        }
    }
    sort_by(&mut marks, |mark| mark.0 as u32);
    marks.dedup_by_key(|mark| mark.0);
    let mut all = 0;
    tree::each(nodes, &mut |node| all += usize::from(matches!(node, Node::Mark(_))));
    (marks.len() == all).then_some(marks)
}
