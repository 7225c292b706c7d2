//! The optimizations that depend on a haystack's length, at every length around their thresholds.

use stupid_regex_compiler::plan::Limits;
use stupid_regex_test_support::oracle::Case;
use stupid_regex_test_support::{case, dynamic, parts};

/// Compares on each length of a repeated unit between a head and a tail, whole and with each flaw in it.
fn check(
    case: &Case,
    [head, unit, tail]: [&str; 3],
    flaws: &[&str],
    lens: impl Iterator<Item = usize>,
) {
    for len in lens {
        let body = |len: usize| String::from_iter(unit.chars().cycle().take(len));
        let flawed = |flaw: &&str| [head, &body(len * 2 / 3), flaw, &body(len / 3), tail].concat();
        let mut haystacks = Vec::from_iter(flaws.iter().map(flawed));
        haystacks.extend([[head, &body(len), tail].concat(), [head, &body(len)].concat()]);
        case.check_on(&haystacks);
    }
}

#[test]
fn a_dfa_reads_a_short_value_of_ascii_without_a_branch_and_any_other_with() {
    let cases = [
        (case!(full_regex!(r"^(?:\w+/)+[\w.]+$")), ["", "ab/c/", "d"]),
        (case!(full_regex!(r"^\S*a\S*,[^ ,]{1,63}$")), ["", "xa,", "b"]),
        (case!(full_regex!(r"^(?:[a-k]{2}|a|,b?)*\d?$")), ["", "aab,", "1"]),
        (case!(full_regex!(r"^(?:\w[\w-]{0,4}\.?)+,(?:ab?){0,5}$")), ["a", "-", ","]),
        (case!(full_regex!(r"^(?:a|,b?){2,34}\d*,?\d*$")), ["", "a", ""]),
        (case!(full_regex!(br"(?-u)^[^ ]*a[^ ]*b[^ ]*$")), ["a", "x", "b"]),
        (case!(full_regex!(r"^[\w.%+-]+@[a-z]+(?:-\d+|ü)?[!#;=?^`{~]*$")), ["a", "+b.", "@c-1~"]),
    ];
    for (case, text) in cases {
        assert!(case.has(parts::WHOLE_DFA), "{}", case.explained());
        check(&case, text, &["ü", "\0", "\n", "語", " "], 0..70);
    }
}

/// The first two have few states, all of which rotate. The next two leave those, and the last skip.
#[test]
fn a_dfa_notes_the_same_matches_at_every_stride() {
    let cases = [
        (case!(full_regex!("(?:ab|a|b)+[ac]d")), ["", "abb", "cd"]),
        (case!(full_regex!(r"=(?:\w+,?)+$")), ["=", "ab,", "c"]),
        (case!(full_regex!("(?:[ab]|ab)*a[ab]{4}c")), ["", "bbbbbbbbbbbbbbbbbbbaabab", "abbbbc"]),
        (case!(full_regex!("c[ab]{4}a(?:[ab]|ab)*$")), ["cbbbba", "bbbbbbbbbbbbbbbbbbbaabab", ""]),
        (
            case!(full_regex!(r"(?m)^(?:.*\n|.*;)*?.*Qz")),
            ["", "a rather long line, with over forty bytes in it\nand Q\n", "Qz"],
        ),
        (case!(full_regex!(r"(?:<.*>|\w+,?)+$")), ["<", "a b ", ">"]),
    ];
    for (case, text) in cases {
        assert!(case.has(parts::DFA) || case.has(parts::DFA_FROM_END), "{}", case.explained());
        check(&case, text, &["ü", "\n", "c", "cd", "Qz"], (0..100).chain((100..2200).step_by(131)));
    }
}

/// A skip passes the later bytes of any character, so going backward it can stop inside one. An
/// assertion then decides whether the match reaches to that character or stops one short of it.
#[test]
fn a_dfa_skips_up_to_a_character_of_any_width() {
    let mut haystacks = Vec::new();
    for (unit, len) in [("x", 39), ("x", 41), ("x", 45), ("-", 45), ("xы", 40), ("-", 110)] {
        let run = unit.repeat(len);
        for border in [" ", "é", "×", "€", "語", "🦀", "𐖄"] {
            haystacks.extend([format!("x{border}{run}"), format!("{run}{border}{run}{border}")]);
        }
    }
    let limits = Limits { code_work: 0, ..Limits::DEFAULT };
    for class in [r"\w", r"\W", "[^é語🦀]", "(?s:.)"] {
        for look in ["", r"\B", r"\b"] {
            let run = format!("(?:{class}|ab)+");
            for (pattern, part) in [
                (format!("{look}{run}$"), parts::DFA_FROM_END),
                (format!("{run}{look}"), parts::DFA),
            ] {
                for utf8 in [true, false] {
                    assert!(parts::has(&dynamic::plans(&pattern, utf8, limits), part), "{pattern}");
                    dynamic::check(&pattern, utf8, &[dynamic::with(limits)], &haystacks);
                }
            }
        }
    }
}

/// The loop for characters of one or two bytes must hand on at a wider one.
#[test]
fn a_dfa_reads_two_byte_text_with_a_character_of_any_width_at_any_offset() {
    let text = "да, жaбв γ1 Жук-я, ёжик. ".repeat(2);
    let haystacks = Vec::from_iter(["", "x", "×", "語", "€", "🦀"].iter().flat_map(|other| {
        text.char_indices().map(|(at, _)| [&text[..at], other, &text[at..]].concat())
    }));
    for pattern in [r"\w{5}\W", r"\w\w\s\p{Lu}\w{3}", r"\w\W\w{4}\W"] {
        let setups = [dynamic::RUN_TIME, dynamic::with(Limits { code_work: 0, ..Limits::DEFAULT })];
        dynamic::check(pattern, true, &setups, &haystacks);
    }
}

/// The first is asked only about a short haystack, and the others about the first bytes of any.
#[test]
fn a_dfa_answers_is_match_from_the_first_bytes_or_leaves_it_to_the_driver() {
    let haystacks = Vec::from_iter((0..56).flat_map(|len| {
        ["", "abc", "ü", "abü c", "ab,ab,cd", "ab,ab,c"].map(|end| "-".repeat(len) + end)
    }));
    for pattern in ["(?:ab,?)+[cü]d", r"\w\w\w", r"^\W*\w+\b"] {
        let plans = dynamic::plans(pattern, true, Limits::RUN_TIME);
        assert!(plans.existence.dfa_for_any_match().is_some(), "{pattern}");
        dynamic::check(pattern, true, &[dynamic::RUN_TIME, dynamic::TABLES], &haystacks);
    }
}

#[test]
fn a_first_look_at_a_line_holds_on_both_sides_of_its_longest() {
    let cases = [
        (case!(full_regex!("^(.*),(.*),Qz,")), ["", "a,b", ",Qz,"]),
        (case!(full_regex!("Mozilla.*,(Qz),")), ["Mozilla", "a,b", ",Qz,"]),
        (case!(full_regex!(r"^.*?(\w+)@")), ["", "ab ", "c@"]),
    ];
    for (case, text) in cases {
        assert!(case.has(parts::REQUIRED_PART), "{}", case.explained());
        let flaws = ["\n", ",,Qz,\n", "\n,,Qz,", "ü"];
        check(&case, text, &flaws, (0..8).chain(504..516).chain(764..772));
    }
}

/// The short word has too few bytes for a wide streak, and starts at every offset of three blocks.
#[test]
fn a_word_with_ascii_is_found_among_wide_ones() {
    let case = case!(full_regex!(r"\p{L}{8,13}"));
    assert!(case.has(parts::STREAK), "{}", case.explained());
    let words = [" abcdefgh ", " жжжжжжжa ", " aжжжжжжж ", " жжжжжжж ", " жжжжжжжж "];
    check(&case, ["", "да, нет ", ""], &words, 0..190);
    check(&case, [" ", "да, нет ", "ж"], &words, 0..190);
}

#[test]
fn a_window_counts_characters_of_every_width() {
    let case = case!(full_regex!("<.{0,21}Qz"));
    for unit in ["a", "ü", "a語b🦀"] {
        check(&case, ["<-<", unit, "Qz"], &["<", "\n"], 0..30);
    }
}

#[test]
fn the_scans_for_lines_and_for_long_text_find_the_same() {
    for case in [
        case!(full_regex!("Qz")),
        case!(full_regex!("[0-9][a-k]")),
        case!(full_regex!("error|warning|1a|Qz")),
    ] {
        check(&case, ["", "Q 1 err", "Qz1a"], &["Qz1a"], 374..390);
    }
}

/// A single search's first scans end after 2 KiB and 4 KiB, and an iterator's after 256 KiB.
#[test]
fn tracks_find_a_match_that_lies_across_the_end_of_a_scan() {
    let compiled = stupid_regex::full_regex!(r"AKIA\w{16}|\w+@\w+");
    let typed = stupid_regex::DynRegex::new(compiled.as_str()).unwrap();
    typed.prepare();
    assert!(parts::has(&dynamic::plans(compiled.as_str(), true, Limits::DEFAULT), parts::TRACKS));
    let (key, mail) = ("AKIA0123456789ABCDEF", "someone@home");
    for regex in [compiled.erase(), typed] {
        for (first, second) in [(key, mail), (mail, key)] {
            for end in [2 << 10, 4 << 10, 256 << 10] {
                for at in (end - 420..end + 20).step_by(if end > 4 << 10 { 7 } else { 1 }) {
                    let text = [&" ".repeat(at), first, " ", second, &" ".repeat(300)].concat();
                    let found = regex.find_iter(&text).map(|found| (found.start(), found.as_str()));
                    assert!(found.eq([(at, first), (at + first.len() + 1, second)]), "at {at}");
                    assert_eq!(regex.find(&text).map(|found| found.start()), Some(at));
                }
            }
        }
    }
}

#[test]
fn a_long_bound_holds_at_every_length() {
    let bounded = r"^.{0,70}?(?:[a-k ]{1,40}|)bot.{0,90}/\d";
    let haystacks =
        (55..125).flat_map(|len| ["x", "ü", "b", "x\n"].map(|unit| unit.repeat(len) + "bot/1"));
    dynamic::check(bounded, true, &[dynamic::RUN_TIME], &Vec::from_iter(haystacks));
}
