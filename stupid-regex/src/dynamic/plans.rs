//! The plans of a pattern made at run time.
//!
//! A good plan takes far longer to make than a short search does. So searches start on a *quick plan*,
//! which is only the general engine, and each kind of search gets a plan of its own once it has read a few
//! kilobytes. One thread makes that plan, while the others go on with the quick one.

use super::caches::CachePool;
use crate::kernel::scan::Block;
use crate::lines::LineFilter;
use crate::search::{Automaton, Input, Outcome, Search, SearchState, Span};
use crate::table_plan::TablePlan;
use crate::unicode;
use alloc::boxed::Box;
use alloc::string::String;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::OnceLock;
use stupid_regex_compiler::encode::Writer;
use stupid_regex_compiler::explain::{self, Footprint};
use stupid_regex_compiler::plan::{Goal, Limits, Plan, Planner};
use stupid_regex_compiler::prefilter::Filter;
use stupid_regex_compiler::tree::Pattern;
use stupid_regex_core::format::Tables;

/// The quick plan takes about as long over so many bytes as planning does.
const BYTES_BEFORE_PLANNING: usize = 4096;
/// What starting a search counts for.
const BYTES_FOR_SEARCH: usize = 16;

/// Tables that own their bytes.
pub struct OwnedTables {
    bytes: Box<[u8]>,
    shared: Box<[&'static [u8]]>,
}

impl OwnedTables {
    /// Those that a writer has written.
    pub fn new(writer: Writer) -> OwnedTables {
        let encoded = writer.finish();
        let shared = encoded.shared.iter().map(|&index| unicode::ALL[index]).collect();
        OwnedTables { bytes: encoded.bytes.into(), shared }
    }

    /// In the form that the engines read.
    #[inline(always)]
    pub fn borrow(&self) -> Tables<'_> {
        Tables { bytes: &self.bytes, shared: &self.shared }
    }
}

/// A plan in tables.
struct Planned {
    tables: OwnedTables,
    offset: u32,
    caches: CachePool,
}

/// The quick plan, and where its program is.
struct Quick {
    plan: Planned,
    program: u32,
}

/// Something that is worth making only once enough text has been searched without it.
struct Deferred<T> {
    made: OnceLock<T>,
    bytes_searched: AtomicUsize,
    /// Whether some thread has begun to make it.
    is_claimed: AtomicBool,
}

impl<T> Deferred<T> {
    const fn new() -> Self {
        Deferred {
            made: OnceLock::new(),
            bytes_searched: AtomicUsize::new(0),
            is_claimed: AtomicBool::new(false),
        }
    }

    /// For a search of so many bytes. `None` if it is too early, or if another thread is making it.
    #[inline(always)]
    fn get(&self, bytes: usize, make: impl FnOnce() -> T) -> Option<&T> {
        self.made.get().or_else(|| self.count(bytes, make))
    }

    #[cold]
    fn count(&self, bytes: usize, make: impl FnOnce() -> T) -> Option<&T> {
        let bytes = bytes.min(BYTES_BEFORE_PLANNING) + BYTES_FOR_SEARCH;
        let is_due = self.bytes_searched.fetch_add(bytes, Relaxed)
            >= BYTES_BEFORE_PLANNING.saturating_sub(bytes);
        (is_due && !self.is_claimed.swap(true, Relaxed)).then(|| self.force(make))
    }

    /// It is made outside the lock, so that no thread waits for that.
    fn force(&self, make: impl FnOnce() -> T) -> &T {
        self.is_claimed.store(true, Relaxed);
        self.made.get().unwrap_or_else(|| {
            let made = make();
            self.made.get_or_init(|| made)
        })
    }
}

pub struct LazyPlans {
    pub pattern: Pattern,
    limits: Limits,
    /// The most bytes of a lazy DFA's cache.
    cache_bytes: usize,
    quick: OnceLock<Quick>,
    /// By goal.
    deferred: [Deferred<Planned>; 3],
    line_filter: Deferred<Option<Filter>>,
}

impl Planned {
    #[inline(always)]
    fn with<T>(&self, run: impl FnOnce(TablePlan<'_, CachePool>) -> T) -> T {
        run(TablePlan::new(&self.tables.borrow(), self.offset, &self.caches))
    }
}

impl LazyPlans {
    pub fn new(pattern: Pattern, limits: Limits, cache_bytes: usize) -> LazyPlans {
        LazyPlans {
            pattern,
            limits,
            cache_bytes,
            quick: OnceLock::new(),
            deferred: [const { Deferred::new() }; 3],
            line_filter: Deferred::new(),
        }
    }

    /// The goal of `search`.
    #[inline(always)]
    fn fullest_goal(&self) -> Goal {
        if self.pattern.names.len() > 1 { Goal::Groups } else { Goal::Span }
    }

    /// Makes the quick plan now, so that threads never race to make it.
    pub fn prepare_quick_plan(&self) {
        self.quick();
    }

    /// Makes every plan now.
    pub fn prepare(&self) {
        self.quick();
        let mut planner = self.planner();
        for goal in [Goal::Existence, Goal::Span, self.fullest_goal()] {
            self.deferred[goal as usize]
                .force(|| self.encode(&planner.plan(goal), Writer::new(self.pattern.utf8)));
        }
        self.line_filter.force(|| planner.line_filter());
    }

    pub fn explain(&self) -> String {
        let plans = self.planner().plan_each();
        let mut writer = Writer::new(self.pattern.utf8);
        for plan in [&plans.existence, &plans.spans, &plans.groups] {
            writer.plan(plan);
        }
        let encoded = writer.finish();
        explain::pattern(
            &self.pattern,
            &plans,
            &Footprint { tables: encoded.bytes.len(), shared: encoded.shared },
        )
    }

    fn encode(&self, plan: &Plan, mut writer: Writer) -> Planned {
        let offset = writer.plan(plan).0;
        let caches = CachePool::new(if plan.has_lazy_dfa() { self.cache_bytes } else { 0 });
        Planned { tables: OwnedTables::new(writer), offset, caches }
    }

    /// Threads that race here each make it, since none may wait for another.
    fn quick(&self) -> &Quick {
        self.quick.get().unwrap_or_else(|| {
            let (plan, program) = self.planner().quick_plan();
            let mut writer = Writer::new(self.pattern.utf8);
            let program = writer.program(&program).0;
            let quick = Quick { plan: self.encode(&plan, writer), program };
            self.quick.get_or_init(|| quick)
        })
    }

    /// The plan for a search of so many bytes.
    #[inline(always)]
    fn plan(&self, goal: Goal, bytes: usize) -> &Planned {
        let make = || self.encode(&self.planner().plan(goal), Writer::new(self.pattern.utf8));
        self.deferred[goal as usize].get(bytes, make).unwrap_or_else(|| &self.quick().plan)
    }

    fn planner(&self) -> Planner<'_> {
        Planner::new(&self.pattern, self.limits)
    }
}

/// The quick plan has no prefilter, so the state that it leaves is good for the plan that follows it.
impl Search for LazyPlans {
    fn screen(&self, haystack: &[u8], groups: bool) -> Block {
        let goal = if groups { self.fullest_goal() } else { Goal::Span };
        let planned = self.deferred[goal as usize].made.get();
        planned.map_or(Block::UNKNOWN, |planned| planned.with(|plan| plan.screen(haystack)))
    }

    fn is_match(&self, haystack: &[u8]) -> bool {
        self.plan(Goal::Existence, haystack.len()).with(|plan| plan.is_match(haystack))
    }

    fn find(&self, haystack: &[u8], at: usize, state: &mut SearchState) -> Option<Span> {
        let planned = self.plan(Goal::Span, haystack.len() - at);
        planned.with(|plan| plan.search(Input::new(haystack, at), state, &mut [])).span()
    }

    fn search(&self, input: Input<'_>, state: &mut SearchState, slots: &mut [usize]) -> Outcome {
        let bytes = if input.anchored { 0 } else { input.haystack.len() - input.start };
        self.plan(self.fullest_goal(), bytes).with(|plan| plan.search(input, state, slots))
    }

    fn automaton(&self) -> Automaton<'_> {
        let Quick { plan, program } = self.quick();
        Automaton::program(&plan.tables.borrow(), *program)
    }

    fn line_filter(&self, bytes: usize) -> LineFilter<'_> {
        match self.line_filter.get(bytes, || self.planner().line_filter()) {
            Some(Some(filter)) => {
                LineFilter::Kernel(filter.kernel.number(), &filter.data, filter.behind)
            }
            _ => LineFilter::None,
        }
    }
}
