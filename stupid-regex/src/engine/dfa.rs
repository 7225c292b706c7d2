//! Runs a DFA that the compiler built, forward or backward.

use super::look;
use super::task::{Task, Verdict};
use crate::kernel::skip;
use crate::meter::Part;
use crate::search::UNSET;
use stupid_regex_core::format::dfa::{Alphabet, Dfa, EDGE, MIXED};
use stupid_regex_core::format::{At, Field, Tables, chars};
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
    pub(crate) tag: usize,
}

/// Reads the classes of characters.
#[derive(Clone, Copy)]
pub(super) struct Classes<'t> {
    tables: &'t Tables<'t>,
    alphabet: Alphabet,
    of_byte: &'t [u8; 256],
    /// The bytes below this are characters.
    pub plain: usize,
}

impl<'t> Classes<'t> {
    #[inline(always)]
    pub fn new(tables: &'t Tables<'t>, alphabet: Alphabet) -> Self {
        let plain = if alphabet.wide.is_some() { 0x80 } else { 0x100 };
        Classes { tables, alphabet, of_byte: tables.array(alphabet.of_byte.0 as usize), plain }
    }

    /// The class of the next character in a direction, and the position after it. There is one.
    #[inline(always)]
    pub fn read<const BACK: bool>(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let (byte, next) = if BACK { (haystack[at - 1], at - 1) } else { (haystack[at], at + 1) };
        let class = self.of_byte[byte as usize];
        if (byte as usize) < self.plain {
            (class as usize, next)
        } else if !BACK && self.alphabet.utf8 && class != MIXED {
            (class as usize, at + utf8::wide_len(byte))
        } else {
            match wide_class::<BACK>(self.tables, self.alphabet, haystack, at) {
                Some((class, width)) => {
                    (class as usize, if BACK { at - width } else { at + width })
                }
                None => (class as usize, next),
            }
        }
    }

    /// The same, or the edge's class.
    #[inline(always)]
    pub fn peek<const BACK: bool>(&self, haystack: &[u8], at: usize) -> usize {
        if at == if BACK { 0 } else { haystack.len() } {
            EDGE as usize
        } else {
            self.read::<BACK>(haystack, at).0
        }
    }
}

/// The class and width of a character beyond ASCII, if a valid one is there.
#[inline(never)]
fn wide_class<const BACK: bool>(
    tables: &Tables<'_>,
    alphabet: Alphabet,
    haystack: &[u8],
    at: usize,
) -> Option<(u8, usize)> {
    let (unit, width) =
        if BACK { utf8::decode_back(haystack, at) } else { utf8::decode(haystack, at) }?;
    let (wide, lead) = (tables.get(alphabet.wide?), haystack[if BACK { at - width } else { at }]);
    let of_lead = tables.array::<256>(alphabet.of_byte.0 as usize)[lead as usize];
    let class = match tables.array::<32>(wide.leaf_of.0 as usize).get(lead as usize - 0xC0) {
        _ if alphabet.utf8 && of_lead != MIXED => of_lead,
        Some(&leaf) if leaf != MIXED => {
            tables.item(wide.leaves, 64 * leaf as usize + (unit & 63) as usize)
        }
        _ => {
            let interval = chars::rank(tables.slice(wide.edges), unit);
            let holders = tables
                .iter(wide.large)
                .map(|set| chars::contains(set.chars.table(tables), unit) == set.inside);
            tables.item(wide.grid, holders.fold(interval, |cell, holds| cell << 1 | holds as usize))
        }
    };
    Some((class, width))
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
    run::<false>(tables, tables.get(At::new(dfa)), haystack, at, through)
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
    run::<true>(tables, tables.get(At::new(dfa)), haystack, at, floor)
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
        && tables.get::<Dfa>(At::new(dfa)).alphabet.wide.is_some()
    {
        let start = utf8::previous(haystack, from + 1);
        let is_inside = utf8::decode(haystack, start).is_some_and(|read| start + read.1 > from);
        from = if is_inside { start } else { from };
    }
    if from > floor { backward(tables, dfa, haystack, from, floor).end.min(from) } else { floor }
}

pub(super) fn find_end(tables: &Tables<'_>, dfa: At<Dfa>, task: &mut Task<'_>) -> Verdict {
    if tables.get(dfa).alphabet.utf8 {
        task.start = utf8::round_up(task.haystack, task.start);
    }
    ended(forward(tables, dfa.0, task.haystack, task.start, task.through), task)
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
    dfa: Dfa,
    haystack: &[u8],
    mut at: usize,
    bound: usize,
) -> Outcome {
    let (classes, cells, from) = (Classes::new(tables, dfa.alphabet), tables.slice(dfa.cells), at);
    let (note, first_matched) = (dfa.alphabet.classes as usize, dfa.first_matched as usize);
    macro_rules! cell {
        ($state:expr, $column:expr) => {
            u16::read(cells, 2 * ($state + $column)) as usize
        };
    }
    let mut state = dfa.start as usize;
    if dfa.looks_behind {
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
    let edge = if BACK { bound } else { haystack.len() };
    macro_rules! is_before {
        ($limit:expr) => {
            if BACK { at > $limit } else { at < $limit }
        };
    }
    // Follows tests to a true state.
    macro_rules! settle {
        () => {
            while state > dfa.last_dead as usize && state <= dfa.last_test as usize {
                state = cell!(
                    state,
                    look::peek(tables, tables.item(dfa.tests, cell!(state, note)), haystack, at).0
                        as usize
                );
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
            let (stop, entered) =
                (if !BACK && at >= bound { dfa.last_idle } else { dfa.last_test } as usize, state);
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
            if state == entered
                && is_before!(edge)
                && let Some(number) = cell!(state, note + 1).checked_sub(1)
            {
                let stays = tables.array(dfa.skips.first.0 as usize + 32 * number);
                let to = skipped::<BACK>(stays, haystack, at, edge, classes.plain == 0x80);
                stride = if at.abs_diff(to) < SHORTEST_STRIDE {
                    (2 * stride).min(LONGEST_STRIDE)
                } else {
                    SHORTEST_STRIDE
                };
                at = to;
            }
        }
        // A last character may have reached past the floor. Otherwise, what is beyond it decides.
        state = if at == edge { cell!(state, classes.peek::<BACK>(haystack, at)) } else { 0 };
        settle!();
    }
    Part::Dfa.count(1 + at.abs_diff(from));
    if state != 0 && (state <= dfa.last_dead as usize || state >= first_matched) {
        (end, matched) = (at, state);
    }
    Outcome { end, stopped: at, tag: cell!(matched, note) }
}

/// The position before the last of the characters that a state stays on, so that the DFA still notes
/// a match there.
#[inline(always)]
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
