//! What a lexer's generated code calls: the classes of characters, and the table of keywords.

use crate::engine::dfa::stepper::Stepper;
use crate::kernel::stretch::{window, word_2, word_8};
use crate::types::Span;
use core::hint::select_unpredictable;
use stupid_regex_core::format::keywords::{Key, Keyword, LONGEST};
use stupid_regex_core::format::{Field, Tables};

/// The class of the character at `at`, or that of the haystack's end, and the position after it.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn class_at(tables: &Tables<'_>, dfa: u32, haystack: &[u8], at: usize) -> (usize, usize) {
    Stepper::new(tables, dfa).class_at(haystack, at)
}

/// The class of the character before `at`.
#[inline]
pub fn class_before(tables: &Tables<'_>, dfa: u32, haystack: &[u8], at: usize) -> usize {
    Stepper::new(tables, dfa).classes.peek::<true>(haystack, at)
}

/// The rule of the keyword that a token is, or else the token's own.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn keyword_or(
    rule: usize,
    table: &[u8],
    multiplier: u64,
    bits: u32,
    haystack: &[u8],
    span: Span,
) -> usize {
    /// From `LONGEST - len` on, it has ones in the first `len` bytes.
    const MASKS: &[u8] = [[0xFF; LONGEST], [0; LONGEST]].as_flattened();
    let len = span.end - span.start;
    let Some(mask) = window::<LONGEST>(MASKS, LONGEST.wrapping_sub(len)) else { return rule };
    let key = match window::<LONGEST>(haystack, span.start) {
        Some(bytes) => Key {
            head: word_8(bytes, 0) & word_8(mask, 0),
            tail: word_8(bytes, 8) & word_8(mask, 8),
            len: len as u8,
        },
        None => Key::of(&haystack[span.start..span.end]),
    };
    let index = usize::from(word_2(table, 2 * key.slot(multiplier, bits)));
    let keyword = Keyword::read(table, (2 << bits) + index * Keyword::SIZE);
    let differences = keyword.key.head ^ key.head
        | keyword.key.tail ^ key.tail
        | u64::from(keyword.key.len ^ key.len);
    select_unpredictable(differences == 0, keyword.rule.into(), rule)
}
