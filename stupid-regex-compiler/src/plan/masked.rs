//! Chooses whether `is_match` tries masks before its other plan.
//!
//! Condition: the other has a DFA; or the pattern is for a value, with no class of both letters and
//! spaces, and direct code would face several choices. On a line, that code mostly fails early.

use super::stage::{Goal, Piece, Plan, Query, Stage};
use crate::masks::{self, Masks};

use crate::rewrite;
use crate::rule::{Rule, Rules};
use crate::tree::{self, Node, Set};
use std::rc::Rc;

/// With fewer runs and branches, direct code is through before the masks are made. Giving back
/// counts as two more.
const FEWEST_CHOICES: usize = 5;

/// A plan for existence, or `otherwise` as it is.
pub fn before(otherwise: Rc<Plan>, nodes: &[Node]) -> Rc<Plan> {
    let Piece { query, rules, .. } = otherwise.pieces[0];
    if !query.at_start || !query.at_end {
        return otherwise;
    }
    let nodes = rewrite::merge_branches(tree::without_marks(nodes.to_vec()));
    let takes_prose = |(set, _): (&Set, _)| set.bytes().has(b' ') && set.bytes().has(b'e');
    let is_for_lines = tree::any(&nodes, &mut |node| node.as_run().is_some_and(takes_prose));
    let fewest = FEWEST_CHOICES - 2 * usize::from(rules.has(Rule::GiveBack));
    let pays = |own: &Masks| {
        !otherwise.is_direct() || !is_for_lines && masks::choices(&own.moves) >= fewest
    };
    let Some(masks) = masks::of(&nodes).filter(pays) else { return otherwise };
    let (goal, screen) = (Goal::Existence, otherwise.screen.clone());
    let (query, stages) = (Query { goal, ..query }, vec![Stage::Masks { masks, otherwise }]);
    let pieces = vec![Piece { query, shortest: 0, stages, rules: Rules::default() }];
    Rc::new(Plan { goal, screen, pieces, is_emitted: true })
}
