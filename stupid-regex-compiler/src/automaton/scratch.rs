//! Sizes the scratch of the Pike VM, and of its sweep over look-arounds and atomic groups.

use super::nfa::{Nfa, State, Sub};
use std::ops::Range;
use stupid_regex_core::format::nfa::{MOST_STACK_WORDS, Scratch, Sweep};

/// Where a body has no bound, the reach that a sweep tries first.
const FIRST_REACH: usize = 64;

/// The most bytes of a character. A sweep keeps a row for each, and one more.
const WIDEST: usize = 4;

/// On the heap, the Pike VM tracks as many slots at a time as fit in so many words.
const MOST_HEAP_WORDS: usize = 1 << 22;

#[derive(Debug)]
pub struct Layout {
    pub scratch: Scratch,
    pub sweep: Sweep,
    /// Each sub's column. Those of its atomic states follow it, in order.
    pub columns: Vec<usize>,
}

impl Layout {
    pub(crate) fn new(nfa: &Nfa) -> Layout {
        let (sweep, columns) = sweep(nfa);
        let pending = |state: &State| match *state {
            State::Split(..) | State::Mark(..) => 1,
            State::Around(sub, _) | State::Atomic(sub, _) => nfa.subs[sub as usize].slots.len(),
            State::Match(_) | State::Test(..) | State::Read(..) => 0,
        };
        let mut threads = Vec::new();
        nfa.subs
            .iter()
            .for_each(|sub| threads.push(most_threads(nfa, sub.states.clone(), &threads)));
        let waits =
            nfa.states[nfa.own_states()].iter().any(|state| matches!(state, State::Atomic(..)));
        let one = Scratch {
            seen: nfa.states.len().div_ceil(32),
            pending: 1 + nfa.states.iter().map(pending).sum::<usize>(),
            threads: most_threads(nfa, nfa.own_states(), &threads),
            head: 1 + usize::from(waits),
            width: 1,
        };
        let least = one.words().saturating_add(sweep.words(one.closure()));
        let room = if least <= MOST_STACK_WORDS { MOST_STACK_WORDS } else { MOST_HEAP_WORDS };
        let marks = nfa
            .states
            .iter()
            .map(|state| if let State::Mark(slot, _) = state { slot + 1 } else { 0 });
        let width =
            1 + (room.saturating_sub(least) / (2 + 2 * one.threads)).min(marks.max().unwrap_or(0));
        Layout { scratch: Scratch { width, ..one }, sweep, columns }
    }

    /// All that a search needs, unless the sweep's window grows.
    pub(crate) fn words(&self) -> usize {
        self.scratch.words().saturating_add(self.sweep.words(self.scratch.closure()))
    }

    pub(crate) fn needs_heap(&self) -> bool {
        self.words() > MOST_STACK_WORDS || self.sweep.grows
    }
}

/// A thread for each state that reads. Threads that wait for different ends of an atomic group
/// would be in different states of it, so there are no more of those than the group has.
fn most_threads(nfa: &Nfa, states: Range<usize>, of_subs: &[usize]) -> usize {
    let threads = nfa.states[states].iter().map(|state| match *state {
        State::Read(..) => 1,
        State::Atomic(sub, _) => 1 + of_subs[sub as usize],
        State::Match(_)
        | State::Split(..)
        | State::Mark(..)
        | State::Test(..)
        | State::Around(..) => 0,
    });
    threads.sum()
}

/// The subs that some states refer to.
fn inner(nfa: &Nfa, states: Range<usize>) -> impl Iterator<Item = usize> {
    nfa.states[states].iter().filter_map(|state| match *state {
        State::Around(sub, _) | State::Atomic(sub, _) => Some(sub as usize),
        State::Match(_)
        | State::Split(..)
        | State::Mark(..)
        | State::Test(..)
        | State::Read(..) => None,
    })
}

pub(crate) fn is_plain(nfa: &Nfa, sub: &Sub) -> bool {
    inner(nfa, sub.states.clone()).next().is_none()
}

fn sweep(nfa: &Nfa) -> (Sweep, Vec<usize>) {
    let (mut sweep, mut columns, mut reaches) = (Sweep::default(), Vec::new(), Vec::<usize>::new());
    for sub in &nfa.subs {
        let atomics = nfa.states[sub.states.clone()]
            .iter()
            .filter(|state| matches!(state, State::Atomic(..)));
        columns.push(sweep.columns);
        sweep.columns += (1 + atomics.count()) * (1 + sub.slots.len());
        sweep.rows = sweep.rows.max((WIDEST + 1) * sub.states.len() * (1 + sub.slots.len()));
        sweep.slots = sweep.slots.max(sub.slots.len());

        // A plain body is swept past the window. One with others inside needs them in the window.
        let (longest, is_plain) = (sub.longest.unwrap_or(FIRST_REACH) + WIDEST, is_plain(nfa, sub));
        // A step back may be over wider characters than the body would match.
        let back = sub
            .back
            .as_ref()
            .map_or(0, |(set, count)| count * if set.has_wide() { WIDEST } else { 1 });
        let inside = inner(nfa, sub.states.clone()).map(|inner| reaches[inner]).max();
        reaches.push(back + inside.map_or(0, |inside| 2 * longest + inside));
        sweep.margin = sweep.margin.max(if is_plain { longest } else { 0 });
        sweep.grows |= sub.longest.is_none() && !(is_plain && sub.is_tried_once);
    }
    sweep.radius = reaches.into_iter().max().unwrap_or(0);
    (sweep, columns)
}

#[cfg(test)]
mod tests {
    use crate::automaton::{Direction, Nfa};

    #[test]
    fn only_an_unbounded_body_that_is_tried_often_needs_the_heap() {
        let needs_heap = |pattern| {
            super::Layout::new(&Nfa::new(
                &crate::fixtures::simplified(pattern),
                Direction::Forward,
                true,
            ))
            .needs_heap()
        };
        for pattern in
            [r"\pL++x", r"^(?=.*\d)(?!.*x)a", "(?>a|ab(?=c{1,40}d))+", r"(?<=a.{0,100})(?=(b.{9}))"]
        {
            assert!(!needs_heap(pattern), "{pattern}");
        }
        for pattern in [r"a(?=.*\d)", "(?>a+b)c", "^(?=a+(?!b+c))"] {
            assert!(needs_heap(pattern), "{pattern}");
        }
    }
}
