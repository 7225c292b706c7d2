//! Unlike patterns that are joined by `|` or in a set, beside one pass for each of them.

#[path = "../../../stupid-regex/examples/redact/secrets.rs"]
mod secrets;

use super::streams::{BUFFER, PACKET, search_in_chunks};
use super::{Column, Contest, Shown, Suite, Workload};
use crate::corpus;
use crate::engines::names::*;
use crate::engines::single::{self, Job, runner};
use crate::race::{Engine, Runner, digest};
use secrets::SECRETS;
use stupid_regex::full_regex;

pub fn suite() -> Suite {
    Suite {
        title: "Joined patterns",
        rival: "a pass for each piece",
        columns: vec![
            Column::speed(),
            Column::ratio("× a pass for each piece", COMPILED, &[PASSES]).with_slowest(),
            Column::ratio("× regex", COMPILED, &[REGEX]).with_slowest(),
            Column::ratio("DynRegex × regex", DYNAMIC, &[REGEX]).with_slowest(),
        ],
        workloads: workloads(),
    }
}

/// The pieces' matches may overlap, so they cannot be compared with those of the joined pattern.
fn passes(mut pieces: Vec<Runner>) -> Engine {
    let run = move |text: &str, lines: &[&str]| {
        pieces.iter_mut().fold(0, |so_far, run| so_far ^ run(text, lines))
    };
    Engine::unchecked(PASSES, Box::new(run))
}

macro_rules! joined {
    ($name:literal, $text:ident, $first:literal $(, $piece:literal)+) => {{
        let pattern = concat!($first $(, "|", $piece)+);
        let contest: Contest = Box::new(move |_| {
            vec![vec![
                single::regex(Job::Spans, pattern),
                Engine::ours(COMPILED, runner!(Spans, full_regex!(concat!($first $(, "|", $piece)+)))),
                single::dynamic(Job::Spans, pattern),
                passes(vec![runner!(Spans, full_regex!($first)) $(, runner!(Spans, full_regex!($piece)))+]),
            ]]
        });
        Workload::new($name, Shown::Pattern(pattern), corpus::$text, contest)
    }};
}

/// The set of the example `redact`, as a stream. It has look-around, so its oracle is our search of the whole text.
fn redact(name: &'static str, text: fn() -> String, chunk_len: usize) -> Workload {
    let whole = |text: &str, _: &[&str]| {
        let spans = SECRETS.find_iter(text.as_bytes()).map(|(_, found)| found);
        spans.map(|found| (found.start(), found.end())).fold(0, digest)
    };
    let contest: Contest = Box::new(move |_| {
        let members = (0..).map_while(|number| SECRETS.get(number));
        let pieces = members.map(|member| search_in_chunks(move || member.stream(), chunk_len));
        vec![vec![
            Engine::peer(WHOLE_TEXT, Box::new(whole)),
            Engine::ours(COMPILED, search_in_chunks(|| SECRETS.stream(), chunk_len)),
            passes(pieces.collect()),
        ]]
    });
    let shown = format!("the set of the example `redact`, in chunks of {chunk_len} bytes");
    Workload::new(name, Shown::Words(shown), text, contest)
}

#[rustfmt::skip]
fn workloads() -> Vec<Workload> {
    vec![
        joined!("joined/secrets", log, "AKIA[0-9A-Z]{16}", r"[\w.]+@\w+\.\w+", r"\b\d{1,3}(?:\.\d{1,3}){3}\b"),
        joined!("joined/log-fields", log, "ERROR", r"user=\w+", r"\d{4}ms"),
        joined!("joined/prose", english, r"\w+ness\b", "(?i)northern lights", "[0-9]+", r#""[^"\n]*""#),
        joined!("joined/russian", russian, "(?i)северное сияние", r"\d+", r"https?://\S+"),
        redact("joined/redact-log", corpus::log, BUFFER),
        redact("joined/redact-prose", corpus::english, BUFFER),
        redact("joined/redact-packets", corpus::log, PACKET),
    ]
}
