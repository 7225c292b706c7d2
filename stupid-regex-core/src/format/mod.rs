//! The formats of the tables that the compiler writes and the engines read.
//!
//! Tables are bytes, because a byte string is one token to the Rust compiler, needs no relocation,
//! and serves a pattern made at run time unchanged. Each record is declared once, and gets its
//! reader and its writer from that declaration.

#[macro_use]
mod field;

pub mod chars;
pub mod class;
pub mod dfa;
pub mod filter;
pub mod keywords;
pub mod plan;
pub mod program;
pub mod scratch;
pub mod set;

pub use field::{At, Field, List, PADDING, Tables};
