//! Reads the classes of characters, for a DFA of either kind.

use core::hint::select_unpredictable;
use stupid_regex_core::format::dfa::{AlphabetView, EDGE, MIXED};
use stupid_regex_core::format::{Tables, chars};
use stupid_regex_core::utf8;

/// Where `leaf_of` is in the record, after `of_byte`.
const LEAF_OF: usize = 256;

#[derive(Clone, Copy)]
pub struct Classes<'t> {
    pub tables: &'t Tables<'t>,
    pub alphabet: AlphabetView<'t>,
    last_plain: u8,
}

impl<'t> Classes<'t> {
    #[inline(always)]
    pub fn new(tables: &'t Tables<'t>, alphabet: AlphabetView<'t>) -> Self {
        Classes { tables, alphabet, last_plain: alphabet.last_plain() }
    }

    /// The class of a byte, if it is a character by itself.
    #[inline(always)]
    pub fn of_plain(&self, byte: u8) -> Option<usize> {
        if byte <= self.last_plain { Some(self.alphabet.0[byte as usize] as usize) } else { None }
    }

    /// The class and the width of the character of a `str` that starts with these bytes, with no branch on that width.
    /// `None` if it has more than two bytes, or if no table has its class.
    #[inline(always)]
    pub fn of_narrow(&self, [first, second]: [u8; 2]) -> Option<(usize, usize)> {
        let cells = self.alphabet.0;
        let (of_first, leaf) =
            (cells[usize::from(first)], cells[LEAF_OF + usize::from(first & 31)]);
        let is_mixed = of_first == MIXED;
        if (first >= 0xE0) | is_mixed & (leaf == MIXED) {
            return None;
        }
        let in_leaf =
            self.alphabet.leaves().0 as usize + 64 * usize::from(leaf) + usize::from(second & 63);
        let class = select_unpredictable(
            is_mixed,
            self.tables.bytes[select_unpredictable(is_mixed, in_leaf, 0)],
            of_first,
        );
        Some((class.into(), 1 + usize::from(first) / 0x80))
    }

    /// The class of the next character in a direction, and the position after it. There is one.
    #[inline(always)]
    pub fn read<const BACK: bool>(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let past = |width: usize| if BACK { at - width } else { at + width };
        let (cells, byte) = (self.alphabet.0, haystack[if BACK { at - 1 } else { at }]);
        if byte <= self.last_plain {
            return (cells[byte as usize] as usize, past(1));
        }
        if !BACK && self.alphabet.utf8() && cells[byte as usize] != MIXED {
            return (cells[byte as usize] as usize, at + utf8::wide_len(byte));
        }
        if let Some(unit) = utf8::decode_pair(haystack, if BACK { at.wrapping_sub(2) } else { at })
        {
            let (leaf, of_lead) =
                (cells[LEAF_OF + (unit >> 6) as usize], cells[0xC0 + (unit >> 6) as usize]);
            if leaf != MIXED {
                let cell =
                    self.alphabet.leaves().0 as usize + 64 * leaf as usize + (unit & 63) as usize;
                return (self.tables.bytes[cell] as usize, past(2));
            } else if BACK && self.alphabet.utf8() && of_lead != MIXED {
                return (of_lead as usize, past(2));
            }
        }
        let (class, width) = wide_class::<BACK>(self.tables, self.alphabet, haystack, at)
            .unwrap_or((cells[byte as usize], 1));
        (class as usize, past(width))
    }

    /// The class of the next character, or the edge's.
    #[inline(always)]
    pub fn peek<const BACK: bool>(&self, haystack: &[u8], at: usize) -> usize {
        match haystack.get(if BACK { at.wrapping_sub(1) } else { at }) {
            None => EDGE as usize,
            Some(&byte) if byte <= self.last_plain => self.alphabet.0[byte as usize] as usize,
            Some(&byte) => {
                let wide = wide_class::<BACK>(self.tables, self.alphabet, haystack, at);
                wide.map_or(self.alphabet.0[byte as usize], |wide| wide.0) as usize
            }
        }
    }
}

/// The class and width of a character beyond ASCII, if a valid one is there.
#[cold]
fn wide_class<const BACK: bool>(
    tables: &Tables<'_>,
    alphabet: AlphabetView<'_>,
    haystack: &[u8],
    at: usize,
) -> Option<(u8, usize)> {
    let (unit, width) =
        if BACK { utf8::decode_back(haystack, at) } else { utf8::decode(haystack, at) }?;
    let of_lead = alphabet.0[haystack[if BACK { at - width } else { at }] as usize];
    if alphabet.utf8() && of_lead != MIXED {
        return Some((of_lead, width));
    }
    let wide = tables.get(alphabet.wide()?);
    let interval = chars::rank(tables.slice(wide.edges), unit);
    let holders = tables
        .iter(wide.large)
        .map(|set| chars::contains(set.chars.table(tables), unit) == set.inside);
    Some((
        tables.item(wide.grid, holders.fold(interval, |cell, holds| cell << 1 | holds as usize)),
        width,
    ))
}
