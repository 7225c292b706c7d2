//! Runs the compiler's plans without rustc, and under limits that force each engine on small patterns.

use crate::oracle::{self, Engine};
use crate::planned::MacroPlans;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use stupid_regex::__private::full::{FuelRates, for_bytes, for_text};
use stupid_regex::__private::testing::{Config, DynGroupInfo, RuntimePattern, RuntimeSet};

use stupid_regex_compiler::explain::{self, Footprint};
use stupid_regex_compiler::parse::{Problem, parse};
use stupid_regex_compiler::plan::{FuelPrices, Limits, Planner, Plans};

/// One way to plan and run a pattern.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub limits: Limits,
    /// Unless it is prepared, a pattern made at run time starts on its quick plan.
    pub is_prepared: bool,
    /// Whether the Pike VM takes the place of all fallbacks.
    pub falls_back_on_pike: bool,
}

pub const fn with(limits: Limits) -> Setup {
    Setup { limits, is_prepared: true, falls_back_on_pike: false }
}

/// Under these limits, the first move backward hands over.
const fn without_fuel(limits: Limits) -> Limits {
    let none = FuelRates { reread: 0, earning: 0, allowance: 0, pause: 1 };
    let fuel = FuelPrices {
        before_dfa: none,
        before_groups: none,
        before_lazy_dfa: none,
        before_memo: none,
        before_heap: none,
    };
    Limits { fuel, ..limits }
}

const fn without_dfas(limits: Limits) -> Limits {
    Limits { small_dfa_work: 0, large_dfa_work: 0, window_work: 0, spare_dfa_work: 0, ..limits }
}

const fn lazy(limits: Limits) -> Limits {
    without_fuel(without_dfas(limits))
}

const fn general(limits: Limits) -> Limits {
    Limits { most_lazy_nodes: 0, ..lazy(limits) }
}

pub const MACRO: Setup = with(Limits::DEFAULT);
pub const TABLES: Setup = with(Limits::DEFAULT.in_tables());
pub const LEAN: Setup = with(Limits::LEAN);
pub const RUN_TIME: Setup = with(Limits::RUN_TIME);
pub const QUICK: Setup = Setup { is_prepared: false, ..RUN_TIME };

/// All but [`MACRO`].
pub const OTHERS: [Setup; 14] = [
    RUN_TIME,
    QUICK,
    with(without_fuel(Limits::RUN_TIME)),
    TABLES,
    LEAN,
    with(without_fuel(Limits::DEFAULT)),
    with(Limits { code_work: 1, ..Limits::DEFAULT }),
    with(without_dfas(Limits::DEFAULT)),
    with(lazy(Limits::DEFAULT)),
    with(lazy(Limits::RUN_TIME)),
    with(general(Limits::DEFAULT)),
    with(general(TABLES.limits)),
    with(general(Limits::RUN_TIME)),
    Setup { falls_back_on_pike: true, ..with(general(TABLES.limits)) },
];

pub fn all_setups() -> Vec<Setup> {
    [&[MACRO][..], &OTHERS].concat()
}

macro_rules! makers {
    ($($name:ident, $set:ident by $make:ident: $($module:ident)::+, $utf8:literal;)*) => {$(
        pub fn $name(text: &str, setup: Setup) -> Result<$($module)::+::DynRegex, Problem> {
            let config = Config { limits: setup.limits, ..Config::new($utf8) };
            let tree = parse(text, config.options)?;
            let groups = DynGroupInfo::of(&tree);
            if setup.limits.has_heap {
                let made = $make::dyn_regex(Arc::new(RuntimePattern::new(text, tree, config)), groups);
                setup.is_prepared.then(|| made.prepare());
                return Ok(made);
            }
            let mut planned = MacroPlans::new(&tree, Planner::new(&tree, setup.limits).plan_all());
            (planned.text, planned.falls_back_on_pike) = (text.into(), setup.falls_back_on_pike);
            Ok($make::dyn_regex(Arc::new(planned), groups))
        }

        /// A set made at run time gets no code, so this is also how a macro's set plans most of its members.
        pub fn $set(members: &[String], setup: Setup) -> $($module)::+::DynRegexSet {
            let config = Config { limits: setup.limits.in_tables(), ..Config::new($utf8) };
            let made = $make::dyn_set(RuntimeSet::new(members.into(), config, |problem, _, _| problem).unwrap());
            setup.is_prepared.then(|| made.prepare());
            made
        }
    )*};
}

makers! {
    of_text, set_of_text by for_text: stupid_regex, true;
    of_bytes, set_of_bytes by for_bytes: stupid_regex::bytes, false;
}

pub fn made(pattern: &str, utf8: bool, setup: Setup) -> Result<Box<dyn Engine>, Problem> {
    Ok(if utf8 { Box::new(of_text(pattern, setup)?) } else { Box::new(of_bytes(pattern, setup)?) })
}

pub fn plans(pattern: &str, utf8: bool, limits: Limits) -> Plans {
    let pattern = parse(pattern, Config::new(utf8).options).unwrap();
    let planner = Planner::new(&pattern, limits);
    if limits.has_heap { planner.plan_each() } else { planner.plan_all() }
}

/// What `explain!` would say, for the message of a failed test.
pub fn explained(text: &str, utf8: bool, limits: Limits) -> String {
    let pattern = parse(text, Config::new(utf8).options).unwrap();
    explain::pattern(&pattern, &plans(text, utf8, limits), &Footprint::default())
}

/// Compares a pattern with its oracle, under some setups.
pub fn check(pattern: &str, utf8: bool, setups: &[Setup], haystacks: &[impl AsRef<[u8]>]) {
    let oracle =
        oracle::for_pattern(pattern, utf8).unwrap_or_else(|| panic!("no oracle for {pattern:?}"));
    let ours = Vec::from_iter(setups.iter().map(|&setup| made(pattern, utf8, setup).unwrap()));
    for haystack in haystacks.iter().map(AsRef::as_ref) {
        let expected = oracle.answers(haystack);
        for (engine, &setup) in ours.iter().zip(setups) {
            let actual = catch_unwind(AssertUnwindSafe(|| engine.answers(haystack)));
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
