//! The values that every layer passes around: what to search, what was found, and what that has cost.
//!
//! This folder uses no other.

#[cfg(feature = "full")]
mod fuel;
mod meter;

#[cfg(feature = "full")]
pub use fuel::Fuel;
pub use meter::Work;

/// The bound of a group that has not matched.
pub const UNSET: usize = usize::MAX;

/// Makes all slots [`UNSET`]. Most searches have none, and a `memset` that uses masked stores is slow on the dangling
/// address of an empty slice.
#[cfg(feature = "full")]
#[inline(always)]
pub fn unset(slots: &mut [usize]) {
    if !slots.is_empty() {
        slots.fill(UNSET);
    }
}

/// A range of byte offsets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The first offset.
    pub start: usize,
    /// The offset after the last.
    pub end: usize,
}

/// What to search.
#[derive(Clone, Copy, Debug)]
pub struct Input<'h> {
    /// The whole text, since assertions also look before `start`.
    pub haystack: &'h [u8],
    /// No match starts before this. It is within the haystack and, for a `str`, not inside a character.
    pub start: usize,
    /// Whether the match must start exactly at `start`.
    pub anchored: bool,
}

impl<'h> Input<'h> {
    /// A search for the leftmost match from `start` on.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(haystack: &'h [u8], start: usize) -> Self {
        Input { haystack, start, anchored: false }
    }
}

/// How an attempt to match at one start has ended. A fallback, which tries many starts, answers in the same way.
#[cfg(feature = "full")]
#[derive(Clone, Copy, Debug)]
pub enum Attempt {
    /// The match, and the number of the set member that has it. A single pattern has the number 0.
    Matched(Span, usize),
    /// No match starts before `next`.
    Failed {
        /// How far the attempt has read.
        read: usize,
        /// Where the next attempt may start. It may be past the end.
        next: usize,
    },
    /// The engine has run out of fuel or of stack.
    GaveUp,
    /// The engine leaves the attempt to the next stage of the plan.
    HandedOn,
}

#[cfg(feature = "full")]
impl Attempt {
    /// A fallback's answer when it has ruled out every start before `next`.
    #[inline(always)]
    pub(crate) fn none_before(next: usize) -> Attempt {
        Attempt::Failed { read: next, next }
    }
}

/// What a whole search has found.
#[derive(Clone, Copy, Debug)]
pub enum Outcome {
    /// The match, and the number of the set member that has it. A single pattern has the number 0.
    Match(Span, usize),
    /// There is no match.
    NoMatch,
    /// No match starts before this position, and the search cannot tell more. Either the answer depends on text
    /// that has not arrived, or the input is anchored and the plan has no engine for that.
    Undecided(usize),
}

impl Outcome {
    /// The outcome of a search for a single pattern.
    #[inline(always)]
    pub fn of(span: Option<Span>) -> Outcome {
        match span {
            Some(span) => Outcome::Match(span, 0),
            None => Outcome::NoMatch,
        }
    }

    /// Where the match is, if there is one.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn span(self) -> Option<Span> {
        if let Outcome::Match(span, _) = self { Some(span) } else { None }
    }
}
