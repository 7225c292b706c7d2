//! Turns ops into statements, the last form before a back end.
//!
//! Control flow, registers, what to undo on failure and where to charge fuel are all decided here.
//! The macros spell each statement as Rust and `encode` as an instruction, so a test of the
//! evaluator is a test of these decisions.

mod builder;
mod marks;
mod prune;
mod statement;

pub use builder::{MOST_FRAMES, build, frames, most_words};
pub use statement::*;
