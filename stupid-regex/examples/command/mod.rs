//! What the examples share as programs: flags, `--help`, error messages and a closed pipe.

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

/// The exit code for an error. An example uses 1 for an answer such as "nothing matched".
pub const ERROR: u8 = 2;

pub struct Command {
    pub name: &'static str,
    /// The text of `--help`. Its first line is also shown after a mistake.
    pub help: &'static str,
    /// The letter and the long name of each flag.
    pub flags: &'static [(char, &'static str)],
}

#[derive(Default)]
pub struct Arguments {
    /// The letters of the flags given.
    pub flags: Vec<char>,
    pub operands: Vec<OsString>,
}

pub enum Failure {
    /// The arguments do not fit the usage line.
    Usage(String),
    Input(String),
    Write(io::Error),
}

impl Failure {
    pub fn input(name: impl Display, cause: impl Display) -> Failure {
        Failure::Input(format!("{name}: {cause}"))
    }
}

impl Command {
    /// Runs `body`, which writes to standard output and returns the exit code.
    pub fn run(
        &self,
        body: impl FnOnce(Arguments, &mut dyn Write) -> Result<u8, Failure>,
    ) -> ExitCode {
        // Someone who is watching sees each line as it is made.
        let capacity = if io::stdout().is_terminal() { 0 } else { 1 << 16 };
        let mut out = BufWriter::with_capacity(capacity, io::stdout().lock());
        let outcome = self.arguments().and_then(|arguments| match arguments {
            Some(arguments) => body(arguments, &mut out),
            None => writeln!(out, "{}", self.help).map(|()| 0).map_err(Failure::Write),
        });
        let flushed = out.flush().map_err(Failure::Write);
        self.complain(match outcome.and_then(|code| flushed.map(|()| code)) {
            Ok(code) => return code.into(),
            Err(Failure::Write(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Err(Failure::Write(error)) => format!("cannot write: {error}"),
            Err(Failure::Input(problem)) => problem,
            Err(Failure::Usage(problem)) => {
                format!("{problem}\n{}", self.help.lines().next().unwrap_or_default())
            }
        });
        ERROR.into()
    }

    pub fn complain(&self, problem: impl Display) {
        // If standard error is closed too, there is nobody left to tell.
        let _ = writeln!(io::stderr(), "{}: {problem}", self.name);
    }

    /// `None` asks for help. Flags may stand anywhere before `--`, and share a dash.
    fn arguments(&self) -> Result<Option<Arguments>, Failure> {
        let (mut read, mut rest) = (Arguments::default(), std::env::args_os().skip(1));
        let flag = |written: &str| {
            let is_written = |(letter, name): &&(char, &str)| {
                written == format!("-{letter}") || written == format!("--{name}")
            };
            self.flags.iter().find(is_written).map(|flag| flag.0).ok_or_else(|| {
                Failure::Usage(format!(
                    "unknown flag `{written}`; put `--` before it if it is none"
                ))
            })
        };
        while let Some(argument) = rest.next() {
            match &*argument.to_string_lossy() {
                "--help" => return Ok(None),
                "--" => read.operands.extend(&mut rest),
                long if long.starts_with("--") => read.flags.push(flag(long)?),
                short if short.starts_with('-') && short != "-" => {
                    for letter in short.chars().skip(1) {
                        read.flags.push(flag(&format!("-{letter}"))?);
                    }
                }
                _ => read.operands.push(argument),
            }
        }
        Ok(Some(read))
    }
}
