//! Types that are read from a match's groups.

use core::{fmt, ops::Range};

/// A type that can be read from text by a pattern. Derive it, with `#[pattern(..)]` in the syntax
/// of [`full_regex!`](crate::full_regex).
///
/// ```
/// use std::net::IpAddr;
/// use stupid_regex::FromRegex;
///
/// #[derive(FromRegex)]
/// #[pattern(r"^(?<ip>\S+) (?<status>\d{3})(?: (?<note>.+))?$")]
/// struct Hit<'h> {
///     ip: IpAddr,
///     status: u16,
///     note: Option<&'h str>,
/// }
///
/// let hit = Hit::from_regex("::1 404 gone")?;
/// assert_eq!((hit.ip.is_loopback(), hit.status, hit.note), (true, 404, Some("gone")));
/// # Ok::<(), stupid_regex::FromRegexError>(())
/// ```
pub trait FromRegex<'h>: Sized {
    /// Reads the leftmost match in `haystack`.
    ///
    /// # Errors
    ///
    /// If nothing matches, or if a group's text does not parse as its field's type.
    ///
    /// ```
    /// use stupid_regex::FromRegex;
    ///
    /// #[derive(Debug, PartialEq, FromRegex)]
    /// #[pattern(r"(\d+)x(\d+)")]
    /// struct Size(u16, u16);
    ///
    /// assert_eq!(Size::from_regex("at 640x480"), Ok(Size(640, 480)));
    /// ```
    fn from_regex(haystack: &'h str) -> Result<Self, FromRegexError>;
}

/// Why [`FromRegex::from_regex`] failed: nothing matched, or a field did not parse.
///
/// ```
/// use stupid_regex::FromRegex;
///
/// #[derive(Debug, FromRegex)]
/// #[pattern(r":(?<port>\d+)")]
/// struct Address { port: u16 }
///
/// let error = Address::from_regex("host:99999").unwrap_err();
/// assert_eq!(error.to_string(), "the text at 5..10 does not parse as field `port`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromRegexError {
    culprit: Option<(&'static str, Range<usize>)>,
}

impl FromRegexError {
    /// The field that did not parse, or `None` if nothing matched. A tuple's fields are `"0"`, `"1"`
    /// and so on.
    ///
    /// ```
    /// # use stupid_regex::FromRegex;
    /// #[derive(Debug, FromRegex)]
    /// #[pattern(r":(?<port>\d+)")]
    /// struct Address { port: u16 }
    ///
    /// assert_eq!(Address::from_regex("host:99999").unwrap_err().field(), Some("port"));
    /// assert_eq!(Address::from_regex("host").unwrap_err().field(), None);
    /// ```
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        self.culprit.as_ref().map(|culprit| culprit.0)
    }

    /// Where that field's text is in the haystack, or `None` if nothing matched.
    ///
    /// ```
    /// # use stupid_regex::FromRegex;
    /// #[derive(Debug, FromRegex)]
    /// #[pattern(r":(?<port>\d+)")]
    /// struct Address { port: u16 }
    ///
    /// assert_eq!(Address::from_regex("host:99999").unwrap_err().range(), Some(5..10));
    /// ```
    #[must_use]
    pub fn range(&self) -> Option<Range<usize>> {
        self.culprit.as_ref().map(|culprit| culprit.1.clone())
    }
}

impl fmt::Display for FromRegexError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.culprit {
            Some((field, range)) => {
                write!(f, "the text at {range:?} does not parse as field `{field}`")
            }
            None => f.write_str("the text does not match the pattern"),
        }
    }
}

impl core::error::Error for FromRegexError {}

/// What the derive's expansions call.
pub mod support {
    use super::FromRegexError;
    use crate::{Match, bytes};
    pub use core::convert::From;
    pub use core::iter::{FusedIterator, IntoIterator, Iterator};
    use core::ops::Range;
    pub use core::primitive::str;
    pub use core::str::FromStr;

    /// The error when nothing matches.
    pub const NO_MATCH: FromRegexError = FromRegexError { culprit: None };

    /// A match of either kind, as text if it is that.
    pub trait Group {
        /// Its text and its place.
        fn parts(&self) -> (Option<&str>, Range<usize>);
    }

    impl Group for Match<'_> {
        #[inline]
        fn parts(&self) -> (Option<&str>, Range<usize>) {
            (Some(self.as_str()), self.range())
        }
    }

    impl Group for bytes::Match<'_> {
        #[inline]
        fn parts(&self) -> (Option<&str>, Range<usize>) {
            (str::from_utf8(self.as_bytes()).ok(), self.range())
        }
    }

    /// `FromStr`, with a message that says what else a field can be.
    #[diagnostic::on_unimplemented(
        message = "a field of type `{Self}` cannot be read from a group",
        label = "this type does not implement `FromStr`",
        note = "a field is `&str`, `Cow<str>`, `Match`, a `FromStr` type, or an `Option` of one"
    )]
    pub trait Parse: Sized {
        /// Reads the field of this name.
        fn parse(group: impl Group, field: &'static str) -> Result<Self, FromRegexError>;
    }

    #[diagnostic::do_not_recommend]
    impl<T: FromStr> Parse for T {
        #[inline]
        fn parse(group: impl Group, field: &'static str) -> Result<T, FromRegexError> {
            let (text, range) = group.parts();
            text.and_then(|text| T::from_str(text).ok())
                .ok_or(FromRegexError { culprit: Some((field, range)) })
        }
    }
}
