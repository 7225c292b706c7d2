//! Which runs and alternations leave a backtracker a choice to come back to. Direct code, the general engine's
//! shortcuts and the planner all rest on these answers.

use super::follow::{Follow, excludes};
use super::{ByteSet, CharClass, Count, Node, measure};
use crate::list::ToList;
use std::collections::HashSet;

/// The proof by first characters compares each branch with all later ones, so it is tried on only so many.
const MOST_COMPARED: usize = 32;

/// How a run is matched, given what follows it.
#[derive(Debug)]
pub enum RunKind {
    /// It takes exactly so many: its count is exact, or it is lazy and the rest cannot fail, as in `\w+?` last.
    Exact(usize),
    /// It takes all that it can and gives none back: the rest cannot start with a member, as in `\d+\.`, or it is
    /// greedy and the rest cannot fail.
    Atomic,
    /// It is lazy, and the rest cannot fail once it has its first character, as in `".*?"`. So after its minimum it
    /// takes all of these other members.
    AtomicOver(CharClass),
    /// It is greedy, and on failure goes back to one of these bytes, where the rest can start.
    GivesBack(ByteSet),
    /// It is lazy, and on failure takes more. It passes these members at once, since the rest cannot start there.
    TakesMore(CharClass),
}

impl RunKind {
    pub fn of(class: &CharClass, count: Count, follow: &Follow) -> RunKind {
        if count.is_exact() || !count.greedy && follow.certain {
            return RunKind::Exact(count.min);
        } else if follow.certain || !follow.meets_class(class) {
            return RunKind::Atomic;
        } else if count.greedy {
            return RunKind::GivesBack(follow.guard().bytes & class.first_bytes());
        }
        let undecided = follow.sure.iter().fold(class.clone(), |rest, sure| rest.without(sure));
        match follow.meets_class(&undecided) {
            true => RunKind::TakesMore(follow.hopeless_members(class)),
            false => RunKind::AtomicOver(undecided),
        }
    }
}

/// Whether the first branch that matches is final, although the rest can fail. Each branch comes with what must
/// follow the place before it.
///
/// Condition: all branches have one width, so that the rest would fail again; or each starts with a character that
/// no later one can.
pub fn first_match_is_final(branches: &[(&[Node], &Follow)], accept: &Follow) -> bool {
    let width = measure::width(branches[0].0).fixed();
    let excludes_later = |index: usize| {
        let later =
            branches[index + 1..].iter().fold(Follow::default(), |all, branch| all.or(branch.1));
        excludes(branches[index].0, accept, &later)
    };
    width.is_some() && branches.iter().all(|branch| measure::width(branch.0).fixed() == width)
        || branches.len() <= MOST_COMPARED && (0..branches.len() - 1).all(excludes_later)
}

/// The first classes of as many branches as start with a few characters that no earlier one does. Letters beyond
/// ASCII share their first byte, so only a switch on the whole character tells such branches apart.
pub fn distinct_heads<'n>(branches: impl Iterator<Item = &'n [Node]>) -> Vec<CharClass> {
    let mut taken = HashSet::new();
    let head = |branch: &[Node]| {
        let Node::One(class) = branch.iter().find(|node| !node.is_note())? else { return None };
        class.few()?.into_iter().all(|unit| taken.insert(unit)).then(|| class.clone())
    };
    branches.map_while(head).to_list()
}

/// If some nodes start with a *segment*, how many it has. That is a lazy run and the text after it, where only the
/// first match of that text counts: in `a.*?b.*c`, the next run can take all that lies before any later `b`.
///
/// Condition: both runs are unbounded, and only single characters, saves and assertions stand between them. The
/// second run's class has those characters and the first run's members. In bytes, it has no wide ones.
pub fn segment_len(nodes: &[Node], utf8: bool) -> Option<usize> {
    let [Node::Run(first, Count { max: None, greedy: false, .. }), rest @ ..] = nodes else {
        return None;
    };
    let between = rest
        .iter()
        .take_while(|node| matches!(node, Node::One(_) | Node::Save(_) | Node::Look(_)))
        .count();
    let Node::Run(second, Count { max: None, .. }) = rest.get(between)? else { return None };
    let is_taken = |node: &Node| !matches!(node, Node::One(class) if !class.is_within(second));
    let covers = first.is_within(second) && rest[..between].iter().all(is_taken);
    (covers && (utf8 || !second.has_wide())).then_some(1 + between)
}
