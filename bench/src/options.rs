//! The command line.

use std::path::PathBuf;

pub const USAGE: &str = "usage: stupid-regex-bench [FOLDER] [--only PREFIX] [--chart FILE.svg]
  FOLDER   search the text files in it, and not generated text
  --only   run the workloads whose names start so, such as scan/, set/ or footprint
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
        let misuse = |problem: String| format!("{problem}\n{USAGE}");
        let (mut options, mut arguments) = (Options::default(), std::env::args_os().skip(1));
        while let Some(argument) = arguments.next() {
            let word = argument.to_string_lossy();
            let mut value = || {
                let value =
                    arguments.next().filter(|value| !value.to_string_lossy().starts_with("--"));
                value.ok_or_else(|| misuse(format!("`{word}` needs a value")))
            };
            match &*word {
                "--only" => options.only = value()?.to_string_lossy().into(),
                "--chart" => options.chart = Some(value()?.into()),
                "--help" | "-h" => options.wants_help = true,
                _ if word.starts_with('-') => return Err(misuse(format!("unknown flag `{word}`"))),
                _ if options.folder.is_none() => options.folder = Some(argument.into()),
                _ => return Err(misuse(format!("`{word}` is a second folder"))),
            }
        }
        Ok(options)
    }

    pub fn picks(&self, name: &str) -> bool {
        name.starts_with(&self.only)
    }
}
