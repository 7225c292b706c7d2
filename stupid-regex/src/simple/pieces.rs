//! The interpreter's plan: cut the pattern at each `.*`, and scan for each piece's rarest bytes.
//!
//! A piece is matched at its earliest end and never retried, since `.*` can take whatever a later
//! end would have covered. A comparison or the [`Chain`] then runs only where a scan has found a candidate.

use super::chain::{Atoms, Attempts, Chain};
use super::clue::Clue;
use super::plain::Plain;
use crate::kernel::scan::{Block, Probes};
use crate::search::{Memory, Search, Span, UNSET};
use stupid_regex_core::simple::Pattern;
use stupid_regex_core::utf8;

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
    /// The core, if it has no star.
    plain: Option<Plain>,
    clue: Option<Clue>,
}

impl<'p> Pieces<'p> {
    #[inline]
    pub fn new(pattern: Pattern<'p>) -> Self {
        let empty = Atoms { first: 0, end: 0 };
        let mut pieces =
            [Piece { atoms: empty, core: empty, plain: None, clue: None }; MOST_PIECES];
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

    /// The first piece's match, whose start may be unset, and where the whole match ends.
    #[inline(always)]
    fn ends(&self, haystack: &[u8], at: usize, block: &mut Block) -> Option<(Span, usize)> {
        let (chain, Pattern { at_start, at_end, .. }) = (&self.chain, self.chain.pattern);
        let (first, rest) = self.pieces[..self.len].split_first()?;
        let whole = first.plain.filter(|_| first.atoms.first == first.core.first);
        let span = match whole {
            _ if at_start && at > 0 => return None,
            Some(plain) if at_start => Span { start: 0, end: plain.end(chain, haystack, 0)? },
            Some(plain) if at_end && rest.is_empty() => {
                Span { start: plain.start_of_last(chain, haystack, at)?, end: haystack.len() }
            }
            None if at_end && rest.is_empty() => chain.find(haystack, at)?,
            None if at_start => Span {
                start: 0,
                end: chain.forward(first.atoms, haystack, 0, Attempts::Once).ok()?,
            },
            Some(_) => self.earliest(first, haystack, at, block)?,
            None => Span { start: UNSET, ..self.earliest(first, haystack, at, block)? },
        };
        let mut end = span.end;
        for (index, piece) in rest.iter().enumerate() {
            if at_end && index + 1 == rest.len() {
                chain.backward(piece.core, haystack, Span { start: end, end: haystack.len() })?;
                end = haystack.len();
            } else {
                end = self.earliest(piece, haystack, end, &mut { Block::UNKNOWN })?.end;
            }
        }
        (!at_end || end == haystack.len()).then_some((span, end))
    }

    /// The match of a piece's core that ends first. Its start may be unset.
    #[inline]
    fn earliest(
        &self,
        piece: &Piece,
        haystack: &[u8],
        mut at: usize,
        block: &mut Block,
    ) -> Option<Span> {
        let Some(clue) = &piece.clue else {
            let end =
                self.chain.forward(piece.core, haystack, at, Attempts::Through(haystack.len()));
            return Some(Span { start: UNSET, end: end.ok()? });
        };
        if let Some(plain) = piece.plain {
            let mut from = at;
            loop {
                let candidate = block.next::<Probes<2, false>>(&clue.probes, haystack, from)?;
                if let Some(start) = plain.start(&self.chain, haystack, clue, at, candidate)
                    && let Some(end) = plain.end(&self.chain, haystack, start)
                {
                    return Some(Span { start, end });
                }
                from = candidate + 1;
            }
        }
        loop {
            let candidate = block.next::<Probes<2, false>>(&clue.probes, haystack, at)?;
            let last = at.max(candidate.saturating_sub(clue.lead));
            at = if clue.starred.first == clue.starred.end {
                last
            } else {
                self.chain.reach_back(clue.starred, haystack, at, last)
            };
            if self.chain.pattern.utf8 {
                at = utf8::round_up(haystack, at);
            }
            match self.chain.forward(piece.core, haystack, at, Attempts::Through(last)) {
                Ok(end) => return Some(Span { start: UNSET, end }),
                Err(stopped) => at = stopped,
            }
        }
    }
}

impl Search for Pieces<'_> {
    #[inline]
    fn is_match(&self, haystack: &[u8]) -> bool {
        self.ends(haystack, 0, &mut { Block::UNKNOWN }).is_some()
    }

    #[inline]
    fn find(&self, haystack: &[u8], at: usize, memory: &mut Memory) -> Option<Span> {
        let (first, end) = self.ends(haystack, at, &mut memory.block)?;
        let start = match first.start {
            UNSET => {
                self.chain.backward(self.pieces[0].atoms, haystack, Span { start: at, ..first })?
            }
            start => start,
        };
        Some(Span { start, end })
    }
}

impl Piece {
    #[inline]
    fn new(pattern: &Pattern<'_>, atoms: Atoms) -> Self {
        let stars =
            pattern.iter().take(atoms.end).skip(atoms.first).take_while(|atom| atom.starred);
        let core = Atoms { first: atoms.first + stars.count(), end: atoms.end };
        let clue =
            Clue::choose(pattern.iter().take(core.end).skip(core.first), core.first, pattern.utf8);
        Piece { atoms, core, plain: Plain::new(pattern, core), clue }
    }
}
