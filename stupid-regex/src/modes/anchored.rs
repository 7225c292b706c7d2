//! Searches for a match that starts at one given position.

use crate::driver::SearchState;
use crate::pattern::{Automaton, Search};
use crate::types::{Input, Outcome};
#[cfg(feature = "full")]
use crate::{
    driver::program, engine::scratch::can_have, engine::task::Task, types::Attempt, types::unset,
};

/// The match that starts exactly at `start`. The automaton answers where the pattern's plan cannot.
#[inline(always)]
pub fn match_at(
    search: &dyn Search,
    haystack: &[u8],
    start: usize,
    state: &mut SearchState,
    slots: &mut [usize],
) -> Outcome {
    let input = Input { haystack, start, anchored: true };
    match search.search(input, state, slots) {
        Outcome::Undecided(_) => by_automaton(search, input, slots),
        decided => decided,
    }
}

#[inline(always)]
fn by_automaton(search: &dyn Search, input: Input<'_>, _slots: &mut [usize]) -> Outcome {
    match search.automaton() {
        Automaton::Chain(chain) => Outcome::of(chain.match_at(input.haystack, input.start)),
        #[cfg(feature = "full")]
        Automaton::Program(program) => {
            let state = &mut SearchState::single();
            unset(_slots);
            // Without a heap, a huge pattern has only the search that tries later starts too.
            if !can_have(program.read().words()) {
                let found = search.search(Input { anchored: false, ..input }, state, _slots);
                return if found.span().is_some_and(|span| span.start == input.start) {
                    found
                } else {
                    Outcome::NoMatch
                };
            }
            match program::attempt::<false>(
                &program,
                &mut Task::new(input, input.start, _slots),
                &mut state.fuel,
                &mut state.memos,
            ) {
                Attempt::Matched(span, member) => Outcome::Match(span, member),
                _ => Outcome::NoMatch,
            }
        }
    }
}
