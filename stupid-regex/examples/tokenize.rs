//! Splits text as a GPT tokenizer does before it merges bytes into tokens. The pattern has a
//! look-ahead and possessive repeats, which the `regex` crate lacks, and it searches a stream.

mod exit;
mod input;

use input::Chunks;
use lexopt::prelude::*;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use stupid_regex::Part;

const USAGE: &str = "usage: tokenize [-c] [FILE]

Splits text into the pieces that GPT-4's tokenizer (cl100k_base) goes on to encode one by one,
and prints each in quotes on a line. It reads standard input for `-` or without a FILE.
Line endings are part of the text, and a byte-order mark is not. A piece has at most 64 MiB.

  -c, --count  print only how many pieces there are";

stupid_regex::regexes! {
    let contraction = "'(?i:s|d|m|t|ll|ve|re)";
    let word = r"[^\r\n\pL\pN]?+\pL++";
    let digits = r"\pN{1,3}+";
    let signs = r" ?[^\s\pL\pN]++[\r\n]*+";
    // The look-ahead leaves the last space of a run to the word after it.
    let space = r"\s++$|\s*[\r\n]|\s+(?!\S)|\s";

    static PIECE = "(?&contraction)|(?&word)|(?&digits)|(?&signs)|(?&space)";
}

fn main() -> ExitCode {
    exit::code(run(), USAGE)
}

fn run() -> exit::Outcome {
    let mut out = io::BufWriter::new(io::stdout().lock());
    let (mut arguments, mut path, mut only_counts) = (lexopt::Parser::from_env(), None, false);
    while let Some(argument) = arguments.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(writeln!(io::stdout(), "{USAGE}").map(|()| 0)?),
            Short('c') | Long("count") => only_counts = true,
            Value(value) if path.is_none() => path = Some(PathBuf::from(value)),
            _ => return Err(argument.unexpected().into()),
        }
    }
    let path = path.unwrap_or("-".into());

    let unreadable = |error| input::blame(&path, error);
    let mut chunks = Chunks::new(input::open(&path).map_err(unreadable)?);
    let (mut stream, mut count) = (PIECE.stream(), 0_u64);
    loop {
        let chunk = chunks.next().map_err(unreadable)?;
        match &chunk {
            Some(chunk) => stream.push(chunk).map_err(|error| input::blame(&path, error))?,
            None => stream.finish(),
        }
        // Every character is in some piece, so no part is text between matches.
        while let Some(Part::Match(piece)) = stream.next_part() {
            count += 1;
            if !only_counts {
                writeln!(out, "{:?}", piece.as_str())?;
            }
        }
        out.flush()?;
        if chunk.is_none() {
            break;
        }
    }
    if only_counts {
        writeln!(io::stdout(), "{count}")?;
    }
    Ok(0)
}
