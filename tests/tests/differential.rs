//! Thousands of seeded patterns, with the very plans that the macros would use, run without rustc.
//!
//! `STUPID_REGEX_SEED` picks other patterns, and `STUPID_REGEX_SCALE` multiplies their number.

use fastrand::Rng;
use stupid_regex::__private::full::LexerRules;
use stupid_regex::__private::testing::Work;
use stupid_regex_compiler::plan::Plans;
use stupid_regex_compiler::rule::Rule;
use stupid_regex_test_support::dynamic::{self, LEAN, MACRO, OTHERS};
use stupid_regex_test_support::lexers::{self, PlannedLexer, RuleList};
use stupid_regex_test_support::oracle::{self, Groups};
use stupid_regex_test_support::patterns::{self, Dialect};
use stupid_regex_test_support::sets::Set;
use stupid_regex_test_support::{cases, haystacks, parts};

/// Checks patterns as a macro plans them and in one other setup, and returns some of their plans.
fn check(count: u64, dialect: Dialect, make: fn(&mut Rng, Dialect, bool) -> String) -> Vec<Plans> {
    let mut plans = Vec::new();
    cases(count, |number, rng| {
        let utf8 = rng.u8(..3) > 0;
        let setups = [MACRO, OTHERS[number % OTHERS.len()]];
        let pattern = make(rng, dialect, !utf8);
        let mut haystacks = haystacks::for_pattern(&pattern, utf8);
        rng.shuffle(&mut haystacks);
        // The naive matcher is far from linear.
        haystacks
            .retain(|haystack| haystack.len() < if dialect == Dialect::Regex { 1000 } else { 100 });
        haystacks.truncate(8);
        dynamic::check(&pattern, utf8, &setups, &haystacks);
        if number < count as usize {
            plans.push(dynamic::plans(&pattern, utf8, setups[usize::from(number % 3 == 0)].limits));
        }
    });
    plans
}

/// The rules that none of some plans has.
fn missing_rules(plans: &[Plans]) -> Vec<Rule> {
    let is_missing =
        |rule: &Rule| !plans.iter().any(|plans| parts::has(plans, |plan| plan.rules.has(*rule)));
    Rule::ALL.iter().copied().filter(is_missing).collect()
}

fn missing_parts(plans: &[Plans]) -> Vec<&'static str> {
    let missing =
        parts::ALL.iter().filter(|(_, part)| !plans.iter().any(|plans| parts::has(plans, part)));
    missing.map(|(name, _)| *name).collect()
}

fn assert_every_engine_has_run() {
    assert_eq!(Vec::from_iter(Work::ALL.into_iter().filter(|work| work.steps() == 0)), []);
}

const LOOK_AROUND_RULES: [Rule; 3] = [Rule::Peek, Rule::FixedBehind, Rule::DfaAround];

#[test]
fn patterns_agree_with_regex_and_reach_every_rule_and_engine() {
    let plans = check(1000, Dialect::Regex, patterns::full);
    assert_eq!(missing_rules(&plans), LOOK_AROUND_RULES);
    assert!(
        missing_parts(&plans).iter().all(|part| [
            "PICK",
            "CHARACTER_SWITCH",
            "HEAP",
            "PAIR_FILTER"
        ]
        .contains(part)),
        "{:?}",
        missing_parts(&plans)
    );
    assert_every_engine_has_run();
}

#[test]
fn look_around_agrees_with_the_naive_matcher_and_reaches_every_rule_and_engine() {
    let plans = check(600, Dialect::Look, patterns::full);
    assert!(!missing_rules(&plans).iter().any(|rule| LOOK_AROUND_RULES.contains(rule)));
    assert!(!missing_parts(&plans).contains(&"HEAP"));
    assert_every_engine_has_run();
}

#[test]
fn large_and_deeply_nested_patterns_agree_with_their_oracles() {
    let plans = check(50, Dialect::Regex, patterns::large);
    assert!(!missing_parts(&plans).contains(&"PICK"));
    check(25, Dialect::Look, patterns::large);
}

#[test]
fn joined_patterns_agree_with_their_oracles_and_reach_tracks_and_the_pair_filter() {
    let missing = missing_parts(&check(200, Dialect::Regex, patterns::joined));
    assert!(!missing.contains(&"TRACKS") && !missing.contains(&"PAIR_FILTER"), "{missing:?}");
    check(60, Dialect::Look, patterns::joined);
}

/// A lean plan has no DFA for the open attempts, so it tries them all.
#[test]
fn a_partial_search_is_decided_as_soon_with_a_reversed_dfa_as_without() {
    cases(300, |number, rng| {
        let dialect = if number % 2 == 0 { Dialect::Regex } else { Dialect::Look };
        let pattern = patterns::full(rng, dialect, true);
        let [ours, lean] = [MACRO, LEAN].map(|setup| dynamic::of_bytes(&pattern, setup).unwrap());
        for haystack in haystacks::for_pattern(&pattern, false).iter().take(6) {
            for cut in 0..=haystack.len().min(24) {
                let (head, at) = (&haystack[..cut], rng.usize(..=cut / 2));
                let shown = head.escape_ascii();
                assert_eq!(
                    ours.find_partial(head, at),
                    lean.find_partial(head, at),
                    "{pattern:?} on b\"{shown}\" at {at}"
                );
            }
        }
    });
}

#[test]
fn look_around_agrees_with_fancy_regex() {
    let mut compared = 0;
    cases(300, |number, rng| {
        let pattern = patterns::full(rng, Dialect::Fancy, false);
        let (Ok(fancy), ours) =
            (fancy_regex::Regex::new(&pattern), stupid_regex::DynRegex::new(&pattern).unwrap())
        else {
            return;
        };
        // The others stay on their quick plan.
        if number % 4 > 0 {
            ours.prepare();
        }
        for haystack in
            haystacks::for_pattern(&pattern, true).iter().filter(|own| own.len() < 60).take(8)
        {
            let text = str::from_utf8(haystack).unwrap();
            for at in oracle::offsets(haystack, true).chain([0]) {
                // It gives up after so much backtracking.
                let Ok(expected) = fancy.captures_from_pos(text, at) else { continue };
                let expected = expected
                    .map(|found| Groups::from_iter(found.iter().map(|group| Some(group?.range()))));
                let actual = ours
                    .captures_at(text, at)
                    .map(|found| found.iter().map(|group| Some(group?.range())).collect());
                assert_eq!(actual, expected, "{pattern:?} on {text:?} at {at}");
                compared += 1;
            }
        }
    });
    assert!(compared > 5000, "only {compared} searches were compared");
}

#[test]
fn sets_agree_with_their_members() {
    cases(120, |number, rng| {
        let utf8 = rng.u8(..3) > 0;
        let setup = OTHERS[if number % 2 == 0 { number / 2 % 2 } else { number % OTHERS.len() }];
        let member = |rng: &mut Rng| {
            let dialect =
                if number % 4 == 0 && rng.u8(..3) == 0 { Dialect::Look } else { Dialect::Regex };
            // A literal makes it a member of the index.
            let literal = String::from_iter(
                (0..rng.u8(..7)).filter_map(|_| rng.choice(['a', 'k', 'Q', '1', 'ы', 's'])),
            );
            let literal = if rng.u8(..4) == 0 { format!("(?i:{literal})") } else { literal };
            let body = patterns::full(rng, dialect, !utf8);
            match rng.u8(..if number % 3 == 0 { 16 } else { 3 }) {
                0 => format!("{literal}(?:{body})"),
                1 => format!("(?:{body}){literal}"),
                2 => format!("(?:{body}){literal}(?:{})", patterns::full(rng, dialect, !utf8)),
                // Enough of these share a DFA.
                _ => format!("^{literal}(?:{body})"),
            }
        };
        let mut members =
            Vec::from_iter((0..[0, 1, 2, 3, 5, 12, 20][number % 7]).map(|_| member(rng)));
        members.retain(|member| member.len() < 120);
        let mut haystacks =
            Vec::from_iter(members.iter().flat_map(|own| haystacks::for_pattern(own, utf8)));
        haystacks.retain(|haystack| haystack.len() < 150);
        haystacks.push(Vec::new());
        rng.shuffle(&mut haystacks);
        haystacks.truncate(8);
        match utf8 {
            true => dynamic::set_of_text(&members, setup).check(&haystacks),
            false => dynamic::set_of_bytes(&members, setup).check(&haystacks),
        }
    });
}

#[test]
fn lexers_agree_with_their_rules_run_alone() {
    // How many have had blanks, keywords and rules outside the DFA, and how many have had none of them.
    let mut reached = [0; 4];
    cases(150, |_, rng| {
        let list = RuleList::new(rng);
        let lexer = PlannedLexer::new(&list);
        lexers::check(&list, &|haystack, start, is_partial| lexer.lex(haystack, start, is_partial));
        let code = lexer.plan.code.as_ref();
        let has = [
            code.is_some_and(|code| !code.blanks.is_empty()),
            code.is_some_and(|code| !code.keywords.hosts.is_empty()),
            lexer.others().is_some(),
        ];
        reached[has.iter().position(|&has| has).unwrap_or(3)] += 1;
    });
    assert!(!reached.contains(&0), "{reached:?}");
}

/// Skips and strides begin only well into a run, which few drawn matches have.
#[test]
fn long_runs_between_characters_of_every_width_agree_with_regex() {
    const CLASSES: [&str; 9] =
        [r"\w", r"\W", r"\S", ".", "[^é語🦀]", "[^;]", "[a-zы]", r"\p{L}", r"(?:\w|-x)"];
    const COUNTS: [&str; 7] = ["*", "+", "*?", "+?", "{2,}", "{2,}?", "{3,50}"];
    const BORDERS: [&str; 10] = ["", "", r"\b", r"\B", r"\B", ";", "é", "[語🦀]?", "(?m:^)", "."];
    const UNITS: [&str; 12] = ["x", "x", "-", "-", "xы", " ", ";", "\n", "é", "×", "語", "🦀"];
    cases(300, |number, rng| {
        let mut pick = |all: &[&'static str]| all[rng.usize(..all.len())];
        let mut part = || [pick(&BORDERS), "(", pick(&CLASSES), pick(&COUNTS), ")"].concat();
        let runs = String::from_iter((0..1 + number % 3 / 2).map(|_| part()));
        let pattern = [&runs, pick(&BORDERS), pick(&["", "$", "|a"])].concat();
        let mut piece = |is_run: bool| {
            UNITS[rng.usize(..UNITS.len())].repeat(if is_run { rng.usize(35..70) } else { 1 })
        };
        let haystacks = [2, 2, 2, 2, 3, 3, 4, 5]
            .map(|pieces| String::from_iter((0..pieces).map(|index| piece(index % 2 == 1))));
        dynamic::check(
            &pattern,
            number % 4 > 0,
            &[MACRO, OTHERS[number % OTHERS.len()]],
            &haystacks,
        );
    });
}
