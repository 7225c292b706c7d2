//! `#[derive(Lexer)]` beside `logos`, with the same rules.

use super::{Column, Shown, Suite, Workload};
use crate::corpus;
use crate::engines::names::*;
use crate::engines::sets::digest_token;
use crate::race::{Engine, Runner};
use std::ops::Range;

pub fn suite() -> Suite {
    Suite {
        title: "Lexers",
        rival: "logos",
        columns: vec![Column::speed(), Column::ratio("× logos", COMPILED, &[LOGOS]).with_slowest()],
        workloads: workloads(),
    }
}

/// A digest of the kinds and the spans. Text that is no token is left out.
#[inline]
fn digest<T, E>(
    tokens: impl Iterator<Item = (Result<T, E>, Range<usize>)>,
    kind: fn(T) -> usize,
) -> u64 {
    tokens.filter_map(|(token, span)| Some((kind(token.ok()?), span))).fold(0, digest_token)
}

/// Declares one lexer for both libraries. Each rule is a `token` or a `pattern`.
macro_rules! lexer {
    (
        $name:literal, $shown:literal, $text:ident, skip $blanks:literal,
        tokens { $($token:ident = $literal:literal,)* }
        patterns { $($kind:ident = $pattern:literal,)* }
    ) => {{
        #[derive(stupid_regex::Lexer)]
        #[skip($blanks)]
        enum Ours {
            $(#[token($literal)] $token,)*
            $(#[pattern($pattern)] $kind,)*
        }

        #[derive(logos::Logos)]
        #[logos(skip $blanks)]
        enum Theirs {
            $(#[token($literal)] $token,)*
            $(#[regex($pattern, allow_greedy = true)] $kind,)*
        }

        let ours: Runner = Box::new(|text, _| {
            digest(<Ours as stupid_regex::Lexer>::lex(text).spanned(), |token| token as usize)
        });
        let theirs: Runner = Box::new(|text, _| {
            digest(<Theirs as logos::Logos>::lexer(text).spanned(), |token| token as usize)
        });
        let engines = vec![Engine::peer(LOGOS, theirs), Engine::ours(COMPILED, ours)];
        Workload::new($name, Shown::Words($shown.into()), corpus::$text, Box::new(|_| vec![engines]))
    }};
}

fn workloads() -> Vec<Workload> {
    vec![
        lexer! {
            "lexer/source", "a small language with Unicode names", source, skip r"[ \t\n]+",
            tokens {
                Else = "else", Fn = "fn", If = "if", Let = "let", Return = "return", While = "while",
                Equal = "==", Unequal = "!=", AtLeast = ">=", Less = "<", And = "&&", Assign = "=",
                Plus = "+", Minus = "-", Times = "*", Over = "/", Dot = ".", Comma = ",", Semicolon = ";",
            }
            patterns {
                Comment = r"//[^\n]*",
                Name = r"[\p{XID_Start}_]\p{XID_Continue}*",
                Float = r"[0-9]+\.[0-9]+",
                Integer = "[0-9]+",
                Text = r#""(?:[^"\\\n]|\\.)*""#,
                Open = r"[(\[{]",
                Close = r"[)\]}]",
            }
        },
        lexer! {
            "lexer/json", "JSON", json, skip r"[ \t\r\n]+",
            tokens {
                True = "true", False = "false", Null = "null", Colon = ":", Comma = ",",
                OpenObject = "{", CloseObject = "}", OpenArray = "[", CloseArray = "]",
            }
            patterns {
                Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
                Text = r#""([^"\\\x00-\x1F]|\\(["\\bnfrt/]|u[0-9a-fA-F]{4}))*""#,
            }
        },
        lexer! {
            "lexer/log", "the fields of a log", log, skip " +",
            tokens { Newline = "\n", Info = "INFO", Warn = "WARN", Error = "ERROR", Stop = ".", Comma = ",", }
            patterns {
                Time = "[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9:]{8}Z",
                Source = r"\[[a-z]+\]",
                Setting = r"[a-z]+=[^ \n]+",
                Word = "[A-Za-z]+",
            }
        },
        lexer! {
            "lexer/russian", "words and punctuation", russian, skip r"\s+",
            tokens {}
            patterns { Word = r"\p{L}+", Number = "[0-9]+", Punctuation = r"\p{P}", }
        },
    ]
}
