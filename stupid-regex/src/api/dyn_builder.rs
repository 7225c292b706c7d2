//! Flags for a pattern made at run time.

use super::UTF8;
use super::exports::DynRegex;
use crate::PatternError;
use alloc::string::String;
use stupid_regex_compiler::parse::Options;
use stupid_regex_compiler::plan::Limits;

/// Makes a [`DynRegex`] with flags that its pattern does not set itself.
///
#[doc = example!([DynRegexBuilder] text: "HELLO")]
/// assert!(DynRegexBuilder::new("hello").case_insensitive(true).build()?.is_match(text));
/// # Ok::<(), stupid_regex::PatternError>(())
/// ```
#[derive(Clone, Debug)]
pub struct DynRegexBuilder {
    pattern: String,
    options: Options,
}

/// Each flag's setter, with an example of a text that it makes a pattern match whole.
macro_rules! flags {
    ($($(#[$about:meta])* $flag:ident($value:literal): $pattern:literal, $text:literal;)*) => {$(
        $(#[$about])*
        ///
        #[doc = example!([DynRegexBuilder] text: $text)]
        #[doc = concat!(" let re = DynRegexBuilder::new(", stringify!($pattern), ").", stringify!($flag), "(", $value, ").build()?;")]
        /// assert_eq!(re.find(text).unwrap().range(), 0..text.len());
        /// # Ok::<(), stupid_regex::PatternError>(())
        /// ```
        pub fn $flag(&mut self, yes: bool) -> &mut Self {
            self.options.$flag = yes;
            self
        }
    )*};
}

impl DynRegexBuilder {
    /// Only `unicode` is on. The pattern is not read until [`build`](Self::build).
    ///
    #[doc = example!([DynRegexBuilder])]
    /// assert!(DynRegexBuilder::new("(").build().is_err());
    /// ```
    #[must_use]
    pub fn new(pattern: &str) -> Self {
        DynRegexBuilder { pattern: pattern.into(), options: Options::new(UTF8) }
    }

    /// Reads the pattern, as [`DynRegex::new`] does.
    ///
    /// # Errors
    ///
    /// If the pattern is malformed or past a limit.
    ///
    #[doc = example!([DynRegexBuilder])]
    /// assert_eq!(DynRegexBuilder::new("a+").build().unwrap().as_str(), "a+");
    /// ```
    pub fn build(&self) -> Result<DynRegex, PatternError> {
        DynRegex::with(&self.pattern, self.options, Limits::RUN_TIME)
    }

    flags! {
        /// `(?i)`: letters match in either case.
        case_insensitive(true): "a", "A";
        /// `(?m)`: `^` and `$` match at the ends of lines.
        multi_line(true): r"a$\n", "a\n";
        /// `(?s)`: `.` matches a newline too.
        dot_matches_new_line(true): ".", "\n";
        /// `(?R)`: `\r` ends a line too, and no line ends between `\r` and `\n`.
        crlf(true): r"(?m)a$\r", "a\r";
        /// `(?U)`: `x*` takes as few as it can, and `x*?` as many.
        swap_greed(true): "a+?", "aaa";
        /// `(?x)`: spaces are ignored, and `#` starts a comment.
        ignore_whitespace(true): "a b # both", "ab";
        /// `(?u)`: classes, `\b` and case follow Unicode, and not only ASCII.
        unicode(false): r"\w+", "abc";
    }
}
