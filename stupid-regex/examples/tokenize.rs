//! Splits text as a GPT tokenizer does before it merges bytes into tokens. The pattern has a
//! look-ahead and possessive repeats, which the `regex` crate lacks.

mod command;
mod input;

use command::{Arguments, Command, Failure};
use std::path::Path;
use std::process::ExitCode;

const TOKENIZE: Command = Command {
    name: "tokenize",
    help: "usage: tokenize [-c] [FILE]

Splits UTF-8 text into the pieces that GPT-4's tokenizer (cl100k_base) goes on to encode one by one,
and prints each in quotes on a line. It reads standard input for `-` or without a FILE.
Line endings are part of the text, and a byte-order mark is not.

  -c, --count  print only how many pieces there are",
    flags: &[('c', "count")],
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
    TOKENIZE.run(|Arguments { flags, operands }, out| {
        let path = match &operands[..] {
            [] => Path::new("-"),
            [path] => Path::new(path),
            _ => return Err(Failure::Usage("more than one file is given".into())),
        };
        let text = input::text(path).map_err(|error| Failure::input(input::name(path), error))?;
        let mut pieces = PIECE.find_iter(&text);
        let written = if flags.contains(&'c') {
            writeln!(out, "{}", pieces.count())
        } else {
            pieces.try_for_each(|piece| writeln!(out, "{:?}", piece.as_str()))
        };
        written.map(|()| 0).map_err(Failure::Write)
    })
}
