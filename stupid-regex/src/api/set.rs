//! Many patterns in one search.

use super::captures::filled;
use super::exports::{Captures, CapturesBuf, Match, Regex};
use super::searcher::checked_start;
use super::{Haystack, UTF8, bytes};
use crate::SetMatches;
use crate::groups::{Groups, Room};
use crate::kernel::scan::Block;
use crate::search::{self, Cursor, Input, Search, Span};
use crate::set::index::{Indexed, SetMember};
use crate::set::members::Member;
use core::fmt;
use core::iter::FusedIterator;
#[cfg(feature = "alloc")]
use {
    super::stream::Patterns,
    crate::dynamic::groups::{DynGroups, Info},
    crate::{partial::splitter::Source, search::SearchState},
};

/// Patterns that [`regex_set!`](crate::regex_set) compiled, numbered from 0, with room for `N` groups
/// in a match.
///
/// It only refers to constant data, so it is `Copy`, and its iterators do not borrow it. A program
/// links only the tables of the methods that it calls.
///
#[doc = example!([RegexSet] regex_set(r"^\d+$", r"^(\w+)$"), text: "abc")]
/// let kinds: RegexSet<1> = re;
/// assert_eq!(kinds.first(text).unwrap().0, 1);
/// ```
#[derive(Clone, Copy)]
pub struct RegexSet<const N: usize = 0> {
    patterns: &'static [&'static str],
    indexed: Indexed<'static, Member>,
    union: &'static dyn Search,
}

/// Wraps a set's tables.
pub const fn compiled<const N: usize>(
    patterns: &'static [&'static str],
    indexed: Indexed<'static, Member>,
    union: &'static dyn Search,
) -> RegexSet<N> {
    RegexSet { patterns, indexed, union }
}

impl<const N: usize> RegexSet<N> {
    #[inline(always)]
    fn indexed(&self) -> Indexed<'static, Member> {
        self.indexed
    }

    #[inline(always)]
    fn members(&self) -> &'static [Member] {
        self.indexed.members
    }

    #[inline(always)]
    fn union(&self) -> &'static dyn Search {
        self.union
    }

    #[inline(always)]
    fn groups_of(member: &Member) -> Groups<N> {
        Groups::unset(member.1)
    }

    set_methods!(regex_set, Set, 'static, 'h, CapturesBuf<'h, N>, core::convert::identity, ['h, N]);

    /// The pattern with this number, by itself.
    ///
    #[doc = example!(regex_set("a", "b+"), text: "abb")]
    /// assert_eq!(re.get(1).unwrap().find(text).unwrap().range(), 1..3);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<Regex<N>> {
        let member = self.indexed.members.get(index)?;
        Some(super::regex::compiled(self.patterns[index], member.0, member.1))
    }

    /// The patterns, in order.
    ///
    #[doc = example!(regex_set("a", "b+"))]
    /// assert_eq!(re.patterns(), ["a", "b+"]);
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn patterns(&self) -> &'static [&'static str] {
        self.patterns
    }

    /// How many patterns it has.
    ///
    #[doc = example!(regex_set("a", "b+"))]
    /// assert_eq!(re.len(), 2);
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.patterns.len()
    }

    /// Whether it has no pattern.
    ///
    #[doc = example!(regex_set("a"))]
    /// assert!(!re.is_empty());
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.patterns.is_empty()
    }
}

/// A match of a set's member, with its groups.
#[inline]
pub(super) fn with_groups<'h, G: Room>(
    member: &impl SetMember,
    groups: G,
    found: Match<'h>,
) -> Captures<'h, G> {
    let span = Span { start: found.start(), end: found.end() };
    let has_groups = groups.names().len > 1;
    let search = |slots: &mut [usize]| {
        Some(if has_groups {
            search::groups_of(member.searcher(), bytes(found.haystack), span, slots)
        } else {
            span
        })
    };
    filled(found.haystack, groups, search).expect("the match is known")
}

#[cfg(feature = "alloc")]
impl<const N: usize> Patterns for RegexSet<N> {
    #[inline]
    fn boxed(&self) -> alloc::boxed::Box<dyn Patterns> {
        alloc::boxed::Box::new(Clone::clone(self))
    }

    #[inline]
    fn member(&self, number: usize) -> (&dyn Search, DynGroups) {
        let Member(search, info) = self.members()[number];
        (search, DynGroups::unset(&Info::Compiled(info)))
    }
}

#[cfg(feature = "alloc")]
impl<const N: usize> Source for RegexSet<N> {
    #[inline]
    fn searcher(&self) -> &dyn Search {
        self.union
    }

    #[inline]
    fn find(&self, haystack: &[u8], at: usize, state: &mut SearchState) -> Option<(Span, usize)> {
        self.union.search(Input::new(haystack, at), state, &mut []).found()
    }
}

impl<const N: usize> fmt::Debug for RegexSet<N> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSet").field(&self.patterns).finish()
    }
}
