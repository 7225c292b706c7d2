//! A DFA whose states are built as the text needs them, in fixed scratch on the stack.
//!
//! It serves where the whole DFA would be too large to build, since one text meets few of its
//! states. When the scratch is full it starts over, so at worst it is as slow as the Pike VM.

use super::machine::Machine;
use super::walk::Walk;
use crate::engine::alphabet::Classes;
use crate::engine::dfa::{self, Outcome};
use crate::engine::scratch::{MOST_OPTIONAL, SIZES, on_stack, with_words};
use crate::engine::task::{Task, Verdict};
use crate::meter::Part;
use crate::search::UNSET;
use stupid_regex_core::format::dfa::AlphabetView;
use stupid_regex_core::format::nfa::{Lazy, State};
use stupid_regex_core::format::{At, Tables};

/// The cells of the cache for a short text and for a long one. The second leaves room for a walk.
const FEW_CELLS: usize = 4096;
const MANY_CELLS: usize = 27_000;

/// The cache starts with the heads of so many hash chains.
const CHAINS: usize = 512;

/// A state is the index of its first cell: odd if a match ended before the last character. It has a
/// cell for each class, which is 0 until that move is known, and then these, and then its threads.
const CHAIN: usize = 0;
const TAG: usize = 1;
/// The context of the last character, over a bit that says whether attempts still start.
const FLAGS: usize = 2;
const LEN: usize = 3;
const HEADER: usize = 4;

/// The context of the first state, which no other has.
const UNSEEN: u16 = 0xFF;

/// What a search is for.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Leftmost,
    Any,
    Longest,
}

struct Cache<'a> {
    machine: Machine<'a>,
    walk: Walk<'a>,
    goal: Goal,
    contexts: &'a [u8],
    classes: usize,
    cells: &'a mut [u16],
    /// The first free cell.
    top: usize,
}

pub fn find_end(tables: &Tables<'_>, lazy: At<Lazy>, any: bool, task: &mut Task<'_>) -> Verdict {
    let (lazy, goal) = (tables.get(lazy), if any { Goal::Any } else { Goal::Leftmost });
    let machine = Machine::new(tables, lazy.nfa, task.haystack);
    dfa::align(classes_of(tables, lazy).alphabet, task);
    let (start, through, seeks) = (task.start, task.through, !task.anchored);
    let outcome = with_cache(machine, lazy, goal, task.haystack.len() - start, &mut |cache| {
        cache.run::<false>(classes_of(tables, lazy), start, through, seeks)
    });
    outcome.map_or(Verdict::Next, |outcome| dfa::ended(outcome, task))
}

pub fn find_start(tables: &Tables<'_>, lazy: At<Lazy>, task: &mut Task<'_>) -> Verdict {
    let (lazy, floor) = (tables.get(lazy), task.start);
    let Some(end) = task.end else { return Verdict::Next };
    let outcome = with_cache(
        Machine::new(tables, lazy.nfa, task.haystack),
        lazy,
        Goal::Longest,
        end - floor,
        &mut |cache| cache.run::<true>(classes_of(tables, lazy), end, floor, false),
    );
    if let Some(outcome) = outcome {
        (task.start, task.anchored) = (outcome.end, true);
    }
    Verdict::Next
}

fn classes_of<'t>(tables: &'t Tables<'t>, lazy: Lazy) -> Classes<'t> {
    Classes::new(tables, AlphabetView(tables.array(lazy.alphabet.0 as usize)))
}

/// `None` if so many bytes are not worth a cache, or if a state does not fit it.
fn with_cache(
    machine: Machine<'_>,
    lazy: Lazy,
    goal: Goal,
    bytes: usize,
    run: &mut dyn FnMut(&mut Cache<'_>) -> Option<Outcome>,
) -> Option<Outcome> {
    if bytes < lazy.shortest || MOST_OPTIONAL < SIZES[2] {
        return None;
    }
    let (contexts, classes) = (
        machine.tables.slice(lazy.contexts),
        classes_of(machine.tables, lazy).alphabet.classes() as usize,
    );
    with_words(machine.nfa.scratch.closure(), &mut |words| {
        let mut work = |cells: &mut [u16]| {
            let walk = Walk::new(machine.nfa.scratch, 0, &mut &mut *words);
            run(&mut Cache { machine, walk, goal, contexts, classes, cells, top: CHAINS })
        };
        if bytes < FEW_CELLS {
            on_stack::<_, _, FEW_CELLS>(&mut work)
        } else {
            on_stack::<_, _, MANY_CELLS>(&mut work)
        }
    })
}

impl Cache<'_> {
    /// As `dfa::forward` or `dfa::backward`. With `seeks`, an attempt starts at every position.
    fn run<const BACK: bool>(
        &mut self,
        classes: Classes<'_>,
        mut at: usize,
        bound: usize,
        seeks: bool,
    ) -> Option<Outcome> {
        let (haystack, from) = (self.machine.haystack, at);
        let threads = self.top + 1 + self.classes + HEADER;
        *self.cells.get_mut(threads)? = self.machine.nfa.start as u16;
        let mut state = self.add(usize::from(!seeks), UNSEEN << 1 | u16::from(seeks), None);
        let (mut end, mut tag, edge) = (UNSET, 0, if BACK { bound } else { haystack.len() });
        while if BACK { at >= edge } else { at <= edge } {
            let (class, next) = if at == edge {
                (classes.peek::<BACK>(haystack, at), at)
            } else {
                classes.read::<BACK>(haystack, at)
            };
            let mut is_over = at == edge;
            state = match self.cells[state + class] {
                0 => {
                    let new = self.moved(state, class, at, BACK)?;
                    is_over |= self.is_dead(new);
                    new
                }
                known => known as usize,
            };
            if state & 1 == 1 {
                (end, tag) = (at, self.cells[state + self.classes + TAG] as usize);
            }
            if is_over || !BACK && at >= bound && self.cells[state + self.classes + LEN] == 0 {
                break;
            }
            at = next;
        }
        Part::LazyDfa.count(1 + at.abs_diff(from));
        Some(Outcome { end, stopped: at, tag })
    }

    fn is_dead(&self, state: usize) -> bool {
        self.cells[state + self.classes + LEN] == 0
            && self.cells[state + self.classes + FLAGS] & 1 == 0
    }

    /// The state after the character at `at`, which is of `class`.
    #[inline(never)]
    fn moved(
        &mut self,
        mut state: usize,
        class: usize,
        at: usize,
        backward: bool,
    ) -> Option<usize> {
        let size = self.classes + HEADER;
        let new = match self.follow(state, class, at, backward) {
            Some(new) => new,
            None => {
                // Only the current state is kept.
                let (len, flags) = (
                    self.cells[state + self.classes + LEN] as usize,
                    self.cells[state + self.classes + FLAGS],
                );
                self.cells[..CHAINS].fill(0);
                self.cells.copy_within(state + size..state + size + len, CHAINS + 1 + size);
                self.top = CHAINS;
                state = self.add(len, flags, None);
                self.follow(state, class, at, backward)?
            }
        };
        // Beside bytes that may be invalid, a Unicode word depends on more than a class.
        let is_odd = |at: usize| {
            !self.machine.nfa.utf8
                && self.machine.haystack.get(at).is_some_and(|&byte| byte >= 0x80)
        };
        let is_doubtful = self.walk.has_peeked_far
            || self.contexts.iter().any(|&context| context > 1)
                && (is_odd(at) || is_odd(at.wrapping_sub(1)));
        if !is_doubtful && !self.is_dead(new) {
            self.cells[state + class] = new as u16;
        }
        Some(new)
    }

    /// `None` if the cache is full.
    fn follow(&mut self, state: usize, class: usize, at: usize, backward: bool) -> Option<usize> {
        let (size, header) = (self.classes + HEADER, state + self.classes);
        let (threads, seeks) =
            (self.cells[header + LEN] as usize, self.cells[header + FLAGS] & 1 == 1);
        let (first, mut len, mut matched) = (self.top + 1 + size, 0, None);
        self.cells.get(first)?;
        self.walk.reset();
        'threads: for index in 0..threads + usize::from(seeks) {
            self.walk.visit(if index < threads {
                self.cells[state + size + index] as usize
            } else {
                self.machine.nfa.start
            });
            while let Some((_, reached)) = self.walk.next(&self.machine, at) {
                Part::LazyDfa.count(1);
                if let State::Match { tag } = reached {
                    matched = Some(tag);
                    if self.goal != Goal::Longest {
                        break 'threads;
                    }
                } else if let Some((next, _)) = self.machine.read(reached, at, backward) {
                    *self.cells.get_mut(first + len)? = next as u16;
                    len += 1;
                }
            }
        }
        let len = if self.goal == Goal::Any && matched.is_some() { 0 } else { len };
        Some(self.add(
            len,
            u16::from(self.contexts[class]) << 1 | u16::from(seeks && matched.is_none()),
            matched,
        ))
    }

    /// The state of the `len` threads that have been written where a state at `top + 1` has them.
    fn add(&mut self, len: usize, flags: u16, matched: Option<u16>) -> usize {
        let (size, is_matched) = (self.classes + HEADER, usize::from(matched.is_some()));
        let (threads, header) = (
            self.top + 1 + size..self.top + 1 + size + len,
            [matched.unwrap_or(0), flags, len as u16],
        );
        let hash = self.cells[threads.clone()]
            .iter()
            .fold(u32::from(flags), |hash, &thread| hash.wrapping_mul(31) ^ u32::from(thread));
        let chain = (hash.wrapping_mul(0x9E37_79B9) >> 16) as usize % CHAINS;
        let mut known = self.cells[chain] as usize;
        while known != 0 {
            if known & 1 == is_matched
                && self.cells[known + self.classes + TAG..known + size] == header
                && self.cells[known + size..known + size + len] == self.cells[threads.clone()]
            {
                return known;
            }
            known = self.cells[known + self.classes + CHAIN] as usize;
        }
        let state = self.top + ((self.top ^ is_matched) & 1);
        self.cells.copy_within(threads, state + size);
        self.cells[state..state + self.classes].fill(0);
        self.cells[state + self.classes + CHAIN] =
            core::mem::replace(&mut self.cells[chain], state as u16);
        self.cells[state + self.classes + TAG..state + size].copy_from_slice(&header);
        self.top = state + size + len;
        state
    }
}
