//! The ways to use a pattern: iteration, anchored matches, lines, partial searches and streams, sets, and lexers.
//!
//! Everything here works on bytes and offsets, for `str` and bytes alike. It may use `pattern` and the folders below that.
#![allow(missing_docs, reason = "nothing here is an API")]

pub mod anchored;
pub mod cursor;
#[cfg(feature = "derive")]
pub mod lexer;
pub mod lines;
pub mod partial;
#[cfg(feature = "full")]
pub mod set;
#[cfg(feature = "full")]
mod starts;
