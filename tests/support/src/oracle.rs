//! Compares every search of a pattern with the `regex` crate's or, for look-around, a naive matcher's.

use crate::backtracker::Backtracker;

use crate::consistency::Consistent;
use crate::{dynamic, haystacks, parts};
use std::ops::Range;
use stupid_regex_compiler::plan::{Limits, Plan};

/// A match's groups, from group 0 on.
pub type Groups = Vec<Option<Range<usize>>>;

/// All that the searches say about one haystack.
#[derive(Debug, PartialEq)]
pub struct Answers {
    is_match: bool,
    spans: Vec<Range<usize>>,
    pub groups: Vec<Groups>,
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
    ($([$($generics:tt)*] $type:ty, $utf8:literal, $convert:expr $(, $also:ident)?;)*) => {$(
        impl<$($generics)*> Engine for $type {
            fn pattern(&self) -> &str {
                self.as_str()
            }

            fn is_utf8(&self) -> bool {
                $utf8
            }

            fn answers(&self, haystack: &[u8]) -> Answers {
                $(self.$also(haystack);)?
                let text = $convert(haystack);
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
                    from: offsets(haystack, $utf8).map(from).collect(),
                }
            }
        }
    )*};
}

/// A few places to search from.
pub fn offsets(haystack: &[u8], utf8: bool) -> impl Iterator<Item = usize> {
    let len = haystack.len();
    let is_valid = move |&at: &usize| at <= len && (!utf8 || text(haystack).is_char_boundary(at));
    [1, 2, len / 3, len / 2, len.saturating_sub(1), len].into_iter().filter(is_valid)
}

/// The matches that an iterator gives, from a search that gives one with its span.
pub fn iterate<T>(
    haystack: &[u8],
    utf8: bool,
    mut search: impl FnMut(usize) -> Option<(T, Range<usize>)>,
) -> Vec<T> {
    let (mut all, mut at, mut last_end) = (Vec::new(), 0, None);
    while let Some((found, span)) = (at <= haystack.len()).then(|| search(at)).flatten() {
        if last_end.replace(span.end) == Some(span.end) {
            at += 1 + haystack
                .iter()
                .skip(at + 1)
                .take_while(|&&byte| utf8 && byte & 0xC0 == 0x80)
                .count();
        } else {
            at = span.end;
            all.push(found);
        }
    }
    all
}

impl Engine for Backtracker {
    fn pattern(&self) -> &str {
        &self.pattern
    }

    fn is_utf8(&self) -> bool {
        self.utf8
    }

    fn answers(&self, haystack: &[u8]) -> Answers {
        let mut searches = self.on(haystack);
        let mut search = |at| {
            searches.captures_at(at).map(|groups| (groups.clone(), groups[0].clone().unwrap()))
        };
        let groups = iterate(haystack, self.utf8, &mut search);
        let spans = Vec::from_iter(groups.iter().filter_map(|groups| groups[0].clone()));
        let starts = spans.iter().map(|span| span.start).chain([haystack.len()]);
        let parts = starts.zip([0].into_iter().chain(spans.iter().map(|span| span.end)));
        let from = offsets(haystack, self.utf8).map(|at| search(at).map(|found| found.1));
        Answers {
            is_match: !spans.is_empty(),
            parts: parts.map(|(end, start)| end - start).collect(),
            from: from.map(|span| (span.is_some(), [span.clone(), span])).collect(),
            spans,
            groups,
        }
    }
}

/// The engine that is right about a pattern in the full syntax, unless it refuses the pattern.
pub fn for_pattern(pattern: &str, utf8: bool) -> Option<Box<dyn Engine>> {
    const SIZE: usize = 1 << 28;
    let regex: Result<Box<dyn Engine>, _> = match utf8 {
        true => {
            regex::RegexBuilder::new(pattern).size_limit(SIZE).build().map(|own| Box::new(own) as _)
        }
        false => regex::bytes::RegexBuilder::new(pattern)
            .size_limit(SIZE)
            .build()
            .map(|own| Box::new(own) as _),
    };
    regex.ok().or_else(|| Some(Box::new(Backtracker::new(pattern, utf8)?)))
}

pub fn text(haystack: &[u8]) -> &str {
    str::from_utf8(haystack).unwrap()
}

engines! {
    [const N: usize] stupid_regex::Regex<N>, true, text, assert_consistent;
    [const N: usize] stupid_regex::bytes::Regex<N>, false, std::convert::identity, assert_consistent;
    [] stupid_regex::DynRegex, true, text, assert_consistent;
    [] stupid_regex::bytes::DynRegex, false, std::convert::identity, assert_consistent;
    [] regex::Regex, true, text;
    [] regex::bytes::Regex, false, std::convert::identity;
    [] regex_lite::Regex, true, text;
}

/// See [`case!`](crate::case).
pub struct Case {
    /// As generated code.
    pub compiled: Box<dyn Engine>,
    /// With `debug_assertions`, that is tables.
    pub in_usual_form: Box<dyn Engine>,
}

impl Case {
    /// Whether one of the macro's plans has a part.
    pub fn has(&self, part: impl Fn(&Plan) -> bool) -> bool {
        parts::has(
            &dynamic::plans(self.compiled.pattern(), self.compiled.is_utf8(), Limits::DEFAULT),
            part,
        )
    }

    /// The pattern and its plans, for the message of a failed test.
    pub fn explained(&self) -> String {
        let pattern = self.compiled.pattern();
        format!(
            "{pattern:?}\n{}",
            dynamic::explained(pattern, self.compiled.is_utf8(), Limits::DEFAULT)
        )
    }

    /// Compares on haystacks made from the pattern.
    pub fn check(&self) {
        self.check_on(&haystacks::for_pattern(self.compiled.pattern(), self.compiled.is_utf8()));
    }

    /// Compares on these haystacks, and compares the same pattern made at run time too.
    pub fn check_on(&self, haystacks: &[impl AsRef<[u8]>]) {
        let (own, utf8) = (self.compiled.pattern(), self.compiled.is_utf8());
        let oracle = for_pattern(own, utf8).unwrap();
        let twin = dynamic::made(own, utf8, dynamic::RUN_TIME).unwrap();
        for haystack in haystacks.iter().map(AsRef::as_ref) {
            let expected = oracle.answers(haystack);
            let shown = haystack[..haystack.len().min(2000)].escape_ascii();
            for (name, engine) in
                [("code", &self.compiled), ("usual form", &self.in_usual_form), ("run time", &twin)]
            {
                assert_eq!(
                    engine.answers(haystack),
                    expected,
                    "{name}: b\"{shown}\" with {}",
                    self.explained()
                );
            }
        }
    }
}

/// A template as the `regex` crate needs it, with braces around each group's number.
pub fn template_for_regex(template: &[u8]) -> Vec<u8> {
    static REFERENCE: std::sync::LazyLock<regex::bytes::Regex> =
        std::sync::LazyLock::new(|| r"\$\$|\$\{[^}]*\}|\$([0-9]+)|\$\{".parse().unwrap());
    let braced = |found: &regex::bytes::Captures| match found.get(1) {
        Some(number) => [b"${", number.as_bytes(), b"}"].concat(),
        // A brace that is never closed is text, and must not pair with one that is added here.
        None if &found[0] == b"${" => b"$${".into(),
        None => found[0].to_vec(),
    };
    REFERENCE.replace_all(template, braced).into_owned()
}
