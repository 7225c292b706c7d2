//! Plans the search for a simple pattern.
//!
//! The pattern is cut at each `.*` into *sections*, and each is searched for from where the last one
//! ended. None is ever retried. Two attempts at a section cannot overtake each other without meeting in
//! the same state, so its leftmost match also has the earliest end. A later end would not help the
//! next section, because `.*` can take whatever lies between.

use super::parse::{Atoms, SimplePattern};
use super::probes::{self, ProbeList};
use super::steps::{self, Heading, SimpleStep, StepList};
use core::ops::Range;

/// How to search for a simple pattern.
#[derive(Clone, Debug)]
pub struct SimplePlan<'p> {
    /// What it is for.
    pub pattern: SimplePattern<'p>,
    sections: [Section; SimplePlan::MOST_SECTIONS],
    len: usize,
    steps: StepList<'p>,
}

/// A part of a pattern between two `.*`.
#[derive(Clone, Debug)]
pub struct Section {
    /// The numbers of its atoms.
    pub atoms: Range<u16>,
    /// Where it is tried.
    pub place: Place,
    /// How it is matched there.
    pub method: Method,
}

/// Where a section is tried.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    /// Only where its search starts: it follows `^`, or it has no literal to wait for.
    Here,
    /// Backward from the end of the haystack: it comes before `$`.
    End,
    /// On all of the haystack: it stands between `^` and `$`.
    Whole,
    /// At each candidate of a scan, in turn.
    Candidates(ProbeList),
}

/// How a section is matched.
#[derive(Clone, Debug, PartialEq)]
pub enum Method {
    /// The section is matched by steps outward from its place. See [`SimplePlan::steps`].
    Steps {
        /// The steps from the place to the end of the match. These are taken first.
        forward: Range<u8>,
        /// The steps from the place to the start of the match.
        backward: Range<u8>,
    },
    /// By an automaton with a bit for each atom, which can match any section in linear time.
    BitParallel(Reach),
}

/// Bounds how far before a candidate its match can start.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reach {
    /// The most bytes that the atoms without a star take before the anchor.
    pub fixed_bytes: u16,
    /// A bit for the low seven bits of each byte that a star before the anchor can take.
    starred_bytes: [u8; 16],
}

impl Reach {
    /// Makes a reach from the bytes that the stars can take, where `None` stands for any byte.
    #[must_use]
    pub const fn new(fixed_bytes: u16, starred: Option<&[u8]>) -> Reach {
        let mut reach = Reach { fixed_bytes, starred_bytes: [0; 16] };
        reach.allow(starred);
        reach
    }

    const fn allow(&mut self, starred: Option<&[u8]>) {
        let Some(mut bytes) = starred else {
            self.starred_bytes = [u8::MAX; 16];
            return;
        };
        while let [byte, rest @ ..] = bytes {
            self.starred_bytes[(*byte >> 3 & 15) as usize] |= 1 << (*byte & 7);
            bytes = rest;
        }
    }

    fn of(before_anchor: Atoms<'_>) -> Reach {
        let widest = if before_anchor.pattern.utf8 { 4 } else { 1 };
        let mut reach = Reach::new(0, Some(&[]));
        for atom in before_anchor {
            if atom.starred {
                reach.allow(atom.bytes);
            } else {
                reach.fixed_bytes += atom.bytes.map_or(widest, <[u8]>::len) as u16;
            }
        }
        reach
    }

    /// Whether a star may be able to take a byte.
    #[inline]
    pub fn is_starred(&self, byte: u8) -> bool {
        self.starred_bytes[usize::from(byte >> 3 & 15)] >> (byte & 7) & 1 == 1
    }
}

impl<'p> SimplePlan<'p> {
    /// The last section keeps any further `.*` as an ordinary star.
    pub const MOST_SECTIONS: usize = 8;

    /// Plans in time linear in the pattern.
    pub fn new(pattern: SimplePattern<'p>) -> Self {
        const UNUSED: Section = Section {
            atoms: 0..0,
            place: Place::Here,
            method: Method::Steps { forward: 0..0, backward: 0..0 },
        };
        let mut plan = SimplePlan {
            pattern,
            sections: [UNUSED; SimplePlan::MOST_SECTIONS],
            len: 0,
            steps: StepList::EMPTY,
        };
        let mut rest = pattern.all_atoms();
        let mut cursor = rest.clone();
        while plan.len + 1 < SimplePlan::MOST_SECTIONS {
            let from_here = cursor.clone();
            let Some(atom) = cursor.next() else { break };
            if atom.starred && atom.bytes.is_none() {
                plan.add_section(rest.before(&from_here), false);
                rest = cursor.clone();
            }
        }
        plan.add_section(rest, pattern.at_end);
        plan
    }

    /// There is at least one.
    #[inline]
    pub fn sections(&self) -> &[Section] {
        &self.sections[..self.len]
    }

    /// Whether the last section is also tried before the others. One that ends in `$` and has steps
    /// rules most haystacks out without a scan.
    #[inline]
    pub fn tries_last_section_first(&self) -> bool {
        matches!(
            self.sections(),
            [_, .., Section { place: Place::End, method: Method::Steps { backward, .. }, .. }]
                if !backward.is_empty()
        )
    }

    /// The rarest probes of the whole pattern, which every line that matches passes somewhere.
    pub fn line_probes(&self) -> Option<ProbeList> {
        probes::choose(self.pattern.all_atoms()).map(|(_, probes)| probes)
    }

    /// A section as it is written in the pattern.
    pub fn text(&self, section: &Section) -> &'p [u8] {
        let offset = |atom: u16| (0..atom).fold(0, |offset, _| self.pattern.atom(offset).next);
        self.pattern.text(offset(section.atoms.start)..offset(section.atoms.end))
    }

    /// The steps of a range in [`Method::Steps`], in the order in which they are taken.
    #[inline]
    pub fn steps(&self, range: &Range<u8>) -> &[SimpleStep<'p>] {
        self.steps.get(range)
    }

    fn add_section(&mut self, atoms: Atoms<'p>, at_end: bool) {
        let at_start = self.pattern.at_start && self.len == 0;
        let (place, after) = match (at_start, at_end) {
            (true, true) => (Place::Whole, atoms.clone()),
            (true, false) => (Place::Here, atoms.clone()),
            (false, true) => {
                (Place::End, Atoms { numbers: atoms.numbers.end..atoms.numbers.end, ..atoms })
            }
            (false, false) => probes::choose(atoms.clone())
                .map_or((Place::Here, atoms.clone()), |(after, probes)| {
                    (Place::Candidates(probes), after)
                }),
        };
        let before = atoms.before(&after);
        let steps_in_use = self.steps.len;
        let method = self.by_steps(place, before.clone(), after).unwrap_or_else(|| {
            self.steps.len = steps_in_use;
            Method::BitParallel(Reach::of(before))
        });
        let atoms = atoms.numbers.start as u16..atoms.numbers.end as u16;
        self.sections[self.len] = Section { atoms, place, method };
        self.len += 1;
    }

    /// Steps for the atoms on both sides of a section's place, if they are right and linear for it.
    fn by_steps(&mut self, place: Place, before: Atoms<'p>, after: Atoms<'p>) -> Option<Method> {
        let mut forward = self.steps.append(after, Heading::Forward)?;
        // Stars take as few as they can, so those at a free end take nothing.
        while place != Place::Whole
            && matches!(self.steps(&forward).last(), Some(SimpleStep::Run(_)))
        {
            forward.end -= 1;
        }
        let backward = self.steps.append(before, Heading::Backward)?;
        let (ahead, behind) = (self.steps(&forward), self.steps(&backward));
        let is_right = steps::leave_no_choice(ahead, Heading::Forward)
            && steps::leave_no_choice(behind, Heading::Backward);
        let is_linear =
            !matches!(place, Place::Candidates(_)) || steps::keep_candidates_apart(ahead, behind);
        (is_right && is_linear).then_some(Method::Steps { forward, backward })
    }
}
