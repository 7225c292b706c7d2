//! Single patterns that the `regex` crate takes too.

use super::{Column, Contest, Shown, Suite, Workload};
use crate::engines::hyperscan;
use crate::engines::names::*;
use crate::engines::single::{self, Job, runner};
use crate::race::Engine;
use crate::{corpus, generated};
use stupid_regex::{Interpreter, full_regex, regex};

pub fn suite() -> Suite {
    Suite {
        title: "Single patterns",
        rival: "the regex crate",
        columns: vec![
            Column::speed(),
            Column::ratio("× regex", COMPILED, &[REGEX]).with_slowest(),
            Column::ratio("× regex-lite", COMPILED, &[REGEX_LITE]),
            Column::ratio("× PCRE2 JIT", COMPILED, &[PCRE2]),
            Column::ratio("× Hyperscan", COMPILED, &[HYPERSCAN]),
            Column::ratio("Interpreter × regex", INTERPRETER, &[REGEX]),
            Column::ratio("DynRegex × regex", DYNAMIC, &[REGEX]).with_slowest(),
            Column::ratio("First use × regex", FIRST_USE, &[FIRST_USE_OF_REGEX]).with_slowest(),
        ],
        workloads: workloads(),
    }
}

/// The searches race on the text, and the first uses in a race of their own.
fn contest(job: Job, pattern: &'static str, ours: Vec<Engine>) -> Contest {
    Box::new(move |text| {
        let mut searches = vec![single::regex(job, pattern), single::dynamic(job, pattern)];
        searches.extend(ours);
        searches.extend(single::regex_lite(job, pattern));
        searches.extend(single::pcre2(job, pattern, text));
        searches.extend(hyperscan::single(job, pattern, text));
        vec![searches, single::first_uses(job, pattern)]
    })
}

/// The last argument is the same pattern in the full syntax.
macro_rules! simple {
    ($name:literal, $job:ident, $text:ident, $pattern:literal, $full_pattern:literal) => {{
        let interpreter = Interpreter::new($pattern).expect("the macro has accepted it");
        let ours = vec![
            Engine::ours(COMPILED, runner!($job, regex!($pattern))),
            Engine::ours(INTERPRETER, runner!($job, interpreter)),
        ];
        let contest = contest(Job::$job, concat!("(?s)", $full_pattern), ours);
        Workload::new($name, Shown::Words(format!("`{}`", $pattern)), corpus::$text, contest)
    }};
}

/// Takes a pattern, or a static and the words that stand for its long pattern in the table.
macro_rules! full {
    ($name:literal, $job:ident, $text:ident, $pattern:literal) => {
        full!(@ $name, $job, $text, full_regex!($pattern), $pattern, Shown::Pattern($pattern))
    };
    ($name:literal, $job:ident, $text:ident, $regex:path, $shown:literal) => {
        full!(@ $name, $job, $text, $regex, $regex.as_str(), Shown::Words($shown.into()))
    };
    (@ $name:literal, $job:ident, $text:ident, $regex:expr, $pattern:expr, $shown:expr) => {{
        let ours = vec![Engine::ours(COMPILED, runner!($job, $regex))];
        Workload::new($name, $shown, corpus::$text, contest(Job::$job, $pattern, ours))
    }};
}

stupid_regex::regexes! {
    let value = r#""(.*?)"|'(.*?)'|([^\s>]*)"#;
    let attribute = r"([^\s<>=]+)(?:\s*=\s*(?:(?&value)))?";
    static MARKUP = r"(?s)([^<]+)|<!--(.*?)-->|<(/?[^\s<>]+)\s*((?:(?&attribute)\s*)*)>|(<)";

    let hex = "[[:xdigit:]]{1,4}";
    let head = "((?&hex):)";
    let tail = "(:(?&hex))";
    static IPV6 = "(?x) (?&head){7} ((?&hex))
        | ::(ffff:)? ([0-9]{1,3}\\.){3} ([0-9]{1,3})
        | : (?&tail){1,7}
        | (?&head) (?&tail){1,6} | (?&head){2} (?&tail){1,5} | (?&head){3} (?&tail){1,4}
        | (?&head){4} (?&tail){1,3} | (?&head){5} (?&tail){1,2} | (?&head){6} (?&tail)
        | (?&head){1,7} :";
}

#[rustfmt::skip]
fn workloads() -> Vec<Workload> {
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

        // Each attempt reads to the end of the text, and fails there.
        full!("near-miss/unclosed-comment", Spans, script, r"/\*[\s\S]*?\*/"),
        // Groups that no single pass can place.
        full!("near-miss/markup-one-stray", Tokens, page_with_one_stray, MARKUP, "a markup tokenizer with 9 groups"),
        full!("near-miss/markup-many-strays", Tokens, page_with_many_strays, MARKUP, "the same"),
        full!("near-miss/ipv6", Tokens, connections, IPV6, "10 forms of an IPv6 address, with groups"),
        // Lists with a large automaton.
        full!("near-miss/exact-words", Lines, near_words, generated::EXACT_WORDS, "2,000 words between `^` and `$`"),
        full!("near-miss/globs", Lines, paths, generated::GLOBS, "40 globs such as `.*/name/.*`"),
        full!("near-miss/chinese-words", Spans, chinese, generated::CHINESE_WORDS, "800 Chinese words"),
        // Only the end of a long text can match.
        full!("near-miss/last-words", Spans, english, r"(?:\S+\s+){5}$"),
        // The only literal comes after a loop, or after a run in each branch.
        full!("near-miss/loop-first", Spans, english, "(?:[A-Za-z]+,? ){1,6}Harbour"),
        full!("near-miss/runs-first", Spans, paths, r"[\w/]+\.lock|[\w/]+\.tmp|[\w/]+\.orig"),
        // Dots that can divide a line in many ways, nearly all of which fail at its end.
        full!("near-miss/dot-fields", Fields, log, r"^(.*) (.*) (.*)=(\d{4})ms$"),
        // The letters share their lead byte with half of the text.
        full!("near-miss/rare-letters", Spans, russian, "[ёђјљњћџ]"),
        // The text is made of the literal's own bytes.
        full!("near-miss/own-bytes", Spans, genome, "CAGCAGCAGCAACAGCAG"),
    ]
}
