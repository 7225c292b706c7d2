//! Reads the two sides of a position, to decide an assertion there.

use super::table::Table;
use stupid_regex_syntax::look::{Look, Side};
use stupid_regex_syntax::utf8;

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
#[inline(always)]
pub fn holds(look: Look, words: Option<&Table>, haystack: &[u8], at: usize) -> bool {
    let before = if look.reads_before() { before(words, haystack, at) } else { Side::Other };
    let after = if look.reads_after() { after(words, haystack, at) } else { Side::Other };
    look.holds(before, after)
}

/// What lies before `at`.
#[inline(always)]
pub fn before(words: Option<&Table>, haystack: &[u8], at: usize) -> Side {
    match (haystack.get(at.wrapping_sub(1)), words) {
        (None, _) => Side::Edge,
        (Some(0x80..), Some(words)) => wide_before(words, haystack, at),
        (Some(&byte), _) => SIDES[usize::from(byte)],
    }
}

#[inline(always)]
fn after(words: Option<&Table>, haystack: &[u8], at: usize) -> Side {
    match (haystack.get(at), words) {
        (None, _) => Side::Edge,
        (Some(0x80..), Some(words)) => wide_after(words, haystack, at),
        (Some(&byte), _) => SIDES[usize::from(byte)],
    }
}

/// As in the `regex` crate, up to three stray continuation bytes take the side of the character
/// before them.
fn wide_before(words: &Table, haystack: &[u8], at: usize) -> Side {
    wide_after(words, &haystack[..at], utf8::previous(haystack, at))
}

fn wide_after(words: &Table, haystack: &[u8], at: usize) -> Side {
    match utf8::decode(haystack, at) {
        None => Side::Invalid,
        Some((unit, 1)) => SIDES[unit as usize],
        Some((unit, _)) if words.contains(unit) => Side::Word,
        Some(_) => Side::Other,
    }
}
