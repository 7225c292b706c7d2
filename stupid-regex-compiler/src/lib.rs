//! The compiler behind `stupid-regex`. Any release may change it: depend on that crate instead.
//!
//! The modules are declared from the top down, and each uses only those after it. A plan is plain data: the macros
//! spell it as Rust, and `encode` writes it as tables.

#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "nothing here is an API")]

// Several patterns at once.
pub mod lexer;

pub mod set;

// What becomes of a plan.
pub mod explain;

pub mod encode;

// The planner, and the parts that it chooses among.
pub mod plan;

pub mod index;

pub mod code;

pub mod direct;

pub mod prefilter;

pub mod automaton;

// From a pattern's text to a simplified tree.
mod rewrite;

pub mod parse;

mod rate;

pub mod tree;

pub mod rule;

mod list;

#[cfg(test)]
mod fixtures;
