//! Matches atoms without stars by comparing them in turn, which mostly fails at the first.

use super::chain::{Atoms, Chain};
use super::clue::Clue;
use stupid_regex_core::simple::Pattern;
use stupid_regex_core::utf8;

/// With more atoms than this, only a literal is compared faster than the chain runs on hard text.
const MOST_ATOMS: usize = 32;

#[derive(Clone, Copy, Debug)]
pub struct Plain {
    /// Where the atoms are in the pattern.
    offsets: [u16; 2],
    len: u16,
    /// Whether that text is just what they match.
    is_literal: bool,
}

impl Plain {
    #[inline]
    pub fn new(pattern: &Pattern<'_>, atoms: Atoms) -> Option<Plain> {
        let offset = |atom: usize| pattern.iter().take(atom).last().map_or(0, |before| before.next);
        let (offsets, len) = ([offset(atoms.first), offset(atoms.end)], atoms.end - atoms.first);
        let is_literal =
            !pattern.text(offsets[0], offsets[1]).iter().any(|byte| br"\.*".contains(byte));
        let has_star = pattern.iter().take(atoms.end).skip(atoms.first).any(|atom| atom.starred);
        let plain =
            Plain { offsets: offsets.map(|offset| offset as u16), len: len as u16, is_literal };
        (is_literal || !has_star && len <= MOST_ATOMS).then_some(plain)
    }

    /// The end of its match at `at`.
    #[inline(always)]
    pub fn end(self, chain: &Chain<'_>, haystack: &[u8], mut at: usize) -> Option<usize> {
        let [mut offset, end] = self.offsets.map(usize::from);
        if self.is_literal {
            let (literal, found) =
                (chain.pattern.text(offset, end), haystack.get(at..at + (end - offset))?);
            return (found.first() == literal.first() && found == literal)
                .then_some(at + literal.len());
        }
        while offset < end {
            let atom = chain.pattern.atom(offset);
            let (unit, width) = (at < haystack.len()).then(|| chain.read(haystack, at))?;
            if atom.unit.is_some_and(|wanted| wanted != unit) {
                return None;
            }
            (offset, at) = (atom.next, at + width);
        }
        Some(at)
    }

    /// Where its match would start, given a candidate of its clue, unless that is before `floor`.
    #[inline(always)]
    pub fn start(
        self,
        chain: &Chain<'_>,
        haystack: &[u8],
        clue: &Clue,
        floor: usize,
        candidate: usize,
    ) -> Option<usize> {
        if self.is_literal || !chain.pattern.utf8 {
            return candidate.checked_sub(clue.lead).filter(|&start| start >= floor);
        }
        back(haystack, floor, candidate, clue.characters)
    }

    /// The start of its match that ends with the haystack, unless that is before `floor`.
    #[inline]
    pub fn start_of_last(self, chain: &Chain<'_>, haystack: &[u8], floor: usize) -> Option<usize> {
        let start = match chain.pattern.utf8 {
            true => back(haystack, floor, haystack.len(), self.len.into()),
            false => haystack.len().checked_sub(self.len.into()).filter(|&start| start >= floor),
        }?;
        self.end(chain, haystack, start).map(|_| start)
    }
}

/// Where the `count` characters before `end` start, unless that is before `floor`. The last may be cut.
#[inline(always)]
fn back(haystack: &[u8], floor: usize, end: usize, count: usize) -> Option<usize> {
    (0..count).try_fold(end, |end, _| (end > floor).then(|| utf8::previous(haystack, end)))
}
