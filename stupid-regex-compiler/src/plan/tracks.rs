//! Sorts the branches of an alternation into tracks, so that each is found by a prefilter that suits it.
//!
//! One prefilter for `AKIA\w{16}|\w+@\w+` must pass what either branch needs, and reach back over a word from every
//! candidate. Two scans take less time than that.
//!
//! Condition: the pattern has a few branches, each has a prefilter, and those cost clearly less than a shared one.

use super::automata::Automata;
use super::subject::Subject;
use crate::list::{ToList, list, ranked};
use crate::prefilter::{COST_OF_NO_FILTER, Prefilter};
use crate::rewrite;
use crate::rule::Rules;
use crate::tree::{self, End, Node, measure};
use stupid_regex_core::format::plan::MOST_TRACKS;

/// Each branch is planned by itself, and then with each track. A longer list is taken as a whole.
const MOST_BRANCHES: usize = 24;
/// How many nodes may follow an alternation. Each branch gets a copy of them.
const MOST_SHARED: usize = 8;
/// What one more track costs in cycles for each byte, which is mostly the start of a scan on every line.
const COST_OF_TRACK: f32 = 0.1;
/// A window is guessed to cost so many times more where every branch is tried at each of its positions.
const SHARED_WINDOW: f32 = 2.0;

/// Some branches that share a prefilter.
pub struct Sorted {
    /// Their numbers, in order.
    pub branches: Vec<usize>,
    /// Their alternation, without saves.
    pub plain: Vec<Node>,
    pub prefilter: Prefilter,
}

/// The branches of a subject and their tracks, if those pay. `shared` is the prefilter that it would have without them.
pub fn sort(
    subject: &Subject,
    shared: Option<&Prefilter>,
    automata: &mut Automata,
) -> Option<(Vec<Vec<Node>>, Vec<Sorted>)> {
    let to_beat = shared.map_or(COST_OF_NO_FILTER, cost_when_shared);
    let branches =
        (to_beat > 4.0 * COST_OF_TRACK).then(|| with_words_joined(branches_of(&subject.nodes)))?;
    if !(2..=MOST_BRANCHES).contains(&branches.len()) {
        return None;
    }
    let mut sorted = |numbers: Vec<usize>| {
        let plain = tree::without_saves(joined(&branches, &numbers));
        let plain = rewrite::simplify(plain, subject.utf8, &mut Rules::default());
        let work = subject.limits.small_dfa_work;
        let prefilter = match [End::Front, End::Back]
            .into_iter()
            .find(|&end| measure::is_anchored(&plain, end))
        {
            Some(end) => Prefilter::at_edge(&plain, end, subject.utf8, work),
            None => automata.prefilter(&plain, work)?,
        };
        prefilter.filter.as_ref().is_none_or(|filter| filter.reach() < usize::MAX).then_some(())?;
        Some(Sorted { branches: numbers, plain, prefilter })
    };
    let mut alone = (0..branches.len())
        .map(|number| sorted(vec![number]).map(Some))
        .collect::<Option<Vec<_>>>()?;
    let mut tracks: Vec<Sorted> = Vec::new();
    // A cost is not negative, so its bits are in its order.
    for number in ranked(alone.iter().flatten().map(|branch| branch.prefilter.cost.to_bits())) {
        let branch = alone[number].take()?;
        let merged = tracks.iter().enumerate().filter_map(|(index, track)| {
            let is_alike = track.prefilter.window.is_fixed() == branch.prefilter.window.is_fixed();
            (is_alike || tracks.len() == MOST_TRACKS).then_some(())?;
            let both = sorted(crate::list::distinct([&track.branches[..], &[number]].concat()))?;
            Some((both.cost() - track.cost(), index, both))
        });
        match merged.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((added, index, both))
                if added < branch.cost() + COST_OF_TRACK || tracks.len() == MOST_TRACKS =>
            {
                tracks[index] = both
            }
            _ if tracks.len() == MOST_TRACKS => return None,
            _ => tracks.push(branch),
        }
    }
    let cost: f32 = tracks.iter().map(|track| track.cost() + COST_OF_TRACK).sum();
    (tracks.len() > 1 && cost < 0.8 * to_beat).then_some((branches, tracks))
}

impl Sorted {
    fn cost(&self) -> f32 {
        if self.branches.len() == 1 {
            self.prefilter.cost
        } else {
            cost_when_shared(&self.prefilter)
        }
    }
}

fn cost_when_shared(prefilter: &Prefilter) -> f32 {
    prefilter.cost * if prefilter.window.is_fixed() { 1.0 } else { SHARED_WINDOW }
}

/// The alternation of some of the branches.
pub fn joined(branches: &[Vec<Node>], numbers: &[usize]) -> Vec<Node> {
    match numbers {
        [only] => branches[*only].clone(),
        _ => vec![Node::Alt(numbers.iter().map(|&number| branches[number].clone()).to_list())],
    }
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

/// Whether some nodes have no repeat, so that a prefilter for lists of words suits them.
fn is_word(nodes: &[Node]) -> bool {
    !tree::any(nodes, &mut |node| matches!(node, Node::Run(..) | Node::Loop(_) | Node::Around(_)))
}

/// Makes one branch of consecutive words.
fn with_words_joined(branches: Vec<Vec<Node>>) -> Vec<Vec<Node>> {
    let runs = branches.chunk_by(|a, b| is_word(a) && is_word(b));
    list(runs.map(|run| joined(run, &list(0..run.len()))))
}
