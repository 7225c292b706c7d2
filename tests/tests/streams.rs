//! Lines and streams where short haystacks do not reach: saved states, dropped text, limits and far offsets.

use std::io::{self, Read};
use stupid_regex::{
    DynRegex, DynRegexSet, Part, Partial, Stream, StreamError, bytes, full_regex, regex, regex_set,
};
use stupid_regex_test_support::consistency::Consistent;
use stupid_regex_test_support::oracle::Groups;
use stupid_regex_test_support::{haystacks, streamed};

/// Pushes a chunk, and returns what is then decided, with each match in angle brackets.
fn feed(stream: &mut Stream, chunk: &str) -> Result<String, StreamError> {
    stream.push(chunk)?;
    let mut out = String::new();
    while let Some(part) = stream.next_part() {
        match part {
            Part::Text(text) => out += text,
            Part::Match(found) => out += &format!("<{}>", found.as_str()),
        }
    }
    Ok(out)
}

#[test]
fn simple_patterns_agree_with_their_whole_searches() {
    for pattern in [
        regex!("l*o"),
        regex!("a.*b"),
        regex!("^a*é"),
        regex!("a.b*$"),
        regex!("^.*b$"),
        regex!(""),
        regex!("$"),
        regex!("é*..k"),
    ] {
        let like = pattern.as_str().replace('.', "(?s:.)");
        haystacks::for_pattern(&like, true)
            .iter()
            .for_each(|haystack| pattern.assert_consistent(haystack));
    }
    let pattern = regex!(b"\xC3.*a*k");
    haystacks::for_pattern(r"(?s-u)\xC3.*a*k", false)
        .iter()
        .for_each(|haystack| pattern.assert_consistent(haystack));
}

/// Each unit is undecided for longer than a stream reads again, and the text is long enough to be dropped.
#[test]
fn long_undecided_matches_are_found_whatever_the_chunks_are() {
    let cases = [
        (full_regex!(r"(?s)/\*(.*?)\*/").erase(), ["/*", "é * ", "*/ x"]),
        (full_regex!(r"(\w+)=(\w+);|\bk").erase(), ["key=", "vы", "; k "]),
        (full_regex!(r"<(?:a|ab)*(?=c>)|b").erase(), ["<", "ab", "c> <ab "]),
        (full_regex!(r"^.*!|(?>a|ab){1,40}c").erase(), ["", "a", "c\n"]),
        (full_regex!(r"a(?=[^;]*;)").erase(), ["a", "b", ";"]),
        (full_regex!(r"(?<=<[^>]*)b").erase(), ["<", "a", "b>b"]),
        (full_regex!(r"(?<=^[^>]*)b|\d*").erase(), ["", "1", "b>"]),
        (regex!("<.*>").erase(), ["<", "é<", "> "]),
        (regex!("ab*.b*c").erase(), ["a", "b", "abbc abd"]),
        (regex!("a*$").erase(), ["", "a", "-"]),
    ];
    for (regex, [head, unit, tail]) in cases {
        let text = String::from_iter(
            [1, 300, 2, 700, 5000, 280, 3].map(|count| [head, &unit.repeat(count), tail].concat()),
        );
        let groups = |found: stupid_regex::DynCaptures| {
            Groups::from_iter(found.iter().map(|group| Some(group?.range())))
        };
        let expected = Vec::from_iter(regex.captures_iter(&text).map(|found| (0, groups(found))));
        for step in [1, 7, 130, 5000] {
            let cuts = (0..=text.len()).filter(|&cut| {
                (cut % step == 0 || cut == text.len()) && text.is_char_boundary(cut)
            });
            assert!(
                streamed!(stupid_regex, regex.stream(), &text[..], cuts) == expected,
                "{regex} by {step}"
            );
        }
    }
}

/// The search for spans skips the far end of such a look-ahead, since only its groups depend on that.
#[test]
fn the_groups_in_a_look_ahead_get_all_their_text() {
    macro_rules! check {
        ($($first:literal, $second:literal, [$head:literal, $unit:literal, $tail:literal];)*) => {$(
            let joined = full_regex!(concat!($first, "|", $second));
            let (typed, set) = (DynRegex::new(joined.as_str()).unwrap(), regex_set![$first, $second]);
            let typed_set = DynRegexSet::new([$first, $second]).unwrap();
            typed.prepare();
            for (count, step) in [(60, 1), (60, 40), (20_000, 1000)] {
                let text = &[$head, &$unit.repeat(count), $tail].concat()[..];
                let found = joined.captures(text).unwrap();
                let expected = [(0, Groups::from_iter(found.iter().map(|group| Some(group?.range()))))];
                let cuts = || (0..text.len()).step_by(step).chain([text.len()]);
                for stream in [joined.stream(), typed.stream(), set.stream(), typed_set.stream()] {
                    assert_eq!(streamed!(stupid_regex, stream, text, cuts()), expected, "{joined} by {step}");
                }
            }
        )*};
    }
    check! {
        r"Qz(?=:([^;]*))", r"\w+@x", ["Qz:", "a", ";"];
        r"Qz(?=:(?:([ab])|-)*)", r"[^;]+@x;", ["Qz:", "ab", ";"];
    }
}

#[test]
fn a_long_match_comes_out_with_the_byte_that_decides_it() {
    for regex in [
        full_regex!(r"(?s)<.*?>").erase(),
        regex!("<.*>").erase(),
        DynRegex::new(r"<[^>]*>(?<!x>)").unwrap(),
    ] {
        let mut stream = regex.stream();
        assert_eq!(feed(&mut stream, "a<").unwrap(), "a");
        (0..2000).for_each(|_| assert_eq!(feed(&mut stream, "-").unwrap(), ""));
        assert_eq!(feed(&mut stream, ">").unwrap().len(), 2004, "{regex}");
    }
}

#[test]
fn a_stream_decides_as_soon_as_a_partial_search_does() {
    let patterns = [
        r"a*(?:(?!.{1,40}b)-)*x",
        r"a*(?>-|-b){0,3}x",
        r"(?<=^|-)a+(?=x|.{30}-)x",
        r"(?:a|aa)*(?<!ba{1,9})x",
    ];
    for (pattern, count) in
        patterns.into_iter().flat_map(|pattern| [(pattern, 30), (pattern, 300), (pattern, 3000)])
    {
        let (regex, text) = (DynRegex::new(pattern).unwrap(), "a".repeat(count) + "x");
        assert!(matches!(regex.find_partial(&text, 0), Partial::Match(_)), "{pattern}");
        let mut stream = regex.stream();
        let parts = (0..text.len()).map(|at| feed(&mut stream, &text[at..=at]).unwrap());
        assert_eq!(String::from_iter(parts), format!("<{text}>"), "{pattern}");
    }
}

#[test]
fn a_stream_keeps_only_what_its_look_behind_can_reach() {
    for (pattern, unit) in [
        (r#"(?<=key=\s*)"[^"]*""#, "some key= \"v\" and text\n"),
        ("(?<!#.*)\\w+ ", "a # b c\n"),
        ("(?s)(?<=a{2,9}).*?;", "aab;"),
    ] {
        let mut stream = DynRegex::new(pattern).unwrap().stream().with_limit(64);
        let first = feed(&mut stream, unit).unwrap();
        (0..3000).for_each(|_| assert_eq!(feed(&mut stream, unit).unwrap(), first, "{pattern}"));
    }
}

#[test]
fn half_a_character_is_not_invalid_yet() {
    let regex = full_regex!(br"a\b|\u{e9}");
    assert!(matches!(regex.find_partial(b"a\xC3", 0), bytes::Partial::Pending { start: 0, .. }));
    assert!(matches!(regex.find_partial(b"-\xC3", 0), bytes::Partial::Pending { start: 1, .. }));
    assert!(matches!(regex.find_partial(b"a\xFF", 0), bytes::Partial::Match(_)));
    assert!(matches!(
        full_regex!(br"(?-u)\xC3").find_partial(b"\xC3", 0),
        bytes::Partial::Match(_)
    ));
}

#[test]
fn an_anchored_pattern_that_has_failed_never_matches() {
    assert_eq!(
        [regex!("^ab").find_partial("ax", 0), full_regex!("^a+b").find_partial("aa", 1)],
        [Partial::Never; 2]
    );
    let mut stream = full_regex!("^a+").stream().with_limit(10);
    assert_eq!(feed(&mut stream, "aa-").unwrap(), "<aa>-");
    (0..3000).for_each(|_| assert_eq!(feed(&mut stream, "aaaaa").unwrap(), "aaaaa"));
}

#[test]
fn a_stream_refuses_a_chunk_just_past_its_limit_and_loses_nothing() {
    let mut stream = regex_set!["<[^>]*>", r"\d"].stream().with_limit(10);
    assert_eq!(feed(&mut stream, "some text first <23456789").unwrap(), "some text first ");
    assert_eq!(
        [feed(&mut stream, "a"), feed(&mut stream, "b")],
        [Ok(String::new()), Ok(String::new())]
    );
    let error = stream.push(">").unwrap_err();
    assert!(error.offset() == 16 && error.to_string().contains("limit of 10 bytes"), "{error}");
    assert_eq!(feed(&mut stream.with_limit(11), ">").unwrap(), "<<23456789ab>>");
}

#[test]
fn what_a_look_behind_needs_counts_toward_the_limit_only_while_it_is_needed() {
    let mut stream = full_regex!("(?<=<[^>]*)b").stream().with_limit(100);
    (0..500).for_each(|_| {
        assert_eq!(feed(&mut stream, "<aaaaaaaaaaaaaaaaab>b").unwrap(), "<aaaaaaaaaaaaaaaaa<b>>b")
    });
    assert!((0..20).any(|_| feed(&mut stream, "<aaaaaaaaa").is_err()));
}

#[test]
fn a_replacement_writes_nothing_undecided_after_an_error() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::TimedOut.into())
        }
    }
    let mut out = Vec::new();
    let result = full_regex!(br"key=(\w+)").replace_stream(
        b"key=1 and key=23".chain(Broken),
        &mut out,
        b"[$1]",
    );
    assert_eq!((result.unwrap_err().kind(), &out[..]), (io::ErrorKind::TimedOut, &b"[1] and "[..]));
}

#[test]
fn the_offsets_that_a_replacer_sees_do_not_depend_on_the_reads() {
    let text = format!("{}ab=1 {}cd=22", "x ".repeat(9000), "y ".repeat(5000));
    for len in [1, 700, text.len()] {
        let (front, back) = text.as_bytes().split_at(text.len() - len);
        let reader = std::io::Read::chain(front, back);
        let mut seen = Vec::new();
        let note = |found: &bytes::Captures| {
            seen.extend(found.iter().flatten().map(|group| group.range()));
            b""
        };
        full_regex!(br"(?<=(\w\w))=(\d+)").replace_stream(reader, std::io::sink(), note).unwrap();
        assert_eq!(seen, [2..4, 0..2, 3..4, 2..5, 0..2, 3..5]);
    }
}

#[test]
fn lines_are_found_at_every_distance_from_a_candidate() {
    for pattern in [
        full_regex!("Qz"),
        full_regex!("^Q|z$"),
        full_regex!(r"(?<![^-])Qz\b"),
        regex!("Q.*z$"),
        full_regex!("^$"),
        // More columns are tested at each candidate, up to the end of a line and of the text.
        full_regex!("Qz[-a]{3}"),
        full_regex!(r"[-a]{6}Q[a-z]$"),
    ] {
        for len in (0..140).chain([1000]) {
            let filler = "-".repeat(len);
            let text =
                format!("Qz{filler}\n{filler}Qz\r\n\n{filler}\r\r\nQ\nz{filler}Q\rz\n{filler}Qz");
            pattern.assert_consistent(text.as_bytes());
        }
    }
}
