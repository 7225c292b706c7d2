//! Runs a plan from tables, without generated code: for patterns made at run time, for the members
//! of a set, and for direct code that is too large to compile.
//!
//! It decides nothing. Each part mirrors one of the macro crate's emitters, and calls the same
//! kernels and engines.

mod attempts;
mod code;
mod masks;
mod places;
mod runs;
mod stages;

pub use stages::{Input, Program};
