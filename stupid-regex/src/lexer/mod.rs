//! What a derived lexer runs on, for `str` and bytes alike.

pub mod error;
mod longest;
pub mod place;
pub mod scanner;
