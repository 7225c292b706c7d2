#![doc = concat!(include_str!("links.md"), "\n", include_str!("../README.md"))]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// The tables of the full syntax have offsets of 32 bits. The simple syntax needs no more than 16.
#[cfg(all(feature = "full", target_pointer_width = "16"))]
compile_error!(
    "stupid-regex's full syntax needs a `usize` of 32 bits or more; use `default-features = false` and `regex!`"
);

// The layers are declared from the top down, and each uses only those after it.
mod api;

mod modes;

mod pattern;

mod driver;

mod engine;

mod read;

mod kernel;

mod types;

#[cfg(doc)]
pub mod manual;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use api::bytes;
#[cfg(feature = "alloc")]
pub use api::escape::{escape, escape_simple};
#[cfg(feature = "derive")]
pub use api::from_regex::{FromRegex, FromRegexError};
#[cfg(feature = "runtime")]
pub use api::pattern_error::{PatternError, PatternErrorKind};
#[cfg(feature = "alloc")]
pub use api::stream_error::StreamError;
pub use api::text::generic::exports::*;
#[cfg(feature = "alloc")]
pub use api::text_writer::ReplaceWriter;
#[cfg(feature = "derive")]
pub use api::{filter::Filter, lex_error::LexError, lex_error::LexErrorKind};
#[cfg(feature = "full")]
pub use modes::set::matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
#[doc(inline)]
pub use stupid_regex_core::{Error, ErrorKind};
#[cfg(feature = "derive")]
#[doc(inline)]
pub use stupid_regex_macros::{FromRegex, Lexer};
