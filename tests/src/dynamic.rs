//! Runs the compiler's plans without rustc, and under limits that force each engine on small patterns.

use crate::oracle::{self, Engine};
use std::panic::{AssertUnwindSafe, catch_unwind};
use stupid_regex::__private::testing;
use stupid_regex::PatternError;
use stupid_regex_compiler::explain::{self, Footprint};
use stupid_regex_compiler::parse::parse_literal;
use stupid_regex_compiler::plan::{Limits, Planner};

const NO_FUEL: Limits = Limits { has_fuel: false, ..Limits::DEFAULT };
const LAZY: Limits = Limits { small_dfa_work: 0, large_dfa_work: 0, lazy_from: Some(0), ..NO_FUEL };
const NFA: Limits = Limits { lazy_from: None, ..LAZY };
const PIKE: Limits = Limits { backtracks: false, ..NFA };

/// The first is what the macros use.
pub const LIMITS: [Limits; 11] = [
    Limits::DEFAULT,
    Limits::RUN_TIME,
    Limits { is_run_time: true, ..NO_FUEL },
    NO_FUEL,
    Limits { direct_work: 0, ..Limits::DEFAULT },
    Limits { small_dfa_work: 0, large_dfa_work: 0, ..Limits::DEFAULT },
    LAZY,
    Limits { direct_work: 0, ..LAZY },
    NFA,
    Limits { direct_work: 0, ..NFA },
    Limits { direct_work: 0, ..PIKE },
];

pub fn made(pattern: &str, utf8: bool, limits: Limits) -> Result<Box<dyn Engine>, PatternError> {
    Ok(match utf8 {
        true => Box::new(testing::text_with_limits(pattern, limits)?),
        false => Box::new(testing::bytes_with_limits(pattern, limits)?),
    })
}

/// What `explain!` would say.
pub fn plan(pattern: &str, utf8: bool, limits: Limits) -> String {
    let pattern = parse_literal(pattern.as_bytes(), utf8).unwrap();
    explain::pattern(&pattern, &Planner::new(&pattern, limits).plan_all(), &Footprint::default())
}

/// Compares a pattern with its oracle, under some of the [`LIMITS`].
pub fn check(pattern: &str, utf8: bool, limits: &[Limits], haystacks: &[impl AsRef<[u8]>]) {
    let oracle =
        oracle::for_pattern(pattern, utf8).unwrap_or_else(|| panic!("no oracle for {pattern:?}"));
    let ours = Vec::from_iter(limits.iter().map(|&limits| made(pattern, utf8, limits).unwrap()));
    for haystack in haystacks.iter().map(AsRef::as_ref) {
        let expected = oracle.answers(haystack);
        for (engine, &limits) in ours.iter().zip(limits) {
            let actual = catch_unwind(AssertUnwindSafe(|| engine.answers(haystack)));
            assert_eq!(
                actual.as_ref().ok(),
                Some(&expected),
                "{pattern:?} on b\"{}\", utf8: {utf8}, {limits:?}\n{}",
                haystack.escape_ascii(),
                plan(pattern, utf8, limits)
            );
        }
    }
}
