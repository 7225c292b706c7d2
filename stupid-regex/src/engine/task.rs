//! What the fallbacks pass along.

/// A search that an engine has handed over, as far as it is solved.
pub struct Task<'a> {
    pub haystack: &'a [u8],
    /// No match starts before it. In a `str`, it may be inside a character.
    pub start: usize,
    /// Past this position, a search ends as soon as no attempt is under way.
    pub through: usize,
    /// Whether a match can start only at `start`.
    pub anchored: bool,
    /// Where the match ends, once that is known.
    pub end: Option<usize>,
    /// Which of a set's members has matched.
    pub tag: usize,
    /// Empty if only the span is wanted.
    pub slots: &'a mut [usize],
}

/// What one of the fallbacks makes of a task.
pub enum Verdict {
    /// The task has the match, with its groups.
    Found,
    /// No match starts before this position, which may be past the end.
    Clear(usize),
    /// The next one must go on, perhaps knowing more.
    Next,
}
