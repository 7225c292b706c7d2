//! Finds the lines of a text that are worth a search of their own.
//!
//! A scan runs over the whole text, and only the line around each of its candidates is cut out. Without a
//! scan, every line is.

use crate::engine::sections::{byte_at, scan_for_any};
use crate::kernel::bytes::Bytes;
use crate::kernel::scan::{Block, Probes, Scan};
use crate::pattern::LineFilter;
use crate::types::Span;

const NEWLINE: &[u8] = &byte_at(0, b'\n');
type NotNewline = Bytes<{ !(1 << b'\n') }, { u128::MAX }>;

/// Where an iteration over the candidate lines of one text stands.
#[derive(Clone, Debug)]
pub struct Lines<'a> {
    filter: LineFilter<'a>,
    /// The start of the first line that has not been looked at.
    at: usize,
    candidates: Block,
    newlines: Block,
}

impl<'a> Lines<'a> {
    #[inline]
    pub fn new(filter: LineFilter<'a>) -> Self {
        Lines { filter, at: 0, candidates: Block::UNKNOWN, newlines: Block::UNKNOWN }
    }

    /// The next line that may match, without its line ending.
    #[inline(always)]
    pub fn next(&mut self, text: &[u8]) -> Option<Span> {
        let Some(place) = (self.at < text.len()).then(|| self.next_candidate(text)).flatten()
        else {
            self.at = text.len();
            return None;
        };
        let start = NotNewline::skip_back(text, self.at, place);
        let newline = self.newlines.next_by(text, place, |at| Probes::<1>::scan(NEWLINE, text, at));
        let Some(end) = newline else {
            self.at = text.len();
            return (start < text.len()).then_some(Span { start, end: text.len() });
        };
        self.at = end + 1;
        Some(Span { start, end: end - usize::from(end > start && text[end - 1] == b'\r') })
    }

    #[inline(always)]
    fn next_candidate(&mut self, text: &[u8]) -> Option<usize> {
        match self.filter {
            LineFilter::None => Some(self.at),
            LineFilter::Probes(probes, _) => self
                .candidates
                .next_by(text, self.at, |at| scan_for_any(probes.as_flattened(), text, at)),
            #[cfg(feature = "full")]
            LineFilter::Kernel(kernel, data, behind, checks) => {
                // Near the start of the text, the bytes that the scan wants before a candidate do not exist.
                let Some(mut from) = self.at.checked_sub(behind) else { return Some(self.at) };
                let scan = |at| crate::kernel::scans::by_number(kernel, data, text, at);
                loop {
                    from = self.candidates.next_by(text, from, scan)?;
                    if passes(checks, text, from + behind) {
                        return Some(from + behind);
                    }
                    from += 1;
                }
            }
        }
    }
}

/// Whether some columns of sets may all hold from a place on. It has no branch that depends on the text.
#[cfg(feature = "full")]
#[inline(always)]
fn passes(columns: &[u8], text: &[u8], place: usize) -> bool {
    use stupid_regex_core::format::{class::sets_of, filter::SET};
    let mut misses = 0;
    for [offset, others @ ..] in columns.as_chunks::<SET>().0 {
        misses |= text.get(place + usize::from(*offset)).map_or(1, |&byte| sets_of(others, byte));
    }
    misses == 0
}

/// How many newlines a text has.
#[inline]
pub fn count_newlines(text: &[u8]) -> usize {
    let (mut count, mut at) = (0, 0);
    while at < text.len() {
        let block = Probes::<1>::scan(NEWLINE, text, at);
        count += block.candidates().count_ones() as usize;
        at = if block.is_empty() { text.len() } else { block.base() + 64 };
    }
    count
}
