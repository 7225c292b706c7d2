//! `#[derive(Lexer)]`, compiled for real. `differential.rs` runs many more lexers' plans.

#![forbid(warnings)]

use stupid_regex::__private::testing::Work;
use stupid_regex::{Lexer, Match, Tokens, bytes};
use stupid_regex_test_support::lexers::{self, Kind, RuleList};

#[test]
fn generated_lexers_agree_with_their_rules_run_alone() {
    let checked = include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
    assert!(checked.len() > 12);
}

#[derive(Debug, PartialEq, Lexer)]
#[skip(r"\s+")]
#[skip(r"\(", with = comment)]
enum Code<'h> {
    #[token("let")]
    Let,
    #[token("<")]
    #[token("lt")]
    Less,
    #[token("<=")]
    AtMost,
    #[pattern(r"(\pL)\w*")]
    Name(&'h str),
    #[pattern("[0-9]+")]
    Byte(u8),
    #[pattern("(?<size>[0-9]+)(?<unit>px|em)(?<mark>!)?")]
    Length { size: u32, unit: Match<'h>, mark: Option<char> },
    #[pattern(r"#(?=[^\n]*;)")]
    BeforeSemicolon,
    #[token("\"", with = string)]
    String(usize),
}

#[derive(Debug, PartialEq, Lexer)]
enum InString {
    #[pattern(r#"[^"]+"#)]
    Text,
    #[token("\"")]
    End,
}

fn comment<'h>(tokens: &mut Tokens<'h, Code<'h>>) -> Option<()> {
    tokens.bump(tokens.remainder().find(')')? + 1);
    Some(())
}

fn string<'h>(tokens: &mut Tokens<'h, Code<'h>>) -> Option<usize> {
    let (_, end) = tokens
        .clone()
        .morph::<InString>()
        .spanned()
        .find(|(token, _)| *token == Ok(InString::End))?;
    let len = end.start - tokens.span().end;
    tokens.bump(len + 1);
    Some(len)
}

#[test]
fn the_longest_match_wins_and_then_a_token() {
    use Code::*;
    let tokens = Code::lex("let letter (no 1) <= lt < ёж 7 \"a b\"");
    assert!(
        tokens
            .eq([Let, Name("letter"), AtMost, Less, Less, Name("ёж"), Byte(7), String(3)].map(Ok))
    );
}

#[derive(Debug, PartialEq, Lexer)]
#[skip(" +")]
#[skip("//.*")]
enum Longest<'h> {
    #[pattern("<|<=|<<|'.*?'")]
    Mark(&'h str),
    #[pattern("in|int")]
    #[token("größe", ignore_case)]
    Keyword,
    #[pattern(r"\pL+")]
    Name,
    #[pattern(r"(?<count>[0-9]+)(?<unit>m|ms|s)\b{end-half}|(?<other>[0-9]+)")]
    Time { count: Option<u32>, unit: Option<&'h str> },
    #[pattern("@(a|ab)(b*c|)(?![^;]*!)")]
    Tag(&'h str, &'h str),
    #[pattern("#(a|ab)(b{0,2})(c|bcd)")]
    Hash(&'h str, &'h str, &'h str),
    #[pattern("///.*|%doc", priority = 1)]
    Doc,
    #[token("in", priority = 2)]
    In,
    #[pattern(r"\S", priority = -1)]
    Other,
}

#[test]
fn the_longest_match_wins_inside_a_rule_too() {
    use Longest::*;
    let lex = |text| Vec::from_iter(Longest::lex(text).map(Result::unwrap));
    assert_eq!(lex("<= <<< 'a' 'b'"), ["<=", "<<", "<", "'a'", "'b'"].map(Mark));
    assert_eq!(lex("in int into GRÖẞE ? // no"), [In, Keyword, Name, Keyword, Other]);
    assert_eq!(lex("/// yes"), [Doc]);
    assert_eq!(lex("10ms"), [Time { count: Some(10), unit: Some("ms") }]);
    assert_eq!(
        lex("@ab @abbc #abbbbcd"),
        [Tag("ab", ""), Tag("a", "bbc"), Hash("ab", "bb", "bcd")]
    );
}

#[test]
fn a_token_with_groups_reads_no_further_than_itself() {
    #[derive(Lexer)]
    enum Token {
        #[pattern("(?<first>a)(?:a*b)?")]
        A { first: char },
    }
    let steps = |len: usize| {
        let before: u64 = Work::ALL.map(Work::steps).iter().sum();
        assert!(
            Token::lex(&"a".repeat(len)).all(|token| matches!(token, Ok(Token::A { first: 'a' })))
        );
        Work::ALL.map(Work::steps).iter().sum::<u64>() - before
    };
    assert!(steps(20_000) < 15 * steps(2_000));
}

#[test]
fn fields_take_groups() {
    let Some(Ok(Code::Length { size, unit, mark })) = Code::lex(" 12px!").next() else {
        panic!("no length")
    };
    assert_eq!((size, unit.range(), mark), (12, 3..5, Some('!')));
}

#[test]
fn lexing_goes_on_after_an_error() {
    let errors = Code::lex("300 € a\n# ; # \"b").filter_map(|token| Some(token.err()?.to_string()));
    let expected = [
        "the text at 0..3 is not a valid `Byte`",
        "no rule matches the text at 4..7",
        "no rule matches the text at 12..13",
        "no rule matches the text at 14..15",
        "the text at 16..17 is not a valid `String`",
    ];
    assert_eq!(Vec::from_iter(errors), expected);
}

#[test]
fn lines_and_columns_count_characters() {
    let mut tokens = Code::lex("ёж a\n\n  (é\n) b");
    let places = std::iter::from_fn(|| tokens.next().map(|_| tokens.line_column()));
    assert_eq!(Vec::from_iter(places), [(1, 1), (1, 4), (4, 3)]);
}

#[test]
fn a_partial_lexer_stops_before_what_depends_on_more_text() {
    for (text, count, rest) in [
        ("a <", 1, "<"),
        ("a <=", 2, ""),
        ("a le", 1, "le"),
        ("a (b", 1, "(b"),
        ("a \"b\"", 1, "\"b\""),
        ("# a", 0, "# a"),
    ] {
        let mut tokens = Code::lex_partial(text);
        assert_eq!((tokens.by_ref().count(), tokens.remainder()), (count, rest), "{text}");
    }
}

/// A state with seven edges picks one by a table, and one with six by comparisons. The last edge of each is the text's end.
#[test]
fn a_state_takes_the_same_edges_by_table_as_by_comparison() {
    use bytes::Lexer;
    macro_rules! check {
        ($($name:ident $text:literal),*) => {{
            #[derive(Clone, Copy, Debug, PartialEq, Lexer)]
            enum Escape {
                $(#[token($text)] $name,)*
                #[pattern(b"%$")]
                Last,
            }
            for byte in 0..=u8::MAX {
                let text = [b'%', byte];
                let expected = [$(($text, Escape::$name)),*].into_iter().find(|rule| *rule.0 == text);
                assert_eq!(Escape::lex(&text).next().unwrap().ok(), expected.map(|rule| rule.1));
            }
            assert_eq!(Escape::lex(b"%").next(), Some(Ok(Escape::Last)));
        }};
    }
    check!(A b"%a", B b"%b", C b"%%", D b"%\0", E b"%\xFF");
    check!(A b"%a", B b"%b", C b"%%", D b"%\0", E b"%\xFF", F b"%f");
}

#[test]
fn a_byte_lexer_has_byte_fields() {
    use bytes::Lexer;
    #[derive(Debug, PartialEq, Lexer)]
    enum Frame<'h> {
        #[token(b"\xFF\x00")]
        Start,
        #[pattern(br"(?-u)[^\xFF]+")]
        Data(&'h [u8]),
    }
    assert!(Frame::lex(b"\xFF\x00a\xFE\xFF").map(Result::ok).eq([
        Some(Frame::Start),
        Some(Frame::Data(b"a\xFE")),
        None
    ]));
}

#[test]
fn attempts_that_keep_failing_far_ahead_take_linear_time() {
    #[derive(Lexer)]
    enum Token {
        #[pattern(r"(?s)/\*.*?\*/")]
        #[pattern("(?:aaa)+b")]
        #[pattern(r"(?:a\w)+!")]
        Long,
        #[pattern("[/* a]")]
        Short,
    }
    for unit in ["/* ", "a"] {
        let [few, many] = [2000, 16_000].map(|count| {
            let before = Work::Dfa.steps();
            assert_eq!(
                Token::lex(&unit.repeat(count))
                    .filter(|token| matches!(token, Ok(Token::Short)))
                    .count(),
                count * unit.len()
            );
            Work::Dfa.steps() - before
        });
        assert!(few > 0 && many < 12 * few, "{few} and then {many} steps on {unit:?}");
    }
}
