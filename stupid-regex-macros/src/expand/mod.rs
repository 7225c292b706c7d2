//! The pipeline of each function-like macro, from its arguments to its expansion.

pub mod explain;
pub mod pattern;
#[cfg(feature = "full")]
pub mod set;
