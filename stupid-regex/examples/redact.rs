//! Replaces addresses and keys in text as it streams by. However the text is cut into reads, none slips through.

mod command;
mod input;

use command::{Command, Failure};
use std::io;
use std::process::ExitCode;
use stupid_regex::bytes::Captures;

const REDACT: Command = Command {
    name: "redact",
    help: "usage: redact [FILE]

Copies text with its mail addresses, IP addresses, keys and passwords replaced by `[mail]`, `[ip]` and `[key]`.
It reads standard input for `-` or without a FILE, and writes at once what cannot be part of one, so it works
behind `tail -f`. It stops with an error at a key of more than 64 MiB, and does not write that.",
    flags: &[],
    options: &[],
};

stupid_regex::regexes! {
    let mail = r"[\w.%+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,8}";

    let octet = "25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]";
    let ipv4 = r"(?<![0-9]\.?)(?&octet)(?:\.(?&octet)){3}(?!\.?[0-9])";
    // A short form needs a digit, or `Add::add` would be one.
    let hex = "[[:xdigit:]]{1,4}";
    let groups = "(?&hex)(?::(?&hex)){0,6}";
    let ipv6 = r"(?<![[:word:]:])(?:(?&hex)(?::(?&hex)){7}|(?=[[:xdigit:]:]{0,8}[0-9])(?&groups)?::(?&groups)?)(?![[:word:]:]|\.[0-9])";

    let token = r"(?-u:\b)(?:(?:AKIA|ASIA)[0-9A-Z]{16}|(?:gh[pousr]_|github_pat_|sk-|sk_live_|xox[abp]-)[[:word:]-]{16,})";
    let named = r#"(?-u)(?<=(?i:password|passwd|secret|token|api[_-]?key)["']? ?[=:] ?["']?|Bearer )[^\s"'&,;]+"#;
    // A key that is cut off by the end of the text is hidden too.
    let pem = r"(?s-u)-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----.*?(?:-----END [A-Z ]{0,20}PRIVATE KEY-----|\z)";

    static SECRET = b"(?&pem)|(?&token)|(?&named)|(?<mail>(?&mail))|(?<ip>(?&ipv6)|(?&ipv4))";
}

fn main() -> ExitCode {
    REDACT.run(|arguments, out| {
        let path = arguments.file()?;
        let label = |found: &Captures| match (found.name("mail"), found.name("ip")) {
            (Some(_), _) => "[mail]",
            (_, Some(_)) => "[ip]",
            _ => "[key]",
        };
        match input::open(path).and_then(|reader| SECRET.replace_stream(reader, out, label)) {
            Ok(_) => Ok(0),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(Failure::Write(error)),
            Err(error) => Err(Failure::input(input::name(path), error)),
        }
    })
}
