//! Summarizes a web server's access log, with compiled patterns and a derived parser.

#[path = "../exit/mod.rs"]
mod exit;
#[path = "../input/mod.rs"]
mod input;

use input::Blocks;
use lexopt::prelude::*;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use stupid_regex::{FromRegex, Regex, full_regex, regex};

const USAGE: &str = "usage: log_report [FILE]

Sums up an access log in the common or combined format, whose lines may start with a virtual host, and
before that with what syslog, `docker logs -t` or `docker compose logs` put there.
It reads standard input for `-`, and a small sample without a FILE.

It exits with 1 if no line is a request, and with 2 on an error.";

const SAMPLE: &[u8] = include_bytes!("sample.log");

static API: Regex = regex!("^/api/");
static ROBOT: Regex = full_regex!("(?i)bot|crawl|spider");

#[derive(FromRegex)]
#[pattern(
    r#"(?x) ^ \s*
           # A Compose service, then a time in either of syslog's forms or in Docker's, then syslog's host and program.
    (?: [\w.-]+ \s+ \| \s )?
    (?: (?: [A-Z][a-z]{2} \s+ [0-9]{1,2} \s [0-9:.]{8,} | [0-9]{4}-[0-9-]{5} T [0-9:.+Z-]{8,} ) \s
        (?: \S+ \s [\w./-]+ (?: \[ [0-9]+ \] )? : \s )? )?
    # A virtual host. One without a port is told from a client by the `-` two fields on.
       (?: [\w.*-]+ (?: :[0-9]+ \s | \s (?= \S+ \s - \s ) ) (?! - \s ) )?
       # The client, its identity, a user name that may hold anything, and the time.
       (?<client>\S+) \s \S+ \s .+? \s \[ [^\[\]]+ \]
       # A request to a proxy has a scheme and a host before its path.
       \s " (?: (?<method>[A-Z][A-Z_-]*) \s (?: [A-Za-z]+ :// [^\s/?"\\]* )?
                (?<path>(?:[^\s?"\\]|\\.)*) )? (?:[^"\\]|\\.)* "
       \s (?<status>[0-9]{3}) \s (?: (?<bytes>[0-9]+) | - )
       (?: \s " (?:[^"\\]|\\.)* " \s " (?<agent>(?:[^"\\]|\\.)*) " )? (?: \s | $ )"#
)]
struct Request<'h> {
    client: &'h str,
    method: Option<&'h str>,
    path: Option<&'h str>,
    status: &'h str,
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
    exit::code(run(), USAGE)
}

fn run() -> exit::Outcome {
    let mut out = io::BufWriter::new(io::stdout().lock());
    let (mut arguments, mut path) = (lexopt::Parser::from_env(), None);
    while let Some(argument) = arguments.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(writeln!(io::stdout(), "{USAGE}").map(|()| 0)?),
            Value(value) if path.is_none() => path = Some(PathBuf::from(value)),
            _ => return Err(argument.unexpected().into()),
        }
    }

    let reader = path.as_deref().map(input::open).unwrap_or_else(|| {
        exit::complain("no FILE is given, so this is a report of the built-in sample; for standard input, give `-`");
        Ok(input::decoded(SAMPLE))
    });
    let path = path.unwrap_or("the sample".into());
    let report = reader
        .map(Blocks::new)
        .and_then(Report::read)
        .map_err(|error| input::blame(&path, error))?;
    if report.requests == 0 {
        exit::complain(input::blame(&path, "no line is in the common or combined log format"));
        return Ok(1);
    }
    report.write(&mut out)?;
    out.flush()?;
    Ok(0)
}

impl Report {
    fn read(mut blocks: Blocks) -> io::Result<Report> {
        let (mut report, mut numbers) = (Report::default(), 1..);
        while let Some(block) = blocks.next()? {
            for (line, number) in String::from_utf8_lossy(&block).lines().zip(&mut numbers) {
                match Request::from_regex(line) {
                    Ok(request) => report.add(&request),
                    Err(_) if line.trim().is_empty() => {}
                    Err(_) => {
                        report.skipped += 1;
                        report.first_skipped.get_or_insert(number);
                    }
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
        self.statuses.add(request.status);
        self.methods.add(request.method.unwrap_or("-"));
        self.paths.add(request.path.map_or("-", |path| if path.is_empty() { "/" } else { path }));
        self.clients.add(request.client);
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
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

    fn write(&self, title: &str, out: &mut dyn Write) -> io::Result<()> {
        let mut rows = Vec::from_iter(&self.0);
        rows.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        writeln!(out, "\ntop {title} (of {}):", rows.len())?;
        rows.iter()
            .take(5)
            .try_for_each(|(value, count)| writeln!(out, "{count:>8}  {}", value.escape_debug()))
    }
}
