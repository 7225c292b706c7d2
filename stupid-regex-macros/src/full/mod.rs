//! The macros of the full syntax. `stupid-regex-compiler` plans for them, and `emit` spells its plans.

pub mod emit;
pub mod items;
pub mod pattern;
pub mod pieces;
pub mod set;
