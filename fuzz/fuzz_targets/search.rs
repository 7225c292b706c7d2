//! Patterns and haystacks together: every plan's answers against the oracle's.
#![no_main]

use libfuzzer_sys::fuzz_target;
use stupid_regex_test_support::dynamic::{self, MACRO, OTHERS};
use stupid_regex_test_support::{haystacks, oracle};

/// A byte of the input is one of these, so that most inputs are patterns.
const PARTS: &str = r"a b k K ü ы 語 🦀 1 , - \n \x20 . (?s:.) \w \W \d \s \S \pL [ab] [^a] [a-zü] [^,\n]
    (?-u:\w) (?-u:.) (?-u:\xBC) (?-u:\xC3) (?-u:[^a]) ab abk Qz ing ^ $ (?m:^) (?m:$) (?mR:$) \b \B \< \>
    (?-u:\b) (?-u:\B) * * + + ? ? *? +? ?? {2} {0,3} {2,} {1,9}? {17} {0,300} | | | ( ( ( (?: (?: (?i: ) ) ) ) ) ) )
    (?= (?! (?<= (?<! (?> *+ ++ (((((((( (?:(?:(?:(?:(?:(?:(?:(?: )?)?)?)? )+)*)+)*";

/// The naive matcher, which is the oracle for look-around, is far from linear.
const LONGEST_PATTERN: usize = 32;
const LONGEST_HAYSTACK: usize = 96;

fuzz_target!(|input: (bool, u8, &[u8], &[u8])| {
    let (utf8, setup, parts, haystack) = input;
    let all = Vec::from_iter(PARTS.split_whitespace());
    let (mut pattern, mut depth) = (String::new(), 0);
    for part in parts.iter().take(LONGEST_PATTERN).map(|&n| all[usize::from(n) % all.len()]) {
        let opened = depth + part.matches('(').count();
        if let Some(left) = opened.checked_sub(part.matches(')').count()) {
            depth = left;
            pattern += part;
        }
    }
    pattern += &")".repeat(depth);
    // Repeats in repeats make the oracles slow, and the haystacks long.
    if pattern.matches('{').count() > 2 || pattern.matches(['*', '+', '{']).count() > 6 {
        return;
    }
    if dynamic::made(&pattern, utf8, MACRO).is_err() {
        assert!(regex::Regex::new(&pattern).is_err(), "{pattern:?} is refused");
        return;
    }
    if oracle::for_pattern(&pattern, utf8).is_none() {
        return;
    }
    let haystack = &haystack[..haystack.len().min(LONGEST_HAYSTACK)];
    let own =
        if utf8 { String::from_utf8_lossy(haystack).into_owned().into() } else { haystack.into() };
    let made = haystacks::for_pattern(&pattern, utf8).into_iter();
    let made =
        made.filter(|own| own.len() <= LONGEST_HAYSTACK).skip(usize::from(setup / 32)).take(4);
    let setups = [MACRO, OTHERS[usize::from(setup) % OTHERS.len()]];
    dynamic::check(&pattern, utf8, &setups, &Vec::from_iter(made.chain([own])));
});
