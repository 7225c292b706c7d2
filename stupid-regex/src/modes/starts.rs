//! Finds the positions at which a program is worth an attempt, by a plan's prefilter, also where more text may follow.
//!
//! An attempt that can still match either holds a candidate that the scan can see, or has its candidate among the last
//! few bytes or beyond them. A window never reaches less far from an earlier position, so in the second case it starts
//! within the window of the first of those bytes.

use crate::driver::attempts::{Strategy, next_start};
use crate::kernel::scan::Block;
use crate::pattern::tables::PlanRef;
use crate::types::Input;

/// Where a pass over the starts in one haystack stands.
#[derive(Clone, Debug)]
pub struct StartFinder {
    /// The positions before this belong to a candidate that has been found already.
    window_end: usize,
    /// From this position on, an attempt may have a candidate that the scan cannot see yet.
    unseen_from: usize,
}

impl StartFinder {
    /// A finder that passes over nothing.
    pub const EVERYWHERE: StartFinder = StartFinder { window_end: 0, unseen_from: 0 };

    /// For the starts from `at` on. With `is_partial`, more text may follow.
    #[inline(always)]
    pub fn new(plan: PlanRef<'_>, haystack: &[u8], at: usize, is_partial: bool) -> StartFinder {
        let settings = plan.view().settings();
        if settings.is_once || settings.tries_first == usize::MAX {
            return StartFinder::EVERYWHERE;
        }
        let unseen_from = if is_partial { first_unseen(plan, haystack, at) } else { usize::MAX };
        StartFinder { window_end: settings.tries_first, unseen_from }
    }

    /// Whether it can rule out some position from `at` on.
    #[inline(always)]
    pub fn passes_over_some(&self, at: usize) -> bool {
        at < self.unseen_from
    }

    /// The first position from `at` on that the prefilter does not rule out, or `usize::MAX`.
    #[inline(always)]
    pub fn next(
        &mut self,
        plan: PlanRef<'_>,
        haystack: &[u8],
        at: usize,
        block: &mut Block,
    ) -> usize {
        if at >= self.unseen_from {
            return at;
        }
        let strategy = plan.strategy();
        let found = next_start(
            &strategy,
            strategy.plan.settings_view(),
            Input::new(haystack, at),
            &mut self.window_end,
            block,
        );
        found.unwrap_or(usize::MAX).min(self.unseen_from)
    }
}

/// The first position from which an attempt may have a candidate that a plan's scan cannot see yet. It may be before `at`.
#[inline(always)]
pub fn first_unseen(plan: PlanRef<'_>, haystack: &[u8], at: usize) -> usize {
    let (view, len) = (plan.view(), haystack.len());
    let unseen = len.saturating_sub(view.filter_reach()).max(at);
    let strategy = plan.strategy();
    strategy.reach_back(haystack, at, unseen).min(len.saturating_sub(view.settings().shortest))
}
