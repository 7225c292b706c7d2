//! Finds the starts of an alternation whose branches are sorted into *tracks*, each with a prefilter of its own.
//!
//! Each track knows its next start. The earliest of those gets the attempts of the branches that can start there, and
//! only the tracks that have fallen behind scan on. So every attempt is one that a plain search would make too.
//!
//! A scan for a rare branch could read all of a long haystack for the sake of a match near its start. So it stops after
//! about as much text as the search has passed, and takes that place for a candidate.

use super::SearchState;
use super::attempts::{Driver, Strategy, next_start};
use crate::kernel::scan::Block;
use crate::types::{Attempt, Input};
use stupid_regex_core::format::plan::{MOST_TRACKS, Settings};

/// The fewest bytes that one scan may cover.
const SHORTEST_SCAN: usize = 1024;
/// No kernel's answer for a position depends on bytes further on than this.
const MARGIN: usize = 128;

/// Where the tracks stand in one haystack.
#[derive(Clone, Debug)]
pub struct TrackStarts {
    /// Where the first search has started.
    origin: usize,
    /// For each track, a position before which it has no start, and the end of its latest window.
    next: [usize; MOST_TRACKS],
    window_ends: [usize; MOST_TRACKS],
    /// A bit for each track whose `next` may not be a start itself.
    unchecked: u8,
    /// The track whose candidates the state's block has.
    block_owner: u8,
}

impl TrackStarts {
    #[inline(always)]
    pub fn new(origin: usize) -> TrackStarts {
        TrackStarts {
            origin,
            next: [0; _],
            window_ends: [0; _],
            unchecked: u8::MAX,
            block_owner: u8::MAX,
        }
    }

    /// A track's first start from `at` on, if that is known. Without any, it is `usize::MAX`.
    #[inline(always)]
    pub fn known(&self, track: usize, at: usize) -> Option<usize> {
        (self.next[track] >= at && self.unchecked >> track & 1 == 0).then_some(self.next[track])
    }

    /// Scans for a track's first start from the input's start on.
    #[inline(always)]
    pub fn find(
        &mut self,
        track: usize,
        (plan, settings): (&impl Strategy, &Settings),
        input: Input<'_>,
        block: &mut Block,
    ) -> usize {
        if core::mem::replace(&mut self.block_owner, track as u8) != track as u8 {
            *block = Block::UNKNOWN;
        }
        let input = Input { start: input.start.max(self.next[track]), ..input };
        let window_end = &mut self.window_ends[track];
        *window_end = settings.tries_first.max(*window_end);
        let plan = ShortScans { plan, origin: self.origin };
        self.next[track] =
            next_start(&plan, settings, input, window_end, block).unwrap_or(usize::MAX);
        self.unchecked &= !(1 << track);
        self.next[track]
    }
}

/// A track's prefilter, with scans that end early.
struct ShortScans<'p, S> {
    plan: &'p S,
    origin: usize,
}

impl<S: Strategy> Strategy for ShortScans<'_, S> {
    #[inline(always)]
    fn scan(&self, haystack: &[u8], at: usize) -> Block {
        let end = haystack
            .len()
            .min(at.saturating_add(at.saturating_sub(self.origin).max(SHORTEST_SCAN)));
        let block = self.plan.scan(&haystack[..end], at);
        if end == haystack.len() || !block.is_empty() && block.base() + 64 + MARGIN <= end {
            return block;
        }
        Block::ending_with(end - MARGIN - 64)
    }

    #[inline(always)]
    fn reach_back(&self, haystack: &[u8], floor: usize, candidate: usize) -> usize {
        self.plan.reach_back(haystack, floor, candidate)
    }

    #[inline(always)]
    fn can_start(&self, haystack: &[u8], at: usize) -> bool {
        self.plan.can_start(haystack, at)
    }
}

/// The attempts that the bundles have made at one start, all of which have failed.
pub struct Turn {
    pub start: usize,
    /// How far they have read into text that will be read again.
    read: usize,
}

impl Turn {
    /// How the whole attempt has ended, once no bundle is left.
    #[inline(always)]
    pub fn failure(self) -> Attempt {
        Attempt::Failed { read: self.read, next: self.start + 1 }
    }
}

impl Driver<'_> {
    /// A track's next start.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start_of(&mut self, track: usize, plan: &impl Strategy, settings: &Settings) -> usize {
        if let Some(start) = self.known_start_of(track) {
            return start;
        }
        let SearchState { tracks, block, .. } = &mut *self.state;
        let tracks = tracks.get_or_insert_with(|| TrackStarts::new(self.input.start));
        tracks.find(track, (plan, settings), self.input, block)
    }

    /// The same, if it takes no scan.
    #[inline(always)]
    pub fn known_start_of(&self, track: usize) -> Option<usize> {
        match self.input.anchored {
            true => Some(self.input.start),
            false => self.state.tracks.as_ref()?.known(track, self.input.start),
        }
    }

    /// Moves on to the earliest of the tracks' starts, if they have any.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn turn(&mut self, starts: &[usize]) -> Option<Turn> {
        let start = starts.iter().fold(usize::MAX, |earliest, &start| earliest.min(start));
        (start != usize::MAX).then(|| {
            self.input.start = start;
            Turn { start, read: start }
        })
    }

    /// Notes a bundle's attempt, and tells whether it has failed. If it is the only bundle of a track, that track need
    /// not try the starts that the attempt has ruled out.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_failed(
        &mut self,
        turn: &mut Turn,
        whole_track: Option<usize>,
        attempt: Attempt,
    ) -> bool {
        let Attempt::Failed { read, mut next } = attempt else { return false };
        match (whole_track, &mut self.state.tracks) {
            (Some(track), Some(tracks)) if !self.input.anchored => {
                tracks.next[track] = next;
                tracks.unchecked |= 1 << track;
            }
            _ => next = turn.start + 1,
        }
        turn.read = turn.read.max(if read > next { read } else { 0 });
        true
    }
}
