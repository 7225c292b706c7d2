//! Prints the lines that match patterns given at run time: with `Interpreter`, `DynRegex` for `-E`, or
//! `DynRegexSet` for `-f`. Each searches a whole block of lines with `matching_lines`.

mod exit;
mod input;

use input::Blocks;
use lexopt::prelude::*;
use std::borrow::Cow;
use std::error::Error;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use stupid_regex::{Interpreter, MatchingLines};

const USAGE: &str = r"usage: grep [-Ecnv] (PATTERN | -f PATTERNS) [FILE]..

Prints the lines that match PATTERN, which is in the simple syntax: . ^ $ * and \ to escape.
It reads standard input for `-` or without a FILE. A line ends in LF, CRLF or a bare CR, and has at most 64 MiB.

  -E, --extended-regexp  PATTERN is in the full syntax: the regex crate's, and look-around
  -f, --file PATTERNS    each line of this file is a pattern in the full syntax, unless it is empty
  -c, --count            print only how many lines are selected
  -n, --line-number      put its number before each line
  -v, --invert-match     select the lines that do not match

It exits with 0 if a line was selected, 1 if none was, and 2 on an error.";

enum Matcher<'p> {
    Simple(Box<Interpreter<'p>>),
    #[cfg(feature = "runtime")]
    Full(stupid_regex::DynRegex),
    #[cfg(feature = "runtime")]
    Set(stupid_regex::DynRegexSet),
}

#[derive(Default)]
struct Search {
    inverts: bool,
    only_counts: bool,
    numbers_lines: bool,
    names_files: bool,
}

fn main() -> ExitCode {
    exit::code(run(), USAGE)
}

fn run() -> exit::Outcome {
    let mut out = io::BufWriter::new(io::stdout().lock());
    let (mut arguments, mut search) = (lexopt::Parser::from_env(), Search::default());
    let (mut is_full, mut lists, mut operands) = (false, Vec::new(), Vec::new());
    while let Some(argument) = arguments.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(writeln!(io::stdout(), "{USAGE}").map(|()| 0)?),
            Short('E') | Long("extended-regexp") => is_full = true,
            Short('f') | Long("file") => lists.push(PathBuf::from(arguments.value()?)),
            Short('c') | Long("count") => search.only_counts = true,
            Short('n') | Long("line-number") => search.numbers_lines = true,
            Short('v') | Long("invert-match") => search.inverts = true,
            Value(operand) => operands.push(operand),
            _ => return Err(argument.unexpected().into()),
        }
    }
    let (pattern, files) = match operands.split_first() {
        _ if !lists.is_empty() => (Cow::default(), &operands[..]),
        Some((pattern, files)) => (decoded(pattern.as_encoded_bytes()), files),
        None => return Err(lexopt::Error::from("no pattern is given").into()),
    };
    let matcher =
        if is_full || !lists.is_empty() { full(&pattern, &lists) } else { simple(&pattern) }?;
    search.names_files = files.len() > 1;

    let (mut selected, mut failed) = (0, false);
    for path in files.iter().map(Path::new).chain(files.is_empty().then_some(Path::new("-"))) {
        match search.file(&matcher, path, &mut out) {
            Ok(count) => selected += count,
            Err(error) if error.is::<io::Error>() => return Err(error),
            Err(unreadable) => {
                exit::complain(unreadable);
                failed = true;
            }
        }
    }
    Ok(if failed { exit::ERROR } else { u8::from(selected == 0) })
}

fn simple(pattern: &str) -> Result<Matcher<'_>, String> {
    let refuse = |error| format!("bad pattern: {error}\nfor the full syntax, add `-E`");
    Ok(Matcher::Simple(Box::new(Interpreter::new(pattern).map_err(refuse)?)))
}

/// The patterns in some files or, without any, one pattern.
#[cfg(feature = "runtime")]
fn full<'p>(pattern: &str, lists: &[PathBuf]) -> Result<Matcher<'p>, String> {
    if lists.is_empty() {
        return pattern.parse().map(Matcher::Full).map_err(|error| format!("bad pattern: {error}"));
    }
    // Each with its file and its line's number.
    let (mut patterns, mut bytes) = (Vec::new(), 0);
    for path in lists {
        let unreadable = |error| input::blame(path, error);
        let (mut blocks, mut numbers) =
            (Blocks::new(input::open(path).map_err(unreadable)?), 1_u64..);
        while let Some(block) = blocks.next().map_err(unreadable)? {
            let text = decoded(&block);
            let lines = text.lines().zip(&mut numbers).filter(|(line, _)| !line.is_empty());
            patterns.extend(lines.map(|(line, number)| (line.to_owned(), path, number)));
            bytes += block.len();
            if bytes > 10_000_000 {
                return Err(input::blame(
                    path,
                    "the patterns are past the limit of 10,000,000 bytes",
                ));
            }
        }
    }
    let set = stupid_regex::DynRegexSet::new(patterns.iter().map(|pattern| &pattern.0));
    set.map(Matcher::Set).map_err(|error| {
        let (_, path, number) = patterns[error.pattern().unwrap_or_default()];
        format!("{}:{number}: {error}", input::name(path))
    })
}

#[cfg(not(feature = "runtime"))]
fn full<'p>(_: &str, _: &[PathBuf]) -> Result<Matcher<'p>, String> {
    Err("`-E` and `-f` need `DynRegex::new`; build with `--features runtime`".into())
}

impl Matcher<'_> {
    fn matching_lines<'h>(&self, text: &'h str) -> MatchingLines<'_, 'h> {
        match self {
            Matcher::Simple(regex) => regex.matching_lines(text),
            #[cfg(feature = "runtime")]
            Matcher::Full(regex) => regex.matching_lines(text),
            #[cfg(feature = "runtime")]
            Matcher::Set(set) => set.matching_lines(text),
        }
    }
}

impl Search {
    /// Returns how many lines it selected.
    fn file(
        &self,
        matcher: &Matcher<'_>,
        path: &Path,
        out: &mut dyn Write,
    ) -> Result<u64, Box<dyn Error>> {
        let unreadable = |error| input::blame(path, error);
        let mut blocks = Blocks::new(input::open(path).map_err(unreadable)?);
        let (mut lines_before, mut selected) = (0, 0);
        while let Some(block) = blocks.next().map_err(unreadable)? {
            for (number, line) in self.select(matcher, &block) {
                selected += 1;
                if !self.only_counts {
                    let number = self.numbers_lines.then_some(lines_before + number as u64);
                    self.print(path, number, line, out)?;
                }
            }
            if self.numbers_lines {
                lines_before += block.iter().filter(|&&byte| byte == b'\n').count() as u64;
            }
            // Someone may be watching, and the next block may be long in coming.
            out.flush()?;
        }
        if self.only_counts {
            self.print(path, None, selected.to_string().as_bytes(), out)?;
            out.flush()?;
        }
        Ok(selected)
    }

    /// The selected lines of a block, each with its number there.
    fn select<'b>(&self, matcher: &Matcher<'_>, block: &'b [u8]) -> Vec<(usize, &'b [u8])> {
        let text = decoded(block);
        let matching = matcher.matching_lines(&text).numbered();
        if !self.inverts && matches!(text, Cow::Borrowed(_)) {
            return matching.map(|(number, line)| (number, &block[line.range()])).collect();
        }
        // Offsets in decoded text are not those in the block, but the lines' numbers are.
        let mut numbers = matching.map(|(number, _)| number).peekable();
        let lines = (1..).zip(block[..block.len() - 1].split(|&byte| byte == b'\n'));
        lines.filter(|(number, _)| numbers.next_if_eq(number).is_some() != self.inverts).collect()
    }

    fn print(
        &self,
        path: &Path,
        number: Option<u64>,
        text: &[u8],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if self.names_files {
            out.write_all(path.as_os_str().as_encoded_bytes())?;
            out.write_all(b":")?;
        }
        if let Some(number) = number {
            write!(out, "{number}:")?;
        }
        out.write_all(text)?;
        out.write_all(b"\n")
    }
}

/// A pattern or some lines as text. Each byte that is not UTF-8 becomes a character of its own, among
/// Unicode's last 128, which are for private use. So `.` and that byte match it, and no other byte does.
fn decoded(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let stand_in = |&byte| char::from_u32(0x10_FF00 + u32::from(byte));
    bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().filter_map(stand_in)))
        .collect()
}
