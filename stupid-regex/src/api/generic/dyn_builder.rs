//! Options for a pattern or a set made at run time.

use super::UTF8;
use super::exports::{DynRegex, DynRegexSet};
use crate::PatternError;
use crate::modes::set::runtime::RuntimeSet;
use crate::pattern::runtime::Config;
use alloc::string::String;
use alloc::vec::Vec;

/// Makes a [`DynRegex`] with flags that its pattern does not set itself, or with lower limits.
///
#[doc = example!([DynRegexBuilder] text: "HELLO")]
/// assert!(DynRegexBuilder::new("hello").case_insensitive(true).build()?.is_match(text));
/// # Ok::<(), stupid_regex::PatternError>(())
/// ```
#[derive(Clone, Debug)]
pub struct DynRegexBuilder {
    pattern: String,
    config: Config,
}

/// Makes a [`DynRegexSet`]. It has the options of [`DynRegexBuilder`], which apply to each pattern.
///
#[doc = example!([DynRegexSetBuilder] text: "HELLO")]
/// assert!(DynRegexSetBuilder::new(["hello", "bye"]).case_insensitive(true).build()?.is_match(text));
/// # Ok::<(), stupid_regex::PatternError>(())
/// ```
#[derive(Clone, Debug)]
pub struct DynRegexSetBuilder {
    patterns: Vec<String>,
    config: Config,
}

/// One option's setter. Its example builds from `$argument`, and asserts something of the result, `built`.
macro_rules! option {
    (
        $builder:ident($($argument:tt)*), $(#[$about:meta])*
        $name:ident($parameter:ident: $type:ty = $value:literal) sets $($field:ident).+, $text:literal, $assertion:literal
    ) => {
        $(#[$about])*
        ///
        #[doc = example!([$builder] text: $text)]
        #[doc = concat!(
            " let built = ", stringify!($builder), "::new(", stringify!($($argument)*), ").",
            stringify!($name), "(", stringify!($value), ").build();\n assert!(", $assertion, ");"
        )]
        /// ```
        pub fn $name(&mut self, $parameter: $type) -> &mut Self {
            self.config.$($field).+ = $parameter;
            self
        }
    };
}

/// Gives each option to both builders.
macro_rules! options {
    ($($(#[$about:meta])* $name:ident $parameters:tt sets $($field:ident).+: $pattern:literal, $text:literal, $assertion:literal;)*) => {
        impl DynRegexBuilder {$(
            option!(DynRegexBuilder($pattern), $(#[$about])* $name $parameters sets $($field).+, $text, $assertion);
        )*}

        impl DynRegexSetBuilder {$(
            option!(DynRegexSetBuilder([$pattern]), $(#[$about])* $name $parameters sets $($field).+, $text, $assertion);
        )*}
    };
}

impl DynRegexBuilder {
    /// Only `unicode` is on. The pattern is not read until [`build`](Self::build).
    ///
    #[doc = example!([DynRegexBuilder])]
    /// assert!(DynRegexBuilder::new("(").build().is_err());
    /// ```
    #[must_use]
    pub fn new(pattern: &str) -> Self {
        DynRegexBuilder { pattern: pattern.into(), config: Config::new(UTF8) }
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
        DynRegex::with(&self.pattern, &self.config)
    }
}

impl DynRegexSetBuilder {
    /// Only `unicode` is on. The patterns are not read until [`build`](Self::build).
    ///
    #[doc = example!([DynRegexSetBuilder])]
    /// assert!(DynRegexSetBuilder::new(["a", "("]).build().is_err());
    /// ```
    #[must_use]
    pub fn new<I, S>(patterns: I) -> Self
    where
        I: IntoIterator<Item = S>,
        S: AsRef<str>,
    {
        DynRegexSetBuilder { patterns: RuntimeSet::collect(patterns), config: Config::new(UTF8) }
    }

    /// Reads the patterns, as [`DynRegexSet::new`] does.
    ///
    /// # Errors
    ///
    /// If a pattern is malformed, or if it or the list is past a limit.
    ///
    #[doc = example!([DynRegexSetBuilder])]
    /// assert_eq!(DynRegexSetBuilder::new(["a+", "b"]).build().unwrap().len(), 2);
    /// ```
    pub fn build(&self) -> Result<DynRegexSet, PatternError> {
        DynRegexSet::with(self.patterns.clone(), self.config)
    }
}

options! {
    /// `(?i)`: letters match in either case.
    case_insensitive(yes: bool = true) sets options.case_insensitive: "a", "A", "built.unwrap().is_match(text)";
    /// `(?m)`: `^` and `$` match at the ends of lines.
    multi_line(yes: bool = true) sets options.multi_line: "a$", "a\nb", "built.unwrap().is_match(text)";
    /// `(?s)`: `.` matches a newline too.
    dot_matches_new_line(yes: bool = true) sets options.dot_matches_new_line: ".", "\n", "built.unwrap().is_match(text)";
    /// `(?R)`: `\r` ends a line too, and no line ends between `\r` and `\n`.
    crlf(yes: bool = true) sets options.crlf: "(?m)a$", "a\r\n", "built.unwrap().is_match(text)";
    /// `(?U)`: `x*` takes as few as it can, and `x*?` as many.
    swap_greed(yes: bool = true) sets options.swap_greed: "a+", "aaa", "built.unwrap().find_iter(text).count() == 3";
    /// `(?x)`: spaces are ignored, and `#` starts a comment.
    ignore_whitespace(yes: bool = true) sets options.ignore_whitespace: "a b # both", "ab", "built.unwrap().is_match(text)";
    /// `(?u)`: classes, `\b` and case follow Unicode, and not only ASCII.
    unicode(yes: bool = false) sets options.unicode: r"^\w+$", "abc", "built.unwrap().is_match(text)";
    /// `\141` is the character with that octal number, and not an error about backreferences.
    octal(yes: bool = true) sets options.octal: r"\141", "a", "built.unwrap().is_match(text)";
    /// A match must span the whole text, as if the pattern stood between `\A` and `\z`. Unlike text that is
    /// pasted around the pattern, this holds whatever the pattern is.
    whole_text(yes: bool = true) sets options.whole_text: "a|ab", "abc", "!built.unwrap().is_match(text)";
    /// The most levels of nesting. It can only lower the usual limit of 250.
    nest_limit(levels: u32 = 2) sets options.nest_limit: "(((a)))", "a", "built.is_err()";
    /// About how many bytes the pattern's program may take, with its counted repeats written out. It can only
    /// lower the usual limits.
    size_limit(bytes: usize = 1000) sets options.size_limit: "a{1000}", "a", "built.is_err()";
    /// The most bytes of cache that one thread has for the states of a lazy DFA. The default is 2 MiB. With
    /// less, some searches are slower, and none fails.
    dfa_size_limit(bytes: usize = 0) sets cache_bytes: "a", "a", "built.unwrap().is_match(text)";
}
