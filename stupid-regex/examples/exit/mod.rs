//! Turns what an example has returned into its exit code, and says what went wrong.

use std::error::Error;
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

/// The exit code for an error. An example uses 1 for an answer such as "nothing matched".
pub const ERROR: u8 = 2;

/// An exit code, or an error. An `io::Error` here is one of standard output, since those of the input name their file.
pub type Outcome = Result<u8, Box<dyn Error>>;

/// The first line of `usage` is shown after a mistake in the arguments. A closed pipe is no error.
pub fn code(outcome: Outcome, usage: &str) -> ExitCode {
    let error = match outcome {
        Ok(code) => return code.into(),
        Err(error) => error,
    };
    match error.downcast_ref::<io::Error>().map(io::Error::kind) {
        Some(io::ErrorKind::BrokenPipe) => return ExitCode::SUCCESS,
        Some(_) => complain(format!("cannot write: {error}")),
        None if error.is::<lexopt::Error>() => {
            complain(format!("{error}\n{}", usage.lines().next().unwrap_or_default()))
        }
        None => complain(error),
    }
    ERROR.into()
}

pub fn complain(problem: impl Display) {
    // If standard error is closed too, there is nobody left to tell.
    _ = writeln!(io::stderr(), "{}: {problem}", env!("CARGO_CRATE_NAME"));
}
