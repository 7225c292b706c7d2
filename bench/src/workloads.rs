//! What is timed.

use crate::corpus;
use crate::engines::{Job, runner};
use crate::race::Runner;
use stupid_regex::{Interpreter, full_regex, regex};

pub struct Workload {
    /// The kind of work, a slash, and a name.
    pub name: &'static str,
    pub job: Job,
    pub text: fn() -> String,
    pub pattern: &'static str,
    /// The same in the peers' syntax.
    pub peer_pattern: &'static str,
    pub compiled: Runner,
    pub interpreted: Option<Runner>,
}

macro_rules! simple {
    ($name:literal, $job:ident, $text:ident, $pattern:literal, $peer_pattern:literal) => {{
        let interpreter = Interpreter::new($pattern).expect("the macro has accepted it");
        Workload {
            name: $name,
            job: Job::$job,
            text: corpus::$text,
            pattern: $pattern,
            peer_pattern: concat!("(?s)", $peer_pattern),
            compiled: runner!($job, regex!($pattern)),
            interpreted: Some(runner!($job, interpreter)),
        }
    }};
}

macro_rules! full {
    ($name:literal, $job:ident, $text:ident, $pattern:literal) => {
        Workload {
            name: $name,
            job: Job::$job,
            text: corpus::$text,
            pattern: $pattern,
            peer_pattern: $pattern,
            compiled: runner!($job, full_regex!($pattern)),
            interpreted: None,
        }
    };
}

#[rustfmt::skip]
pub fn all() -> Vec<Workload> {
    vec![
        simple!("simple/literal", Spans, english, "Northern Lights", "Northern Lights"),
        simple!("simple/star", Spans, english, "s*t", "s*?t"),
        simple!("simple/dots", Spans, english, "w..d", "w..d"),
        simple!("simple/dots-russian", Spans, russian, "г.р.д", "г.р.д"),
        simple!("simple/gap", Spans, english, "Harbour.*Lights", "Harbour.*?Lights"),
        simple!("simple/prefix", Lines, log, "^2026-03", "^2026-03"),
        simple!("simple/suffix", Lines, log, "7ms$", "7ms$"),
        simple!("simple/fields", Lines, log, "ERROR.*db.*9ms", "ERROR.*?db.*?9ms"),

        full!("validate/colour", Lines, colours, "^#(?:[0-9a-fA-F]{6}|[0-9a-fA-F]{3})$"),
        full!("validate/mac-address", Lines, mac_addresses, "^[0-9A-F]{2}(?::[0-9A-F]{2}){5}$"),
        full!("validate/date", Lines, dates, r"^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$"),
        full!("validate/number", Lines, numbers, r"^[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$"),
        full!("validate/slug", Lines, slugs, "^[a-z0-9]+(?:-[a-z0-9]+)*$"),
        full!("validate/host", Lines, hosts, r"^(?:[a-z0-9](?:[a-z0-9-]*[a-z0-9])?\.)+[a-z]{2,}$"),
        full!("validate/any-keyword", Lines, english, r"(?i)\b(?:storm|danger|wreck)\b"),

        full!("extract/log-line", Fields, log, r"^(\S+) ([A-Z]+) +\[(\w+)\] (.*) took=(\d+)ms$"),
        full!("extract/date", Fields, dates, r"^(\d{4})-(\d\d)-(\d\d)$"),
        full!("extract/csv", Fields, csv, r#"^(\d+),([^,]*),"((?:[^"]|"")*)",([^,]*)$"#),
        full!("extract/pair", Fields, log, r"(\w+)=(\w+)"),
        full!("extract/lazy", Fields, log, r"\[(.*?)\] (.*?) user=(\w+)"),
        full!("extract/greedy", Fields, hosts, r"^(.*)\.(.*)\.(.*)$"),

        full!("scan/literal", Spans, english, "Northern Lights"),
        full!("scan/any-case", Spans, english, "(?i)northern lights"),
        full!("scan/any-case-russian", Spans, russian, "(?i)северное сияние"),
        full!("scan/literal-chinese", Spans, chinese, "北极光"),
        full!("scan/names", Spans, english, "Harbour|Northern|Monday|October|Atlantic|Europe"),
        full!("scan/words", Spans, english, r"\w+"),
        full!("scan/words-russian", Spans, russian, r"\b\w+\b"),
        full!("scan/han", Spans, chinese, r"\p{Han}+"),
        full!("scan/capitalized-russian", Spans, russian, r"\p{Lu}\p{Ll}+"),
        full!("scan/long-words", Spans, english, "[a-z]{10,}"),
        full!("scan/suffix", Spans, english, r"\w+ness"),
        full!("scan/times", Spans, log, r"\d\d:\d\d:\d\d"),
        full!("scan/quoted", Spans, csv, r#""[^"]*""#),

        full!("hard/empty-loop", Fields, slugs, "^([a-z]*-?)*$"),
        full!("hard/ambiguous", Fields, english, r"^(?:(\w+)|(\w\w)|( ))+!"),
        full!("hard/common-bytes", Spans, english, r"\w{4}\s\w{5}\s\w{6}"),
    ]
}
