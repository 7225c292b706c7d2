//! Turns times into ratios and tables.

use crate::engines;
use crate::race::{Engine, race};
use crate::workloads::Workload;

const PEERS: [&str; 3] = ["regex", "regex-lite", "PCRE2 JIT"];

pub struct Row {
    pub name: &'static str,
    pattern: &'static str,
    megabytes_per_second: f64,
    /// Each peer's time over ours, then `regex`'s time over the interpreter's.
    pub ratios: [Option<f64>; 4],
}

impl Row {
    pub fn measure(workload: Workload, text: &str) -> Result<Row, String> {
        let Workload { name, job, pattern, peer_pattern, .. } = workload;
        let mut all = vec![
            engines::regex(job, peer_pattern),
            Engine { name: "ours", run: workload.compiled },
        ];
        all.extend(workload.interpreted.map(|run| Engine { name: "interpreter", run }));
        all.extend(engines::regex_lite(job, peer_pattern));
        all.extend(engines::pcre2(job, peer_pattern, !text.is_ascii()));
        let times = loop {
            match race(&mut all, text) {
                Ok(times) => break times,
                // Their classes or limits differ from `regex`'s, so they are not doing the same work.
                Err(peer) if PEERS.contains(&peer) => all.retain(|engine| engine.name != peer),
                Err(ours) => {
                    return Err(format!("{name}: {ours} and regex find different matches"));
                }
            }
        };
        let time = |name| Some(times[all.iter().position(|engine| engine.name == name)?]);
        let [regex, lite, pcre2] = PEERS.map(|peer| Some(time(peer)? / times[1]));
        let interpreter = time("interpreter").map(|time| times[0] / time);
        Ok(Row {
            name,
            pattern,
            megabytes_per_second: text.len() as f64 / times[1] / 1e6,
            ratios: [regex, lite, pcre2, interpreter],
        })
    }

    pub fn kind(&self) -> &str {
        self.name.split('/').next().unwrap_or_default()
    }
}

pub fn ratio(value: f64) -> String {
    let digits = match value {
        ..1.0 => 2,
        ..10.0 => 1,
        _ => 0,
    };
    format!("{value:.digits$}")
}

/// The geometric mean of one column.
pub fn mean(rows: &[Row], column: usize) -> Option<f64> {
    let logs = Vec::from_iter(rows.iter().filter_map(|row| Some(row.ratios[column]?.ln())));
    (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
}

fn cells(ratios: [Option<f64>; 4]) -> String {
    ratios.map(|value| value.map_or("–".into(), ratio)).join(" | ")
}

const RATIO_TITLES: &str = "× regex | × regex-lite | × PCRE2 JIT | Interpreter × regex";

pub fn summary(rows: &[Row]) -> String {
    let kinds = rows.chunk_by(|a, b| a.kind() == b.kind()).map(|rows| (rows[0].kind(), rows));
    let lines = kinds.chain([("all", rows)]).map(|(kind, rows)| {
        format!(
            "| {kind} | {} | {} |\n",
            rows.len(),
            cells([0, 1, 2, 3].map(|column| mean(rows, column)))
        )
    });
    format!(
        "| Kind | Workloads | {RATIO_TITLES} |\n|---|--:|--:|--:|--:|--:|\n{}",
        String::from_iter(lines)
    )
}

pub fn table(rows: &[Row]) -> String {
    let lines = rows.iter().map(|row| {
        let pattern = row.pattern.replace('|', r"\|");
        format!(
            "| {} | `{pattern}` | {:.0} | {} |\n",
            row.name,
            row.megabytes_per_second,
            cells(row.ratios)
        )
    });
    format!(
        "| Workload | Pattern | MB/s | {RATIO_TITLES} |\n|---|---|--:|--:|--:|--:|--:|\n{}",
        String::from_iter(lines)
    )
}
