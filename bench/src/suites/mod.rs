//! What is timed. A suite is a list of workloads that have the same peers, and so share a table.

mod look_around;
mod sets;
mod single;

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
    /// The pattern, or what it is, in Markdown.
    pub shown: String,
    pub text: fn() -> String,
    pub contest: Contest,
}

impl Workload {
    fn new(
        name: &'static str,
        shown: impl Into<String>,
        text: fn() -> String,
        contest: Contest,
    ) -> Workload {
        Workload { name, shown: shown.into(), text, contest }
    }
}

pub fn all() -> [Suite; 3] {
    [single::suite(), look_around::suite(), sets::suite()]
}

/// A pattern as a table's cell.
fn code(pattern: &str) -> String {
    format!("`{}`", pattern.replace('|', r"\|"))
}
