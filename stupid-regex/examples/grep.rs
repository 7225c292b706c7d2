//! `grep PATTERN [FILE]..`: prints the lines that match a simple pattern, with the interpreter.
//!
//! It exits with 0 if a line matched, 1 if none did, and 2 on an error.

mod input;

use input::Lines;
use std::ffi::OsString;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use stupid_regex::Interpreter;

const USAGE: &str =
    "usage: grep PATTERN [FILE]..\nPATTERN is in the simple syntax: . ^ $ * and \\ to escape.";

enum Failure {
    Read(io::Error),
    Write(io::Error),
}

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let (pattern, files) = match &arguments[..] {
        [help] if help == "--help" => {
            let _ = writeln!(io::stdout(), "{USAGE}");
            return ExitCode::SUCCESS;
        }
        [dashes, pattern, files @ ..] if dashes == "--" => (pattern.to_string_lossy(), files),
        [pattern, files @ ..] => (pattern.to_string_lossy(), files),
        [] => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    let regex = match Interpreter::new(&pattern) {
        Ok(regex) => regex,
        Err(error) => {
            eprintln!("grep: bad pattern: {error}");
            return ExitCode::from(2);
        }
    };

    let paths =
        if files.is_empty() { vec![Path::new("-")] } else { files.iter().map(Path::new).collect() };
    let (mut matched, mut failed) = (false, false);
    for &path in &paths {
        match search(&regex, path, paths.len() > 1, &mut matched) {
            Ok(()) => {}
            Err(Failure::Write(error)) if error.kind() == io::ErrorKind::BrokenPipe => break,
            Err(Failure::Write(error)) => {
                eprintln!("grep: cannot write: {error}");
                return ExitCode::from(2);
            }
            Err(Failure::Read(error)) => {
                eprintln!("grep: {}: {error}", path.display());
                failed = true;
            }
        }
    }
    ExitCode::from(if failed { 2 } else { u8::from(!matched) })
}

fn search(
    regex: &Interpreter<'_>,
    path: &Path,
    named: bool,
    matched: &mut bool,
) -> Result<(), Failure> {
    let mut lines = Lines::open(path).map_err(Failure::Read)?;
    let prefix = if named { format!("{}:", path.display()) } else { String::new() };
    // Someone who is watching sees each line as it is found.
    let capacity = if io::stdout().is_terminal() { 0 } else { 1 << 16 };
    let mut out = BufWriter::with_capacity(capacity, io::stdout().lock());
    while let Some(line) = lines.next().map_err(Failure::Read)? {
        // A stray byte counts as one character, and is printed as it was.
        if regex.is_match(&String::from_utf8_lossy(line)) {
            *matched = true;
            [prefix.as_bytes(), line, b"\n"]
                .iter()
                .try_for_each(|part| out.write_all(part))
                .map_err(Failure::Write)?;
        }
    }
    out.flush().map_err(Failure::Write)
}
