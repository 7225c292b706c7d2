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
It stops with an error at a secret of more than 64 MiB, and does not write that.",
    flags: &[],
    options: &[],
};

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

    let named = "(?<key>(?&key)|(?&option))(?<value>(?&value))";
    let bearer = r#"(?<bearer>(?i:bearer)[ \t]+)[^\s"']+"#;
    let in_url = r"(?<user>://[^\s:/]*:)(?![0-9]{1,5}/)\S+@";

    // Classes are of bytes, so that a secret in Latin-1 is hidden whole.
    static SECRET = b"(?-u)(?&pem)|(?&token)|(?&named)|(?&bearer)|(?&in_url)|(?<mail>(?&mail))|(?<ip>(?&ipv6)|(?&ipv4))";
}

/// What stands in place of a match.
fn label(found: &Captures) -> Vec<u8> {
    let text = |name| found.name(name).map(|group| group.as_bytes());
    if let (Some(key), Some(value)) = (text("key"), text("value")) {
        let quotes: [&[u8]; 3] = [b"\"", b"'", b"\\\""];
        let quote =
            quotes.into_iter().find(|quote| value.starts_with(quote) && value.ends_with(quote));
        return [key, quote.unwrap_or_default(), b"[key]", quote.unwrap_or_default()].concat();
    }
    match (text("user"), text("mail"), text("ip")) {
        (Some(user), ..) => [user, b"[key]@"].concat(),
        (_, Some(_), _) => b"[mail]".into(),
        (.., Some(_)) => b"[ip]".into(),
        _ => [text("bearer").unwrap_or_default(), b"[key]"].concat(),
    }
}

fn main() -> ExitCode {
    REDACT.run(|arguments, out| {
        let path = arguments.file()?;
        match input::open(path).and_then(|reader| SECRET.replace_stream(reader, out, label)) {
            Ok(_) => Ok(0),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(Failure::Write(error)),
            Err(error) => Err(Failure::input(input::name(path), error)),
        }
    })
}
