//! Regular expressions that are compiled while your program builds.
//!
//! A bad pattern is a compile error. A good one becomes a matcher of its own, which parses nothing
//! at run time, uses no heap, and takes time linear in the text.
//!
//! ```
//! use stupid_regex::{Regex, full_regex, regex};
//!
//! static HELLO: Regex = regex!("l*o");
//! assert_eq!(HELLO.find("Hello").unwrap().as_str(), "llo");
//!
//! static DATE: Regex<2> = full_regex!(r"(?<year>\d{4})-(?<month>\d\d)");
//! assert_eq!(&DATE.captures("in 2026-12").unwrap()["month"], "12");
//! ```
//!
//! | You have | Use |
//! |---|---|
//! | A literal pattern in the `regex` crate's syntax | `full_regex!` |
//! | The same, and a struct to fill from its groups | `#[derive(FromRegex)]` |
//! | A literal pattern that needs only `. ^ $ *` | [`regex!`] |
//! | Such a pattern at run time | [`Interpreter`] or [`find`] |
//! | Haystacks that are not UTF-8 | the same macros on a byte string, and [`bytes`] |
//!
//! # Features
//!
//! All are on by default, and the crate is `no_std` without the first.
//!
//! | Feature | Gives |
//! |---|---|
//! | `std` | AVX2, if the CPU has it. Implies `alloc`. |
//! | `alloc` | Replacing, `escape_simple`, and scratch for huge patterns |
//! | `full` | `full_regex!` |
//! | `derive` | `FromRegex`. Implies `full`. |
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[macro_use]
mod doc_example;
#[macro_use]
mod methods;

// The tables of the full syntax have offsets of 32 bits. The simple syntax needs no more than 16.
#[cfg(all(feature = "full", target_pointer_width = "16"))]
compile_error!(
    "stupid-regex's full syntax needs a `usize` of 32 bits or more; use `default-features = false` and `regex!`"
);

pub mod bytes;
#[cfg(feature = "alloc")]
mod dynamic;
mod engine;
#[cfg(feature = "alloc")]
mod escape;
#[cfg(feature = "full")]
mod evaluator;
#[cfg(feature = "derive")]
mod from_regex;
mod groups;
mod kernel;
mod macros;
mod meter;
mod search;
#[cfg(feature = "full")]
mod set;
mod simple;
#[cfg(feature = "alloc")]
mod template;
mod text;
#[cfg(feature = "full")]
mod unicode;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "runtime")]
pub use dynamic::error::PatternError;
#[cfg(feature = "alloc")]
pub use escape::{escape, escape_simple};
#[cfg(feature = "derive")]
pub use from_regex::{FromRegex, FromRegexError};
#[cfg(feature = "full")]
pub use set::matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
#[doc(inline)]
pub use stupid_regex_core::{Error, ErrorKind};
#[cfg(feature = "derive")]
pub use stupid_regex_macros::FromRegex;
pub use text::api::exports::*;
