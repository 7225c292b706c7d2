//! The answer of a search of a text that more may follow.

use super::exports::Match;
use super::{Haystack, bytes};
use crate::driver::SearchState;
use crate::modes::partial::{self, OpenText};
use crate::pattern::Search;
use crate::types::Outcome;

/// What `find_partial` can say of a text that more may follow.
///
/// A search is decided as soon as a backtracking matcher would find its match without looking at the end of
/// the text. So `login: ` is found the moment its space arrives, and `\d+` waits for a character that is no digit.
///
#[doc = example!([Partial] full_regex(r"\d+"), typed: "port 80", more: "port 80/")]
/// assert!(matches!(re.find_partial(typed, 0), Partial::Pending { start: 5, .. }));
/// assert!(matches!(re.find_partial(more, 0), Partial::Match(found) if found.range() == (5..7)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Partial<'h> {
    /// `find_at` gives this match, whatever follows.
    Match(Match<'h>),
    /// The answer depends on what follows.
    Pending {
        /// No match starts before this offset.
        start: usize,
        /// The text before this offset can be dropped: a search from `start` finds the same without it. It is at
        /// most 4 bytes before `start`, unless the pattern looks further behind.
        keep: usize,
    },
    /// Nothing matches, whatever follows.
    Never,
}

/// Searches a text that more may follow. Without a start, the search is from one past the end.
#[inline]
pub fn find_partial<'h>(
    search: &dyn Search,
    haystack: &'h Haystack,
    start: Option<usize>,
) -> Partial<'h> {
    let (text, automaton) = (bytes(haystack), search.automaton());
    let decide = |start| {
        let mut open = OpenText::new(automaton);
        open.start_over(text);
        open.find(search, text, start, &mut SearchState::single())
    };
    match start.map_or(Outcome::Undecided(text.len() + 1), decide) {
        Outcome::Match(span, _) => Partial::Match(Match::new(haystack, span)),
        Outcome::Undecided(start) => {
            let keep = partial::keep(automaton, text, start.min(text.len()));
            Partial::Pending { start, keep }
        }
        Outcome::NoMatch => Partial::Never,
    }
}
