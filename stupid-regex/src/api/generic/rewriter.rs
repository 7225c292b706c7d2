//! Replaces in text that arrives in chunks. The writers and `replace_stream` are built on it.

#![cfg_attr(not(feature = "std"), allow(dead_code, reason = "bytes have a writer only with `std`"))]

use super::exports::{Part, Replacer, Stream, StreamMatch};
use super::{Buffer, append};
#[cfg(feature = "full")]
use super::{Haystack, exports::Captures};

/// The most bytes that are taken in at once, and about the most that are decided before they are written.
pub const CHUNK_LEN: usize = 32 << 10;

pub struct Rewriter<R> {
    pub stream: Stream,
    replacer: R,
    replace: fn(&mut R, &StreamMatch<'_>, &mut Buffer),
    /// Output that has not been written.
    pub decided: Buffer,
    /// How many matches there have been.
    pub count: u64,
}

impl<R> Rewriter<R> {
    pub fn of_pattern(stream: Stream, replacer: R) -> Self
    where
        R: Replacer,
    {
        Rewriter::new(stream, replacer, |replacer, found, out| {
            if let Some(fixed) = replacer.no_expansion() {
                return append(out, &fixed);
            }
            replacer.replace_append(&found.captures_alone(), out);
        })
    }

    #[cfg(feature = "full")]
    pub fn of_set<T: AsRef<Haystack>>(stream: Stream, function: R) -> Self
    where
        R: FnMut(usize, &Captures<'_>) -> T,
    {
        Rewriter::new(stream, function, |function, found, out| {
            append(out, function(found.pattern(), &found.captures_alone()).as_ref());
        })
    }

    fn new(
        stream: Stream,
        replacer: R,
        replace: fn(&mut R, &StreamMatch<'_>, &mut Buffer),
    ) -> Self {
        Rewriter { stream, replacer, replace, decided: Buffer::new(), count: 0 }
    }

    /// Adds to `decided`, and tells whether that has anything. Replacements may be far longer than the text, so it stops
    /// after a chunk.
    pub fn decide(&mut self) -> bool {
        while self.decided.len() < CHUNK_LEN {
            match self.stream.next_part() {
                Some(Part::Text(text)) => append(&mut self.decided, text),
                Some(Part::Match(found)) => {
                    self.count += 1;
                    (self.replace)(&mut self.replacer, &found, &mut self.decided);
                }
                None => break,
            }
        }
        !self.decided.is_empty()
    }
}
