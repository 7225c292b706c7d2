//! Searches with a set's members joined by `|`.

use super::members::Member;
use crate::engine::fallback::UNDECIDED;
use crate::evaluator::{Input, Program};
use crate::search::{Memory, Span};
use core::panic::RefUnwindSafe;

/// A union's plan, as tables or as generated code.
pub trait UnionSearch: Sync + RefUnwindSafe {
    /// The leftmost match from `start` on or, if it is `anchored`, just there. Its tag goes to `memory`.
    fn find(
        &self,
        haystack: &[u8],
        start: usize,
        memory: &mut Memory,
        anchored: bool,
    ) -> Option<Span>;
}

impl UnionSearch for Program<'_> {
    #[inline]
    fn find(
        &self,
        haystack: &[u8],
        start: usize,
        memory: &mut Memory,
        anchored: bool,
    ) -> Option<Span> {
        self.search(&mut Input { haystack, start, anchored, groups: &mut [] }, memory)
    }
}

/// Its matches carry their member's number.
pub struct Union {
    /// Its plan.
    pub search: &'static dyn UnionSearch,
    /// The members, if it is too large for a Pike VM on the stack. They are then its last resort.
    pub members: &'static [Member],
}

impl Union {
    /// The leftmost match. The member is then `memory.tag`.
    #[inline(always)]
    pub(crate) fn find(
        &self,
        haystack: &[u8],
        start: usize,
        anchored: bool,
        memory: &mut Memory,
    ) -> Option<Span> {
        let found = self.search.find(haystack, start, memory, anchored)?;
        if !self.members.is_empty() && memory.tag == UNDECIDED {
            self.one_by_one(haystack, found.start, anchored, memory)
        } else {
            Some(found)
        }
    }

    #[cold]
    fn one_by_one(
        &self,
        haystack: &[u8],
        start: usize,
        anchored: bool,
        memory: &mut Memory,
    ) -> Option<Span> {
        let mut best: Option<Span> = None;
        for (tag, member) in self.members.iter().enumerate() {
            let found = member
                .search(Input { haystack, start, anchored, groups: &mut [] }, &mut { Memory::NEW });
            if let Some(found) =
                found.filter(|found| best.is_none_or(|best| found.start < best.start))
            {
                (best, memory.tag) = (Some(found), tag);
                if found.start == start {
                    break;
                }
            }
        }
        best
    }
}
