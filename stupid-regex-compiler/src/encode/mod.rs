//! Writes plans and their parts as tables, in the formats of `stupid-regex-core`.

mod automata;
mod code;
mod program;
mod writer;

pub use code::word;
pub use program::engines;
pub use writer::{Encoded, Writer, chars_table, class_bytes};
