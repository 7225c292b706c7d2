//! The Pike VM: the fallback for the full syntax, linear for every pattern and haystack.
//!
//! It keeps one thread for each state, in order of priority. Its scratch is sized at build time.
//! Where every thread cannot hold every group within that, it finds the match first and then runs
//! over it again for each few groups.
//!
//! A thread tests the next character when it is added and then waits out that character's bytes.
//! So byte classes and Unicode classes mix in one pattern, without spelling out UTF-8 as states.

use super::fuel::Handover;
use super::look;
use super::table::{Table, Wide};
use crate::search::{Span, UNSET, slot};
use stupid_regex_syntax::look::Look;
use stupid_regex_syntax::nfa::{Kind, Scratch, State};
use stupid_regex_syntax::utf8;

/// An NFA's tables.
#[derive(Debug)]
pub struct Nfa {
    /// Encoded [`State`]s.
    pub states: &'static [u8],
    /// The first state.
    pub start: usize,
    /// A bitmap of 32 bytes for each class: its one-byte members.
    pub bitmaps: &'static [u8],
    /// Each class's other members.
    pub wide: &'static [Option<Wide>],
    /// The word characters beyond ASCII, if an assertion counts them.
    pub words: Option<&'static Table>,
    /// Whether haystacks are valid UTF-8, and no match starts inside a character.
    pub utf8: bool,
    /// How to divide the scratch.
    pub scratch: Scratch,
}

/// Which matches a search is for.
#[derive(Clone, Copy, Debug)]
pub struct Starts {
    /// The first position to try.
    pub from: usize,
    /// Past this position, the search ends as soon as no attempt is under way.
    pub through: usize,
}

impl Nfa {
    /// Searches with `WORDS` of scratch on the stack.
    #[cold]
    #[inline(never)]
    pub fn on_stack<const WORDS: usize>(
        &self,
        haystack: &[u8],
        starts: Starts,
        groups: &mut [Span],
    ) -> Handover {
        self.search(haystack, starts, groups, &mut [0; WORDS])
    }

    /// Searches with scratch on the heap.
    #[cfg(feature = "alloc")]
    #[cold]
    pub fn on_heap(&self, haystack: &[u8], starts: Starts, groups: &mut [Span]) -> Handover {
        self.search(haystack, starts, groups, &mut alloc::vec![0; self.scratch.words()])
    }

    #[inline(never)]
    fn search(
        &self,
        haystack: &[u8],
        mut starts: Starts,
        groups: &mut [Span],
        scratch: &mut [usize],
    ) -> Handover {
        // Slot 0 is the match's start, and the groups' bounds follow.
        groups.fill(Span::UNSET);
        let (slots, mut base) = (1 + 2 * groups.len(), 0);
        loop {
            let width = self.scratch.width.min(slots - base);
            let (mut pass, threads) = Pass::new(self, haystack, base, width, scratch);
            let stopped = pass.run(threads, starts);
            let Some(end) = pass.end else { return Handover::Clear(stopped) };
            for (index, &bound) in (base..).zip(&*pass.best) {
                match index.checked_sub(1) {
                    None => starts = Starts { from: bound, through: bound },
                    Some(index) => *slot(groups, index) = bound,
                }
            }
            base += width;
            if base == slots {
                return Handover::Found(Span { start: starts.from, end });
            }
        }
    }
}

/// One run over the haystack, tracking the slots from `base` on.
struct Pass<'a> {
    nfa: &'a Nfa,
    haystack: &'a [u8],
    base: usize,
    /// A bit for each state already reached at this position.
    seen: &'a mut [usize],
    /// Pairs: a state to visit and nothing, or `RESTORE` plus a slot, and that slot's old value.
    pending: &'a mut [[usize; 2]],
    /// The slots of the thread being followed.
    slots: &'a mut [usize],
    /// The slots of the best match so far.
    best: &'a mut [usize],
    end: Option<usize>,
}

/// Threads in order of priority. Each is `state << 3 | bytes to wait`, then its slots.
struct Threads<'a> {
    words: &'a mut [usize],
    len: usize,
}

const RESTORE: usize = usize::MAX / 2;

impl Threads<'_> {
    fn push(&mut self, head: usize, slots: &[usize]) {
        self.words[self.len] = head;
        self.words[self.len + 1..][..slots.len()].copy_from_slice(slots);
        self.len += 1 + slots.len();
    }
}

impl<'a> Pass<'a> {
    fn new(
        nfa: &'a Nfa,
        haystack: &'a [u8],
        base: usize,
        width: usize,
        scratch: &'a mut [usize],
    ) -> (Self, [Threads<'a>; 2]) {
        let (seen, rest) = scratch.split_at_mut(nfa.scratch.seen);
        let (pending, rest) = rest.split_at_mut(2 * nfa.scratch.pending);
        let (slots, rest) = rest.split_at_mut(width);
        let (best, rest) = rest.split_at_mut(width);
        let (now, next) = rest.split_at_mut(rest.len() / 2);
        let pending = pending.as_chunks_mut().0;
        let threads = [Threads { words: now, len: 0 }, Threads { words: next, len: 0 }];
        (Pass { nfa, haystack, base, seen, pending, slots, best, end: None }, threads)
    }

    /// Runs until no thread is left, and returns the position after the last one tried.
    fn run(&mut self, [mut now, mut next]: [Threads<'a>; 2], starts: Starts) -> usize {
        let mut at = starts.from;
        loop {
            self.seen.fill(0);
            let inside = self.nfa.utf8 && super::step::splits_character(self.haystack, at);
            let mut cut = false;
            for thread in now.words[..now.len].chunks_exact(1 + self.slots.len()) {
                if thread[0] & 7 > 1 {
                    next.push(thread[0] - 1, &thread[1..]);
                    continue;
                }
                self.slots.copy_from_slice(&thread[1..]);
                cut = self.follow(thread[0] >> 3, at, &mut next);
                if cut {
                    break;
                }
            }
            if next.len == 0 && (at > starts.through || self.end.is_some()) {
                return at;
            }
            if !cut && !inside && self.end.is_none() {
                self.slots.fill(UNSET);
                if self.base == 0 {
                    self.slots[0] = at;
                }
                self.follow(self.nfa.start, at, &mut next);
            }
            at += 1;
            if at > self.haystack.len() {
                return at;
            }
            core::mem::swap(&mut now, &mut next);
            next.len = 0;
        }
    }

    /// Adds a thread for each state that `state` reaches without reading and that takes the next
    /// character. Returns whether it reached a match, which ends all threads of lower priority.
    fn follow(&mut self, mut state: usize, at: usize, threads: &mut Threads<'_>) -> bool {
        let mut depth = 0;
        loop {
            while self.seen[state / 32] >> (state % 32) & 1 == 0 {
                self.seen[state / 32] |= 1 << (state % 32);
                let State { kind, next, argument } = State::decode(self.nfa.states, state);
                let index = argument as usize;
                match kind {
                    Kind::Match => {
                        self.best.copy_from_slice(self.slots);
                        self.end = Some(at);
                        return true;
                    }
                    Kind::Split => {
                        self.pending[depth] = [index, 0];
                        depth += 1;
                    }
                    Kind::Mark => {
                        let tracked = (index + 1).wrapping_sub(self.base);
                        if let Some(bound) = self.slots.get_mut(tracked) {
                            self.pending[depth] =
                                [RESTORE + tracked, core::mem::replace(bound, at)];
                            depth += 1;
                        }
                    }
                    Kind::Look | Kind::UnicodeLook => {
                        let words = self.nfa.words.filter(|_| kind == Kind::UnicodeLook);
                        if !look::holds(Look::ALL[index], words, self.haystack, at) {
                            break;
                        }
                    }
                    Kind::Byte | Kind::Character | Kind::Class => {
                        if let Some(width) = self.takes(kind, argument, at) {
                            threads.push((next as usize) << 3 | width, self.slots);
                        }
                        break;
                    }
                }
                state = next as usize;
            }
            state = loop {
                let Some(top) = depth.checked_sub(1) else { return false };
                depth = top;
                match self.pending[top] {
                    [state, _] if state < RESTORE => break state,
                    [slot, old] => self.slots[slot - RESTORE] = old,
                }
            };
        }
    }

    /// How many bytes from `at` a reading state takes, if it takes them.
    fn takes(&self, kind: Kind, argument: u32, at: usize) -> Option<usize> {
        let (byte, class) = (*self.haystack.get(at)?, argument as usize);
        match kind {
            Kind::Byte => (u32::from(byte) == argument).then_some(1),
            Kind::Character => {
                utf8::decode(self.haystack, at).filter(|read| read.0 == argument).map(|read| read.1)
            }
            _ if self.nfa.bitmaps[class * 32 + usize::from(byte / 8)] >> (byte % 8) & 1 == 1 => {
                Some(1)
            }
            _ if byte < 0x80 => None,
            _ => Some(self.nfa.wide[class]?.step(self.haystack, at)? - at),
        }
    }
}
