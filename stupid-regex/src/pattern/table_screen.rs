//! What a plan in tables does before the driver starts: its screen, and the short ways to answer `is_match`.

use super::tables::TablePlan;
use crate::driver::SearchState;
use crate::engine::lazy::cache::CacheSource;
use crate::engine::{dfa, pair_filter};
use crate::kernel::scan::Block;
use crate::read::runs;
use crate::read::step::first_line;
use crate::types::{Attempt, Input, UNSET};
use stupid_regex_core::format::class::has;
use stupid_regex_core::format::plan::{EngineRecord, RequiredRecord, Shape};
use stupid_regex_core::format::{At, Tables};

/// Where a plan in tables is kept. Most haystacks are ruled out before a [`TablePlan`] has been put together.
pub trait PlanSource: Copy {
    type Caches: CacheSource;

    fn with<T>(self, work: impl FnOnce(TablePlan<'_, Self::Caches>) -> T) -> T;

    /// See [`SpanSearch::screen`](super::SpanSearch::screen).
    #[inline(always)]
    fn screen(self, haystack: &[u8]) -> Block {
        #[inline(never)]
        fn rest(source: impl PlanSource, haystack: &[u8]) -> Block {
            source.with(|plan| plan.rest_of_screen(haystack))
        }

        self.with(
            #[inline(always)]
            |plan| {
                let screen = plan.plan.screen_view();
                let (head, tail) = screen.ends();
                match *haystack {
                    _ if haystack.len() < screen.shortest()
                        || haystack.len() > screen.longest() =>
                    {
                        Block::EMPTY
                    }
                    _ if screen.filter().data.len > 0 && !screen.is_elaborate() => {
                        plan.scan_for(screen.filter(), haystack, screen.from())
                    }
                    [first, ..] if !has(head, first) => Block::EMPTY,
                    [.., last] if !has(tail, last) => Block::EMPTY,
                    _ if screen.is_elaborate() => rest(self, haystack),
                    _ => Block::UNKNOWN,
                }
            },
        )
    }

    #[inline(always)]
    fn is_match(self, haystack: &[u8]) -> bool {
        #[inline(never)]
        fn rest(source: impl PlanSource, haystack: &[u8], block: Block) -> bool {
            source.with(|plan| plan.is_match_from(block, haystack))
        }

        // These two need no frame for a search, unless they cannot tell.
        #[inline(never)]
        fn by_comparison(source: impl PlanSource, haystack: &[u8], block: Block) -> bool {
            source.with(|plan| plan.matches_at_first(block, haystack))
                || rest(source, haystack, block)
        }

        #[inline(never)]
        fn by_dfa(source: impl PlanSource, haystack: &[u8]) -> bool {
            let known = source.with(|plan| plan.by_one_short_run(haystack));
            known.unwrap_or_else(|| rest(source, haystack, Block::UNKNOWN))
        }

        let block = self.screen(haystack);
        !block.is_empty()
            && match self.with(|plan| (plan.plan.shape(), plan.plan.scan_is_proof())) {
                (Shape::Scan, is_proof) => is_proof || by_comparison(self, haystack, block),
                (Shape::OneDfa, _) if !Self::Caches::IS_LEAN => by_dfa(self, haystack),
                _ => rest(self, haystack, block),
            }
    }
}

impl<C: CacheSource> PlanSource for (&Tables<'_>, u32, &C) {
    type Caches = C;

    #[inline(always)]
    fn with<T>(self, work: impl FnOnce(TablePlan<'_, C>) -> T) -> T {
        work(TablePlan::new(self.0, self.1, self.2))
    }
}

impl<C: CacheSource> TablePlan<'_, C> {
    /// What is left of a screen whose quick tests have passed.
    #[inline(always)]
    fn rest_of_screen(&self, haystack: &[u8]) -> Block {
        let tables = self.tables;
        let screen = self.plan.screen_view();
        let is_in = |column: At<_>, byte: u8| has(tables.array(column.0 as usize), byte);
        for index in 1..screen.suffix().len {
            if !is_in(tables.item(screen.suffix(), index), haystack[haystack.len() - 1 - index]) {
                return Block::EMPTY;
            }
        }
        let block =
            match (screen.first().map(|first| is_in(first, haystack[0])), screen.filter().data.len)
            {
                (Some(true), _) | (None, 0) => Block::UNKNOWN,
                _ if haystack.len() > screen.longest_filtered() => Block::UNKNOWN,
                (Some(false), 0) => Block::EMPTY,
                _ => self.scan_for(screen.filter(), haystack, screen.from()),
            };
        match screen.required() {
            Some(required) if !block.is_empty() && self.lacks(required, haystack) => Block::EMPTY,
            _ => block,
        }
    }

    #[inline(never)]
    fn lacks(&self, required: At<RequiredRecord>, haystack: &[u8]) -> bool {
        let RequiredRecord { filter, bytes, longest } = self.tables.get(required);
        let reach =
            |head: &[u8]| bytes.map_or(head.len(), |bytes| runs::skip(self.tables, bytes, head, 0));
        first_line(haystack, longest, reach)
            .is_some_and(|line| self.scan_for(filter, line, 0).is_empty())
    }

    /// Whether there is a match, given the screen's candidates.
    #[inline(always)]
    fn is_match_from(&self, block: Block, haystack: &[u8]) -> bool {
        match self.plan.engine() {
            EngineRecord::WholeDfa { dfa } if !C::IS_LEAN => {
                dfa::forward(self.tables, dfa.0, haystack, 0, UNSET).end != UNSET
            }
            EngineRecord::DfaFromEnd { dfa } if !C::IS_LEAN => {
                dfa::backward(self.tables, dfa.0, haystack, haystack.len(), 0).end != UNSET
            }
            _ => self.without_driver(haystack).unwrap_or_else(|| {
                let state = &mut SearchState::screened(block);
                self.search(Input::new(haystack, 0), state, &mut []).span().is_some()
            }),
        }
    }

    /// Whether a plain pattern matches at the screen's first candidate, as it mostly does.
    #[inline(always)]
    fn matches_at_first(&self, mut block: Block, haystack: &[u8]) -> bool {
        let first = block.next_by(haystack, 0, |_| Block::EMPTY);
        first.is_some_and(|at| {
            matches!(self.compare(Input::new(haystack, at)), Attempt::Matched(..))
        })
    }

    /// Whether there is a match, if the pair filter can tell, or a DFA from the haystack's first bytes. Starting the
    /// driver takes as long as a DFA does over a few words.
    #[inline(always)]
    fn without_driver(&self, haystack: &[u8]) -> Option<bool> {
        const SHORT: usize = 24;
        if let (EngineRecord::PairFilter { filter }, false) = (self.plan.engine(), C::IS_LEAN) {
            return pair_filter::is_match(self.tables, filter.0, haystack, 0);
        }
        let dfa = self.plan.any_match().filter(|_| !C::IS_LEAN)?;
        (haystack.len() <= SHORT).then(|| dfa::soon_matches(self.tables, dfa.0, haystack))?
    }

    /// The same for a plan whose one attempt is by a DFA.
    #[inline(always)]
    fn by_one_short_run(&self, haystack: &[u8]) -> Option<bool> {
        match self.plan.engine() {
            EngineRecord::WholeDfa { dfa } => dfa::matches_value(self.tables, dfa.0, haystack),
            _ => dfa::soon_matches(self.tables, self.plan.any_match()?.0, haystack),
        }
    }
}
