//! The example programs, as their users run them.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

const GREP: &str = env!("CARGO_BIN_EXE_grep-example");
const LOG_REPORT: &str = env!("CARGO_BIN_EXE_log-report-example");
const HELLO: &str = env!("CARGO_BIN_EXE_hello-example");
const LEXER: &str = env!("CARGO_BIN_EXE_lexer-example");
const REDACT: &str = env!("CARGO_BIN_EXE_redact-example");
const TOKENIZE: &str = env!("CARGO_BIN_EXE_tokenize-example");
const SAMPLE_PATH: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../../stupid-regex/examples/log_report/sample.log");
const SAMPLE: &str = include_str!("../../stupid-regex/examples/log_report/sample.log");

#[derive(Debug, PartialEq)]
struct Outcome {
    code: i32,
    out: Vec<u8>,
    error: String,
}

fn start(program: &str, arguments: &[&str]) -> Child {
    Command::new(program)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn finish(mut child: Child, input: &[u8]) -> Outcome {
    // The program may end before it has read everything.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    Outcome {
        code: output.status.code().unwrap(),
        out: output.stdout,
        error: String::from_utf8(output.stderr).unwrap(),
    }
}

fn run(program: &str, arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    finish(start(program, arguments), input.as_ref())
}

const BOTH: [(&str, &[&str]); 2] = [(GREP, &[r#"^1.*"GET .*"$"#]), (LOG_REPORT, &["-"])];

#[test]
fn hello_searches_text_and_files_however_they_were_saved() {
    let expected =
        "line 1: compiled `l*o` finds \"llo\" at 2..5\nline 2: typed `^b.` finds \"bé\" at 0..3\n";
    assert_eq!(printed(HELLO, &["^b.", "Hello\nbé"], ""), expected);
    let path = format!("{}/hello.txt", env!("CARGO_TARGET_TMPDIR"));
    let utf16 = Vec::from_iter("\u{FEFF}Hello\r\nbé\r\n".encode_utf16().flat_map(u16::to_le_bytes));
    for saved in ["\u{FEFF}Hello\r\nbé".as_bytes(), "Hello\rbé\r".as_bytes(), &utf16] {
        std::fs::write(&path, saved).unwrap();
        assert_eq!(printed(HELLO, &["^b.", "--file", &path], ""), expected);
    }
    std::fs::write(&path, b"caf\xe9").unwrap();
    for (arguments, cause) in
        [(&["*a", "b"][..], "nothing to repeat"), (&["a"], "usage"), (&["a", "-f", &path], "utf-8")]
    {
        let outcome = run(HELLO, arguments, "");
        assert!(outcome.code == 2 && outcome.error.contains(cause), "{outcome:?}");
    }
}

#[test]
fn log_report_sums_up_its_sample() {
    let outcome = run(LOG_REPORT, &[], "");
    let report = str::from_utf8(&outcome.out).unwrap();
    assert!(
        report.starts_with("10 requests, 15635 bytes sent\n4 to /api/, 2 by robots\n\n"),
        "{report}"
    );
    assert!(
        report.contains("       2  /api/search\n") && report.contains("       5  192.0.2.10\n"),
        "{report}"
    );
    assert!(outcome.error.contains("built-in sample"), "{outcome:?}");
    assert_eq!(printed(LOG_REPORT, &[SAMPLE_PATH], ""), report);
}

#[test]
fn log_report_passes_over_what_loggers_put_before_a_line() {
    let expected = printed(LOG_REPORT, &["-"], SAMPLE);
    for prefix in [
        "Mar 23 02:53:49 web1 nginx: ",
        "Mar  3 02:53:49 web1.example.com nginx[812]: shop.example:443 ",
        "2026-03-23T02:53:49.123456+01:00 web1 nginx: ",
        "2026-03-23T02:53:49.123456789Z ",
        "web-1  | 2026-03-23T02:53:49.123456789Z ",
    ] {
        let log = String::from_iter(SAMPLE.lines().map(|line| format!("{prefix}{line}\n")));
        assert_eq!(printed(LOG_REPORT, &["-"], log), expected, "{prefix}");
    }
}

#[test]
fn log_report_tells_of_what_it_cannot_read() {
    let report = String::from_utf8(
        run(LOG_REPORT, &["-"], format!("{SAMPLE}\ngarbage\n{SAMPLE}more\n")).out,
    )
    .unwrap();
    assert!(report.contains("lines skipped as not requests: 2, from line 12 on"), "{report}");
    let outcome = run(LOG_REPORT, &["-"], "garbage\n");
    assert!(outcome.code == 1 && outcome.error.contains("log format"), "{outcome:?}");
    let outcome = run(LOG_REPORT, &["missing.log"], "");
    assert!(outcome.code == 2 && outcome.error.contains("missing.log"), "{outcome:?}");
}

#[test]
fn grep_has_greps_exit_codes() {
    assert_eq!(
        run(GREP, &["^.b$"], "ab\nabc\néb"),
        Outcome { code: 0, out: "ab\néb\n".into(), error: String::new() }
    );
    assert_eq!(
        run(GREP, &["x"], "ab\n"),
        Outcome { code: 1, out: Vec::new(), error: String::new() }
    );
    for (arguments, cause) in
        [(&["*a"][..], "nothing to repeat"), (&[], "usage"), (&["a", "missing.txt"], "missing.txt")]
    {
        let outcome = run(GREP, arguments, "");
        assert!(outcome.code == 2 && outcome.error.contains(cause), "{outcome:?}");
    }
    let outcome = run(GREP, &["--", "408", "missing.txt", "-", SAMPLE_PATH], "408\n");
    let expected = format!("-:408\n{SAMPLE_PATH}:{}\n", SAMPLE.lines().last().unwrap());
    assert_eq!((outcome.code, outcome.out), (2, expected.into_bytes()));
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    let lines = Vec::from_iter(SAMPLE.lines());
    for (program, arguments) in BOTH {
        let expected = run(program, arguments, SAMPLE);
        assert!(expected.code == 0 && !expected.out.is_empty());
        let stray: Vec<u8> =
            SAMPLE.bytes().map(|byte| if byte == b'h' { 0xE9 } else { byte }).collect();
        let stray_expected: Vec<u8> =
            expected.out.iter().map(|&byte| if byte == b'h' { 0xE9 } else { byte }).collect();
        for saved in [
            lines.join("\r\n") + "\r\n",
            lines.join("\n"),
            lines.join("\r"),
            format!("\u{FEFF}{SAMPLE}"),
        ] {
            assert_eq!(run(program, arguments, saved), expected);
        }
        let outcome = run(program, arguments, stray);
        let first_line = |out: &[u8]| out.split(|&byte| byte == b'\n').next().unwrap().to_vec();
        assert_eq!((outcome.code, first_line(&outcome.out)), (0, first_line(&stray_expected)));
        assert_eq!(
            outcome.out.split(|&byte| byte == b'\n').count(),
            expected.out.split(|&byte| byte == b'\n').count()
        );
    }
}

#[test]
fn utf16_with_its_mark_is_read_as_utf8_is() {
    for (program, arguments) in
        BOTH.into_iter().chain([LEXER, REDACT, TOKENIZE].map(|program| (program, &[][..])))
    {
        for ending in ["\n", "\r\n", "\r"] {
            let text = format!("{SAMPLE}\"Жук 🦀\"\n").replace('\n', ending);
            let expected = printed(program, arguments, &text);
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let saved =
                    Vec::from_iter(format!("\u{FEFF}{text}").encode_utf16().flat_map(order));
                assert_eq!(printed(program, arguments, saved), expected, "{program}");
            }
        }
    }
}

#[test]
fn grep_reads_patterns_from_files_and_names_a_bad_one() {
    let path = format!("{}/patterns.txt", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, "\u{FEFF}^a+$\r\n\r\n(?i)ж\r\n").unwrap();
    assert_eq!(printed(GREP, &["-nf", &path], "aa\nab\nЖук"), "1:aa\n3:Жук\n");
    assert_eq!(printed(GREP, &["-v", "--file", &path, "-"], "aa\nab\nЖук"), "ab\n");

    std::fs::write(&path, "a\n\nb(\n").unwrap();
    let outcome = run(GREP, &["-f", &path], "");
    assert!(
        outcome.code == 2
            && outcome.error.contains("patterns.txt:3: ")
            && outcome.error.contains("unclosed"),
        "{outcome:?}"
    );
}

#[test]
fn grep_numbers_lines_across_blocks() {
    let path = format!("{}/long.txt", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, ["-\r\n".repeat(70_000), "-".repeat(70_000), "\rb".into()].concat())
        .unwrap();
    assert_eq!(printed(GREP, &["-n", "b", &path], ""), "70002:b\n");
}

#[test]
fn redact_replaces_addresses_and_keys_and_nothing_like_them() {
    for (text, expected) in [
        ("from ann.lee+x@mail.example.com.", "from [mail]."),
        ("10.0.0.255:80 2001:db8::5 ::1 ::ffff:192.0.2.1", "[ip]:80 [ip] [ip] [ip]"),
        ("to:2001:db8::7: 10.1.1.1.80 > 010.001.001.002.443:", "to:[ip]: [ip].80 > [ip].443:"),
        ("id AKIA0123456789ABCDEF", "id [key]"),
        ("a\n-----BEGIN EC PRIVATE KEY-----\nAA\n-----END EC PRIVATE KEY-----\nb", "a\n[key]\nb"),
        ("-----BEGIN PGP PRIVATE KEY BLOCK-----\nAA", "[key]"),
        ("sent bearer x.y to a", "sent bearer [key] to a"),
        ("at amqp://app:p@s/s@host:1/a", "at amqp://app:[key]@host:1/a"),
        (r#"{"Secret Key" : "a \"b\" c", "n": 1}"#, r#"{"Secret Key" : "[key]", "n": 1}"#),
        (r#"{\"pwd\":\"a\\\"b\",\"n\":1}"#, r#"{\"pwd\":\"[key]\",\"n\":1}"#),
        ("DB_PASS\t=  a b;c\r\nn=1", "DB_PASS\t=  [key]\r\nn=1"),
        ("run --api-key a b\nn", "run --api-key [key]\nn"),
    ] {
        assert_eq!(printed(REDACT, &[], text), expected);
    }
    let harmless = "1.2.3 256.1.1.1 10:00:01 Add::add token::Kind a@b task-force-of-many-people passed: 3 http://a:80/b@c";
    assert_eq!(printed(REDACT, &[], harmless), harmless);
}

#[test]
fn redact_hides_a_whole_value_after_any_key_however_it_is_written() {
    let keys =
        ["password", "AWS_SECRET_ACCESS_KEY", "'db.passwd'", "\"X-Auth-Token\"", "env[\"apiKey\"]"];
    let signs = ["=", ": ", " \t= ", " => ", " := ", ":\n", ":\r\n    ", "\n=\n"];
    let values = [
        "xyzzy",
        "a,b&c;d xyzzy",
        "\"a xyzzy\"",
        r#""a\" xyzzy""#,
        "'a'' xyzzy'",
        "'a'xyzzy",
        "\"a\nxyzzy\"",
        "\"\"\"\na\nxyzzy\n\"\"\"",
        "|\n  a\n\n  xyzzy",
        "[\n  \"a\",\n  \"xyzzy\"\n]",
        "-----BEGIN RSA PRIVATE KEY-----\nxyzzy\n-----END RSA PRIVATE KEY-----",
    ];
    let mut text = String::new();
    for (key, sign) in keys.iter().flat_map(|key| signs.map(|sign| (key, sign))) {
        values.iter().for_each(|value| text += &format!("{key}{sign}{value}\nkept\n"));
    }
    let output = printed(REDACT, &[], &text);
    assert!(!output.contains("xyzzy"), "{output}");
    assert_eq!(output.matches("kept").count(), text.matches("kept").count(), "{output}");
    assert!(!printed(REDACT, &[], "pwd='never closed\npwd='a xyzzy'").contains("xyzzy"));
    assert_eq!(run(REDACT, &[], b"\xE9 pwd=caf\xE9 xyzzy").out, b"\xE9 pwd=[key]");
}

#[test]
fn output_comes_while_the_pipe_is_still_open() {
    let cases: [(&str, &[&str], &str); 4] = [
        (GREP, &["at"], "at 192.0.2.1"),
        (REDACT, &[], "at [ip]"),
        (TOKENIZE, &[], "\"at\""),
        (LEXER, &[], "1:1\tName\t\"at\""),
    ];
    for (program, arguments, expected) in cases {
        let mut child = start(program, arguments);
        child.stdin.as_mut().unwrap().write_all(b"at 192.0.2.1\n").unwrap();
        let first = BufReader::new(child.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        assert_eq!((&*first, finish(child, b"").code), (expected, 0));
    }
}

#[test]
fn a_line_that_never_ends_gets_an_error() {
    let outcome = run(GREP, &["b"], vec![b'a'; 65 << 20]);
    assert!(outcome.code == 2 && outcome.error.contains("limit of 64 MiB"), "{}", outcome.error);
}

#[test]
fn lexer_finds_tokens_that_span_reads() {
    let path = format!("{}/long.rs", env!("CARGO_TARGET_TMPDIR"));
    let long = "é".repeat(100_000);
    std::fs::write(
        &path,
        format!("#!/bin/x\n/* {long} */ r#\"{long}\"# {}#![a]", "fn 1.5 ".repeat(20_000)),
    )
    .unwrap();
    let tokens = printed(LEXER, &[&path], "");
    let count = |kind| tokens.lines().filter(|line| line.split('\t').nth(1) == Some(kind)).count();
    let kinds = ["LineComment", "BlockComment", "RawString", "Keyword", "Number", "Name", "Sign"];
    assert_eq!(kinds.map(count), [1, 1, 1, 20_000, 20_000, 1, 4]);
}

fn printed(program: &str, arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let outcome = run(program, arguments, input);
    assert_eq!((outcome.code, &*outcome.error), (0, ""));
    String::from_utf8(outcome.out).unwrap()
}

#[test]
fn log_report_reads_unusual_requests() {
    let cases = [
        ("www.example.com:443 192.0.2.7 - -", "GET /a", "200", "192.0.2.7"),
        ("example.com 192.0.2.7 - -", "GET /a", "200", "192.0.2.7"),
        ("client.example.com - -", "GET /a", "200", "client.example.com"),
        ("192.0.2.7 - -", "GET /a", "000", "000"),
        ("192.0.2.7 - -", "GET /a", "009", "009"),
        ("192.0.2.7 - a[b]", "GET /a", "200", "192.0.2.7"),
        ("192.0.2.7 - -", "M-SEARCH *", "200", "M-SEARCH"),
        ("192.0.2.7 - -", "GET http://host/api/x", "200", "/api/x"),
    ];
    for (who, request, status, counted) in cases {
        let line = format!(r#"{who} [02/Mar/2026:10:00:01 +0000] "{request} HTTP/1.1" {status} 5"#);
        let report = printed(LOG_REPORT, &["-"], &line);
        assert!(report.contains(&format!("       1  {counted}\n")), "{line}\n{report}");
    }
}

#[test]
fn grep_takes_its_flags() {
    let cases: [(&[&str], &str); 6] = [
        (&["-n", "b"], "2:-b\n"),
        (&["-v", "b"], "a+\naa\n"),
        (&["-vc", "b"], "2\n"),
        (&["a+"], "a+\n"),
        (&["-E", "^a+$(?<=aa)"], "aa\n"),
        (&["--", "-b"], "-b\n"),
    ];
    for (arguments, expected) in cases {
        assert_eq!(printed(GREP, arguments, "a+\n-b\naa\n"), expected, "{arguments:?}");
    }
}

#[test]
fn every_example_has_help_and_refuses_an_unknown_flag() {
    for program in [GREP, HELLO, LOG_REPORT, LEXER, REDACT, TOKENIZE] {
        assert!(
            ["-h", "--help"]
                .iter()
                .all(|flag| printed(program, &[flag], "").starts_with("usage: "))
        );
        let outcome = run(program, &["-z"], "-z\n");
        assert!(outcome.code == 2 && outcome.error.contains("invalid option '-z'"), "{outcome:?}");
    }
}

#[test]
fn grep_refuses_to_append_to_its_input() {
    let path = format!("{}/appended.txt", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, "a\n").unwrap();
    let file = std::fs::File::options().append(true).open(&path).unwrap();
    let output = Command::new(GREP).args(["a", &path]).stdout(file).output().unwrap();
    assert_eq!((output.status.code(), std::fs::read(&path).unwrap()), (Some(2), b"a\n".into()));
}

#[cfg(unix)]
#[test]
fn a_byte_that_is_not_utf8_matches_only_itself() {
    use std::os::unix::ffi::OsStrExt;
    for flag in ["--", "-E"] {
        let mut grep = Command::new(GREP);
        grep.arg(flag).arg(std::ffi::OsStr::from_bytes(b"caf\xe9"));
        let child = grep.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        assert_eq!(finish(child, b"caf\xe8\ncaf\xe9\ncaf\xc3\xa9\n").out, b"caf\xe9\n");
    }
}

#[test]
fn how_a_pipe_delivers_changes_nothing() {
    let input = b"10%\r20%\r\ndone\n";
    for cut in 0..input.len() {
        let mut child = start(GREP, &["-n", "o"]);
        child.stdin.as_mut().unwrap().write_all(&input[..cut]).unwrap();
        std::thread::sleep(std::time::Duration::from_millis(10));
        assert_eq!(finish(child, &input[cut..]).out, b"3:done\n", "cut at {cut}");
    }
}

#[test]
fn tokenize_leaves_a_space_to_the_next_word() {
    let pieces = ["I", "'ll", " pay", " ", " née", " ", "123", "4", "!\n"];
    let expected = String::from_iter(pieces.map(|piece| format!("{piece:?}\n")));
    assert_eq!(printed(TOKENIZE, &[], pieces.concat()), expected);
    assert_eq!(printed(TOKENIZE, &["-c"], format!("\u{FEFF}{}", pieces.concat())), "9\n");
    let outcome = run(TOKENIZE, &[], b"a\ncaf\xe9");
    assert!(outcome.code == 2 && outcome.error.contains("line 2, column 4"), "{outcome:?}");
}

#[test]
fn lexer_prints_tokens_and_points_at_what_is_none() {
    let tokens = printed(LEXER, &[], "let letter /* /* */ */\r\n= 1..2.5;");
    let kinds = Vec::from_iter(tokens.lines().filter_map(|line| line.split('\t').nth(1)));
    assert_eq!(kinds.join(" "), "Keyword Name BlockComment Sign Number Sign Number Sign");
    assert!(tokens.ends_with("2:9\tSign\t\";\"\n"), "{tokens}");
    let outcome = run(LEXER, &[], "a\n語 ` b");
    assert_eq!((outcome.code, outcome.out.starts_with(b"1:1\tName")), (1, true));
    assert!(
        outcome.error.ends_with(":2:3: no token starts with '`'\n    語 ` b\n       ^\n"),
        "{outcome:?}"
    );
    let own_source = concat!(env!("CARGO_MANIFEST_DIR"), "/../../stupid-regex/examples/lexer.rs");
    assert!(printed(LEXER, &[own_source], "").contains("\tRawString\t"));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for (program, arguments) in BOTH {
        let mut child = start(program, arguments);
        drop(child.stdout.take());
        assert_eq!(
            finish(child, SAMPLE.repeat(400).as_bytes()),
            Outcome { code: 0, out: Vec::new(), error: String::new() }
        );
    }
}
