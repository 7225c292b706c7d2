//! The same API for haystacks of any bytes.
//!
//! A byte-string literal makes the macros give a [`bytes::Regex`](Regex). In the simple syntax, a
//! character is then one byte. In the full syntax, the literal is UTF-8 pattern text that is read as
//! `regex::bytes` reads it: classes match UTF-8 unless `(?-u)` says otherwise. Rust allows only
//! ASCII in such a literal, so write `br"\u{e9}"` where `regex::bytes` has `"é"`.
//!
//! ```
//! use stupid_regex::{bytes, full_regex, regex};
//!
//! static FRAME: bytes::Regex = regex!(b"\xFF.*\x00");
//! assert_eq!(FRAME.find(b"a\xFF\xFE\x00").unwrap().as_bytes(), b"\xFF\xFE\x00");
//!
//! assert!(full_regex!(br"(?-u)^\x89PNG\r?\n").is_match(b"\x89PNG\r\n"));
//! ```

use core::fmt::{self, Write};
use stupid_regex_core::utf8::Escaped;

macro_rules! spelling {
    (module) => {
        "stupid_regex::bytes"
    };
    (prefix) => {
        "b"
    };
    (annotation) => {
        ": &[u8]"
    };
}

#[cfg(feature = "alloc")]
macro_rules! if_bytes {
    ($($item:tt)*) => { $($item)* };
}

#[allow(clippy::duplicate_mod, reason = "one source gives `str` and bytes types of their own")]
#[path = "generic/mod.rs"]
pub(crate) mod generic;

#[cfg(feature = "std")]
pub use super::byte_writer::ReplaceWriter;
#[cfg(feature = "alloc")]
#[doc(no_inline)]
pub use crate::StreamError;
#[doc(no_inline)]
pub use crate::{Error, ErrorKind};
#[cfg(feature = "runtime")]
#[doc(no_inline)]
pub use crate::{PatternError, PatternErrorKind};
#[cfg(feature = "full")]
#[doc(no_inline)]
pub use crate::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use generic::exports::*;
#[cfg(feature = "derive")]
#[doc(no_inline)]
pub use {crate::Filter, crate::LexError, crate::LexErrorKind, stupid_regex_macros::Lexer};

type Haystack = [u8];
#[cfg(feature = "alloc")]
type Buffer = alloc::vec::Vec<u8>;

const UTF8: bool = false;

#[inline]
const fn bytes(haystack: &[u8]) -> &[u8] {
    haystack
}

#[cfg(feature = "alloc")]
#[inline]
fn append(buffer: &mut Buffer, text: &[u8]) {
    buffer.extend_from_slice(text);
}

/// Haystack text in `Debug` output, as the `regex` crate shows it.
fn quoted(text: &[u8]) -> impl fmt::Debug {
    struct Quoted<'h>(&'h [u8]);

    impl fmt::Debug for Quoted<'_> {
        #[inline]
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_char('"')?;
            for chunk in self.0.utf8_chunks() {
                chunk.valid().chars().try_for_each(|character| match character {
                    '\x01'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x19' | '\x7F' => {
                        write!(f, "\\x{:02x}", character as u8)
                    }
                    _ => write!(f, "{}", character.escape_debug()),
                })?;
                chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02x}"))?;
            }
            f.write_char('"')
        }
    }

    Quoted(text)
}

/// An interpreter's pattern, for showing. With no heap, `as_str` needs room for the escapes.
#[derive(Clone)]
struct PatternText<'p> {
    pattern: &'p [u8],
    escaped: [u8; 512],
    len: usize,
}

impl<'p> PatternText<'p> {
    fn new(pattern: &'p [u8]) -> Self {
        let mut source = PatternText { pattern, escaped: [0; 512], len: 0 };
        if str::from_utf8(pattern).is_err() && write!(source, "{}", Escaped(pattern)).is_err() {
            source.len += '…'.encode_utf8(&mut source.escaped[source.len..]).len();
        }
        source
    }

    fn as_str(&self) -> &str {
        str::from_utf8(if self.len == 0 { self.pattern } else { &self.escaped[..self.len] })
            .unwrap_or_default()
    }
}

impl Write for PatternText<'_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            if self.len + character.len_utf8() + '…'.len_utf8() > self.escaped.len() {
                return Err(fmt::Error);
            }
            self.len += character.encode_utf8(&mut self.escaped[self.len..]).len();
        }
        Ok(())
    }
}

impl fmt::Display for PatternText<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Escaped(self.pattern).fmt(f)
    }
}

#[cfg(feature = "alloc")]
impl<'s> StreamMatch<'s> {
    /// The bytes that matched.
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &'s [u8] {
        self.text()
    }
}

impl<'h> Match<'h> {
    /// The bytes that matched.
    ///
    #[doc = example!(regex("l*o"), text: "Hello")]
    /// assert_eq!(re.find(text).unwrap().as_bytes(), b"llo");
    /// ```
    #[inline]
    #[must_use]
    pub const fn as_bytes(&self) -> &'h [u8] {
        self.text()
    }
}
