//! A DFA whose states are built as the text needs them, in a cache of a fixed size.
//!
//! It serves where the whole DFA would be too large to build, since one text meets few of its states. It is the first
//! fallback of such a pattern or, if no prefilter is faster, its engine.
//! When the cache is full it starts over. If that happens too often, it hands the search on.

pub mod cache;

mod states;

use super::dfa;
use super::dfa::RunEnd;
use super::scratch::with_words;
use super::task::Task;
use super::walk::Walk;
use crate::read::alphabet::Classes;
use crate::types::{Attempt, UNSET, Work};
use cache::CacheSource;
use states::{MARKS, States, TO_DEAD, UNKNOWN, WantedMatch};
use stupid_regex_core::format::dfa::AlphabetView;
use stupid_regex_core::format::program::LazyDfaRecord;
use stupid_regex_core::format::{At, Tables};

/// Building a state takes about as long as the backtracker takes over so many bytes.
const BYTES_FOR_STATE: usize = 8;

#[inline]
pub fn find_end(
    tables: &Tables<'_>,
    lazy: At<LazyDfaRecord>,
    caches: &impl CacheSource,
    any: bool,
    task: &mut Task<'_>,
) -> Attempt {
    dfa::align(alphabet(tables, lazy), task);
    let kind = if any { WantedMatch::Any } else { WantedMatch::Leftmost };
    let run = LazyRun::<false>::new(tables, lazy, task.haystack, task.start, task.through);
    run.finish(lazy, caches, kind, !task.anchored)
        .map_or(Attempt::HandedOn, |end| dfa::ended(end, task))
}

#[inline]
pub fn find_start(
    tables: &Tables<'_>,
    lazy: At<LazyDfaRecord>,
    caches: &impl CacheSource,
    task: &mut Task<'_>,
) -> Attempt {
    let Some(end) = task.end else { return Attempt::HandedOn };
    let run = LazyRun::<true>::new(tables, lazy, task.haystack, end, task.start);
    if let Some(found) = run.finish(lazy, caches, WantedMatch::Longest, false) {
        (task.start, task.anchored) = (found.end, true);
    }
    Attempt::HandedOn
}

#[inline]
fn alphabet<'t>(tables: &Tables<'t>, lazy: At<LazyDfaRecord>) -> AlphabetView<'t> {
    AlphabetView(tables.array(tables.get(lazy).alphabet.0 as usize))
}

/// A run that does what `dfa::forward` does or, if `BACK`, what `dfa::backward` does.
struct LazyRun<'a, const BACK: bool> {
    classes: Classes<'a>,
    haystack: &'a [u8],
    bound: usize,
    state: usize,
    /// The result so far. Its `stopped` is the run's position.
    found: RunEnd,
}

/// Why a run has stopped.
enum Halt {
    Done,
    /// It needs a state that is not in the cache, and has no scratch to build one.
    NeedsWalk,
    GaveUp,
}

impl<'a, const BACK: bool> LazyRun<'a, BACK> {
    #[inline]
    fn new(
        tables: &'a Tables<'a>,
        lazy: At<LazyDfaRecord>,
        haystack: &'a [u8],
        at: usize,
        bound: usize,
    ) -> Self {
        let classes = Classes::new(tables, alphabet(tables, lazy));
        let found = RunEnd { end: UNSET, stopped: at, tag: 0 };
        LazyRun { classes, haystack, bound, state: 0, found }
    }

    /// Runs to the end, unless it gives up. With `seeks`, an attempt starts at every position.
    #[inline(never)]
    fn finish(
        mut self,
        lazy: At<LazyDfaRecord>,
        caches: &impl CacheSource,
        kind: WantedMatch,
        seeks: bool,
    ) -> Option<RunEnd> {
        let from = self.found.stopped;
        let bytes = if BACK { from - self.bound } else { self.haystack.len() - from };
        let passed = match BACK {
            true => self.classes.peek::<false>(self.haystack, from),
            false => self.classes.peek::<true>(self.haystack, from),
        };
        let class_count = usize::from(self.classes.alphabet.classes());
        let found = caches.lend(bytes, &mut |directory, cells| {
            let mut states =
                States::new(self.classes.tables, lazy, class_count, kind, directory, cells)?;
            self.state = states.start(passed, seeks)?;
            let mut halt = self.advance(&mut states, None);
            if let Halt::NeedsWalk = halt {
                let sizes = states.program.pike();
                halt = with_words(sizes.closure(), &mut |mut words| {
                    self.advance(&mut states, Some(&mut Walk::new(sizes, 0, &mut words)))
                });
            }
            matches!(halt, Halt::Done).then_some(self.found)
        });
        Work::LazyDfa.count(1 + self.found.stopped.abs_diff(from));
        found
    }

    #[inline]
    fn advance(&mut self, states: &mut States<'_>, mut walk: Option<&mut Walk<'_>>) -> Halt {
        let (haystack, from) = (self.haystack, self.found.stopped);
        let edge = if BACK { self.bound } else { haystack.len() };
        // Past its bound, a forward run must look at each state, to see whether an attempt is under way.
        let limit = if BACK { edge } else { self.bound.min(edge) };
        loop {
            let (state, at) = self.skim(states, limit);
            (self.state, self.found.stopped) = (state, at);
            // A last character may have reached past the floor.
            if BACK && at < edge {
                return Halt::Done;
            }
            let (class, past) = match at == edge {
                true => (self.classes.peek::<BACK>(haystack, at), at),
                false => self.classes.read::<BACK>(haystack, at),
            };
            let mut cell = states.cells[state + class] as usize;
            if cell == UNKNOWN {
                let Some(walk) = &mut walk else { return Halt::NeedsWalk };
                let is_thrashing =
                    states.restarts > 1 && states.built * BYTES_FOR_STATE > at.abs_diff(from);
                match states.build_move(walk, state, class, haystack, at).filter(|_| !is_thrashing)
                {
                    Some(built) => cell = built,
                    None => return Halt::GaveUp,
                }
            }
            self.state = cell & !MARKS;
            if let Some(tag) = states.matched(self.state) {
                (self.found.end, self.found.tag) = (at, tag);
            }
            let is_idle = states.is_idle(self.state);
            if at == edge || is_idle && (!states.seeks(self.state) || !BACK && at >= self.bound) {
                return Halt::Done;
            }
            self.found.stopped = past;
        }
    }

    /// Moves over characters of one byte toward `limit`, for as long as the moves are known and lead on.
    #[inline(always)]
    fn skim(&mut self, states: &States<'_>, limit: usize) -> (usize, usize) {
        let (cells, mut matched) = (&*states.cells, None);
        let (mut state, mut at) = (self.state, self.found.stopped);
        while if BACK { at > limit } else { at < limit } {
            let Some(class) = self.classes.of_plain(self.haystack[if BACK { at - 1 } else { at }])
            else {
                break;
            };
            let mut next = cells[class..][state] as usize;
            if next & MARKS != 0 {
                if next & TO_DEAD != 0 {
                    break;
                }
                next &= !MARKS;
                matched = Some((at, next));
            }
            (state, at) = (next, if BACK { at - 1 } else { at + 1 });
        }
        if let Some((end, tag)) =
            matched.and_then(|(end, state)| Some((end, states.matched(state)?)))
        {
            (self.found.end, self.found.tag) = (end, tag);
        }
        (state, at)
    }
}
