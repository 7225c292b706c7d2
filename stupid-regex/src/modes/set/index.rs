//! Searches with each member of a set by itself, after one pass has picked those that can match.

use super::matches::SetMatches;
use crate::driver::SearchState;
use crate::engine::dfa;
use crate::kernel::scan::Block;
use crate::kernel::set_scan::{Grams, word_at};
use crate::pattern::{Search, groups::GroupInfo};
use crate::types::Work;
use stupid_regex_core::format::Tables;
use stupid_regex_core::format::set::IndexView;

/// A pattern of a set of either kind.
pub trait SetMember {
    /// The member's own searches.
    fn searcher(&self) -> &dyn Search;

    /// Whether it has a match from `start` on.
    #[inline(always)]
    fn is_match_at(&self, haystack: &[u8], start: usize) -> bool {
        match start {
            0 => self.searcher().is_match(haystack),
            _ => self.searcher().find(haystack, start, &mut { SearchState::NEW }).span().is_some(),
        }
    }
}

/// One pattern of a macro's set: how to search for it, and its groups.
pub struct Member(pub &'static dyn Search, pub &'static GroupInfo);

impl SetMember for Member {
    #[inline(always)]
    fn searcher(&self) -> &dyn Search {
        self.0
    }
}

/// The members with the index of their literals.
pub struct Indexed<'s, M> {
    pub(crate) members: &'s [M],
    tables: Tables<'s>,
    index: u32,
}

impl<'s, M> Indexed<'s, M> {
    /// Puts the members, in order, together with the index at an offset in some tables.
    #[inline(always)]
    pub const fn new(members: &'s [M], tables: &Tables<'s>, index: u32) -> Self {
        Indexed { members, tables: *tables, index }
    }
}

impl<M> Clone for Indexed<'_, M> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Indexed<'_, M> {}

impl<M: SetMember> Indexed<'_, M> {
    #[inline(always)]
    fn index(&self) -> IndexView<'_> {
        IndexView(self.tables.array(self.index as usize))
    }

    /// Adds the members that the pass for literals picks from `start` on. It stops at the first new one that `is_enough`.
    #[inline(always)]
    fn add_picked(
        self,
        haystack: &[u8],
        start: usize,
        found: &mut SetMatches,
        mut is_enough: impl FnMut(usize) -> bool,
    ) -> bool {
        let (tables, index) = (&self.tables, self.index());
        let filter = tables.slice(index.filter());
        let mut block = Block::UNKNOWN;
        let mut at = start;
        while !filter.is_empty()
            && let Some(position) = block.next::<Grams>(filter, haystack, at)
        {
            let word = word_at(haystack, position);
            let slot = index.hash().slot(word);
            let bucket = tables.item(index.buckets(), slot)..tables.item(index.buckets(), slot + 1);
            Work::Position.count(bucket.len());
            for entry in bucket.map(|number| tables.item(index.entries(), number)) {
                let member = entry.member as usize;
                if word | entry.ignored == entry.value && found.insert(member) && is_enough(member)
                {
                    return true;
                }
            }
            at = position + 1;
        }
        false
    }

    /// The members that are candidates in every text.
    #[inline(always)]
    fn always(&self) -> impl Iterator<Item = usize> {
        self.tables.iter(self.index().always()).map(|member| member as usize)
    }

    /// Tells `found` of each member that shares the DFA and matches, maybe more than once.
    #[inline(always)]
    fn each_anchored(self, haystack: &[u8], start: usize, mut found: impl FnMut(usize)) {
        let (tables, index) = (&self.tables, self.index());
        let Some(anchored) = index.anchored().filter(|_| start == 0) else { return };
        let mut last_tag = usize::MAX;
        dfa::each_tag(tables, anchored.0, haystack, 0, |tag| {
            if core::mem::replace(&mut last_tag, tag) != tag {
                tables
                    .iter(tables.item(index.members_of_tag(), tag))
                    .for_each(|member| found(member as usize));
            }
        });
    }

    #[inline]
    pub(crate) fn is_match(self, haystack: &[u8], start: usize) -> bool {
        let matches = |member: usize| self.members[member].is_match_at(haystack, start);
        let mut has_anchored = false;
        self.each_anchored(haystack, start, |_| has_anchored = true);
        has_anchored
            || self.always().any(matches)
            || self.add_picked(haystack, start, &mut SetMatches::none(self.members.len()), matches)
    }

    /// The result is large, so it is made where the caller wants it.
    #[inline(always)]
    pub(crate) fn matches(self, haystack: &[u8], start: usize) -> SetMatches {
        let mut found = SetMatches::none(self.members.len());
        self.add_matches(haystack, start, &mut found);
        found
    }

    #[inline]
    fn add_matches(self, haystack: &[u8], start: usize, found: &mut SetMatches) {
        let matches = |member: usize| self.members[member].is_match_at(haystack, start);
        self.add_picked(haystack, start, found, |_| false);
        let mut rest = 0..self.members.len();
        while let Some(member) = found.pop_first(&mut rest) {
            if !matches(member) {
                found.remove(member);
            }
        }
        self.always().filter(|&member| matches(member)).for_each(|member| _ = found.insert(member));
        self.each_anchored(haystack, start, |member| _ = found.insert(member));
    }

    /// What `search` gives for the first member for which it gives anything, among those that can match.
    #[inline]
    pub(crate) fn first<T>(
        self,
        haystack: &[u8],
        mut search: impl FnMut(usize, SearchState) -> Option<T>,
    ) -> Option<T> {
        let try_member = |index: usize| {
            search(
                index,
                SearchState::screened(self.members[index].searcher().screen(haystack, true))?,
            )
        };
        if self.index().always().len == self.members.len() {
            return (0..self.members.len()).find_map(try_member);
        }
        let mut found = SetMatches::none(self.members.len());
        self.add_picked(haystack, 0, &mut found, |_| false);
        self.always().for_each(|member| _ = found.insert(member));
        self.each_anchored(haystack, 0, |member| _ = found.insert(member));
        found.iter().find_map(try_member)
    }
}
