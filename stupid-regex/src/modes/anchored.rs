//! Searches for a match that starts at one given position.

use crate::driver::SearchState;
#[cfg(feature = "full")]
use crate::engine::{general, scratch::can_have, task::Ending};
use crate::pattern::{Automaton, Search};
use crate::types::{Input, Outcome};

/// The match that starts exactly at `start`. The automaton answers where the pattern's plan cannot.
#[inline(always)]
pub fn match_at(
    search: &dyn Search,
    haystack: &[u8],
    start: usize,
    slots: &mut [usize],
) -> Outcome {
    let outcome =
        search.search(Input { haystack, start, anchored: true }, &mut { SearchState::NEW }, slots);
    let Outcome::Undecided(_) = outcome else { return outcome };
    match search.automaton() {
        Automaton::Chain(chain) => Outcome::of(chain.match_at(haystack, start)),
        #[cfg(feature = "full")]
        Automaton::Program(program) if can_have(program.read().words()) => {
            general::anchored(program, haystack, start, Ending::First, slots)
        }
        // Without a heap, a huge pattern has only the search that tries later starts too.
        #[cfg(feature = "full")]
        Automaton::Program(_) => {
            match search.search(Input::new(haystack, start), &mut { SearchState::NEW }, slots) {
                found @ Outcome::Match(span, _) if span.start == start => found,
                _ => Outcome::NoMatch,
            }
        }
    }
}
