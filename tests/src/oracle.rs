//! Compares every search of a compiled pattern with the `regex` crate's.

use crate::haystacks;
use crate::naive::Naive;
use std::ops::Range;

/// All that the searches say about one haystack.
#[derive(Debug, PartialEq)]
pub struct Answers {
    is_match: bool,
    spans: Vec<Range<usize>>,
    groups: Vec<Vec<Option<Range<usize>>>>,
    /// The lengths of the parts between matches.
    parts: Vec<usize>,
    /// From a few offsets: whether there is a match, its span, and its span by `captures_at`.
    from: Vec<(bool, [Option<Range<usize>>; 2])>,
}

/// Any engine with the `regex` crate's methods.
pub trait Engine {
    fn pattern(&self) -> &str;
    fn is_utf8(&self) -> bool;
    fn answers(&self, haystack: &[u8]) -> Answers;
}

macro_rules! engines {
    ($([$($generics:tt)*] $type:ty, $utf8:literal, $convert:expr;)*) => {$(
        impl<$($generics)*> Engine for $type {
            fn pattern(&self) -> &str {
                self.as_str()
            }

            fn is_utf8(&self) -> bool {
                $utf8
            }

            fn answers(&self, haystack: &[u8]) -> Answers {
                let (text, len) = ($convert(haystack), haystack.len());
                let offsets = [1, 2, len / 3, len / 2, len.saturating_sub(1), len].into_iter();
                let offsets = offsets.filter(|&at| text.get(at..).is_some());
                let from = |at| {
                    let by_captures = self.captures_at(text, at).and_then(|found| found.get(0));
                    (self.is_match_at(text, at), [self.find_at(text, at), by_captures].map(|m| Some(m?.range())))
                };
                Answers {
                    is_match: self.is_match(text),
                    spans: self.find_iter(text).map(|found| found.range()).collect(),
                    groups: (self.captures_iter(text))
                        .map(|found| found.iter().map(|group| Some(group?.range())).collect())
                        .collect(),
                    parts: self.split(text).map(|part| part.len()).collect(),
                    from: offsets.map(from).collect(),
                }
            }
        }
    )*};
}

fn text(haystack: &[u8]) -> &str {
    str::from_utf8(haystack).unwrap()
}

engines! {
    [const N: usize] stupid_regex::Regex<N>, true, text;
    [const N: usize] stupid_regex::bytes::Regex<N>, false, std::convert::identity;
    [] stupid_regex::Interpreter<'_>, true, text;
    [] stupid_regex::bytes::Interpreter<'_>, false, std::convert::identity;
    [] regex::Regex, true, text;
    [] regex::bytes::Regex, false, std::convert::identity;
    [] regex_lite::Regex, true, text;
}

/// See [`case!`](crate::case).
pub struct Case {
    pub compiled: Box<dyn Engine>,
    pub is_simple: bool,
    pub plan: &'static str,
}

impl Case {
    /// Compares on haystacks made from the pattern.
    pub fn check(&self) {
        self.check_on(&haystacks::for_pattern(&self.in_full_syntax(), self.compiled.is_utf8()));
    }

    /// Compares on these haystacks, and for a simple pattern compares the interpreter too.
    pub fn check_on(&self, haystacks: &[impl AsRef<[u8]>]) {
        let (full, own) = (self.in_full_syntax(), self.compiled.pattern());
        let (oracle, interpreter): (Box<dyn Engine>, Option<Box<dyn Engine>>) = if self
            .compiled
            .is_utf8()
        {
            let oracle = regex::RegexBuilder::new(&full).size_limit(1 << 28).build().unwrap();
            (
                Box::new(oracle),
                self.is_simple.then(|| Box::new(stupid_regex::Interpreter::new(own).unwrap()) as _),
            )
        } else {
            let interpreter =
                || Box::new(stupid_regex::bytes::Interpreter::new(own.as_bytes()).unwrap()) as _;
            (Box::new(regex::bytes::Regex::new(&full).unwrap()), self.is_simple.then(interpreter))
        };
        for haystack in haystacks.iter().map(AsRef::as_ref) {
            let expected = oracle.answers(haystack);
            let shown = haystack[..haystack.len().min(2000)].escape_ascii();
            assert_eq!(
                self.compiled.answers(haystack),
                expected,
                "macro: {own:?} on b\"{shown}\"\n{}",
                self.plan
            );
            if let Some(interpreter) = &interpreter {
                assert_eq!(
                    interpreter.answers(haystack),
                    expected,
                    "interpreter: {own:?} on b\"{shown}\""
                );
            }
        }
    }

    fn in_full_syntax(&self) -> String {
        let pattern = self.compiled.pattern();
        match self.is_simple {
            true => Naive::new(pattern.as_bytes(), self.compiled.is_utf8()).unwrap().translated(),
            false => pattern.to_owned(),
        }
    }
}
