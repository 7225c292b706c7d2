//! Spells a plan out as Rust. The plan has chosen the starts, the engine and the fallbacks. These modules choose only
//! the instructions: whether some bytes are tested by words or by a vector, and whether a run is likely to be short.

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
mod tracks;

pub mod unicode;
