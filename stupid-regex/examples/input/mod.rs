//! Reads text a line at a time, however it was saved.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The lines of a file or a stream, without their line endings or a byte-order mark.
pub struct Lines {
    reader: Box<dyn BufRead>,
    line: Vec<u8>,
    is_first: bool,
}

impl Lines {
    pub fn new(reader: impl Read + 'static) -> Lines {
        let reader = Box::new(BufReader::with_capacity(1 << 16, reader));
        Lines { reader, line: Vec::new(), is_first: true }
    }

    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path) -> io::Result<Lines> {
        Ok(if path == Path::new("-") {
            Lines::new(io::stdin())
        } else {
            Lines::new(File::open(path)?)
        })
    }

    /// The next line. Its bytes need not be UTF-8.
    pub fn next(&mut self) -> io::Result<Option<&[u8]>> {
        if std::mem::take(&mut self.is_first)
            && let Some(cause) = unreadable(self.reader.fill_buf()?)
        {
            return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
        }
        self.line.clear();
        self.reader.read_until(b'\n', &mut self.line)?;
        // Files that were joined have a mark at each seam.
        let line = self.line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&self.line);
        if line.is_empty() {
            return Ok(None);
        }
        let line = line.strip_suffix(b"\n").unwrap_or(line);
        Ok(Some(line.strip_suffix(b"\r").unwrap_or(line)))
    }
}

/// Why text that starts so would be misread, if it would.
fn unreadable(start: &[u8]) -> Option<&'static str> {
    if is_utf16(start) {
        return Some("the text is UTF-16; convert it first, as with `iconv -f UTF-16 -t UTF-8`");
    }
    let has_bare_returns = !start.contains(&b'\n') && start.trim_ascii_end().contains(&b'\r');
    has_bare_returns.then_some(
        r"lines end in a bare carriage return; convert them first, as with `tr '\r' '\n'`",
    )
}

/// Whether text starts with UTF-16's byte-order mark, or has a zero in most of its odd or even bytes
/// and in few of the others.
fn is_utf16(start: &[u8]) -> bool {
    let pairs = start[..start.len().min(512)].as_chunks::<2>().0;
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    let (fewer, more) = (zeros(0).min(zeros(1)), zeros(0).max(zeros(1)));
    matches!(start, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])
        || more > 1 && more > pairs.len() / 2 && fewer <= more / 8
}
