//! The attempts of a plain pattern in tables, which only compare bytes.

use crate::kernel::set_scan::word_at;
use crate::types::{Attempt, Span, Work};
use stupid_regex_core::format::class::{Bitmap, has};
use stupid_regex_core::format::plan::LiteralRecord;
use stupid_regex_core::format::{List, Tables};

#[inline(always)]
fn ended(start: usize, len: Option<usize>) -> Attempt {
    match len {
        Some(len) => Attempt::Matched(Span { start, end: start + len }, 0),
        None => Attempt::none_before(start + 1),
    }
}

/// Takes one byte of each set in turn.
#[inline(always)]
pub fn sets(tables: &Tables<'_>, sets: List<Bitmap>, haystack: &[u8], start: usize) -> Attempt {
    let mut at = start;
    for set in tables.slice(sets).as_chunks().0 {
        match haystack.get(at) {
            Some(&byte) if has(set, byte) => at += 1,
            _ => return ended(start, None),
        }
    }
    ended(start, Some(sets.len))
}

/// Takes the first of some literals that is there.
#[inline(always)]
pub fn literals(
    tables: &Tables<'_>,
    literals: List<LiteralRecord>,
    haystack: &[u8],
    start: usize,
) -> Attempt {
    let (word, mut index) = (word_at(haystack, start), 0);
    while index < literals.len {
        let LiteralRecord { len, ignored, value, rest } = tables.item(literals, index);
        if word | ignored == value
            && len <= haystack.len() - start
            && (rest.len == 0 || has_rest(tables, rest, haystack, start))
        {
            return ended(start, Some(len));
        }
        index += 1;
    }
    ended(start, None)
}

#[inline]
fn has_rest(tables: &Tables<'_>, rest: List<u64>, haystack: &[u8], start: usize) -> bool {
    (0..rest.len).step_by(2).all(|index| {
        Work::Character.count(1);
        word_at(haystack, start + 8 + 4 * index) | tables.item(rest, index)
            == tables.item(rest, index + 1)
    })
}
