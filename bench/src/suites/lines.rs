//! The lines of a text that match, beside the searcher that ripgrep is built on.

use super::{Column, Contest, Shown, Suite, Workload};
use crate::corpus;
use crate::engines::names::*;
use crate::race::{Engine, Runner, digest};
use grep_searcher::{Searcher, SearcherBuilder, Sink, SinkMatch};
use stupid_regex::{DynRegex, MatchingLines, full_regex};

pub fn suite() -> Suite {
    Suite {
        title: "Matching lines",
        rival: "grep-searcher",
        columns: vec![
            Column::speed(),
            Column::ratio("× grep-searcher", COMPILED, &[GREP_SEARCHER]).with_slowest(),
            Column::ratio("DynRegex × grep-searcher", DYNAMIC, &[GREP_SEARCHER]).with_slowest(),
        ],
        workloads: workloads(),
    }
}

/// A digest of where the matching lines start.
struct Starts(u64);

impl Sink for Starts {
    type Error = std::io::Error;

    fn matched(&mut self, _: &Searcher, line: &SinkMatch) -> std::io::Result<bool> {
        self.0 = digest(self.0, (line.absolute_byte_offset() as usize, 0));
        Ok(true)
    }
}

#[inline]
fn starts(lines: MatchingLines) -> u64 {
    lines.map(|line| (line.start(), 0)).fold(0, digest)
}

/// It has ripgrep's settings, without line numbers.
fn grep_searcher(pattern: &str) -> Engine {
    let mut builder = grep_regex::RegexMatcherBuilder::new();
    let matcher = builder.multi_line(true).line_terminator(Some(b'\n')).build(pattern);
    let matcher = matcher.expect("the macro has accepted it");
    let mut searcher = SearcherBuilder::new().line_number(false).build();
    let run: Runner = Box::new(move |text, _| {
        let mut starts = Starts(0);
        searcher.search_slice(&matcher, text.as_bytes(), &mut starts).expect("it reads no file");
        starts.0
    });
    Engine::peer(GREP_SEARCHER, run)
}

fn contest(pattern: &'static str, compiled: Runner) -> Contest {
    Box::new(move |_| {
        let regex = DynRegex::new(pattern).expect("the macro has accepted it");
        vec![vec![
            grep_searcher(pattern),
            Engine::ours(COMPILED, compiled),
            Engine::ours(DYNAMIC, Box::new(move |text, _| starts(regex.matching_lines(text)))),
        ]]
    })
}

macro_rules! lines {
    ($name:literal, $text:ident, $pattern:literal) => {{
        let run: Runner = Box::new(|text, _| starts(full_regex!($pattern).matching_lines(text)));
        Workload::new($name, Shown::Pattern($pattern), corpus::$text, contest($pattern, run))
    }};
}

fn workloads() -> Vec<Workload> {
    vec![
        lines!("lines/literal", english, "Northern Lights"),
        lines!("lines/common-word", english, r"\bthe\b"),
        lines!("lines/any-case-russian", russian, "(?i)северное"),
        lines!("lines/levels", log, "WARN|ERROR"),
        lines!("lines/slow-requests", log, r"took=\d{4}ms$"),
        lines!("lines/definitions", source, r"^fn \w+\("),
        lines!("lines/no-literal", english, r"\w{7}\s\w{7}\s\w{7}"),
    ]
}
