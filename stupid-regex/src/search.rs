//! The seam between the public types and whatever searches: a generated matcher, a plan in tables or the
//! interpreter.

#[cfg(feature = "full")]
use crate::engine::{fuel::Fuel, nfa::workspace::HeapMemo};
use crate::kernel::scan::Block;
use crate::lines::LineFilter;
use crate::simple::chain::Chain;
use core::panic::RefUnwindSafe;
#[cfg(feature = "full")]
use stupid_regex_core::format::{
    At, Tables,
    program::{Program, ProgramView},
};
use stupid_regex_core::utf8;

/// The bound of a group that has not matched.
pub const UNSET: usize = usize::MAX;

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
    /// All of it, since assertions see past the start.
    pub haystack: &'h [u8],
    /// No match starts before this. It is within the haystack and, for a `str`, not inside a character.
    pub start: usize,
    /// Whether the match must start just there.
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

/// What a search has found.
#[derive(Clone, Copy, Debug)]
pub enum Outcome {
    /// With the number of the set member that has matched, or 0.
    Match(Span, usize),
    /// There is none.
    NoMatch,
    /// The input is anchored, and the plan cannot answer for that. The [`Automaton`] can.
    Undecided,
}

impl Outcome {
    /// The match and its member's number, if there is one.
    #[inline(always)]
    pub fn found(self) -> Option<(Span, usize)> {
        if let Outcome::Match(span, pattern) = self { Some((span, pattern)) } else { None }
    }

    /// That of the match, if there is one.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn span(self) -> Option<Span> {
        if let Outcome::Match(span, _) = self { Some(span) } else { None }
    }
}

/// A whole pattern as data, for the searches that have no code of their own. A program that makes none
/// of those does not link it.
#[derive(Clone, Copy, Debug)]
pub enum Automaton<'a> {
    /// For the simple syntax.
    Chain(&'a Chain<'a>),
    /// For the full syntax.
    #[cfg(feature = "full")]
    Program(ProgramRef<'a>),
}

#[cfg(feature = "full")]
impl<'a> Automaton<'a> {
    /// The program at an offset in some tables.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn program(tables: &Tables<'a>, offset: u32) -> Self {
        Automaton::Program(ProgramRef { tables: *tables, offset })
    }
}

/// A program, as some tables and its offset in them.
#[cfg(feature = "full")]
#[derive(Clone, Copy, Debug)]
pub struct ProgramRef<'a> {
    /// They hold it.
    pub tables: Tables<'a>,
    /// Where it is.
    pub offset: u32,
}

#[cfg(feature = "full")]
impl<'a> ProgramRef<'a> {
    #[inline(always)]
    pub(crate) fn view(self) -> ProgramView<'a> {
        ProgramView(self.tables.array(self.offset as usize))
    }
    #[inline(always)]
    pub(crate) fn read(self) -> Program {
        self.tables.get(At::new(self.offset))
    }
}

/// What one search leaves for the next one in the same haystack.
#[derive(Clone, Debug)]
pub struct SearchState {
    /// The prefilter's latest candidates.
    pub block: Block,
    /// What has been wasted.
    #[cfg(feature = "full")]
    pub fuel: Fuel,
    /// What the general engine has learned, if that did not fit the stack.
    #[cfg(feature = "full")]
    pub memo: HeapMemo,
}

impl SearchState {
    /// Before the first search.
    pub const NEW: SearchState = SearchState {
        block: Block::UNKNOWN,
        #[cfg(feature = "full")]
        fuel: Fuel::FULL,

        #[cfg(feature = "full")]
        memo: HeapMemo::NONE,
    };

    /// The same with what a screen has found, unless that is nothing.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn screened(block: Block) -> Option<SearchState> {
        if block.is_empty() {
            None
        } else {
            let mut state = SearchState::NEW;
            state.block = block;
            Some(state)
        }
    }
}

/// A pattern's searches.
///
/// Their `state` is new, or has the screen's block, or is what an earlier call of the same method left
/// there for the same haystack.
pub trait Search: Sync + RefUnwindSafe {
    /// A first look for `find` from 0 or, with `groups`, for `search`. It is all that most haystacks
    /// without a match cost, since nothing has been set up yet.
    #[inline]
    fn screen(&self, _haystack: &[u8], _groups: bool) -> Block {
        Block::UNKNOWN
    }

    /// Whether there is a match.
    #[inline]
    fn is_match(&self, haystack: &[u8]) -> bool {
        match SearchState::screened(self.screen(haystack, false)) {
            Some(mut state) => self.find(haystack, 0, &mut state).is_some(),
            None => false,
        }
    }

    /// The leftmost match from `at` on.
    fn find(&self, haystack: &[u8], at: usize, state: &mut SearchState) -> Option<Span>;

    /// The same for any input, with its groups. `slots` are unset on entry, and at least as many as the
    /// pattern has. Slots 0 and 1 are the start and the end of group 1, and so on.
    #[inline]
    fn search(&self, input: Input<'_>, state: &mut SearchState, _slots: &mut [usize]) -> Outcome {
        if input.anchored {
            return Outcome::Undecided;
        }
        self.find(input.haystack, input.start, state)
            .map_or(Outcome::NoMatch, |span| Outcome::Match(span, 0))
    }

    /// The pattern as data.
    fn automaton(&self) -> Automaton<'_>;

    /// What picks the lines that can match, in a text of so many bytes.
    #[inline]
    fn line_filter(&self, _bytes: usize) -> LineFilter<'_> {
        LineFilter::None
    }
}

/// The match that starts exactly at `start`, and the number of the set member that has it.
#[inline(always)]
pub fn match_at(
    search: &dyn Search,
    haystack: &[u8],
    start: usize,
    slots: &mut [usize],
) -> Option<(Span, usize)> {
    let input = Input { haystack, start, anchored: true };
    let outcome = match search.search(input, &mut { SearchState::NEW }, slots) {
        Outcome::Undecided => match search.automaton() {
            Automaton::Chain(chain) => return Some((chain.match_at(haystack, start)?, 0)),
            #[cfg(feature = "full")]
            Automaton::Program(program) => {
                crate::engine::nfa::general::match_at(search, program, input, slots)
            }
        },
        decided => decided,
    };
    outcome.found()
}

/// Fills in the groups of a match that is known, and returns it.
#[cfg(any(feature = "alloc", feature = "full"))]
#[inline]
pub fn groups_of(search: &dyn Search, haystack: &[u8], span: Span, slots: &mut [usize]) -> Span {
    if !slots.is_empty() {
        let found = match_at(search, haystack, span.start, slots);
        debug_assert_eq!(found.map(|found| found.0), Some(span));
    }
    span
}

/// Where an iteration over matches stands.
#[derive(Clone, Debug)]
pub struct Cursor {
    /// Past the end before the screen, and once the iteration is over.
    at: usize,
    last_end: usize,
    state: SearchState,
}

impl Cursor {
    const UNSCREENED: usize = usize::MAX - 1;

    /// Before the first match.
    pub const START: Cursor =
        Cursor { at: Cursor::UNSCREENED, last_end: UNSET, state: SearchState::NEW };

    /// The next match. An empty match where the last one ended does not count.
    #[inline(always)]
    pub fn advance(
        &mut self,
        haystack: &[u8],
        utf8: bool,
        screen: impl FnOnce() -> Block,
        mut search: impl FnMut(usize, &mut SearchState) -> Option<Span>,
    ) -> Option<Span> {
        if self.at == Cursor::UNSCREENED {
            self.state.block = screen();
            self.at = if self.state.block.is_empty() { usize::MAX } else { 0 };
        }
        while self.at <= haystack.len()
            && let Some(span) = search(self.at, &mut self.state)
        {
            if span.end != self.last_end {
                (self.at, self.last_end) = (span.end, span.end);
                return Some(span);
            }
            self.at = if utf8 { utf8::round_up(haystack, self.at + 1) } else { self.at + 1 };
        }
        self.at = usize::MAX;
        None
    }
}
