//! Why a stream has refused a chunk.

use core::fmt;

/// A chunk that a stream has refused, because the stream is past its limit or has been finished. The chunk
/// is not taken, and nothing that the stream holds is lost.
///
/// ```
/// let mut stream = stupid_regex::regex!("<.*>").stream().with_limit(4);
/// stream.push("ab<cdefg")?;
/// while stream.next_part().is_some() {}
/// assert_eq!(stream.push("h").unwrap_err().offset(), 2);
/// # Ok::<(), stupid_regex::StreamError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StreamError {
    pub(crate) offset: u64,
    /// The limit that the stream is past, or `None` if it has been finished.
    pub(crate) limit: Option<usize>,
}

impl StreamError {
    /// Where in the whole stream the text starts that has not been given out.
    ///
    /// ```
    /// let mut stream = stupid_regex::regex!("a").stream();
    /// stream.finish();
    /// assert_eq!(stream.push("a").unwrap_err().offset(), 0);
    /// ```
    #[must_use]
    pub fn offset(&self) -> u64 {
        self.offset
    }
}

impl fmt::Display for StreamError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.limit {
            Some(limit) => write!(
                f,
                "the stream holds more than its limit of {limit} bytes, undecided or not yet taken, from offset {} on",
                self.offset
            ),
            None => f.write_str("the stream has been finished, so it takes no more text"),
        }
    }
}

impl core::error::Error for StreamError {}
