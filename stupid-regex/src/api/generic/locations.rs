//! Room for groups that is allocated once.

use super::exports::{DynRegex, Match};
use super::search::{checked_start, first_block};
use super::{Haystack, bytes};
use crate::driver::SearchState;
use crate::types::{Input, UNSET};
use alloc::vec::Vec;

/// The offsets of a match's groups, which [`DynRegex::captures_read`] fills in without allocating.
///
#[doc = example!([CaptureLocations] full_regex(r"(\w+)=(\d+)"), text: "n=42")]
/// let re = re.erase();
/// let mut locations: CaptureLocations = re.capture_locations();
/// re.captures_read(&mut locations, text).unwrap();
/// assert_eq!(locations.get(2), Some((2, 4)));
/// ```
#[derive(Clone, Debug)]
pub struct CaptureLocations(Vec<[usize; 2]>);

impl CaptureLocations {
    /// The start and the end of group number `index`, or `None` if it did not match or does not exist.
    ///
    #[doc = example!(DynRegex("a"))]
    /// assert_eq!(re.capture_locations().get(0), None);
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<(usize, usize)> {
        self.0.get(index).filter(|span| span[0] != UNSET).map(|&span| span.into())
    }

    /// How many groups the pattern has, counting group 0 and those that did not match.
    ///
    #[doc = example!(DynRegex("a"))]
    /// assert_eq!(re.capture_locations().len(), 1);
    /// ```
    #[inline]
    #[must_use]
    #[allow(clippy::len_without_is_empty, reason = "group 0 is always there")]
    pub fn len(&self) -> usize {
        self.0.len()
    }
}

impl DynRegex {
    /// Room for this pattern's groups, for [`captures_read`](Self::captures_read).
    ///
    #[doc = example!(DynRegex("l*o"))]
    /// assert_eq!(re.capture_locations().len(), re.captures_len());
    /// ```
    #[inline]
    #[must_use]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations(alloc::vec![[UNSET; 2]; self.captures_len()])
    }

    /// The leftmost match. Its groups go into `locations`, which are all unset if there is none.
    ///
    #[doc = example!(DynRegex("l*o"), text: "Hello")]
    /// let mut locations = re.capture_locations();
    /// assert!(re.captures_read(&mut locations, text).is_some());
    /// assert_eq!(locations.get(0), Some((2, 5)));
    /// ```
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Haystack,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locations, haystack, 0)
    }

    /// Like [`captures_read`](Self::captures_read), from the offset `start` on. See [`find_at`](Self::find_at).
    ///
    /// # Panics
    ///
    /// If `start` is more than one past the haystack's end.
    ///
    #[doc = example!(DynRegex("l*o"), text: "Hello")]
    /// let mut locations = re.capture_locations();
    /// assert_eq!(re.captures_read_at(&mut locations, text, 3).unwrap().range(), 3..5);
    /// ```
    #[inline]
    #[track_caller]
    pub fn captures_read_at<'h>(
        &self,
        CaptureLocations(spans): &mut CaptureLocations,
        haystack: &'h Haystack,
        start: usize,
    ) -> Option<Match<'h>> {
        spans.clear();
        spans.resize(self.captures_len(), [UNSET; 2]);
        let start = checked_start(haystack, start)?;
        let searcher = self.searcher();
        let mut state = SearchState::screened(first_block(start, || {
            searcher.screen_for_groups(bytes(haystack))
        })?);
        let found = searcher.search(
            Input::new(bytes(haystack), start),
            &mut state,
            spans[1..].as_flattened_mut(),
        );
        let Some(span) = found.span() else {
            spans.fill([UNSET; 2]);
            return None;
        };
        spans[0] = [span.start, span.end];
        Some(Match::new(haystack, span))
    }
}
