//! Reads a file or standard input, whole or a line at a time, however it was saved.
//!
//! A line ends in LF, CRLF or a bare CR. Nothing here looks at how much one read returns, so the
//! same bytes give the same result from a file and from a slow pipe.
#![allow(dead_code, reason = "each example reads either lines or a whole text")]

use same_file::Handle;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use stupid_regex::{bytes, full_regex};

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// A line this long shows whether a text is UTF-16.
const TELLING_LEN: usize = 4;

/// Opens a file, or standard input for `-`.
fn open(path: &Path) -> io::Result<Box<dyn Read>> {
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
    Ok(reader)
}

/// What messages call a path.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// A whole text, with its line endings and without a byte-order mark. It must be UTF-8.
pub fn text(path: &Path) -> io::Result<String> {
    let mut saved = Vec::new();
    open(path)?.read_to_end(&mut saved)?;
    refuse_utf16(&saved)?;
    if saved.starts_with(BYTE_ORDER_MARK) {
        saved.drain(..BYTE_ORDER_MARK.len());
    }
    String::from_utf8(saved).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let mut place = Place::START;
        place.pass(&String::from_utf8_lossy(valid));
        io::Error::other(format!(
            "the byte 0x{:02X} at line {}, column {} is not UTF-8; convert the text first, as with \
             `iconv -f WINDOWS-1252 -t UTF-8`",
            rest[0], place.line, place.column
        ))
    })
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

/// The lines of a file or a stream, without their line endings or a byte-order mark.
pub struct Lines {
    reader: BufReader<Box<dyn Read>>,
    line: Vec<u8>,
    /// An LF that comes next is part of the last line's ending.
    is_after_return: bool,
    may_be_utf16: bool,
}

impl Lines {
    pub fn new(reader: Box<dyn Read>) -> Lines {
        let reader = BufReader::with_capacity(1 << 16, reader);
        Lines { reader, line: Vec::new(), is_after_return: false, may_be_utf16: true }
    }

    pub fn open(path: &Path) -> io::Result<Lines> {
        open(path).map(Lines::new)
    }

    /// The next line. Its bytes need not be UTF-8.
    pub fn next(&mut self) -> io::Result<Option<&[u8]>> {
        let has_ending = self.read_line()?;
        if self.may_be_utf16 {
            refuse_utf16(&self.line)?;
            self.may_be_utf16 = self.line.len() < TELLING_LEN;
        }
        // Files that were joined have a mark at each seam.
        let line = self.line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&self.line);
        Ok((has_ending || !line.is_empty()).then_some(line))
    }

    /// Reads up to a line ending or the end of the input, and says whether it was the first.
    fn read_line(&mut self) -> io::Result<bool> {
        static ENDING: bytes::Regex = full_regex!(br"[\r\n]");
        self.line.clear();
        if self.is_after_return && self.reader.fill_buf()?.starts_with(b"\n") {
            self.reader.consume(1);
        }
        loop {
            let arrived = self.reader.fill_buf()?;
            let (len, ending) = (arrived.len(), ENDING.find(arrived).map(|found| found.start()));
            self.line.extend_from_slice(&arrived[..ending.unwrap_or(len)]);
            self.is_after_return = ending.is_some_and(|at| arrived[at] == b'\r');
            self.reader.consume(ending.map_or(len, |at| at + 1));
            if ending.is_some() || len == 0 {
                return Ok(ending.is_some());
            }
        }
    }
}

/// Fails if text starts with UTF-16's byte-order mark, or has a zero in most of its odd or even
/// bytes and in few of the others.
fn refuse_utf16(start: &[u8]) -> io::Result<()> {
    let pairs = start[..start.len().min(512)].as_chunks::<2>().0;
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    let (fewer, more) = (zeros(0).min(zeros(1)), zeros(0).max(zeros(1)));
    if matches!(start, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])
        || more > 1 && more > pairs.len() / 2 && fewer <= more / 8
    {
        let cause = "the text is UTF-16; convert it first, as with `iconv -f UTF-16 -t UTF-8`";
        return Err(io::Error::other(cause));
    }
    Ok(())
}
