//! How a pattern is read, where it does not say so itself.

use regex_syntax::ast::Ast;
use regex_syntax::hir::{self, Hir, translate::TranslatorBuilder};

/// Where a pattern comes from, which decides what a doubtful spelling means.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Origin {
    /// A macro's literal. Its author is at hand, so a doubtful spelling is an error.
    #[default]
    Macro,
    /// A named piece of a macro's patterns. Its spellings are judged in each pattern that uses it.
    Piece,
    /// A text that arrives at run time. It has the meaning of the crate that it can have come from.
    RunTime,
    /// A text in the format of the feature `serde`. There, `(?x)` always drops the spaces in a class,
    /// and the flags and anchors that stand for a builder's options may add to the nesting.
    Stored,
}

impl Origin {
    /// Whether the work of reading the pattern must be bounded.
    pub(super) fn is_untrusted(self) -> bool {
        matches!(self, Origin::RunTime | Origin::Stored)
    }
}

/// The flags are those of the `regex` crate's builder.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Whether haystacks are `str`.
    pub utf8: bool,
    pub origin: Origin,
    pub case_insensitive: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub crlf: bool,
    pub swap_greed: bool,
    pub ignore_whitespace: bool,
    pub unicode: bool,
    pub octal: bool,
    /// Whether the pattern stands between `\A` and `\z`.
    pub whole_text: bool,
    /// These two can only lower the usual limits.
    pub nest_limit: u32,
    pub size_limit: usize,
}

impl Options {
    pub fn new(utf8: bool) -> Options {
        Options {
            utf8,
            unicode: true,
            nest_limit: u32::MAX,
            size_limit: usize::MAX,
            ..Options::default()
        }
    }

    pub(super) fn translate(self, text: &str, ast: &Ast) -> Result<Hir, Box<hir::Error>> {
        let mut builder = TranslatorBuilder::new();
        builder.utf8(self.utf8).unicode(self.unicode).case_insensitive(self.case_insensitive);
        builder.multi_line(self.multi_line).crlf(self.crlf);
        builder.dot_matches_new_line(self.dot_matches_new_line).swap_greed(self.swap_greed);
        builder.build().translate(text, ast).map_err(Box::new)
    }
}
