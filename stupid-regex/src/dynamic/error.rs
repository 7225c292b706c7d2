//! Why a pattern was refused at run time.

use alloc::boxed::Box;
use core::fmt;
use stupid_regex_compiler::parse::Problem;

/// A pattern in the full syntax that is malformed or past a limit.
///
/// It displays the compile error's words: what is wrong, the pattern around that place, and what to
/// write instead.
///
/// ```
/// let error = stupid_regex::DynRegex::new("ab(c").unwrap_err();
/// assert!(error.to_string().starts_with("unclosed group, at offset 2"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    message: Box<str>,
    offset: usize,
}

impl PatternError {
    pub(super) fn new(problem: &Problem, pattern: &str) -> Self {
        let offset = problem.culprit.as_ref().map_or(0, |culprit| culprit.start);
        PatternError { message: problem.render(pattern.as_bytes()).into(), offset }
    }

    /// The offset of the culprit in the pattern, in bytes. It is 0 if the whole is too large.
    ///
    /// ```
    /// assert_eq!(stupid_regex::DynRegex::new("ab(c").unwrap_err().offset(), 2);
    /// ```
    #[must_use]
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for PatternError {}
