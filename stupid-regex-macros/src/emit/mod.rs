//! Spells a plan out as Rust. The plan has decided everything; these modules only write it down.
//!
//! The code lands in a module of its own that imports the run-time crate's `__private::*`. It calls
//! no standard macro, since a user's `macro_rules!` of the same name would reach it, and it has no
//! `#[allow]` and no unreachable code, since a user may forbid warnings.

mod classes;
mod code;
mod emitter;
mod masks;
pub mod pattern;
mod screen;
mod search;
#[cfg(feature = "full")]
pub mod set;
mod stretch;
mod tokens;
#[cfg(feature = "full")]
pub mod unicode;

pub use tokens::in_module;
