//! The trait `Search`, and the kinds of pattern that implement it: generated code, a plan in tables, a pattern made
//! at run time, and the simple syntax's interpreter.
//!
//! The folders above see a pattern only through that trait. This one may use `driver` and the folders below that.
#![allow(missing_docs, reason = "nothing here is an API")]

#[cfg(feature = "full")]
pub mod generated;
pub mod groups;
pub mod interpreter;
#[cfg(feature = "runtime")]
pub mod runtime;
#[cfg(feature = "full")]
pub mod static_tables;
#[cfg(feature = "full")]
pub mod table_screen;
#[cfg(feature = "full")]
pub mod tables;

use crate::driver::SearchState;
use crate::engine::chain::Chain;
use crate::kernel::scan::Block;
use crate::types::{Input, Outcome};
use core::{fmt, panic::RefUnwindSafe};
#[cfg(feature = "full")]
use {crate::engine::general::ProgramRef, stupid_regex_core::format::Tables};

/// A pattern's searches.
///
/// Their `state` is new, or has the screen's block, or is what an earlier call of the same method left
/// there for the same haystack.
///
/// Each supertrait after the first has a vtable of its own. A caller that takes only that one lets the optimizer drop the
/// other searches of a macro's pattern before it has spent any time on them.
pub trait Search: Described + SpanSearch + GroupSearch {
    /// Whether there is a match.
    #[inline]
    fn is_match(&self, haystack: &[u8]) -> bool {
        let block = self.screen(haystack);
        !block.is_empty()
            && self.find(haystack, 0, &mut SearchState::screened(block)).span().is_some()
    }
}

/// The search for where a match is.
pub trait SpanSearch: Sync + RefUnwindSafe {
    /// A first look for `find` from 0. It is all that most haystacks without a match cost, since nothing has been set up yet.
    #[inline]
    fn screen(&self, _haystack: &[u8]) -> Block {
        Block::UNKNOWN
    }

    /// The leftmost match from `at` on.
    fn find(&self, haystack: &[u8], at: usize, state: &mut SearchState) -> Outcome;
}

/// The search for a match with its groups, or for one that is anchored.
pub trait GroupSearch: Sync + RefUnwindSafe {
    /// What [`SpanSearch::screen`] is for `find`, this is for `search`.
    #[inline]
    fn screen_for_groups(&self, _haystack: &[u8]) -> Block {
        Block::UNKNOWN
    }

    /// The leftmost match of any input, with its groups. `slots` are unset on entry, and at least as many as the
    /// pattern has. Slots 0 and 1 are the start and the end of group 1, and so on.
    fn search(&self, input: Input<'_>, state: &mut SearchState, slots: &mut [usize]) -> Outcome;
}

/// [`GroupSearch::search`] for a pattern that has no groups, and leaves an anchored search to its automaton.
#[inline(always)]
pub fn by_find(search: &impl SpanSearch, input: Input<'_>, state: &mut SearchState) -> Outcome {
    if input.anchored {
        Outcome::Undecided(input.start)
    } else {
        search.find(input.haystack, input.start, state)
    }
}

/// A pattern as data, for the searches that have no code of their own.
pub trait Described {
    fn automaton(&self) -> Automaton<'_>;

    /// A plan that tells where the program is worth an attempt, in a text of so many bytes.
    #[cfg(feature = "full")]
    #[inline]
    fn starts(&self, _bytes: usize) -> Option<tables::PlanRef<'_>> {
        None
    }

    /// The first start from `at` on from which some way through the pattern needs to see past the haystack's end, or
    /// else that end. `None` if the pattern has no quick way to tell.
    #[cfg(feature = "full")]
    #[inline]
    fn first_open(&self, _haystack: &[u8], _at: usize) -> Option<usize> {
        None
    }

    /// The scan that picks the lines that can match, in a text of so many bytes.
    #[inline]
    fn line_filter(&self, _bytes: usize) -> LineFilter<'_> {
        LineFilter::None
    }
}

macro_rules! opaque_debug {
    ($($search:ident),*) => {$(
        impl fmt::Debug for dyn $search + '_ {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Search").finish_non_exhaustive()
            }
        }
    )*};
}

opaque_debug!(Search, SpanSearch, GroupSearch);

/// A whole pattern as data. Only a program that runs it links it.
#[derive(Clone, Copy, Debug)]
pub enum Automaton<'a> {
    /// The bit-parallel form of a pattern in the simple syntax.
    Chain(&'a Chain<'a>),
    /// The NFA of a pattern in the full syntax.
    #[cfg(feature = "full")]
    Program(ProgramRef<'a>),
}

impl<'a> Automaton<'a> {
    /// Whether its searches can learn something about a haystack that is worth keeping on the heap.
    #[inline(always)]
    pub fn has_growing_memo(self) -> bool {
        match self {
            Automaton::Chain(_) => false,
            #[cfg(feature = "full")]
            Automaton::Program(program) => program.view().grows(),
        }
    }

    /// Whether a look-around or an atomic group can read without bound.
    #[inline(always)]
    pub fn looks_far(self) -> bool {
        match self {
            Automaton::Chain(_) => false,
            #[cfg(feature = "full")]
            Automaton::Program(program) => program.view().looks_far(),
        }
    }

    /// The program at an offset in some tables.
    #[cfg(feature = "full")]
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn program(tables: &Tables<'a>, offset: u32) -> Self {
        Automaton::Program(ProgramRef { tables: *tables, offset })
    }
}

/// A scan that has a candidate in every line that matches, or at its end. It is data, so that only a program
/// that searches lines has the code for it.
#[derive(Clone, Copy, Debug)]
pub enum LineFilter<'a> {
    /// Every line is a candidate.
    None,
    /// The probes of a simple pattern, with the last repeated if there are fewer than three.
    Probes([[u8; 3]; 3], core::marker::PhantomData<&'a ()>),
    /// A kernel's number and its data, how far a candidate is past the position that passes, and more columns of sets
    /// that must hold from the candidate on.
    #[cfg(feature = "full")]
    Kernel(u8, &'a [u8], usize, &'a [u8]),
}

impl LineFilter<'_> {
    /// The filter for one to three probes, which are sorted by offset.
    #[inline]
    pub const fn probes(probes: &[[u8; 3]]) -> Self {
        let last = probes[probes.len() - 1];
        LineFilter::Probes([probes[0], probes[probes.len() / 2], last], core::marker::PhantomData)
    }
}
