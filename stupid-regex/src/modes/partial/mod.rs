//! Searches of a text that more may follow.
//!
//! An attempt is *decided* if a backtracker would finish it without looking at the end of the text. Most
//! attempts cannot get that far, because of the bytes in between. Those get the ordinary search. Only the *tail* after
//! them needs an engine that notices the end.

#[cfg(feature = "alloc")]
mod paused;
#[cfg(feature = "alloc")]
pub mod splitter;
#[cfg(feature = "full")]
pub mod tail;
#[cfg(feature = "full")]
mod tracks;

use crate::driver::SearchState;
use crate::pattern::{Automaton, Search};
use crate::types::Outcome;
use stupid_regex_core::utf8;

/// The bytes before an attempt that are always kept: an assertion looks at one character, and `^` must not
/// take a later position for the start of the text.
const CONTEXT: usize = 4;

/// The text that has arrived so far. It serves for one search after another, from left to right and with one state.
#[derive(Clone, Debug)]
pub struct OpenText {
    /// How much of the text is searched. Half a character at its end is left out, if the pattern would take that for
    /// invalid bytes.
    pub len: usize,
    #[cfg(feature = "full")]
    needs_whole_characters: bool,
    /// Only a pattern in the full syntax has one.
    #[cfg(feature = "full")]
    tail: Option<tail::Tail>,
}

impl OpenText {
    /// The text before any has arrived.
    #[inline(always)]
    pub fn new(automaton: Automaton<'_>) -> OpenText {
        let simple = OpenText {
            len: 0,
            #[cfg(feature = "full")]
            needs_whole_characters: false,
            #[cfg(feature = "full")]
            tail: None,
        };
        match automaton {
            Automaton::Chain(_) => simple,
            #[cfg(feature = "full")]
            Automaton::Program(program) => OpenText {
                needs_whole_characters: program.needs_whole_characters(),
                tail: Some(tail::Tail::UNKNOWN),
                ..simple
            },
        }
    }

    /// The part of a haystack that can be searched.
    #[inline(always)]
    pub fn readable<'h>(&self, haystack: &'h [u8]) -> &'h [u8] {
        #[cfg(feature = "full")]
        if self.needs_whole_characters {
            return utf8::without_unfinished(haystack);
        }
        haystack
    }

    /// Forgets all about the earlier text, and takes this haystack for it.
    #[inline(always)]
    pub fn start_over(&mut self, haystack: &[u8]) {
        self.len = self.readable(haystack).len();
        #[cfg(feature = "full")]
        if let Some(tail) = &mut self.tail {
            tail.forget();
        }
    }

    /// The leftmost match from `at` on, as far as that is decided.
    #[inline(always)]
    pub fn find(
        &mut self,
        search: &dyn Search,
        haystack: &[u8],
        at: usize,
        state: &mut SearchState,
    ) -> Outcome {
        let haystack = &haystack[..self.len];
        #[cfg(feature = "full")]
        if let Some(tail) = &mut self.tail {
            return tail.find(search, haystack, at, state);
        }
        find_simple(search, haystack, at, state)
    }
}

/// The leftmost match of a simple pattern has the earliest end, so more text cannot change it.
#[inline]
fn find_simple(
    search: &dyn Search,
    haystack: &[u8],
    at: usize,
    state: &mut SearchState,
) -> Outcome {
    #[cfg_attr(not(feature = "full"), expect(irrefutable_let_patterns))]
    let Automaton::Chain(chain) = search.automaton() else { unreachable!("it has no tail") };
    if chain.pattern.at_start && at > 0 {
        return Outcome::NoMatch;
    }
    if !chain.pattern.at_end
        && let found @ Outcome::Match(..) = search.find(haystack, at, state)
    {
        return found;
    }
    match chain.first_unfinished(haystack, at) {
        1.. if chain.pattern.at_start => Outcome::NoMatch,
        start => Outcome::Undecided(start),
    }
}

/// Where the text starts that attempts from `start` on can look at.
#[inline]
pub fn keep(automaton: Automaton<'_>, haystack: &[u8], start: usize) -> usize {
    let (utf8, seen) = match automaton {
        Automaton::Chain(chain) => (chain.pattern.utf8, start),
        #[cfg(feature = "full")]
        Automaton::Program(program) => {
            let view = program.view();
            (
                view.utf8(),
                crate::read::runs::extent_back(&program.tables, view.behind(), haystack, 0, start),
            )
        }
    };
    let keep = seen.saturating_sub(CONTEXT);
    if utf8 { utf8::round_up(haystack, keep) } else { keep }
}
