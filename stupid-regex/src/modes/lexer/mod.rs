//! What a derived lexer runs on.

mod longest;
pub mod place;
pub mod scanner;
