//! Streams of bytes, between readers and writers.

use super::bytes::generic::rewriter::{CHUNK_LEN, Rewriter};
use crate::bytes::{DynRegex, Regex, Replacer, Stream};
use std::io::{self, Read, Write};

impl Stream {
    /// Adds what one read gives, and returns how many bytes that is. A read that is interrupted is tried again.
    /// At the reader's end it returns 0 and finishes the stream, which decides the last parts: take them before
    /// you leave the loop.
    ///
    /// # Errors
    ///
    /// The reader's, or one that holds a [`StreamError`](crate::StreamError). Nothing is then added or lost, so
    /// after a time-out you can call it again on the same stream.
    ///
    /// ```
    /// use stupid_regex::{bytes::Part, full_regex};
    ///
    /// let mut stream = full_regex!(br"\d+").stream();
    /// let (mut reader, mut ports) = (&b"port 80 and 443"[..], Vec::new());
    /// loop {
    ///     let is_at_end = stream.read_from(&mut reader)? == 0;
    ///     while let Some(part) = stream.next_part() {
    ///         if let Part::Match(found) = part {
    ///             ports.push(found.as_bytes().to_vec());
    ///         }
    ///     }
    ///     if is_at_end {
    ///         break;
    ///     }
    /// }
    /// assert_eq!(ports, [&b"80"[..], b"443"]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn read_from<R: Read + ?Sized>(&mut self, reader: &mut R) -> io::Result<usize> {
        self.make_room().map_err(io::Error::other)?;
        let mut chunk = [0; CHUNK_LEN];
        let len = loop {
            match reader.read(&mut chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.buffer.extend_from_slice(&chunk[..len]);
        if len == 0 {
            self.finish();
        }
        Ok(len)
    }
}

fn replace<R>(
    mut rewriter: Rewriter<R>,
    mut reader: impl Read,
    mut writer: impl Write,
) -> io::Result<u64> {
    loop {
        let is_open = rewriter.stream.read_from(&mut reader)? > 0;
        rewriter.write_to(&mut writer)?;
        writer.flush()?;
        if !is_open {
            return Ok(rewriter.count);
        }
    }
}

macro_rules! replace_stream {
    ($([$($generics:tt)*] $type:ty, $make:literal;)*) => {$(
        impl<$($generics)*> $type {
            /// Copies a reader to a writer with every match replaced, as by `replace_all`, and returns how many there
            /// were. It writes and flushes what is decided before each read, so it works behind `tail -f`.
            /// The offsets that `rep` sees count from the start of the match, or from a group in a look-behind
            /// if that starts earlier.
            ///
            /// # Errors
            ///
            /// The reader's or the writer's, or one that holds a [`StreamError`](crate::StreamError) if more than 64 MiB
            /// are undecided. Text that was undecided is then not written, and **the call cannot be resumed**: a second
            /// one would copy the rest of an unfinished match as ordinary text. For a reader that can time out, keep a
            /// [`Stream`] and call [`Stream::read_from`].
            ///
            /// ```
            #[doc = concat!(r#" let secret = stupid_regex::full_regex!(br"key=\w+")"#, $make, ";")]
            /// let mut out = Vec::new();
            /// assert_eq!(secret.replace_stream(&b"a key=123 b"[..], &mut out, b"key=?")?, 1);
            /// assert_eq!(out, b"a key=? b");
            /// # Ok::<(), std::io::Error>(())
            /// ```
            pub fn replace_stream<R: Read, W: Write, P: Replacer>(&self, reader: R, writer: W, rep: P) -> io::Result<u64> {
                replace(Rewriter::of_pattern(self.stream(), rep), reader, writer)
            }
        }
    )*};
}

replace_stream! {
    [const N: usize] Regex<N>, "";
    [] DynRegex, ".erase()";
}
