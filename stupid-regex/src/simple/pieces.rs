//! The interpreter's plan: cut the pattern at each `.*`, and scan for each piece's rarest bytes.
//!
//! A piece is matched at its earliest end and never retried, since `.*` can take whatever a later
//! end would have covered. The [`Chain`] then runs only where a scan has found a candidate.

use super::chain::{Atoms, Attempts, Chain};
use super::clue::Clue;
use crate::kernel::scan::{Block, Probes};
use crate::search::{Memory, Search, Span};
use stupid_regex_core::simple::Pattern;
use stupid_regex_core::utf8;

/// The last piece keeps any further `.*` as an ordinary star.
const MOST_PIECES: usize = 8;

/// A simple pattern, ready to search.
#[derive(Clone, Debug)]
pub struct Pieces<'p> {
    chain: Chain<'p>,
    pieces: [Piece<'p>; MOST_PIECES],
    len: usize,
}

#[derive(Clone, Copy, Debug)]
struct Piece<'p> {
    atoms: Atoms,
    /// The same without leading stars, which have no bearing on where a match ends.
    core: Atoms,
    /// The core's text, if that is just what it matches.
    literal: Option<&'p [u8]>,
    clue: Option<Clue>,
}

impl<'p> Pieces<'p> {
    #[inline]
    pub fn new(pattern: Pattern<'p>) -> Self {
        let empty = Atoms { first: 0, end: 0 };
        let mut pieces =
            [Piece { atoms: empty, core: empty, literal: None, clue: None }; MOST_PIECES];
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
                end = self.earliest_end(piece, haystack, end, &mut { Block::UNKNOWN })?;
            }
        }
        Some((first_end, end))
    }

    #[inline]
    fn earliest_end(
        &self,
        piece: &Piece<'_>,
        haystack: &[u8],
        mut at: usize,
        block: &mut Block,
    ) -> Option<usize> {
        let Some(clue) = &piece.clue else {
            return self
                .chain
                .forward(piece.core, haystack, at, Attempts::Through(haystack.len()))
                .ok();
        };
        if let Some(literal) = piece.literal {
            loop {
                at = block.next::<Probes<2, false>>(&clue.probes, haystack, at + clue.lead)?
                    - clue.lead;
                if haystack[at..].starts_with(literal) {
                    return Some(at + literal.len());
                }
                at += 1;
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
                Ok(end) => return Some(end),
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
        let (first_end, end) = self.ends(haystack, at, &mut memory.block)?;
        let start = match self.pieces[0] {
            Piece { literal: Some(literal), atoms, core, .. } if atoms.first == core.first => {
                first_end - literal.len()
            }
            Piece { atoms, .. } => {
                self.chain.backward(atoms, haystack, Span { start: at, end: first_end })?
            }
        };
        Some(Span { start, end })
    }
}

impl<'p> Piece<'p> {
    #[inline]
    fn new(pattern: &Pattern<'p>, atoms: Atoms) -> Self {
        let stars =
            pattern.iter().take(atoms.end).skip(atoms.first).take_while(|atom| atom.starred);
        let core = Atoms { first: atoms.first + stars.count(), end: atoms.end };
        let offset = |atom: usize| pattern.iter().take(atom).last().map_or(0, |before| before.next);
        let text = pattern.text(offset(core.first), offset(core.end));
        let literal = (!text.iter().any(|byte| br"\.*".contains(byte))).then_some(text);
        let clue =
            Clue::choose(pattern.iter().take(core.end).skip(core.first), core.first, pattern.utf8);
        Piece { atoms, core, literal, clue }
    }
}
