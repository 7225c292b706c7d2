#![doc = concat!(include_str!("links.md"), "\n", include_str!("../README.md"))]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[macro_use]
mod doc_example;
#[macro_use]
mod methods;
#[cfg(feature = "full")]
#[macro_use]
mod set_methods;

// The tables of the full syntax have offsets of 32 bits. The simple syntax needs no more than 16.
#[cfg(all(feature = "full", target_pointer_width = "16"))]
compile_error!(
    "stupid-regex's full syntax needs a `usize` of 32 bits or more; use `default-features = false` and `regex!`"
);

pub mod bytes;
#[cfg(feature = "full")]
mod driver;
#[cfg(feature = "alloc")]
mod dynamic;
#[cfg(feature = "full")]
mod engine;
#[cfg(feature = "alloc")]
mod escape;

#[cfg(feature = "derive")]
mod from_regex;
#[cfg(feature = "full")]
mod generated_plan;
mod groups;
mod kernel;
#[cfg(feature = "derive")]
mod lexer;
mod lines;
mod macros;
#[cfg(doc)]
pub mod manual;
mod meter;
mod partial;
mod search;
#[cfg(feature = "full")]
mod set;
mod simple;
#[cfg(feature = "alloc")]
mod stream_error;
#[cfg(feature = "std")]
mod stream_io;
#[cfg(feature = "full")]
mod table_plan;
#[cfg(feature = "alloc")]
mod template;
mod text;
#[cfg(feature = "full")]
mod unicode;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "runtime")]
pub use dynamic::error::{PatternError, PatternErrorKind};
#[cfg(feature = "alloc")]
pub use escape::{escape, escape_simple};
#[cfg(feature = "derive")]
pub use from_regex::{FromRegex, FromRegexError};
#[cfg(feature = "derive")]
pub use lexer::error::LexError;
#[cfg(feature = "full")]
pub use set::matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
#[cfg(feature = "alloc")]
pub use stream_error::StreamError;
#[doc(inline)]
pub use stupid_regex_core::{Error, ErrorKind};
#[cfg(feature = "derive")]
#[doc(inline)]
pub use stupid_regex_macros::{FromRegex, Lexer};
pub use text::api::exports::*;
