//! What is timed. A suite is a list of workloads that have the same peers, and so share a table.

mod joined;
mod lexers;
mod lines;
mod look_around;
mod sets;
mod single;
mod streams;

use crate::race::Engine;
use crate::report::Column;

pub struct Suite {
    pub title: &'static str,
    /// What the first ratio is to, for the chart.
    pub rival: &'static str,
    pub columns: Vec<Column>,
    pub workloads: Vec<Workload>,
}

/// Builds the engines for a text: a list for each race, with its oracle first.
pub type Contest = Box<dyn FnOnce(&str) -> Vec<Vec<Engine>>>;

pub struct Workload {
    /// The kind of work, a slash, and a name.
    pub name: &'static str,
    pub shown: Shown,
    pub text: fn() -> String,
    pub contest: Contest,
}

impl Workload {
    fn new(name: &'static str, shown: Shown, text: fn() -> String, contest: Contest) -> Workload {
        Workload { name, shown, text, contest }
    }
}

/// What a table says that a workload searches for.
pub enum Shown {
    /// A pattern in the full syntax.
    Pattern(&'static str),
    /// Markdown.
    Words(String),
}

impl Shown {
    pub fn cell(self) -> String {
        match self {
            Shown::Pattern(pattern) => format!("`{}`", pattern.replace('|', r"\|")),
            Shown::Words(words) => words,
        }
    }
}

pub fn all() -> [Suite; 7] {
    [
        single::suite(),
        look_around::suite(),
        joined::suite(),
        sets::suite(),
        lines::suite(),
        streams::suite(),
        lexers::suite(),
    ]
}

/// The single patterns in the full syntax that are short enough to be shown.
pub fn full_patterns() -> Vec<&'static str> {
    let workloads = single::suite().workloads.into_iter();
    workloads
        .filter_map(|workload| match workload.shown {
            Shown::Pattern(pattern) => Some(pattern),
            Shown::Words(_) => None,
        })
        .collect()
}
