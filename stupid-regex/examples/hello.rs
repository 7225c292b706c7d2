//! Searches your text with a pattern that was compiled into the program, and with one that you type.

mod exit;

use encoding_rs_io::DecodeReaderBytesBuilder;
use lexopt::prelude::*;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;
use stupid_regex::{Interpreter, Regex, regex};

const USAGE: &str = "usage: hello PATTERN (TEXT | --file FILE)

Prints what `l*o` and PATTERN match in each line. The syntax is . ^ $ * and \\ to escape.
A FILE is UTF-8, or UTF-16 with a byte-order mark, and has at most 100 MB.";

const MOST_BYTES: u64 = 100_000_000;

/// Checked and compiled while the program builds. Try `*lo` here to see the compiler's error.
static COMPILED: Regex = regex!("l*o");

fn main() -> ExitCode {
    exit::code(run(), USAGE)
}

fn run() -> exit::Outcome {
    let mut out = io::BufWriter::new(io::stdout().lock());
    let (mut arguments, mut pattern, mut text) = (lexopt::Parser::from_env(), None, None);
    while let Some(argument) = arguments.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(writeln!(io::stdout(), "{USAGE}").map(|()| 0)?),
            Short('f') | Long("file") if text.is_none() => {
                text = Some(read(arguments.value()?.as_ref())?)
            }
            Value(value) if pattern.is_none() => pattern = Some(value.string()?),
            Value(value) if text.is_none() => text = Some(value.string()?),
            _ => return Err(argument.unexpected().into()),
        }
    }
    let (Some(pattern), Some(text)) = (pattern, text) else {
        return Err(lexopt::Error::from("it needs a pattern and some text").into());
    };

    // Checked now, with the same words for a mistake as the compiler has.
    let typed = Interpreter::new(&pattern).map_err(|error| format!("bad pattern: {error}"))?;

    for (number, line) in (1..).zip(text.lines().flat_map(|line| line.split('\r'))) {
        for found in COMPILED.find_iter(line) {
            writeln!(
                out,
                "line {number}: compiled `{COMPILED}` finds {:?} at {:?}",
                found.as_str(),
                found.range()
            )?;
        }
        for found in typed.find_iter(line) {
            writeln!(
                out,
                "line {number}: typed `{typed}` finds {:?} at {:?}",
                found.as_str(),
                found.range()
            )?;
        }
    }
    out.flush()?;
    Ok(0)
}

fn read(path: &Path) -> Result<String, String> {
    let fail = |cause: &dyn std::fmt::Display| format!("{}: {cause}", path.display());
    let file = std::fs::File::open(path).map_err(|error| fail(&error))?;
    let decoded = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(file);
    let mut bytes = Vec::new();
    decoded.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(|error| fail(&error))?;
    if bytes.len() as u64 > MOST_BYTES {
        return Err(fail(&"it has more than 100 MB of text"));
    }
    String::from_utf8(bytes).map_err(|error| fail(&error))
}
