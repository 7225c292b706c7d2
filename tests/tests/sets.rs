//! Sets and `regexes!`, compiled for real. `differential.rs` has many more, made at run time.
#![forbid(warnings)]

use stupid_regex::{RegexSet, explain, regex_set, regexes};
use stupid_regex_test_support::sets::Set;
use stupid_regex_test_support::{dynamic, haystacks};

macro_rules! agree {
    ($($name:ident: $utf8:literal, [$($pattern:literal),*];)*) => {$(
        #[test]
        fn $name() {
            let set = regex_set![$($pattern),*];
            let whole = set.patterns().iter().map(|own| format!("(?:{own})"));
            let whole = Vec::from_iter(whole).join("|");
            set.check(&haystacks::for_pattern(&whole, $utf8));
        }
    )*};
}

agree! {
    a_lexer: true, [r"if\b", r"[a-z]\w*", r"(\d+)(?:\.(\d+))?", r"\s+", r#""(?:[^"\\]|\\.)*""#, "==?"];
    a_router: true, ["^/$", r"^/users/(\d+)$", r"^/users/(\w+)/posts/(\d+)$", "^/files/(.*)$"];
    a_rule_table: true, [r"(?i)fox/(\d+)", r"(\w+)bot\b", "Жук|Ёж", r"\d{3}", "kiwi.*lime", "a*"];
    look_around: true, [r"(?<=\$)\d+", r"\s+(?!\S)", "(?>a+)b", r"^(?=.*1)\w+"];
    a_lexer_with_a_dfa: true, [r"(?:\w+\s?)+!", r"(a|ab|[ab]c)+d", "."];
    a_lexer_with_no_engine: true, [r"(?:a?|b)*(?=\w+;)c", r"\w"];
    an_indexed_table: true, [r"fox(\d)", "kiwi", "lime$", "^plum", r"\bpear", "(?i)date", "Жук", r"\d+"];
    members_with_windows: true, [r"(\w+)bot\b", r"^.{0,9}?([a-z]*Q)", r"fox(\d+)", "^plum", "a", "b", "kiwi", "lime"];
    globs: true, [r"^.*\.rs$", r"^src/[^/]*$", r"^(?:.*/)?tests/.*$", r"(?i)\bkiss\b", r"^docs/.*\.md$", r"\w+@\w+", r"Ёж.{0,3}語", r"0x[0-9a-f]{4}\b"];
    bytes: false, [br"(?-u:\xFF+)key", br"(\w)\x00", b"ab|b"];
}

/// A short core is filtered together with the bytes around it, which an assertion on its other side says nothing about.
#[test]
fn an_assertion_beside_a_literal_holds_only_on_its_own_side() {
    let looks =
        [r"\b", r"(?-u:\b)", r"\b{start}", r"\b{end}", "(?m:^)", "(?m:$)", "(?!a)", "(?<!a)"];
    let mut haystacks = Vec::new();
    for core in ["€", "Q", "\n\n"] {
        let pairs =
            ["a", "-", "\n"].map(|before| ["a", "-", "\n"].map(|after| [before, core, after]));
        haystacks.extend(pairs.as_flattened().iter().map(|text| text.concat().into_bytes()));
        let around =
            |look| [format!(r"[a\n-]{core}{look}[a\n-]"), format!(r"[a\n-]{look}{core}[a\n-]")];
        let members = looks.map(around).concat();
        dynamic::set_of_text(&members, dynamic::TABLES).check(&haystacks);
    }
}

#[test]
fn an_empty_set_matches_nothing() {
    let set: RegexSet = regex_set![];
    assert!(set.is_empty() && !set.is_match("") && set.first("a").is_none());
    assert_eq!((set.matches("a").len(), set.find_iter("a").count()), (0, 0));
}

#[test]
fn a_plan_names_the_members_with_no_prefilter() {
    let plan = explain!(regex_set!["kiwi", r"\w*", "lime", "plum", "pear", "date", "sloe", "yuzu"]);
    assert!(plan.contains(r"`\w*`, has no prefilter") && !plan.contains("kiwi"), "{plan}");
}

regexes! {
    static SIZE = "((?&number))x((?&number))";
    let number = r"(?&digit)+";
    let digit = "[0-9]|k";
    const LOUD = "(?i)^(?&number)$";
    static BOTH = ["(?&digit)!", "(a)(b)"];
}

#[test]
fn pieces_are_written_out_under_the_flags_of_their_place() {
    assert_eq!(SIZE.captures("a 64x4k").unwrap().groups(), [Some("64"), Some("4k")]);
    assert_eq!(LOUD.as_str(), "(?i)^(?:(?:[0-9]|k)+)$");
    assert!(LOUD.is_match("4K") && !SIZE.is_match("Kx4"));
    assert_eq!(Vec::from_iter(BOTH.matches("ab k!")), [0, 1]);
}
