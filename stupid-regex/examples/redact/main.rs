//! Replaces addresses and keys in text as it streams by. However the text is cut into reads, none slips through.

#[path = "../exit/mod.rs"]
mod exit;
#[path = "../input/mod.rs"]
mod input;
mod secrets;

use lexopt::prelude::*;
use secrets::SECRETS;
use std::io::{self, BufRead, Write};
use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::process::ExitCode;
use stupid_regex::{StreamError, bytes::Captures};

const USAGE: &str = "usage: redact [FILE]

Copies text, and hides these in it. Anything else is copied as it is, so this is no proof against leaks.

  [mail]  mail addresses
  [ip]    IPv4 addresses, and IPv6 addresses that have a digit
  [key]   private keys in PEM or PGP armour, tokens of AWS, GitHub, OpenAI, Slack and Stripe, the password
          in a URL, the word after `Bearer`, and the value of a key

A key is a name before `=`, `:` or `>`, or an option such as `--name`, that has one of these words in any case:
password, passwd, passphrase, pass, pwd, secret, token, credential, authorization, cookie, api key, access key
or private key. A value in quotes is hidden to its closing quote. Any other is hidden to the end of its line,
and over the indented lines of a block that it opens.

It reads standard input for `-` or without a FILE. Its output is UTF-8, also where the input is UTF-16; bytes
that are neither are copied. It writes at once what cannot be part of a secret, so it works behind `tail -f`.
It stops with an error at a secret of more than 64 MiB, and does not write that.";

/// What stands for the secret of each member of the set.
const LABELS: [&[u8]; 6] = [b"[key]", b"[key]", b"[key]", b"[key]@", b"[mail]", b"[ip]"];

/// The text that a match keeps, and then its label, in the quotes that its value had.
fn replacement(member: usize, found: &Captures) -> Vec<u8> {
    let text = |name| found.name(name).map_or(&[][..], |group| group.as_bytes());
    let quotes: [&[u8]; 3] = [b"\"", b"'", b"\\\""];
    let is_around_value =
        |quote: &&[u8]| text("value").starts_with(quote) && text("value").ends_with(quote);
    let quote = quotes.into_iter().find(is_around_value).unwrap_or_default();
    [text("kept"), quote, LABELS[member], quote].concat()
}

fn main() -> ExitCode {
    exit::code(run(), USAGE)
}

fn run() -> exit::Outcome {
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
    let mut reader = input::open(&path).map_err(unreadable)?;
    // Dropping the writer would finish it. After a read has failed, that would show the start of a secret.
    let mut writer = ManuallyDrop::new(SECRETS.replace_writer(io::stdout().lock(), replacement));
    while let chunk @ [_, ..] = reader.fill_buf().map_err(unreadable)? {
        match writer.write(chunk).and_then(|len| writer.flush().map(|()| len)) {
            Ok(len) => reader.consume(len),
            Err(error) if error.get_ref().is_some_and(|cause| cause.is::<StreamError>()) => {
                return Err(unreadable(error).into());
            }
            Err(error) => return Err(error.into()),
        }
    }
    ManuallyDrop::into_inner(writer).finish()?.flush()?;
    Ok(0)
}
