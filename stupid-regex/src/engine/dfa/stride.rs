//! How a DFA covers text faster than a character at a time.

use super::Stepper;
use crate::kernel::skip;
use crate::kernel::stretch::window;
use core::hint::select_unpredictable;
use stupid_regex_core::format::Tables;
use stupid_regex_core::format::dfa::{SHIFTED, state_stride};
use stupid_regex_core::utf8;

/// How many bytes are read between two tests.
const GROUP: usize = 8;

/// The state after a whole short haystack, if each byte of that is a character. The DFA has no tests, and matches
/// only at the haystack's end.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn over_value(
    tables: &Tables<'_>,
    stepper: &Stepper<'_>,
    haystack: &[u8],
    mut state: usize,
) -> Option<usize> {
    /// How many bytes are read between two tests for failure.
    const BETWEEN_TESTS: usize = 16;

    let (dfa, alphabet) = (stepper.dfa, stepper.classes.alphabet);
    let width = state_stride(alphabet.classes().into());
    let first = stepper.kinds.last_test as usize + width;
    let mut all_bits = 0;
    if usize::BITS >= 64
        && state >= first
        && stepper.kinds.first_matched as usize <= first + SHIFTED * width
    {
        let shifts = tables.slice(dfa.shifts()).as_chunks().0;
        let mut shift = (state - first) as u32 / width as u32 * 4;
        for group in haystack.chunks(BETWEEN_TESTS) {
            if shift as usize == 4 * SHIFTED {
                break;
            }
            for &byte in group {
                all_bits |= byte;
                let moves = shifts.get(usize::from(alphabet.0[usize::from(byte)]))?;
                shift = u64::from_le_bytes(*moves).rotate_right(shift) as u32 & 60;
            }
        }
        state = select_unpredictable(
            shift as usize == 4 * SHIFTED,
            0,
            first + shift as usize / 4 * width,
        );
    } else {
        for group in haystack.chunks(BETWEEN_TESTS) {
            if state == 0 {
                break;
            }
            for &byte in group {
                all_bits |= byte;
                state = stepper
                    .cell(state, alphabet.0[usize::from(byte & alphabet.last_plain())].into());
            }
        }
    }
    (all_bits <= alphabet.last_plain()).then_some(state)
}

/// Runs from `at` toward `limit`, while the characters are short and the states are above `stop` and
/// unmatched. There is nothing to note in those. Returns the state and the position.
#[inline(never)]
pub fn plain<const BACK: bool>(
    tables: &Tables<'_>,
    dfa: u32,
    haystack: &[u8],
    [mut state, stop]: [usize; 2],
    [mut at, limit]: [usize; 2],
) -> (usize, usize) {
    let stepper = Stepper::new(tables, dfa);
    let (dfa, alphabet) = (stepper.dfa, stepper.classes.alphabet);
    let wide = !u64::from_le_bytes([alphabet.last_plain(); GROUP]);
    // Runs `$step` on each class of the next group, and gives the position after it. Without one, it breaks.
    macro_rules! group {
        (|$class:ident| $step:block) => {{
            if if BACK { at < limit + GROUP } else { at + GROUP > limit } {
                break;
            }
            let Some(group) = window::<GROUP>(haystack, if BACK { at - GROUP } else { at }) else { break };
            if u64::from_le_bytes(*group) & wide != 0 {
                break;
            }
            let mut index = 0;
            while index < GROUP {
                let $class = alphabet.0[group[if BACK { GROUP - 1 - index } else { index }] as usize] as usize;
                $step
                index += 1;
            }
            if BACK { at - GROUP } else { at + GROUP }
        }};
    }

    // A rotation takes less than half as long as a load that waits for the last one.
    let width = state_stride(alphabet.classes().into());
    let (first, first_matched) =
        (stepper.kinds.last_test as usize + width, stepper.kinds.first_matched as usize);
    if usize::BITS >= 64
        && stop < first
        && (first..first_matched.min(first + SHIFTED * width)).contains(&state)
    {
        let shifts = tables.slice(dfa.shifts()).as_chunks().0;
        let mut shift = (state - first) as u32 / width as u32 * 4;
        loop {
            let mut next = shift;
            let past = group!(|class| {
                next = u64::from_le_bytes(shifts[class]).rotate_right(next) as u32 & 60;
            });
            if next as usize == 4 * SHIFTED {
                break;
            }
            (shift, at) = (next, past);
        }
        state = first + shift as usize / 4 * width;
    }
    let plain = first_matched.saturating_sub(stop + 1);
    loop {
        let mut next = state;
        at = group!(|class| {
            next = stepper.cell(next, class);
            if next.wrapping_sub(stop + 1) >= plain {
                return (state, at);
            }
        });
        state = next;
    }
    // Text that is mostly in a script like Cyrillic changes between characters of one and two bytes with every word.
    let wide_bytes =
        |group: &[u8; GROUP]| (u64::from_le_bytes(*group) & wide).count_ones() as usize;
    if !BACK && alphabet.utf8() && window(haystack, at).map_or(0, wide_bytes) >= GROUP / 2 {
        while let Some((class, width)) =
            window(&haystack[..limit], at).and_then(|&bytes| stepper.classes.of_narrow(bytes))
        {
            let next = stepper.cell(state, class);
            if next.wrapping_sub(stop + 1) >= plain {
                break;
            }
            (state, at) = (next, at + width);
        }
    }
    (state, at)
}

/// Runs from `at` on, while each byte is a character and the states are neither over nor matched. The DFA has no tests.
/// Returns the state and the position.
#[inline(always)]
pub fn unmatched(
    stepper: &Stepper<'_>,
    haystack: &[u8],
    mut state: usize,
    mut at: usize,
) -> (usize, usize) {
    let plain = stepper.kinds.last_dead as usize + 1..stepper.kinds.first_matched as usize;
    while state.wrapping_sub(plain.start) < plain.len() {
        // While the state stays as it is, no move waits for the one before.
        state = loop {
            let Some(class) = haystack.get(at).and_then(|&byte| stepper.classes.of_plain(byte))
            else {
                return (state, at);
            };
            let next = stepper.cell(state, class);
            at += 1;
            if next != state {
                break next;
            }
        };
    }
    (state, at)
}

/// The position before the last of the characters that a state stays on, so that the DFA still notes
/// a match there.
#[inline(never)]
pub fn skipped<const BACK: bool>(
    tables: &Tables<'_>,
    dfa: u32,
    haystack: &[u8],
    state: usize,
    [at, edge]: [usize; 2],
) -> usize {
    let stepper = Stepper::new(tables, dfa);
    let Some(number) =
        stepper.cell(state, stepper.classes.alphabet.classes() as usize + 1).checked_sub(1)
    else {
        return at;
    };
    let stays = tables.array(stepper.dfa.skips().first.0 as usize + 32 * number);
    let to = if BACK {
        skip::backward(stays, haystack, edge, at)
    } else {
        skip::forward(stays, haystack, at)
    };
    match (BACK, stepper.classes.alphabet.wide().is_some()) {
        _ if to == at => at,
        // The skip may have stopped inside a character that the state does not stay on.
        (true, true) => utf8::round_up(haystack, utf8::round_up(haystack, to) + 1).min(at),
        (true, false) => to + 1,
        (false, true) => utf8::previous(haystack, to).max(at),
        (false, false) => to - 1,
    }
}
