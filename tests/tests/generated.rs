//! Seeded patterns in the full syntax, compiled for real, against `regex` and `regex-lite`.
#![forbid(warnings)]

use stupid_regex_compiler::plan::Limits;
use stupid_regex_test_support::oracle::Engine;
use stupid_regex_test_support::{dynamic, haystacks, parts};

#[test]
fn patterns_agree_with_regex_on_every_engine() {
    let cases = include!(concat!(env!("OUT_DIR"), "/full.rs"));
    cases.iter().for_each(|case| case.check());
    let plans = cases.map(|case| {
        dynamic::plans(case.compiled.pattern(), case.compiled.is_utf8(), Limits::DEFAULT)
    });
    // Only tables have the first four. Other tests compile patterns with the rest, which take a large or an unusual one.
    let rare = [
        "LITERALS",
        "BYTE_SETS",
        "SAVING_DFA",
        "SETTLED_SEGMENT",
        "PAIR_FILTER",
        "HANDS_ON",
        "PICK",
        "CHARACTER_SWITCH",
        "HEAP",
        "GRAMS",
        "WINDOW_BY_DFA",
        "LAZY_FORWARD_DFA",
        "LAZY_BACKWARD_DFA",
    ];
    for (name, part) in parts::ALL.iter().filter(|part| !rare.contains(&part.0)) {
        assert!(plans.iter().any(|plans| parts::has(plans, part)), "no pattern has {name}");
    }
}

#[test]
fn joined_patterns_agree_with_regex() {
    let cases = include!(concat!(env!("OUT_DIR"), "/joined.rs"));
    cases.iter().for_each(|case| case.check());
    assert!(cases.iter().any(|case| case.has(parts::TRACKS)));
}

#[test]
fn large_patterns_agree_with_regex() {
    for case in include!(concat!(env!("OUT_DIR"), "/large.rs")) {
        let mut haystacks =
            haystacks::for_pattern(case.compiled.pattern(), case.compiled.is_utf8());
        haystacks.retain(|haystack| haystack.len() < 1000);
        haystacks.truncate(12);
        case.check_on(&haystacks);
    }
}

#[test]
fn look_around_agrees_with_the_naive_matcher() {
    for case in include!(concat!(env!("OUT_DIR"), "/look.rs")) {
        let mut haystacks =
            haystacks::for_pattern(case.compiled.pattern(), case.compiled.is_utf8());
        haystacks.retain(|haystack| haystack.len() < 100);
        haystacks.truncate(16);
        case.check_on(&haystacks);
    }
}

#[test]
fn patterns_agree_with_regex_after_a_hand_over() {
    for case in include!(concat!(env!("OUT_DIR"), "/handed_over.rs")) {
        let mut haystacks =
            haystacks::for_pattern(case.compiled.pattern(), case.compiled.is_utf8());
        haystacks.iter_mut().for_each(|haystack| haystack.retain(|&byte| byte != 0));
        // Cutting can tear a character, so each is mended before it is padded to a length that hands over.
        for haystack in &mut haystacks {
            haystack.truncate(80);
            if case.compiled.is_utf8() {
                *haystack = String::from_utf8_lossy(haystack).into_owned().into_bytes();
            }
            haystack.extend([b'-'; 24]);
        }
        haystacks.reverse();
        haystacks.truncate(6);
        assert!(case.has(parts::GENERAL), "{}", case.explained());
        case.check_on(&haystacks);
    }
}

/// `regex-lite` has a parser of its own, so a misreading by `regex-syntax` would show here.
#[test]
fn ascii_patterns_agree_with_regex_lite() {
    for case in include!(concat!(env!("OUT_DIR"), "/ascii.rs")) {
        let pattern = case.compiled.pattern();
        let lite = regex_lite::Regex::new(pattern).unwrap();
        for mut haystack in haystacks::for_pattern(pattern, true) {
            haystack.retain(u8::is_ascii);
            let (actual, expected) = (case.compiled.answers(&haystack), lite.answers(&haystack));
            assert_eq!(actual, expected, "{pattern:?} on {}", haystack.escape_ascii());
        }
    }
}
