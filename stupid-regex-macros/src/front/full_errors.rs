//! What to tell the author of a pattern that the full syntax refuses.

use super::full::{MOST_ATOMS, MOST_JOINTS, MOST_NESTING};
use crate::diagnostic::Problem;
use regex_syntax::{Error, ast, hir};
use std::str::Utf8Error;

const GENERAL_HELP: &str =
    "the syntax is the regex crate's, and its documentation lists every form";

pub fn malformed(error: &Error, text: &str, utf8: bool) -> Problem {
    let (span, (what, help)) = match error {
        Error::Parse(error) => {
            let culprit = &text[error.span().start.offset..];
            (error.span(), about_syntax(error.kind(), culprit))
        }
        Error::Translate(error) => (error.span(), about_meaning(error.kind(), utf8)),
        _ => return Problem { what: error.to_string(), culprit: None, help: GENERAL_HELP.into() },
    };
    let culprit = span.start.offset..span.end.offset;
    Problem {
        what: format!("{what}, at offset {}", culprit.start),
        culprit: Some(culprit),
        help: help.into(),
    }
}

fn about_syntax(kind: &ast::ErrorKind, culprit: &str) -> (String, &'static str) {
    use ast::ErrorKind::*;
    const LOOK_AROUND: &str =
        r"use `\b`, `^` or `$`, or match the context too and put a group around the rest";
    const BACKREFERENCE: &str = "capture both parts and compare them after the match";
    let backreference = || ("backreferences are not supported".into(), BACKREFERENCE);
    let help = match kind {
        UnsupportedLookAround => {
            let direction = if culprit.starts_with("(?<") { "look-behind" } else { "look-ahead" };
            return (format!("{direction} is not supported, nor is any look-around"), LOOK_AROUND);
        }
        UnsupportedBackreference => return backreference(),
        EscapeUnrecognized if [r"\k", r"\g"].iter().any(|start| culprit.starts_with(start)) => {
            return backreference();
        }
        FlagUnrecognized if culprit.starts_with("P=") => return backreference(),
        NestLimitExceeded(_) => {
            let what = format!("the pattern is past the limit of {MOST_NESTING} levels of nesting");
            return (what, "remove groups that only wrap other groups");
        }
        GroupUnclosed => r"close it with `)`, or write `\(` for a literal parenthesis",
        GroupUnopened => r"open it with `(`, or write `\)` for a literal parenthesis",
        ClassUnclosed => r"close it with `]`, or write `\[` for a literal bracket",
        ClassRangeInvalid | ClassRangeLiteral => {
            r"write a range as in `a-z`, or `\-` for a literal dash"
        }
        ClassEscapeInvalid => "an assertion cannot stand in a class: use `|`",
        RepetitionMissing => {
            r"put `\` before it for the literal character, or write `.*` for any text"
        }
        RepetitionCountInvalid
        | RepetitionCountDecimalEmpty
        | RepetitionCountUnclosed
        | DecimalEmpty
        | DecimalInvalid => {
            r"write a count as in `{2}`, `{2,}` or `{2,5}`, or `\{` for a literal brace"
        }
        EscapeUnrecognized | EscapeUnexpectedEof => r"write `\\` for a literal backslash",
        EscapeHexEmpty | EscapeHexInvalid | EscapeHexInvalidDigit => {
            r"write it as in `\x7F` or `\x{1F600}`"
        }
        GroupNameDuplicate { .. } => "give each group a name of its own",
        GroupNameEmpty | GroupNameInvalid | GroupNameUnexpectedEof => {
            "write `(?<name>..)`, with a name that starts with a letter or `_`"
        }
        FlagDanglingNegation
        | FlagDuplicate { .. }
        | FlagRepeatedNegation { .. }
        | FlagUnexpectedEof
        | FlagUnrecognized => {
            "the flags are `i m s R U u x`, each at most once, as in `(?i)` or `(?s-u:..)`"
        }
        _ => GENERAL_HELP,
    };
    (kind.to_string(), help)
}

fn about_meaning(kind: &hir::ErrorKind, utf8: bool) -> (String, &'static str) {
    use hir::ErrorKind::*;
    let help = match kind {
        InvalidUtf8 if utf8 => r#"remove `(?-u)`, or search bytes with a byte string: `br".."`"#,
        UnicodeNotAllowed => r"remove `(?-u)` here, or write the bytes as `\xHH`",
        UnicodePropertyNotFound | UnicodePropertyValueNotFound => {
            r"name a category, a script or a property, as in `\p{Lu}`, `\p{Greek}` or `\p{Emoji}`"
        }
        _ => GENERAL_HELP,
    };
    (kind.to_string(), help)
}

pub fn not_utf8(error: Utf8Error) -> Problem {
    let offset = error.valid_up_to();
    Problem {
        what: format!("the pattern's text is not UTF-8, at offset {offset}"),
        culprit: Some(offset..offset + 1),
        help: r#"match such a byte with an escape in a raw literal, as in `br"(?-u)\xFF"`"#.into(),
    }
}

pub fn too_many_atoms() -> Problem {
    too_large(MOST_ATOMS, "characters and classes")
}

pub fn too_many_joints() -> Problem {
    too_large(MOST_JOINTS, "groups, branches and assertions")
}

fn too_large(limit: u64, things: &str) -> Problem {
    let limit = if limit >= 1_000_000 {
        format!("{},000,000", limit / 1_000_000)
    } else {
        format!("{},000", limit / 1000)
    };
    Problem {
        what: format!(
            "the pattern is past the limit of {limit} {things}, with counted repeats written out"
        ),
        culprit: None,
        help: "lower the counts, or use `+` and check the length of the match".into(),
    }
}
