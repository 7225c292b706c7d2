//! Runs a DFA that the compiler built, forward or backward.

use super::alphabet::{Classes, GROUP};
use super::look;
use super::task::{Task, Verdict};
use crate::kernel::skip;
use crate::meter::Part;
use crate::search::UNSET;
use stupid_regex_core::format::dfa::{AlphabetView, Dfa, DfaView};
use stupid_regex_core::format::{At, Tables};
use stupid_regex_core::utf8;

/// How many bytes are read before the state is asked for a skip: at first, and at most while skips
/// gain nothing.
const SHORTEST_STRIDE: usize = 16;
const LONGEST_STRIDE: usize = 512;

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
    dfa: u32,
    haystack: &[u8],
    mut at: usize,
    bound: usize,
) -> Outcome {
    let (record, cells) =
        tables.bytes[dfa as usize..].split_first_chunk().expect("tables hold their records");
    let (dfa, cells, from) = (DfaView(record), cells.as_chunks().0, at);
    let classes =
        Classes::new(tables, AlphabetView(record.first_chunk().expect("the alphabet comes first")));
    // The column's address does not wait for the state, which leaves one load between two states.
    macro_rules! cell {
        ($state:expr, $column:expr) => {
            u16::from_le_bytes(cells[$column..][$state]) as usize
        };
    }
    let note = || classes.alphabet.classes() as usize;
    let mut state = dfa.start() as usize;
    if dfa.looks_behind() {
        state = cell!(
            state,
            if BACK {
                classes.peek::<false>(haystack, at)
            } else {
                classes.peek::<true>(haystack, at)
            }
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
                state =
                    cell!(state, test(tables, dfa, cell!(state, note()), haystack, at) as usize);
            }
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
            // A long run mostly stays among the plain states, where there is nothing to note.
            while stride > SHORTEST_STRIDE
                && at.abs_diff(limit) >= GROUP
                && let Some(group) = classes.plain_group::<BACK>(haystack, at)
                && let Some(last) = group.into_iter().try_fold(state, |state, byte| {
                    let next = cell!(state, classes.alphabet.0[byte as usize] as usize);
                    (next.wrapping_sub(stop + 1) < first_matched.saturating_sub(stop + 1))
                        .then_some(next)
                })
            {
                (state, at) = (last, if BACK { at - GROUP } else { at + GROUP });
            }
            while is_before!(limit) {
                let (class, next) = classes.read::<BACK>(haystack, at);
                state = cell!(state, class);
                if state <= stop {
                    settle!();
                    if state <= stop {
                        break 'read;
                    }
                }
                (end, matched) = core::hint::select_unpredictable(
                    state >= first_matched,
                    (at, state),
                    (end, matched),
                );
                at = next;
            }
            // A state that has lasted a stride is likely to last longer.
            if state == entered && is_before!(edge) {
                let to = match cell!(state, note() + 1).checked_sub(1) {
                    Some(number) => {
                        let stays = tables.array(dfa.skips().first.0 as usize + 32 * number);
                        skipped::<BACK>(
                            stays,
                            haystack,
                            at,
                            edge,
                            classes.alphabet.wide().is_some(),
                        )
                    }
                    None => at,
                };
                stride = if at.abs_diff(to) < SHORTEST_STRIDE {
                    (2 * stride).min(LONGEST_STRIDE)
                } else {
                    SHORTEST_STRIDE
                };
                at = to;
            } else {
                stride = (stride + SHORTEST_STRIDE / 2).min(LONGEST_STRIDE);
            }
        }
        // A last character may have reached past the floor. Otherwise, what is beyond it decides.
        state = if at == edge { cell!(state, classes.peek::<BACK>(haystack, at)) } else { 0 };
        settle!();
    }
    Part::Dfa.count(1 + at.abs_diff(from));
    let is_matched =
        (state != 0) & ((state <= dfa.last_dead() as usize) | (state >= first_matched));
    (end, matched) = core::hint::select_unpredictable(is_matched, (at, state), (end, matched));
    Outcome { end, stopped: at, tag: cell!(matched, note()) }
}

#[cold]
fn test(tables: &Tables<'_>, dfa: DfaView<'_>, number: usize, haystack: &[u8], at: usize) -> bool {
    look::peek(tables, tables.item(dfa.tests(), number), haystack, at).0
}

/// The position before the last of the characters that a state stays on, so that the DFA still notes
/// a match there.
#[inline(never)]
fn skipped<const BACK: bool>(
    stays: &[u8; 32],
    haystack: &[u8],
    at: usize,
    edge: usize,
    is_wide: bool,
) -> usize {
    match if BACK {
        skip::backward(stays, haystack, edge, at)
    } else {
        skip::forward(stays, haystack, at)
    } {
        to if to == at => at,
        to if BACK => {
            if is_wide {
                utf8::round_up(haystack, to + 1).min(at)
            } else {
                to + 1
            }
        }
        to => {
            if is_wide {
                utf8::previous(haystack, to).max(at)
            } else {
                to - 1
            }
        }
    }
}
