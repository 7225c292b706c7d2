//! Prints the tokens of Rust source as it arrives, with `#[derive(Lexer)]` and `lex_partial`.
//!
//! No regular expression can count, so the rules for a block comment and a raw string match only the
//! opening, and a function finds the end.

mod exit;
mod input;

use input::{Chunks, Place};
use lexopt::prelude::*;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use stupid_regex::{Lexer, Tokens, full_regex};
use unicode_width::UnicodeWidthStr;

const USAGE: &str = "usage: lexer [FILE]

Prints the tokens of Rust source, one on a line, with the line and column where each starts.
It reads standard input for `-` or without a FILE. A token has at most 64 MiB.
It exits with 1 after pointing at the first character that starts no token, and with 2 on an error.";

/// How many characters are shown on each side of one that starts no token.
const CONTEXT: usize = 40;

/// The longest match wins, and in a tie a `token` does. So `letter` is a name, and `let` a keyword.
#[derive(Debug, Lexer)]
#[skip(r"\p{Pattern_White_Space}+")]
#[rustfmt::skip]
enum Token {
    #[pattern(r"//[^\r\n]*")]
    #[pattern(r"\A#!(?![ \t\r\n]{0,80}\[)[^\r\n]*")]
    LineComment,
    #[token("/*", with = block_comment)]
    BlockComment,
    #[pattern(r##"[bc]?r#*""##, with = raw_string)]
    RawString,
    #[pattern(r#"[bc]?"(?:[^"\\]|\\(?s:.))*""#)]
    String,
    #[pattern(r"b?'(?:[^'\\\r\n]|\\(?:x[[:xdigit:]]{2}|u\{[[:xdigit:]_]+\}|.))'")]
    Character,
    #[pattern(r"'(?:r#)?[\p{XID_Start}_]\p{XID_Continue}*")]
    Lifetime,
    // The dot of `1.` is the number's, unlike those of `1..2` and `1.max(2)`.
    #[pattern(r"[0-9][0-9_]*\.(?![.\p{XID_Continue}])")]
    #[pattern(r"[0-9][0-9_]*(?:\.[0-9][0-9_]*)?(?:[eE][+-][0-9][0-9_]*)?\p{XID_Continue}*")]
    Number,
    #[token("as")] #[token("async")] #[token("await")] #[token("break")] #[token("const")] #[token("continue")]
    #[token("crate")] #[token("dyn")] #[token("else")] #[token("enum")] #[token("extern")] #[token("false")]
    #[token("fn")] #[token("for")] #[token("if")] #[token("impl")] #[token("in")] #[token("let")] #[token("loop")]
    #[token("match")] #[token("mod")] #[token("move")] #[token("mut")] #[token("pub")] #[token("ref")]
    #[token("return")] #[token("self")] #[token("Self")] #[token("static")] #[token("struct")] #[token("super")]
    #[token("trait")] #[token("true")] #[token("type")] #[token("unsafe")] #[token("use")] #[token("where")]
    #[token("while")]
    Keyword,
    #[pattern(r"(?:r#)?[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[pattern(r"\.\.[.=]?|::|[-=]>|&&|\|\||(?:<<|>>|[-+*/%^&|<>=!])=?|[@.,;:#$?~(){}\[\]]")]
    Sign,
}

fn block_comment(tokens: &mut Tokens<'_, Token>) -> Option<()> {
    let mut depth = 1_usize;
    let last = full_regex!(r"/\*|\*/").find_iter(tokens.remainder()).find(|mark| {
        depth = if mark.as_str() == "/*" { depth + 1 } else { depth - 1 };
        depth == 0
    })?;
    tokens.bump(last.end());
    Some(())
}

fn raw_string(tokens: &mut Tokens<'_, Token>) -> Option<()> {
    let closing = format!("\"{}", tokens.slice().trim_matches(|c| c != '#'));
    tokens.bump(tokens.remainder().find(&closing)? + closing.len());
    Some(())
}

/// The source that has arrived and is still needed.
struct Source {
    text: String,
    /// The text before this has been lexed. It is kept for assertions, and to show an error's line.
    start: usize,
    place: Place,
}

fn main() -> ExitCode {
    exit::code(run(), USAGE)
}

fn run() -> exit::Outcome {
    let mut out = io::BufWriter::new(io::stdout().lock());
    let (mut arguments, mut path) = (lexopt::Parser::from_env(), None);
    while let Some(argument) = arguments.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(writeln!(io::stdout(), "{USAGE}").map(|()| 0)?),
            Value(value) if path.is_none() => path = Some(PathBuf::from(value)),
            _ => return Err(argument.unexpected().into()),
        }
    }
    let path = path.unwrap_or("-".into());

    let unreadable = |error| input::blame(&path, error);
    let mut chunks = Chunks::new(input::open(&path).map_err(unreadable)?);
    let mut source = Source { text: String::new(), start: 0, place: Place::START };
    let mut undecided = 0;
    loop {
        let chunk = chunks.next().map_err(unreadable)?;
        source.text += chunk.as_deref().unwrap_or_default();
        // A long token is read again only once the text has doubled, which keeps the time linear.
        if chunk.is_some()
            && undecided > 1 << 16
            && source.text.len() < input::MOST_BYTES.min(2 * undecided)
        {
            continue;
        }
        let fault = source.print_tokens(chunk.is_some(), &mut out)?;
        let at = format!("{}:{}:{}", input::name(&path), source.place.line, source.place.column);
        undecided = source.text.len() - source.start;
        if let Some(fault) = fault {
            exit::complain(format!("{at}: {fault}\n{}", source.excerpt()));
            return Ok(1);
        } else if undecided > input::MOST_BYTES {
            return Err(format!("{at}: this token is longer than the limit of 64 MiB").into());
        } else if chunk.is_none() {
            return Ok(0);
        }
    }
}

impl Source {
    /// Prints the tokens that are decided. If some text is no token, it stops before that and says why.
    fn print_tokens(&mut self, may_go_on: bool, out: &mut dyn Write) -> io::Result<Option<String>> {
        let mut tokens =
            if may_go_on { Token::lex_partial(&self.text) } else { Token::lex(&self.text) };
        tokens.bump(self.start);
        let fault = loop {
            let token = tokens.next();
            self.place.pass(&self.text[self.start..tokens.span().start]);
            self.start = tokens.span().start;
            match (token, tokens.slice()) {
                (None, _) => break None,
                (Some(Ok(token)), text) => {
                    writeln!(out, "{}:{}\t{token:?}\t{text:?}", self.place.line, self.place.column)?
                }
                (Some(Err(_)), "/*") => break Some("this comment is never closed".into()),
                (Some(Err(_)), text) if text.ends_with('"') => {
                    break Some("this string is never closed".into());
                }
                (Some(Err(_)), text) => {
                    break text
                        .chars()
                        .next()
                        .map(|first| format!("no token starts with {first:?}"));
                }
            }
        };
        let kept = self.text[..self.start].char_indices().nth_back(CONTEXT).map_or(0, |(at, _)| at);
        self.text.drain(..kept);
        self.start -= kept;
        out.flush().map(|()| fault)
    }

    /// Two lines: the source around `start`, and a caret under it.
    fn excerpt(&self) -> String {
        fn near(characters: impl Iterator<Item = char>) -> Vec<char> {
            let line = characters.take_while(|character| !matches!(character, '\r' | '\n'));
            line.take(CONTEXT).map(|shown| if shown.is_control() { ' ' } else { shown }).collect()
        }
        let before = String::from_iter(near(self.text[..self.start].chars().rev()).iter().rev());
        let after = String::from_iter(near(self.text[self.start..].chars()));
        format!("    {before}{after}\n    {}^", " ".repeat(before.width()))
    }
}
