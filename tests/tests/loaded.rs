//! Rules that are loaded at run time: sets, limits, planning on first use, and serde.

use stupid_regex::__private::testing::Work;
use stupid_regex::{
    DynRegex, DynRegexBuilder, DynRegexSet, DynRegexSetBuilder, PatternErrorKind, bytes,
    full_regex, regex,
};
use stupid_regex_test_support::haystacks;
use stupid_regex_test_support::oracle::Engine;

#[test]
fn an_error_names_the_member_and_the_kind() {
    for (member, offset, kind) in [
        ("b(", 1, PatternErrorKind::Syntax),
        (r"(b)\1", 3, PatternErrorKind::Unsupported),
        ("b{100001}", 0, PatternErrorKind::TooLarge),
    ] {
        let error = DynRegexSet::new(["a", "c", member, "("]).unwrap_err();
        assert_eq!((error.pattern(), error.offset(), error.kind()), (Some(2), offset, kind));
        assert!(error.to_string().starts_with("in pattern 2: "), "{error}");
        assert_eq!(DynRegex::new(member).unwrap_err().pattern(), None);
    }
}

#[test]
fn a_list_is_refused_just_past_each_limit() {
    let long = format!("(?x)a{}", " ".repeat(999_995));
    for (member, most) in [("", 100_000), (&*long, 10), ("a{100000}", 50)] {
        assert_eq!(DynRegexSet::new(std::iter::repeat_n(member, most)).unwrap().len(), most);
        let error = DynRegexSet::new(std::iter::repeat_n(member, most + 1)).unwrap_err();
        assert_eq!((error.pattern(), error.kind()), (Some(most), PatternErrorKind::TooLarge));
    }
    assert_eq!(DynRegexSet::new(std::iter::repeat("a")).unwrap_err().pattern(), Some(100_000));
}

#[test]
fn a_set_reports_members_past_those_that_fit_inline() {
    let set = DynRegexSet::new((0..4200).map(|n| format!(r"^\w{n}$"))).unwrap();
    assert_eq!(Vec::from_iter(set.matches("x4199")), [4199]);
    assert_eq!(set.first("é4096").unwrap().0, 4096);
    assert_eq!(set.match_at("_17", 0).unwrap().0, 17);
}

#[test]
fn a_builders_limits_only_lower_the_usual_ones() {
    let nested = |depth| "(".repeat(depth) + &")".repeat(depth);
    assert!(DynRegexBuilder::new(&nested(5)).nest_limit(5).build().is_ok());
    assert!(DynRegexBuilder::new(&nested(6)).nest_limit(5).build().is_err());
    assert!(DynRegexBuilder::new(&nested(251)).nest_limit(1000).build().is_err());
    assert!(DynRegexBuilder::new("a{100001}").size_limit(usize::MAX).build().is_err());
    let error = DynRegexSetBuilder::new(["a{10}", "a{1000}"]).size_limit(1000).build().unwrap_err();
    assert_eq!((error.pattern(), error.kind()), (Some(1), PatternErrorKind::TooLarge));
}

#[test]
fn a_cache_of_any_size_gives_the_same_matches() {
    let pattern = "(?:[ab]|ab)*?a[ab]{16}c";
    let text = String::from_iter(
        (0..3000_u32)
            .map(|n| if n % 700 == 699 { 'c' } else { ['a', 'b'][(n * n / 7 % 2) as usize] }),
    );
    let expected = regex::Regex::new(pattern).unwrap().answers(text.as_bytes());
    for bytes in [0, 100, 500, 2000, 1 << 16, usize::MAX] {
        let regex = DynRegexBuilder::new(pattern).dfa_size_limit(bytes).build().unwrap();
        regex.prepare();
        assert_eq!(regex.answers(text.as_bytes()), expected, "{bytes}");
    }
}

#[test]
fn a_pattern_is_planned_after_a_few_kilobytes_even_in_the_middle_of_an_iteration() {
    let regex = DynRegex::new(r"(\w+)@(?=\w*\.)").unwrap();
    let before = Work::Backtracker.steps();
    assert!(regex.find("no address @ here").is_none());
    assert!(Work::Backtracker.steps() > before);
    assert_eq!(regex.find_iter(&"a@b. c@d ".repeat(100)).count(), 100);
    let before = Work::Backtracker.steps();
    assert!(regex.find("no address @ here").is_none());
    assert_eq!(Work::Backtracker.steps(), before);
}

#[cfg(not(target_family = "wasm"))]
#[test]
fn threads_that_race_to_plan_agree() {
    let set = DynRegexSet::new(["(?:[ab]|ab)*a[ab]{16}c", r"\d+"]).unwrap();
    let text = "aababbbaab".repeat(30) + "c 17";
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| {
                (0..30).for_each(|_| {
                    assert_eq!(set.find_iter(&text).count(), set.matches(&text).iter().count())
                })
            });
        }
    });
}

#[test]
fn locations_are_unset_after_a_search_that_fails() {
    let regex = DynRegex::new("(a)|(b)").unwrap();
    let mut locations = DynRegex::new("x").unwrap().capture_locations();
    assert!(regex.captures_read(&mut locations, "-b").is_some());
    assert_eq!(
        [0, 1, 2, 3].map(|group| locations.get(group)),
        [Some((1, 2)), None, Some((1, 2)), None]
    );
    assert!(regex.captures_read_at(&mut locations, "-b", 2).is_none());
    assert_eq!((locations.len(), locations.get(0), locations.get(2)), (3, None, None));
}

#[track_caller]
fn assert_comes_back<R: Engine + serde::Serialize + serde::de::DeserializeOwned>(regex: R) {
    let back: R = serde_json::from_str(&serde_json::to_string(&regex).unwrap()).unwrap();
    let mut haystacks = haystacks::for_pattern(back.pattern(), back.is_utf8());
    haystacks.extend(["a\nb", "A B", "ab", "a+\r\n", "ü", ""].map(Vec::from));
    for haystack in haystacks {
        assert_eq!(back.answers(&haystack), regex.answers(&haystack), "{:?}", back.pattern());
    }
}

#[test]
fn every_kind_of_pattern_comes_back_with_the_same_matches() {
    for simple in [
        regex!("a.*b").erase(),
        regex!(r"^a\+\r*.$").erase(),
        regex!(r"\(ü* | $^").erase(),
        regex!("").erase(),
    ] {
        assert_comes_back(simple);
    }
    assert_comes_back(regex!(b"\xC3.*\xFF*#").erase());
    assert_comes_back(full_regex!(r"(?<n>\w+)(?=\s)").erase());
    assert_comes_back(full_regex!(br"(?-u:\xFF)\u{FC}").erase());
    for options in 0..1 << 9 {
        let [i, m, s, crlf, swap, x, ascii, octal, whole] =
            std::array::from_fn(|bit| options >> bit & 1 == 1);
        let pattern = if octal { r"^\141.[\101-\142]*|\w+$ # \141" } else { r"^a.b*|\w+$ # note" };
        let mut builder = bytes::DynRegexBuilder::new(pattern);
        builder
            .case_insensitive(i)
            .multi_line(m)
            .dot_matches_new_line(s)
            .crlf(crlf)
            .swap_greed(swap);
        builder.ignore_whitespace(x).unicode(!ascii).octal(octal).whole_text(whole);
        if options % 7 == 0 || u32::is_power_of_two(options) {
            assert_comes_back(builder.build().unwrap());
        }
    }
}

#[test]
fn a_pattern_at_the_limit_of_nesting_comes_back_with_any_options() {
    let nested = ["(".repeat(250), "a".into(), ")".repeat(250)].concat();
    let mut builder = stupid_regex::DynRegexBuilder::new(&nested);
    let written =
        serde_json::to_string(&builder.case_insensitive(true).whole_text(true).build().unwrap())
            .unwrap();
    let back: DynRegex = serde_json::from_str(&written).unwrap();
    assert!(back.is_match("A") && !back.is_match("AA"));
    assert_eq!(serde_json::to_string(&back).unwrap(), written);
}

#[test]
fn what_could_not_be_read_back_is_not_written() {
    let longest = format!("(?x)a{}", " ".repeat(1_000_000 - 5));
    let regex = stupid_regex::DynRegexBuilder::new(&longest).crlf(true).build().unwrap();
    assert!(serde_json::to_string(&regex).unwrap_err().to_string().contains("1,000,000 bytes"));
    let set = stupid_regex::DynRegexSetBuilder::new([&longest]).crlf(true).build().unwrap();
    assert!(serde_json::to_string(&set).is_err());
}

#[test]
fn a_blank_in_a_verbose_class_keeps_the_meaning_that_it_was_stored_with() {
    let stored: DynRegex = serde_json::from_str(r#""(?x)[a b](?=c)""#).unwrap();
    assert!(stored.is_match("bc") && !stored.is_match(" c"));
    let made = DynRegex::new(stored.as_str()).unwrap();
    assert!(made.is_match(" c"));
    for regex in [stored, made] {
        let back: DynRegex = serde_json::from_str(&serde_json::to_string(&regex).unwrap()).unwrap();
        assert_eq!(back.is_match(" c"), regex.is_match(" c"));
    }
}

#[test]
fn a_set_is_a_list_and_a_bad_pattern_is_an_error_in_our_words() {
    let set = DynRegexSetBuilder::new(["a", "b+"]).case_insensitive(true).build().unwrap();
    let json = serde_json::to_string(&set).unwrap();
    assert_eq!(json, r#"["(?i)a","(?i)b+"]"#);
    assert!(serde_json::from_str::<DynRegexSet>(&json).unwrap().matches("B").iter().eq([1]));
    let error = serde_json::from_str::<DynRegexSet>(r#"["a", "b("]"#).unwrap_err();
    assert!(error.to_string().starts_with("in pattern 1: unclosed group, at offset 1"), "{error}");
    assert!(serde_json::from_str::<DynRegex>(r#""a{2,1}""#).is_err());
}
