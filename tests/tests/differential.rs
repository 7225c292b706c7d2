//! Thousands of seeded patterns, planned as the macros plan them and run by the evaluator.
//!
//! `STUPID_REGEX_SEED` picks other patterns, and `STUPID_REGEX_SCALE` multiplies their number.

use fastrand::Rng;
use std::panic::{AssertUnwindSafe, catch_unwind};
use stupid_regex::__private::testing::Part;
use stupid_regex_compiler::rule::Rule;
use stupid_regex_tests::dynamic::{self, LIMITS};
use stupid_regex_tests::oracle::{self, Groups};
use stupid_regex_tests::patterns::{self, Dialect};
use stupid_regex_tests::{haystacks, sets};

/// Each stage, prefilter, engine and fallback, in the words of a plan.
const PARTS: [&str; 26] = [
    "masks of all positions",
    "all after the first run",
    "at a fixed distance",
    "first: the haystack's last",
    "in a line of up to",
    "first: is_match",
    "first: find",
    "backward from the end",
    "first: from the end",
    "prefilter: probes",
    "set probes",
    "Teddy",
    "a streak",
    "a hash of",
    "the haystack's start",
    "the haystack's end",
    "then back to",
    "then a reversed DFA",
    "engine: direct code;",
    "with a stack of choices",
    "engine: a DFA",
    "the fallback, at once",
    "backward, a DFA",
    "backward, a lazy DFA",
    "a bounded backtracker",
    "a Pike VM",
];

/// Runs so many cases, each with its number and a generator of its own, and reports all that fail.
fn cases(count: u64, mut case: impl FnMut(usize, &mut Rng)) {
    let setting =
        |name| std::env::var(name).map_or(1, |value| value.parse::<u64>().expect("it is a number"));
    let (seed, count) = (setting("STUPID_REGEX_SEED"), count * setting("STUPID_REGEX_SCALE"));
    let mut run = |number: u64| case(number as usize, &mut Rng::with_seed(seed << 32 | number));
    let failed =
        (0..count).filter(|&number| catch_unwind(AssertUnwindSafe(|| run(number))).is_err());
    assert_eq!(Vec::from_iter(failed.take(20)), [], "these cases failed");
}

/// Checks patterns under the usual limits and one other set, and returns the words of some plans.
fn check(count: u64, dialect: Dialect) -> String {
    let mut plans = String::new();
    cases(count, |number, rng| {
        let (utf8, limits) =
            (rng.u8(..3) > 0, [LIMITS[0], LIMITS[1 + number % (LIMITS.len() - 1)]]);
        let pattern = patterns::full(rng, dialect, !utf8);
        let mut haystacks = haystacks::for_pattern(&pattern, utf8);
        rng.shuffle(&mut haystacks);
        // The naive matcher is far from linear.
        haystacks.retain(|haystack| dialect == Dialect::Regex || haystack.len() < 100);
        haystacks.truncate(8);
        dynamic::check(&pattern, utf8, &limits, &haystacks);
        if number < count as usize {
            plans += &dynamic::plan(&pattern, utf8, limits[usize::from(number % 3 == 0)]);
        }
    });
    plans
}

fn is_about_look_around(rule: Rule) -> bool {
    matches!(rule, Rule::Peek | Rule::FixedBehind | Rule::DfaAround)
}

#[test]
fn patterns_agree_with_regex_and_reach_every_rule_and_engine() {
    let plans = check(2500, Dialect::Regex);
    let rules =
        Rule::ALL.iter().filter(|&&rule| !is_about_look_around(rule)).map(|rule| rule.words());
    assert_eq!(Vec::from_iter(rules.chain(PARTS).filter(|words| !plans.contains(words))), [""; 0]);
    assert_eq!(
        Vec::from_iter(Part::ALL.into_iter().filter(|part| part.steps() == 0)),
        [Part::Sweep]
    );
}

#[test]
fn look_around_agrees_with_the_naive_matcher_and_reaches_every_rule_and_engine() {
    let plans = check(1000, Dialect::Look);
    let rules = Rule::ALL.iter().filter(|&&rule| is_about_look_around(rule));
    assert_eq!(Vec::from_iter(rules.filter(|rule| !plans.contains(rule.words()))), [&Rule::Gap; 0]);
    assert_eq!(Vec::from_iter(Part::ALL.into_iter().filter(|part| part.steps() == 0)), []);
}

#[test]
fn look_around_agrees_with_fancy_regex() {
    let mut compared = 0;
    cases(300, |_, rng| {
        let pattern = patterns::full(rng, Dialect::Fancy, false);
        let (Ok(fancy), ours) =
            (fancy_regex::Regex::new(&pattern), stupid_regex::DynRegex::new(&pattern).unwrap())
        else {
            return;
        };
        for haystack in
            haystacks::for_pattern(&pattern, true).iter().filter(|own| own.len() < 60).take(8)
        {
            let text = str::from_utf8(haystack).unwrap();
            for at in oracle::offsets(haystack, true).chain([0]) {
                // It gives up after so much backtracking.
                let Ok(expected) = fancy.captures_from_pos(text, at) else { continue };
                let expected = expected
                    .map(|found| Groups::from_iter(found.iter().map(|group| Some(group?.range()))));
                let actual = ours
                    .captures_at(text, at)
                    .map(|found| found.iter().map(|group| Some(group?.range())).collect());
                assert_eq!(actual, expected, "{pattern:?} on {text:?} at {at}");
                compared += 1;
            }
        }
    });
    assert!(compared > 5000, "only {compared} searches were compared");
}

#[test]
fn sets_agree_with_their_members() {
    cases(120, |number, rng| {
        let (utf8, limits) =
            (rng.u8(..3) > 0, LIMITS[if number % 2 == 0 { 0 } else { number % LIMITS.len() }]);
        let member = |rng: &mut Rng| {
            let dialect =
                if number % 4 == 0 && rng.u8(..3) == 0 { Dialect::Look } else { Dialect::Regex };
            // A literal makes it a member of the index.
            let literal = String::from_iter(
                (0..rng.u8(..7)).filter_map(|_| rng.choice(['a', 'k', 'Q', '1', 'ы'])),
            );
            let body = patterns::full(rng, dialect, !utf8);
            if rng.bool() { format!("{literal}(?:{body})") } else { format!("(?:{body}){literal}") }
        };
        let mut members =
            Vec::from_iter((0..[0, 1, 2, 3, 5, 12, 20][number % 7]).map(|_| member(rng)));
        members.retain(|member| member.len() < 120 && member.matches('(').count() <= sets::ROOM);
        let mut haystacks =
            Vec::from_iter(members.iter().flat_map(|own| haystacks::for_pattern(own, utf8)));
        haystacks.retain(|haystack| haystack.len() < 150);
        haystacks.push(Vec::new());
        rng.shuffle(&mut haystacks);
        haystacks.truncate(8);
        if utf8 {
            let set = sets::of_text(&members, limits);
            haystacks.iter().for_each(|haystack| sets::check_text(set, haystack));
        } else {
            let set = sets::of_bytes(&members, limits);
            haystacks.iter().for_each(|haystack| sets::check_bytes(set, haystack));
        }
    });
}

/// Skips and strides begin only well into a run, which few drawn matches have.
#[test]
fn long_runs_between_characters_of_every_width_agree_with_regex() {
    const CLASSES: [&str; 9] =
        [r"\w", r"\W", r"\S", ".", "[^é語🦀]", "[^;]", "[a-zы]", r"\p{L}", r"(?:\w|-x)"];
    const COUNTS: [&str; 7] = ["*", "+", "*?", "+?", "{2,}", "{2,}?", "{3,50}"];
    const OTHERS: [&str; 10] = ["", "", r"\b", r"\B", r"\B", ";", "é", "[語🦀]?", "(?m:^)", "."];
    const UNITS: [&str; 12] = ["x", "x", "-", "-", "xы", " ", ";", "\n", "é", "×", "語", "🦀"];
    cases(300, |number, rng| {
        let mut pick = |all: &[&'static str]| all[rng.usize(..all.len())];
        let mut part = || [pick(&OTHERS), "(", pick(&CLASSES), pick(&COUNTS), ")"].concat();
        let runs = String::from_iter((0..1 + number % 3 / 2).map(|_| part()));
        let pattern = [&runs, pick(&OTHERS), pick(&["", "$", "|a"])].concat();
        let mut piece = |is_run: bool| {
            UNITS[rng.usize(..UNITS.len())].repeat(if is_run { rng.usize(35..70) } else { 1 })
        };
        let haystacks = [2, 2, 2, 2, 3, 3, 4, 5]
            .map(|pieces| String::from_iter((0..pieces).map(|index| piece(index % 2 == 1))));
        let limits = [LIMITS[0], LIMITS[1 + number % (LIMITS.len() - 1)]];
        dynamic::check(&pattern, number % 4 > 0, &limits, &haystacks);
    });
}
