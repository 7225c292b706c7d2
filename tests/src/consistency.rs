//! Checks the searches that no oracle has against those that one does.

use crate::oracle::{self, Groups};

/// A pattern of ours.
pub trait Consistent {
    /// Panics unless its other searches of a haystack agree with `captures_at`.
    fn assert_consistent(&self, haystack: &[u8]);
}

macro_rules! consistent {
    ($([$($generics:tt)*] $($module:ident)::+, $type:ty, $utf8:literal, $convert:expr;)*) => {$(
        impl<$($generics)*> Consistent for $type {
            fn assert_consistent(&self, haystack: &[u8]) {
                use $($module)::+::Captures;
                let text = $convert(haystack);
                let groups = |found: &Captures| Groups::from_iter(found.iter().map(|group| Some(group?.range())));
                for at in oracle::offsets(haystack, $utf8).chain([0]) {
                    let expected = self.captures_at(text, at).filter(|found| found.get_match().start() == at);
                    let actual = self.match_at(text, at);
                    assert_eq!(actual.map(|found| groups(&found)), expected.map(|found| groups(&found)), "match_at {at}");
                }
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
