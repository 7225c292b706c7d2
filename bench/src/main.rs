//! Measures stupid-regex beside its peers, in one run, and prints Markdown tables.

mod build_time;
mod chart;
mod corpus;
mod engines;
mod footprint;
mod generated;
mod options;
mod race;
mod report;
mod suites;
mod typed;

use options::Options;
use report::{Report, Row};
use std::error::Error;
use std::process::ExitCode;
use suites::{Suite, Workload};

/// The measurements that are no workload of a suite.
const DERIVE: &str = "derive";
const FOOTPRINT: &str = "footprint";
const BUILD: &str = "build";

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let options = Options::read()?;
    if options.wants_help {
        println!("{}", options::USAGE);
        return Ok(());
    }
    let suites = picked(&options)?;
    let given = options.folder.as_deref().map(corpus::folder::read).transpose()?;
    let mut reports = Vec::new();
    for Suite { title, rival, columns, workloads } in suites {
        let rows = workloads.into_iter().map(|workload| measure(workload, given.as_deref()));
        let report = Report { title, rival, columns, rows: rows.collect::<Result<_, _>>()? };
        println!("{}", report.markdown());
        reports.push(report);
    }
    if let Some(path) = &options.chart {
        std::fs::write(path, chart::draw(&reports))
            .map_err(|error| format!("{}: {error}", path.display()))?;
    }
    if options.picks(DERIVE) {
        println!("## The derive\n\n{}\n", typed::measure()?);
    }
    if options.picks(FOOTPRINT) {
        println!("## Size and first match\n\n{}", footprint::table()?);
    }
    if options.picks(BUILD) {
        print!("## Build time\n\n{}", build_time::table(&suites::full_patterns())?);
    }
    Ok(())
}

/// The suites with the workloads that the options pick, or why there is nothing to do.
fn picked(options: &Options) -> Result<Vec<Suite>, String> {
    let (mut suites, only) = (Vec::from(suites::all()), &options.only);
    let names = suites.iter().flat_map(|suite| &suite.workloads).map(|workload| workload.name);
    let mut kinds = Vec::from_iter(names.filter_map(|name| name.split_inclusive('/').next()));
    kinds.dedup();
    for suite in &mut suites {
        suite.workloads.retain(|workload| options.picks(workload.name));
    }
    suites.retain(|suite| !suite.workloads.is_empty());
    if suites.is_empty() && ![DERIVE, FOOTPRINT, BUILD].into_iter().any(|name| options.picks(name))
    {
        let kinds = kinds.join(", ");
        Err(format!(
            "no workload's name starts with `{only}`\nthe kinds are {kinds}, {DERIVE}, {FOOTPRINT} and {BUILD}"
        ))
    } else if suites.is_empty() && options.chart.is_some() {
        Err(format!("`{only}` picks no workload that the chart shows"))
    } else {
        Ok(suites)
    }
}

fn measure(workload: Workload, given: Option<&str>) -> Result<Row, String> {
    let Workload { name, shown, text, contest } = workload;
    eprintln!("timing {name}");
    let text = given.map_or_else(text, str::to_owned);
    let mut times = race::Times::new();
    for engines in contest(&text) {
        times.extend(race::race(engines, &text).map_err(|problem| format!("{name}: {problem}"))?);
    }
    Ok(Row { name, shown: shown.cell(), bytes: text.len(), times })
}
