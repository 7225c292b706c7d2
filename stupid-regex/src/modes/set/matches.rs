//! Which of a set's patterns have matched.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;
use stupid_regex_core::format::set::MOST_MEMBERS;

/// The patterns of a set that match a haystack. It is a bit for each, and uses no heap for up to 4,096.
///
/// ```
/// let matched = stupid_regex::regex_set![r"\d", "x", "[a-z]"].matches("a1");
/// assert!(matched.iter().eq([0, 2]));
/// ```
#[derive(Clone)]
pub struct SetMatches {
    bits: MemberBits,
    len: usize,
    /// The members that an iterator has yet to look at: at first, those from the first match to the last. With these
    /// here, `into_iter` need not copy the bits.
    unvisited: Range<usize>,
}

/// Clearing the bits of the largest set would take as long as searching a line, so most sets have fewer.
#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "a macro's set uses no heap")]
enum MemberBits {
    Few([u64; FEW_MEMBERS / 64]),
    Many([u64; MOST_MEMBERS / 64]),
    #[cfg(feature = "runtime")]
    OnHeap(alloc::vec::Vec<u64>),
}

const FEW_MEMBERS: usize = 512;

impl MemberBits {
    #[inline(always)]
    fn words(&self) -> &[u64] {
        match self {
            MemberBits::Few(words) => words,
            MemberBits::Many(words) => words,
            #[cfg(feature = "runtime")]
            MemberBits::OnHeap(words) => words,
        }
    }

    #[inline(always)]
    fn words_mut(&mut self) -> &mut [u64] {
        match self {
            MemberBits::Few(words) => words,
            MemberBits::Many(words) => words,
            #[cfg(feature = "runtime")]
            MemberBits::OnHeap(words) => words,
        }
    }

    #[inline(always)]
    fn has(&self, index: usize) -> bool {
        self.words()[index / 64] >> (index % 64) & 1 == 1
    }

    /// Takes the first member off some indexes, with all that come before it.
    #[inline]
    fn pop_first(&self, indexes: &mut Range<usize>) -> Option<usize> {
        while indexes.start < indexes.end {
            let rest = self.words()[indexes.start / 64] >> (indexes.start % 64);
            let index = if rest == 0 {
                indexes.start | 63
            } else {
                indexes.start + rest.trailing_zeros() as usize
            };
            indexes.start = index + 1;
            if rest != 0 && index < indexes.end {
                return Some(index);
            }
        }
        None
    }
}

impl SetMatches {
    #[inline]
    pub(crate) fn none(len: usize) -> Self {
        let bits = match len {
            ..=FEW_MEMBERS => MemberBits::Few([0; _]),
            #[cfg(feature = "runtime")]
            _ if len > MOST_MEMBERS => MemberBits::OnHeap(alloc::vec![0; len.div_ceil(64)]),
            _ => MemberBits::Many([0; _]),
        };
        SetMatches { bits, len, unvisited: 0..len }
    }

    /// The members that `search` adds to some bits, all within the range that it returns. A few bits are set apart from
    /// the result, which lets the optimizer write that where its caller wants it.
    #[inline(always)]
    pub(super) fn found_by(len: usize, search: impl Fn(&mut [u64]) -> Range<usize>) -> Self {
        #[inline(never)]
        fn of_many(len: usize, search: impl Fn(&mut [u64]) -> Range<usize>) -> SetMatches {
            let mut found = SetMatches::none(len);
            found.unvisited = search(found.bits.words_mut());
            found
        }

        if len > FEW_MEMBERS {
            return of_many(len, search);
        }
        let mut few = [0; _];
        let unvisited = search(&mut few);
        SetMatches { bits: MemberBits::Few(few), len, unvisited }
    }

    #[inline]
    pub(super) fn insert(&mut self, index: usize) {
        self.bits.words_mut()[index / 64] |= 1 << (index % 64);
    }

    /// Whether the pattern with this number has matched.
    ///
    /// # Panics
    ///
    /// If the set has no such pattern.
    ///
    /// ```
    /// let matched = stupid_regex::regex_set!["a", "b"].matches("b");
    /// assert!(!matched.matched(0) && matched.matched(1));
    /// ```
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn matched(&self, index: usize) -> bool {
        assert!(index < self.len, "no pattern {index} in a set of {}", self.len);
        self.bits.has(index)
    }

    /// Whether any pattern has matched.
    ///
    /// ```
    /// assert!(stupid_regex::regex_set!["a", "b"].matches("b").matched_any());
    /// ```
    #[inline]
    #[must_use]
    pub fn matched_any(&self) -> bool {
        self.iter().next().is_some()
    }

    /// Whether every pattern has matched.
    ///
    /// ```
    /// assert!(stupid_regex::regex_set!["a", "b"].matches("ba").matched_all());
    /// ```
    #[must_use]
    pub fn matched_all(&self) -> bool {
        self.iter().count() == self.len
    }

    /// How many patterns the set has, as in the `regex` crate: not how many have matched.
    ///
    /// ```
    /// assert_eq!(stupid_regex::regex_set!["a", "b"].matches("b").len(), 2);
    /// ```
    #[inline]
    #[must_use]
    #[allow(clippy::len_without_is_empty, reason = "it would read as `!matched_any()`")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The numbers of the patterns that have matched, in order.
    ///
    /// ```
    /// assert_eq!(stupid_regex::regex_set!["a", "b"].matches("ab").iter().next_back(), Some(1));
    /// ```
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter(self, self.unvisited.clone())
    }
}

impl fmt::Debug for SetMatches {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SetMatches ")?;
        f.debug_set().entries(self).finish()
    }
}

/// The iterator of [`SetMatches::iter`].
///
/// ```
/// assert_eq!(stupid_regex::regex_set!["a", "b"].matches("ab").iter().count(), 2);
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SetMatchesIter<'a>(&'a SetMatches, Range<usize>);

/// The iterator of the patterns that have matched, which owns the [`SetMatches`].
///
/// ```
/// assert!(stupid_regex::regex_set!["a", "b"].matches("b").into_iter().eq([1]));
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SetMatchesIntoIter(SetMatches);

macro_rules! iterators {
    ($([$($life:lifetime)?] $source:ty => $name:ident by $start:expr, $($unvisited:tt).+;)*) => {$(
        impl<$($life)?> IntoIterator for $source {
            type Item = usize;
            type IntoIter = $name<$($life)?>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                $start(self)
            }
        }

        impl<$($life)?> Iterator for $name<$($life)?> {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                self.0.bits.pop_first(&mut self.$($unvisited).+)
            }
        }

        impl<$($life)?> DoubleEndedIterator for $name<$($life)?> {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.$($unvisited).+.rfind(|&index| self.0.bits.has(index))
            }
        }

        impl<$($life)?> FusedIterator for $name<$($life)?> {}
    )*};
}

iterators! {
    ['a] &'a SetMatches => SetMatchesIter by SetMatches::iter, 1;
    [] SetMatches => SetMatchesIntoIter by SetMatchesIntoIter, 0.unvisited;
}
