//! Inputs on which a backtracker never ends or overflows its stack. The steps of a search, an iteration and a
//! set must grow no faster than the text or the pattern, and generated code must answer on a small stack.

use std::ops::Range;
use stupid_regex::__private::testing::Work;
use stupid_regex::{DynRegex, DynRegexSet, Interpreter, full_regex, regex};
use stupid_regex_test_support::dynamic::{self, LEAN, MACRO, RUN_TIME, Setup};
use stupid_regex_test_support::{case, parts, steps};

/// The library's 64 KiB of scratch and as much for its cache, and then the frames of unoptimized code.
const STACK: usize = 192 * 1024;
/// The shorter text is past every allowance, and the longer one is so many times as long.
const SHORT: usize = 4000;
const GROWTH: usize = 8;

/// A test for each pattern, on a text of a head, many units and a tail.
macro_rules! hostile {
    ($($name:ident: $pattern:literal on $head:literal, $unit:literal, $tail:literal;)*) => {$(
        #[test]
        fn $name() {
            let text = |len: usize| [$head, &$unit.repeat(len / $unit.len()), $tail].concat();
            case!(full_regex!($pattern)).check_on(&[text(60)]);
            let long = text(GROWTH * SHORT);
            let as_code = stupid_regex::__private::macros::full_regex!(code stupid_regex $pattern);
            let found = [as_code, full_regex!($pattern)]
                .map(|regex| on_small_stack(|| Some(regex.captures(&long)?.get(0)?.range())));
            for setup in [MACRO, RUN_TIME, LEAN] {
                let expected = assert_linear_search($pattern, setup, SHORT, text);
                assert_eq!(found, [expected.clone(), expected]);
            }
        }
    )*};
}

/// Counts the steps of some work at two sizes.
#[track_caller]
fn assert_linear(what: &str, small: usize, mut work: impl FnMut(usize)) {
    let [few, many] = [small, GROWTH * small].map(|size| steps(|| work(size)));
    assert!(few > 0, "no step was counted for {what}");
    assert!(many <= few * GROWTH as u64 * 2, "{few} and then {many} steps for {what}");
}

/// Returns the match in the longer text.
fn assert_linear_search(
    pattern: &str,
    setup: Setup,
    short: usize,
    text: impl Fn(usize) -> String,
) -> Option<Range<usize>> {
    let regex = dynamic::of_text(pattern, setup).unwrap();
    let mut found = None;
    assert_linear(&dynamic::explained(pattern, true, setup.limits), short, |len| {
        found = search(&regex, &text(len))
    });
    found
}

fn search(regex: &DynRegex, text: &str) -> Option<Range<usize>> {
    let span = regex.find(text).map(|found| found.range());
    assert_eq!(regex.is_match(text), span.is_some());
    assert_eq!(regex.captures(text).map(|found| found.get_match().range()), span);
    assert_eq!(
        regex.match_at(text, 0).map(|found| found.get_match().range()),
        span.clone().filter(|span| span.start == 0)
    );
    span
}

fn on_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let thread = std::thread::Builder::new().stack_size(STACK);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}

hostile! {
    nested_repeats: "^(x+x+)+y" on "", "x", "";
    ambiguous_branches: "(a|aa)+(b)" on "", "a", "c aab";
    a_run_after_every_candidate: "a([a-z]+)[0-9]" on "", "a", " ab1";
    a_long_failing_branch_in_a_loop: "^(?:([a-z]+)!|([a-z]))*" on "", "m", "";
    more_choices_than_the_stack_holds: "^(?:(a)|(ab)|(b))*c$" on "", "ab", "c";
    a_forgotten_choice_is_needed: "^(?:(a)(?:(b)|bc)*d|(ab*))" on "a", "b", "e";
    a_window_for_every_candidate: "(X[a-z]*)ing," on "", "ing,ing", " Xing,";
    a_dfa_attempt_at_every_position: "(?:ab|a|b)+[ac]d" on "", "ab", " abcd";
    an_empty_loop: r"(\w*\s*)*!" on "", "слово ", ". a b!";
    many_bad_spots: "(a|aa)+(b)" on "", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa ", "aab";
    too_many_states_for_a_dfa: "(?:[ab]|ab)*a[ab]{16}c" on "", "aababbbaab", "";
    a_far_look_ahead: "a(?=[a-z]*1)" on "", "a", " ab1";
    a_group_in_a_far_look_ahead: "(?=(a+))ab" on "", "a", " ab";
    a_far_look_behind: "(?<=1[a-z]*)a" on "", "a", " 1ba";
    a_look_behind_in_a_look_ahead: "a(?=a*(?<!^a*)!)" on "", "a", "! a!";
    an_atomic_group_at_every_position: "(?>a+b?|c)d" on "", "a", " ad";
    an_empty_loop_in_an_atomic_group: r#""(?>[^"\\]*|\\.)*"!"# on "", r#""a\"#, "";
    a_look_ahead_in_a_loop: "^(?:(?!.*x)[a-z])*;" on "", "m", ";";
}

/// That shows only past the longest pause of the fuel.
#[test]
fn a_far_look_behind_is_not_read_again_after_each_pause() {
    assert_eq!(
        assert_linear_search("(?<!1a*)a", MACRO, 40_000, |len| format!("1{}", "a".repeat(len))),
        None
    );
}

#[test]
fn an_iterator_does_not_learn_the_same_again_for_each_match() {
    for (pattern, unit) in
        [(r"\w+(?!.*cat)", "dog "), (r"(?<=^.*)\d", "1 "), ("(?:A.{0,3}){8}TTT|T", "ACGAAGT")]
    {
        for setup in [MACRO, RUN_TIME] {
            let regex = dynamic::of_text(pattern, setup).unwrap();
            assert_linear(pattern, SHORT / 4, |len| {
                assert_eq!(regex.find_iter(&unit.repeat(len)).count(), len)
            });
        }
    }
}

#[test]
fn a_lazy_dfa_keeps_its_states_from_one_line_to_the_next() {
    for setup in [MACRO, RUN_TIME] {
        let regex = dynamic::of_text("^(?:[ab]|ab)*a[ab]{16}c", setup).unwrap();
        let line = "aababbbaab".repeat(20) + &"b".repeat(17) + "c";
        let [first, second] = [(); 2].map(|()| {
            let before = Work::LazyDfa.steps();
            assert!(!regex.is_match(&line));
            Work::LazyDfa.steps() - before
        });
        assert!(
            second <= 2 * line.len() as u64 && second < first,
            "{first} and then {second} steps"
        );
    }
}

#[test]
fn a_stream_of_single_bytes_is_linear() {
    let cases = [
        (r"(?s)/\*.*?\*/", "", "/* "),
        (r"(\w+)=(\w+);", "key=", "v"),
        (r"(?:a|aa)+b", "", "a"),
        (r"a(?=[^;]*;)", "a", "b"),
        (r"(?<=<[^>]*)b", "<", "ab"),
    ];
    for (pattern, head, unit) in cases {
        let regex = dynamic::of_text(pattern, RUN_TIME).unwrap();
        assert_linear(pattern, 1500, |len| {
            let mut stream = regex.stream();
            for character in head.chars().chain(unit.chars().cycle().take(len)) {
                stream.push(character.encode_utf8(&mut [0; 4])).unwrap();
                while stream.next_part().is_some() {}
            }
        });
    }
}

#[test]
fn long_rows_of_candidates_take_a_simple_pattern_linear_time() {
    for regex in [
        regex!("a.a*b"),
        regex!("xa*.a*.a*.b"),
        regex!("aab*a*.cd"),
        regex!("a*ab*.*c"),
        regex!("k*a.a*.e"),
        regex!("a*.a"),
    ] {
        let interpreter = Interpreter::new(regex.as_str()).unwrap();
        assert_linear(regex.as_str(), SHORT, |len| {
            let (text, count) =
                ("a".repeat(len), if regex.as_str().ends_with('a') { len / 2 } else { 0 });
            assert_eq!(
                [regex.find_iter(&text).count(), interpreter.find_iter(&text).count()],
                [count; 2]
            );
        });
    }
}

#[test]
fn a_large_set_iterates_in_linear_time() {
    let keywords = (0..600_u32).map(|n| format!(r"k{:x}\b", n.wrapping_mul(2_654_435_761) >> 12));
    let set = DynRegexSet::new(keywords.chain([r"\w+".into(), r"\s+".into()])).unwrap();
    for is_prepared in [false, true] {
        is_prepared.then(|| set.prepare());
        assert_linear("a lexer", 40, |words| {
            assert_eq!(set.find_iter(&"kaput k0 ".repeat(words)).count(), 4 * words)
        });
        assert_linear("its index", 40, |words| {
            assert!(set.matches(&"kaput k0 ".repeat(words)).matched(0))
        });
    }
}

#[test]
fn an_iteration_leaves_the_backtracker_only_if_its_matches_are_slow_to_find() {
    let regex = dynamic::of_text(r"(?:\w*\s?)*[a-z].{14}[,.]", MACRO).unwrap();
    for (unit, is_slow) in [("the quick brown fox jumps, ", true), ("-a--------------, ", false)] {
        let before = Work::LazyDfa.steps();
        assert_eq!(regex.find_iter(&unit.repeat(200)).count(), 200);
        assert_eq!(Work::LazyDfa.steps() > before, is_slow, "{unit}");
    }
}

#[test]
fn steps_grow_no_faster_than_the_pattern() {
    let text = "a".repeat(30) + "!b";
    for shape in [
        "^(?:a?){#}b",
        "^(?>(?:(?>a|ab)?){#})b",
        "^(?:(?=a*!)a?){#}b",
        "^(?:(a*)(a?)){#}b",
        "(?:(?<=a+)a?){#}b",
    ] {
        assert_linear(shape, 100, |count| {
            let regex = DynRegex::new(&shape.replace('#', &count.to_string())).unwrap();
            assert!(regex.captures(&text).is_none(), "{shape}");
        });
    }
}

/// So many groups and states take the Pike VM several passes, with nearly all of its 64 KiB.
#[test]
fn groups_are_found_a_few_at_a_time() {
    let regex = full_regex!("(a*)*(b?)(c?)(d?)(e?)(f?)(g?)(h?)(i?)(j?)(k?)([a-k]{0,600}),");
    assert!(!parts::has(&dynamic::plans(regex.as_str(), true, MACRO.limits), parts::HEAP));
    let long = "a".repeat(1000) + "bkka,";
    dynamic::check(
        regex.as_str(),
        true,
        &dynamic::all_setups(),
        &["aabdfhjkkk,", "x cegi,,", "abc", &long],
    );
    assert_eq!(on_small_stack(|| regex.captures(&long).unwrap()[12].len()), 2);
}

#[test]
fn a_huge_pattern_runs_from_tables_and_takes_its_scratch_from_the_heap() {
    let case = case!(full_regex!("((?:a|[ab]b){1,2000})(c)"));
    assert!(case.has(parts::HEAP) && case.has(parts::BACKTRACKER), "{}", case.explained());
    case.check_on(&["aabac", "c abababb ac", &("ab".repeat(150) + "c")]);
}
