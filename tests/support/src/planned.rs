//! Runs the very plans that a macro would spell out, through the same driver. Direct code is interpreted, and
//! all the rest is read from tables.

use crate::statements::{self, Context, Dfas};
use std::sync::Mutex;
use stupid_regex::__private::full::*;
use stupid_regex::__private::testing::{
    OwnedPattern, OwnedTables, PlanSource, Strategy, TablePlan, Task, drive, search_by_pike,
};
use stupid_regex_compiler::encode::Writer;
use stupid_regex_compiler::parse::Options;
use stupid_regex_compiler::plan::{Engine, Goal, Plan, Plans, Starts};
use stupid_regex_compiler::tree::Pattern;
use stupid_regex_core::format::At;

pub struct MacroPlans {
    pub text: String,
    /// Whether the Pike VM takes the place of all fallbacks. Small patterns and haystacks would never reach it.
    pub falls_back_on_pike: bool,
    plans: Plans,
    slots: usize,
    tables: OwnedTables,
    /// Each plan's address, and its offset in the tables.
    offsets: Vec<(usize, u32)>,
    program: u32,
    starts: Option<u32>,
    open_attempts: Option<u32>,
    dfas: Dfas,
}

/// A thread's cache knows an automaton by its address, as it may for a macro's. So the tables of one that
/// has used the cache must never be freed.
static KEPT: Mutex<Vec<OwnedTables>> = Mutex::new(Vec::new());

impl Drop for MacroPlans {
    fn drop(&mut self) {
        let Plans { existence, spans, groups, .. } = &self.plans;
        if [existence, spans, groups].iter().any(|plan| plan.has_lazy_dfa()) {
            let empty = OwnedTables::new(Writer::new(true));
            KEPT.lock().unwrap().push(std::mem::replace(&mut self.tables, empty));
        }
    }
}

/// One of the plans.
struct Interpreted<'a> {
    all: &'a MacroPlans,
    plan: &'a Plan,
    in_tables: TablePlan<'a, SharedCache>,
}

impl MacroPlans {
    pub fn new(pattern: &Pattern, plans: Plans) -> MacroPlans {
        let mut writer = Writer::new(pattern.utf8);
        let all = [&plans.existence, &plans.spans, &plans.groups]
            .into_iter()
            .flat_map(|plan| plan.with_locator());
        let offsets =
            all.map(|plan| (std::ptr::from_ref(plan).addr(), writer.plan(plan).0)).collect();
        let program = writer.program(&plans.program).0;
        let starts = plans.starts.as_ref().map(|plan| writer.plan(plan).0);
        let open_attempts = plans.open_attempts.as_ref().map(|dfa| writer.dfa(dfa).0);
        let slots = 2 * (pattern.names.len() - 1);
        MacroPlans {
            text: String::new(),
            falls_back_on_pike: false,
            plans,
            slots,
            tables: OwnedTables::new(writer),
            offsets,
            program,
            starts,
            open_attempts,
            dfas: Dfas::default(),
        }
    }

    fn offset(&self, plan: &Plan) -> u32 {
        self.offsets.iter().find(|known| known.0 == std::ptr::from_ref(plan).addr()).unwrap().1
    }

    fn screen_of(&self, plan: &Plan, haystack: &[u8]) -> Block {
        (&self.tables.borrow(), self.offset(plan), &SharedCache).screen(haystack)
    }

    fn with<T>(&self, plan: &Plan, run: impl FnOnce(Interpreted<'_>) -> T) -> T {
        run(Interpreted {
            all: self,
            plan,
            in_tables: TablePlan::new(&self.tables.borrow(), self.offset(plan), &SharedCache),
        })
    }

    fn drive(
        &self,
        plan: &Plan,
        input: Input<'_>,
        state: &mut SearchState,
        slots: &mut [usize],
    ) -> Outcome {
        let words = |engine: &&Engine| match engine {
            Engine::Direct(code) => code.scratch_words(),
            Engine::Backtracker(program) => backtrack::scratch_words(program.frames),
            _ => 0,
        };
        let mut scratches =
            Vec::from_iter(plan.engines().iter().map(|engine| vec![0; words(engine)]));
        let settings = &plan.settings();
        self.with(plan, |strategy| {
            drive(&strategy, settings, input, state, slots, |driver, slots| {
                let mut attempt = |number: usize,
                                   in_tables: TablePlan<'_, _>,
                                   driver: &mut Driver<'_>| {
                    let scratch = &mut scratches[number];
                    let Engine::Direct(code) = plan.engines()[number] else {
                        return in_tables.attempt(driver, settings, scratch, slots);
                    };
                    let Input { haystack, start, .. } = driver.input;
                    let (fuel, rates, dfas) = (driver.fuel(settings), settings.rates, &self.dfas);
                    statements::attempt(
                        code,
                        Context { haystack, start, fuel, rates, slots, dfas },
                        scratch,
                    )
                };
                match plan.tracks() {
                    [_, ..] => strategy.in_tables.take_turns(driver, settings, attempt),
                    [] => attempt(0, strategy.in_tables, driver),
                }
            })
        })
    }

    fn without_groups(&self, plan: &Plan, input: Input<'_>, state: &mut SearchState) -> Outcome {
        let slots = if plan.goal == Goal::Groups { self.slots } else { 0 };
        self.drive(plan, input, state, &mut vec![UNSET; slots])
    }
}

impl Search for MacroPlans {
    fn is_match(&self, haystack: &[u8]) -> bool {
        let plan = &self.plans.existence;
        let block = self.screen_of(plan, haystack);
        block.found().map(SearchState::screened).is_some_and(|mut state| {
            self.without_groups(plan, Input::new(haystack, 0), &mut state).span().is_some()
        })
    }
}

impl SpanSearch for MacroPlans {
    fn screen(&self, haystack: &[u8]) -> Block {
        self.screen_of(&self.plans.spans, haystack)
    }

    fn find(&self, haystack: &[u8], at: usize, state: &mut SearchState) -> Outcome {
        self.without_groups(&self.plans.spans, Input::new(haystack, at), state)
    }
}

impl GroupSearch for MacroPlans {
    fn screen_for_groups(&self, haystack: &[u8]) -> Block {
        self.screen_of(&self.plans.groups, haystack)
    }

    fn search(&self, input: Input<'_>, state: &mut SearchState, slots: &mut [usize]) -> Outcome {
        self.drive(&self.plans.groups, input, state, slots)
    }
}

impl Described for MacroPlans {
    fn automaton(&self) -> Automaton<'_> {
        Automaton::program(&self.tables.borrow(), self.program)
    }

    fn starts(&self, _: usize) -> Option<PlanRef<'_>> {
        Some(PlanRef::new(&self.tables.borrow(), self.starts?))
    }

    fn first_open(&self, haystack: &[u8], at: usize) -> Option<usize> {
        Some(dfa::first_open(&self.tables.borrow(), self.open_attempts?, haystack, at))
    }

    fn line_filter(&self, _: usize) -> LineFilter<'_> {
        self.plans.line_filter.as_ref().map_or(LineFilter::None, |scan| {
            let filter = &scan.filter;
            LineFilter::Kernel(filter.kernel.number(), &filter.data, filter.behind, &scan.checks)
        })
    }
}

impl OwnedPattern for MacroPlans {
    fn source(&self) -> (&str, Options) {
        (&self.text, Options::new(self.plans.program.nfa.utf8))
    }

    fn prepare(&self) {}

    fn explain(&self) -> String {
        String::new()
    }
}

impl Strategy for Interpreted<'_> {
    fn locate(&self, input: Input<'_>, state: &mut SearchState) -> Option<Span> {
        let Starts::Located { plan, cuts } = &self.plan.starts else {
            unreachable!("it has a locator")
        };
        let found = self.all.without_groups(plan, input, state).span()?;
        Some(Span { end: if *cuts { found.end } else { input.haystack.len() }, ..found })
    }

    fn scan(&self, haystack: &[u8], at: usize) -> Block {
        self.in_tables.scan(haystack, at)
    }

    fn reach_back(&self, haystack: &[u8], floor: usize, candidate: usize) -> usize {
        self.in_tables.reach_back(haystack, floor, candidate)
    }

    fn can_start(&self, haystack: &[u8], at: usize) -> bool {
        self.in_tables.can_start(haystack, at)
    }

    fn fall_back(
        &self,
        input: Input<'_>,
        through: usize,
        state: &mut SearchState,
        slots: &mut [usize],
    ) -> Attempt {
        if !self.all.falls_back_on_pike {
            return self.in_tables.fall_back(input, through, state, slots);
        }
        let (anchored, tables) = (input.anchored || self.plan.is_once(), self.all.tables.borrow());
        let slots = if self.plan.goal == Goal::Groups { slots } else { &mut [] };
        slots.fill(UNSET);
        let mut task = Task::new(Input { anchored, ..input }, through, slots);
        search_by_pike::<false>(
            &tables,
            &tables.get(At::new(self.all.program)),
            &mut task,
            &mut state.memos,
        )
    }
}
