//! Replaces addresses and keys in text as it streams by. However the text is cut into reads, none slips through.

mod exit;
mod input;

use lexopt::prelude::*;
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

stupid_regex::regexes! {
    let label = r"[\w\x80-\xFF-]{1,63}";
    let mail = r"[\w\x80-\xFF.%+-]{1,128}@(?&label)(?:\.(?&label)){1,8}";

    let octet = "25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9]";
    // `tcpdump` writes a port as a fifth number.
    let ipv4 = r"(?<![0-9]\.?)(?&octet)(?:\.(?&octet)){3}(?![0-9])";
    let hex = "[[:xdigit:]]{1,4}";
    let groups = "(?&hex)(?::(?&hex)){0,7}";
    // A short form needs a digit, or `Add::add` would be one.
    let short = "(?=[[:xdigit:]:]{0,20}[0-9])(?&groups)?::(?&groups)?";
    let ipv6 = r"(?<!\w)(?:(?&hex)(?::(?&hex)){7}|(?&short))(?:(?:\.(?&octet)){3})?(?!\w)";

    let token = r"\b(?:(?:AKIA|ASIA)[0-9A-Z]{16}|(?:gh[pousr]_|github_pat_|sk-|sk_live_|xox[abp]-)[\w-]{16,})";
    // A key that is cut off by the end of the text is hidden too.
    let armour = "[A-Z0-9 ]{0,30}PRIVATE KEY(?: BLOCK)?-----";
    let pem = r"-----BEGIN (?&armour)(?s:.*?)(?:-----END (?&armour)|\z)";

    let word = "(?i:pass(?:word|wd|phrase|(?![a-z]))|pwd|secret|token|credential|authorization|cookie|(?:api|access|private)[ _.-]?key)";
    let key = r#"(?&word)[\w\x80-\xFF.-]*(?:[ \t]+[\w.-]+){0,3}[\\"'`\]]*\s*(?:=>|->|:=|=|:(?!:)|>)[ \t]*"#;
    let option = r"--[\w-]*?(?&word)[\w-]*[ \t]+";

    let line = r"(?:(?&pem)|[^\r\n])+";
    let indented = r"(?:[\r\n]+[ \t]+(?&line)?)+";
    let block = r"[^\r\n]*[|>\[{(:\\][-+]?[ \t]*(?&indented)";
    // Quotes that are themselves escaped are those of a string inside another.
    let quoted = r#""(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'|\\"(?:[^"\\\r\n]|\\\\\\.|\\[^"\r\n])*\\""#;
    let open_quote = r#"(?s:"(?:[^"\\]|\\.)*|'[^']*|`[^`]*)(?&line)?"#;
    let in_quotes = r"(?&quoted)(?![^\s,;)\]}])|(?&quoted)*(?&open_quote)";
    let value = r"\s*(?:(?&in_quotes)|(?&block))|(?&indented)|\s*(?&line)";

    // A match starts as early as it can. Of the members that match there, the first wins, so a shorter one must not
    // come before one that could go on. Classes are of bytes, so that a secret in Latin-1 is hidden whole.
    static SECRETS = [
        b"(?-u)(?&pem)|(?&token)",
        b"(?-u)(?<kept>(?&key)|(?&option))(?<value>(?&value))",
        br#"(?-u)(?<kept>(?i:bearer)[ \t]+)[^\s"']+"#,
        br"(?-u)(?<kept>://[^\s:/]*:)(?![0-9]{1,5}/)\S+@",
        b"(?-u)(?&mail)",
        b"(?-u)(?&ipv6)|(?&ipv4)",
    ];
}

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
