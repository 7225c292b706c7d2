//! Reads the two sides of a position, to decide an assertion there.

use super::class::Class;
use stupid_regex_core::format::program::{AssertionRecord, PeekAtomRecord, PeekRecord};
use stupid_regex_core::format::{Tables, chars};
use stupid_regex_core::look::{Look, Side};
use stupid_regex_core::utf8;

static SIDES: [Side; 256] = {
    let mut sides = [Side::Other; 256];
    let mut byte = 0;
    while byte < 256 {
        sides[byte] = Side::of_byte(byte as u8);
        byte += 1;
    }
    sides
};

/// Whether `look` holds at `at`. `words` has the word characters beyond ASCII, if they count.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn holds(look: Look, words: Option<&[u8]>, haystack: &[u8], at: usize) -> bool {
    let before = if look.reads_before() { before(words, haystack, at) } else { Side::Other };
    let after = if look.reads_after() { after(words, haystack, at) } else { Side::Other };
    look.holds(before, after)
}

/// Whether an assertion in tables holds at `at`.
pub fn assertion(
    tables: &Tables<'_>,
    AssertionRecord { look, words }: AssertionRecord,
    haystack: &[u8],
    at: usize,
) -> bool {
    match look {
        Look::Start => at == 0,
        Look::End => at == haystack.len(),
        _ => holds(look, words.map(|words| tables.get(words).table(tables)), haystack, at),
    }
}

/// What a peek has found.
pub struct Peeked {
    pub holds: bool,
    /// Whether that took more than the two characters beside the position.
    pub is_far: bool,
    /// Whether it may be different if more text follows the haystack.
    pub saw_end: bool,
}

pub fn peek(tables: &Tables<'_>, peek: PeekRecord, haystack: &[u8], at: usize) -> Peeked {
    let mut is_far = false;
    let mut saw_end = false;
    let matches = tables.iter(peek.ways).any(|way| {
        let end = tables.iter(way).try_fold(at, |here, atom| {
            is_far |= here != at;
            match atom {
                PeekAtomRecord::Class { class } if peek.behind => {
                    Class::read(tables, class).step_back(haystack, here)
                }
                PeekAtomRecord::Class { class } => {
                    saw_end |= here == haystack.len();
                    Class::step_in(tables, class, haystack, here)
                }
                PeekAtomRecord::Look { assertion: inner } => {
                    saw_end |= here == haystack.len() && inner.look.reads_after();
                    assertion(tables, inner, haystack, here).then_some(here)
                }
            }
        });
        end.is_some()
    });
    Peeked { holds: matches != peek.negated, is_far, saw_end }
}

#[inline(always)]
fn before(words: Option<&[u8]>, haystack: &[u8], at: usize) -> Side {
    match (haystack.get(at.wrapping_sub(1)), words) {
        (None, _) => Side::Edge,
        (Some(0x80..), Some(words)) => wide_before(words, haystack, at),
        (Some(&byte), _) => SIDES[usize::from(byte)],
    }
}

#[inline(always)]
fn after(words: Option<&[u8]>, haystack: &[u8], at: usize) -> Side {
    match (haystack.get(at), words) {
        (None, _) => Side::Edge,
        (Some(0x80..), Some(words)) => wide_after(words, haystack, at),
        (Some(&byte), _) => SIDES[usize::from(byte)],
    }
}

/// As in the `regex` crate, up to three stray continuation bytes take the side of the character
/// before them.
#[cold]
fn wide_before(words: &[u8], haystack: &[u8], at: usize) -> Side {
    wide_after(words, &haystack[..at], utf8::previous(haystack, at))
}

#[cold]
fn wide_after(words: &[u8], haystack: &[u8], at: usize) -> Side {
    match utf8::decode(haystack, at) {
        None => Side::Invalid,
        Some((unit, 1)) => SIDES[unit as usize],
        Some((unit, _)) if chars::contains(words, unit) => Side::Word,
        Some(_) => Side::Other,
    }
}
