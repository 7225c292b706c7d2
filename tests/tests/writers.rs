//! Replacing: with a template that is checked at build time, with a set, and in what is being written.
#![forbid(warnings)]

use std::cell::RefCell;
use std::fmt::{self, Write as _};
use std::io::{self, ErrorKind, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use stupid_regex::{
    Captures, DynRegexSet, Part, Regex, StreamError, bytes, full_regex, regex, regex_set, replace,
    replace_all,
};
use stupid_regex_test_support::{cases, haystacks};

static DATE: Regex<3> = full_regex!(r"(?<y>\d{4})-(?<m_1>\d\d)(?:-(\d\d))?");
const KEY: bytes::Regex<1> = full_regex!(br"key=(\w+)");

#[test]
fn a_checked_template_gives_what_the_method_does() {
    macro_rules! agree {
        ($pattern:expr, $text:expr; $($template:literal)*) => {$(
            assert_eq!(replace!($pattern, $text, $template), $pattern.replace($text, $template));
            assert_eq!(replace_all!($pattern, $text, $template), $pattern.replace_all($text, $template));
        )*};
    }
    agree!(DATE, "on 2026-12 or 2027-01-05."; "" "é" "$0" "$3/$m_1/$y" "$1_$2th" "${y}s${3}0" "$$1 $ ${ ${y" r"\4\0" "{}");
    agree!(KEY, b"key=1 \xFF key=ab"; b"" b"\xFE$1" b"$$${1}\xC3");
    agree!(regex!("l*o"), "Hello world"; "[$0]" r"\1");
    assert!(matches!(
        replace_all!(DATE, &String::from("none"), "$y"),
        std::borrow::Cow::Borrowed("none")
    ));
}

fn numbered(member: usize, found: &Captures<'_>) -> String {
    format!("<{member}:{}>", found.get(1).map_or("", |group| group.as_str()))
}

#[test]
fn a_set_replaces_each_match_by_its_member_and_its_groups() {
    let compiled = regex_set![r"(\d+)px", r"\d+", "(é)|$"];
    let made = DynRegexSet::new(compiled.patterns()).unwrap();
    for replaced in
        [compiled.replace_all("1 22px é-", numbered), made.replace_all("1 22px é-", numbered)]
    {
        assert_eq!(replaced, "<1:> <0:22> <2:é>-<2:>");
    }
}

#[test]
fn however_text_is_written_the_result_is_that_of_replace_all() {
    let patterns =
        [DATE, full_regex!(r"(?<=(\w))\b|a*").widen(), full_regex!(r"(?s)(a.*?)(?:b\b|$)").widen()];
    let set = regex_set![r"(\d+)k", r"\d\b", "(a|ы)+"];
    cases(30, |number, rng| {
        let pattern = patterns[number % patterns.len()];
        let drawn = haystacks::for_pattern(pattern.as_str(), true);
        // Some are longer than the writer takes in at once.
        let text = str::from_utf8(rng.choice(&drawn).unwrap()).unwrap().to_owned() + "語 1k";
        let text = text.repeat(if number < 3 { 40_000 / text.len() + 1 } else { 2 });
        let mut single = pattern.replace_writer(String::new(), "[$1]");
        let mut of_set = set.replace_writer(String::new(), numbered);
        let mut rest = &text[..];
        while !rest.is_empty() {
            let len = if number < 3 { rest.len() } else { rng.usize(..=rest.len().min(9)) };
            let Some((chunk, after)) = rest.split_at_checked(len) else { continue };
            single.write_str(chunk).and(of_set.write_str(chunk)).unwrap();
            rest = after;
        }
        assert_eq!(single.finish().unwrap(), pattern.replace_all(&text, "[$1]"));
        assert_eq!(of_set.finish().unwrap(), set.replace_all(&text, numbered));
    });
}

/// A writer whose calls do what a function says: take so many bytes at most, or fail.
struct Scripted<'o, F>(&'o RefCell<Vec<u8>>, F);

impl<F: FnMut() -> io::Result<usize>> Write for Scripted<'_, F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(&bytes[..bytes.len().min(self.1()?)])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.1().map(drop)
    }
}

#[test]
fn a_write_that_is_tried_again_loses_and_repeats_nothing() {
    let text = b"a key=1 and key=long_value, key= \xFF".repeat(20);
    cases(40, |_, rng| {
        let (out, mut below) = (RefCell::default(), rng.fork());
        let script = move || match below.u8(..6) {
            0 => Err(ErrorKind::WouldBlock.into()),
            1 => Err(ErrorKind::Interrupted.into()),
            _ => Ok(below.usize(..7)),
        };
        let (mut writer, mut rest) =
            (KEY.replace_writer(Scripted(&out, script), b"<$1>"), &text[..]);
        while !rest.is_empty() {
            rest = &rest[writer.write(&rest[..rng.usize(..=rest.len().min(30))]).unwrap_or(0)..];
        }
        while writer.flush().is_err() {}
        assert_eq!(*out.borrow(), *KEY.replace_all(&text, b"<$1>"));
    });
}

#[test]
fn dropping_finishes_a_writer_unless_something_has_gone_wrong() {
    let written = |fails: bool, panics: bool| {
        let (out, is_broken) = (RefCell::default(), RefCell::new(false));
        let script = || if is_broken.take() { Err(ErrorKind::TimedOut.into()) } else { Ok(99) };
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            let mut writer = KEY.replace_writer(Scripted(&out, script), b"?");
            writer.write_all(b"a key=1").unwrap();
            is_broken.replace(fails);
            assert_eq!(writer.flush().is_err(), fails);
            assert!(!panics, "the program has a fault");
        }));
        assert_eq!(outcome.is_err(), panics);
        String::from_utf8(out.take()).unwrap()
    };
    assert_eq!(
        [written(false, false), written(true, false), written(false, true)],
        ["a ?", "a ", "a "]
    );
}

#[test]
fn a_text_writer_writes_nothing_more_after_a_failure() {
    struct Choosy(String);
    impl fmt::Write for Choosy {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            if text.contains('!') { Err(fmt::Error) } else { self.0.write_str(text) }
        }
    }
    let mut out = Choosy(String::new());
    let mut writer = DATE.replace_writer(&mut out, "$y");
    assert_eq!(
        ["2026-12 ", "! 2027", "-01 "].map(|chunk| writer.write_str(chunk).is_ok()),
        [true, false, false]
    );
    assert!(writer.finish().is_err());
    assert_eq!(out.0, "2026 ");
}

#[test]
fn a_writer_refuses_more_just_past_the_limit_and_shows_nothing_of_the_match() {
    let mut out = Vec::new();
    let mut writer = regex!(b"<.*>").replace_writer(&mut out, b"?");
    writer.write_all(b"a<").and_then(|()| writer.write_all(&vec![b'-'; 64 << 20])).unwrap();
    assert!(writer.write(b">").unwrap_err().get_ref().unwrap().is::<StreamError>());
    drop(writer);
    assert_eq!(out, b"a");
}

#[test]
fn a_stream_shows_what_it_holds_and_where_its_matches_are() {
    let mut stream = DATE.stream();
    let mut ranges = Vec::new();
    let pending = ["é 2026-1", "2 or 20", "x"].map(|chunk| {
        stream.push(chunk).unwrap();
        while let Some(part) = stream.next_part() {
            if let Part::Match(found) = part {
                ranges.push((found.range().start, found.range().end));
            }
        }
        stream.pending().to_owned()
    });
    assert_eq!((pending, ranges), (["2026-1", "20", ""].map(String::from), vec![(3, 10)]));
}
