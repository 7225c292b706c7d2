//! Each recipe in the guides to moving from `regex`, `lazy-regex`, `fancy-regex` and `logos`.

use stupid_regex::{
    CaptureMatches, Captures, CapturesBuf, DynRegex, DynRegexBuilder, DynRegexSet,
    DynRegexSetBuilder, FromRegex, Lexer, Regex, Tokens, bytes, escape, full_regex, regex_set,
    regexes,
};

const LOOK_AROUND_GUIDE: &str = include_str!("../../stupid-regex/docs/look-around.md");

regexes! {
    let year = "[0-9]{4}";
    static DATE = "((?&year))-([0-9]{2})";
}

#[test]
fn statics_and_pieces_replace_lazy_locks_and_format() {
    let year = "[0-9]{4}";
    let theirs = regex::Regex::new(&format!("({year})-([0-9]{{2}})")).unwrap();
    assert_eq!(DATE.replace_all("in 2026-12", "$2/$1"), theirs.replace_all("in 2026-12", "$2/$1"));
}

#[test]
fn flags_stand_for_a_builders_options() {
    macro_rules! same {
        ($flags:literal, $option:ident($value:literal), $pattern:literal, $text:literal) => {{
            let theirs = regex::RegexBuilder::new($pattern).$option($value).build().unwrap();
            let plain = regex::Regex::new($pattern).unwrap().find($text).map(|found| found.range());
            let built = DynRegexBuilder::new($pattern).$option($value).build().unwrap();
            let expected = theirs.find($text).map(|found| found.range());
            assert_ne!(expected, plain, "the option matters");
            assert_eq!(
                full_regex!(concat!($flags, $pattern)).find($text).map(|found| found.range()),
                expected
            );
            assert_eq!(built.find($text).map(|found| found.range()), expected);
        }};
    }
    same!("(?i)", case_insensitive(true), "abc", "ABC");
    same!("(?m)", multi_line(true), "^b", "a\nb");
    same!("(?s)", dot_matches_new_line(true), "a.b", "a\nb");
    same!("(?x)", ignore_whitespace(true), "a b", "ab");
    same!("(?R)", crlf(true), "a.", "a\r");
    same!("(?U)", swap_greed(true), "a+", "aa");
    same!("(?-u)", unicode(false), r"\w+", "aé");
}

#[test]
fn sets_replace_regex_set_and_regex_switch() {
    let expected = regex::RegexSet::new(["a", "b", "c"]).unwrap().matches("ca");
    assert!(regex_set!["a", "b", "c"].matches("ca").iter().eq(expected.iter()));
    assert!(DynRegexSet::new(["a", "b", "c"]).unwrap().matches("ca").iter().eq(expected.iter()));
    assert!(DynRegexSetBuilder::new(["A"]).case_insensitive(true).build().unwrap().is_match("a"));
    assert_eq!(regex_set!["a", "b", "c"].first("cb").unwrap().0, 1);

    #[derive(Debug, PartialEq, FromRegex)]
    enum Colour {
        #[pattern(r"^gray\((\d+)\)$")]
        Gray(u8),
        #[pattern("^red$")]
        Red,
    }
    assert_eq!(["gray(7)", "red"].map(Colour::from_regex), [Ok(Colour::Gray(7)), Ok(Colour::Red)]);
}

#[test]
fn types_change_as_the_guide_says() {
    fn groups<const N: usize>(re: Regex<N>) -> usize {
        re.captures_len()
    }
    fn dates(text: &str) -> CaptureMatches<'static, '_, 2> {
        DATE.captures_iter(text)
    }
    struct Year(String);
    impl From<&Captures<'_>> for Year {
        fn from(found: &Captures<'_>) -> Year {
            Year(found[1].into())
        }
    }

    let erased: [DynRegex; 2] = [DATE.erase(), full_regex!("x").erase()];
    let widened: [Regex<2>; 2] = [DATE, full_regex!("x").widen()];
    assert_eq!(erased.each_ref().map(|re| re.captures_len()), widened.map(groups));

    let owned: CapturesBuf<2> = dates("2026-12").next().unwrap();
    assert_eq!(Year::from(&owned as &Captures).0, "2026");

    let mut locations = erased[0].capture_locations();
    erased[0].captures_read(&mut locations, "2026-12").unwrap();
    assert_eq!(locations.get(2), Some((5, 7)));

    let of_bytes: bytes::Regex = full_regex!(br"\u{e9}");
    assert!(of_bytes.is_match("é".as_bytes()));
    assert_eq!(full_regex!("a+").shortest_match("baa"), Some(3));
}

#[test]
fn a_group_that_takes_no_part_is_empty_as_in_regex_captures() {
    let captures = |text| {
        Some(full_regex!(r"(\d+)(px)?").captures(text)?.groups().map(Option::unwrap_or_default))
    };
    assert_eq!(["12px", "12", "px"].map(captures), [Some(["12", "px"]), Some(["12", ""]), None]);
}

#[test]
fn the_methods_of_fancy_regex_have_their_counterparts() {
    let (ours, theirs) =
        (full_regex!(r"(?<=\$)(\d)"), fancy_regex::Regex::new(r"(?<=\$)(\d)").unwrap());
    let text = "$1 $2";
    assert_eq!(
        ours.find_at(text, 2).unwrap().range(),
        theirs.find_from_pos(text, 2).unwrap().unwrap().range()
    );
    assert_eq!(
        ours.captures_at(text, 2).unwrap()[1],
        theirs.captures_from_pos(text, 2).unwrap().unwrap()[1]
    );
    assert_eq!(ours.replacen(text, 1, "x"), theirs.try_replacen(text, 1, "x").unwrap());
}

#[test]
fn each_foreign_spelling_is_refused_and_its_replacement_matches() {
    // The spelling, what the guide says to write, a text, and the match in it.
    let recipes = [
        (r"\h", "[0-9a-fA-F]", "x F", "F"),
        (r"\H", "[^0-9a-fA-F]", "Fx", "x"),
        (r"\h", r"[ \t]", "F\t", "\t"),
        (r"\H", r"[^ \t]", " F", "F"),
        (r"\R", r"(?>\r\n|[\n-\r\x85\u2028\u2029])", "a\r\n", "\r\n"),
        (r"\R", r"\r?\n", "a\r\n", "\r\n"),
        (r"\N", r"[^\n]", "\na", "a"),
        (r"a\Kb", "(?<=a)b", "ab", "b"),
        (r"\e", r"\x1B", "e\u{1B}", "\u{1B}"),
        (r"\cA", r"\x01", "A\u{1}", "\u{1}"),
        (r"\0", r"\x00", "0\0", "\0"),
        (r"\Qa.b\E", r"a\.b", "axb a.b", "a.b"),
        ("(?'name'a)", "(?<name>a)", "a", "a"),
        ("(?|(a)|(b))", "(?:(a)|(b))", "b", "b"),
        ("[^]", "(?s:.)", "\n", "\n"),
        ("[a[]", r"[a\[]", "][", "["),
        (r"[\w-.]", r"[\w.-]", ",-", "-"),
        ("a{,3}", "a{0,3}", "aaaa", "aaa"),
        ("a{,3}", r"a\{,3}", "aa{,3}", "a{,3}"),
        ("{", r"\{", "a{", "{"),
        (r"\p{Alnum}", "[[:alnum:]]", "_7", "7"),
    ];
    for (foreign, replacement, text, expected) in recipes {
        assert!(DynRegex::new(foreign).is_err(), "{foreign}");
        assert!(
            LOOK_AROUND_GUIDE.contains(&format!("`{}`", replacement.replace('|', r"\|"))),
            "{replacement}"
        );
        assert_eq!(DynRegex::new(replacement).unwrap().find(text).unwrap().as_str(), expected);
    }
    assert_eq!(escape("a.b"), r"a\.b");
    assert_eq!(
        [full_regex!(r"(?=\n?\z)"), full_regex!(r"\z")].map(|re| re.find("a\n").unwrap().start()),
        [1, 2]
    );
    assert_eq!([0, 1].map(|at| full_regex!("b").match_at("ab", at).is_some()), [false, true]);
    assert!(full_regex!("(?x) a # note").is_match("a"));
    let found = full_regex!("(?<a>x)|(?<b>y)").captures("y").unwrap();
    assert_eq!(found.name("a").or(found.name("b")), found.get(1).or(found.get(2)));
}

#[test]
fn the_two_doubtful_spellings_have_replacements_that_agree_with_fancy_regex() {
    let theirs = |pattern: &str, text: &str| {
        fancy_regex::Regex::new(pattern).unwrap().find(text).unwrap().map(|found| found.range())
    };
    let ours =
        |pattern, text| DynRegex::new(pattern).unwrap().find(text).map(|found| found.range());
    for (pasted, replacement, text) in [
        (r"\d{1,3}+", r"(?>\d{1,3})", "1234567"),
        (r"(?x) \w+ (?=[ \t]+ \#)", r"(?x) \w+ (?=[\x20\t]+ \#)", "key # note"),
    ] {
        assert_eq!(ours(replacement, text), theirs(pasted, text));
    }
}

#[test]
fn the_attributes_of_logos_have_their_counterparts() {
    #[derive(Debug, PartialEq, Lexer)]
    #[skip(r"\s+")]
    enum Token<'h> {
        #[pattern("(?i)select")]
        Select,
        #[pattern("[A-Za-z]+")]
        Name(&'h str),
        #[pattern("[0-9]+")]
        Number(u8),
        #[pattern("[0-9]+k", with = thousands)]
        Thousands(u32),
    }
    fn thousands<'h>(tokens: &mut Tokens<'h, Token<'h>>) -> Option<u32> {
        Some(tokens.slice().trim_end_matches('k').parse::<u32>().ok()? * 1000)
    }
    let mut tokens = Token::lex("Select selected\n 7 2k ?");
    let found =
        Vec::from_iter(tokens.by_ref().take(5).map(|item| item.map_err(|error| error.range())));
    assert_eq!(
        found,
        [
            Ok(Token::Select),
            Ok(Token::Name("selected")),
            Ok(Token::Number(7)),
            Ok(Token::Thousands(2000)),
            Err(22..23)
        ]
    );
    assert_eq!(tokens.line_column(), (2, 7));

    #[derive(Debug, PartialEq, Lexer)]
    enum Byte {
        #[token(b"\xFF")]
        High,
    }
    assert!(<Byte as bytes::Lexer>::lex(b"\xFF").eq([Ok(Byte::High)]));
}
