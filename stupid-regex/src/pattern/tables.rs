//! Runs a plan from tables, without generated code: for patterns made at run time, and for sets.
//!
//! Each method does what the macro crate's emitter writes for that part of a plan. Generated code has the plan's settings as
//! constants. Here the driver is compiled once more for each common `Shape`, with the settings that the shape fixes.

use crate::driver::attempts::{Driver, Strategy};
use crate::driver::fallback::hand_over;
use crate::driver::{SearchState, attempts};
use crate::engine::lazy::cache::{CacheSource, SharedCache};
use crate::engine::{backtrack, dfa, pair_filter, plain};
use crate::kernel::scan::Block;
use crate::kernel::scans;
use crate::read::runs;
use crate::read::step::{bytes_back, characters_back, is_boundary};
use crate::types::{Attempt, Input, Outcome, Span};
use stupid_regex_core::format::class::has;
use stupid_regex_core::format::filter::FilterRecord;
use stupid_regex_core::format::plan::{
    EngineRecord, FallbackRecord, PlanView, Settings, SettingsSource, Shape, WindowStepRecord,
};
use stupid_regex_core::format::program::ProgramView;
use stupid_regex_core::format::{At, Tables};

/// A plan, as some tables and its offset in them.
#[derive(Clone, Copy)]
pub struct PlanRef<'t> {
    pub tables: Tables<'t>,
    /// It fills its word, since a copy of half a word with its padding would have to wait for the store.
    offset: usize,
}

impl<'t> PlanRef<'t> {
    #[inline(always)]
    pub fn new(tables: &Tables<'t>, offset: u32) -> Self {
        PlanRef { tables: *tables, offset: offset as usize }
    }

    #[inline(always)]
    pub(crate) fn view(self) -> PlanView<'t> {
        PlanView(self.tables.array(self.offset))
    }

    /// The plan, to be run with the thread's cache.
    #[inline(always)]
    pub(crate) fn strategy(&self) -> TablePlan<'_, SharedCache> {
        TablePlan { tables: &self.tables, plan: self.view(), caches: &SharedCache }
    }
}

/// A plan in some tables. Its lazy DFAs get their cache from `C`.
pub struct TablePlan<'t, C> {
    pub(super) tables: &'t Tables<'t>,
    pub(crate) plan: PlanView<'t>,
    caches: &'t C,
}

impl<C> Clone for TablePlan<'_, C> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Copy for TablePlan<'_, C> {}

impl<'t, C: CacheSource> TablePlan<'t, C> {
    /// The plan at an offset.
    #[inline(always)]
    pub fn new(tables: &'t Tables<'t>, plan: u32, caches: &'t C) -> Self {
        TablePlan { tables, plan: PlanView(tables.array(plan as usize)), caches }
    }

    #[inline(always)]
    pub(super) fn scan_for(&self, filter: FilterRecord, haystack: &[u8], at: usize) -> Block {
        let data = self.tables.slice(filter.data);
        if C::IS_LEAN {
            scans::probes_by_number(filter.kernel, data, haystack, at)
        } else {
            scans::by_number(filter.kernel, data, haystack, at)
        }
    }

    /// The leftmost match. It sets as many of the slots as there are.
    ///
    /// The functions below take the input's fields in registers. A copy of the whole would wait for the stores of them.
    #[inline(always)]
    pub fn search(
        &self,
        input: Input<'_>,
        state: &mut SearchState,
        slots: &mut [usize],
    ) -> Outcome {
        let Input { haystack, start, anchored } = input;
        if C::IS_LEAN {
            return self.by_any_plan(haystack, start, anchored, state, slots);
        }
        match self.plan.shape() {
            Shape::Scan if !anchored => self.by_scan(haystack, start, state),
            Shape::ScanAndDfa if !anchored => self.by_scan_and_dfa(haystack, start, state, slots),
            Shape::OneDfa if start == 0 => self.by_one_dfa(haystack, slots),
            _ => self.by_any_plan(haystack, start, anchored, state, slots),
        }
    }

    /// The settings of a plan that has one start for each candidate of its scan.
    #[inline(always)]
    fn exact_settings(&self) -> Settings {
        let settings = self.plan.settings_view();
        let (shortest, tries_first, behind, least) =
            (settings.shortest(), settings.tries_first(), settings.behind(), settings.least());
        let (is_metered, rates) = (settings.is_metered(), settings.rates());
        Settings {
            shortest,
            tries_first,
            scans: true,
            behind,
            least,
            is_exact: true,
            is_metered,
            rates,
            ..Settings::EVERYWHERE
        }
    }

    #[inline(always)]
    fn by_scan(&self, haystack: &[u8], start: usize, state: &mut SearchState) -> Outcome {
        let settings = &Settings {
            tries_first: 0,
            behind: 0,
            least: 0,
            is_metered: false,
            ..self.exact_settings()
        };
        attempts::search(
            self,
            settings,
            Input::new(haystack, start),
            state,
            &mut [],
            #[inline(always)]
            |driver, _| self.compare(driver.input),
        )
    }

    #[inline(never)]
    fn by_scan_and_dfa(
        &self,
        haystack: &[u8],
        start: usize,
        state: &mut SearchState,
        slots: &mut [usize],
    ) -> Outcome {
        attempts::search(
            self,
            &self.exact_settings(),
            Input::new(haystack, start),
            state,
            slots,
            #[inline(always)]
            |driver, slots| {
                let Input { haystack, start, .. } = driver.input;
                match self.plan.utf8() && !is_boundary(haystack, start) {
                    true => Attempt::none_before(start + 1),
                    false => self.past_lead(self.run_dfa(driver.input, slots), driver.input),
                }
            },
        )
    }

    #[inline(never)]
    fn by_one_dfa(&self, haystack: &[u8], slots: &mut [usize]) -> Outcome {
        match self.run_dfa(Input::new(haystack, 0), slots) {
            Attempt::Matched(span, member) => Outcome::Match(span, member),
            _ => Outcome::NoMatch,
        }
    }

    #[inline(never)]
    fn by_any_plan(
        &self,
        haystack: &[u8],
        start: usize,
        anchored: bool,
        state: &mut SearchState,
        slots: &mut [usize],
    ) -> Outcome {
        let frames = |program: At<_>| ProgramView(self.tables.array(program.0 as usize)).frames();
        let (mut fewest, mut few, mut many);
        let scratch: &mut [usize] = match self.plan.engine() {
            EngineRecord::Backtracker { program } => {
                match backtrack::scratch_words(frames(program)) {
                    backtrack::FEWEST_WORDS => {
                        fewest = [0; backtrack::FEWEST_WORDS];
                        &mut fewest
                    }
                    backtrack::FEW_WORDS => {
                        few = [0; backtrack::FEW_WORDS];
                        &mut few
                    }
                    _ => {
                        many = [0; backtrack::MANY_WORDS];
                        &mut many
                    }
                }
            }
            EngineRecord::Tracks { .. } if !C::IS_LEAN => {
                return self.by_tracks(haystack, start, anchored, state, slots);
            }
            _ => &mut [],
        };
        let settings = self.plan.settings_view();
        attempts::search(
            self,
            settings,
            Input { haystack, start, anchored },
            state,
            slots,
            #[inline(always)]
            |driver, slots| self.attempt(driver, settings, scratch, slots),
        )
    }

    #[inline(never)]
    fn by_tracks(
        &self,
        haystack: &[u8],
        start: usize,
        anchored: bool,
        state: &mut SearchState,
        slots: &mut [usize],
    ) -> Outcome {
        let (settings, scratch) = (self.plan.settings_view(), &mut [0; backtrack::FEW_WORDS]);
        attempts::search(
            self,
            settings,
            Input { haystack, start, anchored },
            state,
            slots,
            |driver, slots| {
                self.take_turns(driver, settings, |_, track, driver| {
                    track.attempt(driver, settings, scratch, slots)
                })
            },
        )
    }

    /// Lets the plan's tracks take turns, until one has a match or the fuel is out. `attempt` gets a track's number and its plan.
    #[inline(always)]
    pub fn take_turns(
        &self,
        driver: &mut Driver<'_>,
        settings: impl SettingsSource,
        mut attempt: impl FnMut(usize, Self, &mut Driver<'_>) -> Attempt,
    ) -> Attempt {
        let EngineRecord::Tracks { tracks } = self.plan.engine() else {
            unreachable!("the plan has tracks")
        };
        let mut latest = None;
        while let Some(mut turn) = driver.turn(tracks.len, &mut latest) {
            let track = TablePlan::new(
                self.tables,
                self.tables.item(tracks, turn.track).plan.0,
                self.caches,
            );
            let of_track = track.plan.settings_view();
            while driver.next_in(&mut turn, &track, of_track).is_some() {
                let ended = attempt(turn.track, track, driver);
                if let Some(ended) = driver.after_in(&mut turn, (settings, of_track), ended) {
                    return ended;
                }
            }
        }
        driver.after_turns()
    }

    /// Tries to match at the driver's start. `settings` are the driver's, and `scratch` lasts for one search.
    #[inline(always)]
    pub fn attempt(
        &self,
        driver: &mut Driver<'_>,
        settings: impl SettingsSource,
        scratch: &mut [usize],
        slots: &mut [usize],
    ) -> Attempt {
        let (tables, Input { haystack, start, .. }) = (self.tables, driver.input);
        let attempt = match self.plan.engine() {
            EngineRecord::Dfa { .. }
            | EngineRecord::SavingDfa { .. }
            | EngineRecord::WholeDfa { .. }
                if !C::IS_LEAN =>
            {
                self.run_dfa(driver.input, slots)
            }
            EngineRecord::Literals { .. } | EngineRecord::Sets { .. } => self.compare(driver.input),
            EngineRecord::DfaFromEnd { dfa } if !C::IS_LEAN => {
                dfa::attempt_from_end(tables, dfa.0, haystack, start)
            }
            EngineRecord::Backtracker { program } => {
                let budget =
                    backtrack::Budget { fuel: driver.fuel(settings), rates: &settings.rates() };
                backtrack::attempt(tables, program.0, haystack, start, budget, scratch, slots)
            }
            EngineRecord::PairFilter { filter } if !C::IS_LEAN => {
                pair_filter::attempt(tables, filter.0, haystack, start)
            }
            EngineRecord::HandOn => Attempt::HandedOn,
            _ => {
                unreachable!("tracks make their own attempts, and a lean plan has no other engine")
            }
        };
        self.past_lead(attempt, driver.input)
    }

    #[inline(always)]
    pub(super) fn compare(&self, Input { haystack, start, .. }: Input<'_>) -> Attempt {
        match self.plan.engine() {
            EngineRecord::Literals { literals } => {
                plain::literals(self.tables, literals, haystack, start)
            }
            EngineRecord::Sets { sets } => plain::sets(self.tables, sets, haystack, start),
            _ => unreachable!("the plan is plain"),
        }
    }

    #[inline(always)]
    fn run_dfa(&self, Input { haystack, start, .. }: Input<'_>, slots: &mut [usize]) -> Attempt {
        let tables = self.tables;
        match self.plan.engine() {
            EngineRecord::Dfa { dfa } => {
                dfa::walk::<false>(tables, dfa.0, haystack, start, 0).of_attempt(start)
            }
            EngineRecord::SavingDfa { dfa, slots: slots_of } => {
                dfa::saving::attempt(tables, dfa.0, slots_of, haystack, start, slots)
            }
            EngineRecord::WholeDfa { dfa } => dfa::attempt_whole(tables, dfa.0, haystack),
            _ => unreachable!("the plan has a DFA"),
        }
    }

    /// Lets a failed attempt skip the run that leads the pattern.
    #[inline(always)]
    fn past_lead(&self, attempt: Attempt, Input { haystack, start, .. }: Input<'_>) -> Attempt {
        let tables = self.tables;
        match (attempt, self.plan.lead()) {
            (Attempt::Failed { read, .. }, Some(lead)) => {
                Attempt::Failed { read, next: runs::skip(tables, lead, haystack, start) + 1 }
            }
            _ => attempt,
        }
    }
}

impl<C: CacheSource> Strategy for TablePlan<'_, C> {
    #[inline(always)]
    fn locate(&self, input: Input<'_>, state: &mut SearchState) -> Option<Span> {
        let locator = TablePlan::new(self.tables, self.plan.locator()?.0, self.caches);
        let found = locator
            .by_any_plan(input.haystack, input.start, input.anchored, state, &mut [])
            .span()?;
        Some(if self.plan.cuts() { found } else { Span { end: input.haystack.len(), ..found } })
    }

    #[inline(always)]
    fn scan(&self, haystack: &[u8], at: usize) -> Block {
        self.scan_for(self.plan.filter(), haystack, at)
    }

    #[inline]
    fn reach_back(&self, haystack: &[u8], floor: usize, candidate: usize) -> usize {
        self.tables.iter(self.plan.window()).fold(candidate, |from, step| {
            let (limit, over) = match step {
                WindowStepRecord::Bytes { most, over } => (bytes_back(floor, from, most), over),
                WindowStepRecord::Characters { most, over } => {
                    (characters_back(haystack, floor, from, most), over)
                }
                WindowStepRecord::Dfa { dfa } => {
                    return dfa::reach_back(self.tables, dfa.0, haystack, floor, from);
                }
            };
            over.map_or(limit, |over| runs::skip_back(self.tables, over, haystack, limit, from))
        })
    }

    #[inline(always)]
    fn can_start(&self, haystack: &[u8], at: usize) -> bool {
        match self.plan.first() {
            Some(first) => has(self.tables.array(first.0 as usize), haystack[at]),
            None => !self.plan.utf8() || is_boundary(haystack, at),
        }
    }

    #[inline(always)]
    fn fall_back(
        &self,
        input: Input<'_>,
        through: usize,
        state: &mut SearchState,
        slots: &mut [usize],
    ) -> Attempt {
        let Some(fallbacks) = self.plan.fallbacks() else { return Attempt::HandedOn };
        let TablePlan { tables, caches, .. } = *self;
        // With a copy of its own for this call, the driver's input can stay in registers.
        let input =
            Input { haystack: input.haystack, start: input.start, anchored: input.anchored };
        if C::IS_LEAN {
            hand_over::<{ FallbackRecord::GENERAL }>(
                tables,
                fallbacks.0,
                caches,
                input,
                through,
                state,
                slots,
            )
        } else {
            hand_over::<{ u8::MAX }>(tables, fallbacks.0, caches, input, through, state, slots)
        }
    }
}
