//! Searches of a text that more may follow.
//!
//! An attempt is *decided* if a backtracker would finish it without looking at the end of the text. Most
//! attempts cannot get that far: the pattern is too short, or some byte in between is one that it cannot
//! pass. Those get the ordinary search. Only the *tail* after them needs an engine that notices the end.

#[cfg(feature = "full")]
pub mod program;
#[cfg(feature = "alloc")]
pub mod splitter;

use crate::driver::SearchState;
use crate::pattern::{Automaton, Search};
use crate::types::Outcome;

use stupid_regex_core::utf8;

/// The bytes before an attempt that are always kept: an assertion looks at one character, and `^` must not
/// take a later position for the start of the text.
const CONTEXT: usize = 4;

/// The leftmost match from `at` on, as far as that is decided. `state` is that of the pattern's ordinary search.
#[inline]
pub fn decide(search: &dyn Search, haystack: &[u8], at: usize, state: &mut SearchState) -> Outcome {
    let mut find = |haystack: &[u8]| search.find(haystack, at, state);
    match search.automaton() {
        Automaton::Chain(chain) if chain.pattern.at_start && at > 0 => Outcome::NoMatch,
        // The leftmost match of a simple pattern has the earliest end, so more text cannot change it.
        Automaton::Chain(chain) => match (!chain.pattern.at_end).then(|| find(haystack)) {
            Some(found @ Outcome::Match(..)) => found,
            _ => match chain.first_unfinished(haystack, at) {
                1.. if chain.pattern.at_start => Outcome::NoMatch,
                start => Outcome::Undecided(start),
            },
        },
        #[cfg(feature = "full")]
        Automaton::Program(program) => program::decide(program, haystack, at, find),
    }
}

/// Where the text starts that attempts from `start` on can look at, or `None` if that is still at or before
/// what it was for the earlier start `known`.
#[inline]
pub fn keep(
    automaton: Automaton<'_>,
    haystack: &[u8],
    _known: usize,
    start: usize,
) -> Option<usize> {
    let (utf8, behind) = match automaton {
        Automaton::Chain(chain) => (chain.pattern.utf8, CONTEXT),
        #[cfg(feature = "full")]
        Automaton::Program(program) => {
            (program.view().utf8(), program::behind(program, haystack, _known, start)?)
        }
    };
    let keep = start.saturating_sub(behind);
    Some(if utf8 { utf8::round_up(haystack, keep) } else { keep })
}
