//! Takes generated patterns through every way of searching, on repetitive text of two sizes. No mode's steps may grow
//! faster than those of `find_iter`.

use fastrand::Rng;
use stupid_regex::{DynRegex, DynRegexSet, Part, PatternErrorKind, Stream};
use stupid_regex_compiler::parse::parse_literal;
use stupid_regex_compiler::tree::measure;
use stupid_regex_test_support::dynamic::{self, LEAN, MACRO, RUN_TIME};
use stupid_regex_test_support::lexers::{Kind, PlannedLexer, RuleList};
use stupid_regex_test_support::patterns::{self, Dialect};
use stupid_regex_test_support::{cases, haystacks, steps};

/// The bytes of the shorter text. The longer one has so many times as much.
const SHORT: usize = 600;
const GROWTH: usize = 8;

/// A search of a text, by its name.
type Mode<'a> = (String, Box<dyn Fn(&str) + 'a>);

fn drain(mut stream: Stream, text: &str, chunk_len: usize, wants_groups: bool) {
    let mut pushed = 0;
    loop {
        let end =
            (pushed + chunk_len..).find(|&end| end >= text.len() || text.is_char_boundary(end));
        let end = end.unwrap().min(text.len());
        if pushed < end {
            stream.push(&text[pushed..end]).unwrap()
        } else {
            stream.finish()
        }
        while let Some(part) = stream.next_part() {
            if let (Part::Match(found), true) = (part, wants_groups) {
                drop(found.captures());
            }
        }
        if std::mem::replace(&mut pushed, end) == end {
            return;
        }
    }
}

fn modes<'a>(regex: &'a DynRegex, set: &'a DynRegexSet) -> Vec<Mode<'a>> {
    let mut modes: Vec<Mode<'a>> = vec![
        ("captures_iter".into(), Box::new(|text| _ = regex.captures_iter(text).count())),
        ("a set's captures_iter".into(), Box::new(|text| _ = set.captures_iter(text).count())),
        ("a set's stream".into(), Box::new(|text| drain(set.stream(), text, 50, true))),
    ];
    // A stream that waits to search again reaches its steady cost only after several chunks of the shorter text.
    for (chunk_len, wants_groups) in [(1, false), (16, true), (75, false), (1 << 20, true)] {
        let name = format!("a stream in chunks of {chunk_len}");
        modes.push((
            name,
            Box::new(move |text| drain(regex.stream(), text, chunk_len, wants_groups)),
        ));
    }
    modes
}

/// How many times more steps a search takes on the longer text. A mode may change its engine between the two sizes,
/// so the shorter text counts as taking at least `floor` steps for each byte.
fn growth(search: &dyn Fn(&str), [head, unit, tail]: [&str; 3], floor: u64) -> u64 {
    let [few, many] = [SHORT, GROWTH * SHORT].map(|len| {
        let text = [head, &unit.repeat(len / unit.len()), tail].concat();
        steps(|| search(&text))
    });
    many / few.max(floor * SHORT as u64)
}

/// A lexer of the pattern and any character, unless its promise of linear time does not cover that pattern.
fn as_rules(pattern: &str) -> Option<RuleList> {
    let nodes = parse_literal(pattern.as_bytes(), true).ok()?.nodes;
    let reach = measure::reach(&nodes);
    let rules = vec![(Kind::Pattern, pattern.into()), (Kind::Pattern, "(?s:.)".into())];
    let is_covered = reach.behind.is_some() && reach.beyond.is_some() && !pattern.contains("(?>");
    (is_covered && measure::width(&nodes).min > 0).then_some(RuleList { rules, utf8: true })
}

/// About the steps for each byte that the slowest engine takes on a pattern.
fn floor(pattern: &str) -> u64 {
    4 + pattern.len() as u64 / 2
}

fn check(pattern: &str, text: [&str; 3], number: usize) {
    let setup = [MACRO, RUN_TIME, MACRO, RUN_TIME, LEAN][number % 5];
    let regex = dynamic::of_text(pattern, setup).unwrap();
    let set = dynamic::set_of_text(&[pattern.into(), "Qz".into()], setup);
    let most = 2 * growth(&|text| _ = regex.find_iter(text).count(), text, 1).max(GROWTH as u64);
    for (name, search) in modes(&regex, &set) {
        let growth = growth(&search, text, floor(pattern));
        assert!(growth <= most, "{name} of {pattern:?} grows {growth} times on {text:?}");
    }
    if let Some(rules) = as_rules(pattern) {
        check_lexer(&rules, text);
    }
}

fn check_lexer(rules: &RuleList, text: [&str; 3]) {
    let (lexer, pattern) = (PlannedLexer::new(rules), &rules.rules[0].1);
    let growth = growth(&|text| drop(lexer.lex(text.as_bytes(), 0, false)), text, floor(pattern));
    assert!(growth <= 2 * GROWTH as u64, "a lexer of {pattern:?} grows {growth} times on {text:?}");
}

/// A few characters from a text that was drawn for the pattern.
fn piece(rng: &mut Rng, drawn: &[Vec<u8>], most: usize) -> String {
    let characters = Vec::from_iter(str::from_utf8(rng.choice(drawn).unwrap()).unwrap().chars());
    let from = if rng.bool() { 0 } else { rng.usize(..=characters.len()) };
    characters[from..].iter().take(rng.usize(1..=most)).collect()
}

#[test]
fn no_mode_of_a_generated_pattern_grows_faster_than_its_iterator() {
    cases(60, |number, rng| {
        let pattern = [patterns::full, patterns::joined][usize::from(number % 7 == 0)](
            rng,
            if number % 3 == 0 { Dialect::Regex } else { Dialect::Look },
            false,
        );
        let drawn = haystacks::for_pattern(&pattern, true);
        let [head, unit, tail] =
            [3, if number % 4 < 2 { 2 } else { 9 }, 4].map(|most| piece(rng, &drawn, most));
        if pattern.len() < 160 {
            check(&pattern, [&head, if unit.is_empty() { "a" } else { &unit }, &tail], number);
        }
    });
}

#[test]
fn no_mode_forgets_what_its_earlier_matches_have_read() {
    let known = [
        (r#""([^"]*)""#, ["", "\"ab\" ", ""]),
        (r"(.*)\n", ["", "a line\n", ""]),
        (r"\w+\s", ["", "word ", ""]),
        (r"(?<!#.*)(\w+) ", ["", "word ", "\n"]),
        (r"(?<=a.*)(b)", ["a", "xb", ""]),
        (r"(\w+)(?=.*;)", ["", "word ", ";"]),
        (r"Qz\w*!|\w+@x|#[0-9]+;|(?i)kiwi", ["", "Qz #1; a@", ""]),
    ];
    for (pattern, text) in known {
        (2..5).for_each(|number| check(pattern, text, number));
    }
}

#[test]
fn a_lexer_is_linear_even_where_an_iterator_is_quadratic() {
    for pattern in [r"[ab]*a[ab]{12}c|a", r"(?:a{2})+x|(?:a{3})+x|(?:a{5})+x|(?:a{7})+x|a"] {
        check_lexer(&as_rules(pattern).unwrap(), ["", "a", ""]);
    }
}

#[test]
fn an_anchored_match_that_fails_at_once_reads_no_further() {
    for (pattern, setup) in [r"#(?:\w+ )*$", r"#.*\bb $", r"#(\w+\s?)+$"]
        .into_iter()
        .flat_map(|pattern| [(pattern, MACRO), (pattern, RUN_TIME)])
    {
        let regex = dynamic::of_text(pattern, setup).unwrap();
        let search =
            |text: &str| (0..text.len()).for_each(|at| assert!(regex.match_at(text, at).is_none()));
        assert!(growth(&search, ["", "ab ", ""], 1) <= GROWTH as u64, "{pattern}");
    }
}

#[test]
fn a_huge_empty_loop_in_a_body_is_refused_only_where_it_would_be_slow() {
    let pattern = |count: usize, rest: &str| format!(r"(?=(?:(?:a??){{{count}}})*{rest})");
    assert_eq!(
        DynRegex::new(&pattern(25_001, r"\bb")).unwrap_err().kind(),
        PatternErrorKind::TooLarge
    );
    assert!(
        DynRegex::new(&pattern(25_000, r"\bb")).is_ok()
            && DynRegex::new(&pattern(99_000, "")).is_ok()
    );
    let regex = DynRegex::new(&pattern(200, r"\bb")).unwrap();
    let [few, many] = [20, 160].map(|len| steps(|| assert!(!regex.is_match(&"a".repeat(len)))));
    assert!(many <= 12 * few, "{few} and then {many} steps");
}
