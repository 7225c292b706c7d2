//! Searches with each member by itself, after one pass has picked those that can match.

use super::matches::SetMatches;
use crate::evaluator::{Input, Program};
use crate::groups::GroupInfo;
use crate::kernel::scan::Block;
use crate::kernel::set_scan::{Grams, word_at};
use crate::meter::Part;
use crate::search::{Memory, Search, Span};
use stupid_regex_core::format::At;
use stupid_regex_core::format::set::Index;

/// One pattern of a set: its tables, its groups, its generated code if it has any, and where in
/// those tables its program for existence is.
pub struct Member(
    pub Program<'static>,
    pub &'static GroupInfo,
    pub Option<&'static dyn Search>,
    pub u32,
);

impl Member {
    #[inline(always)]
    pub(crate) fn searcher(&self) -> &dyn Search {
        self.2.unwrap_or(self)
    }

    /// Takes as many of the groups as it has.
    #[inline]
    pub(crate) fn search(&self, mut input: Input<'_>, memory: &mut Memory) -> Option<Span> {
        let own = input.groups.len().min(self.1.names.len() - 1);
        input.groups = &mut input.groups[..own];
        self.0.search(&mut input, memory)
    }
}

impl Search for Member {
    #[inline]
    fn screen(&self, haystack: &[u8], groups: bool) -> Block {
        self.0.screen(haystack, groups)
    }

    fn is_match(&self, haystack: &[u8]) -> bool {
        Program(self.0.0, self.3).is_match(haystack)
    }

    fn find(&self, haystack: &[u8], start: usize, memory: &mut Memory) -> Option<Span> {
        self.0.find(haystack, start, memory)
    }

    fn captures(
        &self,
        haystack: &[u8],
        start: usize,
        memory: &mut Memory,
        groups: &mut [Span],
    ) -> Option<Span> {
        self.search(Input { haystack, start, anchored: false, groups }, memory)
    }
}

/// The members with the index of their literals.
#[derive(Clone, Copy)]
pub struct Indexed {
    /// Each with its tables.
    pub members: &'static [Member],
    /// Where the index is.
    pub index: Program<'static>,
}

impl Indexed {
    /// The members that can match. The pass stops at the first new one that `is_enough`.
    #[inline(always)]
    fn candidates(
        self,
        haystack: &[u8],
        found: &mut SetMatches,
        mut is_enough: impl FnMut(usize) -> bool,
    ) -> bool {
        let tables = self.index.0;
        let Index { always, filter, hash, buckets, entries } = tables.get(At::new(self.index.1));
        let (filter, mut block, mut at) = (tables.slice(filter), Block::UNKNOWN, 0);
        while !filter.is_empty()
            && let Some(position) = block.next::<Grams>(filter, haystack, at)
        {
            let word = word_at(haystack, position);
            let bucket =
                tables.item(buckets, hash.slot(word))..tables.item(buckets, hash.slot(word) + 1);
            Part::Instruction.count(bucket.len());
            for entry in bucket.map(|number| tables.item(entries, number)) {
                if word | entry.ignored == entry.value
                    && found.insert(entry.member.into())
                    && is_enough(entry.member.into())
                {
                    return true;
                }
            }
            at = position + 1;
        }
        (0..always.len).for_each(|index| found.words[index] |= tables.item(always, index));
        false
    }

    #[inline]
    pub(crate) fn is_match(self, haystack: &[u8]) -> bool {
        let (len, matches) = (self.members.len(), |member: usize| {
            self.members[member].searcher().is_match(haystack)
        });
        let mut always = SetMatches::none(len);
        self.candidates(&[], &mut always, |_| false);
        always.iter().any(matches) || self.candidates(haystack, &mut SetMatches::none(len), matches)
    }

    #[inline]
    pub(crate) fn matches(self, haystack: &[u8]) -> SetMatches {
        let (mut found, mut rest) = (SetMatches::none(self.members.len()), 0..self.members.len());
        self.candidates(haystack, &mut found, |_| false);
        while let Some(member) = found.pop_first(&mut rest) {
            if !self.members[member].searcher().is_match(haystack) {
                found.remove(member);
            }
        }
        found
    }

    /// The first member that matches, and its match. `groups` are unset.
    #[inline]
    pub(crate) fn first(self, haystack: &[u8], groups: &mut [Span]) -> Option<(usize, Span)> {
        let mut found = SetMatches::none(self.members.len());
        self.candidates(haystack, &mut found, |_| false);
        found.iter().find_map(|index| {
            let member = self.members[index].searcher();
            let mut memory = Memory::screened(member.screen(haystack, true))?;
            let span = member.captures(haystack, 0, &mut memory, groups);
            if span.is_none() {
                groups[..self.members[index].1.names.len() - 1].fill(Span::UNSET);
            }
            Some((index, span?))
        })
    }
}
