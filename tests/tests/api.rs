//! The types and methods around the searches.

use std::borrow::Cow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use stupid_regex::{Captures, Interpreter, Match, NoExpand, Regex, bytes, full_regex, regex};
use stupid_regex_simple_tests::patterns::every_string;
use stupid_regex_test_support::oracle::template_for_regex as for_regex;

static DATE: Regex<3> = full_regex!(r"(?<y>\d{4})-(?<m_1>\d\d)(?:-(\d\d))?");

#[test]
fn templates_expand_as_in_regex_but_a_number_ends_with_its_digits() {
    let (text, bytes) = (
        regex::Regex::new(DATE.as_str()).unwrap(),
        regex::bytes::Regex::new(DATE.as_str()).unwrap(),
    );
    assert_eq!(DATE.replace("2026-12", "$1_$2th$20x.txt"), "2026_12thx.txt");
    let ours = full_regex!(br"(?<y>\d{4})-(?<m_1>\d\d)(?:-(\d\d))?");
    for template in every_string(&["$", "{", "}", "1", "3", "0", "y", "m_1", "é", "+"], 4) {
        let haystack = "on 2026-12 or 2027-01-05.";
        assert_eq!(
            DATE.replace_all(haystack, &template),
            text.replace_all(haystack, String::from_utf8(for_regex(template.as_bytes())).unwrap()),
            "{template}"
        );
        let (haystack, template) = (haystack.as_bytes(), [template.as_bytes(), b"\xFF}"].concat());
        assert_eq!(
            ours.replace_all(haystack, &template),
            bytes.replace_all(haystack, for_regex(&template))
        );
    }
}

#[test]
fn limits_and_empty_matches_split_and_replace_as_in_regex() {
    for ours in [full_regex!(","), full_regex!(",*"), full_regex!(""), full_regex!(r"\b|$")] {
        let oracle = regex::Regex::new(ours.as_str()).unwrap();
        for text in every_string(&["a", ",", "é"], 4) {
            for limit in 0..5 {
                let expected: Vec<_> = oracle.splitn(&text, limit).collect();
                assert_eq!(Vec::from_iter(ours.splitn(&text, limit)), expected, "{ours} on {text}");
                for template in ["-", "<$0>"] {
                    assert_eq!(
                        ours.replacen(&text, limit, template),
                        oracle.replacen(&text, limit, template)
                    );
                }
            }
        }
    }
}

#[test]
fn every_kind_of_replacer() {
    fn year(found: &Captures) -> String {
        found["y"].to_owned()
    }
    let (owned, cow) = (String::from("$y"), Cow::Borrowed("$y"));
    let replaced = [
        DATE.replace("2026-12", &owned),
        DATE.replace("2026-12", owned.clone()),
        DATE.replace("2026-12", &cow),
        DATE.replace("2026-12", cow.clone()),
        DATE.replace("2026-12", year),
        DATE.replace("2026-12", NoExpand("2026")),
    ];
    assert_eq!(replaced, ["2026"; 6]);
    assert!(matches!(DATE.replace_all("none", year), Cow::Borrowed("none")));
    assert_eq!(*regex!(b"a").replace_all(b"banana", b"$0\xFF"), *b"ba\xFFna\xFFna\xFF");
}

#[test]
fn groups_by_number_name_and_iteration() {
    let found = DATE.captures("in 2026-12").unwrap();
    assert_eq!(found.groups(), [Some("2026"), Some("12"), None]);
    assert_eq!(
        (found.len(), found.iter().len(), found.get(4), found.name("d")),
        (4, 4, None, None)
    );
    let erased: &Captures = &found;
    assert_eq!((&erased[0], &erased["m_1"], erased.get_match().start()), ("2026-12", "12", 3));
    let shown = format!("{:?}", regex!(b"\xFF").captures(b"\xFF").unwrap());
    assert_eq!(shown, r#"Captures({0: 0..1/"\xff"})"#);
}

#[test]
fn groups_under_a_zero_count_are_numbered_as_in_regex() {
    let (first, last): (Regex<2>, Regex<1>) =
        (full_regex!("(?<gone>a){0}(b)"), full_regex!("(b)(a){0}"));
    assert_eq!(first.captures("b").unwrap().groups(), [None, Some("b")]);
    for (len, names, pattern) in [
        (first.captures_len(), first.capture_names(), first.as_str()),
        (last.captures_len(), last.capture_names(), last.as_str()),
    ] {
        let oracle = regex::Regex::new(pattern).unwrap();
        assert_eq!(
            (len, Vec::from_iter(names)),
            (oracle.captures_len(), oracle.capture_names().collect())
        );
    }
}

#[test]
fn widening_keeps_the_groups() {
    let wide: [Regex<5>; 2] = [DATE.widen(), regex!("-").widen()];
    let found = wide.map(|regex| regex.captures("2026-12").unwrap());
    assert_eq!(found.map(|found| found.len()), [4, 1]);
    assert_eq!(found[0].groups(), [Some("2026"), Some("12"), None, None, None]);
}

#[test]
#[should_panic(expected = "varies from match to match")]
fn extracting_an_optional_group_panics() {
    let _ = DATE.captures("2026-12-01").unwrap().extract::<3>();
}

#[test]
#[should_panic(expected = "asked to extract 2 groups, but each match has 1")]
fn extracting_too_many_groups_panics() {
    let _ = full_regex!("(a)|(b)").captures("b").unwrap().extract::<2>();
}

#[test]
#[should_panic(expected = "no group 3 in this match")]
fn indexing_an_unset_group_panics() {
    let _ = &DATE.captures("2026-12").unwrap()[3];
}

#[test]
fn an_offset_just_past_the_end_finds_nothing() {
    assert!(regex!("").find_at("ab", 3).is_none() && !regex!(b"").is_match_at(b"ab", 3));
    assert!(full_regex!("(a)?").captures_at("ab", 3).is_none());
    assert!(Interpreter::new("a*").unwrap().find_at("ab", 3).is_none());
}

#[test]
#[should_panic(expected = "offset 4 is past the end of a haystack of 2 bytes")]
fn an_offset_further_past_the_end_panics() {
    regex!("a").find_at("ab", 4);
}

#[test]
fn matches_and_captures_print_as_in_regex() {
    let (ours, text) = (full_regex!(r"(?<word>\S+)(1)?(\n)"), " é\"\n");
    let theirs = regex::Regex::new(ours.as_str()).unwrap();
    let (ours, theirs) =
        ((ours.find(text), ours.captures(text)), (theirs.find(text), theirs.captures(text)));
    assert_eq!(format!("{ours:?} {ours:#?}"), format!("{theirs:?} {theirs:#?}"));

    let (ours, text) = (full_regex!(br"(?s-u)(?<all>.+)(1)?"), b"\xFF\xC3\xA9'\"\0\x7F\n");
    let theirs = regex::bytes::Regex::new(ours.as_str()).unwrap();
    let (ours, theirs) =
        ((ours.find(text), ours.captures(text)), (theirs.find(text), theirs.captures(text)));
    assert_eq!(format!("{ours:?}"), format!("{theirs:?}"));
}

#[test]
fn an_offset_inside_a_character_rounds_up_in_text_only() {
    assert_eq!(regex!("").find_at("🦀a", 1).unwrap().start(), 4);
    assert_eq!(full_regex!("(.)").captures_at("🦀a", 3).unwrap().groups(), [Some("a")]);
    assert!(!Interpreter::new(".").unwrap().is_match_at("🦀", 1));
    assert_eq!(regex!(b".").find_at("🦀".as_bytes(), 1).unwrap().start(), 1);
}

#[test]
fn iterators_outlive_the_regex_and_stay_finished() {
    fn letters(text: &str) -> impl Iterator<Item = Match<'_>> + Clone {
        regex!("a*").find_iter(text)
    }
    let (mut matches, mut parts) = (letters("b"), regex!("a").split("a"));
    assert_eq!((matches.by_ref().count(), parts.by_ref().count()), (2, 2));
    assert_eq!((matches.next(), parts.next()), (None, None));
}

#[test]
fn patterns_are_shown_with_their_invalid_bytes_escaped() {
    fn shown(regex: impl std::fmt::Display + Send + Sync + UnwindSafe + RefUnwindSafe) -> String {
        regex.to_string()
    }
    let interpreter = bytes::Interpreter::new(b"\xC3\xA9\xFF.").unwrap();
    assert_eq!(
        [regex!(b"\xC3\xA9\xFF.").as_str(), interpreter.as_str(), &shown(interpreter.clone())],
        [r"é\xFF."; 3]
    );
    assert_eq!(
        (shown(DATE), format!("{:?}", regex!("a"))),
        (DATE.as_str().into(), r#"Regex("a")"#.into())
    );

    let long = bytes::Interpreter::new(&[0xFF; 200]).unwrap();
    assert!(long.as_str().starts_with(r"\xFF\xFF") && long.as_str().ends_with('…'));
    assert_eq!(shown(long), r"\xFF".repeat(200));
    assert_eq!(bytes::Interpreter::new(&[b'a'; 4096]).unwrap().as_str().len(), 4096);
}

#[test]
fn an_interpreter_is_no_larger_than_the_manual_says() {
    assert!(size_of::<Interpreter>() <= 2100, "{}", size_of::<Interpreter>());
    assert!(size_of::<bytes::Interpreter>() <= 2600, "{}", size_of::<bytes::Interpreter>());
}

#[test]
fn a_pattern_is_a_literal_of_any_spelling() {
    macro_rules! forwarded {
        ($expression:expr, $literal:literal) => {
            [
                regex!($expression),
                regex!($literal),
                regex!(concat!($expression)),
                regex!(concat!($literal, "",)),
            ]
        };
    }
    let spellings =
        [regex!("\u{61}\x31"), regex!(r#"a1"#,), regex!(core::concat!('a', concat!(0x1)))];
    assert!(
        spellings
            .iter()
            .chain(&forwarded!(concat!("a", 1), "a1"))
            .all(|regex| regex.as_str() == "a1")
    );
    assert_eq!(full_regex!(concat!(true, -1, 2.5)).as_str(), concat!(true, -1, 2.5));
}

/// This test forbids the warning, so that it compiles is half of its point.
#[test]
#[forbid(deprecated)]
fn ordinary_punctuation_is_no_look_alike() {
    let plain = [
        regex!("C++"),
        regex!("f(x)"),
        regex!("why?"),
        regex!("[INFO]"),
        regex!("a | b"),
        regex!("a |b"),
        regex!("[UTF-8]"),
        regex!("[Dry-run]"),
        regex!("{x}"),
        regex!("{}"),
    ];
    assert!(plain.iter().all(|regex| regex.is_match(regex.as_str())));
    let silenced = [
        (regex!(r"\[a-z\]+"), "[a-z]+"),
        (regex!(r"x\{2,3}"), "x{2,3}"),
        (regex!(r"\(?a\|b\)?"), "(?a|b)?"),
        (regex!(r"a.\+b*\?"), "ax+?"),
        (regex!(r"#.*$"), "#all"),
        (regex!(r"test\_*.py"), "test.py"),
        (regex!(".*"), ""),
    ];
    assert!(silenced.iter().all(|(regex, text)| regex.is_match(text)));
}
