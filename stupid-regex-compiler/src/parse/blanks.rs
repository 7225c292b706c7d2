//! Spaces and `#`s in a class under `(?x)`, which `regex` drops and `fancy-regex` keeps.
//!
//! A pattern with look-around or an atomic group cannot have come from `regex`, so at run time they are
//! members there. The parser is given a text in which each has a backslash before it.

use super::options::{Options, Origin};
use super::problem::Problem;
use super::{lexer, syntax};

/// The doubtful spaces and `#`s of one pattern.
pub struct Blanks<'t> {
    text: &'t str,
    offsets: Vec<usize>,
}

impl<'t> Blanks<'t> {
    /// `None` if there are none.
    pub fn find(text: &'t str, options: Options) -> Option<Blanks<'t>> {
        if options.origin == Origin::Stored || !options.ignore_whitespace && !text.contains('x') {
            return None;
        }
        let offsets = lexer::blanks_beside_openers(text, options.ignore_whitespace);
        let is_doubtful = !offsets.is_empty() && syntax::parse(text, options).is_err();
        is_doubtful.then_some(Blanks { text, offsets })
    }

    /// The error for a macro's pattern.
    pub fn problem(&self) -> Problem {
        let at = self.offsets[0];
        let what = "under `(?x)`, the regex crate drops a space or a `#` in a class, and fancy-regex keeps it";
        let help = r"write `\x20` for a space and `\#` for a `#`, or remove it";
        Problem::at(at..at + self.blank_at(at).len_utf8(), what, help)
    }

    /// The text with each of them escaped.
    pub fn escaped(&self) -> String {
        let (mut escaped, mut copied) = (String::new(), 0);
        for &at in &self.offsets {
            escaped += &self.text[copied..at];
            escaped += &escape(self.blank_at(at));
            copied = at + self.blank_at(at).len_utf8();
        }
        escaped + &self.text[copied..]
    }

    /// A problem in the escaped text, as one in the text as it was written.
    pub fn as_written(&self, problem: Problem) -> Problem {
        let original = |mut offset: usize| {
            for &at in &self.offsets {
                let blank = self.blank_at(at);
                if at < offset {
                    offset = at.max(offset.saturating_sub(escape(blank).len() - blank.len_utf8()));
                }
            }
            offset
        };
        let culprit = problem.culprit.map(|bytes| original(bytes.start)..original(bytes.end));
        Problem { culprit, ..problem }
    }

    fn blank_at(&self, offset: usize) -> char {
        self.text[offset..].chars().next().expect("the lexer has found one there")
    }
}

fn escape(blank: char) -> String {
    if blank.is_ascii() { format!(r"\{blank}") } else { format!(r"\u{:04X}", u32::from(blank)) }
}
