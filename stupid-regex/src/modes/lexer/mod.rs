//! What a derived lexer runs on.

pub mod generated;
mod longest;
pub mod place;
pub mod scanner;
