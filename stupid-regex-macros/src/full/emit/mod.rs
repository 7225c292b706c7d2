//! Spells a plan out as Rust. The plan has decided everything; these modules only write it down.

mod classes;
mod code;
mod emitter;

#[cfg(feature = "derive")]
pub mod lexer;
pub mod pattern;
mod screen;

pub mod set;
mod strategy;
mod stretch;
pub mod tokens;

pub mod unicode;
