//! Turns atoms into steps that match outward from a position and never go back.
//!
//! A star takes as few characters as it can. But in `go*d` it has no choice: no `d` is an `o`, so it
//! must take every `o` that is there. Such a star is a *run*. In `go*.d` the dot could take an `o`
//! too, so that pattern cannot be matched forward by steps.
//!
//! Condition: what can come next after each run, in the direction of matching, is not its character.

use super::parse::{Atoms, SpelledAtom};
use core::ops::Range;

/// For all sections of a pattern together.
const MOST_STEPS: usize = 24;

/// One move over the haystack, forward or backward.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SimpleStep<'p> {
    /// Over just these bytes.
    Literal(&'p [u8]),
    /// Over any one character.
    Any,
    /// Over as many copies of this character as there are, which may be none.
    Run(&'p [u8]),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Heading {
    Forward,
    Backward,
}

/// The steps of a plan. Each section has ranges of them, in the order in which they are taken.
#[derive(Clone, Debug)]
pub(super) struct StepList<'p> {
    steps: [SimpleStep<'p>; MOST_STEPS],
    pub len: u8,
}

impl<'p> StepList<'p> {
    pub const EMPTY: Self = StepList { steps: [SimpleStep::Any; MOST_STEPS], len: 0 };

    #[inline]
    pub fn get(&self, range: &Range<u8>) -> &[SimpleStep<'p>] {
        &self.steps[usize::from(range.start)..usize::from(range.end)]
    }

    /// Appends steps for some atoms. `None` if they have a `.*` or there is no room.
    ///
    /// `a*a` and `aa*` are the same, so among equal neighbours the run is taken last.
    pub fn append(&mut self, mut atoms: Atoms<'p>, direction: Heading) -> Option<Range<u8>> {
        let first = self.len;
        // Where the last step is in the pattern, if it is a literal that the next may continue.
        let mut literal: Option<Range<usize>> = None;
        while let Some(SpelledAtom { bytes, .. }) = atoms.clone().next() {
            let equal = atoms.clone().take_while(|atom| atom.bytes == bytes);
            let (count, has_star) = equal
                .fold((0, false), |(count, has_star), atom| (count + 1, has_star || atom.starred));
            let run = if has_star { Some(SimpleStep::Run(bytes?)) } else { None };
            if let (Some(run), Heading::Backward) = (run, direction) {
                literal = None;
                self.push(run)?;
            }
            for _ in 0..count {
                let atom = atoms.next()?;
                if atom.starred {
                    continue;
                }
                let mut written = atom.offset.zip(bytes).map(|(at, bytes)| at..at + bytes.len());
                if let (Some(last), Some(next)) = (&literal, &mut written)
                    && last.end == next.start
                {
                    next.start = last.start;
                    self.len -= 1;
                }
                let text = written.clone().map(|offsets| atoms.pattern.text(offsets));
                self.push(text.or(bytes).map_or(SimpleStep::Any, SimpleStep::Literal))?;
                literal = written;
            }
            if let (Some(run), Heading::Forward) = (run, direction) {
                literal = None;
                self.push(run)?;
            }
        }
        if direction == Heading::Backward {
            self.steps[usize::from(first)..usize::from(self.len)].reverse();
        }
        Some(first..self.len)
    }

    fn push(&mut self, step: SimpleStep<'p>) -> Option<()> {
        *self.steps.get_mut(usize::from(self.len))? = step;
        self.len += 1;
        Some(())
    }
}

/// Whether every run among some steps must take all that it can.
pub(super) fn leave_no_choice(steps: &[SimpleStep<'_>], direction: Heading) -> bool {
    let is_forced = |character: &[u8], later: &[SimpleStep<'_>]| {
        for step in later {
            match (*step, direction) {
                (SimpleStep::Literal(next), Heading::Forward) => {
                    return !next.starts_with(character);
                }
                (SimpleStep::Literal(next), Heading::Backward) => {
                    return !next.ends_with(character);
                }
                (SimpleStep::Run(next), _) if next != character => {}
                (SimpleStep::Run(_) | SimpleStep::Any, _) => return false,
            }
        }
        true
    };
    (0..steps.len()).all(|index| match steps[index] {
        SimpleStep::Run(character) => is_forced(character, &steps[index + 1..]),
        SimpleStep::Literal(_) | SimpleStep::Any => true,
    })
}

/// Whether only a bounded number of candidates can read the same byte, which makes a search linear.
///
/// That is so if the steps before the first run need a byte that no run takes. `a.a*b` has none: in a
/// long row of `a`, every candidate would read to its end.
pub(super) fn keep_candidates_apart(
    forward: &[SimpleStep<'_>],
    backward: &[SimpleStep<'_>],
) -> bool {
    let is_in_run = |byte: &u8| {
        forward
            .iter()
            .chain(backward)
            .any(|step| matches!(step, SimpleStep::Run(run) if run.contains(byte)))
    };
    let mut before_runs = forward.iter().take_while(|step| !matches!(step, SimpleStep::Run(_)));
    before_runs
        .any(|step| matches!(step, SimpleStep::Literal(bytes) if !bytes.iter().all(is_in_run)))
}
