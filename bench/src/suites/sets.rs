//! Many patterns in one search: rule tables of three sizes, a router and a lexer.

use super::{Column, Contest, Shown, Suite, Workload};
use crate::engines::names::*;
use crate::engines::sets::{self, Job, runner};
use crate::race::Engine;
use crate::{corpus, generated};
use stupid_regex::{RegexSet, regex_set};

pub fn suite() -> Suite {
    let peers = &[REGEX_SET, REGEX_FILTERED, REGEX, LOGOS, HYPERSCAN];
    Suite {
        title: "Sets",
        rival: "the best peer",
        columns: vec![
            Column::speed(),
            Column::ratio("× best peer", COMPILED, peers).with_slowest(),
            Column::ratio("× RegexSet", COMPILED, &[REGEX_SET]),
            Column::ratio("× regex-filtered", COMPILED, &[REGEX_FILTERED]),
            Column::ratio("× Hyperscan", COMPILED, &[HYPERSCAN]),
            Column::ratio("× logos", COMPILED, &[LOGOS]),
            Column::ratio("DynRegexSet × regex", DYNAMIC, &[REGEX_SET, REGEX]).with_slowest(),
            Column::ratio("First use × regex", FIRST_USE, &[FIRST_USE_OF_REGEX]).with_slowest(),
        ],
        workloads: workloads(),
    }
}

static ROUTES: RegexSet<3> = regex_set![
    "^/$",
    "^/health$",
    "^/login$",
    "^/logout$",
    "^/search$",
    "^/cart$",
    r"^/assets/(.+)\.(js|css|svg)$",
    "^/news$",
    r"^/news/(\d{4})/(\d\d)$",
    r"^/news/(\d{4})/(\d\d)/([a-z0-9-]+)$",
    "^/shops/([^/]+)$",
    "^/shops/([^/]+)/hours$",
    "^/shops/([^/]+)/reviews$",
    "^/shops/([^/]+)/items$",
    r"^/shops/([^/]+)/items/(\d+)$",
    r"^/api/v(\d)/customers$",
    r"^/api/v(\d)/customers/(\d+)$",
    r"^/api/v(\d)/orders$",
    r"^/api/v(\d)/orders/(\d+)$",
    r"^/api/v(\d)/orders/(\d+)/(lines|invoice)$",
    r"^/api/v(\d)/parcels/(\d+)$",
    "^/help/(.*)$",
];

/// Declares one lexer for both libraries. `logos` takes the longest match and a set the earliest
/// pattern, so the order and the priorities are such that the two agree.
macro_rules! lexer {
    ($($kind:ident = $pattern:literal, $priority:literal;)*) => {
        static TOKENS: RegexSet = regex_set![$($pattern),*];

        #[derive(logos::Logos)]
        enum Token {
            $(#[regex($pattern, priority = $priority, allow_greedy = true)] $kind,)*
        }
    };
}

lexer! {
    Space = r"[ \t\n]+", 1;
    Comment = r"//[^\n]*", 1;
    Else = r"else(?-u:\b)", 2;
    Fn = r"fn(?-u:\b)", 2;
    If = r"if(?-u:\b)", 2;
    Let = r"let(?-u:\b)", 2;
    Return = r"return(?-u:\b)", 2;
    While = r"while(?-u:\b)", 2;
    Name = "[A-Za-z_][A-Za-z0-9_]*", 1;
    Float = r"[0-9]+\.[0-9]+", 1;
    Integer = "[0-9]+", 1;
    Text = r#""(?:[^"\\\n]|\\.)*""#, 1;
    Comparison = "[=!<>]=|[<>]", 1;
    Logic = r"&&|\|\||!", 1;
    Arithmetic = "[-+*/%]", 1;
    Assign = "=", 1;
    Open = r"[(\[{]", 1;
    Close = r"[)\]}]", 1;
    Dot = r"\.", 1;
    Comma = ",", 1;
    Semicolon = ";", 1;
}

fn contest(job: Job, patterns: &'static [&'static str], engines: Vec<Engine>) -> Contest {
    Box::new(move |_| {
        let mut searches = sets::peers(job, patterns);
        searches.push(sets::dynamic(job, patterns));
        searches.extend(engines);
        vec![searches, sets::first_uses(patterns)]
    })
}

/// The last argument, if any, is one more peer.
macro_rules! set {
    ($name:literal, $job:ident, $text:expr, $set:path, $members:literal $(, $peer:expr)?) => {{
        let engines = vec![Engine::ours(COMPILED, runner!($job, $set)) $(, $peer)?];
        let shown = Shown::Words(format!("{} {}", $set.len(), $members));
        Workload::new($name, shown, $text, contest(Job::$job, $set.patterns(), engines))
    }};
}

#[rustfmt::skip]
fn workloads() -> Vec<Workload> {
    vec![
        set!("set/matches-40", Matches, corpus::clients::<40>, generated::RULES_40, "rules"),
        set!("set/matches-400", Matches, corpus::clients::<400>, generated::RULES_400, "rules"),
        #[cfg(feature = "large-set")]
        set!("set/matches-4000", Matches, corpus::clients::<4000>, generated::RULES_4000, "rules"),
        set!("set/files-400", Matches, corpus::files, generated::RULES_400, "rules, on files of 8 KB"),
        set!("set/first-40", First, corpus::clients::<40>, generated::RULES_40, "rules"),
        set!("set/first-400", First, corpus::clients::<400>, generated::RULES_400, "rules"),
        #[cfg(feature = "large-set")]
        set!("set/first-4000", First, corpus::clients::<4000>, generated::RULES_4000, "rules"),
        set!("set/router", First, corpus::requests, ROUTES, "routes"),
        set!("set/lexer", Lex, corpus::source, TOKENS, "kinds of token", sets::logos(|token: Token| token as usize)),
    ]
}
