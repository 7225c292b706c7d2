//! Each of the planner's rules, on both sides of its condition: the plan must say whether it applied,
//! and the answers must be those of `regex` either way.
#![forbid(warnings)]

use stupid_regex_tests::case;
use stupid_regex_tests::oracle::Case;

fn check(case: &Case, words: &str, applies: bool) {
    assert_eq!(
        case.plan.contains(words),
        applies,
        "`{words}` for {:?}:\n{}",
        case.compiled.pattern(),
        case.plan
    );
    case.check();
}

/// A test for each rule: the words of its plan, patterns that it applies to, and ones it must not.
macro_rules! rules {
    ($($name:ident: $words:literal [$($with:literal),+] but not [$($without:literal),+];)*) => {$(
        #[test]
        fn $name() {
            $(check(&case!(full_regex!($with)), $words, true);)+
            $(check(&case!(full_regex!($without)), $words, false);)+
        }
    )*};
}

// Rewrites.
rules! {
    halved_boundaries: "tests only its other side"
        [r"\bcat\b", r"\b(?:a|bc)+\>", br"(?-u)\b\w"] but not [r"\b,a?\b", r"\ba?", r"(?-u:\b)ü", br"\bcat\b"];
    shared_starts: "share their common starts"
        ["in|if|a|int", "(?:ab|[cd]x|ac)c"] but not ["ab|[ac]x|ac", "a*b|a*c", "ab||ac"];
    merged_runs: "are merged"
        [".*.*=", r"\d\d*,", "a+?a{2}b"] but not ["a*a*?b", "a*[ab]*c", "(a*)x?(a*)"];
    gaps: "cut at gaps"
        ["(?s)a.*?b", "(?s)^a*?b.+?c+", br"(?s-u)a.*?(?:b|cd)$"]
        but not ["a.*?b", "(?s)a.*b", "(?s)(?:ab|a).*?bc", "(?s)ba*c?.*?ab", "(?s)ba{0,2}?.*?ab", br"(?s)a.*?b"];
    trimmed_ends: "cut to their minimum"
        [r"[a-z]+ing\w*", "(?:a*b|c+)d"] but not [r"^a+b+$", r"\ba+\b", "ab"];
}

// Scans.
rules! {
    anchored_start: "starts at the start"
        ["^ab+", "^a|^b", "^a{2,4}$", r"\b^a"] but not ["^a|b", "(?m)^a", "(?:^a)?b"];
    anchored_end: "within reach of the end"
        [r"\s+$", r"\.(?:rs|toml)$", "a.{3}$", "a$|bc$"] but not ["a$|b", "(?m)a$", "a(?:b$)?"];
    required_part: "before the one attempt"
        ["^(.*),(.*),Qz,", "^.*a.*?XYZ"] but not ["^(.*),Qz,", "^(.*) (.*) ", "^QZX(.*)e(.*)e"];
    probes: "scan: probes"
        ["Sherlock", "(?i)quiz", "Жук", "x.z"] but not ["[0-9][a-f]", "a?"];
    set_probes: "set probes"
        [r"\d\d:", r"\b[A-Z][a-z]", r"(?m)^[a-z]"] but not ["Qz", "[^a]?"];
    byte_before: " at -1"
        [r"(?m)^\w", r"(?m)^", r"\b[a-z]", r"(?mR)^e"] but not [r"\w", r"\B[a-z]"];
    streaks: "a streak"
        ["[A-Za-z]{8,13}", r"\w{12}", "[a-z]{30}"] but not ["[a-z]{3}", "[a-z]+", "(?s).{9}"];
    buckets: "buckets"
        ["error|warning|fatal|note", "(?i)tests|sinks|kites", "(?:ten|one|nine|seen)s", "Анна|Иван|Олег|Ёж"]
        but not ["error", "e|t|ao", "(?:ten|one)?"];
    windows: "then back"
        [r"[a-z]+ing", r"\w+\s+Qz", "[a-q][^u-z]{13}x", "(?:ab|c)*@x", r".{0,9}#\d", br"\w*\xFC?Q", "go*d *ni*ght"]
        but not ["Qz[a-z]+", "[ab]{3}Qz"];
    no_scan: "every position"
        ["a*", r"\b", "(?s)."] but not ["a+"];
}

// Engines.
rules! {
    atomic_runs: "never needs to give anything back"
        [r"\d+\.", r"\d+?\.", r"\w+\s", "a+$", r"[a-z]+\b", r"(?m).+$"] but not [r"\d+1", r"a+\B", r"[a,]+\b", "(?ms).+$", "ü+[üa]"];
    lazy_runs_to_a_byte: "ends at a known byte"
        ["'.*?'", "<(.+?)[>,]", "a.{2,5}?b"] but not ["'.*?'a", "'.*?ü", "'.*?'$"];
    giving_back: "gives back only"
        ["(.*),(a)", r"(\w{2,})\d", "(.{1,5})ü", br"(.*)(?-u:\xC3)"] but not ["(a*),", br"(.*)(?-u:\xBC)"];
    skipping_ahead: "skips to where"
        ["(.*?)ab", r"(\w{1,9}?)übe", r"^(.*?)\s*$"] but not ["(a*?)b"];
    remembered_ends: "remembers"
        ["^(.*),(.*),(.*)a", "^(.*?),(.*?),(.*?)ab", r"^(\w+\s?)+!", r"b(.{2,})a", br"^(.*),(.+)a"]
        but not ["^(.*),a", "^(.*),(.{0,5})a", "(.*),a", br"^(.*),(.*)a"];
    proved_boundary: "needs no test"
        [r"\b\w+\b", r"(?-u)(\w{2,})\b"] but not [r"[a-z]+\b", r"\w{1,3}\b", r"(?-u:\w)+\b"];
    switches: "next byte picks"
        ["(?:ab|cd|e)f", "(a)?b", "a(?:b|$)", "(?:(a+)a|b|c.*d)e"] but not ["(?:[ab]c|[bc]d)e"];
    settled_choices: "first matching branch is final"
        ["(a)b|[ab]c*", "(?:[ab](c)|[bc]d)e", "(?:üb|é)c"] but not ["([ab]c|[bc])c", "(|é)ü"];
    atomic_loops: "never needs to give a round back"
        [r"(\.\d+)*;", "(?:ab)+", "(a,){3}b", "(?:([A-K][a-k]+) ?){3,9}", "(?:(ü)a)*é"] but not ["(ab)*a", "(a|[ab]b)+c", "(a?){2,5}b"];
    stretches: "tested at once"
        ["^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{12}$", "[ab]{9}", r"a(b)\b,", "[acegikm]{5}"] but not ["a+b*", "[ab]{65}"];
    ascii_shortcut: "as ASCII first"
        [r"(\d{4})-(\d\d)-\d\d", r"\w\b.ü."] but not [r"\d\d", "[0-9]{4}", "[а-я]{4}"];
    dfa: "engine: a DFA"
        ["^(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]),?1$", r"(?m)(?:\w\b|\w\s?)+$", "(a*)*b", "(?:[ab]|bü)+[ab]", br"(?-u)(?:\xBC|[^a]a)+\xBC"]
        but not ["(?:ab|cd)+e", r"(?:a\b|ab(?-u:\B))+a", br"(?:a\b|[ab]b)+a", "(?:[ab]|ab)*a[ab]{16}c"];
    finding_first: "once find has found"
        [r"^(\w+\s?)+!", "((a)|[ab]b)+b"] but not ["(ab)+a", "(a+)a", "((a)|[ab]b|b)+a[ab]{16}c"];
    fallback_alone: "for lack of a DFA"
        [r"(a?\b|b(?-u:\B))*c", br"(\xFC?|(?-u:\xBC))+a"] but not ["(a?|b)*c"];
    fuel: "if fuel runs out"
        ["a[a-z]+[0-9]", "^(?:[a-z]+!|[a-z])*", "^(a+)+$", "a*?.b"] but not ["[a-z]+[0-9]", "^a[a-z]+[0-9]", "a[a-z]{1,9}[0-9]", "a[a-z]+", "#[a-z]+[0-9]", r#""[^"]*"x"#];
    bit_parallel_fallback: "bit-parallel"
        ["(?s)ba*?.b", r"(?s)^\^a*?.\$*?b$"] but not ["(?s)ba*.b", "b[ac]*?.b"];
    shared_tables: "once for the program"
        [r"[\w.-]", r"\S", r"\p{Lu}", r"\b"] but not ["[а-я]", r"(?-u)\w", r"\p{Greek}", "[^a]"];
}
