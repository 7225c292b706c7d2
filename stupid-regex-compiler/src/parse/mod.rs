//! The front ends: from pattern text in either syntax to the one [`Pattern`] tree.

#[cfg(feature = "full")]
pub mod full;
pub mod look_alike;
mod problem;
mod simple;

pub use problem::{Problem, nearest};

use crate::tree::Pattern;

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Simple,
    Full,
}

impl Syntax {
    pub fn parse(self, text: &[u8], utf8: bool) -> Result<Pattern, Problem> {
        match self {
            Syntax::Simple => simple::parse(text, utf8),
            #[cfg(feature = "full")]
            Syntax::Full => full::parse_literal(text, utf8),
            #[cfg(not(feature = "full"))]
            Syntax::Full => Err(Problem {
                what: "the full syntax is switched off".into(),
                culprit: None,
                help: "enable the feature `full`".into(),
            }),
        }
    }
}
