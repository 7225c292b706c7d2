//! Finds the members of a set that match. Most are found by the pair filter or share a DFA, and the rest search by themselves.

use super::matches::SetMatches;
use crate::driver::SearchState;
use crate::engine::dfa;
use crate::engine::pair_filter::{self, Verdicts};
use crate::pattern::{Search, groups::GroupInfo};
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
            _ => self.searcher().find(haystack, start, &mut SearchState::single()).span().is_some(),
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

    /// Runs the pair filter.
    #[inline(always)]
    fn filter(&self, haystack: &[u8], start: usize, found: &mut impl Found) {
        if let Some(filter) = self.index().pair_filter() {
            let mut verdicts =
                MemberVerdicts { members: self.members, haystack, start, failed: None, found };
            pair_filter::search(&self.tables, filter.0, haystack, start, &mut verdicts);
        }
    }

    /// The members that search every text by themselves, in order.
    #[inline(always)]
    fn always(&self) -> impl Iterator<Item = usize> {
        self.tables.iter(self.index().always()).map(|member| member as usize)
    }

    /// Tells `found` of each member that shares the DFA and matches, maybe more than once.
    #[inline(always)]
    fn each_anchored(&self, haystack: &[u8], start: usize, mut found: impl FnMut(usize)) {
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
    pub(crate) fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        let mut any = AnyMember(false);
        self.each_anchored(haystack, start, |_| any.0 = true);
        if any.0 || self.always().any(|member| self.members[member].is_match_at(haystack, start)) {
            return true;
        }
        self.filter(haystack, start, &mut any);
        any.0
    }

    /// The result is large, so it is made where the caller wants it.
    #[inline(always)]
    pub(crate) fn matches(&self, haystack: &[u8], start: usize) -> SetMatches {
        SetMatches::found_by(self.members.len(), |bits| {
            let mut found = EveryMember { bits, first: usize::MAX, end: 0 };
            self.add_matches(haystack, start, &mut found);
            found.first..found.end
        })
    }

    #[inline]
    fn add_matches(&self, haystack: &[u8], start: usize, found: &mut EveryMember<'_>) {
        self.filter(haystack, start, found);
        for member in
            self.always().filter(|&member| self.members[member].is_match_at(haystack, start))
        {
            found.add(member);
        }
        self.each_anchored(haystack, start, |member| _ = found.add(member));
    }

    /// What `search` gives for the first member that matches.
    #[inline]
    pub(crate) fn first<T>(
        &self,
        haystack: &[u8],
        mut search: impl FnMut(usize, &mut SearchState) -> Option<T>,
    ) -> Option<T> {
        let mut earliest = EarliestMember(self.members.len());
        self.each_anchored(haystack, 0, |member| earliest.0 = earliest.0.min(member));
        self.filter(haystack, 0, &mut earliest);
        let earlier = self.always().take_while(|&member| member < earliest.0);
        earlier.chain([earliest.0]).find_map(|member| {
            search(
                member,
                &mut SearchState::screened(
                    self.members.get(member)?.searcher().screen_for_groups(haystack).found()?,
                ),
            )
        })
    }
}

/// What a search of a set keeps of the members that match.
trait Found {
    /// Whether a member could add to that.
    fn wants(&self, member: usize) -> bool;

    /// Adds a member, and tells whether the search is over.
    fn add(&mut self, member: usize) -> bool;
}

struct AnyMember(bool);
struct EarliestMember(usize);
/// A bit for each member, and the range of those that are set.
struct EveryMember<'a> {
    bits: &'a mut [u64],
    first: usize,
    end: usize,
}

impl Found for AnyMember {
    #[inline(always)]
    fn wants(&self, _: usize) -> bool {
        true
    }

    #[inline(always)]
    fn add(&mut self, _: usize) -> bool {
        self.0 = true;
        true
    }
}

impl Found for EarliestMember {
    #[inline(always)]
    fn wants(&self, member: usize) -> bool {
        member < self.0
    }

    #[inline(always)]
    fn add(&mut self, member: usize) -> bool {
        self.0 = member;
        member == 0
    }
}

impl Found for EveryMember<'_> {
    #[inline(always)]
    fn wants(&self, member: usize) -> bool {
        self.bits[member / 64] >> (member % 64) & 1 == 0
    }

    #[inline(always)]
    fn add(&mut self, member: usize) -> bool {
        self.bits[member / 64] |= 1 << (member % 64);
        (self.first, self.end) = (self.first.min(member), self.end.max(member + 1));
        false
    }
}

/// Lets a member search by itself where the pair filter is unsure of it.
struct MemberVerdicts<'a, M, F> {
    members: &'a [M],
    haystack: &'a [u8],
    start: usize,
    /// The members that have done so in vain, once there is one.
    failed: Option<SetMatches>,
    found: &'a mut F,
}

impl<M: SetMember, F: Found> Verdicts for MemberVerdicts<'_, M, F> {
    #[inline]
    fn is_open(&self, member: usize) -> bool {
        self.found.wants(member)
            && !self.failed.as_ref().is_some_and(|failed| failed.matched(member))
    }

    #[inline]
    fn note(&mut self, member: usize, is_sure: bool) -> bool {
        if is_sure || self.members[member].is_match_at(self.haystack, self.start) {
            return self.found.add(member);
        }
        self.failed.get_or_insert_with(|| SetMatches::none(self.members.len())).insert(member);
        false
    }
}
