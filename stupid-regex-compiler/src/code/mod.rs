//! Turns ops into statements, the last form of direct code before it is spelled out.
//!
//! Control flow, registers, what to undo on failure and where to charge fuel are all decided here.
//! The macros spell each statement as Rust, and the differential test interprets the same statements.

mod builder;
mod prune;
mod saves;
mod statement;

pub use builder::{AfterFailure, MOST_FRAMES, build, frames};
pub use statement::*;
