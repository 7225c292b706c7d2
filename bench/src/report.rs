//! Turns times into ratios and Markdown tables.

use crate::engines::names::COMPILED;
use crate::race::Times;

/// One workload's result.
pub struct Row {
    pub name: &'static str,
    /// The pattern, or what it is, in Markdown.
    pub shown: String,
    pub bytes: usize,
    pub times: Times,
}

impl Row {
    pub fn kind(&self) -> &str {
        self.name.split('/').next().unwrap_or_default()
    }
}

pub struct Column {
    title: &'static str,
    figure: Figure,
    has_slowest: bool,
}

enum Figure {
    Speed,
    Ratio { ours: &'static str, peers: &'static [&'static str] },
}

impl Column {
    pub fn speed() -> Column {
        Column { title: "MB/s", figure: Figure::Speed, has_slowest: false }
    }

    /// The time of the fastest of `peers` over that of `ours`.
    pub fn ratio(
        title: &'static str,
        ours: &'static str,
        peers: &'static [&'static str],
    ) -> Column {
        Column { title, figure: Figure::Ratio { ours, peers }, has_slowest: false }
    }

    /// Makes the summary name the workload that is lowest in this column.
    pub fn with_slowest(self) -> Column {
        Column { has_slowest: true, ..self }
    }

    /// `None` if an engine did not run.
    pub fn value(&self, row: &Row) -> Option<f64> {
        let time = |name: &str| row.times.get(name).copied();
        Some(match self.figure {
            Figure::Speed => row.bytes as f64 / time(COMPILED)? / 1e6,

            Figure::Ratio { ours, peers } => {
                peers.iter().filter_map(|peer| time(peer)).reduce(f64::min)? / time(ours)?
            }
        })
    }

    fn geometric_mean(&self, rows: &[Row]) -> Option<f64> {
        let logs = Vec::from_iter(rows.iter().filter_map(|row| Some(self.value(row)?.ln())));
        (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
    }

    fn slowest(&self, rows: &[Row]) -> Option<String> {
        let values = rows.iter().filter_map(|row| Some((self.value(row)?, row.name)));
        let (value, name) = values.min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(format!("{} ({name})", number(value)))
    }
}

/// One suite's results.
pub struct Report {
    pub title: &'static str,
    /// What the first ratio is to.
    pub rival: &'static str,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
}

impl Report {
    pub fn ratios(&self) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(|column| matches!(column.figure, Figure::Ratio { .. }))
    }

    pub fn kinds(&self) -> impl Iterator<Item = &[Row]> {
        self.rows.chunk_by(|a, b| a.kind() == b.kind())
    }

    pub fn markdown(&self) -> String {
        format!(
            "## {}\n\nGeometric means:\n\n{}\nThe slowest workloads:\n\n{}\n{}",
            self.title,
            self.means(),
            self.slowest(),
            self.details()
        )
    }

    /// The lines of a summary: each kind, and all of them if there are several.
    fn groups(&self) -> impl Iterator<Item = (&str, &[Row])> {
        let all = (self.kinds().count() > 1).then_some(("all", &self.rows[..]));
        self.kinds().map(|rows| (rows[0].kind(), rows)).chain(all)
    }

    fn means(&self) -> String {
        let lines = self.groups().map(|(kind, rows)| {
            let means = self.ratios().map(|column| column.geometric_mean(rows).map(number));
            line(&[kind, &rows.len().to_string()], means)
        });
        head(&[("Kind", LEFT), ("Workloads", RIGHT)], self.ratios(), RIGHT)
            + &String::from_iter(lines)
    }

    fn slowest(&self) -> String {
        let columns = || self.ratios().filter(|column| column.has_slowest);
        let lines = self
            .groups()
            .map(|(kind, rows)| line(&[kind], columns().map(|column| column.slowest(rows))));
        head(&[("Kind", LEFT)], columns(), LEFT) + &String::from_iter(lines)
    }

    fn details(&self) -> String {
        let lines = self.rows.iter().map(|row| {
            let values = self.columns.iter().map(|column| column.value(row).map(number));
            line(&[row.name, &row.shown], values)
        });
        head(&[("Workload", LEFT), ("Pattern", LEFT)], self.columns.iter(), RIGHT)
            + &String::from_iter(lines)
    }
}

/// At least two significant digits.
pub fn number(value: f64) -> String {
    let digits = (1.0 - value.log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{value:.digits$}")
}

const LEFT: &str = "---";
const RIGHT: &str = "--:";

/// Each of `labels` is a title and its alignment.
fn head<'c>(
    labels: &[(&str, &str)],
    columns: impl Iterator<Item = &'c Column>,
    alignment: &str,
) -> String {
    let (titles, alignments): (Vec<_>, Vec<_>) =
        labels.iter().copied().chain(columns.map(|column| (column.title, alignment))).unzip();
    format!("| {} |\n|{}|\n", titles.join(" | "), alignments.join("|"))
}

fn line(labels: &[&str], cells: impl Iterator<Item = Option<String>>) -> String {
    let cells = Vec::from_iter(cells.map(|cell| cell.unwrap_or_else(|| "–".into())));
    format!("| {} | {} |\n", labels.join(" | "), cells.join(" | "))
}
