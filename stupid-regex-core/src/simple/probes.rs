//! Picks up to three rare bytes at fixed distances, for a vector scan to look for.
//!
//! `Sherlock Holmes` is found by its `S` and its `H`. The scan reports *candidates*: positions at which
//! one literal of the pattern, the *anchor*, may start. A poor choice costs time and never a match.

use super::parse::Atoms;
use crate::frequency::per_myriad;

const MOST_PROBES: usize = 3;

/// Once fewer than so many of 10,000 positions pass, another probe costs more than it saves.
const RARE_ENOUGH: u32 = 4;

/// Rates are kept in millionths, so that two rare probes can still be told from one.
const MILLION: u32 = 1_000_000;

/// A test of one byte.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Probe {
    /// How far the byte is from the candidate.
    pub offset: u8,
    /// What it must be.
    pub byte: u8,
    /// Whether any byte beyond ASCII passes too. That is so after a dot in a `str`, because the
    /// offset is then inside the dot's character if that has several bytes.
    pub or_wide: bool,
}

/// One to three probes, sorted by offset.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ProbeList {
    probes: [Probe; MOST_PROBES],
    len: u8,
}

impl ProbeList {
    /// Each of them.
    #[inline]
    pub fn as_slice(&self) -> &[Probe] {
        &self.probes[..usize::from(self.len)]
    }

    /// Keeps the rarest probes of all that are offered, the rarest first.
    fn offer(&mut self, mut probe: Probe) {
        for kept in &mut self.probes[..usize::from(self.len)] {
            if per_myriad(probe.byte) < per_myriad(kept.byte) {
                core::mem::swap(kept, &mut probe);
            }
        }
        if usize::from(self.len) < MOST_PROBES {
            self.probes[usize::from(self.len)] = probe;
            self.len += 1;
        }
    }

    /// Drops the probes that do not pay, sorts the rest, and returns how many of a million
    /// positions are likely to pass.
    fn finish(&mut self) -> u32 {
        let mut rate = u32::from(per_myriad(self.probes[0].byte)) * (MILLION / 10_000);
        let mut kept = 1;
        while kept < usize::from(self.len) && rate > RARE_ENOUGH * (MILLION / 10_000) {
            // Nearby bytes go together, so a further probe counts only to the power of 3/4.
            let next = u32::from(per_myriad(self.probes[kept].byte));
            rate = rate * (next * next.isqrt()).isqrt() / 1000;
            let place =
                self.probes[..kept].iter().filter(|p| p.offset < self.probes[kept].offset).count();
            (place..kept).rev().for_each(|index| self.probes.swap(index, index + 1));
            kept += 1;
        }
        self.len = kept as u8;
        rate
    }
}

/// The atoms from the best anchor on, and its probes. `None` if no atom is a literal without a star.
pub(super) fn choose<'p>(mut atoms: Atoms<'p>) -> Option<(Atoms<'p>, ProbeList)> {
    let mut best = None;
    let mut lowest_rate = u32::MAX;
    let mut follows_literal = false;
    loop {
        let from_here = atoms.clone();
        let Some(atom) = atoms.next() else { return best };
        let is_literal = atom.bytes.is_some() && !atom.starred;
        if is_literal && !follows_literal {
            let mut probes = at_fixed_offsets(from_here.clone());
            let rate = probes.finish();
            if rate < lowest_rate {
                (best, lowest_rate) = (Some((from_here, probes)), rate);
            }
        }
        follows_literal = is_literal;
    }
}

/// The rarest bytes whose distance from the first of some atoms is known.
fn at_fixed_offsets(mut atoms: Atoms<'_>) -> ProbeList {
    let mut probes = ProbeList::default();
    let mut offsets = 0..=u8::MAX;
    while let Some(atom) = atoms.next().filter(|atom| !atom.starred && !offsets.is_empty()) {
        for (&byte, offset) in atom.bytes.unwrap_or_default().iter().zip(&mut offsets) {
            probes.offer(Probe { offset, byte, or_wide: false });
        }
        if atom.bytes.is_none() {
            offsets.next();
            if atoms.pattern.utf8 {
                let after_dot =
                    atoms.next().filter(|atom| !atom.starred).and_then(|atom| atom.bytes);
                if let (Some(&[byte]), Some(offset)) = (after_dot, offsets.next()) {
                    probes.offer(Probe { offset, byte, or_wide: true });
                }
                break;
            }
        }
    }
    probes
}
