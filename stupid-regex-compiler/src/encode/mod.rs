//! Writes plans and their parts as tables, in the formats of `stupid-regex-core`.

mod dfa;
mod index;
mod plan;
mod program;
mod writer;

pub use plan::engines;
pub use writer::{Encoded, Writer, chars_table, class_bytes, word};
