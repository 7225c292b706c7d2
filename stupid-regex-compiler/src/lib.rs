//! The compiler behind `stupid-regex`. Any release may change it: depend on that crate instead.
//!
//! ```text
//! parse -> tree -> rewrite -> plan (prefilter, direct -> code, automaton) -> encode, explain
//! ```
//!
//! Each module uses only those before it. A plan is plain data: the macros spell it as Rust, and
//! `encode` writes it as tables.
#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "nothing here is an API")]

pub mod automaton;
pub mod code;
pub mod direct;
pub mod encode;
pub mod explain;
pub mod lexer;
mod list;

pub mod parse;
pub mod plan;
pub mod prefilter;
mod rate;
mod rewrite;
pub mod rule;
pub mod set;
pub mod tree;

#[cfg(test)]
mod fixtures;
