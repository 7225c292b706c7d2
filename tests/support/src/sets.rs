//! Compares each answer of a set with that of its members run alone.

use crate::consistency;
use crate::oracle::{self, Groups};

/// A set of any kind.
pub trait Set {
    /// Panics if some search of a haystack is wrong.
    fn check(&self, haystacks: &[Vec<u8>]);
}

macro_rules! sets {
    ($([$($generics:tt)*] $($module:ident)::+, $type:ty, $utf8:literal, $convert:expr;)*) => {$(
        impl<$($generics)*> Set for $type {
            fn check(&self, haystacks: &[Vec<u8>]) {
                use $($module)::+::{Captures, DynRegex};
                let alone = Vec::from_iter(self.patterns().iter().map(|pattern| DynRegex::new(pattern).unwrap()));
                let groups = |found: &Captures| Groups::from_iter(found.iter().map(|group| Some(group?.range())));
                let span = |found: &(usize, Groups)| found.1[0].clone().unwrap();
                for haystack in haystacks.iter().map(Vec::as_slice) {
                    let text = $convert(haystack);
                    let case = format!("{self:?} on b\"{}\"", haystack.escape_ascii());
                    let each = |at| {
                        let found = alone.iter().map(|member| Some(groups(&*member.captures_at(text, at)?)));
                        Vec::from_iter(found.enumerate().filter_map(|(number, found)| Some((number, found?))))
                    };
                    let leftmost = |at| each(at).into_iter().min_by_key(|found| span(found).start);

                    let all = each(0);
                    assert_eq!(self.is_match(text), !all.is_empty(), "is_match: {case}");
                    assert!(self.matches(text).iter().eq(all.iter().map(|found| found.0)), "matches: {case}");
                    let first = self.first(text).map(|(number, found)| (number, groups(&found)));
                    assert_eq!(first.as_ref(), all.first(), "first: {case}");
                    for (number, expected) in &all {
                        let actual = groups(&self.get(*number).unwrap().captures(text).unwrap());
                        assert_eq!(&actual, expected, "get: {case}");
                    }

                    let tokens = oracle::iterate(haystack, $utf8, |at| leftmost(at).map(|found| (found.clone(), span(&found))));
                    let actual = Vec::from_iter(self.captures_iter(text).map(|(number, found)| (number, groups(&found))));
                    assert_eq!(actual, tokens, "captures_iter: {case}");
                    let spans = self.find_iter(text).map(|(number, found)| (number, found.range()));
                    assert!(spans.eq(tokens.iter().map(|found| (found.0, span(found)))), "find_iter: {case}");

                    let cuts = consistency::cuts(haystack, $utf8);
                    assert_eq!(streamed!($($module)::+, self.stream(), text, cuts), tokens, "stream: {case}");
                    let lines = consistency::lines(haystack).map(|line| line.1).filter(|line| self.is_match(&text[line.clone()]));
                    assert!(self.matching_lines(text).map(|line| line.range()).eq(lines), "matching_lines: {case}");

                    for at in oracle::offsets(haystack, $utf8).chain([0]) {
                        let later = each(at);
                        assert_eq!(self.is_match_at(text, at), !later.is_empty(), "is_match_at {at}: {case}");
                        assert!(self.matches_at(text, at).iter().eq(later.iter().map(|found| found.0)), "matches_at {at}: {case}");
                        let actual = self.match_at(text, at).map(|(number, found)| (number, groups(&found)));
                        assert_eq!(actual, later.into_iter().find(|found| span(found).start == at), "match_at {at}: {case}");
                    }
                }
            }
        }
    )*};
}

sets! {
    [const N: usize] stupid_regex, stupid_regex::RegexSet<N>, true, oracle::text;
    [const N: usize] stupid_regex::bytes, stupid_regex::bytes::RegexSet<N>, false, std::convert::identity;
    [] stupid_regex, stupid_regex::DynRegexSet, true, oracle::text;
    [] stupid_regex::bytes, stupid_regex::bytes::DynRegexSet, false, std::convert::identity;
}
