//! `log_report [FILE]`: summarizes a web server's access log, with compiled patterns.
//!
//! It reads the common and combined log formats, from standard input for `-`, or from a small
//! sample without an argument. It exits with 1 if no line is a request, and 2 on an error.

#[path = "../input/mod.rs"]
mod input;

use input::Lines;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use stupid_regex::{FromRegex, Regex, full_regex, regex};

const USAGE: &str = "usage: log_report [FILE]";
const SAMPLE: &[u8] = include_bytes!("sample.log");

static API: Regex = regex!("^/api/");
static ROBOT: Regex = full_regex!("(?i)bot|crawl|spider");

#[derive(FromRegex)]
#[pattern(
    r#"(?x) ^ \s* (?<client>\S+) \s \S+ \s [^\[]+ \[ [^\]]+ \]
       \s " (?: (?<method>[A-Z]+) \s (?<path>[^\s?"]+) )? (?:[^"\\]|\\.)* "
       \s (?<status>[1-5][0-9]{2}) \s (?: (?<bytes>[0-9]+) | - )
       (?: \s " (?:[^"\\]|\\.)* " \s " (?<agent>(?:[^"\\]|\\.)*) " )? (?: \s | $ )"#
)]
struct Request<'h> {
    client: &'h str,
    method: Option<&'h str>,
    path: Option<&'h str>,
    status: u16,
    bytes: Option<u64>,
    agent: Option<&'h str>,
}

/// How often each value was seen.
#[derive(Default)]
struct Tally(BTreeMap<String, u64>);

#[derive(Default)]
struct Report {
    requests: u64,
    bytes: u128,
    to_api: u64,
    by_robots: u64,
    statuses: Tally,
    methods: Tally,
    paths: Tally,
    clients: Tally,
    skipped: u64,
    first_skipped: Option<u64>,
}

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let (name, lines) = match &arguments[..] {
        [] => ("the sample".into(), Ok(Lines::new(SAMPLE))),
        [help] if help.as_os_str() == "--help" => {
            let _ = writeln!(io::stdout(), "{USAGE}");
            return ExitCode::SUCCESS;
        }
        [path] => (path.display().to_string(), Lines::open(path)),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    let (problem, code) = match lines.and_then(Report::read) {
        Err(error) => (format!("{name}: {error}"), 2),
        Ok(report) if report.requests == 0 => {
            (format!("{name}: no line is in the common or combined log format"), 1)
        }
        Ok(report) => match report.write(&mut io::stdout().lock()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                (format!("cannot write: {error}"), 2)
            }
            _ => return ExitCode::SUCCESS,
        },
    };
    eprintln!("log_report: {problem}");
    ExitCode::from(code)
}

impl Report {
    fn read(mut lines: Lines) -> io::Result<Report> {
        let (mut report, mut number) = (Report::default(), 0);
        while let Some(line) = lines.next()? {
            number += 1;
            let line = String::from_utf8_lossy(line);
            match Request::from_regex(&line) {
                Ok(request) => report.add(&request),
                Err(_) if line.trim().is_empty() => {}
                Err(_) => {
                    report.skipped += 1;
                    report.first_skipped.get_or_insert(number);
                }
            }
        }
        Ok(report)
    }

    fn add(&mut self, request: &Request<'_>) {
        self.requests += 1;
        self.bytes += u128::from(request.bytes.unwrap_or(0));
        self.to_api += u64::from(request.path.is_some_and(|path| API.is_match(path)));
        self.by_robots += u64::from(request.agent.is_some_and(|agent| ROBOT.is_match(agent)));
        self.statuses.add(&request.status.to_string());
        self.methods.add(request.method.unwrap_or("-"));
        self.paths.add(request.path.unwrap_or("-"));
        self.clients.add(request.client);
    }

    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let Report { requests, bytes, to_api, by_robots, skipped, .. } = self;
        writeln!(out, "{requests} requests, {bytes} bytes sent")?;
        writeln!(out, "{to_api} to /api/, {by_robots} by robots")?;
        if let Some(first) = self.first_skipped {
            writeln!(out, "lines skipped as not requests: {skipped}, from line {first} on")?;
        }
        self.statuses.write("statuses", out)?;
        self.methods.write("methods", out)?;
        self.paths.write("paths", out)?;
        self.clients.write("clients", out)
    }
}

impl Tally {
    fn add(&mut self, value: &str) {
        match self.0.get_mut(value) {
            Some(count) => *count += 1,
            None => drop(self.0.insert(value.to_owned(), 1)),
        }
    }

    fn write(&self, title: &str, out: &mut impl Write) -> io::Result<()> {
        let mut rows = Vec::from_iter(&self.0);
        rows.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        writeln!(out, "\ntop {title} (of {}):", rows.len())?;
        rows.iter()
            .take(5)
            .try_for_each(|(value, count)| writeln!(out, "{count:>8}  {}", value.escape_debug()))
    }
}
