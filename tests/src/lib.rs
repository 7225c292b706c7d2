//! What the tests share: oracles, and seeded patterns and haystacks.

pub mod backtracker;
#[macro_use]
pub mod consistency;
pub mod dynamic;
pub mod haystacks;
mod lexer_rules;
pub mod lexers;
pub mod oracle;
pub mod parts;
pub mod patterns;
mod planned;
pub mod sets;
mod statements;

/// A compiled pattern, as an [`oracle::Case`]: `case!(full_regex!("l+o"))`.
#[macro_export]
macro_rules! case {
    ($name:ident!($pattern:expr)) => {
        $crate::oracle::Case { compiled: Box::new(stupid_regex::$name!($pattern)) }
    };
}

/// The README's code runs as tests.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
