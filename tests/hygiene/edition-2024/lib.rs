//! Expansions in edition 2024, in a crate that has the library only through another's re-export.
#![no_std]
#![forbid(unsafe_code, warnings, missing_docs, unused, unreachable_pub, unused_qualifications)]
#![forbid(clippy::all, clippy::pedantic)]

#[cfg(test)]
use ::hygiene_2021::engine;

#[cfg(test)]
#[no_implicit_prelude]
#[path = "../edition-2021/uses.rs"]
pub mod uses;

/// Templates word their errors with attributes that only the prelude has.
#[cfg(test)]
pub mod templates {
    pub use crate::uses::names::{Option, Taken as Template, Taken as bool, str, usize};

    /// Takes the name of those attributes.
    pub mod diagnostic {}

    /// The length of a text with two kinds of replacement.
    #[must_use]
    pub fn replaced_len(text: &::core::primitive::str) -> ::core::primitive::usize {
        crate::engine::replace_all!(crate::uses::WORD, text, r"[$1\2]").len()
            + crate::engine::replace!(crate::engine::regex!(b"l"), text.as_bytes(), b"").len()
    }

    #[test]
    fn they_work() {
        assert_eq!(replaced_len("Hello"), 13);
    }
}
