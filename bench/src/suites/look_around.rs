//! Patterns with look-around or atomic groups, which the `regex` crate lacks.

use super::{Column, Contest, Shown, Suite, Workload};
use crate::corpus;
use crate::engines::names::*;
use crate::engines::single::{self, Job, runner};
use crate::race::{Engine, Runner};
use stupid_regex::full_regex;

pub fn suite() -> Suite {
    Suite {
        title: "Look-around",
        rival: "fancy-regex",
        columns: vec![
            Column::speed(),
            Column::ratio("× fancy-regex", COMPILED, &[FANCY_REGEX]).with_slowest(),
            Column::ratio("× PCRE2 JIT", COMPILED, &[PCRE2]).with_slowest(),
            Column::ratio("DynRegex × fancy-regex", DYNAMIC, &[FANCY_REGEX]).with_slowest(),
        ],
        workloads: workloads(),
    }
}

fn contest(job: Job, pattern: &'static str, compiled: Runner) -> Contest {
    Box::new(move |text| {
        let mut engines = vec![
            single::fancy_regex(job, pattern),
            Engine::ours(COMPILED, compiled),
            single::dynamic(job, pattern),
        ];
        engines.extend(single::pcre2(job, pattern, text));
        vec![engines]
    })
}

macro_rules! look {
    ($name:literal, $job:ident, $text:ident, $pattern:literal) => {{
        let contest = contest(Job::$job, $pattern, runner!($job, full_regex!($pattern)));
        Workload::new($name, Shown::Pattern($pattern), corpus::$text, contest)
    }};
}

#[rustfmt::skip]
fn workloads() -> Vec<Workload> {
    vec![
        // GPT-2's split, as in tiktoken.
        look!("look/tokenizer", Spans, source, r"'(?:[sdmt]|ll|ve|re)| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+"),
        look!("look/password", Lines, passwords, r"^(?=.*[A-Z])(?=.*[0-9])(?=.*[!#_])\S{10,32}$"),
        look!("look/behind", Spans, log, r"(?<=user=)\w+"),
        look!("look/not-behind", Spans, source, r"(?<![\w.])\d+(?![\w.])"),
        look!("look/not-ahead", Lines, log, r"^(?!.*\[(?:cache|db)\]).*(?:WARN|ERROR)"),
        look!("look/ahead-groups", Tokens, source, r"\b([a-z]+)(?=\(([^()]*)\))"),
        look!("look/atomic", Spans, csv, r#""(?>[^"]++|"")*+"(?=,)"#),
    ]
}
