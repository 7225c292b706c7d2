//! Checks the searches that no oracle has against those that one does: `match_at`, lines, partial searches and streams.

use crate::oracle::{self, Groups};
use fastrand::Rng;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

/// A pattern of ours.
pub trait Consistent {
    /// Panics unless its other searches of a haystack agree with `is_match`, `captures_at` and `captures_iter`.
    fn assert_consistent(&self, haystack: &[u8]);
}

/// Where to cut a haystack, from its start to its end. The haystack itself seeds that, so a fuzzer chooses it too.
pub fn cuts(haystack: &[u8], utf8: bool) -> Vec<usize> {
    let mut hasher = DefaultHasher::new();
    haystack.hash(&mut hasher);
    let mut rng = Rng::with_seed(hasher.finish());
    let longest = 1 + haystack.len() / [1, 3, 8, 40][rng.usize(..4)];
    let cuts = std::iter::successors(Some(0), |cut| Some(cut + rng.usize(1..=longest)));
    let cuts = cuts
        .take_while(|&cut| cut < haystack.len())
        .filter(|&cut| !utf8 || haystack[cut] & 0xC0 != 0x80);
    cuts.chain([haystack.len()]).collect()
}

/// The lines of `str::lines`, with their numbers.
pub fn lines(haystack: &[u8]) -> impl Iterator<Item = (usize, Range<usize>)> {
    let mut end = 0;
    (1..).zip(haystack.split_inclusive(|&byte| byte == b'\n').map(move |line| {
        let start = end;
        end += line.len();
        start..start + line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")).unwrap_or(line).len()
    }))
}

/// The matches of a stream that gets a haystack in chunks, each with its pattern's number and its groups.
#[macro_export]
macro_rules! streamed {
    ($($module:ident)::+, $stream:expr, $text:expr, $cuts:expr) => {{
        let (mut stream, text) = ($stream, $text);
        let (mut given, mut matches, mut pushed) = (0, Vec::new(), 0);
        for cut in $cuts.into_iter().map(Some).chain([None]) {
            match cut {
                Some(cut) => stream.push(&text[std::mem::replace(&mut pushed, cut)..cut]).unwrap(),
                None => stream.finish(),
            }
            while let Some(part) = stream.next_part() {
                match part {
                    $($module)::+::Part::Text(part) => {
                        assert!(!part.is_empty() && *part == text[given..given + part.len()], "a stream's text at {given}");
                        given += part.len();
                    }
                    $($module)::+::Part::Match(found) => {
                        assert_eq!(found.start(), given as u64, "a stream's match");
                        given = found.end() as usize;
                        let shifted = |range: std::ops::Range<usize>| {
                            found.origin() as usize + range.start..found.origin() as usize + range.end
                        };
                        let groups = found.captures();
                        let groups = groups.iter().map(|group| Some(shifted(group?.range())));
                        matches.push((found.pattern(), $crate::oracle::Groups::from_iter(groups)));
                    }
                }
            }
        }
        assert_eq!(given, text.len(), "the end of a stream");
        matches
    }};
}

macro_rules! consistent {
    ($([$($generics:tt)*] $($module:ident)::+, $type:ty, $utf8:literal, $convert:expr;)*) => {$(
        impl<$($generics)*> Consistent for $type {
            fn assert_consistent(&self, haystack: &[u8]) {
                use $($module)::+::{Captures, Partial};
                let text = $convert(haystack);
                let groups = |found: &Captures| Groups::from_iter(found.iter().map(|group| Some(group?.range())));
                for at in oracle::offsets(haystack, $utf8).chain([0]) {
                    let expected = self.captures_at(text, at).filter(|found| found.get_match().start() == at);
                    let actual = self.match_at(text, at);
                    assert_eq!(actual.map(|found| groups(&found)), expected.map(|found| groups(&found)), "match_at {at}");
                }

                let expected = lines(haystack).filter(|(_, line)| self.is_match(&text[line.clone()]));
                let actual = self.matching_lines(text).numbered().map(|(number, line)| (number, line.range()));
                assert_eq!(Vec::from_iter(actual), Vec::from_iter(expected), "matching_lines");

                let cuts = cuts(haystack, $utf8);
                let first = self.find(text).map(|found| found.range());
                for &cut in cuts.iter().step_by(1 + cuts.len() / 4) {
                    let claimed = match self.find_partial(&text[..cut], 0) {
                        Partial::Match(found) => Some(found.range()),
                        Partial::Pending { start, keep } => {
                            self.find_at(&text[keep..], start - keep).map(|found| keep + found.start()..keep + found.end())
                        }
                        Partial::Never => None,
                    };
                    assert_eq!(claimed, first, "find_partial of {cut} bytes");
                }

                let expected = Vec::from_iter(self.captures_iter(text).map(|found| (0, groups(&found))));
                assert_eq!(streamed!($($module)::+, self.stream(), text, cuts.clone()), expected, "a stream cut at {cuts:?}");
            }
        }
    )*};
}

consistent! {
    [const N: usize] stupid_regex, stupid_regex::Regex<N>, true, oracle::text;
    [const N: usize] stupid_regex::bytes, stupid_regex::bytes::Regex<N>, false, std::convert::identity;
    [] stupid_regex, stupid_regex::DynRegex, true, oracle::text;
    [] stupid_regex::bytes, stupid_regex::bytes::DynRegex, false, std::convert::identity;
}
