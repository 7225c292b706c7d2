//! Why some text is no token.

use core::{fmt, ops::Range};

/// A character that no rule matches, or a token whose field or function has failed. Lexing goes on after it.
///
/// ```
/// use stupid_regex::Lexer;
///
/// #[derive(Debug, Lexer)]
/// enum Token {
///     #[pattern("[0-9]+")]
///     Byte(u8),
/// }
///
/// let errors = Vec::from_iter(Token::lex("999?").filter_map(Result::err));
/// assert_eq!(errors[0].to_string(), "the text at 0..3 is not a valid `Byte`");
/// assert_eq!(errors[1].to_string(), "no rule matches the text at 3..4");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexError {
    pub(crate) range: Range<usize>,
    /// The variant whose rule has matched, or `skip`. A reference to a name is smaller than the name.
    pub(crate) variant: Option<&'static &'static str>,
}

/// The kinds of [`LexError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexErrorKind {
    /// No rule matches here. The error covers one character.
    NoRule,
    /// A rule has matched, but a field did not parse or its function returned `None`. The error covers the token.
    BadToken,
}

impl LexError {
    /// Which kind of error it is.
    ///
    /// ```
    /// # use stupid_regex::{LexErrorKind, Lexer};
    /// #[derive(Debug, Lexer)]
    /// enum Token {
    ///     #[pattern("[0-9]+")]
    ///     Byte(u8),
    /// }
    ///
    /// let kinds = Token::lex("999?").map(|token| token.unwrap_err().kind());
    /// assert!(kinds.eq([LexErrorKind::BadToken, LexErrorKind::NoRule]));
    /// ```
    #[must_use]
    pub fn kind(&self) -> LexErrorKind {
        if self.variant.is_some() { LexErrorKind::BadToken } else { LexErrorKind::NoRule }
    }

    /// Where the text at fault is, in bytes.
    ///
    /// ```
    /// # use stupid_regex::Lexer;
    /// #[derive(Debug, Lexer)]
    /// enum Token {
    ///     #[token("a")]
    ///     A,
    /// }
    ///
    /// assert_eq!(Token::lex("a€").last().unwrap().unwrap_err().range(), 1..4);
    /// ```
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }
}

impl fmt::Display for LexError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.variant {
            Some(variant) => write!(f, "the text at {:?} is not a valid `{variant}`", self.range),
            None => write!(f, "no rule matches the text at {:?}", self.range),
        }
    }
}

impl core::error::Error for LexError {}
