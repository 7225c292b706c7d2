//! What the backtracker knows of each state at each position.
//!
//! A bit for every pair would be too large for a long pattern, and a search meets few of them. So this
//! is a hash table. An entry has a state, a block of consecutive positions, a fact, and a bit for each
//! position of the block for which the fact holds.

use super::Stop;
use stupid_regex_core::format::scratch::BacktrackScratch;

/// The state plus one, or 0 if the entry is free; the block; the fact; and the bits.
type MemoEntry = [usize; BacktrackScratch::ENTRY];

/// A slot or [`Memo::END`], its value, and the rest of the outcome.
type BodyResult = [usize; BacktrackScratch::OUTCOME];

const BLOCK: usize = usize::BITS as usize;
/// How many consecutive states have their entries side by side.
const NEIGHBOURS: usize = 8;

/// The low two bits of a fact. The rest are an invocation for the first, and an outcome for the last.
const VISITED: usize = 0;
const FAILS: usize = 1;
const SUCCEEDS: usize = 2;

/// The counters, which are in the scratch so that a memo can outlive one search.
const ENTRIES_USED: usize = 0;
const OUTCOMES_USED: usize = 1;
const INVOCATIONS: usize = 2;
const ENTRIES_WANTED: usize = 3;

/// What comes of a state in a body.
pub enum Known {
    Failure,
    Success(usize),
}

pub struct Memo<'a> {
    counters: &'a mut [usize],
    entries: &'a mut [MemoEntry],
    capacity: usize,
    outcomes: &'a mut [BodyResult],
    notes_successes: bool,
    /// The number of the search or the call that is running. A visit counts only within it.
    pub(super) invocation: usize,
}

/// How many entries some scratch has in use.
#[inline]
pub fn entries_used(words: &[usize]) -> usize {
    words[ENTRIES_USED]
}

/// The fewest words for the entries that some scratch is known to have lacked.
#[inline]
pub fn words_wanted(words: &[usize]) -> usize {
    words[ENTRIES_WANTED].saturating_mul(2 * BacktrackScratch::ENTRY)
}

impl<'a> Memo<'a> {
    /// The invocation whose visits last from one search to the next. No other has this number.
    pub(super) const LASTING: usize = 0;
    /// The outcome in which nothing is set.
    pub(super) const NO_OUTCOME: usize = 0;
    /// In an outcome, this stands in place of a slot for the end of the body's match.
    pub(super) const END: usize = usize::MAX;

    /// An empty memo, for a backtracker that never asks.
    #[inline(always)]
    pub(super) fn none() -> Self {
        Memo {
            counters: &mut [],
            entries: &mut [],
            capacity: 0,
            outcomes: &mut [],
            notes_successes: false,
            invocation: 0,
        }
    }

    /// A memo for a new search, and the words that it leaves for frames.
    #[inline]
    pub(super) fn new(words: &'a mut [usize], notes_successes: bool) -> (Self, &'a mut [usize]) {
        let sizes = BacktrackScratch::of(words.len());
        let (counters, rest) = words.split_at_mut(BacktrackScratch::COUNTERS);
        let (frames, rest) = rest.split_at_mut(sizes.frames * BacktrackScratch::FRAME);
        let (outcomes, entries) = rest.split_at_mut(sizes.outcomes * BacktrackScratch::OUTCOME);
        let mut memo = Memo {
            counters,
            entries: entries.as_chunks_mut().0,
            capacity: sizes.capacity(),
            outcomes: outcomes.as_chunks_mut().0,
            notes_successes,
            invocation: 0,
        };
        if memo.begin_invocation().is_err() {
            memo.counters.fill(0);
            memo.entries.fill([0; _]);
            memo.invocation = 0;
        }

        (memo, frames)
    }

    #[inline]
    pub(super) fn begin_invocation(&mut self) -> Result<(), Stop> {
        self.counters[INVOCATIONS] += 1;
        self.invocation = self.counters[INVOCATIONS];
        if self.invocation < usize::MAX >> 2 { Ok(()) } else { Err(Stop::Overflow) }
    }

    /// Overflows at once if so many more verdicts cannot fit, so that the next memo is large enough for them.
    #[inline]
    pub(super) fn expect(&mut self, verdicts: usize) -> Result<(), Stop> {
        if !self.notes_successes || verdicts / BLOCK <= self.capacity {
            return Ok(());
        }
        self.counters[ENTRIES_WANTED] = verdicts / BLOCK;
        Err(Stop::Overflow)
    }

    /// The index of the first entry for a state and a position's block that is wanted, or else of a free one.
    #[inline(always)]
    fn find(&self, state: usize, at: usize, is_wanted: impl Fn(&MemoEntry) -> bool) -> usize {
        let (owner, block) = (state + 1, at / BLOCK);
        // A long pattern passes its states in order, so neighbouring states get places in one stretch of the table.
        let hash = ((state / NEIGHBOURS) as u32).wrapping_mul(0x9E37_79B9)
            ^ (block as u32).wrapping_mul(0x85EB_CA6B);
        let place = (u64::from(hash) * self.entries.len() as u64) >> 32;
        let wrapped = |index: usize| {
            if index < self.entries.len() { index } else { index % self.entries.len() }
        };
        let mut index = wrapped(place as usize + state % NEIGHBOURS * 2);
        loop {
            let entry = &self.entries[index];
            if entry[0] == 0 || entry[0] == owner && entry[1] == block && is_wanted(entry) {
                return index;
            }
            index = wrapped(index + 1);
        }
    }

    /// Makes a fact hold at a position, and tells whether that is new. It takes the place of any fact
    /// that `replaces` accepts, as that must accept the fact itself.
    #[inline(always)]
    fn insert(
        &mut self,
        state: usize,
        at: usize,
        fact: usize,
        replaces: impl Fn(usize) -> bool,
    ) -> Result<bool, Stop> {
        let index = self.find(state, at, |entry| replaces(entry[2]));
        let entry = &mut self.entries[index];
        if entry[0] == 0 {
            if self.counters[ENTRIES_USED] == self.capacity {
                return Err(Stop::Overflow);
            }
            self.counters[ENTRIES_USED] += 1;
        }
        if entry[0] == 0 || entry[2] != fact {
            *entry = [state + 1, at / BLOCK, fact, 0];
        }
        let bit = 1 << (at % BLOCK);
        let is_new = entry[3] & bit == 0;
        entry[3] |= bit;
        Ok(is_new)
    }

    /// Whether this invocation comes to a state at a position for the first time.
    #[inline(always)]
    pub(super) fn visit(&mut self, state: usize, at: usize) -> Result<bool, Stop> {
        self.insert(state, at, self.invocation << 2 | VISITED, |fact| fact & 3 == VISITED)
    }

    #[inline]
    pub(super) fn verdict(&self, state: usize, at: usize) -> Option<Known> {
        let index = self
            .find(state, at, |entry| entry[2] & 3 != VISITED && entry[3] >> (at % BLOCK) & 1 == 1);
        match self.entries[index] {
            [0, ..] => None,
            [_, _, FAILS, _] => Some(Known::Failure),
            [_, _, fact, _] => Some(Known::Success(fact >> 2)),
        }
    }

    #[inline]
    pub(super) fn note_failure(&mut self, state: usize, at: usize) -> Result<(), Stop> {
        self.insert(state, at, FAILS, |fact| fact == FAILS).map(drop)
    }

    #[inline]
    pub(super) fn note_success(
        &mut self,
        state: usize,
        at: usize,
        outcome: usize,
    ) -> Result<(), Stop> {
        let wanted = outcome << 2 | SUCCEEDS;
        if self.notes_successes {
            self.insert(state, at, wanted, |fact| fact == wanted).map(drop)
        } else {
            Ok(())
        }
    }

    /// An outcome that also sets a slot, unless it sets that already.
    #[inline]
    pub(super) fn extend_outcome(
        &mut self,
        outcome: usize,
        slot: usize,
        value: usize,
    ) -> Result<usize, Stop> {
        let mut rest = outcome;
        while rest != Memo::NO_OUTCOME && self.outcome(rest)[0] != slot {
            rest = self.outcome(rest)[2];
        }
        if rest != Memo::NO_OUTCOME || !self.notes_successes {
            return Ok(outcome);
        }
        *self.outcomes.get_mut(self.counters[OUTCOMES_USED]).ok_or(Stop::Overflow)? =
            [slot, value, outcome];
        self.counters[OUTCOMES_USED] += 1;
        Ok(self.counters[OUTCOMES_USED])
    }

    #[inline]
    pub(super) fn outcome(&self, outcome: usize) -> BodyResult {
        self.outcomes[outcome - 1]
    }
}
