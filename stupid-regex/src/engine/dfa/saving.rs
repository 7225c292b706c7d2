//! Runs a DFA that finds groups. Some of its moves write their position to a register.

use super::{RunEnd, Stepper, stride};
use crate::types::{Attempt, Span, UNSET, Work};
use core::hint::select_unpredictable;
use stupid_regex_core::format::dfa::{EDGE, REGISTERS};
use stupid_regex_core::format::{List, Tables};

/// How many bytes are read before the state is asked for a skip.
const STRIDE: usize = 16;

/// An attempt at `start`. Only a match sets any of `slots`.
#[inline(always)]
pub fn attempt(
    tables: &Tables<'_>,
    dfa: u32,
    slots_of: List<[u8; 2]>,
    haystack: &[u8],
    start: usize,
    slots: &mut [usize],
) -> Attempt {
    match end_of_match(tables, dfa, slots_of, haystack, start, slots) {
        Ok(end) => Attempt::Matched(Span { start, end }, 0),
        Err(read) => Attempt::Failed { read, next: start + 1 },
    }
}

/// Without a match, it tells how far it has read. Unlike an `Attempt`, that fits two registers.
#[cfg_attr(feature = "runtime", inline(never))]
#[cfg_attr(not(feature = "runtime"), inline)]
fn end_of_match(
    tables: &Tables<'_>,
    dfa: u32,
    slots_of: List<[u8; 2]>,
    haystack: &[u8],
    start: usize,
    slots: &mut [usize],
) -> Result<usize, usize> {
    let (slots_of, mut limit) = (tables.slice(slots_of).as_chunks().0, UNSET);
    loop {
        let mut registers = [UNSET; REGISTERS];
        let RunEnd { end, stopped, tag } =
            run(tables, dfa, haystack, [start, limit], &mut registers);
        if end == UNSET {
            return Err(stopped);
        }
        // A longer way that has failed may have written registers too. A second run then ends with the match.
        let is_later = |&[register, _]: &[u8; 2]| {
            registers[usize::from(register) % REGISTERS].wrapping_add(1) > end
        };
        if stopped > end && slots_of.iter().any(is_later) {
            limit = end;
            continue;
        }
        registers[(tag >> 8) % REGISTERS] = end;
        for &[register, slot] in slots_of {
            if let Some(slot) = slots.get_mut(usize::from(slot)) {
                *slot = (*slot as isize).max(registers[usize::from(register) % REGISTERS] as isize)
                    as usize;
            }
        }
        return Ok(end);
    }
}

/// Reads from `start` on, but no further than the character at `limit`, which writes no register.
#[inline(always)]
fn run(
    tables: &Tables<'_>,
    dfa: u32,
    haystack: &[u8],
    [start, limit]: [usize; 2],
    registers: &mut [usize; REGISTERS],
) -> RunEnd {
    let stepper = Stepper::new(tables, dfa);
    let (kinds, edge) = (stepper.kinds, limit.min(haystack.len()));
    let (mut state, mut at) = (stepper.start::<false>(haystack, start), start);
    let (mut end, mut matched) = (UNSET, 0);
    // In these states there is nothing to write or to note.
    let first_plain = usize::from(kinds.last_idle) + 1;
    let plain_states = usize::from(kinds.first_matched) - first_plain;
    'read: {
        while at < edge {
            let near = edge.min(at + STRIDE);
            while at < near {
                let (class, mut next) = stepper.classes.read::<false>(haystack, at);
                state = stepper.cell(state, class);
                while state.wrapping_sub(first_plain) < plain_states
                    && let Some(class) =
                        haystack[..near].get(next).and_then(|&byte| stepper.classes.of_plain(byte))
                {
                    (state, at, next) = (stepper.cell(state, class), next, next + 1);
                }
                if state <= kinds.last_test.into() {
                    state = stepper.settle(state, haystack, at).0;
                    if kinds.is_over(state) {
                        break 'read;
                    }
                }
                // Without this branch, each move could have to wait for the address of the last one's write.
                if let register @ 1.. = stepper.note(state) % REGISTERS {
                    registers[register] = at;
                }
                (end, matched) = select_unpredictable(
                    state >= kinds.first_matched.into(),
                    (at, state),
                    (end, matched),
                );
                at = next;
            }
            if at < edge {
                at = stride::skipped::<false>(tables, dfa, &haystack[..edge], state, [at, edge]);
            }
        }
        let class = if at == haystack.len() {
            EDGE.into()
        } else {
            stepper.classes.peek::<false>(haystack, at)
        };
        state = stepper.settle(stepper.cell(state, class), haystack, at).0;
    }
    Work::Dfa.count(1 + at - start);
    (end, matched) = select_unpredictable(kinds.is_matched(state), (at, state), (end, matched));
    RunEnd { end, stopped: at, tag: stepper.note(matched) }
}
