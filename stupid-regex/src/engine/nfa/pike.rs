//! The Pike VM: the last resort, which answers for every pattern and haystack.
//!
//! It keeps one thread for each state, in order of priority. Its scratch is sized at build time.
//! Where every thread cannot hold every group within that, it finds the match first and then runs
//! over it again for each few groups.
//!
//! A thread tests the next character when it is added and then waits for that character's end. So
//! byte classes and Unicode classes mix in one pattern, without spelling out UTF-8 as states. It
//! waits for an atomic group's end in the same way.

use super::machine::Machine;
use super::sweep::{Sweep, Unknown};
use super::walk::{Walk, take};
use crate::engine::scratch::with_words;
use crate::engine::task::{Task, Verdict};
use crate::meter::Part;
use crate::search::{UNSET, slot};
use stupid_regex_core::format::nfa::{Nfa, State};
use stupid_regex_core::format::{At, Tables};

/// Unless it `SWEEPS`, the NFA has no look-around or atomic group, and the program no code for them.
pub fn search<const SWEEPS: bool>(
    tables: &Tables<'_>,
    nfa: At<Nfa>,
    task: &mut Task<'_>,
) -> Verdict {
    let machine = Machine::new(tables, nfa, task.haystack);
    let Nfa { scratch: sizes, sweep, .. } = machine.nfa;
    with_words(sizes.words() + sweep.words(sizes.closure()), &mut |mut scratch| {
        let own = take(&mut scratch, sizes.words());
        let mut sweep = Sweep::new(machine, scratch);
        // A pass's slot 0 is the match's start, and the groups' bounds follow.
        let (slots, mut base) = (1 + 2 * task.groups.len(), 0);
        while base < slots {
            let (mut own, width) = (&mut *own, sizes.width.min(slots - base));
            let mut walk = Walk::new(sizes, width, &mut own);
            walk.first_slot = base.wrapping_sub(1);
            let mut pass = Pass {
                machine,
                walk,
                sweep: &mut sweep,
                best: take(&mut own, width),
                found: None,
                tracks_start: base == 0,
            };
            let (now, next) = own.split_at_mut(own.len() / 2);
            let stopped = pass.run::<SWEEPS>(
                [now, next].map(|words| Threads { words, len: 0, head: sizes.head }),
                task,
            );
            let Some((end, tag)) = pass.found else { return Verdict::Clear(stopped) };
            for (index, &bound) in (base..).zip(&*pass.best) {
                *index.checked_sub(1).map_or(&mut task.start, |index| slot(task.groups, index)) =
                    bound;
            }
            (task.anchored, task.end, task.tag, base) = (true, Some(end), tag, base + width);
        }
        Verdict::Found
    })
}

/// One run over the haystack, tracking some of the slots.
struct Pass<'p, 'a> {
    machine: Machine<'a>,
    walk: Walk<'p>,
    sweep: &'p mut Sweep<'a>,
    /// The slots of the best match so far, and its end and tag.
    best: &'p mut [usize],
    found: Option<(usize, usize)>,
    tracks_start: bool,
}

/// Threads in order of priority. Each is its state over the low three bits of where it wakes, with a
/// `head` of 2 all the bits of that, and then its slots.
struct Threads<'a> {
    words: &'a mut [usize],
    len: usize,
    head: usize,
}

impl Threads<'_> {
    #[inline(always)]
    fn push(&mut self, head: [usize; 2], slots: &[usize]) {
        let size = self.head + slots.len();
        // Only those that wait for an atomic group's end can be alike.
        if self.head == 2
            && self.words[..self.len].chunks_exact(size).any(|thread| thread[..2] == head)
        {
            return;
        }
        let thread = &mut self.words[self.len..self.len + size];
        (thread[self.head - 1], thread[0]) = (head[1], head[0]);
        thread[self.head..].copy_from_slice(slots);
        self.len += size;
    }
}

impl<'p> Pass<'p, '_> {
    /// Runs until no thread is left, and returns the first position that it has not tried.
    fn run<const SWEEPS: bool>(
        &mut self,
        [mut now, mut next]: [Threads<'p>; 2],
        task: &Task<'_>,
    ) -> usize {
        let first = self.machine.rounded(task.start);
        let (mut at, mut through) =
            (first, if task.anchored { first } else { task.through.max(first) });
        while at <= task.haystack.len() {
            let starts = |through: usize| match at <= through {
                true => Starts::Always,
                false if task.anchored => Starts::Never,
                false => Starts::WhileBusy,
            };
            while self.step(&now, &mut next, at, starts(through)).is_err() {
                assert!(SWEEPS, "only a sweep leaves anything unknown");
                self.sweep.cover(at);
                if !task.anchored {
                    through = through.max(self.sweep.repaid_at());
                }
            }
            if next.len == 0 && (at > through || self.found.is_some()) {
                break;
            }
            core::mem::swap(&mut now, &mut next);
            at = self.machine.rounded(at + 1);
        }
        at
    }

    /// Moves the threads over one position. It changes nothing that matters unless it succeeds.
    fn step(
        &mut self,
        now: &Threads<'_>,
        next: &mut Threads<'_>,
        at: usize,
        starts: Starts,
    ) -> Result<(), Unknown> {
        self.walk.reset();
        next.len = 0;
        for thread in now.words[..now.len].chunks_exact(now.head + self.best.len()) {
            let (head, slots) = ([thread[0], thread[now.head - 1]], &thread[now.head..]);
            if head[0] & 7 != at & 7 || now.head == 2 && head[1] != at {
                next.push(head, slots);
                continue;
            }
            self.walk.slots.copy_from_slice(slots);
            if self.follow(head[0] >> 3, at, next)? {
                return Ok(());
            }
        }
        if self.found.is_none()
            && (starts == Starts::Always || starts == Starts::WhileBusy && next.len > 0)
        {
            self.walk.slots.fill(UNSET);
            self.walk.slots[0] = if self.tracks_start { at } else { UNSET };
            self.follow(self.machine.nfa.start, at, next)?;
        }
        Ok(())
    }

    /// Adds a thread for each state that `state` reaches without reading and that takes the next
    /// character. Tells whether it reached a match, which ends all threads of lower priority.
    fn follow(
        &mut self,
        state: usize,
        at: usize,
        threads: &mut Threads<'_>,
    ) -> Result<bool, Unknown> {
        self.walk.visit(state);
        while let Some((_, state)) = self.walk.next(&self.machine, at) {
            Part::Pike.count(1);
            let moved = match state {
                State::Match { tag } => {
                    self.best.copy_from_slice(self.walk.slots);
                    self.found = Some((at, tag.into()));
                    return Ok(true);
                }
                State::Around { sub, next } | State::Atomic { sub, next, .. } => {
                    let is_atomic = matches!(state, State::Atomic { .. });
                    let end = self.sweep.window.enter(&self.machine, sub, at, &mut self.walk)?;
                    end.map(|end| (next, if is_atomic { end } else { at }))
                }
                _ => self.machine.read(state, at, false),
            };
            match moved {
                Some((next, end)) if end == at => self.walk.visit(next),
                Some((next, end)) => threads.push([next << 3 | end & 7, end], self.walk.slots),
                None => {}
            }
        }
        Ok(false)
    }
}

/// Whether an attempt starts at a position.
#[derive(Clone, Copy, PartialEq)]
enum Starts {
    Always,
    /// Only while an earlier one is under way, so that none is left out before that one's end.
    WhileBusy,
    Never,
}
