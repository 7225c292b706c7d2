//! The Unicode classes whose tables live in the run-time crate, once for all patterns.

use super::{ByteSet, Set};
use std::sync::OnceLock;

/// Each table's name there, and its class.
#[cfg(feature = "full")]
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

/// The simple syntax has no classes.
#[cfg(not(feature = "full"))]
pub const SHARED: [(&str, &str); 0] = [];

/// The members of `SHARED[index]`.
pub fn shared(index: usize) -> &'static Set {
    static SETS: [OnceLock<Set>; SHARED.len()] = [const { OnceLock::new() }; SHARED.len()];
    SETS[index].get_or_init(|| crate::front::class(SHARED[index].1))
}

/// The word characters.
pub fn word(unicode: bool) -> Set {
    if unicode {
        return shared(0).clone();
    }
    let letters = ByteSet::range(b'A', b'Z') | ByteSet::range(b'a', b'z');
    Set::of_bytes(letters | ByteSet::range(b'0', b'9') | ByteSet::one(b'_'))
}
