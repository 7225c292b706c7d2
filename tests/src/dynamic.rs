//! Runs the compiler's plans without rustc, and under limits that force each engine on small patterns.

use crate::oracle::{self, Engine};
use crate::planned::MacroPlans;
use std::panic::{AssertUnwindSafe, catch_unwind};
use stupid_regex::__private::testing;
use stupid_regex::{DynRegex, PatternError, bytes};
use stupid_regex_compiler::explain::{self, Footprint};
use stupid_regex_compiler::parse::parse_literal;
use stupid_regex_compiler::plan::{Backend, Limits, Planner, Plans};

/// One way to plan and run a pattern.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub limits: Limits,
    /// Unless it is prepared, a pattern made at run time starts on its quick plan.
    pub is_prepared: bool,
    /// Whether the Pike VM runs at once, where the backtracker with its memo would.
    pub skips_backtracker: bool,
}

pub const fn with(limits: Limits) -> Setup {
    Setup { limits, is_prepared: true, skips_backtracker: false }
}

const NO_FUEL: Limits = Limits { has_fuel: false, ..Limits::DEFAULT };
const LAZY: Limits = Limits { small_dfa_work: 0, large_dfa_work: 0, ..NO_FUEL };
const GENERAL: Limits = Limits { has_lazy_dfas: false, ..LAZY };

pub const MACRO: Setup = with(Limits::DEFAULT);
pub const RUN_TIME: Setup = with(Limits::RUN_TIME);
pub const QUICK: Setup = Setup { is_prepared: false, ..RUN_TIME };

/// All but [`MACRO`].
pub const OTHERS: [Setup; 13] = [
    RUN_TIME,
    QUICK,
    with(Limits { backend: Backend::RunTime, ..NO_FUEL }),
    with(Limits { backend: Backend::Tables, ..Limits::DEFAULT }),
    with(NO_FUEL),
    with(Limits { direct_work: 0, ..Limits::DEFAULT }),
    with(Limits { small_dfa_work: 0, large_dfa_work: 0, ..Limits::DEFAULT }),
    with(LAZY),
    with(Limits { backend: Backend::RunTime, ..LAZY }),
    with(GENERAL),
    with(Limits { direct_work: 0, ..GENERAL }),
    with(Limits { backend: Backend::RunTime, ..GENERAL }),
    Setup { skips_backtracker: true, ..with(Limits { direct_work: 0, ..GENERAL }) },
];

pub fn all_setups() -> Vec<Setup> {
    [&[MACRO][..], &OTHERS].concat()
}

macro_rules! makers {
    ($($name:ident: $module:ident, $utf8:literal -> $type:ty;)*) => {$(
        pub fn $name(text: &str, setup: Setup) -> Result<$type, PatternError> {
            let made = testing::$module::with_limits(text, setup.limits)?;
            if setup.limits.backend == Backend::RunTime {
                if setup.is_prepared {
                    made.prepare();
                }
                return Ok(made);
            }
            let pattern = parse_literal(text.as_bytes(), $utf8).unwrap();
            let plans = Planner::new(&pattern, setup.limits).plan_all();
            Ok(testing::$module::with_search(text, &pattern, MacroPlans::new(&pattern, plans)))
        }
    )*};
}

makers! {
    of_text: text, true -> DynRegex;
    of_bytes: bytes, false -> bytes::DynRegex;
}

pub fn made(pattern: &str, utf8: bool, setup: Setup) -> Result<Box<dyn Engine>, PatternError> {
    Ok(if utf8 { Box::new(of_text(pattern, setup)?) } else { Box::new(of_bytes(pattern, setup)?) })
}

pub fn plans(pattern: &str, utf8: bool, limits: Limits) -> Plans {
    let pattern = parse_literal(pattern.as_bytes(), utf8).unwrap();
    let planner = Planner::new(&pattern, limits);
    if limits.backend == Backend::RunTime { planner.plan_each() } else { planner.plan_all() }
}

/// What `explain!` would say, for the message of a failed test.
pub fn explained(text: &str, utf8: bool, limits: Limits) -> String {
    let pattern = parse_literal(text.as_bytes(), utf8).unwrap();
    explain::pattern(&pattern, &plans(text, utf8, limits), &Footprint::default())
}

impl Setup {
    /// Runs searches as it asks for.
    pub fn run<T>(self, searches: impl FnOnce() -> T) -> T {
        testing::SKIPS_BACKTRACKER.set(self.skips_backtracker);
        let found = catch_unwind(AssertUnwindSafe(searches));
        testing::SKIPS_BACKTRACKER.set(false);
        found.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }
}

/// Compares a pattern with its oracle, under some setups.
pub fn check(pattern: &str, utf8: bool, setups: &[Setup], haystacks: &[impl AsRef<[u8]>]) {
    let oracle =
        oracle::for_pattern(pattern, utf8).unwrap_or_else(|| panic!("no oracle for {pattern:?}"));
    let ours = Vec::from_iter(setups.iter().map(|&setup| made(pattern, utf8, setup).unwrap()));
    for haystack in haystacks.iter().map(AsRef::as_ref) {
        let expected = oracle.answers(haystack);
        for (engine, &setup) in ours.iter().zip(setups) {
            let actual = catch_unwind(AssertUnwindSafe(|| setup.run(|| engine.answers(haystack))));
            assert_eq!(
                actual.as_ref().ok(),
                Some(&expected),
                "{pattern:?} on b\"{}\", utf8: {utf8}, {setup:?}\n{}",
                haystack.escape_ascii(),
                explained(pattern, utf8, setup.limits)
            );
        }
    }
}
