//! What the tests share: oracles, and seeded patterns and haystacks.

pub mod backtracker;
#[macro_use]
pub mod consistency;
pub mod dynamic;
pub mod haystacks;
mod lexer_rules;
pub mod lexers;
pub mod oracle;
pub mod parts;
pub mod patterns;
mod planned;
pub mod sets;
mod statements;

use fastrand::Rng;
use std::panic::{AssertUnwindSafe, catch_unwind};
use stupid_regex::__private::testing::Work;

/// How many steps of any kind some work takes.
pub fn steps(work: impl FnOnce()) -> u64 {
    let total = || Work::ALL.iter().map(|part| part.steps()).sum::<u64>();
    let before = total();
    work();
    total() - before
}

/// Runs so many cases, each with its number and a generator of its own, and reports all that fail.
///
/// `STUPID_REGEX_SEED` picks other cases, and `STUPID_REGEX_SCALE` multiplies their number.
pub fn cases(count: u64, mut case: impl FnMut(usize, &mut Rng)) {
    let setting =
        |name| std::env::var(name).map_or(1, |value| value.parse::<u64>().expect("it is a number"));
    let (seed, count) = (setting("STUPID_REGEX_SEED"), count * setting("STUPID_REGEX_SCALE"));
    let mut run = |number: u64| case(number as usize, &mut Rng::with_seed(seed << 32 | number));
    let failed =
        (0..count).filter(|&number| catch_unwind(AssertUnwindSafe(|| run(number))).is_err());
    assert_eq!(Vec::from_iter(failed.take(20)), [], "these cases failed");
}

/// A pattern that is compiled in both forms, as an [`oracle::Case`]: `case!(full_regex!("l+o"))`.
#[macro_export]
macro_rules! case {
    ($name:ident!($pattern:expr)) => {
        $crate::oracle::Case {
            compiled: Box::new(stupid_regex::__private::macros::$name!(code stupid_regex $pattern)),
            in_usual_form: Box::new(stupid_regex::$name!($pattern)),
        }
    };
}

/// The README's code runs as tests.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;
