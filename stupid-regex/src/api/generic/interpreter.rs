//! Simple patterns that are known only at run time.

use super::exports::*;
use super::search::{captures_exactly_at, captures_from, checked_start, find_from};
use super::{Haystack, PatternText, UTF8, bytes};
use crate::Error;
use crate::api::groups::Groups;
use crate::engine::chain::Chain;
use crate::pattern::Search;
use crate::pattern::groups::{GroupInfo, Names};
use crate::pattern::interpreter::Interpreted;
#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;
use stupid_regex_core::simple::parse;

/// A pattern in the syntax of [`regex!`](crate::regex) that is known only at run time.
///
/// It gives the macro's answers in linear time. It borrows the pattern and uses no heap.
///
#[doc = example!([Interpreter] typed_in: "l*o", text: "Hello")]
/// let re = Interpreter::new(typed_in)?;
/// assert_eq!(re.find(text).unwrap().range(), 2..5);
/// # Ok::<(), stupid_regex::Error>(())
/// ```
#[derive(Clone)]
pub struct Interpreter<'p> {
    planned: Interpreted<'p>,
    source: PatternText<'p>,
}

impl<'p> Interpreter<'p> {
    /// Checks a pattern and plans its searches.
    ///
    /// # Errors
    ///
    /// If the pattern is malformed or has more than 4,096 bytes.
    ///
    #[doc = example!([Interpreter] good: r".*\.rs$", bad: "*.rs")]
    /// assert!(Interpreter::new(good).is_ok());
    /// let error = Interpreter::new(bad).unwrap_err();
    /// assert_eq!((error.kind(), error.offset()), (stupid_regex::ErrorKind::NothingToRepeat, 0));
    /// assert!(error.to_string().starts_with("`*` at offset 0 has nothing to repeat"));
    /// ```
    #[inline]
    pub fn new(pattern: &'p Haystack) -> Result<Self, Error> {
        let planned = Interpreted::new(parse(bytes(pattern), UTF8)?);
        Ok(Interpreter { planned, source: PatternText::new(pattern) })
    }

    #[inline]
    fn searcher(&self) -> &dyn Search {
        &self.planned
    }

    #[inline]
    fn info(&self) -> &'static GroupInfo {
        GroupInfo::SIMPLE
    }

    compiled_methods!(example: Interpreter, borrow: '_, groups: 0);

    /// The pattern.
    ///
    /// A byte pattern that is not UTF-8 is shown with `\xHH`, and cut with `…` if that takes more
    /// than 509 bytes. `Display` always shows it whole.
    ///
    #[doc = example!(Interpreter("l*o"))]
    /// assert_eq!(re.as_str(), "l*o");
    /// ```
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.source.as_str()
    }
}

impl fmt::Display for Interpreter<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.source.fmt(f)
    }
}

impl fmt::Debug for Interpreter<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Interpreter").field(&self.as_str()).finish()
    }
}

/// The leftmost match of a simple pattern, in one call. To search again, keep an [`Interpreter`].
///
/// # Errors
///
/// If the pattern is malformed or has more than 4,096 bytes.
///
#[doc = example!([find] pattern: "l*o", text: "Hello")]
/// assert_eq!(find(pattern, text)?.unwrap().range(), 2..5);
/// # Ok::<(), stupid_regex::Error>(())
/// ```
#[inline]
pub fn find<'h>(pattern: &Haystack, text: &'h Haystack) -> Result<Option<Match<'h>>, Error> {
    Ok(Interpreter::new(pattern)?.find(text))
}

/// [`find`] as a `const fn`. It uses no vector instructions, so prefer `find` at run time.
///
/// # Errors
///
/// If the pattern is malformed or has more than 4,096 bytes.
///
#[doc = example!([const_find])]
#[doc = concat!(" const LEN: usize = match const_find(", example!(@text "l*o"), ", ", example!(@text "Hello"), ") {")]
///     Ok(Some(found)) => found.len(),
///     _ => 0,
/// };
/// assert_eq!(LEN, 3);
/// ```
#[inline]
pub const fn const_find<'h>(
    pattern: &Haystack,
    text: &'h Haystack,
) -> Result<Option<Match<'h>>, Error> {
    match parse(bytes(pattern), UTF8) {
        Ok(pattern) => match Chain::new(pattern).find(bytes(text)) {
            Some(span) => Ok(Some(Match::new(text, span))),
            None => Ok(None),
        },
        Err(error) => Err(error),
    }
}
