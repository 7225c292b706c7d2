//! Searches for an alternation whose branches are divided into *tracks*, each with a prefilter and an engine of its own.
//!
//! The track that is furthest behind takes a *turn*: it scans and makes attempts until it has passed another. In a tie
//! the earlier track goes first. So every attempt is one that a plain search would make too, and in the same order.
//!
//! A scan for a rare branch could read all of a long haystack for the sake of a match near its start. So it stops after
//! about as much text as the search has passed, and takes that place for a candidate.
//!
//! Starting so many scans does not pay in a line. There the plan may have one prefilter for all tracks, and they move
//! *in step*: each makes one attempt at each of its candidates, as in an anchored search.

use super::attempts::{Driver, Strategy, next_start};
use crate::kernel::scan::Block;
use crate::types::{Attempt, Input};
use core::hint::select_unpredictable;
use stupid_regex_core::format::plan::{MOST_TRACKS, SettingsSource};

/// The fewest bytes that one scan may cover, and the most. All tracks then find the text in the second-level cache.
const SHORTEST_SCAN: usize = 2048;
const LONGEST_SCAN: usize = 256 * 1024;
/// No kernel's answer for a position depends on bytes further on than this.
const MARGIN: usize = 128;

/// Where a track stands in a haystack.
#[derive(Clone, Copy, Debug, Default)]
pub struct TrackPlace {
    /// None of its matches starts before this. Once it has no start left, this is `usize::MAX`.
    pub next: usize,
    /// The positions before this belong to a candidate that has been found already.
    window_end: usize,
}

impl TrackPlace {
    /// Moves on to the first start that a prefilter leaves. A search that wants only one match gives its `origin`.
    #[inline(always)]
    pub fn advance(
        &mut self,
        plan: &impl Strategy,
        settings: impl SettingsSource,
        haystack: &[u8],
        origin: Option<usize>,
        block: &mut Block,
    ) {
        self.window_end = self.window_end.max(settings.tries_first());
        let (plan, input) = (ShortScans { plan, origin }, Input::new(haystack, self.next));
        self.next =
            next_start(&plan, settings, input, &mut self.window_end, block).unwrap_or(usize::MAX);
    }
}

/// Where all tracks stand.
#[derive(Clone, Debug)]
pub struct TrackPlaces {
    places: [TrackPlace; MOST_TRACKS],
    blocks: [Block; MOST_TRACKS],
    origin: Option<usize>,
    /// The track that has had the latest turn. Its block is the state's, and not the one here.
    latest: usize,
    /// That turn's limit, which holds until another track moves.
    limit: usize,
}

impl TrackPlaces {
    /// Gives the turn to the track that is furthest behind. No match starts before `start`.
    #[inline(always)]
    fn hand_on(&mut self, count: usize, start: usize, block: &mut Block) {
        self.blocks[self.latest] = *block;
        let (mut track, mut next, mut limit) = (0, usize::MAX, usize::MAX);
        for (number, place) in self.places[..count].iter().enumerate() {
            let place = place.next.max(start);
            limit = select_unpredictable(place < next, next, limit.min(place.saturating_add(1)));
            (track, next) = (select_unpredictable(place < next, number, track), next.min(place));
        }
        (self.latest, self.limit, *block) = (track, limit, self.blocks[track]);
    }
}

/// A track's prefilter, with scans that end early.
struct ShortScans<'p, S> {
    plan: &'p S,
    origin: Option<usize>,
}

impl<S: Strategy> Strategy for ShortScans<'_, S> {
    #[inline(always)]
    fn scan(&self, haystack: &[u8], at: usize) -> Block {
        let passed = self.origin.map_or(LONGEST_SCAN, |origin| at.saturating_sub(origin));
        let end = haystack.len().min(at.saturating_add(passed.clamp(SHORTEST_SCAN, LONGEST_SCAN)));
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

/// One track's turn.
pub struct Turn {
    pub track: usize,
    place: TrackPlace,
    origin: Option<usize>,
    /// From this position on, another track goes first.
    limit: usize,
}

impl Driver<'_> {
    #[inline(always)]
    fn is_in_step(&self) -> bool {
        self.input.anchored || self.window_end != usize::MAX
    }

    /// How the whole plan's attempt has ended if no track has another turn.
    #[inline(always)]
    pub fn after_turns(&self) -> Attempt {
        let Input { haystack, start, .. } = self.input;
        Attempt::none_before(if self.is_in_step() { start } else { haystack.len() } + 1)
    }

    /// The next turn of so many tracks, if any has a start left. In step each has one turn, and `latest` is the one before.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn turn(&mut self, count: usize, latest: &mut Option<usize>) -> Option<Turn> {
        let start = self.input.start;
        if self.is_in_step() {
            let track = *latest.insert(latest.map_or(0, |latest| latest + 1));
            let place = TrackPlace { next: start, window_end: 0 };
            return (track < count).then_some(Turn {
                track,
                place,
                origin: None,
                limit: start + 1,
            });
        }
        let origin = if self.state.is_iterated { None } else { Some(start) };
        let all = self.state.tracks.get_or_insert_with(|| {
            self.state.block = Block::UNKNOWN;
            let (places, blocks) = (Default::default(), [Block::UNKNOWN; _]);
            TrackPlaces { places, blocks, origin, latest: 0, limit: 0 }
        });
        if all.places[all.latest].next.max(start) >= all.limit {
            all.hand_on(count, start, &mut self.state.block);
        }
        let (track, place) = (all.latest, all.places[all.latest]);
        let place = TrackPlace { next: place.next.max(start), ..place };
        (place.next != usize::MAX).then_some(Turn {
            track,
            place,
            origin: all.origin,
            limit: all.limit,
        })
    }

    /// Where the track whose turn it is makes its next attempt, unless the turn is over.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_in(
        &mut self,
        turn: &mut Turn,
        plan: &impl Strategy,
        settings: impl SettingsSource,
    ) -> Option<usize> {
        if !self.is_in_step() {
            turn.place.advance(
                plan,
                settings,
                self.input.haystack,
                turn.origin,
                &mut self.state.block,
            );
        }
        if turn.place.next >= turn.limit {
            self.remember(turn);
            return None;
        }
        self.input.start = turn.place.next;
        Some(turn.place.next)
    }

    /// Acts on an attempt in a turn. Unless the turn goes on, it returns how the whole plan's attempt has ended.
    /// `settings` are that plan's, and `of_track` the track's.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after_in(
        &mut self,
        turn: &mut Turn,
        (settings, of_track): (impl SettingsSource, impl SettingsSource),
        mut attempt: Attempt,
    ) -> Option<Attempt> {
        if let Attempt::Failed { read, next } = attempt {
            turn.place.next = next;
            let is_metered = of_track.is_metered() && !self.input.anchored;
            let is_out = is_metered
                && self.state.fuel.runs_out(&settings.rates(), self.input.start, read, next);
            // Where the fallbacks have handed back, every track must get its attempt, or the search would never move on.
            if !is_out || self.input.start == self.resumed_at {
                return None;
            }
            attempt = Attempt::GaveUp;
        }
        self.remember(turn);
        Some(attempt)
    }

    #[inline(always)]
    fn remember(&mut self, turn: &Turn) {
        if !self.is_in_step()
            && let Some(all) = &mut self.state.tracks
        {
            all.places[turn.track] = turn.place;
        }
    }
}
