//! The public types. This folder is compiled twice, under `text` and under `bytes`.
//!
//! The parent module says what a `Haystack` is. A type parameter would serve too, but it would show
//! in every signature and error message, and `Interpreter::new(&string)` could not infer it.

mod captures;
#[cfg(feature = "alloc")]
mod checked;
#[cfg(feature = "runtime")]
mod dyn_builder;
#[cfg(feature = "alloc")]
mod dyn_regex;
#[cfg(feature = "runtime")]
mod dyn_set;
mod found;
mod interpreter;
mod iter;
#[cfg(feature = "derive")]
mod lexer;
mod lines;
#[cfg(feature = "alloc")]
mod locations;
mod partial;
mod regex;
#[cfg(feature = "alloc")]
mod replace;
#[cfg(feature = "alloc")]
pub(crate) mod rewriter;
mod search;
#[cfg(feature = "serde")]
mod serialize;
#[cfg(feature = "full")]
mod set;
#[cfg(feature = "alloc")]
mod stream;

#[cfg(feature = "alloc")]
use super::{Buffer, append};
use super::{Haystack, PatternText, UTF8, bytes, quoted};

/// What expansions and this project's tests make the public types with.
pub mod make {
    #[cfg(feature = "alloc")]
    pub use super::checked::*;
    pub use super::regex::{Regex, compiled as regex};
    #[cfg(feature = "full")]
    pub use super::set::{RegexSet, compiled as set};
    #[cfg(feature = "runtime")]
    pub use super::{dyn_regex::owned as dyn_regex, dyn_set::owned as dyn_set};
}

pub mod exports {
    pub use super::captures::{CaptureNames, Captures, CapturesBuf, SubCaptureMatches};
    #[cfg(feature = "runtime")]
    pub use super::dyn_builder::{DynRegexBuilder, DynRegexSetBuilder};
    #[cfg(feature = "alloc")]
    pub use super::dyn_regex::{DynCaptureMatches, DynCaptures, DynRegex};
    #[cfg(feature = "runtime")]
    pub use super::dyn_set::DynRegexSet;
    pub use super::found::Match;
    pub use super::interpreter::{Interpreter, const_find, find};
    pub use super::iter::{CaptureMatches, Matches, Split, SplitN};
    #[cfg(feature = "derive")]
    pub use super::lexer::{Lexer, Tokens};
    pub use super::lines::MatchingLines;
    #[cfg(feature = "alloc")]
    pub use super::locations::CaptureLocations;
    pub use super::partial::Partial;
    pub use super::regex::Regex;
    #[cfg(feature = "alloc")]
    pub use super::replace::{NoExpand, Replacer, ReplacerRef};
    #[cfg(feature = "full")]
    pub use super::set::RegexSet;
    #[cfg(feature = "alloc")]
    pub use super::stream::{Part, Stream, StreamMatch};
}
