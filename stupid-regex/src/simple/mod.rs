//! The simple syntax at run time: the parts that `regex!` expands to, and the interpreter, which
//! puts the same parts together from a plan.
//!
//! Its functions are `#[inline]`, so that only a program that calls them has to compile them.

pub mod candidates;
pub mod chain;
pub mod interpreter;
pub mod reader;
