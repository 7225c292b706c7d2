//! The Unicode classes whose tables live in the run-time crate, once for all patterns.

use super::byte_set::ByteSet;
use super::class::{self, CharClass};
use std::sync::OnceLock;

/// Each table's name there, and its class.
pub const SHARED: [(&str, &str); 10] = [
    ("WORD", r"\w"),
    ("DIGIT", r"\d"),
    ("SPACE", r"\s"),
    ("LETTER", r"\pL"),
    ("UPPERCASE_LETTER", r"\p{Lu}"),
    ("LOWERCASE_LETTER", r"\p{Ll}"),
    ("NUMBER", r"\pN"),
    ("ALPHABETIC", r"\p{Alphabetic}"),
    ("XID_START", r"\p{XID_Start}"),
    ("XID_CONTINUE", r"\p{XID_Continue}"),
];

/// The members of `SHARED[index]`.
pub fn shared(index: usize) -> &'static CharClass {
    static SETS: [OnceLock<CharClass>; SHARED.len()] = [const { OnceLock::new() }; SHARED.len()];
    SETS[index].get_or_init(|| parsed(SHARED[index].1))
}

/// The shared table that has just a set's wide members (`true`), or just the others.
pub fn table_for(set: &CharClass) -> Option<(usize, bool)> {
    /// No shared class has so few ranges.
    const FEW: usize = 4;
    if set.wide().len() <= FEW {
        return None;
    }
    (0..SHARED.len()).find_map(|index| {
        let members = shared(index).wide();
        let is_alike = members.len().abs_diff(set.wide().len()) <= 2;
        let is_rest = || is_alike && members == class::complement(set.wide());
        if members == set.wide() {
            Some((index, true))
        } else {
            is_rest().then_some((index, false))
        }
    })
}

/// The word characters.
pub fn word(unicode: bool) -> CharClass {
    if unicode {
        return shared(0).clone();
    }
    let letters = ByteSet::range(b'A', b'Z') | ByteSet::range(b'a', b'z');
    CharClass::of_bytes(letters | ByteSet::range(b'0', b'9') | ByteSet::one(b'_'))
}

pub fn set_of(class: &regex_syntax::hir::ClassUnicode) -> CharClass {
    let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
    CharClass::of_characters(&ranges.collect::<Vec<_>>())
}

fn parsed(class: &str) -> CharClass {
    use regex_syntax::hir::{Class, Hir, HirKind};
    match regex_syntax::parse(class).map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => set_of(&class),
        _ => unreachable!("`{class}` is a class"),
    }
}
