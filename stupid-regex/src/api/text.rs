//! The API for `str`: what it does not share with [`bytes`](crate::bytes).

use core::fmt;

macro_rules! spelling {
    (module) => {
        "stupid_regex"
    };
    (prefix) => {
        ""
    };
    (annotation) => {
        ""
    };
}

#[cfg(feature = "alloc")]
macro_rules! if_bytes {
    ($($item:tt)*) => {};
}

#[path = "generic/mod.rs"]
pub(crate) mod generic;

type Haystack = str;
#[cfg(feature = "alloc")]
type Buffer = alloc::string::String;

const UTF8: bool = true;

#[inline]
const fn bytes(haystack: &str) -> &[u8] {
    haystack.as_bytes()
}

#[cfg(feature = "alloc")]
#[inline]
fn append(buffer: &mut Buffer, text: &str) {
    buffer.push_str(text);
}

/// Haystack text in `Debug` output.
fn quoted(text: &str) -> impl fmt::Debug {
    text
}

/// An interpreter's pattern, for showing.
#[derive(Clone)]
struct PatternText<'p>(&'p str);

impl<'p> PatternText<'p> {
    fn new(pattern: &'p str) -> Self {
        PatternText(pattern)
    }

    fn as_str(&self) -> &str {
        self.0
    }
}

impl fmt::Display for PatternText<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(feature = "alloc")]
impl<'s> generic::exports::StreamMatch<'s> {
    /// The text that matched.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'s str {
        self.text()
    }
}

impl<'h> generic::exports::Match<'h> {
    /// The text that matched.
    ///
    #[doc = example!(regex("l*o"), text: "Hello")]
    /// assert_eq!(re.find(text).unwrap().as_str(), "llo");
    /// ```
    #[inline]
    #[must_use]
    pub const fn as_str(&self) -> &'h str {
        self.text()
    }
}
