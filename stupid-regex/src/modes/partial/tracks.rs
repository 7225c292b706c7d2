//! The tail of a text for a pattern with tracks, where each track has a tail of its own. So one branch that can read
//! far does not take the text from the ordinary search of the others.

use crate::driver::tracks::TrackStarts;
use crate::engine::lazy::cache::SharedCache;
use crate::kernel::scan::Block;
use crate::modes::starts::first_unseen;
use crate::pattern::tables::{PlanRef, TablePlan};
use crate::read::runs;
use crate::types::Input;
use stupid_regex_core::format::List;
use stupid_regex_core::format::plan::{EngineRecord, MOST_TRACKS, TrackRecord};

#[derive(Clone, Debug)]
pub struct OpenTracks {
    tracks: List<TrackRecord>,
    starts: TrackStarts,
    /// For each track, the first position from which an attempt can look at the end of the text, and the first from
    /// which its prefilter can rule none out.
    tails: [usize; MOST_TRACKS],
    unseen: [usize; MOST_TRACKS],
}

impl OpenTracks {
    /// For the starts from `at` on, if the plan has tracks.
    #[inline]
    pub fn new(plan: PlanRef<'_>, haystack: &[u8], at: usize) -> Option<OpenTracks> {
        let EngineRecord::Tracks { tracks } = plan.view().engine() else { return None };
        let (tables, tracks) = (&plan.tables, plan.tables.get(tracks).tracks);
        let (mut tails, mut unseen) = ([0; _], [0; _]);
        for (track, TrackRecord { starts, ahead }) in tables.iter(tracks).enumerate() {
            tails[track] = runs::extent_back(tables, ahead, haystack, at, haystack.len());
            unseen[track] = first_unseen(PlanRef::new(tables, starts.0), haystack, tails[track]);
        }
        Some(OpenTracks { tracks, starts: TrackStarts::new(at), tails, unseen })
    }

    /// From this position on, the text is in every track's tail.
    #[inline]
    pub fn common_tail(&self) -> usize {
        self.tails.into_iter().fold(0, usize::max)
    }

    /// The first position from `at` on at which some track's attempt may depend on more text.
    #[inline]
    pub fn next(
        &mut self,
        plan: PlanRef<'_>,
        haystack: &[u8],
        at: usize,
        block: &mut Block,
    ) -> usize {
        (0..self.tracks.len).fold(usize::MAX, |earliest, track| {
            let from = at.max(self.tails[track]);
            if from >= earliest.min(self.unseen[track]) {
                return earliest.min(from);
            }
            let start = self.starts.known(track, from).unwrap_or_else(|| {
                let starts = plan.tables.item(self.tracks, track).starts;
                let plan = TablePlan::new(&plan.tables, starts.0, &SharedCache);
                self.starts.find(
                    track,
                    (&plan, &plan.plan.settings()),
                    Input::new(haystack, from),
                    block,
                )
            });
            earliest.min(start).min(self.unseen[track])
        })
    }
}
