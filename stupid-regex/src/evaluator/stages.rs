//! Runs a plan's pieces, and each piece's stages.

use super::attempts::{self, reach_back, scan};
use crate::engine::dfa;
use crate::search::{Memory, Search, Span, UNSET};
use stupid_regex_core::format::class::has;
use stupid_regex_core::format::program::{self, Stage};
use stupid_regex_core::format::{At, Tables};

/// A plan, as its tables and the offset of its first piece.
#[derive(Clone, Copy, Debug)]
pub struct Program<'t>(pub &'t Tables<'t>, pub u32);

/// What to search.
pub struct Input<'a> {
    /// All of it, since assertions see past the start.
    pub haystack: &'a [u8],
    /// As in [`Search`].
    pub start: usize,
    /// Whether the match must start just there.
    pub anchored: bool,
    /// Empty if only the span is wanted.
    pub groups: &'a mut [Span],
}

impl Program<'_> {
    /// The leftmost match.
    #[inline]
    pub fn search(self, input: &mut Input<'_>, memory: &mut Memory) -> Option<Span> {
        search(self.0, At::new(self.1), input, memory)
    }
}

impl Search for Program<'_> {
    #[inline]
    fn find(&self, haystack: &[u8], start: usize, memory: &mut Memory) -> Option<Span> {
        self.captures(haystack, start, memory, &mut [])
    }

    #[inline]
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

fn search(
    tables: &Tables<'_>,
    first: At<program::Program>,
    input: &mut Input<'_>,
    memory: &mut Memory,
) -> Option<Span> {
    let first = tables.get(first);
    let (mut whole, mut then) = (piece(tables, &first, input, memory)?, first.then);
    while let Some(next) = then {
        let (next, mut own) = (tables.get(next), Memory::NEW);
        (input.start, input.anchored) = (whole.end, false);
        (whole.end, memory.tag, then) =
            (piece(tables, &next, input, &mut own)?.end, own.tag, next.then);
    }
    Some(whole)
}

#[inline(always)]
fn piece(
    tables: &Tables<'_>,
    piece: &program::Program,
    input: &mut Input<'_>,
    memory: &mut Memory,
) -> Option<Span> {
    let len = input.haystack.len();
    if piece.at_start && input.start > 0
        || len - input.start < piece.shortest
        || len > piece.longest
    {
        return None;
    }
    match tables.item(piece.stages, 0) {
        Stage::Attempts { attempts } => {
            attempts::search(tables, attempts, piece.shortest, input, memory)
        }
        _ => stages(tables, piece, input, memory),
    }
}

#[inline(never)]
fn stages(
    tables: &Tables<'_>,
    piece: &program::Program,
    input: &mut Input<'_>,
    memory: &mut Memory,
) -> Option<Span> {
    let (haystack, mut own) = (input.haystack, Memory::NEW);
    let (mut memory, mut own) = (memory, Some(&mut own));
    for stage in tables.iter(piece.stages) {
        match stage {
            Stage::Suffix { columns } => {
                let is_in =
                    |(column, &byte): (At<_>, &u8)| has(tables.array(column.0 as usize), byte);
                tables.iter(columns).zip(haystack.iter().rev()).all(is_in).then_some(())?;
            }
            Stage::Require { filter, longest } => {
                (haystack.len() > longest || scan(tables, filter, haystack, 0).candidates != 0)
                    .then_some(())?;
            }
            Stage::Locate { program, narrows } => {
                let found =
                    search(tables, program, &mut Input { groups: &mut [], ..*input }, memory)?;
                if narrows && input.groups.is_empty() {
                    return Some(found);
                }
                input.start = if narrows { found.start } else { input.start };
                memory = own.take().expect("a piece is located once");
            }
            Stage::FromEnd { dfa } => {
                let start = dfa::backward(tables, dfa.0, haystack, haystack.len(), input.start).end;
                let is_found = start != UNSET && (start == input.start || !input.anchored);
                return is_found.then_some(Span { start, end: haystack.len() });
            }
            Stage::Reach { window } if !input.anchored => {
                input.start = reach_back(tables, window, haystack, input.start, haystack.len())
            }
            Stage::Reach { .. } => {}
            Stage::Attempts { attempts } => {
                return attempts::search(tables, attempts, piece.shortest, input, memory);
            }
        }
    }
    unreachable!("the last stage answers")
}
