//! Each of the planner's rules, on both sides of its condition: the plan must say whether it applied,
//! and the generated code must give the oracle's answers either way.
#![forbid(warnings)]

use stupid_regex_compiler::parse::parse_literal;
use stupid_regex_compiler::plan::{Goal, Limits, Plan, Planner};
use stupid_regex_compiler::rule::Rule;
use stupid_regex_compiler::set::SetPlan;
use stupid_regex_core::format::filter::SET;
use stupid_regex_test_support::consistency::Consistent;
use stupid_regex_test_support::dynamic::{self, LEAN, MACRO, RUN_TIME, Setup, TABLES};
use stupid_regex_test_support::oracle::Case;
use stupid_regex_test_support::parts::*;
use stupid_regex_test_support::sets::Set;
use stupid_regex_test_support::{case, haystacks};

fn check(part: impl Fn(&Plan) -> bool, with: &[Case], without: &[Case]) {
    let cases =
        with.iter().map(|case| (case, true)).chain(without.iter().map(|case| (case, false)));
    let wrong = cases.filter(|(case, applies)| case.has(&part) != *applies);
    let wrong =
        wrong.map(|(case, applies)| format!("expected {applies} for {}\n", case.explained()));
    let wrong = String::from_iter(wrong);
    assert!(wrong.is_empty(), "{wrong}");
    with.iter().chain(without).for_each(Case::check);
}

fn rule(rule: Rule) -> impl Fn(&Plan) -> bool {
    move |plan| plan.rules.has(rule)
}

/// The lengths of a streak beyond ASCII, and of one anywhere.
fn streak(plan: &Plan) -> Option<[u8; 2]> {
    let data = &plan.prefilter()?.filter.as_ref()?.data;
    STREAK(plan).then(|| [data[SET], data[SET + 1]])
}

/// A test for each rule: what it puts into a plan, patterns that it applies to, and ones it must not.
macro_rules! rules {
    ($($name:ident: $part:expr => [$($with:literal),+] but not [$($without:literal),+];)*) => {$(
        #[test]
        fn $name() {
            check($part, &[$(case!(full_regex!($with))),+], &[$(case!(full_regex!($without))),+]);
        }
    )*};
}

// Rewrites.
rules! {
    halved_boundaries: rule(Rule::HalvedBoundary)
        => [r"\bcat\b", r"\b(?:a|bc)+\>", br"(?-u)\b\w"] but not [r"\b,a?\b", r"\ba?", r"(?-u:\b)ü", br"\bcat\b"];
    merged_branches: rule(Rule::MergedBranches) => ["(?:a|[bc]|de)f"] but not ["(?:ab|cd)f"];
    shared_ends: rule(Rule::SharedEnds) => ["(?:ab=|cd=)e", "^(?:.*a,|b.*c|.*k(,?))$"] but not ["(?:a+=|c+-)e"];
    tries: rule(Rule::Trie) => ["in|if|a|int", "(?:ab|[cd]x|ac)c"] but not ["ab|[ac]x|ac", "a*b|a*c", "ab||ac"];
    merged_runs: rule(Rule::MergedRuns)
        => [".*.*=", r"\d\d*,", "a+?a{2}b"] but not ["a*a*?b", "a*[ab]*c", "(a*)x?(a*)"];
    padding: rule(Rule::Padding) => [r"a\s*,?\s*b", r"\w+(-)*?\d*;"] but not [r"\d*,?\w*;", "a*,?a+b", "=a{0,9},?a*;"];
    trimmed_ends: rule(Rule::Trimmed) => [r"[a-z]+ing\w*", "(?:a*|c+)[a-z]"] but not [r"^a+b+$", r"\ba+\b", "ab"];
    peeks: rule(Rule::Peek) => [r"\s+(?!\S)", r"(?<![0-9])7", "(?<=ab)c"] but not ["a(?=b+c)", "a(?=(b))"];
}

// Screens and prefilters.
rules! {
    anchored_start: ANCHORED
        => ["^ab+", "^a|^b", "^a{2,4}$", r"\b^a"] but not ["^a|b", "(?m)^a", "(?:^a)?b"];
    near_the_end: NEAR_END => [r"\.(?:rs|toml)$", "a.{3}$", "a$|bc$"] but not ["a$|b", "(?m)a$", "a(?:b$)?"];
    from_the_end: DFA_FROM_END => [r"\s+$", r"(\w+)/(\d*)$"] but not [r"^\s+$", r"\s{1,4}$", r"(?m)\s+$"];
    last_bytes: LAST_BYTES => ["ms$", r"^(.*)\.rs$", "^([a-z]{0,39})sQ$"] but not ["ms", "a?$", "^([a-z]{0,38})sQ$"];
    required_part: REQUIRED_PART => ["^(.*),(.*),Qz,", "^.*a.*?XYZ", "^(?:.*?;){3}Q"]
        but not ["^(.*) (.*) ", "^(?:;.*?){3}Q", "^QZX(.*)e(.*)e"];
    required_part_after_a_candidate: REQUIRED_PART
        => [r"Mozilla.*(Kindle)/(\d+)", r"\bQz(.{0,200})\bKey\b",  br"(?-u)QZX.+\xBCK"]
        but not [r"Qz.{0,20}Key", "Qz[^K]*Key", "Qz(.*) (.*) ", "e.*Qz"];
    probes: PROBES => ["Sherlock", "(?i)quiz", "Жук", "x.z"] but not ["[0-9][a-f]", "a?"];
    set_probes: SET_PROBES => ["[0-9][a-k][:;-]", r"\b[A-Z][a-z]"] but not ["Qz", "[^a]?"];
    byte_before: |plan| filter(plan, |filter| filter.behind > 0) => [r"(?m)^\w", r"(?m)^", r"(?mR)^e"] but not [r"\w", r"\B[a-z]"];
    streaks: STREAK => ["[A-Za-z]{8,13}", r"\w{12}", "[a-z]{30}"] but not ["[a-z]{3}", "[a-z]+", "(?s).{9}"];
    longest_streaks: |plan| streak(plan).is_some_and(|[_, any]| any == 64) => ["[0-9a-f]{64}", r"\b[a-z]{70,}", r"\p{Han}{22}"] but not ["[0-9a-f]{63}", "[a-z]{30}[a-z ]{40}", r"\p{Han}{21}"];
    wide_streaks: |plan| streak(plan).is_some_and(|[wide, any]| wide > any)
        => [r"\p{L}{8,13}", r"\b\w{12,}\b", r"[a-zа-я語]{9}", br"\w{10}"] but not ["[a-z]{8}", "[а-я]{8}", r"\w{64}", br"(?-u)[a-z\x80-\xFF]{9}"];
    streaks_of_digits: STREAK => [r"\d{10}"] but not [r"\d{4}-\d{2}-\d{2}"];
    teddy: TEDDY
        => ["error|warning|fatal|note", "(?i)tests|sinks|kites", "Анна|Иван|Олег|Ёж", r"\p{Lu}\p{Ll}+"] but not ["error", "[A-Z][a-z]+", "(?:ten|one)?"];
    lazy_dfa_as_engine: |plan| HANDS_ON(plan) && LAZY_FORWARD_DFA(plan)
        => ["a.{0,5}n.{0,5}t.{0,5}s|b.{0,5}e.{0,5}e|c.{0,5}a.{0,5}t.{0,5}s|d.{0,5}o.{0,5}g|e.{0,5}e.{0,5}l|f.{0,5}o.{0,5}x|h.{0,5}e.{0,5}n|i.{0,5}b.{0,5}i.{0,5}s|l.{0,5}i.{0,5}o.{0,5}n|m.{0,5}o.{0,5}l.{0,5}e|n.{0,5}e.{0,5}w.{0,5}t|o.{0,5}w.{0,5}l|r.{0,5}a.{0,5}t|s.{0,5}e.{0,5}a.{0,5}l|t.{0,5}o.{0,5}a.{0,5}d|u.{0,5}r.{0,5}u.{0,5}s"]
        but not ["a.{0,5}n.{0,5}t.{0,5}s|b.{0,5}e.{0,5}e|c.{0,5}a.{0,5}t.{0,5}s|d.{0,5}o.{0,5}g|e.{0,5}e.{0,5}l|f.{0,5}o.{0,5}x|h.{0,5}e.{0,5}n|i.{0,5}b.{0,5}i.{0,5}s"];
    tracks: TRACKS
        => [r"AKIA\w{16}|\w+@\w+", r"(\w+)@x|(\d+)%y", r"^#!.*|\w+\.rs\b|\d+%y|Qz\d+$", r"Qz(?:\w+\s?)+!|(\w+\s?)+@x"]
        but not [r"error|warning|fatal", r"\w+@x|a*", r"Qz\w+|Qz\d", r"^#!.*|\w+\.rs\b|Qz\d+$"];
    tracks_on_fuel: |plan| plan.tracks().iter().any(|track| track.plan.shares_fuel)
        => [r"\w+@x|Qb?[A-Z]+[0-9]"] but not [r"\w+@x|Qz[0-9]+"];
    tracks_in_a_close_call: TRACKS
        => [r"(?i:\b(?:error|fatal|panic)\b)|\b[A-Z]{2,10}-[0-9]+\b|-----BEGIN [A-Z ]+-----"]
        but not ["(?i)does not exist|could not find key|Domain .* not found"];
    pair_filter: PAIR_FILTER
        => [r"^(?:.*/ant/.*|.*bee[^/]*\.log|.*cat.*x|dog/.*|.*eel.*y|.*fox.*z|.*hen.*w|.*Жук.*v)$"]
        but not [
            r"^(?:.*/ant/.*|.*bee[^/]*\.log|.*cat.*x|dog/.*|.*eel.*y|.*fox.*z|.*hen.*w)$",
            r"^(?:.*/ant/.*|.*bee[^/]*\.log|.*cat.*x|dog/.*|.*eel.*y|.*fox.*z|.*hen.*w|.*Жук.*v|\w*)$"
        ];
    windows: WINDOW
        => [r"[a-z]+ing", r"\w+\s+Qz", "(?:ab|c)*@x", r".{0,9}#\d", br"\w*\xFC?Q", "go*d *ni*ght"]
        but not ["Qz[a-z]+", "[ab]{3}Qz"];
    window_by_dfa: WINDOW_BY_DFA => [r"(?:[a-z]+ ){0,5}Qz", r"(?:\w+\W+){0,3}Qz"] but not [r"(?:.*\n)*.*Qz", ".*a.*Qz", "[a-z]+Qz"];
    no_prefilter: EVERYWHERE => ["a*", r"\b"] but not ["a+"];
    finding_first: LOCATED => [r"(\w+\s?)+!", "((a)|[ab]b)+b"] but not ["(ab)+a", "(a+)a"];
}

// Direct code.
rules! {
    atomic_runs: rule(Rule::AtomicRun)
        => [r"\d+\.", r"\d+?\.", r"\w+\s", "^a+$", r"[a-z]+\b", r"(?m).+$"] but not [r"\d+1", r"a+\B", r"[a,]+\b", "ü+[üa]"];
    lazy_runs_to_a_byte: rule(Rule::AtomicLazyRun)
        => ["'.*?'", "<(.+?)[>,]", "a.{2,5}?b"] but not ["'.*?'a", "^'.*?'$"];
    giving_back: rule(Rule::GiveBack)
        => ["(.*),(a)", r"(\w{2,})\d", "(.{1,5})ü", br"(.*)(?-u:\xC3)"] but not ["(a*),", br"(.*)(?-u:\xBC)"];
    skipping_ahead: rule(Rule::SkipAhead) => ["(.*?)ab", r"(\w{1,9}?)übe", r"^(.*?)\s*$"] but not ["(a*?)b"];
    failed_runs: rule(Rule::FailedRun)
        => [r"^ *(.*?) *$", r"(.+?)\s{2,}(,)", r"a([^a]*?)([a-k]+),1", br"((?-u:.)*?)\w*,", br"(.*?)(?-u:[\x80-\xFF ])*$"]
        but not [r"(.*?) {0,3}$", r"(.{0,9}?) *$", r"(.*?)\b *$", r"(.*?) *[ a]a"];
    remembered_ends: rule(Rule::Memo)
        => ["^(.*),(.*),(.*)a", "^(.*),(.*?),(.*?)ab", r"^(\w+\s?)+!", r"bc?(.{2,})a", br"^(.*),(.+)a"]
        but not ["^(.*),a", "^(.*),(.{0,5})a", "(.*),a", br"^(.*),(.*)a"];
    leading_runs: rule(Rule::LeadingRun) => ["[a-z]+[0-9]", r"(\w*)\s=", "[a-z]{1,5}[0-9]", "<[^>]*>", "(?:ab|ü)(a.*?)b.*?c.*d"]
        but not ["ab?[a-z]+[0-9]", "a[a-z]{1,5}[0-9]", r"\w[a-z]+[0-9]", br"a.*b"];
    segments: rule(Rule::Segment)
        => ["a(.*?)b(.*)c", r"(.+?)\bü.*?ab"] but not ["a(.*?)\n(.*)c", "a(.*?)b([^a]{0,9})c", r"a(.*?)b(\w*)c", br"a(.*?)b(.*)c"];
    required_bytes: rule(Rule::RequiredByte)
        => ["^(.*)eeQ", "(.*?)eeQ", "(.*?)тебя", "([a-z]*?)e=Q"] but not ["^(.*)Qee", "(.*?)Qee", r"(\w*?)eeQ", "(.{0,9}?)eeQ"];
    proved_boundary: rule(Rule::ProvedBoundary)
        => [r"\b\w+\b", r"(?-u)(\w{2,})\b"] but not [r"[a-z]+\b", r"\w{1,3}\b", r"(?-u:\w)+\b"];
    switches: rule(Rule::Switch) => ["(?:ab|cd|e)f", "(a)?b", "a(?:b|$)", "^(?:(a+)a|b|c.*d)e"] but not ["(?:[ab]c|[bc]d)e"];
    character_switches: rule(Rule::CharacterSwitch) => ["(?:(ü)b|éa|äa|öb)c"] but not ["(?:(ü)b|[üé]a|äa|öb)c", "(?:(ü)b|éa)c"];
    settled_choices: rule(Rule::AtomicChoice) => ["(a)b|[ab]c*", "(?:[ab](c)|[bc]d)e"] but not ["([ab]c|[bc])c"];
    atomic_loops: rule(Rule::AtomicLoop)
        => [r"(\.\d+)*;", "(?:ab)+", "(a,){3}b", "(?:([A-K][a-k]+) ?){3,9}", "(?:(ü)a)*é"] but not ["(ab)*a", "(a|[ab]b)+c"];
    joined_rounds: rule(Rule::JoinedRounds)
        => [r#""(?:[^"\\]|\\.)*""#, "(?:[aü]|(b)c)+,", "'(?:''|[^'])*'", "(?:[aü]|bc)+?bb"] but not ["(?:a|bc){2,}", "(a|bc)+,", "(?:a|bc)+a", "(?:[aü]|bc)+[bü]"];
    stretches: rule(Rule::Stretch)
        => ["^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{12}$", "[ab]{9}", r"a(b)\b,", "[acegikm]{5}"] but not ["a+b*", "[ab]{65}"];
    ascii_shortcut: rule(Rule::AsciiStretch)
        => [r"(\d{4})-(\d\d)-\d\d", r"\w\b.ü."] but not [r"\d\d", "[0-9]{4}", "[а-я]{4}"];
    fixed_look_behind: rule(Rule::FixedBehind) => ["(?<=(a)ü)c", "(?<!ab|cd|(?=e)..)f"] but not ["(?<=a+b)c"];
    look_around_by_dfa: rule(Rule::DfaAround) => ["(?<=ka+b)c", r"(?<!\d[a-k]*)1"] but not ["(?<=a+b)c", "(?<=(a)b)c", "a(?=(b+)c)"];
}

// Other engines.
rules! {
    dfa: DFA
        => [r"(?m)(?:\w\b|\w\s?)+$", "(a*)*b", "(?:[ab]|bü)+[ab]", br"(?-u)(?:\xBC|[^a]a)+\xBC"]
        but not ["(?:ab|cd)+e", "(?:[ab]|ab)*a[ab]{16}c"];
    guesses_between_runs: DFA
        => [r"=(\S.*\S)(?:,a)*,.*b"] but not ["~~[^~]+(?:~[^~]+)*~~", r"=(?:'[^']*'|.*);"];
    lazy_dfa: LAZY_FORWARD_DFA => ["(?:[ab]|ab)*a[ab]{16}c"] but not ["(?:[ab]|ab)*a[ab]{2}c"];
    short_values: WHOLE_DFA
        => [r"^(?:\d{1,3}\.){3}\d{1,3}$", r"^[\w.%+-]+@[a-z]+(?:-\d+|ü)?[!#;]*$", br"(?-u)^(?:[^a ]+\xBC)*a*$"]
        but not [r"^\d+\.\d+$", r"^[a-z]+\s*=\s*.+$", r"^(?:[a-k]+/)+\w+", r"^[0-9:-]{19}(?:\.\d+)?(?:Z|\+\d\d)$"];
    backtracker: BACKTRACKER => ["(a?|b)*c", br"(\xFC?|(?-u:\xBC))+a"] but not ["(a|b)*c"];
    backtrackers_character_switch: CHARACTER_SWITCH
        => ["(x?|y)*(?:аб|(б)в|вг|гд|де|еж|жз|[зЗ]и|k)", br"(x?|y)*(?:\u{430}a|\u{431}b|\u{432}a|\u{433}b|\u{434}a|\u{435}b|\u{436}a|\u{437}b)+"]
        but not ["(x?|y)*(?:аб|бв|вг|гд|де|еж|жз)", "(x?|y)*(?:аб|бв|вг|гд|де|еж|жз|[аз]и)", "(x?|y)*(?:аб|бв|вг|гд|де|еж|жз|зи|)"];
    fuel: FALLBACKS
        => ["ab?[a-z]+[0-9]", "^(?:([a-z]+)!|[a-z])*", "^(a+)+$"]
        but not ["[a-z]+[0-9]", "a[a-z]+[0-9]", "^a[a-z]+[0-9]", "a[a-z]{1,9}[0-9]", "a[a-z]+", "#[a-z]+[0-9]", r#""[^"]*"x"#];
    heap_on_hard_text: HEAP => ["a(?=[a-z]*1)"] but not [r"^(?=.*\d)\w+", r"\pL++(?>,)"];
}

/// The same for a rule of plans in tables.
fn check_tables(part: Part, setup: Setup, with: &[&str], without: &[&str]) {
    for pattern in with.iter().chain(without) {
        let has_part = has(&dynamic::plans(pattern, true, setup.limits), part);
        assert_eq!(
            has_part,
            with.contains(pattern),
            "{pattern}\n{}",
            dynamic::explained(pattern, true, setup.limits)
        );
        dynamic::check(pattern, true, &[setup], &haystacks::for_pattern(pattern, true));
    }
}

#[test]
fn a_dfa_finds_spans_at_run_time_unless_vectors_take_most_of_the_match() {
    let for_spans: Part = |plan| DFA(plan) && plan.goal == Goal::Span;
    let with = [r"\d+px", "cats?|dog", "(?:[a-z ],)+", "<[^>]+>"];
    let without = ["kiwi", "(?s)<.*", "<[^>]+>[^<]*<", "^<[^>]+>"];
    check_tables(for_spans, RUN_TIME, &with, &without);
    check_tables(for_spans, TABLES, &[], &[with, without].concat());
}

#[test]
fn a_failed_attempt_in_tables_skips_a_run_that_its_first_byte_belongs_to() {
    let skips: Part = |plan| plan.lead.is_some() && plan.goal != Goal::Existence;
    let with = [r"[a-k_]\w*(?==)Q?=", r"([a-k])([a-k0-9]+?)1=Q", "[ab][abü]{2,}=Q"];
    let without = [r"[a-k-]\w*=Q", r"[aü]\w*=Q", r"[a-k]\w{0,9}=Q", r"Q\w*e", r"\b[a-k]\w*=Q"];
    for setup in [RUN_TIME, LEAN] {
        check_tables(skips, setup, &with, &without);
    }
}

/// A scan for `[Q-S]` passes `P` too, and nothing need test the first byte again before the attempt.
#[test]
fn an_attempt_that_fails_at_its_first_byte_skips_nothing() {
    let text = "P PQPP SRSe; PPPPSPPP SSQe1";
    for pattern in [
        r"[Q-S][P-S]{2,}(?!x)",
        r"[Q-S][P-S]{2,}",
        r"([Q-S])[P-S]{2,}?\b",
        r"\w+@|[Q-S][P-S]{2,}(?!x)",
    ] {
        dynamic::check(pattern, true, &dynamic::all_setups(), &[text, &text.repeat(30)]);
    }
}

#[test]
fn a_reversed_dfa_finds_a_streams_open_attempts_and_decides_as_the_program_does() {
    let with = [
        r"\b[a-k]+ü\b",
        r"(?m)^ *a|b$",
        r"a\s*=\s*\S+",
        r"(?<=ab)c+(?!\d)",
        "a\n?(?m:^)b|",
        "a.{1,3}?b",
    ];
    let without =
        ["^ab", "<[^>]*>", r"(?:\w+ )+;", "a(?!bc)", r"(?<=\ba)b", "a(?=(b*))", "a(?=b+c)"];
    for pattern in with.iter().chain(&without) {
        let plans = dynamic::plans(pattern, true, Limits::DEFAULT);
        assert_eq!(plans.open_attempts.is_some(), with.contains(pattern), "{pattern}");
        let [ours, lean] = [MACRO, LEAN].map(|setup| dynamic::of_text(pattern, setup).unwrap());
        for haystack in haystacks::for_pattern(pattern, true) {
            ours.assert_consistent(&haystack);
            let text = str::from_utf8(&haystack).unwrap();
            for head in text.char_indices().take(100).map(|(cut, _)| &text[..cut]) {
                assert_eq!(
                    ours.find_partial(head, 0),
                    lean.find_partial(head, 0),
                    "{pattern} on {head:?}"
                );
            }
        }
    }
}

#[test]
fn a_few_literals_or_classes_are_only_a_scan() {
    let [longest, longer] = [128, 129].map(|len| "abcde".repeat(30)[..len].to_owned());
    for setup in [RUN_TIME, LEAN] {
        check_tables(
            LITERALS,
            setup,
            &["the", "(?i)quit", "Жук", "ab|abc|cd|ef", &longest, "CAGTCAGT", "CAGTCAGTN"],
            &["(?i)kiwi", "ab|bc|cd|de|ef", "(the)", &longer, "CAGTCAGTC"],
        );
        check_tables(
            BYTE_SETS,
            setup,
            &["e", "[<>&]", "[0-9][a-f]:[a-f]", r"[\u200b-\u200f]"],
            &["[0-9][a-f]:[a-f]x", "[a-zé]", "[а-я]"],
        );
    }
}

#[test]
fn a_dfa_finds_groups_at_run_time_if_one_pass_decides_them() {
    let with = [r"^(\d{4})-(\d\d)-(\d\d)$", r"^(\w+)=(?:(\d+)|(-))$", r"#([a-f]+)(?:,([0-9]))*;"];
    check_tables(SAVING_DFA, RUN_TIME, &with, &[r"^(\w+)(\d{3})$", r"^(a|ab)(c|bcd)$"]);
}

#[test]
fn the_backtracker_keeps_the_groups_of_a_line_with_one_open_field() {
    let with = [r"^(\d+) ([^;]*);(\d)$", r"(\d+) (.*) t(\d)$"];
    check_tables(SAVING_DFA, RUN_TIME, &with, &[r"^(\d+) (.*) t(\d)$"]);
}

/// A way that an assertion ends leads to the same state as one that goes on, with other saves.
#[test]
fn a_dfa_takes_no_group_from_a_way_that_fails_an_assertion() {
    let letters = ["a", "b", " ", "\n"];
    let longer = |texts: &Vec<String>| {
        Some(Vec::from_iter(
            texts.iter().flat_map(|text| letters.map(|letter| text.clone() + letter)),
        ))
    };
    let haystacks =
        Vec::from_iter(std::iter::successors(Some(vec![String::new()]), longer).take(6).flatten());
    for look in [r"\b", r"\B", "(?m:^)", "(?m:$)"] {
        for shape in
            ["b{1,3}([ab]|@)a", "b?((?:a|@) )", "(@b*){3,9}", r"(\s|@){2,}?(\w)", "(?:(@ a|b|)@)?"]
        {
            dynamic::check(&shape.replace('@', look), true, &[RUN_TIME], &haystacks);
        }
    }
}

#[test]
fn the_backtracker_keeps_the_groups_of_a_pattern_that_is_mostly_literal() {
    let with = [r"v=(\d+);", r"^v=(\d+), r=(\d+);"];
    check_tables(
        SAVING_DFA,
        RUN_TIME,
        &with,
        &[r"the version=(\d+);", r"^version=(\d+), revision=(\d+);"],
    );
}

#[test]
fn an_engine_may_waste_more_before_a_lazy_dfa_only_if_it_finds_groups() {
    let is_patient: Part = |plan| {
        let patient = Limits::DEFAULT.fuel.before_memo.allowance / 2;
        plan.has_lazy_dfa()
            && plan.fallbacks.as_ref().is_some_and(|all| all.rates.allowance >= patient)
    };
    check_tables(
        is_patient,
        MACRO,
        &["^[ab]*?a([ab]{0,20})c[ab]*a[ab]{16}d"],
        &["^[ab]*?a[ab]{0,20}c[ab]*a[ab]{16}d"],
    );
}

#[test]
fn a_lazy_field_is_settled_if_the_next_can_take_all_that_it_can() {
    let with = [r"^(.*?)\t(.*?)\t(.*?)\ta$", r"(.+?), (.*),\d"];
    check_tables(SETTLED_SEGMENT, TABLES, &with, &[r"^(.*?),([^,]*),a$", r"^(.*?),(.{0,5})a$"]);
}

#[test]
fn one_run_of_a_dfa_answers_is_match_only_where_candidates_are_dense() {
    let is_one_run: Part =
        |plan| DFA(plan) && plan.goal == Goal::Existence && plan.is_once() && !plan.at_start;
    check_tables(is_one_run, RUN_TIME, &[r"\w\w\w", r"\s+\b"], &[r"\w+Qz\b"]);
}

#[test]
fn tables_answer_is_match_from_the_end_even_for_a_short_pattern() {
    let is_from_end: Part = |plan| DFA_FROM_END(plan) && plan.goal == Goal::Existence;
    check_tables(is_from_end, RUN_TIME, &[r"\d\s{1,4}$"], &[r"^\d\s{1,4}$", r"(?m)\d\s{1,4}$"]);
}

#[test]
fn a_pattern_gets_lean_tables_unless_it_is_large_or_may_need_the_heap() {
    let is_lean = |pattern: &str| {
        Planner::plan_lean(&parse_literal(pattern.as_bytes(), true).unwrap()).is_some()
    };
    assert_eq!(
        ["[ab]{600}", "[ab]{601}", "a(?=b{1,9}c)", "a(?=b+c)"].map(is_lean),
        [true, false, true, false]
    );
}

/// The plan of a macro's set. The answers of a set with such plans are checked too.
fn set_plan(members: &[&str], limits: Limits) -> SetPlan {
    let texts = Vec::from_iter(members.iter().map(|&member| member.to_owned()));
    let haystacks = Vec::from_iter(
        members.iter().flat_map(|member| haystacks::for_pattern(member, true)).step_by(8),
    );
    dynamic::set_of_text(&texts, dynamic::with(limits)).check(&haystacks);
    let patterns = members.iter().map(|member| parse_literal(member.as_bytes(), true).unwrap());
    SetPlan::new(&Vec::from_iter(patterns), true, limits, false)
}

#[test]
fn a_union_gets_a_dfa_only_in_tables() {
    let has_dfa = |limits| DFA(&set_plan(&["kiwi", "lime"], limits).union.1.spans);
    assert_eq!([TABLES.limits, MACRO.limits].map(has_dfa), [true, false]);
}

#[test]
fn an_anchored_member_gets_a_plan_for_existence_only_if_its_dfa_is_lazy() {
    let members = ["^(?:[ab]|ab)*a[ab]{16}c", "^(?:[ab]|ab)*a[ab]c"];
    let plan = set_plan(&members, TABLES.limits);
    let goals = plan.members.iter().map(|member| member.1.existence.goal);
    assert_eq!(Vec::from_iter(goals), [Goal::Existence, Goal::Span]);
}

#[test]
fn first_tries_the_members_in_turn_only_in_a_set_with_no_index() {
    let words = ["kiwi", "lime", "plum", "pear", "date", "sloe", "yuzu", "quince"];
    let always = |count: usize| set_plan(&words[..count], TABLES.limits).index.always.len();
    assert_eq!([7, 8].map(always), [7, 0]);
}
