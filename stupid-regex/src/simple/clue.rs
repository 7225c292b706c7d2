//! Picks two rare bytes for the interpreter to scan for.

use super::chain::Atoms;
use stupid_regex_core::frequency::per_myriad;
use stupid_regex_core::simple::Atom;
use stupid_regex_core::utf8;

/// A byte on its own is rated as if its partner were always there.
const ALWAYS: u32 = 10_000;

/// Two bytes at a fixed distance that every match of some atoms holds.
#[derive(Clone, Copy, Debug)]
pub struct Clue {
    /// The data of two probes.
    pub probes: [u8; 6],
    /// The atoms up to the last star before the probes.
    pub starred: Atoms,
    /// The most bytes between those and the probed position.
    pub lead: usize,
    /// How many characters start among those bytes.
    pub characters: usize,
}

impl Clue {
    /// The rarest pair in some atoms, of which the first has the number `first`.
    pub fn choose(atoms: impl Iterator<Item = Atom>, first: usize, utf8: bool) -> Option<Clue> {
        let rate = |byte: u8| u32::from(per_myriad(byte));
        let (mut best, mut best_rate) = (None, u32::MAX);
        let (mut starred, mut lead) = (Atoms { first, end: first }, 0);
        // The rarest byte at a known distance, with its own lead and characters.
        let mut rarest: Option<(usize, usize, u8)> = None;
        for (index, atom) in (first..).zip(atoms) {
            let (bytes, width) = utf8::encode(atom.unit.unwrap_or(0), utf8);
            match atom.unit {
                _ if atom.starred => (rarest, lead, starred.end) = (None, 0, index + 1),
                None if utf8 => (rarest, lead) = (None, lead + 4),
                None => lead += 1,
                Some(_) => {
                    for (inside, &byte) in bytes[..width].iter().enumerate() {
                        let own = (lead, index - starred.end + usize::from(inside > 0), byte);
                        rarest = rarest.filter(|&(at, ..)| lead - at <= u8::MAX.into());
                        let (at, characters, partner) = rarest.unwrap_or(own);
                        let pair_rate =
                            rate(byte) * if at == lead { ALWAYS } else { rate(partner) };
                        if pair_rate < best_rate {
                            let probes = [0, 0, partner, (lead - at) as u8, 0, byte];
                            (best, best_rate) =
                                (Some(Clue { probes, starred, lead: at, characters }), pair_rate);
                        }
                        rarest = Some(if rate(byte) < rate(partner) {
                            own
                        } else {
                            (at, characters, partner)
                        });
                        lead += 1;
                    }
                }
            }
        }
        best
    }
}
