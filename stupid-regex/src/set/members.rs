//! The patterns of a macro's set, which are mostly tables.

use super::index::SetMember;
use crate::engine::nfa::lazy::cache::SharedCache;
use crate::groups::GroupInfo;
use crate::kernel::scan::Block;
use crate::search::{Automaton, Input, Outcome, Search, SearchState, Span};
use crate::table_plan::TablePlan;
use stupid_regex_core::format::Tables;

/// A pattern's searches, as offsets in some tables.
pub struct TableSearch {
    /// They may hold other patterns too.
    pub tables: &'static Tables<'static>,
    /// The plan for spans and groups, the one for existence, and the program.
    pub offsets: [u32; 3],
}

impl Search for TableSearch {
    #[inline]
    fn screen(&self, haystack: &[u8], _: bool) -> Block {
        TablePlan::new(self.tables, self.offsets[0], &SharedCache).screen(haystack)
    }

    #[inline]
    fn is_match(&self, haystack: &[u8]) -> bool {
        TablePlan::new(self.tables, self.offsets[1], &SharedCache).is_match(haystack)
    }

    #[inline]
    fn find(&self, haystack: &[u8], start: usize, state: &mut SearchState) -> Option<Span> {
        self.search(Input::new(haystack, start), state, &mut []).span()
    }

    #[inline]
    fn search(&self, input: Input<'_>, state: &mut SearchState, slots: &mut [usize]) -> Outcome {
        TablePlan::new(self.tables, self.offsets[0], &SharedCache).search(input, state, slots)
    }

    #[inline]
    fn automaton(&self) -> Automaton<'_> {
        Automaton::program(self.tables, self.offsets[2])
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
