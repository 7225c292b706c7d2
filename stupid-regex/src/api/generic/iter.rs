//! Iterators over matches and over the text between them.
//!
//! `'r` is the borrow of an `Interpreter` or a `DynRegex`. For a `Regex` it is `'static`.

use super::captures::filled;
use super::exports::{Captures, CapturesBuf, Match};
use super::{Haystack, UTF8, bytes};
use crate::api::groups::{Groups, Room};
use crate::modes::cursor::Cursor;
use crate::pattern::groups::GroupInfo;
use crate::pattern::{GroupSearch, SpanSearch};
use crate::types::{Input, UNSET};
use core::iter::FusedIterator;

/// The iterator of `find_iter`. For a [`Regex`](super::regex::Regex), `'r` is `'static`.
///
#[doc = example!([Matches] regex("<.*>"), text: "<a> <b>")]
/// let tags: Matches<'static, '_> = re.find_iter(text);
/// assert_eq!(tags.count(), 2);
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Matches<'r, 'h> {
    searcher: &'r dyn SpanSearch,
    haystack: &'h Haystack,
    cursor: Cursor,
}

impl<'r, 'h> Matches<'r, 'h> {
    #[inline]
    pub(super) fn new(searcher: &'r dyn SpanSearch, haystack: &'h Haystack) -> Self {
        Matches { searcher, haystack, cursor: Cursor::start() }
    }
}

/// The same iteration with groups, for which its owner has the room.
#[derive(Clone, Debug)]
pub struct GroupMatches<'r, 'h> {
    searcher: &'r dyn GroupSearch,
    haystack: &'h Haystack,
    cursor: Cursor,
}

impl<'r, 'h> GroupMatches<'r, 'h> {
    #[inline]
    pub(super) fn new(searcher: &'r dyn GroupSearch, haystack: &'h Haystack) -> Self {
        GroupMatches { searcher, haystack, cursor: Cursor::start() }
    }

    /// The next match with its groups, which go into `groups`.
    #[inline(always)]
    pub(super) fn next_with<G: Room>(&mut self, groups: G) -> Option<Captures<'h, G>> {
        let (search, text) = (self.searcher, bytes(self.haystack));
        filled(self.haystack, groups, |slots| {
            let mut used = false;
            self.cursor.screen(|| search.screen_for_groups(text));
            let search = |at, state: &mut _| {
                if core::mem::replace(&mut used, true) {
                    slots.fill(UNSET);
                }
                search.search(Input::new(text, at), state, slots)
            };
            Some(self.cursor.advance(text, UTF8, search)?.0)
        })
    }
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline]
    fn next(&mut self) -> Option<Match<'h>> {
        let (search, text) = (self.searcher, bytes(self.haystack));
        self.cursor.screen(|| search.screen(text));
        let (span, _) =
            self.cursor.advance(text, UTF8, |at, state| search.find(text, at, state))?;
        Some(Match::new(self.haystack, span))
    }
}

impl FusedIterator for Matches<'_, '_> {}

/// The iterator of `captures_iter`, for a pattern with room for `N` groups.
///
#[doc = example!([CaptureMatches] full_regex(r"(\d+)px"), text: "1px 20px")]
/// let sizes: CaptureMatches<1> = re.captures_iter(text);
/// assert!(sizes.map(|found| found[1].len()).eq([1, 2]));
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct CaptureMatches<'r, 'h, const N: usize = 0>(GroupMatches<'r, 'h>, &'static GroupInfo);

impl<'r, 'h, const N: usize> CaptureMatches<'r, 'h, N> {
    #[inline]
    pub(super) fn new(matches: GroupMatches<'r, 'h>, info: &'static GroupInfo) -> Self {
        CaptureMatches(matches, info)
    }
}

impl<'h, const N: usize> Iterator for CaptureMatches<'_, 'h, N> {
    type Item = CapturesBuf<'h, N>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next_with(Groups::unset(self.1))
    }
}

impl<const N: usize> FusedIterator for CaptureMatches<'_, '_, N> {}

/// The iterator of `split`.
///
#[doc = example!(regex(","), text: "a,,b,")]
/// assert!(re.split(text).map(|part| part.len()).eq([1, 0, 1, 0]));
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Split<'r, 'h> {
    matches: Matches<'r, 'h>,
    /// Where the next part starts, if one is left.
    start: Option<usize>,
}

impl<'r, 'h> Split<'r, 'h> {
    #[inline]
    pub(super) fn new(matches: Matches<'r, 'h>) -> Self {
        Split { matches, start: Some(0) }
    }

    #[inline]
    fn take_rest(&mut self) -> Option<&'h Haystack> {
        Some(&self.matches.haystack[self.start.take()?..])
    }
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Haystack;

    #[inline]
    fn next(&mut self) -> Option<&'h Haystack> {
        let Some(found) = self.matches.next() else { return self.take_rest() };
        Some(&self.matches.haystack[self.start.replace(found.end())?..found.start()])
    }
}

impl FusedIterator for Split<'_, '_> {}

/// The iterator of `splitn`.
///
#[doc = example!(regex(","), text: "a,b,c")]
/// assert!(re.splitn(text, 2).map(|part| part.len()).eq([1, 3]));
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SplitN<'r, 'h> {
    parts: Split<'r, 'h>,
    limit: usize,
}

impl<'r, 'h> SplitN<'r, 'h> {
    #[inline]
    pub(super) fn new(parts: Split<'r, 'h>, limit: usize) -> Self {
        SplitN { parts, limit }
    }
}

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Haystack;

    #[inline]
    fn next(&mut self) -> Option<&'h Haystack> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 { self.parts.take_rest() } else { self.parts.next() }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl FusedIterator for SplitN<'_, '_> {}
