//! The simple syntax against its definition, for the macro and the interpreter alike.
#![allow(
    deprecated,
    reason = "some generated patterns end in `.*`, which gets the look-alike warning"
)]

use fastrand::Rng;
use stupid_regex::{ErrorKind, Interpreter, Regex, bytes, const_find, escape_simple, find, regex};
use stupid_regex_simple_tests::naive::Naive;
use stupid_regex_simple_tests::{check_bytes, check_text, patterns};

#[test]
fn the_original_librarys_examples() {
    let examples = [
        (regex!(""), "Hello", Some(0..0)),
        (regex!("e"), "Hello", Some(1..2)),
        (regex!("l*o"), "Hello", Some(2..5)),
        (regex!("e.l"), "Hello", Some(1..4)),
        (regex!("^.*e"), "Hello", Some(0..2)),
        (regex!("a"), "eiouy", None),
        (regex!("^b"), "abcdef", None),
        (regex!("a$e"), "a$e", Some(0..3)),
        (regex!("a^e"), "a^e", Some(0..3)),
        (regex!(".*"), "Hello, World!\n", Some(0..0)),
    ];
    for (regex, text, expected) in examples {
        let pattern = regex.as_str();
        let found =
            [regex.find(text), find(pattern, text).unwrap(), const_find(pattern, text).unwrap()];
        assert_eq!(
            found.map(|found| Some(found?.range())),
            [(); 3].map(|()| expected.clone()),
            "{pattern}"
        );
    }
}

#[test]
fn every_small_pattern_is_interpreted_as_defined() {
    let texts = patterns::every_string(&["a", "é"], 5);
    for pattern in patterns::every_simple(&["a", "é", "."], 4) {
        let (naive, interpreter) =
            (Naive::new(pattern.as_bytes(), true).unwrap(), Interpreter::new(&pattern).unwrap());
        for text in &texts {
            let expected = naive.find_at(text.as_bytes(), 0);
            assert_eq!(
                interpreter.find(text).map(|found| found.range()),
                expected,
                "{pattern:?} on {text:?}"
            );
            assert_eq!(interpreter.is_match(text), expected.is_some(), "{pattern:?} on {text:?}");
            assert_eq!(
                const_find(&pattern, text).unwrap().map(|found| found.range()),
                expected,
                "const: {pattern:?} on {text:?}"
            );
        }
    }
}

#[test]
fn every_small_pattern_is_compiled_as_defined() {
    let compiled: &[Regex] = &include!(concat!(env!("OUT_DIR"), "/small.rs"));
    let texts = patterns::every_string(&["a", "b", "é"], 4);
    for regex in compiled {
        let naive = Naive::new(regex.as_str().as_bytes(), true).unwrap();
        for text in &texts {
            for at in 0..=text.len() {
                let actual = regex.find_at(text, at).map(|found| found.range());
                assert_eq!(
                    actual,
                    naive.find_at(text.as_bytes(), at),
                    "{regex} on {text:?} from {at}"
                );
            }
        }
    }
}

#[test]
fn every_short_string_is_refused_or_accepted_as_defined() {
    for pattern in patterns::every_string(&["a", "é", ".", "*", "^", "$", "\\", "n", "<"], 4) {
        let actual = Interpreter::new(&pattern).err().map(|error| error.offset());
        assert_eq!(actual, Naive::new(pattern.as_bytes(), true).err(), "{pattern:?}");
        let actual = bytes::Interpreter::new(pattern.as_bytes()).err().map(|error| error.offset());
        assert_eq!(actual, Naive::new(pattern.as_bytes(), false).err(), "bytes: {pattern:?}");
    }
}

#[test]
fn each_fault_has_its_kind() {
    let too_long = "a".repeat(4097);
    let faults = [
        ("^*", ErrorKind::NothingToRepeat, 1),
        ("é**", ErrorKind::RepeatedStar, 3),
        (r"a\", ErrorKind::TrailingBackslash, 1),
        (r"a\d", ErrorKind::UnknownEscape, 1),
        (&too_long, ErrorKind::TooLong, 4096),
    ];
    for (pattern, kind, offset) in faults {
        let error = find(pattern, "").unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset));
        assert!(error.to_string().contains(&format!("offset {offset}")), "{error}");
        assert_eq!(const_find(pattern, ""), Err(error));
    }
}

#[test]
fn generated_patterns_are_compiled_as_defined() {
    for regex in include!(concat!(env!("OUT_DIR"), "/text.rs")) {
        check_text(regex.as_str(), Some(regex), &patterns::haystacks(regex.as_str()));
    }
    for regex in include!(concat!(env!("OUT_DIR"), "/bytes.rs")) {
        check_bytes(regex.as_str(), Some(regex), &patterns::haystacks(regex.as_str()));
    }
}

/// The interpreter needs no compiling, so it can meet many more patterns.
#[test]
fn generated_patterns_are_interpreted_as_defined() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..300 {
        let pattern = patterns::simple(rng);
        check_text(&pattern, None, &patterns::haystacks(&pattern));
        check_bytes(&pattern, None, &patterns::haystacks(&pattern));
    }
}

/// Were a search or an iteration quadratic, each of these would take hours.
#[test]
#[cfg(not(target_family = "wasm"))]
fn the_longest_patterns() {
    for (unit, text) in [
        ("a", "a".repeat(4200)),
        ("a*", "aa".into()),
        ("é*", "éé".into()),
        (".*ba", "xba".repeat(1024)),
    ] {
        let pattern = unit.repeat(4096 / unit.len());
        let naive = Naive::new(pattern.as_bytes(), true).unwrap();
        let oracle = std::thread::Builder::new().stack_size(64 << 20);
        let search = || naive.find_at(text.as_bytes(), 0);
        let expected =
            std::thread::scope(|scope| oracle.spawn_scoped(scope, search).unwrap().join().unwrap());
        assert_eq!(find(&pattern, &text).unwrap().map(|found| found.range()), expected, "{unit}");
    }
}

#[test]
fn escaped_text_matches_itself_only() {
    for text in patterns::every_string(&["a", ".", "*", "^", "$", "\\", "é", "<"], 3) {
        let pattern = escape_simple(&text);
        let haystack = format!("b{text}b");
        let expected = haystack.find(&text).map(|start| start..start + text.len());
        assert_eq!(
            find(&pattern, &haystack).unwrap().map(|found| found.range()),
            expected,
            "{pattern}"
        );
    }
}
