//! A match with its groups.

use super::exports::Match;
use super::{Haystack, quoted};
use crate::api::groups::{AnyGroups, Groups, Room};
use crate::pattern::groups::Names;
use crate::types::{Span, UNSET};
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

/// A match with its groups, for any pattern.
///
/// It is unsized, like a slice, and used by reference. Searches return a [`CapturesBuf`], which has
/// the same methods and coerces to it. Leave the parameter `G` at its default.
///
/// | The compiler says | Write |
/// |---|---|
/// | the size for values of type `dyn AnyGroups` cannot be known | `&Captures` in place of `Captures` by value, or [`CapturesBuf`] to own one |
/// | `From<&Captures<'_, Groups<2>>>` is not implemented | `T::from(&found as &Captures)` in place of `T::from(&found)`: a trait's argument does not coerce by itself |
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
pub struct Captures<'h, G: ?Sized = dyn AnyGroups> {
    haystack: &'h Haystack,
    whole: Span,
    groups: G,
}

/// A match with room for `N` groups inline, as searches return it. See [`Captures`].
///
#[doc = example!([CapturesBuf] full_regex(r"(\d+)x(\d+)"), text: "640x480", height: "480")]
/// let found: CapturesBuf<2> = re.captures(text).unwrap();
/// assert_eq!(&found[2], height);
/// ```
pub type CapturesBuf<'h, const N: usize = 0> = Captures<'h, Groups<N>>;

/// Runs a search that returns the whole match and fills in the groups, which are unset.
#[inline(always)]
pub(super) fn filled<G: Room>(
    haystack: &Haystack,
    groups: G,
    search: impl FnOnce(&mut [usize]) -> Option<Span>,
) -> Option<Captures<'_, G>> {
    let (whole, groups) = groups.filled(search)?;
    Some(Captures { haystack, whole, groups })
}

#[cfg(any(feature = "alloc", feature = "full"))]
impl<'h, G: Room> Captures<'h, G> {
    /// A match whose groups have been filled in.
    #[inline(always)]
    pub(super) fn of(found: Match<'h>, groups: G) -> Self {
        Captures { haystack: found.haystack, whole: found.span, groups }
    }
}

#[cfg(feature = "alloc")]
impl<G: Room> Captures<'_, G> {
    /// The same match in a haystack that starts with the earliest of its groups.
    #[inline]
    pub(super) fn without_text_before(mut self) -> Self {
        let spans = self.groups.slots_mut().as_chunks_mut().0;
        let first = spans.iter().fold(self.whole.start, |first, [start, _]| first.min(*start));
        for span in spans.iter_mut().filter(|span| span[0] != UNSET) {
            *span = span.map(|offset| offset - first);
        }
        let whole = Span { start: self.whole.start - first, end: self.whole.end - first };
        Captures { haystack: &self.haystack[first..], whole, groups: self.groups }
    }
}

/// Group number `index` of a match, whose other groups have these spans.
#[inline(always)]
fn group<'h>(whole: Match<'h>, spans: &[[usize; 2]], index: usize) -> Option<Match<'h>> {
    match index {
        0 => Some(whole),
        _ if index > spans.len() || spans[index - 1][0] == UNSET => None,
        _ => Some(Match::new(
            whole.haystack,
            Span { start: spans[index - 1][0], end: spans[index - 1][1] },
        )),
    }
}

impl<'h, const N: usize> CapturesBuf<'h, N> {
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

impl<'h, G: ?Sized + AnyGroups> Captures<'h, G> {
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
        group(self.get_match(), self.groups.spans(), index)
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
        self.get(self.groups.names().position(name)?)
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
        self.groups.names().len
    }

    /// Every group from group 0 on, with `None` for one that did not match.
    ///
    #[doc = example!(full_regex("(a)|(b)"), text: "b")]
    /// let found = re.captures(text).unwrap();
    /// assert!(found.iter().map(|group| group.is_some()).eq([true, false, true]));
    /// ```
    #[inline]
    pub fn iter(&self) -> SubCaptureMatches<'_, 'h> {
        SubCaptureMatches {
            whole: self.get_match(),
            spans: self.groups.spans(),
            indexes: 0..self.len(),
        }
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
        let Some(len) = self.groups.names().in_every_match else {
            panic!("cannot extract groups: their number varies from match to match");
        };
        assert!(len == M, "asked to extract {M} groups, but each match has {len}");
        let mut texts = self.iter().flatten().map(|group| group.text());
        let mut next = || texts.next().expect("so many groups take part in every match");
        (next(), core::array::from_fn(|_| next()))
    }

    /// Appends `replacement` to `dst`, with its references to groups filled in.
    ///
    /// A number ends with its digits, so `$1st` is group 1 and `st`. A name takes as many of `0-9A-Za-z_` as it can,
    /// so write `${day}st` and not `$dayst`.
    /// A group that did not match or does not exist gives nothing, and `$$` gives `$`.
    ///
    #[doc = example!(full_regex(r"(?<day>\d+)"), text: "May 1", template: "${day}st", expected: "1st")]
    /// let mut out = Default::default();
    /// re.captures(text).unwrap().expand(template, &mut out);
    /// assert_eq!(out, expected);
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn expand(&self, replacement: &Haystack, dst: &mut super::Buffer) {
        use stupid_regex_core::template::{TemplatePart, parts};
        for part in parts(super::bytes(replacement)) {
            let text = match part {
                TemplatePart::Text(range) => Some(&replacement[range]),
                TemplatePart::Number(index) => self.get(index).map(|group| group.text()),
                TemplatePart::Name(name) => self.name(name).map(|group| group.text()),
            };
            super::append(dst, text.unwrap_or_default());
        }
    }
}

impl<G: ?Sized + AnyGroups> Index<usize> for Captures<'_, G> {
    type Output = Haystack;

    #[inline]
    #[track_caller]
    fn index(&self, index: usize) -> &Haystack {
        let Some(group) = self.get(index) else { panic!("no group {index} in this match") };
        group.text()
    }
}

impl<G: ?Sized + AnyGroups> Index<&str> for Captures<'_, G> {
    type Output = Haystack;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &Haystack {
        let Some(group) = self.name(name) else { panic!("no group named `{name}` in this match") };
        group.text()
    }
}

impl<G: ?Sized + AnyGroups> fmt::Debug for Captures<'_, G> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |index: usize| {
            let key =
                DebugBy(move |f: &mut fmt::Formatter<'_>| match self.groups.names().get(index) {
                    Some(name) => write!(f, "{index}/{name:?}"),
                    None => write!(f, "{index}"),
                });
            let value = DebugBy(move |f: &mut fmt::Formatter<'_>| match self.get(index) {
                Some(group) => {
                    write!(f, "{}..{}/{:?}", group.start(), group.end(), quoted(group.text()))
                }
                None => f.write_str("None"),
            });
            (key, value)
        };
        let map = DebugBy(|f: &mut fmt::Formatter<'_>| {
            f.debug_map().entries((0..self.len()).map(entry)).finish()
        });
        f.debug_tuple("Captures").field(&map).finish()
    }
}

/// `Debug` output by a function.
struct DebugBy<F>(F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Debug for DebugBy<F> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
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
    whole: Match<'h>,
    /// The spans from group 1 on.
    spans: &'c [[usize; 2]],
    indexes: Range<usize>,
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.indexes.next().map(|index| group(self.whole, self.spans, index))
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
pub struct CaptureNames<'r> {
    names: Names<'r>,
    indexes: Range<usize>,
}

impl<'r> CaptureNames<'r> {
    pub(super) fn new(names: Names<'r>) -> Self {
        CaptureNames { names, indexes: 0..names.len }
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    fn next(&mut self) -> Option<Self::Item> {
        self.indexes.next().map(|index| self.names.get(index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indexes.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}
