//! A pattern made at run time.
//!
//! A good plan takes far longer to make than a short search does. So searches start on a *quick plan*,
//! which is only the general engine, and each kind of search gets a plan of its own once it has read a few
//! kilobytes. One thread makes that plan, while the others go on with the quick one.

use super::groups::DynGroupInfo;
use super::table_screen::PlanSource;
use super::tables::{PlanRef, TablePlan};
use super::{Automaton, Described, GroupSearch, LineFilter, Search, SpanSearch};
use crate::driver::SearchState;
use crate::engine::{dfa, lazy::cache::CachePool};
use crate::kernel::scan::Block;
use crate::read::unicode;
use crate::types::{Input, Outcome};
use alloc::{boxed::Box, string::String};
use core::panic::UnwindSafe;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::OnceLock;
use stupid_regex_compiler::encode::Writer;
use stupid_regex_compiler::explain::{self, Footprint};
use stupid_regex_compiler::parse::{Options, Origin};
use stupid_regex_compiler::plan::{Goal, Limits, Plan, Planner, plain_literals};
use stupid_regex_compiler::prefilter::LineScan;
use stupid_regex_compiler::tree::{ByteSet, Pattern, measure};
use stupid_regex_core::format::{Tables, scratch::CACHE_BYTES};

/// The quick plan takes about as long over this many bytes as planning does.
const BYTES_BEFORE_PLANNING: usize = 4096;
/// Starting a search takes about as long as reading this many bytes.
const BYTES_FOR_SEARCH: usize = 16;
/// Where the bytes for the line filter and for streams are counted, after those of the three goals.
const LINES: usize = 3;
const STREAMS: usize = 4;

/// Planning holds several copies of the tree, so a pattern with more characters and classes stays on its quick plan.
const MOST_PLANNED_ATOMS: u64 = 400_000;

/// All that a builder can set.
#[derive(Clone, Copy, Debug)]
pub struct Config {
    pub options: Options,
    pub limits: Limits,
    /// The most bytes of a lazy DFA's cache.
    pub cache_bytes: usize,
    /// How many bytes each kind of search reads before it gets its plan.
    pub bytes_before_planning: usize,
}

impl Config {
    pub fn new(utf8: bool) -> Config {
        let options = Options { origin: Origin::RunTime, ..Options::new(utf8) };
        Config {
            options,
            limits: Limits::RUN_TIME,
            cache_bytes: CACHE_BYTES as usize,
            bytes_before_planning: BYTES_BEFORE_PLANNING,
        }
    }
}

/// What a `DynRegex` needs of a pattern that it owns. Behind this trait, the compiler is linked only into a program
/// that makes such a pattern.
pub trait OwnedPattern: Search + Send + UnwindSafe {
    /// The pattern's text, and the options that it was read with.
    fn source(&self) -> (&str, Options);
    /// Makes every plan now.
    fn prepare(&self);
    /// Describes the plans in words.
    fn explain(&self) -> String;
}

/// Tables that own their bytes.
pub struct OwnedTables {
    bytes: Box<[u8]>,
    shared: Box<[&'static [u8]]>,
}

impl OwnedTables {
    /// Takes what a writer has written.
    pub fn new(writer: Writer) -> OwnedTables {
        let encoded = writer.finish();
        let shared = encoded.shared.iter().map(|&index| unicode::ALL[index]).collect();
        OwnedTables { bytes: encoded.bytes.into(), shared }
    }

    /// The tables in the form that the engines read.
    #[inline(always)]
    pub fn borrow(&self) -> Tables<'_> {
        Tables { bytes: &self.bytes, shared: &self.shared }
    }
}

/// How many bytes have been searched without a plan.
#[derive(Default)]
pub struct UnplannedBytes(AtomicUsize);

impl UnplannedBytes {
    /// Counts a search of so many bytes. It returns `true` once, to the thread that must make the plan.
    pub fn is_due(&self, bytes: usize, config: &Config) -> bool {
        let due = config.bytes_before_planning;
        let bytes = bytes.min(due) + BYTES_FOR_SEARCH;
        let before = self.0.fetch_add(bytes, Relaxed);
        before < due && before + bytes >= due
    }
}

/// A plan in tables of its own.
struct OwnedPlan {
    tables: OwnedTables,
    offset: u32,
    caches: CachePool,
}

impl PlanSource for &OwnedPlan {
    type Caches = CachePool;

    #[inline(always)]
    fn with<T>(self, search: impl FnOnce(TablePlan<'_, CachePool>) -> T) -> T {
        search(TablePlan::new(&self.tables.borrow(), self.offset, &self.caches))
    }
}

/// A parsed pattern, and the plans that its searches have needed so far.
pub struct RuntimePattern {
    text: Box<str>,
    config: Config,
    pub(crate) tree: Pattern,
    /// Whether its real plan is made as soon as a quick one would be.
    is_plain: bool,
    /// The goal of `search`.
    fullest_goal: Goal,
    pub(crate) groups: DynGroupInfo,
    /// The quick plan, and the offset of its program.
    quick: OnceLock<(OwnedPlan, u32)>,
    /// The plan for each goal.
    plans: [OnceLock<OwnedPlan>; 3],
    line_filter: OnceLock<Option<LineScan>>,
    /// The tables of the DFA for [`Described::first_open`], and its offset.
    open_attempts: OnceLock<Option<(OwnedTables, u32)>>,
    /// For each goal, for lines and for streams, how many bytes have been searched without a plan.
    bytes_searched: [UnplannedBytes; STREAMS + 1],
}

/// The value of a cell. It is made outside the cell's lock, so threads that race here each make it and none waits.
#[inline(always)]
pub fn get_or_make<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let made = make();
        cell.get_or_init(|| made)
    })
}

impl RuntimePattern {
    /// Wraps the tree that `text` has been parsed into. Nothing is planned yet.
    pub fn new(text: &str, tree: Pattern, config: Config) -> RuntimePattern {
        let (quick, plans, line_filter, open_attempts, bytes_searched) = Default::default();
        let (text, groups) = (text.into(), DynGroupInfo::of(&tree));
        let fullest_goal = if tree.names.len() > 1 { Goal::Groups } else { Goal::Span };
        let is_plain = plain_literals(&tree.nodes).is_some();
        RuntimePattern {
            text,
            config,
            tree,
            is_plain,
            fullest_goal,
            groups,
            quick,
            plans,
            line_filter,
            open_attempts,
            bytes_searched,
        }
    }

    fn is_huge(&self) -> bool {
        self.tree.size.atoms > MOST_PLANNED_ATOMS
    }

    fn make_line_filter(&self, planner: &mut Planner<'_>) {
        get_or_make(
            &self.line_filter,
            || if self.is_huge() { None } else { planner.line_filter() },
        );
    }

    fn make_open_attempts(&self, planner: &mut Planner<'_>) {
        get_or_make(&self.open_attempts, || {
            let dfa = (!self.is_huge()).then(|| planner.open_attempts())??;
            let mut writer = Writer::new(self.tree.utf8);
            let offset = writer.dfa(&dfa).0;
            Some((OwnedTables::new(writer), offset))
        });
    }

    fn planner(&self) -> Planner<'_> {
        Planner::new(&self.tree, self.config.limits)
    }

    fn encode(&self, plan: &Plan, mut writer: Writer) -> OwnedPlan {
        let offset = writer.plan(plan).0;
        let caches = CachePool::new(if plan.has_lazy_dfa() { self.config.cache_bytes } else { 0 });
        OwnedPlan { tables: OwnedTables::new(writer), offset, caches }
    }

    fn quick(&self) -> &(OwnedPlan, u32) {
        get_or_make(&self.quick, || {
            let (plan, program) = self.planner().quick_plan();
            let mut writer = Writer::new(self.tree.utf8);
            let program = writer.program(&program).0;
            (self.encode(&plan, writer), program)
        })
    }

    fn make_plan(&self, planner: &mut Planner<'_>, goal: Goal) -> &OwnedPlan {
        if self.is_huge() {
            return &self.quick().0;
        }
        get_or_make(&self.plans[goal as usize], || {
            self.encode(&planner.plan(goal), Writer::new(self.tree.utf8))
        })
    }

    #[cold]
    #[inline(never)]
    fn unplanned_is_match(&self, haystack: &[u8]) -> bool {
        !self.unplanned_screen(Goal::Existence, haystack).is_empty()
            && self.first_plans(Goal::Existence, haystack.len()).is_match(haystack)
    }

    /// Rules out a short haystack that lacks a byte which every match has. That spares many a rule even its quick plan.
    #[cold]
    #[inline(never)]
    fn unplanned_screen(&self, goal: Goal, haystack: &[u8]) -> Block {
        let lacks = !self.is_plain
            && self.quick.get().is_none()
            && haystack.len() < BYTES_BEFORE_PLANNING
            && !measure::can_be_made_of(&self.tree.nodes, ByteSet::of(haystack));
        if lacks && self.bytes_searched[goal as usize].is_due(haystack.len(), &self.config) {
            self.make_plan(&mut self.planner(), goal);
        }
        if lacks { Block::EMPTY } else { Block::UNKNOWN }
    }

    #[inline(always)]
    fn screen_for(&self, goal: Goal, haystack: &[u8]) -> Block {
        match self.plans[goal as usize].get() {
            Some(plan) => plan.screen(haystack),
            None => self.unplanned_screen(goal, haystack),
        }
    }

    /// The plan for a search of so many bytes.
    #[inline(always)]
    fn plan(&self, goal: Goal, bytes: usize) -> &OwnedPlan {
        self.plans[goal as usize].get().unwrap_or_else(|| self.first_plans(goal, bytes))
    }

    #[cold]
    fn first_plans(&self, goal: Goal, bytes: usize) -> &OwnedPlan {
        let bytes = if self.is_plain { usize::MAX } else { bytes };
        if self.bytes_searched[goal as usize].is_due(bytes, &self.config) {
            self.make_plan(&mut self.planner(), goal)
        } else {
            &self.quick().0
        }
    }
}

impl OwnedPattern for RuntimePattern {
    fn source(&self) -> (&str, Options) {
        (&self.text, self.config.options)
    }

    fn prepare(&self) {
        self.quick();
        let mut planner = self.planner();
        for goal in [Goal::Existence, Goal::Span, self.fullest_goal] {
            self.make_plan(&mut planner, goal);
        }
        self.make_line_filter(&mut planner);
        self.make_open_attempts(&mut planner);
    }

    fn explain(&self) -> String {
        let plans = self.planner().plan_each();
        let mut writer = Writer::new(self.tree.utf8);
        for plan in [&plans.existence, &plans.spans, &plans.groups] {
            writer.plan(plan);
        }
        let encoded = writer.finish();
        let footprint = Footprint { tables: encoded.bytes.len(), shared: encoded.shared };
        explain::pattern(&self.tree, &plans, &footprint)
    }
}

/// The quick plan has no prefilter, so the state that it leaves is good for the plan that follows it.
impl Search for RuntimePattern {
    fn is_match(&self, haystack: &[u8]) -> bool {
        match self.plans[Goal::Existence as usize].get() {
            Some(plan) => plan.is_match(haystack),
            None => self.unplanned_is_match(haystack),
        }
    }
}

impl SpanSearch for RuntimePattern {
    fn screen(&self, haystack: &[u8]) -> Block {
        self.screen_for(Goal::Span, haystack)
    }

    fn find(&self, haystack: &[u8], at: usize, state: &mut SearchState) -> Outcome {
        let plan = self.plan(Goal::Span, haystack.len() - at);
        plan.with(|plan| plan.search(Input::new(haystack, at), state, &mut []))
    }
}

impl GroupSearch for RuntimePattern {
    fn screen_for_groups(&self, haystack: &[u8]) -> Block {
        self.screen_for(self.fullest_goal, haystack)
    }

    fn search(&self, input: Input<'_>, state: &mut SearchState, slots: &mut [usize]) -> Outcome {
        let bytes = if input.anchored { 0 } else { input.haystack.len() - input.start };
        self.plan(self.fullest_goal, bytes).with(|plan| plan.search(input, state, slots))
    }
}

impl Described for RuntimePattern {
    fn automaton(&self) -> Automaton<'_> {
        let (plan, program) = self.quick();
        Automaton::program(&plan.tables.borrow(), *program)
    }

    fn starts(&self, bytes: usize) -> Option<PlanRef<'_>> {
        let plan = self.plan(Goal::Span, bytes);
        Some(PlanRef::new(&plan.tables.borrow(), plan.offset))
    }

    fn first_open(&self, haystack: &[u8], at: usize) -> Option<usize> {
        if self.open_attempts.get().is_none()
            && self.bytes_searched[STREAMS].is_due(haystack.len() - at, &self.config)
        {
            self.make_open_attempts(&mut self.planner());
        }
        let (tables, offset) = self.open_attempts.get()?.as_ref()?;
        Some(dfa::first_open(&tables.borrow(), *offset, haystack, at))
    }

    fn line_filter(&self, bytes: usize) -> LineFilter<'_> {
        if self.line_filter.get().is_none()
            && self.bytes_searched[LINES].is_due(bytes, &self.config)
        {
            self.make_line_filter(&mut self.planner());
        }
        let Some(Some(LineScan { filter, checks })) = self.line_filter.get() else {
            return LineFilter::None;
        };
        LineFilter::Kernel(filter.kernel.number(), &filter.data, filter.behind, checks)
    }
}
