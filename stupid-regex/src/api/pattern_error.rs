//! Why a pattern was refused at run time.

use alloc::boxed::Box;
use core::fmt;
use stupid_regex_compiler::parse::{Problem, ProblemKind};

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
    kind: PatternErrorKind,
    offset: usize,
    pattern: Option<usize>,
}

/// The ways in which a pattern in the full syntax can be refused.
///
/// ```
/// use stupid_regex::{DynRegex, PatternErrorKind};
///
/// assert_eq!(DynRegex::new(r"(a)\1").unwrap_err().kind(), PatternErrorKind::Unsupported);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PatternErrorKind {
    /// It is malformed.
    Syntax,
    /// It has something that other engines take and this one does not, such as a backreference.
    Unsupported,
    /// It is past a limit on size or nesting.
    TooLarge,
}

impl PatternError {
    pub(crate) fn new(problem: &Problem, pattern: &str) -> Self {
        PatternError {
            message: problem.render(pattern.as_bytes()).into(),
            kind: match problem.kind {
                ProblemKind::Syntax => PatternErrorKind::Syntax,
                ProblemKind::Unsupported => PatternErrorKind::Unsupported,
                ProblemKind::TooLarge => PatternErrorKind::TooLarge,
            },
            offset: problem.culprit.as_ref().map_or(0, |culprit| culprit.start),
            pattern: None,
        }
    }

    pub(crate) fn in_member(self, number: usize) -> Self {
        PatternError { pattern: Some(number), ..self }
    }

    /// What kind of fault it is.
    ///
    /// ```
    /// use stupid_regex::{DynRegex, PatternErrorKind};
    ///
    /// assert_eq!(DynRegex::new("a{999999}").unwrap_err().kind(), PatternErrorKind::TooLarge);
    /// ```
    #[must_use]
    pub fn kind(&self) -> PatternErrorKind {
        self.kind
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

    /// In a set, the number of the pattern at fault, or of the one that takes the set past a limit.
    ///
    /// ```
    /// assert_eq!(stupid_regex::DynRegexSet::new(["a", "b("]).unwrap_err().pattern(), Some(1));
    /// ```
    #[must_use]
    pub fn pattern(&self) -> Option<usize> {
        self.pattern
    }
}

impl fmt::Display for PatternError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(number) = self.pattern {
            write!(f, "in pattern {number}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl core::error::Error for PatternError {}
