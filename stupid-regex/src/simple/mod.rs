//! The simple syntax at run time: the interpreter, whose core is also the fallback of `regex!`.

pub mod chain;
mod clue;
pub mod pieces;
