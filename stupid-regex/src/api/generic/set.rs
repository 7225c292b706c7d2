//! Many patterns in one search.

use super::captures::filled;
use super::exports::{CapturesBuf, Match, Regex};
use super::search::{checked_start, with_groups};
use super::{Haystack, UTF8, bytes};
use crate::SetMatches;
use crate::api::groups::Groups;
use crate::modes::anchored;
use crate::modes::cursor::Cursor;
use crate::modes::set::index::{Indexed, Member, SetMember};
use crate::pattern::Search;
use crate::types::{Input, Outcome};
use core::fmt;
use core::iter::FusedIterator;
#[cfg(feature = "alloc")]
use {
    super::stream::Patterns, crate::api::dyn_groups::DynGroups,
    crate::pattern::groups::DynGroupInfo,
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
    fn indexed(&self, _bytes: usize) -> Indexed<'static, Member> {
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

    set_methods! {
        example: regex_set, line_test: Set,
        borrow: 'static, haystack: 'h, captured: ['h, N],
        captures: CapturesBuf<'h, N>, wrap: core::convert::identity,
    }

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

#[cfg(feature = "alloc")]
impl<const N: usize> Patterns for RegexSet<N> {
    #[inline]
    fn all(&self) -> &dyn Search {
        self.union
    }

    #[inline]
    fn boxed(&self) -> alloc::boxed::Box<dyn Patterns> {
        alloc::boxed::Box::new(Clone::clone(self))
    }

    #[inline]
    fn member(&self, number: usize) -> (&dyn Search, DynGroups) {
        let Member(search, info) = self.members()[number];
        (search, DynGroups::unset(&DynGroupInfo::Compiled(info)))
    }
}

impl<const N: usize> fmt::Debug for RegexSet<N> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSet").field(&self.patterns).finish()
    }
}
