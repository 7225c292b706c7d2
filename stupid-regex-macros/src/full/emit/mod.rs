//! Spells a plan out as Rust. The plan has decided everything; these modules only write it down.

mod classes;
mod code;
mod emitter;
mod masks;
pub mod pattern;
mod screen;
mod search;

pub mod set;
mod stretch;
mod tokens;

pub mod unicode;
