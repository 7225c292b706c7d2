//! The tail of a text for a pattern with tracks, where each track has a tail of its own. So one branch that can read
//! far does not take the text from the ordinary search of the others.

use crate::driver::tracks::TrackPlace;
use crate::engine::lazy::cache::SharedCache;
use crate::kernel::scan::Block;
use crate::modes::starts::first_unseen;
use crate::pattern::tables::{PlanRef, TablePlan};
use crate::read::runs;
use stupid_regex_core::format::plan::{EngineRecord, MOST_TRACKS, TrackRecord};
use stupid_regex_core::format::{List, Tables};

#[derive(Clone, Debug)]
pub struct OpenTracks {
    tracks: List<TrackRecord>,
    open: [OpenTrack; MOST_TRACKS],
}

#[derive(Clone, Copy, Debug, Default)]
struct OpenTrack {
    /// The first position from which an attempt can look at the end of the text.
    tail: usize,
    /// The first position from which its prefilter can rule none out.
    unseen: usize,
    /// Its latest start, once it has scanned.
    place: Option<TrackPlace>,
}

impl OpenTracks {
    /// For the starts from `at` on, if the plan has tracks.
    #[inline]
    pub fn new(plan: PlanRef<'_>, haystack: &[u8], at: usize) -> Option<OpenTracks> {
        let EngineRecord::Tracks { tracks } = plan.view().engine() else { return None };
        let (tables, mut open) = (&plan.tables, [OpenTrack::default(); _]);
        for (open, TrackRecord { plan, ahead }) in open.iter_mut().zip(tables.iter(tracks)) {
            open.tail = runs::extent_back(tables, ahead, haystack, at, haystack.len());
            open.unseen = first_unseen(PlanRef::new(tables, plan.0), haystack, open.tail);
        }
        Some(OpenTracks { tracks, open })
    }

    /// From this position on, the text is in every track's tail.
    #[inline]
    pub fn common_tail(&self) -> usize {
        self.open.iter().fold(0, |latest, track| track.tail.max(latest))
    }

    /// The first position from `at` on at which some track's attempt may depend on more text.
    #[inline]
    pub fn next(&mut self, tables: &Tables<'_>, haystack: &[u8], at: usize) -> usize {
        let mut earliest = usize::MAX;
        for (number, OpenTrack { tail, unseen, place }) in
            self.open[..self.tracks.len].iter_mut().enumerate()
        {
            let mut start = at.max(*tail);
            if start < earliest.min(*unseen) {
                let is_behind = place.is_none_or(|place| place.next < start);
                let place = place.get_or_insert_default();
                if is_behind {
                    let plan = TablePlan::new(
                        tables,
                        tables.item(self.tracks, number).plan.0,
                        &SharedCache,
                    );
                    place.next = start;
                    place.advance(&plan, plan.plan.settings_view(), haystack, None, &mut {
                        Block::UNKNOWN
                    });
                }
                start = place.next.min(*unseen);
            }
            earliest = earliest.min(start);
        }
        earliest
    }
}
