//! One match.

use super::{Haystack, UTF8, quoted};
use crate::types::Span;
use core::{fmt, ops::Range};

/// Where a pattern or one of its groups matched in a haystack. Offsets are in bytes.
///
#[doc = example!(regex("l*o"), text: "Hello")]
/// let found = re.find(text).unwrap();
/// assert_eq!((found.start(), found.len()), (2, 3));
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Match<'h> {
    pub(super) haystack: &'h Haystack,
    pub(super) span: Span,
}

impl<'h> Match<'h> {
    #[inline]
    pub(super) const fn new(haystack: &'h Haystack, span: Span) -> Self {
        Match { haystack, span }
    }

    #[inline]
    pub(crate) const fn text(&self) -> &'h Haystack {
        self.haystack.split_at(self.span.end).0.split_at(self.span.start).1
    }

    /// The offset of its first byte.
    ///
    #[doc = example!(regex("l*o"), text: "Hello")]
    /// assert_eq!(re.find(text).unwrap().start(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub const fn start(&self) -> usize {
        self.span.start
    }

    /// The offset after its last byte.
    ///
    #[doc = example!(regex("l*o"), text: "Hello")]
    /// assert_eq!(re.find(text).unwrap().end(), 5);
    /// ```
    #[inline]
    #[must_use]
    pub const fn end(&self) -> usize {
        self.span.end
    }

    /// Its length in bytes.
    ///
    #[doc = example!(regex("l*o"), text: "Hello")]
    /// assert_eq!(re.find(text).unwrap().len(), 3);
    /// ```
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.span.end - self.span.start
    }

    /// Whether its length is 0.
    ///
    #[doc = example!(regex("$"), text: "Hello")]
    /// assert!(re.find(text).unwrap().is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.span.start == self.span.end
    }

    /// `start()..end()`
    ///
    #[doc = example!(regex("l*o"), text: "Hello")]
    /// assert_eq!(re.find(text).unwrap().range(), 2..5);
    /// ```
    #[inline]
    #[must_use]
    pub const fn range(&self) -> Range<usize> {
        self.span.start..self.span.end
    }
}

impl fmt::Debug for Match<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.start())
            .field("end", &self.end())
            .field(if UTF8 { "string" } else { "bytes" }, &quoted(self.text()))
            .finish()
    }
}

impl<'h> From<Match<'h>> for &'h Haystack {
    fn from(found: Match<'h>) -> Self {
        found.text()
    }
}

impl From<Match<'_>> for Range<usize> {
    fn from(found: Match<'_>) -> Self {
        found.range()
    }
}
