//! Prints the tokens of Rust source. One `RegexSet` holds a rule for each kind, and `match_at` says
//! which rule applies at each place.
//!
//! No regular expression can count, so the rules for a block comment and a raw string match only the
//! opening, and a few lines of code find the end.

mod command;
mod input;

use command::{Arguments, Command, Failure};
use input::Place;
use std::path::Path;
use std::process::ExitCode;
use unicode_width::UnicodeWidthStr;

const LEXER: Command = Command {
    name: "lexer",
    help:
        "usage: lexer [FILE]

Prints the tokens of Rust source, one on a line, with the line and column where each starts.
It reads standard input for `-` or without a FILE.

It exits with 1 after pointing at the first character that starts no token, and with 2 on an error.",
    flags: &[],
};

/// How many characters are shown on each side of one that starts no token.
const CONTEXT: usize = 40;

stupid_regex::regexes! {
    let name = r"[\p{XID_Start}_]\p{XID_Continue}*";
    let digits = "[0-9][0-9_]*";

    /// Where several rules match, the earliest wins.
    static RULES = [
        r"\p{Pattern_White_Space}+",
        r"//[^\r\n]*|\A#!(?!\s*\[)[^\r\n]*",
        r"/\*",
        r#"[bc]?r(?<hashes>#*)""#,
        r#"[bc]?"(?:[^"\\]|\\(?s:.))*""#,
        r"b?'(?:[^'\\\r\n]|\\(?:x[[:xdigit:]]{2}|u\{[[:xdigit:]_]+\}|.))'",
        "'(?:r#)?(?&name)",
        // The dot of `1.` is the number's, unlike those of `1..2` and `1.max(2)`.
        r"(?x) (?&digits) \. (?![.\p{XID_Continue}])
             | (?&digits) (?: \. (?&digits) )? (?: [eE][+-] (?&digits) )? \p{XID_Continue}*",
        r"(?x) (?: as | async | await | break | const | continue | crate | dyn | else | enum | extern
                 | false | fn | for | if | impl | in | let | loop | match | mod | move | mut | pub | ref
                 | return | [sS]elf | static | struct | super | trait | true | type | unsafe | use
                 | where | while ) (?!\p{XID_Continue})",
        "(?:r#)?(?&name)",
        r"\.\.[.=]?|::|[-=]>|&&|\|\||(?:<<|>>|[-+*/%^&|<>=!])=?|[@.,;:#$?~(){}\[\]]",
    ];

    static COMMENT_MARK = r"/\*|\*/";
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Space,
    LineComment,
    BlockComment,
    RawString,
    String,
    Character,
    Lifetime,
    Number,
    Keyword,
    Name,
    Sign,
}

/// What each rule finds.
const KINDS: [Kind; RULES.len()] = {
    use Kind::*;
    [
        Space,
        LineComment,
        BlockComment,
        RawString,
        String,
        Character,
        Lifetime,
        Number,
        Keyword,
        Name,
        Sign,
    ]
};

fn main() -> ExitCode {
    LEXER.run(|Arguments { operands, .. }, out| {
        let path = match &operands[..] {
            [] => Path::new("-"),
            [path] => Path::new(path),
            _ => return Err(Failure::Usage("more than one file is given".into())),
        };
        let name = input::name(path);
        let source = input::text(path).map_err(|error| Failure::input(&name, error))?;
        let (mut at, mut place) = (0, Place::START);
        while at < source.len() {
            let Place { line, column, .. } = place;
            let (kind, end) = match token(&source, at) {
                Ok(token) => token,
                Err(what) => {
                    out.flush().map_err(Failure::Write)?;
                    LEXER.complain(format!(
                        "{name}:{line}:{column}: {what}\n{}",
                        excerpt(&source, at)
                    ));
                    return Ok(1);
                }
            };
            let text = &source[at..end];
            if kind != Kind::Space {
                writeln!(out, "{line}:{column}\t{kind:?}\t{text:?}").map_err(Failure::Write)?;
            }
            place.pass(text);
            at = end;
        }
        Ok(0)
    })
}

/// The kind and the end of the token that starts at `at`, or why there is none.
fn token(source: &str, at: usize) -> Result<(Kind, usize), String> {
    let Some((rule, found)) = RULES.match_at(source, at) else {
        return Err(match source[at..].chars().next().unwrap_or_default() {
            '"' => "this string is never closed".into(),
            other => format!("no token starts with {other:?}"),
        });
    };
    let end = found.get_match().end();
    let more = match KINDS[rule] {
        Kind::BlockComment => comment_len(&source[end..]).ok_or("this comment is never closed")?,
        Kind::RawString => {
            let closing = format!("\"{}", &found["hashes"]);
            source[end..].find(&closing).ok_or("this string is never closed")? + closing.len()
        }
        _ => 0,
    };
    Ok((KINDS[rule], end + more))
}

/// How much of `rest` is in the block comment that opened just before it.
fn comment_len(rest: &str) -> Option<usize> {
    let mut depth = 1_usize;
    COMMENT_MARK.find_iter(rest).find_map(|mark| {
        depth = if mark.as_str() == "/*" { depth + 1 } else { depth - 1 };
        (depth == 0).then(|| mark.end())
    })
}

/// Two lines: the source around `at`, and a caret under it.
fn excerpt(source: &str, at: usize) -> String {
    fn near(characters: impl Iterator<Item = char>) -> Vec<char> {
        let line = characters.take_while(|character| !matches!(character, '\r' | '\n'));
        line.take(CONTEXT).map(|shown| if shown.is_control() { ' ' } else { shown }).collect()
    }
    let before = String::from_iter(near(source[..at].chars().rev()).iter().rev());
    let after = String::from_iter(near(source[at..].chars()));
    format!("    {before}{after}\n    {}^", " ".repeat(before.width()))
}
