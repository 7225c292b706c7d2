//! Divides the branches of an alternation into tracks, so that each is found by a prefilter that suits it.
//!
//! One prefilter for `AKIA\w{16}|\w+@\w+` must pass what either branch needs, and reach back over a word from every
//! candidate. Two scans take less time than that.
//!
//! Condition: the pattern has a few branches, each has a prefilter, and those cost less than a shared one or a DFA.

use super::automata::Automata;
use super::subject::Subject;
use crate::list::{ToList, list};
use crate::prefilter::{COST_OF_DFA, COST_OF_NO_FILTER, Prefilter};
use crate::rewrite;
use crate::rule::Rules;
use crate::tree::{self, End, Node, measure};
use stupid_regex_core::format::plan::MOST_TRACKS;

/// Each branch is planned by itself and with its neighbours. A longer list is taken as a whole.
const MOST_BRANCHES: usize = 32;
/// How many nodes may surround an alternation. Each branch gets a copy of them.
const MOST_SHARED: usize = 8;
/// What one more track costs besides its scan, in cycles for each byte.
const COST_OF_TRACK: f32 = 0.02;
/// What tracks add to the cost of the true matches, in cycles for each byte. Most of those make the turn pass on.
const COST_OF_TURNS: f32 = 0.08;
/// The guess at the false candidates of a prefilter for unlike branches is about so many times too low. It passes
/// mixtures of the branches, and each of its candidates is tried for all of them.
const DOUBT_OF_SHARING: f32 = 8.0;

/// Some consecutive branches, and their prefilter.
pub struct Branches {
    branches: Vec<Vec<Node>>,
    pub prefilter: Prefilter,
}

/// The branches of each track, if tracks pay. `shared` is the prefilter that the subject would have without them.
pub fn divide(
    subject: &Subject,
    shared: Option<&Prefilter>,
    automata: &mut Automata,
) -> Option<Vec<Branches>> {
    let to_beat = shared.map_or(COST_OF_NO_FILTER, cost_when_shared).min(COST_OF_DFA);
    let branches =
        (to_beat > 8.0 * COST_OF_TRACK).then(|| with_words_joined(branches_of(&subject.nodes)))?;
    if !(2..=MOST_BRANCHES).contains(&branches.len()) {
        return None;
    }
    let mut tracks = Vec::new();
    for branch in branches {
        tracks.push(Branches::new(vec![branch], subject, automata)?);
    }
    // What each track and the next would be together, and what that would add to their cost.
    let mut merged = |tracks: &[Branches]| {
        let both = Branches::new(
            [&tracks[0].branches[..], &tracks[1].branches].concat(),
            subject,
            automata,
        )?;
        Some((both.cost() - tracks[0].cost() - tracks[1].cost(), both))
    };
    let mut pairs = list(tracks.windows(2).map(&mut merged));
    while let Some((index, added)) = (pairs.iter().enumerate())
        .filter_map(|(index, pair)| Some((index, pair.as_ref()?.0)))
        .min_by(|a, b| a.1.total_cmp(&b.1))
        && (added < 0.0 || tracks.len() > MOST_TRACKS)
    {
        tracks.remove(index);
        tracks[index] = pairs.remove(index)?.1;
        for pair in index.saturating_sub(1)..pairs.len().min(index + 1) {
            pairs[pair] = merged(&tracks[pair..]);
        }
    }
    let cost: f32 = tracks.iter().map(Branches::cost).sum();
    // A close call goes to the shared prefilter only if there is little doubt about that one's cost.
    let is_trusted = shared.is_some_and(|shared| to_beat - shared.cost < COST_OF_TURNS);
    let margin = if is_trusted { COST_OF_TURNS } else { -COST_OF_TRACK };
    ((2..=MOST_TRACKS).contains(&tracks.len()) && cost + margin < to_beat).then_some(tracks)
}

/// Whether a prefilter for all tracks is better than theirs in a line: it passes few positions, each with one start.
pub fn serves_lines(shared: &Prefilter) -> bool {
    const HIGHEST_RATE: f32 = 0.02;
    shared.window.is_fixed()
        && shared.filter.as_ref().is_some_and(|filter| filter.rate < HIGHEST_RATE)
}

impl Branches {
    /// `None` if they have no prefilter.
    fn new(
        branches: Vec<Vec<Node>>,
        subject: &Subject,
        automata: &mut Automata,
    ) -> Option<Branches> {
        let plain = tree::without_saves(joined(&branches));
        let plain = rewrite::simplify(plain, subject.utf8, &mut Rules::default());
        let work = subject.limits.small_dfa_work;
        let prefilter = match [End::Front, End::Back]
            .into_iter()
            .find(|&end| measure::is_anchored(&plain, end))
        {
            Some(end) => Prefilter::at_edge(&plain, end, subject.utf8, work),
            None => automata.prefilter(&plain, work)?,
        };
        Some(Branches { branches, prefilter })
    }

    /// Their alternation.
    pub fn nodes(&self) -> Vec<Node> {
        joined(&self.branches)
    }

    fn cost(&self) -> f32 {
        COST_OF_TRACK
            + if self.branches.len() == 1 {
                self.prefilter.cost
            } else {
                cost_when_shared(&self.prefilter)
            }
    }
}

fn cost_when_shared(prefilter: &Prefilter) -> f32 {
    let scan = prefilter.filter.as_ref().map_or(0.0, |filter| filter.cost);
    // One column has no mixtures.
    if !prefilter.is_mixed
        || prefilter.window.is_fixed()
            && prefilter.filter.as_ref().is_some_and(|filter| filter.columns.len() == 1)
    {
        return prefilter.cost;
    }
    (scan + DOUBT_OF_SHARING * (prefilter.cost - scan)).min(COST_OF_NO_FILTER.max(prefilter.cost))
}

fn joined(branches: &[Vec<Node>]) -> Vec<Node> {
    if let [only] = branches { only.clone() } else { vec![Node::Alt(branches.to_vec())] }
}

/// The ways through an alternation that only saves and assertions come before, each with what surrounds it.
fn branches_of(nodes: &[Node]) -> Vec<Vec<Node>> {
    let (before, rest) = nodes.split_at(nodes.iter().take_while(|node| node.is_note()).count());
    match rest {
        [Node::Alt(branches), after @ ..]
            if before.len() + measure::written_out(after) <= MOST_SHARED
                && !measure::has_bodies(before)
                && !branches.iter().all(|branch| is_word(branch)) =>
        {
            let mut all = Vec::new();
            branches
                .iter()
                .for_each(|branch| all.extend(branches_of(&[before, branch, after].concat())));
            all
        }
        _ => vec![nodes.to_vec()],
    }
}

/// Whether some nodes have no repeat but options, so that a prefilter for lists of words suits them.
fn is_word(nodes: &[Node]) -> bool {
    !tree::any(nodes, &mut |node| {
        matches!(node, Node::Around(_)) || node.count().is_some_and(|count| count.max != Some(1))
    })
}

/// Makes one branch of consecutive words.
fn with_words_joined(branches: Vec<Vec<Node>>) -> Vec<Vec<Node>> {
    let runs = branches.chunk_by(|a, b| is_word(a) && is_word(b));
    runs.map(joined).to_list()
}
