//! The search that an engine hands to the fallbacks, which fill in what they learn.

use crate::types::Input;

/// Which of the matches at one start is wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "derive"), allow(dead_code, reason = "only lexers want another"))]
pub enum Ending {
    /// The one that a backtracker finds first.
    First,
    /// The longest, without its groups.
    Longest,
    /// The first that ends here.
    At(usize),
}

impl Ending {
    /// Whether a match with this end is the answer. The longest so far is kept in `longest`.
    #[inline(always)]
    pub fn accepts(self, end: usize, longest: &mut Option<usize>) -> bool {
        match self {
            Ending::First => true,
            Ending::Longest => {
                *longest = (*longest).max(Some(end));
                false
            }
            Ending::At(wanted) => end == wanted,
        }
    }
}

/// A search that an engine has handed over, as far as it is solved.
pub struct Task<'a> {
    pub haystack: &'a [u8],
    /// No match starts before it. In a `str`, it may be inside a character.
    pub start: usize,
    /// Past this position, a search ends as soon as no attempt is under way.
    pub through: usize,
    /// Whether a match can start only at `start`.
    pub anchored: bool,
    pub ending: Ending,
    /// Whether the memo keeps what this search visits. That is sound if the next search starts at or after the end of this
    /// one's match, and cannot match the empty text, as in a lexer.
    pub keeps_visits: bool,
    /// Whether the text has proved hard and more searches follow, so that a memo is worth keeping on the heap.
    pub wants_heap: bool,
    /// Where the match ends, once that is known.
    pub end: Option<usize>,
    /// Which of a set's members has matched.
    pub tag: usize,
    /// Empty if only the span is wanted.
    pub slots: &'a mut [usize],
}

impl<'a> Task<'a> {
    /// A search for the first match of an input, of which nothing is known yet.
    #[inline(always)]
    pub fn new(input: Input<'a>, through: usize, slots: &'a mut [usize]) -> Self {
        let Input { haystack, start, anchored } = input;
        let (ending, keeps_visits, wants_heap) = (Ending::First, false, false);
        Task {
            haystack,
            start,
            through,
            anchored,
            ending,
            keeps_visits,
            wants_heap,
            end: None,
            tag: 0,
            slots,
        }
    }
}
