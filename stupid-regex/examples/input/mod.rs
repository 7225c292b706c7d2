//! Reads a file or standard input as it arrives, in blocks of lines or in chunks of text.
//!
//! A file is UTF-8, or UTF-16 with a byte-order mark. A line ends in LF, CRLF or a bare CR. The same bytes
//! give the same result from a file and from a slow pipe.

#![allow(dead_code, reason = "each example reads in one way")]

use encoding_rs_io::DecodeReaderBytesBuilder;
use same_file::Handle;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use stupid_regex::{bytes, full_regex};

/// The most that an example holds of one line or one token.
pub const MOST_BYTES: usize = 64 << 20;

pub type Reader = BufReader<Box<dyn Read>>;

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> io::Result<Reader> {
    let (reader, handle): (Box<dyn Read>, _) = if path == Path::new("-") {
        (Box::new(io::stdin()), Handle::stdin())
    } else {
        let file = File::open(path)?;
        let handle = file.try_clone().and_then(Handle::from_file);
        (Box::new(file), handle)
    };
    // Under `>> FILE`, a program would read what it writes until the disk is full.
    if let (Ok(input), Ok(output)) = (handle, Handle::stdout())
        && input == output
        && input.as_file().metadata().is_ok_and(|about| about.is_file())
    {
        return Err(io::Error::other("the input is also the output; write to another file"));
    }
    Ok(decoded(reader))
}

/// Gives UTF-16 as UTF-8, and any other bytes as they are.
pub fn decoded(reader: impl Read + 'static) -> Reader {
    let decoder = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(reader);
    BufReader::with_capacity(1 << 16, Box::new(decoder))
}

/// What messages call a path.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// A message that blames a file for an error.
pub fn blame(path: &Path, cause: impl Display) -> String {
    format!("{}: {cause}", name(path))
}

/// Whole lines, as many at a time as have arrived. Each ends in LF, however it was saved, and need not be UTF-8.
pub struct Blocks {
    reader: Reader,
    /// The start of a line whose ending has not arrived.
    unfinished: Vec<u8>,
    /// An LF that comes next is part of the last line's ending.
    is_after_return: bool,
}

impl Blocks {
    pub fn new(reader: Reader) -> Blocks {
        Blocks { reader, unfinished: Vec::new(), is_after_return: false }
    }

    pub fn next(&mut self) -> io::Result<Option<Vec<u8>>> {
        static RETURN: bytes::Regex = full_regex!(br"\r\n?");
        /// Files that were joined have a byte-order mark at each seam.
        static MARK: bytes::Regex = full_regex!(br"(?m)^\u{FEFF}");

        if std::mem::take(&mut self.is_after_return) && self.reader.fill_buf()?.starts_with(b"\n") {
            self.reader.consume(1);
        }
        let mut block = self.whole_lines()?;
        self.is_after_return = block.ends_with(b"\r");
        block = MARK.replace_all(&RETURN.replace_all(&block, b"\n"), b"").into_owned();
        if block.last().is_some_and(|&last| last != b'\n') {
            block.push(b'\n');
        }
        Ok(Some(block).filter(|block| !block.is_empty()))
    }

    /// Reads up to the last line ending that has arrived, or else to the end of the input.
    fn whole_lines(&mut self) -> io::Result<Vec<u8>> {
        loop {
            let arrived = self.reader.fill_buf()?;
            let end = arrived
                .iter()
                .rposition(|byte| matches!(byte, b'\r' | b'\n'))
                .map(|ending| ending + 1);
            let len = end.unwrap_or(arrived.len());
            self.unfinished.extend_from_slice(&arrived[..len]);
            self.reader.consume(len);
            if end.is_some() || len == 0 {
                return Ok(std::mem::take(&mut self.unfinished));
            } else if self.unfinished.len() > MOST_BYTES {
                return Err(io::Error::other("a line is longer than the limit of 64 MiB"));
            }
        }
    }
}

/// Text that must be UTF-8, as much at a time as has arrived.
pub struct Chunks {
    reader: Reader,
    /// Bytes that are not yet known to be whole characters, and where they start.
    unfinished: Vec<u8>,
    place: Place,
}

impl Chunks {
    pub fn new(reader: Reader) -> Chunks {
        Chunks { reader, unfinished: Vec::new(), place: Place::START }
    }

    pub fn next(&mut self) -> io::Result<Option<String>> {
        let mut is_over = false;
        loop {
            let text =
                self.unfinished.utf8_chunks().next().map_or("", |chunk| chunk.valid()).to_owned();
            if !text.is_empty() {
                self.unfinished.drain(..text.len());
                self.place.pass(&text);
                return Ok(Some(text));
            }
            match str::from_utf8(&self.unfinished) {
                Ok(_) if is_over => return Ok(None),
                Err(error) if is_over || error.error_len().is_some() => return Err(self.not_utf8()),
                _ => {}
            }
            let arrived = self.reader.fill_buf()?;
            let len = arrived.len();
            self.unfinished.extend_from_slice(arrived);
            self.reader.consume(len);
            is_over = len == 0;
        }
    }

    fn not_utf8(&self) -> io::Error {
        io::Error::other(format!(
            "the byte 0x{:02X} at line {}, column {} is not UTF-8; convert the text first, as with \
             `iconv -f WINDOWS-1252 -t UTF-8`",
            self.unfinished[0], self.place.line, self.place.column
        ))
    }
}

/// A line and a column in characters, both from 1.
pub struct Place {
    pub line: u64,
    pub column: u64,
    is_after_return: bool,
}

impl Place {
    pub const START: Place = Place { line: 1, column: 1, is_after_return: false };

    /// Moves to the end of `text`, which starts here.
    pub fn pass(&mut self, text: &str) {
        for character in text.chars() {
            match character {
                '\n' if self.is_after_return => {}
                '\n' | '\r' => (self.line, self.column) = (self.line + 1, 1),
                _ => self.column += 1,
            }
            self.is_after_return = character == '\r';
        }
    }
}
