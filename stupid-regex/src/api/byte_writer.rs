//! Replacing in bytes that are being written.

use super::bytes::generic::exports::*;
use super::bytes::generic::rewriter::{CHUNK_LEN, Rewriter};
use std::io::{self, Write};

/// An [`io::Write`] that replaces matches in what is written to it, from the `replace_writer` of a pattern or a set.
///
/// It passes text on as soon as that is decided, and holds back what may still become a match, also on `flush`. However
/// the text is cut into writes, the result is that of `replace_all` on the whole. The offsets that the replacer sees count
/// from the start of its match, or from a group in a look-behind if that starts earlier.
///
/// After an error from the writer below, such as `WouldBlock`, a `write` or a `flush` can be tried again: nothing is lost
/// or repeated. A write also fails, with a [`StreamError`](crate::StreamError), while more than 64 MiB are undecided.
///
/// Dropping it finishes it, unless its last call has failed or the thread is panicking. If the *source* of the text fails,
/// pass it to [`std::mem::forget`] instead: finishing would write the start of an unfinished match as ordinary text.
///
/// ```
/// use std::io::Write;
///
/// let mut writer = stupid_regex::full_regex!(br"(token)=\w+").replace_writer(Vec::new(), b"$1=***");
/// writer.write_all(b"a token=s3c")?;
/// writer.flush()?;
/// assert_eq!(writer.get_ref(), b"a ");
/// writer.write_all(b"ret")?;
/// assert_eq!(writer.finish()?, b"a token=***");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct ReplaceWriter<W: Write, R> {
    writer: Option<W>,
    rewriter: Rewriter<R>,
    has_failed: bool,
}

writer_methods!([u8]);

impl<R> Rewriter<R> {
    /// Writes all that is decided. After an error, `decided` has just what has not been written.
    pub(super) fn write_to(&mut self, writer: &mut impl Write) -> io::Result<()> {
        while self.decide() {
            let mut written = 0;
            let result = loop {
                match writer.write(&self.decided[written..]) {
                    Ok(0) => break Err(io::ErrorKind::WriteZero.into()),
                    Ok(len) => written += len,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                    Err(error) => break Err(error),
                }
                if written == self.decided.len() {
                    break Ok(());
                }
            };
            self.decided.drain(..written);
            result?;
        }
        Ok(())
    }
}

impl<W: Write, R> ReplaceWriter<W, R> {
    /// Says that nothing follows, writes the rest, and returns the writer below.
    ///
    /// # Errors
    ///
    /// That writer's. This call cannot be tried again, so make a writer that can be busy block before you call it.
    pub fn finish(mut self) -> io::Result<W> {
        self.rewriter.stream.finish();
        self.noting_failure(Self::pass_on)?;
        Ok(self.writer.take().expect("only this takes it"))
    }

    /// A panic counts as a failure too.
    fn noting_failure<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> io::Result<T>,
    ) -> io::Result<T> {
        self.has_failed = true;
        work(self).inspect(|_| self.has_failed = false)
    }

    fn pass_on(&mut self) -> io::Result<()> {
        self.rewriter.write_to(self.writer.as_mut().expect("only `finish` takes it"))
    }
}

impl<W: Write, R> Write for ReplaceWriter<W, R> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.noting_failure(|this| {
            this.pass_on()?;
            let chunk = &bytes[..bytes.len().min(CHUNK_LEN)];
            this.rewriter.stream.push(chunk).map_err(io::Error::other)?;
            // The chunk has been taken, so this call must succeed. The next one writes what is left, or meets the error.
            _ = this.pass_on();
            Ok(chunk.len())
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        self.noting_failure(|this| this.pass_on().and_then(|()| this.get_mut().flush()))
    }
}
