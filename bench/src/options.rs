//! The command line.

use lexopt::{Arg, ValueExt};
use std::path::PathBuf;

pub const USAGE: &str = "usage: stupid-regex-bench [FOLDER] [--only PREFIX] [--chart FILE.svg]
  FOLDER   search the text files in it, and not generated text
  --only   run the workloads whose names start so, such as scan/, set/, footprint or build
  --chart  also draw each workload's ratio to its main peer";

#[derive(Default)]
pub struct Options {
    pub folder: Option<PathBuf>,
    pub only: String,
    pub chart: Option<PathBuf>,
    pub wants_help: bool,
}

impl Options {
    pub fn read() -> Result<Options, String> {
        Options::parse().map_err(|problem| format!("{problem}\n{USAGE}"))
    }

    fn parse() -> Result<Options, lexopt::Error> {
        let (mut options, mut parser) = (Options::default(), lexopt::Parser::from_env());
        while let Some(argument) = parser.next()? {
            match argument {
                Arg::Long("only") => options.only = parser.value()?.string()?,
                Arg::Long("chart") => options.chart = Some(parser.value()?.into()),
                Arg::Long("help") | Arg::Short('h') => options.wants_help = true,
                Arg::Value(folder) if options.folder.is_none() => {
                    options.folder = Some(folder.into())
                }
                _ => return Err(argument.unexpected()),
            }
        }
        Ok(options)
    }

    pub fn picks(&self, name: &str) -> bool {
        name.starts_with(&self.only)
    }
}
