//! The front ends: from pattern text in either syntax to the one [`Pattern`] tree.

#[cfg(feature = "full")]
mod full;
#[cfg(feature = "full")]
mod full_errors;
pub mod look_alike;
mod simple;

use crate::diagnostic::Problem;
use crate::tree::{Node, Pattern, Set};

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Simple,
    Full,
}

impl Syntax {
    pub fn macro_name(self) -> &'static str {
        match self {
            Syntax::Simple => "regex",
            Syntax::Full => "full_regex",
        }
    }

    pub fn parse(self, text: &[u8], utf8: bool) -> Result<Pattern, Problem> {
        match self {
            Syntax::Simple => simple::parse(text, utf8),
            #[cfg(feature = "full")]
            Syntax::Full => full::parse(text, utf8),
            #[cfg(not(feature = "full"))]
            Syntax::Full => Err(Problem {
                what: "the full syntax is switched off".into(),
                culprit: None,
                help: "enable the feature `full`".into(),
            }),
        }
    }
}

/// The members of one of our own classes.
pub fn class(text: &str) -> Set {
    match Syntax::Full.parse(text.as_bytes(), true).as_ref().map(|pattern| &pattern.nodes[..]) {
        Ok([Node::One(set)]) => set.clone(),
        _ => unreachable!("`{text}` is a class"),
    }
}
