//! Builds the index of a set, which finds the members that match a text in one pass.
//!
//! Members that are anchored at the start share one DFA, if there are enough of them. It stops as soon as none can match.
//! The others go into the pair filter: `cores` cuts them, `sides` makes DFAs of what surrounds each core, and `buckets`
//! arranges the cores for the filter. A member without a good core searches every text by itself.

mod buckets;
mod cores;
mod sides;

pub use buckets::Placement;
pub use cores::Core;
pub use sides::SideDfa;

use crate::automaton::{Begin, Dfa, Direction, MatchKind, Nfa, determinize};
use crate::list::list;
use crate::prefilter::{self, ScanFilter};
use crate::rate::Text;
use crate::rewrite::{self, existence};
use crate::rule::Rules;
use crate::tree::{self, CharClass, End, Node, measure};
use cores::{CoreChooser, CutMember};
use sides::SideBuilder;

/// With fewer members than this, their own vector scans are faster than the pass.
pub const FEWEST_INDEXED: usize = 8;

pub struct Index {
    /// The members that search every text by themselves, in order.
    pub always: Vec<usize>,
    pub pair_filter: Option<PairFilter>,
    /// The members that share a DFA, in order, and that DFA.
    pub anchored: Vec<usize>,
    pub dfa: Option<Dfa>,
}

/// The core crate's `format::set` says what the parts mean.
#[derive(Debug)]
pub struct PairFilter {
    pub entries: Vec<IndexEntry>,
    pub sides: Vec<SideDfa>,
    pub placement: Placement,
    pub shortest: usize,
    pub rare_cases: Option<RareCases>,
}

/// One way for a member to match.
#[derive(Debug)]
pub struct IndexEntry {
    pub member: usize,
    pub core: Core,
    /// The numbers of its left and its right side.
    pub sides: [Option<usize>; 2],
    pub is_exact: bool,
}

#[derive(Debug)]
pub struct RareCases {
    pub members: Vec<usize>,
    pub filter: ScanFilter,
    pub class: CharClass,
}

impl Index {
    /// The index in which each of so many members searches by itself.
    pub fn none(members: usize) -> Index {
        Index { always: list(0..members), pair_filter: None, anchored: Vec::new(), dfa: None }
    }

    pub fn new(members: &[&[Node]], utf8: bool) -> Index {
        let (anchored, dfa) = anchored(members, utf8).unzip();
        let anchored = anchored.unwrap_or_default();
        let mut always =
            list((0..members.len()).filter(|member| anchored.binary_search(member).is_err()));
        let pair_filter = (always.len() >= FEWEST_INDEXED)
            .then(|| {
                PairFilter::new(&list(always.iter().map(|&member| (member, members[member]))), utf8)
            })
            .flatten();
        if let Some(PairFilter { entries, .. }) = &pair_filter {
            always.retain(|&member| {
                entries.binary_search_by_key(&member, |entry| entry.member).is_err()
            });
        }
        Index { always, pair_filter, anchored, dfa }
    }
}

impl PairFilter {
    /// The filter for those of some numbered members that have good cores, if any has.
    pub fn new(members: &[(usize, &[Node])], utf8: bool) -> Option<PairFilter> {
        let prepared = list(members.iter().map(|member| CutMember::new(member.1, utf8)));
        let (chooser, mut sides) =
            (CoreChooser::new(&prepared), SideBuilder::new(members.len(), utf8));
        let (mut entries, mut folding, mut shortest, mut text) =
            (Vec::new(), Vec::new(), usize::MAX, Text::of(&[]));
        for (&(number, nodes), member) in members.iter().zip(&prepared) {
            let Some(cuts) = chooser.cuts(member) else { continue };
            for cut in cuts {
                let [left, right] =
                    [End::Front, End::Back].map(|end| sides.add(cut.side(end), end));
                let core = cut.into_core();
                let is_exact = member.is_exact && core.is_exact && left.is_exact && right.is_exact;
                entries.push(IndexEntry {
                    member: number,
                    core,
                    sides: [left.number, right.number],
                    is_exact,
                });
            }
            folding.extend(member.has_rare_cases.then_some(number));
            shortest = shortest.min(measure::width(nodes).min);
            text = if member.text.is_native { member.text } else { text };
        }
        let rare_cases = (!folding.is_empty()).then(|| RareCases::new(folding));
        let placement = Placement::new(&list(entries.iter().map(|entry| &entry.core)), text);
        (!entries.is_empty()).then(|| PairFilter {
            entries,
            sides: sides.finish(),
            placement,
            shortest,
            rare_cases,
        })
    }
}

impl RareCases {
    fn new(members: Vec<usize>) -> RareCases {
        let class = CharClass::of_characters(cores::RARE_CASES);
        RareCases { members, filter: prefilter::for_characters(&class), class }
    }
}

/// The members that are anchored at the start and fit one DFA, if they are enough to be worth it.
fn anchored(members: &[&[Node]], utf8: bool) -> Option<(Vec<usize>, Dfa)> {
    const WORK: usize = 3_000_000;

    // A long counted repeat has a state for each count, times those of all the other members.
    let counts_far = |nodes: &[Node]| {
        tree::any(nodes, &mut |node| node.as_run().is_some_and(|(_, count)| count.max > Some(40)))
    };
    let fits = |nodes: &[Node]| {
        measure::is_anchored(nodes, End::Front) && !measure::has_bodies(nodes) && !counts_far(nodes)
    };
    let numbers = list((0..members.len()).filter(|&member| fits(members[member])));
    let size: usize = numbers.iter().map(|&member| measure::written_out(members[member])).sum();
    if numbers.len() < FEWEST_INDEXED || size > WORK / 64 {
        return None;
    }
    let tagged = |&member: &usize| {
        let mut nodes = tree::without_saves(members[member].to_vec());
        existence::trim(&mut nodes, End::Back);
        nodes.push(Node::Tag(member as u32));
        nodes
    };
    let nodes = rewrite::simplify(
        vec![Node::Alt(list(numbers.iter().map(tagged)))],
        utf8,
        &mut Rules::default(),
    );
    let dfa = determinize(
        &Nfa::plain(&nodes, Direction::Forward, utf8),
        MatchKind::All,
        Begin::Here,
        WORK,
    )?;
    dfa.tests.is_empty().then_some((numbers, dfa))
}
