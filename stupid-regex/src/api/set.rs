//! Many patterns in one search.

use super::captures::filled;
use super::exports::{CapturesBuf, Match, Regex};
use super::searcher::checked_start;
use super::{Haystack, UTF8, bytes};
use crate::SetMatches;
use crate::evaluator::Input;
use crate::groups::Groups;
use crate::kernel::scan::Block;
use crate::search::{Cursor, Memory, Span};
use crate::set::members::{Indexed, Member};
use crate::set::union::Union;
use core::fmt;
use core::iter::FusedIterator;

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
    indexed: Indexed,
    union: &'static Union,
}

/// Wraps a set's tables.
pub const fn compiled<const N: usize>(
    patterns: &'static [&'static str],
    indexed: Indexed,
    union: &'static Union,
) -> RegexSet<N> {
    RegexSet { patterns, indexed, union }
}

impl<const N: usize> RegexSet<N> {
    /// Whether any pattern matches anywhere in `haystack`.
    ///
    #[doc = example!(regex_set(r"\d", "x"), text: "a1")]
    /// assert!(re.is_match(text));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.indexed.is_match(bytes(haystack))
    }

    /// All the patterns that match anywhere in `haystack`.
    ///
    #[doc = example!(regex_set(r"\d", "x", "a"), text: "a1")]
    /// assert!(re.matches(text).iter().eq([0, 2]));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn matches(&self, haystack: &Haystack) -> SetMatches {
        self.indexed.matches(bytes(haystack))
    }

    /// The earliest pattern in the list that matches anywhere, and its leftmost match with its groups.
    /// This is the search of a router or a rule table.
    ///
    #[doc = example!(regex_set(r"(\d+)px", "[a-z]+"), text: "at 12px", size: "12")]
    /// let (rule, found) = re.first(text).unwrap();
    /// assert_eq!((rule, &found[1]), (0, size));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn first<'h>(&self, haystack: &'h Haystack) -> Option<(usize, CapturesBuf<'h, N>)> {
        let mut spans = [Span::UNSET; N];
        let (index, whole) = self.indexed.first(bytes(haystack), &mut spans)?;
        let found = filled(haystack, Groups::unset(self.indexed.members[index].1), |own| {
            own.copy_from_slice(&spans);
            Some(whole)
        });
        Some((index, found?))
    }

    /// The matches of the patterns joined by `|`, each with its pattern's number. This is the search
    /// of a lexer: where several patterns match at one place, the earliest wins.
    ///
    #[doc = example!(regex_set(r"let\b", r"\w+"), text: "let letter")]
    /// assert!(re.find_iter(text).map(|(kind, found)| (kind, found.range())).eq([(0, 0..3), (1, 4..10)]));
    /// ```
    #[inline(always)]
    pub fn find_iter<'h>(
        &self,
        haystack: &'h Haystack,
    ) -> impl FusedIterator<Item = (usize, Match<'h>)> + Clone + use<'h, N> {
        let (union, text, mut cursor) = (self.union, bytes(haystack), Cursor::START);
        let next = move || {
            let span = cursor.advance(
                text,
                UTF8,
                || Block::UNKNOWN,
                |at, memory| union.find(text, at, false, memory),
            )?;
            Some((cursor.memory.tag, Match::new(haystack, span)))
        };
        core::iter::from_fn(next).fuse()
    }

    /// The same, each with its pattern's groups.
    ///
    #[doc = example!(regex_set(r"(\d+)px", r"#(\w+)"), text: "#fff 12px")]
    /// assert!(re.captures_iter(text).map(|(kind, found)| (kind, found[1].len())).eq([(1, 3), (0, 2)]));
    /// ```
    #[inline(always)]
    pub fn captures_iter<'h>(
        &self,
        haystack: &'h Haystack,
    ) -> impl FusedIterator<Item = (usize, CapturesBuf<'h, N>)> + Clone + use<'h, N> {
        let members = self.indexed.members;
        self.find_iter(haystack)
            .map(move |(index, found)| (index, with_groups(&members[index], found)))
    }

    /// The earliest pattern that has a match starting exactly at the offset `at`, and that match. No
    /// other start is tried. Assertions still see the text before it, and in a `str` an offset inside
    /// a character rounds up.
    ///
    /// # Panics
    ///
    /// If `at` is more than one past the haystack's end.
    ///
    #[doc = example!(regex_set(r"\d+", r"\w+"), text: "a ?12")]
    /// assert!(re.match_at(text, 2).is_none());
    /// assert_eq!(re.match_at(text, 3).unwrap().0, 0);
    /// ```
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub fn match_at<'h>(
        &self,
        haystack: &'h Haystack,
        at: usize,
    ) -> Option<(usize, CapturesBuf<'h, N>)> {
        let mut memory = Memory::NEW;
        let span =
            self.union.find(bytes(haystack), checked_start(haystack, at)?, true, &mut memory)?;
        Some((
            memory.tag,
            with_groups(&self.indexed.members[memory.tag], Match::new(haystack, span)),
        ))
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
        Some(super::regex::compiled(self.patterns[index], member.searcher(), member.1))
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

/// The groups of a member's match.
#[inline]
fn with_groups<'h, const N: usize>(
    member: &'static Member,
    found: Match<'h>,
) -> CapturesBuf<'h, N> {
    let (haystack, start) = (found.haystack, found.start());
    let search = |groups: &mut [Span]| match member.1.names.len() {
        1 => Some(Span { start, end: found.end() }),
        _ => member
            .search(Input { haystack: bytes(haystack), start, anchored: true, groups }, &mut {
                Memory::NEW
            }),
    };
    filled(haystack, Groups::unset(member.1), search)
        .expect("the member matches where the union says")
}

impl<const N: usize> fmt::Debug for RegexSet<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSet").field(&self.patterns).finish()
    }
}
