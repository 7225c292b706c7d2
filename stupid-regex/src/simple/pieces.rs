//! The interpreter's plan: cut the pattern at each `.*`, and scan for each piece's rarest bytes.
//!
//! A piece is matched at its earliest end and never retried, since `.*` can take whatever a later
//! end would have covered. The [`Chain`] then runs only where a scan has found a candidate.

use super::chain::{Atoms, Attempts, Chain};
use crate::kernel::filter::{Probe, Probes};
use crate::kernel::scan::Block;
use crate::search::{Search, Span};
use stupid_regex_syntax::frequency::per_myriad;
use stupid_regex_syntax::simple::Pattern;
use stupid_regex_syntax::utf8;

/// The last piece keeps any further `.*` as an ordinary star.
const MOST_PIECES: usize = 8;

/// A simple pattern, ready to search.
#[derive(Clone, Debug)]
pub struct Pieces<'p> {
    chain: Chain<'p>,
    pieces: [Piece; MOST_PIECES],
    len: usize,
}

#[derive(Clone, Copy, Debug)]
struct Piece {
    atoms: Atoms,
    /// The same without leading stars, which have no bearing on where a match ends.
    core: Atoms,
    clue: Option<Clue>,
}

/// Two bytes that every match of a piece's core holds.
#[derive(Clone, Copy, Debug)]
struct Clue {
    probes: Probes<2>,
    /// The most bytes of the core before the probed position.
    lead: usize,
}

impl<'p> Pieces<'p> {
    pub fn new(pattern: Pattern<'p>) -> Self {
        let empty = Atoms { first: 0, end: 0 };
        let mut pieces = [Piece { atoms: empty, core: empty, clue: None }; MOST_PIECES];
        let (mut len, mut first) = (0, 0);
        for (index, atom) in pattern.iter().enumerate() {
            if atom.starred && atom.unit.is_none() && len + 1 < MOST_PIECES {
                pieces[len] = Piece::new(&pattern, Atoms { first, end: index });
                (len, first) = (len + 1, index + 1);
            }
        }
        pieces[len] = Piece::new(&pattern, Atoms { first, end: pattern.atoms });
        Pieces { chain: Chain::new(pattern), pieces, len: len + 1 }
    }

    /// Where the first piece ends, and where the whole match does.
    #[inline]
    fn ends(&self, haystack: &[u8], at: usize, block: &mut Block) -> Option<(usize, usize)> {
        let Pattern { at_start, at_end, .. } = self.chain.pattern;
        let (first, rest) = self.pieces[..self.len].split_first()?;
        if at_start && at > 0 {
            return None;
        }
        if at_end && rest.is_empty() {
            return self.chain.find(haystack, at).map(|span| (span.end, span.end));
        }
        let first_end = if at_start {
            self.chain.forward(first.atoms, haystack, 0, Attempts::Once).ok()?
        } else {
            self.earliest_end(first, haystack, at, block)?
        };
        let mut end = first_end;
        for (index, piece) in rest.iter().enumerate() {
            if at_end && index + 1 == rest.len() {
                self.chain.backward(
                    piece.core,
                    haystack,
                    Span { start: end, end: haystack.len() },
                )?;
                end = haystack.len();
            } else {
                end = self.earliest_end(piece, haystack, end, &mut { Block::NONE })?;
            }
        }
        Some((first_end, end))
    }

    fn earliest_end(
        &self,
        piece: &Piece,
        haystack: &[u8],
        mut at: usize,
        block: &mut Block,
    ) -> Option<usize> {
        let Some(clue) = &piece.clue else {
            return self.chain.forward(piece.core, haystack, at, Attempts::Always).ok();
        };
        loop {
            at = at.max(block.next(&clue.probes, haystack, at)?.saturating_sub(clue.lead));
            if self.chain.pattern.utf8 {
                at = utf8::round_up(haystack, at);
            }
            match self.chain.forward(piece.core, haystack, at, Attempts::WhileBusy) {
                Ok(end) => return Some(end),
                Err(stopped) => at = stopped,
            }
        }
    }
}

impl Search for Pieces<'_> {
    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        self.ends(haystack, at, &mut { Block::NONE }).is_some()
    }

    fn find(&self, haystack: &[u8], at: usize, block: &mut Block) -> Option<Span> {
        let (first_end, end) = self.ends(haystack, at, block)?;
        let first = Span { start: at, end: first_end };
        Some(Span { start: self.chain.backward(self.pieces[0].atoms, haystack, first)?, end })
    }
}

impl Piece {
    fn new(pattern: &Pattern<'_>, atoms: Atoms) -> Piece {
        let each = || pattern.iter().take(atoms.end).skip(atoms.first);
        let stars = each().take_while(|atom| atom.starred).count();
        let fixed = each().skip(stars).take_while(|atom| !atom.starred).map(|atom| atom.unit);
        let core = Atoms { first: atoms.first + stars, end: atoms.end };
        Piece { atoms, core, clue: Clue::choose(fixed, pattern.utf8) }
    }
}

impl Clue {
    /// The rarest pair of bytes at a fixed distance in some characters and dots.
    fn choose(units: impl Iterator<Item = Option<u32>>, utf8: bool) -> Option<Clue> {
        // A byte on its own is rated as if its partner were always there.
        const ALWAYS: u32 = 10_000;
        let rate = |byte: u8| u32::from(per_myriad(byte));
        let probe = |offset: u8, value: u8| Probe { offset, ignored: 0, value };
        let (mut best, mut best_rate) = (None, u32::MAX);
        let (mut rarest, mut lead): (Option<(usize, u8)>, usize) = (None, 0);
        for unit in units {
            let Some(unit) = unit else {
                // After a character of unknown width, distances start anew.
                (rarest, lead) = if utf8 { (None, lead + 4) } else { (rarest, lead + 1) };
                continue;
            };
            let (bytes, width) = utf8::encode(unit, utf8);
            for &byte in &bytes[..width] {
                rarest = rarest.filter(|&(at, _)| lead - at <= u8::MAX.into());
                let (at, partner) = rarest.unwrap_or((lead, byte));
                let pair_rate = rate(byte) * if at == lead { ALWAYS } else { rate(partner) };
                if pair_rate < best_rate {
                    let probes = Probes([probe(0, partner), probe((lead - at) as u8, byte)]);
                    (best, best_rate) = (Some(Clue { probes, lead: at }), pair_rate);
                }
                rarest =
                    Some(if rate(byte) < rate(partner) { (lead, byte) } else { (at, partner) });
                lead += 1;
            }
        }
        best
    }
}
