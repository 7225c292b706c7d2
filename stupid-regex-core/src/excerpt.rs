//! Shows the place in a pattern that an error is about.
//!
//! Stable Rust cannot underline part of a literal, so a message repeats the pattern and puts carets
//! under the culprit itself.

use crate::utf8;
use core::fmt::{self, Write};
use core::ops::Range;

/// How many characters are shown of the culprit, and on each side of it.
const CONTEXT: usize = 36;

/// Displays two indented lines: the pattern around the culprit, and carets under it.
pub struct Excerpt<'p> {
    /// All of it.
    pub pattern: &'p [u8],
    /// The bytes at fault.
    pub culprit: Range<usize>,
    /// How many columns a character takes. Programs that never show an excerpt need no such table.
    pub width: fn(char) -> Option<usize>,
}

/// Displays bytes of a pattern on one line, with escapes for whatever has no certain width.
pub struct Shown<'p>(pub &'p [u8]);

/// Each character's bytes. A byte that is part of none counts as one.
pub fn characters(pattern: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let from = |at: usize| {
        (at < pattern.len()).then(|| at..at + utf8::decode(pattern, at).map_or(1, |read| read.1))
    };
    core::iter::successors(from(0), move |last| from(last.end))
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        characters(self.0).try_for_each(|bytes| match str::from_utf8(&self.0[bytes.clone()]) {
            Ok(plain @ ("\\" | "\"" | "'")) => f.write_str(plain),
            Ok(other) => write!(f, "{}", other.escape_debug()),
            Err(_) => write!(f, "\\x{:02X}", self.0[bytes.start]),
        })
    }
}

/// Passes text on, and counts its columns.
struct Measured<'a, 'f> {
    out: &'a mut fmt::Formatter<'f>,
    width: fn(char) -> Option<usize>,
    columns: usize,
}

impl Write for Measured<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            self.columns += (self.width)(character).unwrap_or(1);
        }
        self.out.write_str(text)
    }
}

/// The length in bytes of the first `count` characters.
fn prefix_len(text: &[u8], count: usize) -> usize {
    characters(text).take(count).last().map_or(0, |last| last.end)
}

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut start, mut end) = (0, 0);
        for bytes in characters(self.pattern) {
            if bytes.end <= self.culprit.start {
                start = bytes.end;
            }
            if bytes.start < self.culprit.end.max(self.culprit.start + 1) {
                end = bytes.end;
            }
        }
        let before = &self.pattern[..start];
        let hidden = prefix_len(before, characters(before).count().saturating_sub(CONTEXT));
        let dots = |is_cut: bool| if is_cut { "..." } else { "" };
        let mut line = Measured { out: f, width: self.width, columns: 0 };
        write!(line, "    {}{}", dots(hidden > 0), Shown(&before[hidden..]))?;
        let indent = line.columns;
        let mut write_head = |text: &[u8]| {
            let len = prefix_len(text, CONTEXT);
            write!(line, "{}{}", Shown(&text[..len]), dots(len < text.len())).map(|()| line.columns)
        };
        let carets = (write_head(&self.pattern[start..end])? - indent).max(1);
        write_head(&self.pattern[end..])?;
        write!(f, "\n{:indent$}{:^<carets$}\n", "", "")
    }
}
