//! Inputs on which a backtracker never ends or overflows its stack. The evaluator's steps must grow
//! no faster than the text, and generated code must give the same answer on a small stack.

use stupid_regex::__private::testing::Work;
use stupid_regex::{DynRegex, full_regex};
use stupid_regex_tests::case;
use stupid_regex_tests::dynamic::LIMITS;
use stupid_regex_tests::oracle::Case;

/// The library's 64 KiB of scratch, and as much again for the frames of unoptimized code.
const STACK: usize = 128 * 1024;

/// The shorter text is past every allowance, and the longer one is so many times as long.
const SHORT: usize = 4000;
const GROWTH: usize = 8;

/// A test for each pattern, on a text of a head, many units and a tail.
macro_rules! hostile {
    ($($name:ident: $macro:ident!($pattern:literal) on $head:literal, $unit:literal, $tail:literal;)*) => {$(
        #[test]
        fn $name() {
            let text = |len: usize| [$head, &$unit.repeat(len / $unit.len()), $tail].concat();
            let case = case!($macro!($pattern));
            case.check_on(&[text(60)]);
            let found = assert_linear(&case, SHORT, &LIMITS[..2], text);
            let long = text(GROWTH * SHORT);
            let search = || Some(stupid_regex::$macro!($pattern).captures(&long)?.get(0)?.range());
            assert_eq!(on_small_stack(search), found);
        }
    )*};
}

/// Counts the steps of each search on two lengths of text, and returns the match in the longer.
fn assert_linear(
    case: &Case,
    short: usize,
    limits: &[stupid_regex_compiler::plan::Limits],
    text: impl Fn(usize) -> String,
) -> Option<std::ops::Range<usize>> {
    let (texts, mut found) = ([short, GROWTH * short].map(text), None);
    for &limits in limits {
        let pattern = case.compiled.pattern();
        let regex = stupid_regex::__private::testing::text_with_limits(pattern, limits).unwrap();
        let mut steps = |text: &String| {
            let total = || Work::ALL.iter().map(|part| part.steps()).sum::<u64>();
            let before = total();
            found = search(&regex, text);
            total() - before
        };
        let [few, many] = [&texts[0], &texts[1]].map(&mut steps);
        assert!(few > 0, "no step was counted");
        assert!(many <= few * GROWTH as u64 * 3 / 2, "{few} and then {many} steps\n{}", case.plan);
    }
    found
}

fn search(regex: &DynRegex, text: &str) -> Option<std::ops::Range<usize>> {
    let span = regex.find(text).map(|found| found.range());
    assert_eq!(regex.is_match(text), span.is_some());
    assert_eq!(regex.captures(text).map(|found| found.get_match().range()), span);
    span
}

fn on_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let thread = std::thread::Builder::new().stack_size(STACK);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}

hostile! {
    nested_repeats: full_regex!("^(x+x+)+y") on "", "x", "";
    ambiguous_branches: full_regex!("(a|aa)+(b)") on "", "a", "c aab";
    a_run_after_every_candidate: full_regex!("a([a-z]+)[0-9]") on "", "a", " ab1";
    a_long_failing_branch_in_a_loop: full_regex!("^(?:([a-z]+)!|([a-z]))*") on "", "m", "";
    more_choices_than_the_stack_holds: full_regex!("^(?:(a)|(ab)|(b))*c$") on "", "ab", "c";
    a_forgotten_choice_is_needed: full_regex!("^(?:(a)(?:(b)|bc)*d|(ab*))") on "a", "b", "e";
    a_window_for_every_candidate: full_regex!("(X[a-z]*)ing,") on "", "ing,ing", " Xing,";
    a_dfa_attempt_at_every_position: full_regex!("(?:ab|a|b)+[ac]d") on "", "ab", " abcd";
    an_empty_loop: full_regex!(r"(\w*\s*)*!") on "", "слово ", ". a b!";
    many_bad_spots: full_regex!("(a|aa)+(b)") on "", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa ", "aab";
    too_many_states_for_a_dfa: full_regex!("(?:[ab]|ab)*a[ab]{16}c") on "", "aababbbaab", "";
    a_far_look_ahead: full_regex!("a(?=[a-z]*1)") on "", "a", " ab1";
    a_group_in_a_far_look_ahead: full_regex!("(?=(a+))ab") on "", "a", " ab";
    a_far_look_behind: full_regex!("(?<=1[a-z]*)a") on "", "a", " 1ba";
    a_look_behind_in_a_look_ahead: full_regex!("a(?=a*(?<!^a*)!)") on "", "a", "! a!";
    an_atomic_group_at_every_position: full_regex!("(?>a+b?|c)d") on "", "a", " ad";
    a_look_ahead_in_a_loop: full_regex!("^(?:(?!.*x)[a-z])*;") on "", "m", ";";
}

/// Each hand-over sweeps back to the text's start. That shows only past the longest pause.
#[test]
fn a_far_look_behind_is_not_swept_again_after_each_pause() {
    let case = case!(full_regex!("(?<!1a*)a"));
    let text = |len| format!("1{}", "a".repeat(len));
    assert_eq!(assert_linear(&case, 40_000, &LIMITS[..1], text), None);
}

/// So many groups and states take the Pike VM several passes, with nearly all of its 64 KiB.
#[test]
fn groups_are_found_a_few_at_a_time() {
    let case = case!(full_regex!("(a*)*(b?)(c?)(d?)(e?)(f?)(g?)(h?)(i?)(j?)(k?)([a-k]{0,600}),"));
    assert!(case.plan.contains("no heap"), "{}", case.plan);
    let long = "a".repeat(1000) + "bkka,";
    case.check_on(&["aabdfhjkkk,", "x cegi,,", "abc", &long]);
    let regex = full_regex!("(a*)*(b?)(c?)(d?)(e?)(f?)(g?)(h?)(i?)(j?)(k?)([a-k]{0,600}),");
    assert_eq!(on_small_stack(|| regex.captures(&long).unwrap()[12].len()), 2);
}

#[test]
fn a_huge_pattern_takes_its_scratch_from_the_heap() {
    let case = case!(full_regex!("((?:a|[ab]b){1,2000})(c)"));
    assert!(case.plan.contains("on the heap"), "{}", case.plan);
    case.check_on(&["aabac", "c abababb ac", &("ab".repeat(150) + "c")]);
}
