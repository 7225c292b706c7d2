//! What can be wrong with a simple pattern, in the words that the macro and the interpreter share.

use core::fmt;

/// A malformed pattern in the simple syntax.
///
/// It displays what is wrong, where, and what to write instead. `Interpreter::new` has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(crate) kind: ErrorKind,
    pub(crate) offset: usize,
}

/// The ways in which a simple pattern can be malformed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A star with no character before it: `*a`, `^*`.
    NothingToRepeat,
    /// A star right after a star: `a**`.
    RepeatedStar,
    /// A backslash that ends the pattern: `a\`.
    TrailingBackslash,
    /// A backslash before anything but `n`, `r`, `t` or ASCII punctuation other than `<` and `>`.
    UnknownEscape,
    /// A pattern of more than 4,096 bytes.
    TooLong,
}

impl Error {
    /// What is wrong.
    #[must_use]
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The offset of the culprit in the pattern, in bytes.
    #[must_use]
    pub const fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", Fault(self), help(self.kind))
    }
}

impl core::error::Error for Error {}

/// Displays what is wrong and where, without the help.
pub struct Fault<'e>(pub &'e Error);

impl fmt::Display for Fault<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (culprit, fault) = match self.0.kind {
            ErrorKind::NothingToRepeat => ("`*`", "has nothing to repeat"),
            ErrorKind::RepeatedStar => ("`*`", "repeats another `*`"),
            ErrorKind::TrailingBackslash => (r"`\`", "has nothing to escape"),
            ErrorKind::UnknownEscape => (r"`\`", "starts an escape that the simple syntax lacks"),
            ErrorKind::TooLong => ("the text", "is past a pattern's limit of 4,096 bytes"),
        };
        write!(f, "{culprit} at offset {} {fault}", self.0.offset)
    }
}

/// What to write instead.
pub const fn help(kind: ErrorKind) -> &'static str {
    match kind {
        ErrorKind::NothingToRepeat => r"write `\*` for a literal asterisk, or `.*` for any text",
        ErrorKind::RepeatedStar => r"remove it, or write `\*` for a literal asterisk",
        ErrorKind::TrailingBackslash => r"write `\\` for a literal backslash",
        ErrorKind::UnknownEscape => {
            r"write `\\` for a literal backslash, or use `full_regex!` for `\d`, `\w` and the like"
        }
        ErrorKind::TooLong => "shorten the pattern, or use `full_regex!`",
    }
}
