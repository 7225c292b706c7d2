//! Measures stupid-regex beside its peers, in one run, and prints Markdown tables.

mod chart;
mod corpus;
mod engines;
mod footprint;
mod race;
mod report;
mod typed;
mod workloads;

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

const USAGE: &str = "usage: stupid-regex-bench [FOLDER] [--only PREFIX] [--chart FILE.svg]
  FOLDER   search the text files in it, and not generated text
  --only   run the workloads whose names start so, such as scan/ or footprint
  --chart  also draw the ratios to the regex crate";

#[derive(Default)]
struct Options {
    folder: Option<PathBuf>,
    only: String,
    chart: Option<PathBuf>,
}

fn main() -> ExitCode {
    match options().ok_or_else(|| USAGE.into()).and_then(|options| run(&options)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn options() -> Option<Options> {
    let (mut options, mut arguments) = (Options::default(), std::env::args_os().skip(1));
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("--only") => options.only = arguments.next()?.into_string().ok()?,
            Some("--chart") => options.chart = Some(arguments.next()?.into()),
            Some(flag) if flag.starts_with('-') => return None,
            _ if options.folder.is_none() => options.folder = Some(argument.into()),
            _ => return None,
        }
    }
    Some(options)
}

fn run(options: &Options) -> Result<(), Box<dyn Error>> {
    let given = options.folder.as_deref().map(corpus::read_folder).transpose()?;
    let is_chosen = |name: &str| name.starts_with(&options.only);
    let mut rows = Vec::new();
    for workload in workloads::all().into_iter().filter(|workload| is_chosen(workload.name)) {
        eprintln!("timing {}", workload.name);
        let text = given.clone().unwrap_or_else(workload.text);
        rows.push(report::Row::measure(workload, &text)?);
    }
    if rows.is_empty() && !is_chosen("derive") && !is_chosen("footprint") {
        return Err(format!("no workload's name starts with `{}`", options.only).into());
    }
    if !rows.is_empty() {
        println!("{}\n{}", report::summary(&rows), report::table(&rows));
    }
    if let Some(path) = &options.chart {
        std::fs::write(path, chart::draw(&rows))
            .map_err(|error| format!("{}: {error}", path.display()))?;
    }
    if is_chosen("derive") {
        println!("{}\n", typed::measure()?);
    }
    if is_chosen("footprint") {
        print!("{}", footprint::table()?);
    }
    Ok(())
}
