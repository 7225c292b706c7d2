//! What to tell the author of a pattern that the full syntax refuses.

use super::foreign;
use super::lexer::{Opener, OpenerKind};
use super::problem::{Problem, ProblemKind};
use regex_syntax::{ast, hir};
use std::ops::Range;
use std::str::Utf8Error;

const GENERAL_HELP: &str =
    "the syntax is the regex crate's, and its documentation lists every form";

pub fn malformed(error: &ast::Error, text: &str, openers: &[Opener]) -> Problem {
    let culprit = error.span().start.offset..error.span().end.offset;
    let opener = openers.iter().find(|opener| opener.parenthesis == culprit.start);
    if let (ast::ErrorKind::GroupUnclosed, Some(opener)) = (error.kind(), opener) {
        let what = match opener.form {
            OpenerKind::Around { behind: false, .. } => "unclosed look-ahead",
            OpenerKind::Around { behind: true, .. } => "unclosed look-behind",
            OpenerKind::Atomic => "unclosed atomic group",
        };
        return Problem::at(culprit.start..opener.sign.end, what, "close it with `)`");
    }
    if let ast::ErrorKind::NestLimitExceeded(limit) = error.kind() {
        let what = format!("the pattern is past the limit of {limit} levels of nesting");
        let problem = Problem::at(culprit, &what, "remove groups that only wrap other groups");
        return Problem { kind: ProblemKind::TooLarge, ..problem };
    }
    foreign::spelling(error.kind(), text, culprit.clone())
        .unwrap_or_else(|| Problem::at(culprit, &error.kind().to_string(), help_for(error.kind())))
}

fn help_for(kind: &ast::ErrorKind) -> &'static str {
    use ast::ErrorKind::*;
    match kind {
        GroupUnclosed => r"close it with `)`, or write `\(` for a literal parenthesis",
        GroupUnopened => r"open it with `(`, or write `\)` for a literal parenthesis",
        ClassUnclosed => r"close it with `]`, or write `\[` for a literal bracket",
        ClassRangeInvalid => r"write a range as in `a-z`, or `\-` for a literal dash",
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
    }
}

pub fn meaningless(error: &hir::Error, utf8: bool) -> Problem {
    use hir::ErrorKind::*;
    let culprit = error.span().start.offset..error.span().end.offset;
    if let (UnicodePropertyNotFound, Some(problem)) =
        (error.kind(), foreign::property(error.pattern(), culprit.clone()))
    {
        return problem;
    }
    let help = match error.kind() {
        InvalidUtf8 if utf8 => r#"remove `(?-u)`, or search bytes with a byte string: `br".."`"#,
        UnicodeNotAllowed => r"remove `(?-u)` here, or write the bytes as `\xHH`",
        UnicodePropertyNotFound | UnicodePropertyValueNotFound => {
            r"name a category, a script or a property, as in `\p{Lu}`, `\p{Greek}` or `\p{Emoji}`"
        }
        _ => GENERAL_HELP,
    };
    Problem::at(culprit, &error.kind().to_string(), help)
}

pub fn group_behind(group: Range<usize>) -> Problem {
    let help = "write `(?:..)` if the group need not capture, or give each branch of the look-behind one length";
    Problem::unsupported(group, "a group in a look-behind of varying length", help)
}

pub fn not_utf8(error: Utf8Error) -> Problem {
    let help = r#"match such a byte with an escape in a raw literal, as in `br"(?-u)\xFF"`"#;
    Problem::at(
        error.valid_up_to()..error.valid_up_to() + 1,
        "the pattern's text is not UTF-8",
        help,
    )
}
