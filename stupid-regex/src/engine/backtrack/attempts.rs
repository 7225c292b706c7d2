//! One attempt without a memo, as the search driver makes it: its scratch, and what it owes the fuel at its end.

use super::memo::Memo;
use super::{Backtracker, Budget, COST_OF_RETRY, LUMP, Slots, Stop};
use crate::engine::scratch::{MOST_OPTIONAL, with_words};
use crate::engine::task::Ending;
use crate::types::{Attempt, Span, unset};
use stupid_regex_core::format::Tables;
use stupid_regex_core::format::program::{ProgramView, Target};
use stupid_regex_core::format::scratch::BacktrackScratch;

pub(crate) const FEWEST_WORDS: usize = 4 * BacktrackScratch::FRAME;
pub(crate) const FEW_WORDS: usize = 16 * BacktrackScratch::FRAME;
pub(crate) const MANY_WORDS: usize = 64 * BacktrackScratch::FRAME;
const MOST_WORDS: usize = 1024 * BacktrackScratch::FRAME;

/// The scratch that a search gives to [`attempt`], for a program that usually needs so many frames.
#[inline(always)]
pub const fn scratch_words(frames: usize) -> usize {
    match frames {
        ..=4 => FEWEST_WORDS,
        5..=16 => FEW_WORDS,
        _ => MANY_WORDS,
    }
}

/// One attempt without a memo. If it needs more than `scratch`, it takes up to `MOST_WORDS` for itself.
#[inline(never)]
pub fn attempt(
    tables: &Tables<'_>,
    program: u32,
    haystack: &[u8],
    start: usize,
    budget: Budget<'_>,
    scratch: &mut [usize],
    slots: &mut [usize],
) -> Attempt {
    let entry = ProgramView(tables.array(program as usize)).start();
    attempt_from::<false>(tables, (entry, Ending::First), haystack, start, budget, scratch, slots)
        .unwrap_or(Attempt::GaveUp)
}

/// Like [`attempt`], but it starts at a given instruction, and tells why it gives up.
#[inline(never)]
pub fn attempt_from<const PARTIAL: bool>(
    tables: &Tables<'_>,
    (entry, ending): (Target, Ending),
    haystack: &[u8],
    start: usize,
    Budget { fuel, rates }: Budget<'_>,
    scratch: &mut [usize],
    slots: &mut [usize],
) -> Result<Attempt, Stop> {
    let has_most = scratch.len() >= MOST_WORDS.min(MOST_OPTIONAL);
    let mut backtracker = Backtracker::<false, PARTIAL>::new(
        tables,
        haystack,
        scratch,
        Slots { first: 0, values: slots },
        Memo::none(),
        Some(Budget { fuel, rates }),
    );
    backtracker.ending = ending;
    match backtracker.run(entry, start) {
        Ok(Some((end, tag))) => {
            // The longest match is known only once every longer way has failed.
            if ending == Ending::Longest {
                backtracker.waste += backtracker.furthest.saturating_sub(end);
            }
            // An iteration whose matches are all slow to find goes on with the fallbacks.
            if backtracker.waste > LUMP / 8 {
                _ = backtracker.pay();
            }
            Ok(Attempt::Matched(Span { start, end }, tag))
        }
        Ok(None) => {
            if backtracker.waste > COST_OF_RETRY && backtracker.pay().is_err() {
                return Err(Stop::OutOfFuel);
            }
            Ok(Attempt::Failed { read: backtracker.furthest, next: start + 1 })
        }
        Err(Stop::Overflow) if !has_most => {
            unset(slots);
            let words =
                if scratch.len() < MANY_WORDS { MANY_WORDS } else { MOST_WORDS }.min(MOST_OPTIONAL);
            with_words(words, &mut |scratch| {
                let scratch = &mut scratch[..words];
                attempt_from::<PARTIAL>(
                    tables,
                    (entry, ending),
                    haystack,
                    start,
                    Budget { fuel, rates },
                    scratch,
                    slots,
                )
            })
        }
        Err(stop) => Err(stop),
    }
}
