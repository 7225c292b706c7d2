//! Estimates from the tree how a backtracker would fare, for choosing between one and a DFA. A wrong estimate costs
//! time and never changes an answer.

use crate::direct::linear::is_long;
use crate::list::list;
use crate::tree::choices::{self, RunKind};
use crate::tree::follow::{Follow, Guard, excludes};
use crate::tree::{self, Loop, Node, measure};

/// With this many long runs that keep a choice, a backtracker fails more slowly than a DFA.
const MANY_OPEN_RUNS: usize = 3;
/// It also does with this many branches that have loops, if the next byte cannot tell them apart.
const MANY_LOOPING_BRANCHES: usize = 5;
/// Each guess is a likely branch miss. With more than this on one way through a pattern, a DFA is faster.
pub const MOST_GUESSES: usize = 3;

#[derive(Clone, Copy, Default)]
pub struct Backtracking {
    /// On the longest way through, how many nodes end or branch at a place that depends on the text. A node in a loop
    /// counts twice.
    pub branch_points: usize,
    /// On the worst way through, how many choices between branches or rounds may have to be taken back.
    pub guesses: usize,
    /// How many long runs keep a choice.
    pub open_runs: usize,
    /// Whether anything keeps a choice.
    pub keeps_choices: bool,
    /// Whether it has a long run or loop, and whether one of those comes after a long run that keeps a choice.
    reads_far: bool,
    pub rereads: bool,
    /// Whether a loop keeps choices within choices or can match nothing, or many looping branches are tried in turn.
    has_slow_loop: bool,
}

impl Backtracking {
    pub fn of(nodes: &[Node], utf8: bool) -> Backtracking {
        let accept = Follow::accept(utf8);
        sequence(nodes, accept.clone(), &accept)
    }

    /// Whether a backtracker can take far longer to fail than a DFA, on ordinary text.
    pub fn fails_slowly(self) -> bool {
        self.open_runs >= MANY_OPEN_RUNS || self.has_slow_loop
    }

    /// Puts two parts together. `join` is the sum if a way passes both, and the maximum if it passes either.
    fn with(self, other: Backtracking, join: fn(usize, usize) -> usize) -> Backtracking {
        Backtracking {
            branch_points: join(self.branch_points, other.branch_points),
            guesses: join(self.guesses, other.guesses),
            open_runs: self.open_runs + other.open_runs,
            keeps_choices: self.keeps_choices | other.keeps_choices,
            reads_far: self.reads_far | other.reads_far,
            rereads: self.rereads | other.rereads,
            has_slow_loop: self.has_slow_loop | other.has_slow_loop,
        }
    }
}

fn sequence(nodes: &[Node], mut follow: Follow, accept: &Follow) -> Backtracking {
    let mut sum = Backtracking::default();
    for (index, node) in nodes.iter().enumerate().rev() {
        let part = match node {
            Node::Run(class, count) => {
                let kind = RunKind::of(class, *count, &follow);
                let keeps_choices = matches!(kind, RunKind::GivesBack(_) | RunKind::TakesMore(_));
                let is_settled =
                    !count.greedy && choices::segment_len(&nodes[index..], true).is_some();
                Backtracking {
                    branch_points: usize::from(!matches!(kind, RunKind::Exact(_)))
                        + usize::from(keeps_choices),
                    open_runs: usize::from(keeps_choices && is_long(count.max) && !is_settled),
                    keeps_choices,
                    reads_far: is_long(count.max),
                    ..Backtracking::default()
                }
            }
            Node::Alt(branches) => alternation(branches, &follow, accept),
            Node::Loop(repeat) => rounds(repeat, &follow, accept),
            Node::Around(_) | Node::Atomic(_) => Backtracking {
                keeps_choices: false,
                ..sequence(&node.children()[0], accept.clone(), accept)
            },
            Node::Peek(peek) => {
                Backtracking { branch_points: peek.behind.into(), ..Backtracking::default() }
            }
            Node::One(_) | Node::Look(_) | Node::Save(_) | Node::Tag(_) => Backtracking::default(),
        };
        sum.rereads |= part.open_runs > 0 && sum.reads_far;
        sum = sum.with(part, usize::saturating_add);
        if index > 0 {
            follow = follow.before_node(node);
        }
    }
    sum
}

fn alternation(branches: &[Vec<Node>], follow: &Follow, accept: &Follow) -> Backtracking {
    let each = branches.iter().map(|branch| sequence(branch, follow.clone(), accept));
    let mut all = each.fold(Backtracking::default(), |all, branch| all.with(branch, usize::max));
    // The rivals are the branches that the next byte cannot tell from some other one.
    let firsts = list(branches.iter().map(|branch| follow.before(branch)));
    let (mut seen, mut shared) = (Guard::default(), Guard::default());
    for guard in firsts.iter().map(Follow::guard) {
        shared = shared
            .or(Guard { bytes: seen.bytes & guard.bytes, at_end: seen.at_end && guard.at_end });
        seen = seen.or(guard);
    }
    let rivals = list(
        branches
            .iter()
            .map(Vec::as_slice)
            .zip(&firsts)
            .filter(|rival| rival.1.guard().meets(shared)),
    );
    let is_guess =
        !(rivals.is_empty() || follow.certain || choices::first_match_is_final(&rivals, accept));
    let has_loop = |node: &Node| matches!(node, Node::Loop(repeat) if repeat.count.max != Some(1));
    let looping =
        rivals.iter().filter(|rival| tree::any(rival.0, &mut |node| has_loop(node))).count();
    all.branch_points = all.branch_points.saturating_add(1);
    all.guesses += usize::from(is_guess);
    all.keeps_choices = (all.keeps_choices || is_guess) && !follow.certain;
    all.has_slow_loop |= looping >= MANY_LOOPING_BRANCHES;
    all
}

fn rounds(Loop { body, count, .. }: &Loop, follow: &Follow, accept: &Follow) -> Backtracking {
    let goes_round = count.max != Some(1);
    let after_round = match goes_round {
        // The last round cannot be taken back then, so only the rounds that another must follow matter.
        true if follow.certain && count.min > 1 => follow.before(body),
        true => follow.before(body).or(follow),
        false => follow.clone(),
    };
    let mut round =
        sequence(body, if count.min > 1 { after_round.doubted() } else { after_round }, accept);
    round.keeps_choices &= !follow.certain || count.min > 1;
    let is_guess = !(count.is_exact() || follow.certain || excludes(body, accept, follow));
    // A bounded loop that keeps choices is as good as written out.
    let copies = match is_guess || round.keeps_choices {
        true if follow.certain => count.min - 1,
        true => count.max.unwrap_or(count.min).max(1),
        false => 1,
    };
    let optional = count.max.map_or(1, |max| max - count.min);
    let is_slow = count.max.is_none()
        && (round.keeps_choices && !follow.certain || measure::width(body).min == 0);
    Backtracking {
        branch_points: round
            .branch_points
            .saturating_mul(1 + usize::from(goes_round))
            .saturating_add(1),
        guesses: copies * round.guesses + if is_guess { optional } else { 0 },
        open_runs: copies * round.open_runs,
        keeps_choices: round.keeps_choices || is_guess,
        reads_far: round.reads_far || is_long(count.max),
        rereads: round.rereads || is_guess && is_long(count.max),
        has_slow_loop: round.has_slow_loop || is_slow,
    }
}
