//! What the instructions that look at the haystack do, for every engine.

use super::class::Class;
use super::{look, runs};
use stupid_regex_core::format::Tables;
use stupid_regex_core::format::program::{END, Guards, Instruction, Target};
use stupid_regex_core::utf8;

/// The answer depends on text that has not arrived yet.
#[derive(Clone, Copy, Debug)]
pub struct NeedsMore;

/// For an instruction that reads a character or tests a position: the next instruction and position,
/// if it matches. With `PARTIAL`, more text may follow the haystack.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read<const PARTIAL: bool>(
    tables: &Tables<'_>,
    instruction: Instruction,
    haystack: &[u8],
    at: usize,
) -> Result<Option<(Target, usize)>, NeedsMore> {
    let is_at_open_end = PARTIAL && at == haystack.len();
    let (next, end) = match instruction {
        Instruction::Back { class, next } => {
            (next, Class::read(tables, class).step_back(haystack, at))
        }
        Instruction::Beside { class, behind: true, negated, next } => (
            next,
            (Class::read(tables, class).step_back(haystack, at).is_some() != negated).then_some(at),
        ),
        Instruction::Look { assertion, next }
            if !(is_at_open_end && assertion.look.reads_after()) =>
        {
            (next, look::assertion(tables, assertion, haystack, at).then_some(at))
        }
        Instruction::Peek { peek, next } => {
            let peeked = look::peek(tables, tables.get(peek), haystack, at);
            if PARTIAL && peeked.saw_end {
                return Err(NeedsMore);
            }
            (next, peeked.holds.then_some(at))
        }
        _ if is_at_open_end => return Err(NeedsMore),
        Instruction::Beside { class, negated, next, .. } => {
            (next, (Class::step_in(tables, class, haystack, at).is_some() != negated).then_some(at))
        }
        Instruction::Byte { ignored, value, next } => {
            (next, haystack.get(at).is_some_and(|byte| byte | ignored == value).then_some(at + 1))
        }
        Instruction::Character { unit, next } => {
            (next, utf8::decode(haystack, at).filter(|read| read.0 == unit).map(|read| at + read.1))
        }
        Instruction::Class { class, next } => (next, runs::step(tables, class, haystack, at)),
        _ => unreachable!("the instruction does not look at the haystack"),
    };
    Ok(end.map(|end| (next, end)))
}

/// The first position from `at` on at which an attempt can start.
#[inline(always)]
pub fn rounded(utf8: bool, haystack: &[u8], at: usize) -> usize {
    if utf8 { utf8::round_up(haystack, at) } else { at }
}

/// Bit 0 if a split's first way can succeed at `at`, and bit 1 if its second can.
#[inline(always)]
pub fn viable_ways<const PARTIAL: bool>(guards: &Guards, haystack: &[u8], at: usize) -> u8 {
    let symbol = match haystack.get(at) {
        Some(&byte) => usize::from(byte),
        None if PARTIAL => return 3,
        None => END,
    };
    guards[symbol / 4] >> (symbol % 4 * 2) & 3
}
