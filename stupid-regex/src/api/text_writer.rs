//! Replacing in text that is being formatted.

use super::text::generic::exports::*;
use super::text::generic::rewriter::{CHUNK_LEN, Rewriter};
use core::fmt::{self, Write};

/// A [`fmt::Write`] that replaces matches in what is written to it, from the `replace_writer` of a pattern or a set.
///
/// It passes text on as soon as that is decided, and holds back what may still become a match. However the text is cut
/// into writes, the result is that of `replace_all` on the whole. The offsets that the replacer sees count from the
/// start of its match, or from a group in a look-behind if that starts earlier.
///
/// Dropping it finishes it, unless the thread is panicking or a write has failed. A write fails if the writer below does,
/// or if more than 64 MiB are undecided. All later writes then fail too, since some text may be missing between them.
///
/// ```
/// use std::fmt::Write;
///
/// let mut writer = stupid_regex::full_regex!(r"sk-\w+").replace_writer(String::new(), "[key]");
/// write!(writer, "use sk-1")?;
/// assert_eq!(writer.get_ref(), "use ");
/// write!(writer, "23 or sk-4")?;
/// assert_eq!(writer.finish()?, "use [key] or [key]");
/// # Ok::<(), std::fmt::Error>(())
/// ```
pub struct ReplaceWriter<W: Write, R> {
    writer: Option<W>,
    rewriter: Rewriter<R>,
    has_failed: bool,
}

writer_methods!(str);

impl<W: Write, R> ReplaceWriter<W, R> {
    /// Says that nothing follows, writes the rest, and returns the writer below.
    ///
    /// # Errors
    ///
    /// If that writer fails, or an earlier write has.
    pub fn finish(mut self) -> Result<W, fmt::Error> {
        self.unless_failed(|this| {
            this.rewriter.stream.finish();
            this.pass_on()
        })?;
        self.writer.take().ok_or(fmt::Error)
    }

    fn unless_failed(&mut self, work: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        if core::mem::replace(&mut self.has_failed, true) {
            return Err(fmt::Error);
        }
        work(self).map(|()| self.has_failed = false)
    }

    fn pass_on(&mut self) -> fmt::Result {
        let writer = self.writer.as_mut().ok_or(fmt::Error)?;
        while self.rewriter.decide() {
            writer.write_str(&self.rewriter.decided)?;
            self.rewriter.decided.clear();
        }
        Ok(())
    }
}

impl<W: Write, R> Write for ReplaceWriter<W, R> {
    fn write_str(&mut self, mut text: &str) -> fmt::Result {
        self.unless_failed(|this| {
            while !text.is_empty() {
                let chunk;
                (chunk, text) = text.split_at(stupid_regex_core::utf8::round_up(
                    text.as_bytes(),
                    text.len().min(CHUNK_LEN),
                ));
                this.rewriter.stream.push(chunk).map_err(|_| fmt::Error)?;
                this.pass_on()?;
            }
            Ok(())
        })
    }
}
