//! Searches with each member of a set by itself, after one pass has picked those that can match.

use super::matches::SetMatches;
use crate::kernel::scan::Block;
use crate::kernel::set_scan::{Grams, word_at};
use crate::meter::Work;
use crate::search::{Search, SearchState};
use stupid_regex_core::format::set::Index;
use stupid_regex_core::format::{At, Tables};

/// A pattern of a set of either kind.
pub trait SetMember {
    /// Its searches.
    fn searcher(&self) -> &dyn Search;

    /// Whether it has a match from `start` on.
    #[inline(always)]
    fn is_match_at(&self, haystack: &[u8], start: usize) -> bool {
        match start {
            0 => self.searcher().is_match(haystack),
            _ => self.searcher().find(haystack, start, &mut { SearchState::NEW }).is_some(),
        }
    }
}

/// The members with the index of their literals.
pub struct Indexed<'s, M> {
    pub(crate) members: &'s [M],
    tables: Tables<'s>,
    index: u32,
}

impl<'s, M> Indexed<'s, M> {
    /// From the members in order, and the index at an offset in some tables.
    #[inline(always)]
    pub const fn new(members: &'s [M], tables: &Tables<'s>, index: u32) -> Self {
        Indexed { members, tables: *tables, index }
    }
}

impl<M> Clone for Indexed<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Indexed<'_, M> {}

impl<M: SetMember> Indexed<'_, M> {
    /// The members that can match from `start` on. The pass stops at the first new one that `is_enough`.
    #[inline(always)]
    fn candidates(
        self,
        haystack: &[u8],
        start: usize,
        found: &mut SetMatches,
        mut is_enough: impl FnMut(usize) -> bool,
    ) -> bool {
        let tables = &self.tables;
        let Index { always, filter, hash, buckets, entries } = tables.get(At::new(self.index));
        let filter = tables.slice(filter);
        let mut block = Block::UNKNOWN;
        let mut at = start;
        while !filter.is_empty()
            && let Some(position) = block.next::<Grams>(filter, haystack, at)
        {
            let word = word_at(haystack, position);
            let bucket =
                tables.item(buckets, hash.slot(word))..tables.item(buckets, hash.slot(word) + 1);
            Work::Position.count(bucket.len());
            for entry in bucket.map(|number| tables.item(entries, number)) {
                let member = entry.member as usize;
                if word | entry.ignored == entry.value && found.insert(member) && is_enough(member)
                {
                    return true;
                }
            }
            at = position + 1;
        }
        (0..always.len).for_each(|index| found.words_mut()[index] |= tables.item(always, index));
        false
    }

    #[inline]
    pub(crate) fn is_match(self, haystack: &[u8], start: usize) -> bool {
        let len = self.members.len();
        let matches = |member: usize| self.members[member].is_match_at(haystack, start);
        let mut always = SetMatches::none(len);
        self.candidates(&[], 0, &mut always, |_| false);
        always.iter().any(matches)
            || self.candidates(haystack, start, &mut SetMatches::none(len), matches)
    }

    #[inline]
    pub(crate) fn matches(self, haystack: &[u8], start: usize) -> SetMatches {
        let mut found = SetMatches::none(self.members.len());
        self.candidates(haystack, start, &mut found, |_| false);
        let mut rest = 0..self.members.len();
        while let Some(member) = found.pop_first(&mut rest) {
            if !self.members[member].is_match_at(haystack, start) {
                found.remove(member);
            }
        }
        found
    }

    /// What `search` gives for the first member for which it gives anything, among those that can match.
    #[inline]
    pub(crate) fn first<T>(
        self,
        haystack: &[u8],
        mut search: impl FnMut(usize, SearchState) -> Option<T>,
    ) -> Option<T> {
        let mut found = SetMatches::none(self.members.len());
        self.candidates(haystack, 0, &mut found, |_| false);
        found.iter().find_map(|index| {
            search(
                index,
                SearchState::screened(self.members[index].searcher().screen(haystack, true))?,
            )
        })
    }
}
