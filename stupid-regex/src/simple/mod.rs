//! The simple syntax at run time: the interpreter, whose core is also the fallback of `regex!`.
//!
//! Its functions are `#[inline]`, so that only a program that calls them has to compile them.

pub mod chain;
mod clue;
pub mod pieces;
mod plain;
