//! Streams of bytes, between readers and writers.

use crate::bytes::{DynRegex, Part, Regex, Replacer, Stream};
use alloc::vec::Vec;
use std::io::{self, Read, Write};

/// The most that one read takes.
const READ_LEN: usize = 32 << 10;

impl Stream {
    /// Adds what one read gives, and returns how many bytes that is. A read that is interrupted is tried again.
    /// At the reader's end it returns 0, and finishes the stream.
    ///
    /// # Errors
    ///
    /// The reader's, or one that holds a [`StreamError`](crate::StreamError). Nothing is then added.
    ///
    /// ```
    /// let mut stream = stupid_regex::regex!(b"o").stream();
    /// let (mut reader, mut parts) = (&b"Hello"[..], 0);
    /// while stream.read_from(&mut reader)? > 0 {
    ///     while stream.next_part().is_some() {
    ///         parts += 1;
    ///     }
    /// }
    /// assert_eq!(parts, 2);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn read_from<R: Read + ?Sized>(&mut self, reader: &mut R) -> io::Result<usize> {
        self.make_room().map_err(io::Error::other)?;
        let mut chunk = [0; READ_LEN];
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

fn replace(
    mut stream: Stream,
    mut reader: impl Read,
    mut writer: impl Write,
    mut replacer: impl Replacer,
) -> io::Result<u64> {
    let fixed = replacer.no_expansion().map(|fixed| fixed.into_owned());
    let (mut count, mut decided) = (0, Vec::new());
    loop {
        let is_open = stream.read_from(&mut reader)? > 0;
        while let Some(part) = stream.next_part() {
            count += u64::from(matches!(part, Part::Match(_)));
            match (part, &fixed) {
                (Part::Text(text), _) => decided.extend_from_slice(text),
                (Part::Match(_), Some(fixed)) => decided.extend_from_slice(fixed),
                (Part::Match(found), None) => {
                    replacer.replace_append(&found.captures(), &mut decided)
                }
            }
            // Replacements may be far longer than the text.
            if decided.len() > READ_LEN {
                writer.write_all(&decided)?;
                decided.clear();
            }
        }
        writer.write_all(&decided)?;
        decided.clear();
        writer.flush()?;
        if !is_open {
            return Ok(count);
        }
    }
}

macro_rules! replace_stream {
    ($([$($generics:tt)*] $type:ty, $make:literal;)*) => {$(
        impl<$($generics)*> $type {
            /// Copies a reader to a writer with every match replaced, as by `replace_all`, and returns how many there
            /// were. It writes and flushes what is decided before each read, so it works behind `tail -f`.
            ///
            /// # Errors
            ///
            /// The reader's or the writer's, or one that holds a [`StreamError`](crate::StreamError) if more than 64 MiB
            /// are undecided. Text that was undecided is then not written, so half a secret never leaks.
            ///
            /// ```
            #[doc = concat!(r#" let secret = stupid_regex::full_regex!(br"key=\w+")"#, $make, ";")]
            /// let mut out = Vec::new();
            /// assert_eq!(secret.replace_stream(&b"a key=123 b"[..], &mut out, b"key=?")?, 1);
            /// assert_eq!(out, b"a key=? b");
            /// # Ok::<(), std::io::Error>(())
            /// ```
            pub fn replace_stream<R: Read, W: Write, P: Replacer>(&self, reader: R, writer: W, rep: P) -> io::Result<u64> {
                replace(self.stream(), reader, writer, rep)
            }
        }
    )*};
}

replace_stream! {
    [const N: usize] Regex<N>, "";
    [] DynRegex, ".erase()";
}
