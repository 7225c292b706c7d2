//! Splits text as a GPT tokenizer does before it merges bytes into tokens. The pattern has a
//! look-ahead and possessive repeats, which the `regex` crate lacks, and it searches a stream.

mod command;
mod input;

use command::{Command, Failure};
use input::Chunks;
use std::process::ExitCode;
use stupid_regex::Part;

const TOKENIZE: Command = Command {
    name: "tokenize",
    help: "usage: tokenize [-c] [FILE]

Splits text into the pieces that GPT-4's tokenizer (cl100k_base) goes on to encode one by one,
and prints each in quotes on a line. It reads standard input for `-` or without a FILE.
Line endings are part of the text, and a byte-order mark is not. A piece has at most 64 MiB.

  -c, --count  print only how many pieces there are",
    flags: &[('c', "count")],
    options: &[],
};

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
    TOKENIZE.run(|arguments, out| {
        let (path, only_counts) = (arguments.file()?, arguments.flags.contains(&'c'));
        let unreadable = |error| Failure::input(input::name(path), error);
        let mut chunks = Chunks::new(input::open(path).map_err(unreadable)?);
        let (mut stream, mut count) = (PIECE.stream(), 0_u64);
        loop {
            let chunk = chunks.next().map_err(unreadable)?;
            match &chunk {
                Some(chunk) => {
                    stream.push(chunk).map_err(|error| Failure::input(input::name(path), error))?
                }
                None => stream.finish(),
            }
            // Every character is in some piece, so no part is text between matches.
            while let Some(Part::Match(piece)) = stream.next_part() {
                count += 1;
                if !only_counts {
                    writeln!(out, "{:?}", piece.as_str()).map_err(Failure::Write)?;
                }
            }
            out.flush().map_err(Failure::Write)?;
            if chunk.is_none() {
                break;
            }
        }
        if only_counts {
            writeln!(out, "{count}").map_err(Failure::Write)?;
        }
        Ok(0)
    })
}
