//! The example programs, as their users run them.

use std::io::Write;
use std::process::{Child, Command, Stdio};

const GREP: &str = env!("CARGO_BIN_EXE_grep-example");
const LOG_REPORT: &str = env!("CARGO_BIN_EXE_log-report-example");
const SAMPLE_PATH: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../stupid-regex/examples/log_report/sample.log");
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
    assert_eq!(run(LOG_REPORT, &[SAMPLE_PATH], ""), outcome);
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
        for saved in [lines.join("\r\n") + "\r\n", lines.join("\n"), format!("\u{FEFF}{SAMPLE}")] {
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
fn utf16_is_named_as_the_cause() {
    for (program, arguments) in BOTH {
        for text in [format!("\u{FEFF}{SAMPLE}"), SAMPLE.into()] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let outcome =
                    run(program, arguments, Vec::from_iter(text.encode_utf16().flat_map(order)));
                assert!(outcome.code == 2 && outcome.error.contains("UTF-16"), "{outcome:?}");
            }
        }
    }
}

#[test]
fn bare_carriage_returns_are_named_as_the_cause() {
    for (program, arguments) in BOTH {
        let outcome = run(program, arguments, SAMPLE.replace('\n', "\r"));
        assert!(outcome.code == 2 && outcome.error.contains("carriage return"), "{outcome:?}");
    }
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
