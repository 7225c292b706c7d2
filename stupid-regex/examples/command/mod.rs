//! What the examples share as programs: flags, `--help`, error messages and a closed pipe.

#![allow(dead_code, reason = "no example needs all of it")]

use lexopt::Arg::{Long, Short, Value};
use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

/// The exit code for an error. An example uses 1 for an answer such as "nothing matched".
pub const ERROR: u8 = 2;

pub struct Command {
    pub name: &'static str,
    /// The text of `--help`. Its first line is also shown after a mistake.
    pub help: &'static str,
    /// The letter and the long name of each flag.
    pub flags: &'static [(char, &'static str)],
    /// The same for each option that takes a value.
    pub options: &'static [(char, &'static str)],
}

#[derive(Default)]
pub struct Arguments {
    /// The letters of the flags given.
    pub flags: Vec<char>,
    /// The options given, each as its letter and its value.
    pub options: Vec<(char, OsString)>,
    pub operands: Vec<OsString>,
}

pub enum Failure {
    /// The arguments do not fit the usage line.
    Usage(String),
    Input(String),
    Write(io::Error),
}

impl Arguments {
    /// The one file among the operands, or `-` if there is none.
    pub fn file(&self) -> Result<&Path, Failure> {
        match &self.operands[..] {
            [] => Ok(Path::new("-")),
            [path] => Ok(Path::new(path)),
            _ => Err(Failure::Usage("more than one file is given".into())),
        }
    }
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
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        let outcome = match self.arguments() {
            Ok(Some(arguments)) => body(arguments, &mut out),
            Ok(None) => writeln!(out, "{}", self.help).map(|()| 0).map_err(Failure::Write),
            Err(error) => Err(Failure::Usage(error.to_string())),
        };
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

    /// `None` asks for help.
    fn arguments(&self) -> Result<Option<Arguments>, lexopt::Error> {
        let (mut parser, mut read) = (lexopt::Parser::from_env(), Arguments::default());
        while let Some(argument) = parser.next()? {
            let letter_in = |known: &[(char, &str)]| {
                known
                    .iter()
                    .find(|&&(letter, name)| argument == Short(letter) || argument == Long(name))
                    .map(|known| known.0)
            };
            match (letter_in(self.flags), letter_in(self.options), argument) {
                (Some(letter), ..) => read.flags.push(letter),
                (_, Some(letter), _) => read.options.push((letter, parser.value()?)),
                (.., Value(operand)) => read.operands.push(operand),
                (.., Short('h') | Long("help")) => return Ok(None),
                (.., unknown) => {
                    return Err(format!(
                        "{}; put `--` before it if it is none",
                        unknown.unexpected()
                    )
                    .into());
                }
            }
        }
        Ok(Some(read))
    }
}
