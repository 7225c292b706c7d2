//! Runs a simple plan that was made at run time. The macro crate's `simple` module spells the same
//! calls as Rust.

use super::{Automaton, Described, GroupSearch, LineFilter, Search, SpanSearch, by_find};
use crate::driver::SearchState;
use crate::engine::chain::Chain;
use crate::engine::sections::{Candidates, byte_at, byte_or_wide_at, scan_for_any};
use crate::kernel::scan::Block;
use crate::read::simple::{after, before};
use crate::types::{Input, Outcome, Span};
use stupid_regex_core::simple::{Method, Place, ProbeList, Section, SimplePattern, SimplePlan};

/// A simple pattern, ready to search.
#[derive(Clone, Debug)]
pub struct Interpreted<'p> {
    plan: SimplePlan<'p>,
    chain: Chain<'p>,
    /// Each section's probes, with the last repeated if it has fewer than three.
    probes: [[[u8; 3]; 3]; SimplePlan::MOST_SECTIONS],
}

impl<'p> Interpreted<'p> {
    #[inline]
    pub fn new(pattern: SimplePattern<'p>) -> Self {
        let plan = SimplePlan::new(pattern);
        let mut all_probes = [[[0; 3]; 3]; SimplePlan::MOST_SECTIONS];
        for (data, section) in all_probes.iter_mut().zip(plan.sections()) {
            if let Place::Candidates(probes) = &section.place {
                *data = encoded(probes);
            }
        }
        Interpreted { plan, chain: Chain::new(pattern), probes: all_probes }
    }

    /// The leftmost match of one section from `from` on.
    #[inline(always)]
    fn section(
        &self,
        number: usize,
        haystack: &[u8],
        from: usize,
        block: &mut Block,
    ) -> Option<Span> {
        let Section { atoms, place, method } = &self.plan.sections()[number];
        let candidates = Candidates::new(&self.probes[number], haystack, block, scan_for_any);
        let (forward, backward) = match method {
            Method::Steps { forward, backward } => {
                (self.plan.steps(forward), self.plan.steps(backward))
            }
            Method::BitParallel(reach) => {
                let atoms = atoms.start.into()..atoms.end.into();
                return match place {
                    Place::Here => self.chain.starting_at(atoms, haystack, from),
                    Place::End => self.chain.ending_at(atoms, haystack, from..haystack.len()),
                    Place::Whole => self.chain.whole(atoms, haystack),
                    Place::Candidates(_) => {
                        candidates.first_match_of(&self.chain, atoms, reach, from)
                    }
                };
            }
        };
        let utf8 = self.plan.pattern.utf8;
        let end_after = |at| after(haystack, at).follow(forward, utf8);
        let start_before = |at| before(haystack, at, from).follow(backward, utf8);
        match place {
            Place::Here => Some(Span { start: from, end: end_after(from)?.position }),
            Place::End => {
                Some(Span { start: start_before(haystack.len())?.position, end: haystack.len() })
            }
            Place::Whole => Some(Span { start: from, end: end_after(from)?.at_end()?.position }),
            Place::Candidates(_) => candidates.first_match(from, |at| {
                let end = end_after(at)?.position;
                Some(Span { start: start_before(at)?.position, end })
            }),
        }
    }

    #[inline(always)]
    fn all_sections(&self, haystack: &[u8], from: usize, state: &mut SearchState) -> Option<Span> {
        let count = self.plan.sections().len();
        if self.plan.pattern.at_start && from > 0 {
            return None;
        }
        if self.plan.tries_last_section_first() {
            self.later_section(count - 1, haystack, from)?;
        }
        let mut found = self.section(0, haystack, from, &mut state.block)?;
        for number in 1..count {
            found.end = self.later_section(number, haystack, found.end)?.end;
        }
        Some(found)
    }

    #[inline]
    fn later_section(&self, number: usize, haystack: &[u8], from: usize) -> Option<Span> {
        self.section(number, haystack, from, &mut { Block::UNKNOWN })
    }
}

/// Some probes as the kernels read them, with the last repeated if there are fewer than three.
#[inline]
fn encoded(probes: &ProbeList) -> [[u8; 3]; 3] {
    let mut data = [[0; 3]; 3];
    for (index, probe) in probes.as_slice().iter().enumerate() {
        let encode = if probe.or_wide { byte_or_wide_at } else { byte_at };
        data[index..].fill(encode(probe.offset, probe.byte));
    }
    data
}

impl Search for Interpreted<'_> {}

impl SpanSearch for Interpreted<'_> {
    #[inline]
    fn find(&self, haystack: &[u8], from: usize, state: &mut SearchState) -> Outcome {
        Outcome::of(self.all_sections(haystack, from, state))
    }
}

impl GroupSearch for Interpreted<'_> {
    #[inline]
    fn search(&self, input: Input<'_>, state: &mut SearchState, _: &mut [usize]) -> Outcome {
        by_find(self, input, state)
    }
}

impl Described for Interpreted<'_> {
    #[inline]
    fn automaton(&self) -> Automaton<'_> {
        Automaton::Chain(&self.chain)
    }

    #[inline]
    fn line_filter(&self, _: usize) -> LineFilter<'_> {
        self.plan
            .line_probes()
            .map_or(LineFilter::None, |probes| LineFilter::probes(&encoded(&probes)))
    }
}
