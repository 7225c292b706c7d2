//! Searches of text that arrives in chunks.

use super::dyn_regex::DynCaptures;
use super::exports::{DynRegex, Match, Regex};
use super::search::with_groups;
use super::{Buffer, Haystack, UTF8, append, bytes};
use crate::StreamError;
use crate::api::dyn_groups::DynGroups;
use crate::api::groups::{AnyGroups, Room};
use crate::modes::cursor::Cursor;
use crate::modes::partial::splitter::{Piece, Splitter};
use crate::pattern::Search;
use crate::types::Span;
use alloc::boxed::Box;
use core::panic::{RefUnwindSafe, UnwindSafe};
use core::{fmt, ops::Range};

const DEFAULT_LIMIT: u64 = 64 << 20;
/// A buffer with more room than this gives back what it does not use.
const MOST_SPARE_BYTES: u64 = 1 << 20;

/// What a stream searches for.
pub(super) trait Patterns: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// The searches of the one pattern, or of all members of a set together.
    fn all(&self) -> &dyn Search;

    /// The searches of the pattern with this number, and room for its groups.
    fn member(&self, number: usize) -> (&dyn Search, DynGroups);

    /// A clone. Some targets with a heap have no `Arc`.
    fn boxed(&self) -> Box<dyn Patterns>;
}

impl Clone for Box<dyn Patterns> {
    #[inline]
    fn clone(&self) -> Self {
        self.boxed()
    }
}

/// Cuts text that arrives in chunks into its matches and the text between them.
///
/// However the text is cut, the matches are those of `find_iter` on the whole, and the parts joined are the
/// text. Each part comes out as soon as it is decided: see [`Partial`](super::partial::Partial). The stream holds only
/// what is undecided or has not been taken, and what a look-behind needs.
///
#[doc = example!([Part] full_regex(r"\d+"), first: "port 8", second: "0/tcp")]
/// let mut stream = re.stream();
/// let mut matches = Vec::new();
/// for chunk in [Some(first), Some(second), None] {
///     match chunk {
///         Some(chunk) => stream.push(chunk)?,
///         None => stream.finish(),
///     }
///     while let Some(part) = stream.next_part() {
///         if let Part::Match(found) = part {
///             matches.push(found.range());
///         }
///     }
/// }
/// assert_eq!(matches, [5..7]);
/// # Ok::<(), stupid_regex::StreamError>(())
/// ```
#[derive(Clone)]
pub struct Stream {
    patterns: Box<dyn Patterns>,
    pub(crate) buffer: Buffer,
    /// Where in the whole stream the buffer starts.
    origin: u64,
    limit: usize,
    splitter: Splitter,
    /// Whether groups are searched for at once, with what the search for their match has learned. Then `groups` has those of
    /// the last match.
    finds_groups_at_once: bool,
    groups: Option<DynGroups>,
}

/// A decided part of a [`Stream`], which has an example.
#[derive(Clone, Copy, Debug)]
pub enum Part<'s> {
    /// Some of the text between two matches. It is never empty.
    Text(&'s Haystack),
    /// A match.
    Match(StreamMatch<'s>),
}

impl Stream {
    #[inline]
    pub(super) fn new(patterns: impl Patterns + 'static) -> Stream {
        let automaton = patterns.all().automaton();
        Stream {
            finds_groups_at_once: automaton.has_growing_memo(),
            splitter: Splitter::new(UTF8, automaton),
            groups: None,
            patterns: Box::new(patterns),
            buffer: Buffer::new(),
            origin: 0,
            limit: usize::try_from(DEFAULT_LIMIT).unwrap_or(usize::MAX),
        }
    }

    /// The same stream with another limit: it refuses a chunk while it holds more than so many bytes. The
    /// default is 64 MiB.
    ///
    #[doc = example!(regex("<.*>"), text: "<never closed")]
    /// let mut stream = re.stream().with_limit(8);
    /// assert!(stream.push(text).is_ok() && stream.push(text).is_err());
    /// ```
    #[inline]
    #[must_use]
    pub fn with_limit(self, bytes: usize) -> Stream {
        Stream { limit: bytes, ..self }
    }

    /// Adds text. In bytes, a chunk may end inside a character.
    ///
    /// # Errors
    ///
    /// If the stream is past its limit, or has been finished. The chunk is then not taken.
    ///
    #[doc = example!(regex("a"), text: "a")]
    /// let mut stream = re.stream();
    /// assert!(stream.push(text).is_ok() && stream.next_part().is_some());
    /// ```
    #[inline]
    pub fn push(&mut self, chunk: &Haystack) -> Result<(), StreamError> {
        self.make_room()?;
        append(&mut self.buffer, chunk);
        Ok(())
    }

    /// Prepares for more text at the end of the buffer.
    #[inline]
    pub(crate) fn make_room(&mut self) -> Result<(), StreamError> {
        let (splitter, text) = (&mut self.splitter, bytes(&self.buffer));
        if splitter.is_finished()
            || text.len() > self.limit
                && splitter.held(self.patterns.all(), text, self.limit) > self.limit
        {
            let limit = (!splitter.is_finished()).then_some(self.limit);
            return Err(StreamError { offset: self.origin + splitter.given as u64, limit });
        }
        let dropped =
            if splitter.may_release() { splitter.release(self.patterns.all(), text) } else { 0 };
        if dropped > 0 {
            let used = self.buffer.len();
            self.buffer.drain(..dropped);
            self.origin += dropped as u64;
            if self.buffer.capacity() as u64 > MOST_SPARE_BYTES.max(4 * used as u64) {
                self.buffer.shrink_to(used);
            }
        }
        Ok(())
    }

    /// Says that nothing follows, which decides all that is left.
    ///
    /// Call it only at the true end of the text. After an error it would give out the start of an unfinished
    /// match as ordinary text, so a program that hides secrets drops the stream instead.
    ///
    #[doc = example!(regex("a$"), text: "a")]
    /// let mut stream = re.stream();
    /// assert!(stream.push(text).is_ok() && stream.next_part().is_none());
    /// stream.finish();
    /// assert!(stream.next_part().is_some());
    /// ```
    #[inline]
    pub fn finish(&mut self) {
        self.splitter.finish();
    }

    /// The text that it holds and has not given out, such as a prompt that more text could still make longer.
    ///
    #[doc = example!(regex("<.*>"), text: "a <b", held: "<b")]
    /// let mut stream = re.stream();
    /// stream.push(text).unwrap();
    /// while stream.next_part().is_some() {}
    /// assert_eq!(stream.pending(), held);
    /// ```
    #[inline]
    #[must_use]
    pub fn pending(&self) -> &Haystack {
        &self.buffer[self.splitter.given..]
    }

    /// The next decided part. `None` means that more text is needed or, after [`finish`](Self::finish), that
    /// all has been given out.
    ///
    #[doc = example!([Part] regex("bc"), text: "ab", decided: "a")]
    /// let mut stream = re.stream();
    /// stream.push(text).unwrap();
    /// assert!(matches!(stream.next_part(), Some(Part::Text(part)) if part == decided));
    /// assert!(stream.next_part().is_none());
    /// ```
    #[inline(always)]
    pub fn next_part(&mut self) -> Option<Part<'_>> {
        // Each chunk ends with such a call, which this keeps short.
        if self.splitter.is_drained(self.buffer.len()) { None } else { self.find_part() }
    }

    #[inline]
    fn find_part(&mut self) -> Option<Part<'_>> {
        let (patterns, haystack) = (&*self.patterns, &self.buffer[..]);
        Some(match self.splitter.next(|| patterns.all(), bytes(haystack))? {
            Piece::Text(range) => Part::Text(&haystack[range]),
            Piece::Match(span, pattern) => {
                if self.finds_groups_at_once {
                    let (member, groups) = patterns.member(pattern);
                    let groups = self.groups.insert(groups);
                    if groups.names().len > 1 {
                        self.splitter.find_groups(
                            member,
                            bytes(haystack),
                            span.start,
                            groups.slots_mut(),
                        );
                    }
                }
                let (origin, groups) = (self.origin, self.groups.as_ref());
                Part::Match(StreamMatch { patterns, haystack, origin, span, pattern, groups })
            }
        })
    }
}

impl fmt::Debug for Stream {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("given_out", &(self.origin + self.splitter.given as u64))
            .field("pushed", &(self.origin + self.buffer.len() as u64))
            .field("is_finished", &self.splitter.is_finished())
            .finish_non_exhaustive()
    }
}

/// A match in a [`Stream`].
///
#[doc = example!([Part] full_regex(r"(\w+)=(\d+);"), text: "a n=42;", value: "42")]
/// let mut stream = re.stream();
/// stream.push(text).unwrap();
/// stream.next_part();
/// let Some(Part::Match(found)) = stream.next_part() else { panic!() };
/// assert_eq!((found.start(), found.end(), found.pattern()), (2, 7, 0));
///
/// let groups = found.captures();
/// assert_eq!(&groups[2], value);
/// assert_eq!(found.origin() + groups.get(2).unwrap().start() as u64, 4);
/// ```
#[derive(Clone, Copy)]
pub struct StreamMatch<'s> {
    patterns: &'s dyn Patterns,
    haystack: &'s Haystack,
    origin: u64,
    span: Span,
    pattern: usize,
    /// The groups, if they have been found already.
    groups: Option<&'s DynGroups>,
}

impl<'s> StreamMatch<'s> {
    #[inline]
    pub(crate) fn text(&self) -> &'s Haystack {
        &self.haystack[self.span.start..self.span.end]
    }

    /// The offset of its first byte in the whole stream.
    #[inline]
    #[must_use]
    pub fn start(&self) -> u64 {
        self.origin + self.span.start as u64
    }

    /// The offset after its last byte in the whole stream.
    #[inline]
    #[must_use]
    pub fn end(&self) -> u64 {
        self.origin + self.span.end as u64
    }

    /// Its offsets in the whole stream.
    #[inline]
    #[must_use]
    pub fn range(&self) -> Range<u64> {
        self.start()..self.end()
    }

    /// In a set's stream, the number of the pattern that has matched. Otherwise 0.
    #[inline]
    #[must_use]
    pub fn pattern(&self) -> usize {
        self.pattern
    }

    /// The offset in the whole stream that those of [`captures`](Self::captures) count from.
    #[inline]
    #[must_use]
    pub fn origin(&self) -> u64 {
        self.origin
    }

    /// Its groups. Their offsets count from [`origin`](Self::origin).
    #[inline]
    #[must_use]
    pub fn captures(&self) -> DynCaptures<'s> {
        let found = Match::new(self.haystack, self.span);
        if let Some(groups) = self.groups {
            return DynCaptures(with_groups(found, groups.clone(), |_| {}));
        }
        let ((member, groups), start) = (self.patterns.member(self.pattern), self.span.start);
        let find = |slots: &mut _| {
            Cursor::at(start).find_groups(member, bytes(self.haystack), start, slots)
        };
        DynCaptures(with_groups(found, groups, find))
    }

    /// Its groups, with offsets that count from the first byte of any of them.
    #[inline]
    pub(crate) fn captures_alone(&self) -> DynCaptures<'s> {
        DynCaptures(self.captures().0.without_text_before())
    }
}

impl fmt::Debug for StreamMatch<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamMatch")
            .field("pattern", &self.pattern)
            .field("start", &self.start())
            .field("end", &self.end())
            .field(if UTF8 { "string" } else { "bytes" }, &super::quoted(self.text()))
            .finish()
    }
}

impl<const N: usize> Regex<N> {
    /// A stream that searches for this pattern in text that arrives in chunks.
    ///
    #[doc = example!([Stream] regex("l*o"))]
    /// let stream: Stream = re.stream();
    /// ```
    #[inline]
    #[must_use]
    pub fn stream(&self) -> Stream {
        Stream::new(self.erase())
    }
}

impl DynRegex {
    /// A stream that searches for this pattern in text that arrives in chunks. It may outlive the pattern.
    ///
    #[doc = example!([Stream] DynRegex("l*o"))]
    /// let stream: Stream = re.stream();
    /// ```
    #[inline]
    #[must_use]
    pub fn stream(&self) -> Stream {
        Stream::new(self.clone())
    }
}

impl Patterns for DynRegex {
    #[inline]
    fn all(&self) -> &dyn Search {
        self.searcher()
    }

    #[inline]
    fn boxed(&self) -> alloc::boxed::Box<dyn Patterns> {
        alloc::boxed::Box::new(Clone::clone(self))
    }

    #[inline]
    fn member(&self, _: usize) -> (&dyn Search, DynGroups) {
        (self.searcher(), self.groups())
    }
}
