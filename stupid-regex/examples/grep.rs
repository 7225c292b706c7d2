//! Prints the lines that match a pattern given at run time: with `Interpreter`, or `DynRegex` for `-E`.

mod command;
mod input;

use command::{Arguments, Command, ERROR, Failure};
use input::Lines;
use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use stupid_regex::Interpreter;

const GREP: Command = Command {
    name: "grep",
    help: r"usage: grep [-Ecnv] [--] PATTERN [FILE]..

Prints the lines that match PATTERN, which is in the simple syntax: . ^ $ * and \ to escape.
It reads standard input for `-` or without a FILE. A line ends in LF, CRLF or a bare CR.

  -E, --extended-regexp  PATTERN is in the full syntax: the regex crate's, and look-around
  -c, --count            print only how many lines are selected
  -n, --line-number      put its number before each line
  -v, --invert-match     select the lines that do not match

It exits with 0 if a line was selected, 1 if none was, and 2 on an error.",
    flags: &[('E', "extended-regexp"), ('c', "count"), ('n', "line-number"), ('v', "invert-match")],
};

type Matcher<'p> = Box<dyn Fn(&str) -> bool + 'p>;

struct Search<'p> {
    is_match: Matcher<'p>,
    inverts: bool,
    only_counts: bool,
    numbers_lines: bool,
    names_files: bool,
}

fn main() -> ExitCode {
    GREP.run(|Arguments { flags, operands }, out| {
        let Some((pattern, files)) = operands.split_first() else {
            return Err(Failure::Usage("no pattern is given".into()));
        };
        let pattern = decoded(pattern.as_encoded_bytes());
        let search = Search {
            is_match: if flags.contains(&'E') { full(&pattern) } else { simple(&pattern) }?,
            inverts: flags.contains(&'v'),
            only_counts: flags.contains(&'c'),
            numbers_lines: flags.contains(&'n'),
            names_files: files.len() > 1,
        };
        let (mut selected, mut failed) = (0, false);
        for path in files.iter().map(Path::new).chain(files.is_empty().then_some(Path::new("-"))) {
            match search.file(path, out) {
                Ok(count) => selected += count,
                Err(Failure::Input(problem)) => {
                    out.flush().map_err(Failure::Write)?;
                    GREP.complain(problem);
                    failed = true;
                }
                Err(failure) => return Err(failure),
            }
        }
        Ok(if failed { ERROR } else { u8::from(selected == 0) })
    })
}

fn simple(pattern: &str) -> Result<Matcher<'_>, Failure> {
    let regex = Interpreter::new(pattern).map_err(|error| {
        Failure::input("bad pattern", format!("{error}\nfor the full syntax, add `-E`"))
    })?;
    Ok(Box::new(move |line| regex.is_match(line)))
}

#[cfg(feature = "runtime")]
fn full(pattern: &str) -> Result<Matcher<'_>, Failure> {
    let regex = stupid_regex::DynRegex::new(pattern)
        .map_err(|error| Failure::input("bad pattern", error))?;
    Ok(Box::new(move |line| regex.is_match(line)))
}

#[cfg(not(feature = "runtime"))]
fn full(_: &str) -> Result<Matcher<'_>, Failure> {
    Err(Failure::Input("`-E` needs `DynRegex::new`; build with `--features runtime`".into()))
}

impl Search<'_> {
    /// Returns how many lines it selected.
    fn file(&self, path: &Path, out: &mut dyn Write) -> Result<u64, Failure> {
        let unreadable = |error| Failure::input(input::name(path), error);
        let mut lines = Lines::open(path).map_err(unreadable)?;
        let (mut number, mut selected) = (0, 0);
        while let Some(line) = lines.next().map_err(unreadable)? {
            number += 1;
            if (self.is_match)(&decoded(line)) != self.inverts {
                selected += 1;
                if !self.only_counts {
                    let number = self.numbers_lines.then_some(number);
                    self.print(path, number, line, out).map_err(Failure::Write)?;
                }
            }
        }
        if self.only_counts {
            self.print(path, None, selected.to_string().as_bytes(), out).map_err(Failure::Write)?;
        }
        Ok(selected)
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

/// A pattern or a line as text. Each byte that is not UTF-8 becomes a character of its own, among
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
