//! Runs a DFA that the compiler built, forward or backward.

use super::alphabet::Classes;
use super::look;
use super::stride::{self, Table};
use super::task::{Task, Verdict};
use crate::meter::Part;
use crate::search::UNSET;
use core::hint::select_unpredictable;
use stupid_regex_core::format::dfa::{AlphabetView, Dfa, DfaView};
use stupid_regex_core::format::{At, Tables};
use stupid_regex_core::utf8;

/// How many bytes are read before the state is asked for a skip: at first, and at most while skips
/// gain nothing.
const SHORTEST_STRIDE: usize = 16;
const LONGEST_STRIDE: usize = 512;

/// Fewer bytes do not pay for the call that reads them in groups.
const SHORTEST_GROUPED: usize = 32;

/// A skip over fewer bytes costs more than reading them.
const SHORTEST_SKIP: usize = 40;

/// What a run of a DFA has found.
#[derive(Clone, Copy, Debug)]
pub struct Outcome {
    /// The far end of the match, or [`UNSET`].
    pub end: usize,
    /// How far it has read.
    pub stopped: usize,
    /// Which of a set's members has matched.
    pub tag: usize,
}

/// Runs from `at` toward the end. Past `through`, it stops once no attempt is under way.
#[inline(never)]
pub fn forward(
    tables: &Tables<'_>,
    dfa: u32,
    haystack: &[u8],
    at: usize,
    through: usize,
) -> Outcome {
    run::<false>(tables, dfa, haystack, at, through)
}

/// Runs from `at` toward the start, but finds no match that starts before `floor`.
#[inline(never)]
pub fn backward(
    tables: &Tables<'_>,
    dfa: u32,
    haystack: &[u8],
    at: usize,
    floor: usize,
) -> Outcome {
    run::<true>(tables, dfa, haystack, at, floor)
}

/// The first position of a candidate's window. A false candidate may be inside a character.
#[inline]
pub fn reach_back(
    tables: &Tables<'_>,
    dfa: u32,
    haystack: &[u8],
    floor: usize,
    mut from: usize,
) -> usize {
    if from < haystack.len()
        && utf8::is_continuation(haystack[from])
        && AlphabetView(tables.array(dfa as usize)).wide().is_some()
    {
        let start = utf8::previous(haystack, from + 1);
        let is_inside = utf8::decode(haystack, start).is_some_and(|read| start + read.1 > from);
        from = if is_inside { start } else { from };
    }
    if from > floor { backward(tables, dfa, haystack, from, floor).end.min(from) } else { floor }
}

pub(super) fn find_end(tables: &Tables<'_>, dfa: At<Dfa>, task: &mut Task<'_>) -> Verdict {
    align(AlphabetView(tables.array(dfa.0 as usize)), task);
    ended(forward(tables, dfa.0, task.haystack, task.start, task.through), task)
}

/// Moves a forward search's start out of a character. In bytes, no match of an alphabet of characters
/// starts there either, and the search would take the character's rest for invalid bytes.
pub(super) fn align(alphabet: AlphabetView<'_>, task: &mut Task<'_>) {
    if alphabet.utf8() || alphabet.wide().is_some() && !task.anchored {
        task.start = utf8::round_up(task.haystack, task.start);
    }
}

/// What a forward search means for a task.
pub(super) fn ended(outcome: Outcome, task: &mut Task<'_>) -> Verdict {
    if outcome.end == UNSET {
        return Verdict::Clear(outcome.stopped + 1);
    }
    (task.end, task.through, task.tag) = (Some(outcome.end), outcome.end, outcome.tag);
    Verdict::Next
}

pub(super) fn find_start(tables: &Tables<'_>, dfa: At<Dfa>, task: &mut Task<'_>) -> Verdict {
    if let Some(end) = task.end {
        (task.start, task.anchored) =
            (backward(tables, dfa.0, task.haystack, end, task.start).end, true);
        debug_assert!(task.start <= end, "what ends has a start");
    }
    Verdict::Next
}

#[inline(always)]
fn run<const BACK: bool>(
    tables: &Tables<'_>,
    offset: u32,
    haystack: &[u8],
    mut at: usize,
    bound: usize,
) -> Outcome {
    let (table, from) = (Table::at(tables, offset), at);
    let (dfa, classes) = (table.dfa, Classes::new(tables, table.alphabet()));
    let note = || classes.alphabet.classes() as usize;
    let mut state = dfa.start() as usize;
    if dfa.looks_behind() {
        state = table.cell(
            state,
            if BACK {
                classes.peek::<false>(haystack, at)
            } else {
                classes.peek::<true>(haystack, at)
            },
        );
    }
    let (mut end, mut matched, mut stride) = (UNSET, 0, SHORTEST_STRIDE);
    let (edge, first_matched) =
        (if BACK { bound } else { haystack.len() }, dfa.first_matched() as usize);
    macro_rules! is_before {
        ($limit:expr) => {
            if BACK { at > $limit } else { at < $limit }
        };
    }
    // Follows tests to a true state.
    macro_rules! settle {
        () => {
            while state > dfa.last_dead() as usize && state <= dfa.last_test() as usize {
                state = table.cell(
                    state,
                    test(tables, dfa, table.cell(state, note()), haystack, at) as usize,
                );
            }
        };
    }
    macro_rules! note_match {
        () => {
            (end, matched) =
                select_unpredictable(state >= first_matched, (at, state), (end, matched))
        };
    }
    'read: {
        while is_before!(edge) {
            let limit = if BACK {
                at.saturating_sub(stride).max(edge)
            } else {
                (at + stride).min(if at < bound { bound.min(edge) } else { edge })
            };
            let (stop, entered) = (
                if !BACK && at >= bound { dfa.last_idle() } else { dfa.last_test() } as usize,
                state,
            );
            if at.abs_diff(limit) >= SHORTEST_GROUPED {
                (state, at) =
                    stride::plain::<BACK>(tables, offset, haystack, [state, stop], [at, limit]);
            }
            let near = if BACK { &haystack[..at] } else { &haystack[..limit] };
            while is_before!(limit) {
                let (class, mut next) = classes.read::<BACK>(haystack, at);
                state = table.cell(state, class);
                // With no call in it, this loop keeps all that it needs in registers.
                while state > stop {
                    note_match!();
                    at = next;
                    let byte = near.get(if BACK { at.wrapping_sub(1) } else { at });
                    match byte.and_then(|&byte| classes.of_plain(byte)) {
                        Some(class) if !BACK || at > limit => state = table.cell(state, class),
                        _ => break,
                    }
                    next = if BACK { at - 1 } else { at + 1 };
                }
                if state <= stop {
                    settle!();
                    if state <= stop {
                        break 'read;
                    }
                    note_match!();
                    at = next;
                }
            }
            // A state that has lasted a stride is likely to last longer.
            let before = at;
            if state == entered && is_before!(edge) {
                at = stride::skipped::<BACK>(tables, offset, haystack, state, [at, edge]);
            }
            stride = if at.abs_diff(before) < SHORTEST_SKIP {
                (stride + stride / 16 * 8).min(LONGEST_STRIDE)
            } else {
                SHORTEST_STRIDE
            };
        }
        // A last character may have reached past the floor. Otherwise, what is beyond it decides.
        state = if at == edge { table.cell(state, classes.peek::<BACK>(haystack, at)) } else { 0 };
        settle!();
    }
    Part::Dfa.count(1 + at.abs_diff(from));
    let is_matched =
        (state != 0) & ((state <= dfa.last_dead() as usize) | (state >= first_matched));
    (end, matched) = select_unpredictable(is_matched, (at, state), (end, matched));
    Outcome { end, stopped: at, tag: table.cell(matched, note()) }
}

#[cold]
fn test(tables: &Tables<'_>, dfa: DfaView<'_>, number: usize, haystack: &[u8], at: usize) -> bool {
    look::peek(tables, tables.item(dfa.tests(), number), haystack, at).0
}
