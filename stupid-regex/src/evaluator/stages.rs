//! Runs a plan's screen, its pieces, and each piece's stages.

use super::places::{reach_back, scan};
use super::{attempts, masks, runs};
use crate::engine::dfa;
use crate::engine::masks::whole;
use crate::engine::step::first_line;
use crate::kernel::scan::Block;
use crate::search::{Memory, Search, Span, UNSET, slot};
use stupid_regex_core::format::class::has;
use stupid_regex_core::format::program::{Mark, PieceView, Screen, ScreenView, Stage};
use stupid_regex_core::format::{At, Field, Tables};

/// A plan, as its tables and the offset of its screen.
#[derive(Clone, Copy, Debug)]
pub struct Program<'t>(pub &'t Tables<'t>, pub u32);

/// What to search.
pub struct Input<'a> {
    /// All of it, since assertions see past the start.
    pub haystack: &'a [u8],
    /// As in [`Search`]. The search moves it on.
    pub start: usize,
    /// Whether the match must start just there.
    pub anchored: bool,
    /// Empty if only the span is wanted.
    pub groups: &'a mut [Span],
}

impl Program<'_> {
    /// The leftmost match.
    #[inline(always)]
    pub fn search(self, input: &mut Input<'_>, memory: &mut Memory) -> Option<Span> {
        let first = PieceView(self.0.array(self.1 as usize + Screen::SIZE));
        if first.is_plain() {
            attempts::search(self.0, first, input, memory)
        } else {
            pieces(self.0, first, input, memory)
        }
    }
}

impl Search for Program<'_> {
    #[inline(always)]
    fn screen(&self, haystack: &[u8], _: bool) -> Block {
        let (tables, screen) = (self.0, ScreenView(self.0.array(self.1 as usize)));
        let is_in = |(column, &byte): (At<_>, &u8)| has(tables.array(column.0 as usize), byte);
        if haystack.len() < screen.shortest()
            || haystack.len() > screen.longest()
            || !tables.iter(screen.suffix()).zip(haystack.iter().rev()).all(is_in)
        {
            return Block::EMPTY;
        }
        match (screen.first().map(|first| is_in((first, &haystack[0]))), screen.filter().data.len) {
            (Some(true), _) | (None, 0) => Block::UNKNOWN,
            (Some(false), 0) => Block::EMPTY,
            _ => scan(tables, screen.filter(), haystack, screen.from()),
        }
    }

    #[inline(always)]
    fn find(&self, haystack: &[u8], start: usize, memory: &mut Memory) -> Option<Span> {
        self.captures(haystack, start, memory, &mut [])
    }

    #[inline(always)]
    fn captures(
        &self,
        haystack: &[u8],
        start: usize,
        memory: &mut Memory,
        groups: &mut [Span],
    ) -> Option<Span> {
        self.search(&mut Input { haystack, start, anchored: false, groups }, memory)
    }
}

#[inline(never)]
fn pieces(
    tables: &Tables<'_>,
    first: PieceView<'_>,
    input: &mut Input<'_>,
    memory: &mut Memory,
) -> Option<Span> {
    let (mut whole, mut then) = (stages(tables, first, input, memory)?, first.then());
    while let Some(next) = then {
        let (next, mut own) = (PieceView(tables.array(next.0 as usize)), Memory::NEW);
        (input.start, input.anchored) = (whole.end, false);
        (whole.end, memory.tag, then) =
            (stages(tables, next, input, &mut own)?.end, own.tag, next.then());
    }
    Some(whole)
}

#[inline(never)]
fn stages(
    tables: &Tables<'_>,
    piece: PieceView<'_>,
    input: &mut Input<'_>,
    memory: &mut Memory,
) -> Option<Span> {
    let (haystack, mut own) = (input.haystack, Memory::NEW);
    let (mut memory, mut own) = (memory, Some(&mut own));
    for stage in tables.iter(piece.stages()) {
        match stage {
            Stage::Require { filter, bytes, longest } => {
                let line = first_line(haystack, longest, |head| {
                    bytes.map_or(head.len(), |bytes| runs::skip(tables, bytes, 0, head, 0))
                });
                if line.is_some_and(|line| scan(tables, filter, line, 0).is_empty()) {
                    return None;
                }
            }
            Stage::Locate { piece, narrows, cuts } => {
                let first = PieceView(tables.array(piece.0 as usize));
                let found =
                    pieces(tables, first, &mut Input { groups: &mut [], ..*input }, memory)?;
                if narrows && input.groups.is_empty() {
                    return Some(found);
                }
                input.start = if narrows { found.start } else { input.start };
                input.haystack = if cuts { &haystack[..found.end] } else { haystack };
                memory = own.take().expect("a piece is located once");
            }
            Stage::Headless { piece, bytes, longest } => {
                let is_line = haystack.len() <= longest
                    && runs::skip(tables, bytes, 0, haystack, 0) == haystack.len();
                if is_line && input.start == 0 {
                    input.anchored = false;
                    let found =
                        pieces(tables, PieceView(tables.array(piece.0 as usize)), input, memory)?;
                    return Some(Span { start: 0, ..found });
                }
            }
            Stage::Masks { masks, otherwise } => {
                return match masks::reached(tables, tables.get(masks), haystack) {
                    Some(reached) => whole(reached, haystack).filter(|_| input.start == 0),
                    None => {
                        pieces(tables, PieceView(tables.array(otherwise.0 as usize)), input, memory)
                    }
                };
            }
            Stage::Place { marks } => {
                let (start, end) = (input.start, input.haystack.len());
                for Mark { slot: index, from_end, distance } in tables.iter(marks) {
                    *slot(input.groups, index) =
                        if from_end { end - distance } else { start + distance };
                }
                return Some(Span { start, end });
            }
            Stage::FromEnd { dfa } => {
                let start = dfa::backward(tables, dfa.0, haystack, haystack.len(), input.start).end;
                let is_found = start != UNSET && (start == input.start || !input.anchored);
                return is_found.then_some(Span { start, end: haystack.len() });
            }
            Stage::Reach { window } if !input.anchored => {
                input.start = reach_back(tables, window, haystack, input.start, haystack.len());
            }
            Stage::Reach { .. } => {}
        }
    }
    attempts::search(tables, piece, input, memory)
}
