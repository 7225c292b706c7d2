//! The loop of a search: find a place worth an attempt, make it, and hand over if fuel runs out.

use super::code::{self, Outcome};
use super::stages::Input;
use super::{places, runs};
use crate::engine::dfa;
use crate::engine::fallback::{Handover, hand_over};
use crate::engine::scratch::with_words;
use crate::search::{Memory, Span, UNSET};
use stupid_regex_core::format::Tables;
use stupid_regex_core::format::program::{Engine, PieceView};

/// Scratch of no more words than this is not worth a call.
const FEW_WORDS: usize = 8;

/// The fallbacks must take over, at the input's start. They must cover the starts before this one too.
struct Spent(usize);

#[inline(always)]
pub fn search(
    tables: &Tables<'_>,
    piece: PieceView<'_>,
    input: &mut Input<'_>,
    memory: &mut Memory,
) -> Option<Span> {
    let tried = (piece.words() <= FEW_WORDS)
        .then(|| repeat(tables, piece, input, memory, &mut [0; FEW_WORDS]));
    match tried {
        Some(Ok(answer)) => answer,
        other => with_fallbacks(tables, piece, input, memory, other.and_then(Result::err)),
    }
}

#[inline(never)]
fn with_fallbacks(
    tables: &Tables<'_>,
    piece: PieceView<'_>,
    input: &mut Input<'_>,
    memory: &mut Memory,
    mut spent: Option<Spent>,
) -> Option<Span> {
    loop {
        if let Some(Spent(end)) = spent {
            let (fallbacks, start) =
                (piece.fallbacks().expect("fuel has a fallback").0, input.start);
            match hand_over::<{ u8::MAX }>(
                tables,
                fallbacks,
                input.haystack,
                Span { start, end },
                memory,
                input.groups,
            ) {
                Handover::Found(span) => {
                    return (span.start == start || !input.anchored).then_some(span);
                }
                Handover::Clear(_) if input.anchored || piece.is_once() => return None,
                Handover::Clear(next) => input.start = next,
            }
        }
        // The scratch is gone again before a fallback takes its own.
        match with_words(piece.words(), &mut |scratch| {
            repeat(tables, piece, input, memory, scratch)
        }) {
            Ok(answer) => return answer,
            Err(again) => spent = Some(again),
        }
    }
}

/// Makes attempts until the answer is known, or else until the fuel is out.
#[inline(never)]
fn repeat(
    tables: &Tables<'_>,
    piece: PieceView<'_>,
    input: &mut Input<'_>,
    memory: &mut Memory,
    scratch: &mut [usize],
) -> Result<Option<Span>, Spent> {
    let (haystack, is_once, mut window_end) =
        (input.haystack, input.anchored || piece.is_once(), piece.tries_first());
    if piece.at_start() && input.start > 0 {
        return Ok(None);
    }
    loop {
        if !is_once {
            let Some(start) = places::next(
                tables,
                piece,
                haystack,
                input.start,
                &mut window_end,
                &mut memory.block,
            ) else {
                return Ok(None);
            };
            input.start = start;
        }
        let start = input.start;
        let (at, next) = match piece.engine() {
            Engine::Direct { instructions } => {
                match code::run(tables, piece, tables.slice(instructions), input, memory, scratch) {
                    Outcome::Matched(end) => return Ok(Some(Span { start, end })),
                    Outcome::Failed { at, next } => (at, next),
                    Outcome::Spent => return Err(Spent(0)),
                }
            }
            Engine::Dfa { dfa, lead } => {
                let found = dfa::forward(tables, dfa.0, haystack, start, usize::MAX);
                if found.end != UNSET {
                    memory.tag = found.tag;
                    return Ok(Some(Span { start, end: found.end }));
                }
                (
                    found.stopped,
                    lead.map_or(start, |lead| runs::skip(tables, lead, 0, haystack, start)) + 1,
                )
            }
            Engine::HandOn => return Err(Spent(if is_once { 0 } else { window_end - 1 })),
        };
        if is_once {
            return Ok(None);
        }
        input.start = next;
        if piece.fallbacks().is_some() && memory.fuel.runs_out(&piece.tariff(), start, at, next) {
            return Err(Spent(0));
        }
    }
}
