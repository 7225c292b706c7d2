//! A match with its groups.

use super::Haystack;
use super::exports::Match;
use crate::search::{Groups, Span, UNSET};
use core::iter::FusedIterator;
use core::ops::{Index, Range};
use core::{fmt, slice};

/// A match with its groups, for any pattern.
///
/// It is unsized, like a slice, and used by reference. Searches return a [`CapturesBuf`], which has
/// the same methods and coerces to it. Leave the parameter `G` at its default.
///
/// Indexing by a group's number or name gives its text, and panics if the group did not match.
///
#[doc = example!([Captures] full_regex(r"(?<key>\w+)="), text: "size=9")]
/// fn key_len(found: &Captures) -> usize {
///     found["key"].len()
/// }
/// assert_eq!(key_len(&re.captures(text).unwrap()), 4);
/// ```
#[derive(Clone, Copy)]
pub struct Captures<'h, G: ?Sized = [Span]> {
    haystack: &'h Haystack,
    groups: &'static Groups,
    whole: Span,
    /// From group 1 on.
    spans: G,
}

/// A match with room for `N` groups inline, as searches return it. See [`Captures`].
///
#[doc = example!([CapturesBuf] full_regex(r"(\d+)x(\d+)"), text: "640x480", height: "480")]
/// let found: CapturesBuf<2> = re.captures(text).unwrap();
/// assert_eq!(&found[2], height);
/// ```
pub type CapturesBuf<'h, const N: usize = 0> = Captures<'h, [Span; N]>;

impl<'h, const N: usize> CapturesBuf<'h, N> {
    /// Runs a search that returns the whole match and fills in the groups.
    #[inline(always)]
    pub(super) fn filled(
        haystack: &'h Haystack,
        groups: &'static Groups,
        search: impl FnOnce(&mut [Span]) -> Option<Span>,
    ) -> Option<Self> {
        let mut spans = [Span::UNSET; N];
        let whole = search(&mut spans)?;
        Some(Captures { haystack, groups, whole, spans })
    }

    /// The text of each group from group 1 on, or `None` for one that did not match.
    ///
    #[doc = example!(full_regex(r"(\d+)(px)?"), text: "12", number: "12")]
    /// assert_eq!(re.captures(text).unwrap().groups(), [Some(number), None]);
    /// ```
    #[inline]
    #[must_use]
    pub fn groups(&self) -> [Option<&'h Haystack>; N] {
        core::array::from_fn(|index| Some(self.get(index + 1)?.text()))
    }
}

impl<'h, G: ?Sized + AsRef<[Span]>> Captures<'h, G> {
    /// Group number `index`, or `None` if it did not match or does not exist. Group 0 is the whole.
    ///
    #[doc = example!(full_regex("(a)|(b)"), text: "b")]
    /// let found = re.captures(text).unwrap();
    /// assert!(found.get(1).is_none());
    /// assert_eq!(found.get(2).unwrap().range(), 0..1);
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<Match<'h>> {
        let Some(index) = index.checked_sub(1) else { return Some(self.get_match()) };
        let span = *self.spans.as_ref().get(index)?;
        (span.start != UNSET).then(|| Match::new(self.haystack, span))
    }

    /// The whole match.
    ///
    #[doc = example!(full_regex(r"(\d+)px"), text: "at 12px")]
    /// assert_eq!(re.captures(text).unwrap().get_match().range(), 3..7);
    /// ```
    #[inline]
    #[must_use]
    pub fn get_match(&self) -> Match<'h> {
        Match::new(self.haystack, self.whole)
    }

    /// The group of this name, or `None` if it did not match or does not exist.
    ///
    #[doc = example!(full_regex(r"(?<size>\d+)px"), text: "at 12px")]
    /// assert_eq!(re.captures(text).unwrap().name("size").unwrap().range(), 3..5);
    /// ```
    #[inline]
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        self.get(self.groups.names.iter().position(|&known| known == Some(name))?)
    }

    /// How many groups the pattern has, counting group 0 and those that did not match.
    ///
    #[doc = example!(full_regex("(a)|(b)"), text: "b")]
    /// assert_eq!(re.captures(text).unwrap().len(), 3);
    /// ```
    #[inline]
    #[must_use]
    #[allow(clippy::len_without_is_empty, reason = "group 0 is always there")]
    pub fn len(&self) -> usize {
        self.groups.names.len()
    }

    /// Every group from group 0 on, with `None` for one that did not match.
    ///
    #[doc = example!(full_regex("(a)|(b)"), text: "b")]
    /// let found = re.captures(text).unwrap();
    /// assert!(found.iter().map(|group| group.is_some()).eq([true, false, true]));
    /// ```
    #[inline]
    pub fn iter(&self) -> SubCaptureMatches<'_, 'h> {
        let Captures { haystack, groups, whole, .. } = *self;
        let found = Captures { haystack, groups, whole, spans: self.spans.as_ref() };
        SubCaptureMatches { found, indexes: 0..self.len() }
    }

    /// The text of the whole match, and of the `M` groups that took part in it.
    ///
    /// # Panics
    ///
    /// Unless exactly `M` groups take part in every match of the pattern: 1 for `(a)|(b)`, and no
    /// one number for `(a)(b)?`.
    ///
    #[doc = example!(full_regex(r"(\w+)=(\w+)"), text: "a=b", a: "a", b: "b")]
    /// let (_, [key, value]) = re.captures(text).unwrap().extract();
    /// assert_eq!((key, value), (a, b));
    /// ```
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn extract<const M: usize>(&self) -> (&'h Haystack, [&'h Haystack; M]) {
        let Some(len) = self.groups.in_every_match else {
            panic!("cannot extract groups: their number varies from match to match");
        };
        assert!(len == M, "asked to extract {M} groups, but each match has {len}");
        let mut texts = self.iter().flatten().map(|group| group.text());
        let mut next = || texts.next().expect("so many groups take part in every match");
        (next(), core::array::from_fn(|_| next()))
    }

    /// Appends `replacement` to `dst`, with its references to groups filled in.
    ///
    /// `$1` and `$name` take as many of `0-9A-Za-z_` as they can, so write `${1}st` and not `$1st`.
    /// A group that did not match or does not exist gives nothing, and `$$` gives `$`.
    ///
    #[doc = example!(full_regex(r"(?<day>\d+)"), text: "May 1", template: "${day}st", expected: "1st")]
    /// let mut out = Default::default();
    /// re.captures(text).unwrap().expand(template, &mut out);
    /// assert_eq!(out, expected);
    /// ```
    #[cfg(feature = "alloc")]
    pub fn expand(&self, replacement: &Haystack, dst: &mut super::Buffer) {
        use crate::template::{Part, parts};
        for part in parts(super::bytes(replacement)) {
            let text = match part {
                Part::Text(range) => Some(&replacement[range]),
                Part::Number(index) => self.get(index).map(|group| group.text()),
                Part::Name(name) => self.name(name).map(|group| group.text()),
            };
            super::append(dst, text.unwrap_or_default());
        }
    }
}

impl<G: ?Sized + AsRef<[Span]>> Index<usize> for Captures<'_, G> {
    type Output = Haystack;

    #[inline]
    #[track_caller]
    fn index(&self, index: usize) -> &Haystack {
        let Some(group) = self.get(index) else { panic!("no group {index} in this match") };
        group.text()
    }
}

impl<G: ?Sized + AsRef<[Span]>> Index<&str> for Captures<'_, G> {
    type Output = Haystack;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &Haystack {
        let Some(group) = self.name(name) else { panic!("no group named `{name}` in this match") };
        group.text()
    }
}

impl<G: ?Sized + AsRef<[Span]>> fmt::Debug for Captures<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Captures ")?;
        let mut map = f.debug_map();
        for (index, name) in self.groups.names.iter().enumerate() {
            map.entry(
                name.as_ref().map_or(&index as &dyn fmt::Debug, |name| name),
                &self.get(index),
            );
        }
        map.finish()
    }
}

/// The iterator of [`Captures::iter`].
///
#[doc = example!(full_regex("(a)(b)?"), text: "a")]
/// assert_eq!(re.captures(text).unwrap().iter().flatten().count(), 2);
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SubCaptureMatches<'c, 'h> {
    found: Captures<'h, &'c [Span]>,
    indexes: Range<usize>,
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.indexes.next().map(|index| self.found.get(index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indexes.size_hint()
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}
impl FusedIterator for SubCaptureMatches<'_, '_> {}

/// The iterator of `capture_names`.
///
#[doc = example!(full_regex(r"(?<year>\d+)-(\d+)"))]
/// assert!(re.capture_names().eq([None, Some("year"), None]));
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct CaptureNames<'r>(slice::Iter<'r, Option<&'r str>>);

impl<'r> CaptureNames<'r> {
    pub(super) fn new(names: &'r [Option<&'r str>]) -> Self {
        CaptureNames(names.iter())
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().copied()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}
