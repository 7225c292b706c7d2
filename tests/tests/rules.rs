//! Each of the planner's rules, on both sides of its condition: the plan must say whether it applied,
//! and the generated code must give the oracle's answers either way.
#![forbid(warnings)]

use stupid_regex_compiler::rule::Rule;
use stupid_regex_tests::case;
use stupid_regex_tests::oracle::Case;

fn check(words: &str, with: &[Case], without: &[Case]) {
    let cases =
        with.iter().map(|case| (case, true)).chain(without.iter().map(|case| (case, false)));
    let wrong = cases.filter(|(case, applies)| case.plan.contains(words) != *applies);
    let wrong = wrong.map(|(case, applies)| {
        format!("expected {applies} for {:?}:\n{}\n", case.compiled.pattern(), case.plan)
    });
    let wrong = String::from_iter(wrong);
    assert!(wrong.is_empty(), "`{words}`\n{wrong}");
    with.iter().chain(without).for_each(Case::check);
}

/// A test for each rule: the words of its plan, patterns that it applies to, and ones it must not.
macro_rules! rules {
    ($($name:ident: $words:expr => [$($with:literal),+] but not [$($without:literal),+];)*) => {$(
        #[test]
        fn $name() {
            check($words, &[$(case!(full_regex!($with))),+], &[$(case!(full_regex!($without))),+]);
        }
    )*};
}

// Rewrites.
rules! {
    halved_boundaries: Rule::HalvedBoundary.words()
        => [r"\bcat\b", r"\b(?:a|bc)+\>", br"(?-u)\b\w"] but not [r"\b,a?\b", r"\ba?", r"(?-u:\b)ü", br"\bcat\b"];
    merged_branches: Rule::MergedBranches.words() => ["(?:a|[bc]|de)f"] but not ["(?:ab|cd)f"];
    shared_ends: Rule::SharedEnds.words() => ["(?:ab=|cd=)e", "^(?:.*a,|b.*c|.*k(,?))$"] but not ["(?:a+=|c+-)e"];
    tries: Rule::Trie.words() => ["in|if|a|int", "(?:ab|[cd]x|ac)c"] but not ["ab|[ac]x|ac", "a*b|a*c", "ab||ac"];
    merged_runs: Rule::MergedRuns.words()
        => [".*.*=", r"\d\d*,", "a+?a{2}b"] but not ["a*a*?b", "a*[ab]*c", "(a*)x?(a*)"];
    padding: Rule::Padding.words()
        => [r"^\s*\*?\s*\*\*a", r"=\w+(a,)*?\d*?b?\w*(1)", br"=.*(?-u:\xBC)?\xFC*,"] but not [r"=\d*,?\w*;", r"=a{0,9},?a*;", "=a*,?a+;", "=a*(?:,|b?)a*;"];
    gaps: Rule::Gap.words()
        => ["(?s)a.*?b", "(?s)^a*?b.+?c+", br"(?s-u)a.*?(?:b|cd)e"]
        but not ["a.*?b", "(?s)(?:ab|a).*?bc", "(?s)ba*c?.*?ab", "(?s)ba{0,2}?.*?ab", br"(?s)a.*?b"];
    trimmed_ends: Rule::Trimmed.words() => [r"[a-z]+ing\w*", "(?:a*b|c+)d"] but not [r"^a+b+$", r"\ba+\b", "ab"];
    peeks: Rule::Peek.words() => [r"\s+(?!\S)", r"(?<![0-9])7", "(?<=ab)c"] but not ["a(?=b+c)", "a(?=(b))"];
}

// Stages and prefilters.
rules! {
    anchored_start: "there is one attempt"
        => ["^ab+", "^a|^b", "^a{2,4}$", r"\b^a"] but not ["^a|b", "(?m)^a", "(?:^a)?b"];
    near_the_end: "first: from the end" => [r"\.(?:rs|toml)$", "a.{3}$", "a$|bc$"] but not ["a$|b", "(?m)a$", "a(?:b$)?"];
    from_the_end: "backward from the end" => [r"\s+$", r"(\w+)/(\d*)$"] but not [r"^\s+$", r"\s{1,4}$", r"(?m)\s+$"];
    last_bytes: "the haystack's last" => ["ms$", r"^(.*)\.rs$"] but not ["ms", "a?$"];
    required_part: "in a line of up to" => ["^(.*),(.*),Qz,", "^.*a.*?XYZ"] but not ["^(.*) (.*) ", "^QZX(.*)e(.*)e"];
    required_part_after_a_candidate: "in a line of up to"
        => [r"Mozilla.*(Kindle)/(\d+)", r"\bQz(.{0,200})\bKey\b", r"a(?s:.*?)Qz[^,]*(?<=ü)XY", br"(?-u)QZX.+\xBCK"]
        but not [r"Qz.{0,20}Key", "Qz[^K]*Key", "Qz(.*) (.*) ", "e.*Qz"];
    headless: "all after the first run"
        => [r"^.{0,9}?([a-z]*Q)", r"^.*?(\w+),?(a*)$", r"^.*?((?:\w+\s?)+)!", r"^.*\w+@(?<=a@)$"] but not ["^.*?Q", r"^.+?\w+@", r"^\w*?[a-z]+@", r".*?[a-z]+@"];
    masks: "masks of all positions"
        => [r"^(?:a+,)+\d{0,62}[a-k]{0,62}$", r"^(?:(?:25[0-5]|1?\d?\d)\.){3}\d+$", r"^(?:[a-k]+/)+(\w{1,70})$", r"^[\w.%+-]+@[a-z]+(?:-\d+|ü)?[!#;=?^`{~]*$", r"^(?:a*|b)*k?[^\s\S]?$", br"(?-u)^(?:[^a]+\xBC)*.?a*$"]
        but not [r"^\d+\.\d+$", r"^[a-z]+\s*=\s*.+$",  r"^(?:[a-k]+/)+\w+", r"^(?:(?:ab)+,)+\d*$", r"^(?:a+,)+\b\d*$", r"^(?:a+,)+\d{0,31}[a-k]{0,31}b{0,31}c{0,31}$"];
    headless_to_the_end: "backward from the end" => [r"^.*\w@[a-z]*$", r"^.*\w@.+$"] but not [r"^.*\w@.*$", r"^.*?\w@(?s:.*?)$"];
    probes: "prefilter: probes" => ["Sherlock", "(?i)quiz", "Жук", "x.z"] but not ["[0-9][a-f]", "a?"];
    set_probes: "set probes" => ["[0-9][a-k][:;-]", r"\b[A-Z][a-z]"] but not ["Qz", "[^a]?"];
    byte_before: " at -1" => [r"(?m)^\w", r"(?m)^", r"(?mR)^e"] but not [r"\w", r"\B[a-z]"];
    streaks: "a streak" => ["[A-Za-z]{8,13}", r"\w{12}", "[a-z]{30}"] but not ["[a-z]{3}", "[a-z]+", "(?s).{9}"];
    longest_streaks: "a streak of 64" => ["[0-9a-f]{64}", r"\b[a-z]{70,}", r"\p{Han}{22}"] but not ["[0-9a-f]{63}", "[a-z]{30}[a-z ]{40}", r"\p{Han}{21}"];
    wide_streaks: "beyond ASCII"
        => [r"\p{L}{8,13}", r"\b\w{12,}\b", r"[a-zа-я語]{9}", br"\w{10}"] but not ["[a-z]{8}", "[а-я]{8}", r"\w{64}", br"(?-u)[a-z\x80-\xFF]{9}"];
    streaks_of_digits: "a streak" => [r"\d{10}"] but not [r"\d{4}-\d{2}-\d{2}"];
    teddy: "Teddy"
        => ["error|warning|fatal|note", "(?i)tests|sinks|kites", "Анна|Иван|Олег|Ёж", r"\p{Lu}\p{Ll}+"] but not ["error", "[A-Z][a-z]+", "(?:ten|one)?"];
    windows: "back to where"
        => [r"[a-z]+ing", r"\w+\s+Qz", "(?:ab|c)*@x", r".{0,9}#\d", br"\w*\xFC?Q", "go*d *ni*ght", r"\w+@x|\d+%y"]
        but not ["Qz[a-z]+", "[ab]{3}Qz"];
    window_by_dfa: "a reversed DFA" => [r"(?:[a-z]+ ){0,5}Qz", r"(?:\w+\W+){0,3}Qz"] but not [r"(?:.*\n)*.*Qz", ".*a.*Qz", "[a-z]+Qz"];
    seeking_in_window: "ahead to a byte" => ["[,/][^>]+>Qz", r#"['"][^"]{0,30}Qz"#] but not ["e[^>]+Qz", "<[^>]{0,3}Qz", r"<\d+Qz"];
    no_prefilter: "every position" => ["a*", r"\b"] but not ["a+"];
    finding_first: "first: find" => [r"(\w+\s?)+!", "((a)|[ab]b)+b"] but not ["(ab)+a", "(a+)a"];
    fixed_groups: "at a fixed distance" => [r"=((?:\w+\s?)+)!\b", "(a)(?:[ab]|bü)+([ab])"] but not ["=(a+)!", "(?:[ab]|bü)+([ab]+)"];
}

// Direct code.
rules! {
    atomic_runs: Rule::AtomicRun.words()
        => [r"\d+\.", r"\d+?\.", r"\w+\s", "^a+$", r"[a-z]+\b", r"(?m).+$"] but not [r"\d+1", r"a+\B", r"[a,]+\b", "ü+[üa]"];
    lazy_runs_to_a_byte: Rule::AtomicLazyRun.words()
        => ["'.*?'", "<(.+?)[>,]", "a.{2,5}?b"] but not ["'.*?'a", "^'.*?'$"];
    giving_back: Rule::GiveBack.words()
        => ["(.*),(a)", r"(\w{2,})\d", "(.{1,5})ü", br"(.*)(?-u:\xC3)"] but not ["(a*),", br"(.*)(?-u:\xBC)"];
    skipping_ahead: Rule::SkipAhead.words() => ["(.*?)ab", r"(\w{1,9}?)übe", r"^(.*?)\s*$"] but not ["(a*?)b"];
    remembered_ends: Rule::Memo.words()
        => ["^(.*),(.*),(.*)a", "^(.*),(.*?),(.*?)ab", r"^(\w+\s?)+!", r"bc?(.{2,})a", br"^(.*),(.+)a"]
        but not ["^(.*),a", "^(.*),(.{0,5})a", "(.*),a", br"^(.*),(.*)a"];
    leading_runs: Rule::LeadingRun.words() => ["[a-z]+[0-9]", r"(\w*)\s=", "[a-z]{1,5}[0-9]", "<[^>]*>", "(?:ab|ü)(a.*?)b.*?c.*d"]
        but not ["ab?[a-z]+[0-9]", "a[a-z]{1,5}[0-9]", r"\w[a-z]+[0-9]", br"a.*b"];
    segments: Rule::Segment.words()
        => ["a(.*?)b(.*)c", r"(.+?)\bü.*?ab"] but not ["a(.*?)\n(.*)c", "a(.*?)b([^a]{0,9})c", r"a(.*?)b(\w*)c", br"a(.*?)b(.*)c"];
    required_bytes: Rule::RequiredByte.words()
        => ["^(.*)eeQ", "(.*?)eeQ", "(.*?)тебя", "([a-z]*?)e=Q"] but not ["^(.*)Qee", "(.*?)Qee", r"(\w*?)eeQ", "(.{0,9}?)eeQ"];
    proved_boundary: Rule::ProvedBoundary.words()
        => [r"\b\w+\b", r"(?-u)(\w{2,})\b"] but not [r"[a-z]+\b", r"\w{1,3}\b", r"(?-u:\w)+\b"];
    switches: Rule::Switch.words() => ["(?:ab|cd|e)f", "(a)?b", "a(?:b|$)", "(?:(a+)a|b|c.*d)e"] but not ["(?:[ab]c|[bc]d)e"];
    character_switches: Rule::CharacterSwitch.words() => ["(?:(ü)b|éa|äa|öb)c"] but not ["(?:(ü)b|[üé]a|äa|öb)c", "(?:(ü)b|éa)c"];
    settled_choices: Rule::AtomicChoice.words() => ["(a)b|[ab]c*", "(?:[ab](c)|[bc]d)e"] but not ["([ab]c|[bc])c"];
    atomic_loops: Rule::AtomicLoop.words()
        => [r"(\.\d+)*;", "(?:ab)+", "(a,){3}b", "(?:([A-K][a-k]+) ?){3,9}", "(?:(ü)a)*é"] but not ["(ab)*a", "(a|[ab]b)+c"];
    joined_rounds: Rule::JoinedRounds.words()
        => [r#""(?:[^"\\]|\\.)*""#, "(?:[aü]|(b)c)+,", "'(?:''|[^'])*'", "(?:[aü]|bc)+?bb"] but not ["(?:a|bc){2,}", "(a|bc)+,", "(?:a|bc)+a", "(?:[aü]|bc)+[bü]"];
    last_rounds: Rule::LastRound.words() => ["([a-c])+c", r"(\w)*a"] but not ["(ab)+a", "([a-c])+,"];
    stretches: Rule::Stretch.words()
        => ["^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{12}$", "[ab]{9}", r"a(b)\b,", "[acegikm]{5}"] but not ["a+b*", "[ab]{65}"];
    ascii_shortcut: Rule::AsciiStretch.words()
        => [r"(\d{4})-(\d\d)-\d\d", r"\w\b.ü."] but not [r"\d\d", "[0-9]{4}", "[а-я]{4}"];
    fixed_look_behind: Rule::FixedBehind.words() => ["(?<=(a)ü)c", "(?<!ab|cd|(?=e)..)f"] but not ["(?<=a+b)c"];
    look_around_by_dfa: Rule::DfaAround.words() => ["(?<=ka+b)c", r"(?<!\d[a-k]*)1"] but not ["(?<=a+b)c", "(?<=(a)b)c", "a(?=(b+)c)"];
}

// Other engines.
rules! {
    dfa: "engine: a DFA"
        => [r"(?m)(?:\w\b|\w\s?)+$", "(a*)*b", "(?:[ab]|bü)+[ab]", br"(?-u)(?:\xBC|[^a]a)+\xBC"]
        but not ["(?:ab|cd)+e", "(?:[ab]|ab)*a[ab]{16}c"];
    guesses_between_runs: "engine: a DFA"
        => [r"=(\S.*\S)(?:,a)*,.*b"] but not ["~~[^~]+(?:~[^~]+)*~~", r"=(?:'[^']*'|.*);"];
    lazy_dfa: "a lazy DFA" => ["(?:[ab]|ab)*a[ab]{16}c"] but not ["(?:[ab]|ab)*a[ab]{2}c"];
    fallback_alone: "the fallback, at once" => ["(a?|b)*c", br"(\xFC?|(?-u:\xBC))+a"] but not ["(a|b)*c"];
    fuel: "if fuel runs out"
        => ["ab?[a-z]+[0-9]", "^(?:([a-z]+)!|[a-z])*", "^(a+)+$"]
        but not ["[a-z]+[0-9]", "a[a-z]+[0-9]", "^a[a-z]+[0-9]", "a[a-z]{1,9}[0-9]", "a[a-z]+", "#[a-z]+[0-9]", r#""[^"]*"x"#];
    sweeps: "with a sweep" => ["a(?=[a-z]*1)", "(?>a+b|a)+c"] but not ["a(?=b)", "[a-z]++(?!1)"];
    heap_on_hard_text: "in proportion to that text" => ["a(?=[a-z]*1)"] but not [r"^(?=.*\d)\w+", r"\pL++(?>,)"];
    shared_tables: "once for the program"
        => [r"[\w.-]", r"\S", r"\p{Lu}", r"\b"] but not ["[а-я]", r"(?-u)\w", r"\p{Greek}", "[^a]"];
}
