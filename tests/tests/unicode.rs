//! Class tables against `regex`, on every character, and on bytes that are not UTF-8.

use stupid_regex::{Regex, full_regex};
use stupid_regex_simple_tests::patterns;
use stupid_regex_test_support::case;

#[test]
fn classes_hold_the_same_characters() {
    let every: String = ('\0'..=char::MAX).collect();
    let classes: [Regex; 9] = [
        full_regex!(r"\w+"),
        full_regex!(r"\D+"),
        full_regex!(r"[^\s,]+"),
        full_regex!(r"\p{Lu}+"),
        full_regex!(r"\p{Han}+"),
        full_regex!(r"\p{Mn}+"),
        full_regex!(r"(?i)[k-sσа-я]+"),
        full_regex!(
            r"[\x{7F}-\x{80}\x{7FF}-\x{800}\x{D7FF}-\x{E000}\x{FFFF}-\x{10000}\x{10FFFF}]+"
        ),
        // A DFA, with two large classes and a small one.
        full_regex!(r"(?:\pL|\pL\d|[\dα-ω])+\pL"),
    ];
    for class in classes {
        let oracle = regex::Regex::new(class.as_str()).unwrap();
        let actual: Vec<_> = class.find_iter(&every).map(|found| found.range()).collect();
        assert_eq!(
            actual,
            Vec::from_iter(oracle.find_iter(&every).map(|found| found.range())),
            "{class}"
        );
    }
}

#[test]
fn invalid_bytes_match_no_class_and_bound_words_as_in_regex() {
    // Each character stands for the byte of its number: overlong forms, surrogates and torn characters.
    let parts = [
        "a",
        " ",
        "\u{80}",
        "\u{C3}",
        "\u{C3}\u{A9}",
        "\u{C0}\u{80}",
        "\u{E0}\u{80}\u{80}",
        "\u{ED}\u{A0}\u{80}",
        "\u{F4}\u{90}\u{80}\u{80}",
    ];
    let narrow = |text: String| text.chars().map(|byte| byte as u8).collect::<Vec<u8>>();
    let haystacks: Vec<_> = patterns::every_string(&parts, 3).into_iter().map(narrow).collect();
    let cases = [
        case!(full_regex!(b"[^a]+")),
        case!(full_regex!(b"(?s)(.*)(.)")),
        case!(full_regex!(br"\b")),
        case!(full_regex!(br"\B")),
        case!(full_regex!(br"\b{start-half}(\w*)\b{end-half}")),
        case!(full_regex!(br"\<\w+\>")),
        case!(full_regex!(br"(\W*)(?-u:\xA9)")),
        case!(full_regex!(br"(\w*|(?-u:[\x80-\xFF]))*\b")),
        case!(full_regex!(b"(?:.|. )+a")),
    ];
    cases.iter().for_each(|case| case.check_on(&haystacks));
}
