//! The simple parser and the interpreter against the naive matcher, on bytes and on text.
#![no_main]

use libfuzzer_sys::fuzz_target;
use stupid_regex_simple_tests::naive::Naive;

/// Checks one flavour of the API. Both have the same names.
macro_rules! check {
    ($($module:ident)::+, $pattern:expr, $haystack:expr, $at:expr, $utf8:literal) => {{
        use $($module)::+::{Interpreter, const_find};
        let (pattern, haystack) = ($pattern, $haystack);
        match (Interpreter::new(pattern), Naive::new(pattern.as_ref(), $utf8)) {
            (Ok(interpreter), Ok(naive)) => {
                let at = $at % (haystack.len() + 1);
                let (first, later) = (naive.find_at(haystack.as_ref(), 0), naive.find_at(haystack.as_ref(), at));
                assert_eq!(interpreter.find_at(haystack, at).map(|found| found.range()), later);
                assert_eq!(interpreter.is_match_at(haystack, at), later.is_some());
                assert_eq!(const_find(pattern, haystack).unwrap().map(|found| found.range()), first);
                // An iterator carries its scan's block from one search to the next.
                let mut from = 0;
                for found in interpreter.find_iter(haystack).take(4).take_while(|found| !found.is_empty()) {
                    let expected = naive.find_at(haystack.as_ref(), from).unwrap();
                    assert!(expected.is_empty() || found.range() == expected);
                    from = found.end();
                }
            }
            (actual, expected) => assert_eq!(actual.err().map(|error| error.offset()), expected.err()),
        }
    }};
}

fuzz_target!(|input: &[u8]| {
    let [split, at, rest @ ..] = input else { return };
    let (pattern, haystack) = rest.split_at(usize::from(*split).min(rest.len()));
    check!(stupid_regex::bytes, pattern, haystack, usize::from(*at), false);
    let (pattern, haystack) = (String::from_utf8_lossy(pattern), String::from_utf8_lossy(haystack));
    check!(stupid_regex, &*pattern, &*haystack, usize::from(*at), true);
});
