//! Runs a DFA that the compiler built, forward or backward.

pub(crate) mod saving;
pub(crate) mod stepper;
mod stride;

use stepper::Stepper;

use super::task::Task;
use crate::types::{Attempt, Span, UNSET, Work};
use core::hint::select_unpredictable;
use stupid_regex_core::format::dfa::{AlphabetView, DfaRecord, EDGE};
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
pub struct RunEnd {
    /// The far end of the match, or [`UNSET`].
    pub end: usize,
    /// How far it has read.
    pub stopped: usize,
    /// Which of a set's members has matched.
    pub tag: usize,
}

/// Where a run stands.
#[derive(Clone, Copy)]
struct Reading {
    state: usize,
    at: usize,
    /// The end of its latest match, or [`UNSET`], and the state that has noted that.
    end: usize,
    matched: usize,
}

impl RunEnd {
    /// What it means for an attempt at `start`.
    #[inline(always)]
    pub(crate) fn of_attempt(self, start: usize) -> Attempt {
        match self {
            RunEnd { end: UNSET, stopped, .. } => {
                Attempt::Failed { read: stopped, next: start + 1 }
            }
            RunEnd { end, tag, .. } => Attempt::Matched(Span { start, end }, tag),
        }
    }
}

/// Runs from `at` toward the end. Past `through`, it stops once no attempt is under way.
#[inline(never)]
pub fn forward(
    tables: &Tables<'_>,
    dfa: u32,
    haystack: &[u8],
    at: usize,
    through: usize,
) -> RunEnd {
    let state = Stepper::new(tables, dfa).start::<false>(haystack, at);
    read_on::<false>(tables, dfa, haystack, Reading { state, at, end: UNSET, matched: 0 }, through)
}

/// Runs an anchored DFA from `at` toward the start, but finds no match that starts before `floor`.
#[inline(never)]
pub fn backward(tables: &Tables<'_>, dfa: u32, haystack: &[u8], at: usize, floor: usize) -> RunEnd {
    walk::<true>(tables, dfa, haystack, at, floor)
}

/// The first start from `floor` on whose attempt needs to see past the haystack's end, or else that end.
#[inline(never)]
pub fn first_open(tables: &Tables<'_>, dfa: u32, haystack: &[u8], floor: usize) -> usize {
    walk::<true>(tables, dfa, haystack, haystack.len(), floor).end.min(haystack.len())
}

/// An attempt by an anchored DFA.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn attempt(tables: &Tables<'_>, dfa: u32, haystack: &[u8], start: usize) -> Attempt {
    forward(tables, dfa, haystack, start, UNSET).of_attempt(start)
}

/// The leftmost match from `floor` on that ends with the haystack, by a reversed DFA.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn attempt_from_end(tables: &Tables<'_>, dfa: u32, haystack: &[u8], floor: usize) -> Attempt {
    match backward(tables, dfa, haystack, haystack.len(), floor).end {
        UNSET => Attempt::Failed { read: floor, next: floor + 1 },
        start => Attempt::Matched(Span { start, end: haystack.len() }, 0),
    }
}

/// The one attempt of a pattern that is anchored at both ends. Its DFA has no tests.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn attempt_whole(tables: &Tables<'_>, dfa: u32, haystack: &[u8]) -> Attempt {
    let by_forward = || forward(tables, dfa, haystack, 0, UNSET).end != UNSET;
    match matches_value(tables, dfa, haystack).unwrap_or_else(by_forward) {
        true => Attempt::Matched(Span { start: 0, end: haystack.len() }, 0),
        false => Attempt::Failed { read: 0, next: 1 },
    }
}

/// Whether such a pattern matches, if the haystack is a short value of single bytes. There no branch depends on a state,
/// so the processor overlaps one call with the next.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn matches_value(tables: &Tables<'_>, dfa: u32, haystack: &[u8]) -> Option<bool> {
    /// A longer haystack is likely to fail early, or to have runs that can be skipped.
    const LONGEST_VALUE: usize = 80;

    if haystack.len() > LONGEST_VALUE {
        return None;
    }
    let stepper = Stepper::new(tables, dfa);
    Work::Dfa.count(1 + haystack.len());
    let state =
        stride::over_value(tables, &stepper, haystack, stepper.start::<false>(haystack, 0))?;
    Some(stepper.cell(state, EDGE.into()) != 0)
}

/// Like [`forward`] or, if `BACK`, like [`backward`], for an anchored DFA. Most of its runs end within a few plain bytes.
/// This reads those on the spot, with none of the setting up of a whole run.
#[inline(always)]
pub fn walk<const BACK: bool>(
    tables: &Tables<'_>,
    dfa: u32,
    haystack: &[u8],
    from: usize,
    floor: usize,
) -> RunEnd {
    const MOST_BYTES: usize = 16;
    let stepper = Stepper::new(tables, dfa);
    let (kinds, state) = (stepper.kinds, stepper.start::<BACK>(haystack, from));
    let near = match BACK {
        true => &haystack[..from][from.min(floor.max(from.saturating_sub(MOST_BYTES)))..],
        false => &haystack[from..][..MOST_BYTES.min(haystack.len() - from)],
    };
    let (mut so_far, mut bytes) =
        (Reading { state, at: from, end: UNSET, matched: 0 }, near.iter());
    let last = loop {
        let Reading { state, at, end, matched } = so_far;
        let Some(&byte) = (if BACK { bytes.next_back() } else { bytes.next() }) else {
            let is_at_edge = at == if BACK { 0 } else { haystack.len() };
            break is_at_edge.then(|| stepper.cell(state, EDGE.into()));
        };
        let Some(class) = stepper.classes.of_plain(byte) else { break None };
        let next = stepper.cell(state, class);
        if next <= kinds.last_test.into() {
            break Some(next);
        }
        let (end, matched) =
            select_unpredictable(next >= kinds.first_matched.into(), (at, next), (end, matched));
        so_far = Reading { state: next, at: if BACK { at - 1 } else { at + 1 }, end, matched };
    };
    Work::Dfa.count(1 + so_far.at.abs_diff(from));
    if let Some(last) = last.filter(|&last| !kinds.is_test(last)) {
        let Reading { at, end, matched, .. } = so_far;
        let (end, matched) =
            select_unpredictable(kinds.is_matched(last), (at, last), (end, matched));
        return RunEnd { end, stopped: at, tag: stepper.note(matched) };
    }
    let mut tag = 0;
    let (end, stopped) =
        resume::<BACK>(tables, dfa, haystack, so_far, if BACK { floor } else { UNSET }, &mut tag);
    RunEnd { end, stopped, tag }
}

/// Whether a run from the start of the haystack finds a match, if a few plain bytes tell.
#[inline(always)]
pub fn soon_matches(tables: &Tables<'_>, dfa: u32, haystack: &[u8]) -> Option<bool> {
    const MOST_BYTES: usize = 48;
    let stepper = Stepper::new(tables, dfa);
    let (kinds, mut state) = (stepper.kinds, stepper.start::<false>(haystack, 0));
    let mut bytes = haystack[..haystack.len().min(MOST_BYTES)].iter();
    while state > kinds.last_test.into() && state < kinds.first_matched.into() {
        Work::Dfa.count(1);
        let Some(&byte) = bytes.next() else {
            state = (haystack.len() <= MOST_BYTES).then(|| stepper.cell(state, EDGE.into()))?;
            break;
        };
        state = stepper.cell(state, stepper.classes.of_plain(byte)?);
    }
    (!kinds.is_test(state)).then(|| kinds.is_matched(state))
}

/// Tells `found` the tag of every match that starts at `at`, and returns how far it has read. The DFA has no tests.
#[inline(always)]
pub fn each_tag(
    tables: &Tables<'_>,
    dfa: u32,
    haystack: &[u8],
    mut at: usize,
    mut found: impl FnMut(usize),
) -> usize {
    let (stepper, from) = (Stepper::new(tables, dfa), at);
    let mut state = stepper.start::<false>(haystack, at);
    let mut next_skip = at + SHORTEST_SKIP;
    while !stepper.kinds.is_over(state) {
        if at >= next_skip {
            at = stride::skipped::<false>(tables, dfa, haystack, state, [at, haystack.len()]);
            next_skip = at + SHORTEST_SKIP;
        }
        let class;
        (class, at) = stepper.class_at(haystack, at);
        (state, at) = stride::unmatched(
            &stepper,
            &haystack[..haystack.len().min(next_skip)],
            stepper.cell(state, class),
            at,
        );
        if stepper.kinds.is_matched(state) {
            found(stepper.note(state));
        }
        if class == EDGE.into() {
            break;
        }
    }
    Work::Dfa.count(1 + at - from);
    at
}

/// The lowest tag of all the matches that start at `at`, and how far that has read.
#[inline]
pub fn lowest_tag(
    tables: &Tables<'_>,
    dfa: u32,
    haystack: &[u8],
    at: usize,
) -> (Option<usize>, usize) {
    let mut lowest = usize::MAX;
    let read = each_tag(tables, dfa, haystack, at, |tag| lowest = lowest.min(tag));
    ((lowest != usize::MAX).then_some(lowest), read)
}

/// The first position of a candidate's window. A false candidate may be inside a character.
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

#[inline]
pub(crate) fn find_end(tables: &Tables<'_>, dfa: At<DfaRecord>, task: &mut Task<'_>) -> Attempt {
    align(AlphabetView(tables.array(dfa.0 as usize)), task);
    ended(forward(tables, dfa.0, task.haystack, task.start, task.through), task)
}

/// Moves a forward search's start out of a character. In bytes, no match of an alphabet of characters
/// starts there either, and the search would take the character's rest for invalid bytes.
#[inline]
pub(crate) fn align(alphabet: AlphabetView<'_>, task: &mut Task<'_>) {
    if alphabet.utf8() || alphabet.wide().is_some() && !task.anchored {
        task.start = utf8::round_up(task.haystack, task.start);
    }
}

/// What a forward search means for a task.
#[inline]
pub(crate) fn ended(outcome: RunEnd, task: &mut Task<'_>) -> Attempt {
    if outcome.end == UNSET {
        return Attempt::none_before(outcome.stopped + 1);
    }
    (task.end, task.through, task.tag) = (Some(outcome.end), outcome.end, outcome.tag);
    Attempt::HandedOn
}

#[inline]
pub(crate) fn find_start(tables: &Tables<'_>, dfa: At<DfaRecord>, task: &mut Task<'_>) -> Attempt {
    if let Some(end) = task.end {
        (task.start, task.anchored) =
            (backward(tables, dfa.0, task.haystack, end, task.start).end, true);
        debug_assert!(task.start <= end, "what ends has a start");
    }
    Attempt::HandedOn
}

/// It answers in registers, which keeps its caller's own answers out of memory.
#[inline(never)]
fn resume<const BACK: bool>(
    tables: &Tables<'_>,
    dfa: u32,
    haystack: &[u8],
    mut so_far: Reading,
    bound: usize,
    tag: &mut usize,
) -> (usize, usize) {
    let edge = if BACK { bound } else { haystack.len() };
    so_far.at = stride::skipped::<BACK>(tables, dfa, haystack, so_far.state, [so_far.at, edge]);
    let run = read_on::<BACK>(tables, dfa, haystack, so_far, bound);
    *tag = run.tag;
    (run.end, run.stopped)
}

/// The hot loop. It reads in strides, and between two of them asks whether the state can skip a run.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
fn read_on<const BACK: bool>(
    tables: &Tables<'_>,
    offset: u32,
    haystack: &[u8],
    Reading { mut state, mut at, mut end, mut matched }: Reading,
    bound: usize,
) -> RunEnd {
    let (stepper, from, mut stride) = (Stepper::new(tables, offset), at, SHORTEST_STRIDE);
    let Stepper { kinds, classes, .. } = stepper;
    let (edge, first_matched) =
        (if BACK { bound } else { haystack.len() }, kinds.first_matched as usize);
    macro_rules! is_before {
        ($limit:expr) => {
            if BACK { at > $limit } else { at < $limit }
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
                if !BACK && at >= bound { kinds.last_idle } else { kinds.last_test } as usize,
                state,
            );
            if at.abs_diff(limit) >= SHORTEST_GROUPED {
                (state, at) =
                    stride::plain::<BACK>(tables, offset, haystack, [state, stop], [at, limit]);
            }
            let near = if BACK { &haystack[..at] } else { &haystack[..limit] };
            while is_before!(limit) {
                let (class, mut next) = classes.read::<BACK>(haystack, at);
                state = stepper.cell(state, class);
                // With no call in it, this loop keeps all that it needs in registers.
                while state > stop {
                    note_match!();
                    at = next;
                    let byte = near.get(if BACK { at.wrapping_sub(1) } else { at });
                    match byte.and_then(|&byte| classes.of_plain(byte)) {
                        Some(class) if !BACK || at > limit => state = stepper.cell(state, class),
                        _ => break,
                    }
                    next = if BACK { at - 1 } else { at + 1 };
                }
                if state <= stop {
                    state = stepper.settle(state, haystack, at).0;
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
        state =
            if at == edge { stepper.cell(state, classes.peek::<BACK>(haystack, at)) } else { 0 };
        state = stepper.settle(state, haystack, at).0;
    }
    Work::Dfa.count(1 + at.abs_diff(from));

    (end, matched) = select_unpredictable(kinds.is_matched(state), (at, state), (end, matched));
    RunEnd { end, stopped: at, tag: stepper.note(matched) }
}
