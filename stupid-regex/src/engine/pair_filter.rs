//! Finds the members of a set that match a text, by verifying each hit of the pair filter where it is.
//!
//! The format's module `set` explains cores and sides. Where those cannot tell, or have wasted too much, a member is left
//! to search the whole text by itself, once. That keeps the search linear.

use super::dfa;
use crate::kernel::pairs::{self, LAG, Padded, Seen};
use crate::kernel::scan::Block;
use crate::kernel::scans;
use crate::kernel::stretch::{word_2, word_8};
use crate::read::runs;
use crate::types::{Attempt, Span, UNSET, Work};
use stupid_regex_core::format::set::{
    BUCKETS, CONTEXT, CoreRecord, CoreView, HeadRecord, PairFilterView, PairTable, RareCasesRecord,
    SideRecord, key_hash,
};
use stupid_regex_core::format::{At, Field, Tables};

/// What a failed walk costs besides its bytes, and how much may be wasted besides a part of the text's length.
const COST_OF_WALK: usize = 8;
const ALLOWANCE: usize = 256;

/// Who is told of the members.
pub trait Verdicts {
    /// Whether it still wants to know of a member.
    fn is_open(&self, member: usize) -> bool;

    /// Notes that a member matches or, unless that `is_sure`, that it may. Returns whether the search is to stop.
    fn note(&mut self, member: usize, is_sure: bool) -> bool;
}

/// It is generic so that only a program with a pair filter compiles it.
struct Verifier<'a, V> {
    tables: &'a Tables<'a>,
    filter: PairFilterView<'a>,
    haystack: &'a [u8],
    /// No match starts before this.
    floor: usize,
    /// The part of the haystack that is filtered, and where that starts.
    text: Padded<'a>,
    origin: usize,
    wasted: usize,
    /// Until a letter of theirs has been found.
    rare_cases: Option<At<RareCasesRecord>>,
    verdicts: &'a mut V,
}

/// Tells `verdicts` of every member that has a match from `start` on.
#[inline]
pub fn search(
    tables: &Tables<'_>,
    filter: u32,
    haystack: &[u8],
    start: usize,
    verdicts: &mut impl Verdicts,
) {
    let filter = PairFilterView(tables.array(filter as usize));
    if haystack.len() - start < filter.shortest() {
        return;
    }
    let (origin, room) = (start.saturating_sub(CONTEXT), &mut [0; 8]);
    let text = Padded::new(&haystack[origin..], room);
    let table: &PairTable = tables.array(filter.table().0 as usize);
    let (masks, heads, bits) =
        (&filter.key_masks(), tables.slice(filter.heads()), filter.hash_bits());
    let mut verifier = Verifier {
        tables,
        filter,
        haystack,
        floor: start,
        text,
        origin,
        wasted: 0,
        rare_cases: filter.rare_cases(),
        verdicts,
    };
    Work::Kernel.count(1 + (haystack.len() - origin) / 64);
    pairs::scan(
        table,
        text,
        #[inline(always)]
        |seen| {
            let (end, mut buckets) = match seen {
                Seen::Hit { end, buckets } => (end, buckets),
                Seen::Wide { start, end } => {
                    return verifier
                        .heed_rare_cases(verifier.origin + start, verifier.origin + end);
                }
            };
            let window = verifier.text.window(end);
            loop {
                let bucket = buckets.trailing_zeros() as usize % BUCKETS;
                let hash = key_hash(window & word_8(masks, 8 * bucket), bucket, bits);
                let is_present =
                    word_2(heads, hash / 16 * HeadRecord::SIZE) >> (hash % 16) & 1 == 1;
                if is_present && verifier.confirm(hash / 16, bucket, end) {
                    return true;
                }
                buckets &= buckets - 1;
                if buckets == 0 {
                    return false;
                }
            }
        },
    );
}

/// Whether any member has a match from `start` on, if the filter can tell.
#[inline]
pub fn is_match(tables: &Tables<'_>, filter: u32, haystack: &[u8], start: usize) -> Option<bool> {
    struct First(Option<bool>);
    impl Verdicts for First {
        #[inline]
        fn is_open(&self, _: usize) -> bool {
            true
        }

        #[inline]
        fn note(&mut self, _: usize, is_sure: bool) -> bool {
            self.0 = is_sure.then_some(true);
            true
        }
    }
    let mut first = First(Some(false));
    search(tables, filter, haystack, start, &mut first);
    first.0
}

/// The search of a plan whose one member is its whole pattern. It hands on what it cannot tell.
#[inline]
pub fn attempt(tables: &Tables<'_>, filter: u32, haystack: &[u8], start: usize) -> Attempt {
    match is_match(tables, filter, haystack, start) {
        Some(true) => Attempt::Matched(Span { start, end: start }, 0),
        Some(false) => Attempt::Failed { read: start, next: haystack.len() + 1 },
        None => Attempt::HandedOn,
    }
}

impl<V: Verdicts> Verifier<'_, V> {
    /// Compares the cores of a head with the text around a window. Returns whether the search is to stop.
    #[inline(never)]
    fn confirm(&mut self, head: usize, bucket: usize, window_end: usize) -> bool {
        let (tables, heads) = (self.tables, self.filter.heads());
        let numbers =
            tables.item(heads, head).first as usize..tables.item(heads, head + 1).first as usize;
        Work::Position.count(numbers.len());
        for core in tables.slice(self.filter.cores()).as_chunks::<{ CoreRecord::SIZE }>().0[numbers]
            .iter()
            .map(CoreView)
        {
            let Some(at) = (window_end + CONTEXT).checked_sub(LAG + usize::from(core.offset()))
            else {
                continue;
            };
            let differences = (self.text.word(at) & core.low_mask() ^ core.low_value())
                | (self.text.word(at + 8) & core.high_mask() ^ core.high_value())
                | (usize::from(core.bucket()) ^ bucket) as u64;
            if differences == 0 && self.verify(core, self.origin + at) {
                return true;
            }
        }
        false
    }

    /// Walks away from a core on both sides. Returns whether the search is to stop.
    #[inline(always)]
    fn verify(&mut self, core: CoreView<'_>, start: usize) -> bool {
        let (member, end) = (core.member() as usize, start + usize::from(core.width()));
        if start < self.floor || end > self.haystack.len() || !self.verdicts.is_open(member) {
            return false;
        }
        let mut is_sure = core.is_exact();
        if self.walk::<false>(core.right(), end, &mut is_sure)
            && self.walk::<true>(core.left(), start, &mut is_sure)
        {
            return self.verdicts.note(member, is_sure);
        }
        self.wasted += COST_OF_WALK;
        if self.wasted <= ALLOWANCE + self.haystack.len() / 2 {
            return false;
        }
        self.wasted = 0;
        self.verdicts.note(member, false)
    }

    /// Whether a side may match from a position outward. If that leaves a doubt, it clears `is_sure`.
    #[inline(always)]
    fn walk<const BACK: bool>(
        &mut self,
        side: Option<At<SideRecord>>,
        from: usize,
        is_sure: &mut bool,
    ) -> bool {
        let Some(SideRecord { dfa, shortest, longest_sure }) =
            side.map(|side| self.tables.get(side))
        else {
            return true;
        };
        if shortest > if BACK { from - self.floor } else { self.haystack.len() - from } {
            return false;
        }
        let run = dfa::walk::<BACK>(self.tables, dfa.0, self.haystack, from, self.floor);
        self.wasted += run.stopped.abs_diff(from);
        *is_sure &= run.end.abs_diff(from) <= longest_sure;
        run.end != UNSET
    }

    /// Leaves the members that fold case to themselves, if a letter that their cores leave out starts in a chunk.
    /// Returns whether the search is to stop.
    #[inline(never)]
    fn heed_rare_cases(&mut self, mut at: usize, end: usize) -> bool {
        let Some(rare) = self.rare_cases else { return false };
        let (tables, haystack) = (self.tables, &self.haystack[..self.haystack.len().min(end + 3)]);
        let RareCasesRecord { members, filter, class } = tables.get(rare);
        let scan = |at| scans::by_number(filter.kernel, tables.slice(filter.data), haystack, at);
        let mut block = Block::UNKNOWN;
        while let Some(candidate) = block.next_by(haystack, at, scan) {
            if runs::step(tables, class, self.haystack, candidate).is_some() {
                self.rare_cases = None;
                let mut members = tables.iter(members).map(|member| member as usize);
                return members.any(|member| {
                    self.verdicts.is_open(member) && self.verdicts.note(member, false)
                });
            }
            at = candidate + 1;
        }
        false
    }
}
