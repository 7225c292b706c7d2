//! `DynRegex`: its errors, its builder, erased patterns, and patterns from a stranger.

use stupid_regex::{DynRegex, DynRegexBuilder, Regex, bytes, escape, full_regex};
use stupid_regex_test_support::dynamic::{self, MACRO, RUN_TIME};

#[test]
fn an_error_has_the_offset_in_the_users_text() {
    let faults = [
        ("ab(c", 2, "unclosed"),
        ("é(?<=a", 2, "unclosed"),
        ("(?=a)(?>b)[z-a]", 11, "range"),
        (r"(?!x)(a)\1", 8, "backreference"),
        ("(?<=(a+))b", 4, "look-behind"),
    ];
    for (pattern, offset, words) in faults {
        let error = DynRegex::new(pattern).unwrap_err();
        assert_eq!(error.offset(), offset, "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn an_oversized_pattern_gets_a_short_error() {
    let nested = |open: &str| open.repeat(5000) + "a" + &")".repeat(5000);
    let patterns = [
        nested("("),
        nested("(?="),
        nested("(?>"),
        "[".repeat(50_000),
        "a".to_owned() + &"*".repeat(50_000),
        "((a{1000}){1000}){1000}".into(),
        "(?:(?:(?:){1000}|){1000}|){1000}(a{1000}){101}".into(),
        (0x100..0x5000).map(|unit| format!(r"(?i)[\p{{Any}}--\x{{{unit:x}}}]")).collect(),
        "a".repeat(1_000_001),
    ];
    for pattern in patterns {
        let error = DynRegex::new(&pattern).unwrap_err();
        assert!(error.offset() <= pattern.len() && error.to_string().len() < 600, "{error}");
    }
}

#[test]
fn a_list_of_words_has_a_limit_of_its_own() {
    let words = Vec::from_iter((0..20_000).map(|number| format!("{number:05}x")));
    let list = format!(r"\b(?:{})\b", words.join("|"));
    assert!(DynRegex::new(&list).unwrap().is_match("a 19999x"));
    for other in [format!("(?:{list}){{2}}"), words.concat(), list.replace('x', "x?")] {
        assert!(DynRegex::new(&other).unwrap_err().to_string().contains("100,000 characters"));
    }
}

/// A test's thread has the default stack.
#[test]
fn a_pattern_just_within_the_nesting_limit_works() {
    for (open, close, depth) in
        [("(", ")", 240), ("(?:b|", ")+", 80), ("(?=", ")", 240), ("(?>a|", ")", 120)]
    {
        let regex =
            DynRegex::new(&[&open.repeat(depth), "a", &close.repeat(depth)].concat()).unwrap();
        for is_prepared in [false, true] {
            is_prepared.then(|| regex.prepare());
            assert_eq!(regex.captures("--a").unwrap().get_match().start(), 2, "{open}");
        }
    }
}

/// A pass that follows a loop's body twice would take 2⁴⁰ steps.
#[test]
fn planning_does_not_double_with_each_nested_loop() {
    for open in ["(?:b|", "(?:x?", "(?>b|", "(?=a|"] {
        for close in [")+", ")*?", "y?)+", "|c)+", "y*)"] {
            let pattern = ["k", &open.repeat(40), "a", &close.repeat(40), "a?z"].concat();
            for setup in [MACRO, RUN_TIME] {
                let regex = dynamic::of_text(&pattern, setup).unwrap();
                assert_eq!(
                    regex.find("-kaz").map(|found| found.range()),
                    Some(1..4),
                    "{open}{close}"
                );
            }
        }
    }
}

#[test]
fn each_option_is_its_flag() {
    type Option = fn(&mut DynRegexBuilder, bool) -> &mut DynRegexBuilder;
    let options: [(Option, bool, &str); 7] = [
        (DynRegexBuilder::case_insensitive, true, "B"),
        (DynRegexBuilder::multi_line, true, "^b"),
        (DynRegexBuilder::dot_matches_new_line, true, "\r.b"),
        (DynRegexBuilder::crlf, true, "a."),
        (DynRegexBuilder::swap_greed, true, "b+"),
        (DynRegexBuilder::ignore_whitespace, true, "b b"),
        (DynRegexBuilder::unicode, false, r"\w$"),
    ];
    for ((option, value, pattern), flag) in options.into_iter().zip("i m s R U x -u".split(' ')) {
        let find = |regex: DynRegex| regex.find("a\r\nbbü").map(|found| found.range());
        let built = find(option(&mut DynRegexBuilder::new(pattern), value).build().unwrap());
        assert_eq!(built, find(format!("(?{flag}){pattern}").parse().unwrap()));
        assert_ne!(built, find(pattern.parse().unwrap()), "{flag}");
    }
}

#[test]
fn erased_and_made_patterns_share_a_list_and_their_captures_outlive_it() {
    const PAIR: Regex<2> = full_regex!(r"(?<key>\w+)=(\d)?");
    let regexes = [PAIR.erase(), PAIR.into(), PAIR.as_str().parse().unwrap()];
    assert!(regexes.iter().all(|regex| regex.static_captures_len().is_none()));
    for found in regexes.map(|regex| regex.captures("- ab=").unwrap()) {
        assert_eq!((&found["key"], found.get(2), found.len()), ("ab", None, 3));
    }
}

#[test]
fn escaped_text_matches_itself() {
    let text = String::from_iter((0..=0x17F).filter_map(char::from_u32));
    assert_eq!(escape(&text), regex::escape(&text));
    let found = bytes::DynRegex::new(&escape(&text)).unwrap().find(text.as_bytes());
    assert_eq!(found.map(|found| found.range()), Some(0..text.len()));
}
