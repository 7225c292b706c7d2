//! Lexers with a state, an error type, pieces and functions.
#![forbid(warnings)]

use std::borrow::Cow;
use std::num::ParseIntError;
use stupid_regex::{Filter, LexError, LexErrorKind, Lexer, Tokens, bytes};

#[derive(Clone, Debug, Default, PartialEq)]
struct Lines {
    count: usize,
    comments: Vec<String>,
}

impl From<Lines> for usize {
    fn from(lines: Lines) -> usize {
        lines.count
    }
}

#[derive(Debug, PartialEq)]
enum Problem {
    Lexer(LexErrorKind, std::ops::Range<usize>),
    Number(ParseIntError),
}

impl From<LexError> for Problem {
    fn from(error: LexError) -> Problem {
        Problem::Lexer(error.kind(), error.range())
    }
}

impl From<ParseIntError> for Problem {
    fn from(error: ParseIntError) -> Problem {
        Problem::Number(error)
    }
}

#[derive(Debug, PartialEq, Lexer)]
#[lexer(extras = Lines, error = Problem)]
#[piece(digit = "[0-9]", hex = "(?&digit)|[a-f]")]
#[skip(" +")]
#[skip("\n", with = |tokens| tokens.extras.count += 1)]
enum Token<'h> {
    #[pattern("0x(?&hex)+", with = |tokens| u8::from_str_radix(&tokens.slice()[2..], 16))]
    #[pattern("(?&digit)+")]
    Byte(u8),
    #[token("@", with = |tokens| tokens.extras.count)]
    Line(usize),
    #[pattern("'.", with = |tokens| tokens.slice().chars().nth(1).filter(char::is_ascii))]
    Ascii(char),
    #[pattern("#.*", with = comment)]
    Doc(&'h str),
    #[pattern("[a-z]+")]
    Name(Cow<'h, str>),
    #[token("?", with = |_| None::<u8>.filter(|_| false).map(Some))]
    Never(Option<u8>),
}

fn comment<'h>(tokens: &mut Tokens<'h, Token<'h>>) -> Filter<&'h str> {
    let text = &tokens.source()[tokens.span()];
    tokens.extras.comments.push(text.into());
    text.strip_prefix("#!").map_or(Filter::Skip, Filter::Emit)
}

#[test]
fn functions_see_the_state_and_return_any_kind_of_result() {
    use Token::*;
    let mut tokens = Token::lex("0x1f @\n# a\n#!b\n@ 'c d 7");
    let expected = [Byte(31), Line(0), Doc("b"), Line(3), Ascii('c'), Name("d".into()), Byte(7)];
    assert_eq!(Vec::from_iter(tokens.by_ref()), expected.map(Ok));
    assert_eq!(tokens.extras, Lines { count: 3, comments: vec!["# a".into(), "#!b".into()] });
    assert!(matches!(Token::lex("a").next(), Some(Ok(Name(Cow::Borrowed("a"))))));
}

#[test]
fn every_failure_becomes_the_lexers_own_error() {
    let expected = [
        Problem::Number(u8::from_str_radix("100", 16).unwrap_err()),
        Problem::Lexer(LexErrorKind::BadToken, 6..9),
        Problem::Lexer(LexErrorKind::BadToken, 10..13),
        Problem::Lexer(LexErrorKind::NoRule, 13..14),
        Problem::Lexer(LexErrorKind::BadToken, 14..15),
    ];
    assert_eq!(Vec::from_iter(Token::lex("0x100 300 'é-?")), expected.map(Err));
}

#[test]
fn the_state_is_given_cloned_and_converted() {
    #[derive(Debug, PartialEq, Lexer)]
    #[lexer(extras = usize)]
    enum Other {
        #[token("@", with = |tokens| tokens.extras)]
        Line(usize),
    }
    let mut tokens = Token::lex_with("\na@\n@", Lines { count: 10, ..Lines::default() });
    tokens.next();
    assert_eq!(tokens.clone().last(), Some(Ok(Token::Line(12))));
    assert_eq!(tokens.morph::<Other>().next(), Some(Ok(Other::Line(11))));
}

#[test]
fn a_byte_lexer_has_the_same() {
    use bytes::Lexer;
    #[derive(Debug, PartialEq, Lexer)]
    #[lexer(extras = u8, error = Problem)]
    #[piece(high = br"(?-u:[\x80-\xFF])")]
    #[skip(b"\0", with = |tokens| tokens.extras += 1)]
    enum Frame<'h> {
        #[pattern(b"(?&high)+")]
        Data(Cow<'h, [u8]>),
        #[token(b"=", with = |tokens| Filter::Emit(tokens.extras))]
        Zeros(u8),
    }
    let expected = [
        Ok(Frame::Data(b"\xFF\x80".into())),
        Ok(Frame::Zeros(2)),
        Err(Problem::Lexer(LexErrorKind::NoRule, 5..6)),
    ];
    assert_eq!(Vec::from_iter(Frame::lex(b"\xFF\x80\0\0=a")), expected);
}
