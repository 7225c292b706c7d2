//! Single searches of a haystack of the public type.
//!
//! For a constant `Regex` the optimizer knows the `dyn Search`, so it calls or inlines the matcher directly.

use super::captures::filled;
use super::exports::{Captures, Match};
use super::{Haystack, UTF8, bytes};
use crate::api::groups::Room;
use crate::driver::SearchState;
use crate::kernel::scan::Block;
use crate::pattern::{GroupSearch, Search, SpanSearch};
use crate::types::Input;
use stupid_regex_core::utf8;

/// What is known of the candidates from `at` on, or `None` if the screen rules a match out.
#[inline(always)]
pub fn first_block(at: usize, screen: impl FnOnce() -> Block) -> Option<Block> {
    if at == 0 { screen().found() } else { Some(Block::UNKNOWN) }
}

#[inline(always)]
pub fn find_from<'h>(
    search: &dyn SpanSearch,
    haystack: &'h Haystack,
    at: usize,
) -> Option<Match<'h>> {
    let mut state = SearchState::screened(first_block(at, || search.screen(bytes(haystack)))?);
    Some(Match::new(haystack, search.find(bytes(haystack), at, &mut state).span()?))
}

#[inline(always)]
pub fn captures_from<'h, G: Room>(
    search: &dyn GroupSearch,
    haystack: &'h Haystack,
    at: usize,
    groups: impl FnOnce() -> G,
) -> Option<Captures<'h, G>> {
    let mut state =
        SearchState::screened(first_block(at, || search.screen_for_groups(bytes(haystack)))?);
    filled(haystack, groups(), |slots| {
        search.search(Input::new(bytes(haystack), at), &mut state, slots).span()
    })
}

#[inline(always)]
pub fn captures_exactly_at<'h, G: Room>(
    search: &dyn Search,
    haystack: &'h Haystack,
    at: usize,
    groups: G,
) -> Option<Captures<'h, G>> {
    filled(haystack, groups, |slots| {
        crate::modes::anchored::match_at(
            search,
            bytes(haystack),
            at,
            &mut SearchState::single(),
            slots,
        )
        .span()
    })
}

/// A match of a set's member or in a stream, with its groups. `find` fills those in, if there are any.
#[cfg(any(feature = "alloc", feature = "full"))]
#[inline]
pub fn with_groups<'h, G: Room>(
    found: Match<'h>,
    mut groups: G,
    find: impl FnOnce(&mut [usize]),
) -> Captures<'h, G> {
    if groups.names().len > 1 {
        find(groups.slots_mut());
    }
    Captures::of(found, groups)
}

/// Where a search starts, for an offset that a user gave. One past the end is where a loop over
/// empty matches stops, and nothing starts there.
#[inline]
#[track_caller]
pub fn checked_start(haystack: &Haystack, start: usize) -> Option<usize> {
    let len = haystack.len();
    assert!(start <= len + 1, "offset {start} is past the end of a haystack of {len} bytes");
    (start <= len).then(|| if UTF8 { utf8::round_up(bytes(haystack), start) } else { start })
}
