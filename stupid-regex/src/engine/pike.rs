//! The Pike VM: the last resort, whose scratch does not depend on the text.
//!
//! It keeps one thread for each state, in order of priority. Where every thread cannot hold every group,
//! it finds the match first and then runs over it again for each few groups. Since it only moves on, it
//! can also pause at the end of the text and resume when there is more.
//!
//! A thread tests the next character when it is added and then waits for that character's end. So byte
//! classes and Unicode classes mix in one pattern, without spelling out UTF-8 as states. It waits for an
//! atomic group's end in the same way.
//!
//! The memoizing backtracker runs its bodies. A body that calls no other can be too long for that, and
//! then gets a Pike VM of its own. No other body needs one, so this never goes deeper.

use super::backtrack::{Backtracker, Slots, Stop};
use super::scratch::{can_have, with_words};
use super::task::{Ending, Task};
use super::walk::{Reached, Walk, take};
use super::workspace::{HeapMemos, MemoOwner, Workspace};
use crate::read::instruction::{NeedsMore, read, rounded};
use crate::read::{class::Class, runs};
use crate::types::{Attempt, Outcome, Span, Work, unset};
use stupid_regex_core::format::program::{BodyRecord, Instruction, ProgramRecord, Target};
use stupid_regex_core::format::scratch::PikeScratch;
use stupid_regex_core::format::{At, Tables};
use stupid_regex_core::utf8;

/// The owner of the memo of a program that tracks `len` slots from `first` on.
#[inline]
pub fn memo_owner<const PARTIAL: bool>(
    tables: &Tables<'_>,
    program: &ProgramRecord,
    first: usize,
    len: usize,
) -> MemoOwner {
    let program = tables.bytes.as_ptr().addr() + program.start as usize;
    MemoOwner { program, is_partial: PARTIAL, slots: (first, len) }
}

/// The leftmost match. See `general::search` for `PARTIAL`.
#[inline]
pub fn search<const PARTIAL: bool>(
    tables: &Tables<'_>,
    program: &ProgramRecord,
    task: &mut Task<'_>,
    memo: &mut HeapMemos,
) -> Attempt {
    // Without a heap, a huge pattern can only wait for the whole text.
    if PARTIAL && !can_have(program.words()) {
        return Attempt::HandedOn;
    }
    with_words(program.words(), &mut |words| {
        // The first pass tracks the match's start, and the groups' slots follow that.
        let count = 1 + task.slots.len();
        for base in (0..count).step_by(program.pike.width) {
            let mut progress =
                Progress::new(rounded(program.utf8, task.haystack, task.start), task.through);
            (progress.anchored, progress.ending) = (task.anchored, task.ending);
            let width = program.pike.width.min(count - base);
            let mut pike = Pike::<PARTIAL>::new(
                tables,
                program,
                task.haystack,
                words,
                memo,
                base..base + width,
            );
            pike.run(&mut progress, false);
            if let Some(Outcome::Undecided(start)) = progress.best {
                task.start = start;
                return Attempt::HandedOn;
            }
            let Some(Outcome::Match(Span { end, .. }, tag)) = progress.best else {
                return Attempt::none_before(if task.anchored {
                    task.haystack.len() + 1
                } else {
                    progress.at
                });
            };
            for (index, &value) in (base..).zip(&*pike.best_slots) {
                *index.checked_sub(1).map_or(&mut task.start, |slot| &mut task.slots[slot]) = value;
            }
            (task.anchored, task.end, task.tag) = (true, Some(end), tag);
            // The outcomes in the memo have only this pass's slots.
            words.fill(0);
        }
        Attempt::Matched(
            Span { start: task.start, end: task.end.expect("the first pass has set it") },
            task.tag,
        )
    })
}

/// How far a run has come. The rest of its state is in its scratch.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    /// The next position to step over.
    pub at: usize,
    /// Attempts start at every position up to this, and after it for as long as one is under way.
    through: usize,
    /// Whether the attempt at `first` is the only one.
    pub anchored: bool,
    pub ending: Ending,
    first: usize,
    /// The words of the threads that are alive.
    len: usize,
    /// What the thread of the highest priority that has ended says. A start in it is the first slot of the pass.
    pub best: Option<Outcome>,
}

impl Progress {
    #[inline]
    pub fn new(at: usize, through: usize) -> Progress {
        Progress {
            at,
            through: through.max(at),
            anchored: false,
            ending: Ending::First,
            first: at,
            len: 0,
            best: None,
        }
    }
}

pub struct Pike<'a, const PARTIAL: bool> {
    tables: &'a Tables<'a>,
    program: &'a ProgramRecord,
    haystack: &'a [u8],
    entry: Target,
    is_backward: bool,
    ending: Ending,
    /// The end of a match at this position that has not ended the search.
    longest: Option<usize>,
    walk: Walk<'a>,
    /// The threads that are alive, and those that will be at the next position.
    now: &'a mut [usize],
    next: Threads<'a>,
    pub best_slots: &'a mut [usize],
    body_slots: &'a mut [usize],
    bodies: Workspace<'a>,
}

/// Threads in order of priority. Each is its target over the low three bits of where it wakes; its
/// round and all the bits of where it wakes, if the program needs those; and then its slots.
struct Threads<'a> {
    words: &'a mut [usize],
    len: usize,
    sizes: PikeScratch,
}

impl Threads<'_> {
    #[inline(always)]
    fn push(&mut self, target: Target, round: u32, wakes_at: usize, slots: &[usize]) {
        let head = self.sizes.head();
        let mut words = [(target as usize) << 3 | wakes_at & 7, round as usize, wakes_at];
        if !self.sizes.has_rounds {
            words[1] = wakes_at;
        }
        if self.len == self.words.len() && self.drop_repeats(&words[..head], head + slots.len()) {
            return;
        }
        let rest = &mut self.words[self.len..];
        rest[..head].copy_from_slice(&words[..head]);
        rest[head..head + slots.len()].copy_from_slice(slots);
        self.len += head + slots.len();
    }

    /// Threads that wait for the same end of an atomic group are alike, and only the first of them counts. This
    /// makes room by dropping the others, and tells whether a new one would be such a repeat too.
    #[cold]
    #[inline]
    fn drop_repeats(&mut self, new: &[usize], size: usize) -> bool {
        let has = |threads: &[usize], head: &[usize]| {
            threads.chunks_exact(size).any(|thread| thread.starts_with(head))
        };
        let mut kept = 0;
        for start in (0..self.len).step_by(size) {
            if !has(&self.words[..kept], &self.words[start..start + new.len()]) {
                self.words.copy_within(start..start + size, kept);
                kept += size;
            }
        }
        self.len = kept;
        has(&self.words[..kept], new)
    }
}

impl<'a, const PARTIAL: bool> Pike<'a, PARTIAL> {
    /// One that tracks some slots, counted with the match's start as the first.
    #[inline]
    pub fn new(
        tables: &'a Tables<'a>,
        program: &'a ProgramRecord,
        haystack: &'a [u8],
        mut words: &'a mut [usize],
        memo: &'a mut HeapMemos,
        slots: core::ops::Range<usize>,
    ) -> Self {
        let sizes = program.pike;
        let mut walk = Walk::new(sizes, slots.len(), &mut words);
        walk.first_slot = slots.start.wrapping_sub(1);
        let owner = memo_owner::<PARTIAL>(tables, program, walk.first_slot, slots.len());
        let list_len = sizes.threads * (sizes.head() + slots.len());
        Pike {
            tables,
            program,
            haystack,
            entry: program.start,
            is_backward: false,
            ending: Ending::First,
            longest: None,
            walk,
            now: take(&mut words, list_len),
            next: Threads { words: take(&mut words, list_len), len: 0, sizes },
            best_slots: take(&mut words, slots.len()),
            body_slots: take(&mut words, slots.len()),
            bodies: Workspace {
                stack: take(&mut words, program.body_words),
                heap: program.grows.then_some((memo, owner)),
            },
        }
    }

    /// Runs until no thread is left. If it `pauses`, it stops before the first step in which a thread
    /// needs more text, and then returns `false`.
    #[inline(never)]
    pub fn run(&mut self, progress: &mut Progress, pauses: bool) -> bool {
        self.ending = progress.ending;
        while progress.at <= self.haystack.len() {
            let best = self.step(progress);
            if let Some(end) = self.longest.take() {
                self.best_slots[0] = progress.first;
                progress.best = Some(Outcome::Match(Span { start: progress.first, end }, 0));
            }
            match best {
                Some(Outcome::Undecided(_)) if pauses => return false,
                Some(best) => progress.best = Some(best),
                None if pauses && progress.at == self.haystack.len() && progress.best.is_none() => {
                    return false;
                }
                None => {}
            }
            progress.len = self.next.len;
            self.now[..progress.len].copy_from_slice(&self.next.words[..progress.len]);
            let has_starts =
                progress.best.is_none() && !progress.anchored && progress.at <= progress.through;
            if progress.len == 0 && !has_starts {
                break;
            }
            progress.at = match self.is_backward {
                true if self.program.utf8 => utf8::previous(self.haystack, progress.at),
                true => progress.at - 1,
                false => rounded(self.program.utf8, self.haystack, progress.at + 1),
            };
        }
        true
    }

    /// Moves the threads over one position. A thread that ends there cuts off all of lower priority.
    #[inline(always)]
    fn step(&mut self, progress: &Progress) -> Option<Outcome> {
        let (at, sizes) = (progress.at, self.next.sizes);
        self.walk.reset();
        self.next.len = 0;
        let size = sizes.head() + self.best_slots.len();
        for start in (0..progress.len).step_by(size) {
            let (head, slots) = self.now[start..start + size].split_at(sizes.head());
            let target = (head[0] >> 3) as Target;
            let round = if sizes.has_rounds { head[1] as u32 } else { 0 };
            let wakes_at = if sizes.waits { head[head.len() - 1] } else { at & !7 | head[0] & 7 };
            if wakes_at != at {
                self.next.push(target, round, wakes_at, slots);
                continue;
            }
            self.walk.slots.copy_from_slice(slots);
            if let Some(best) = self.follow(target, round, at) {
                return Some(best);
            }
        }
        let starts = if progress.anchored {
            at == progress.first
        } else {
            at <= progress.through || self.next.len > 0
        };
        let is_hopeless = || {
            self.entry == self.program.start
                && runs::step(self.tables, self.program.not_first, self.haystack, at).is_some()
        };
        if progress.best.is_some() || !starts || is_hopeless() {
            return None;
        }
        unset(self.walk.slots);
        if self.walk.first_slot == usize::MAX && self.entry == self.program.start {
            self.walk.slots[0] = at;
        }
        self.follow(self.entry, 0, at)
    }

    /// Adds a thread for each state that a state reaches without reading and that takes the next character.
    #[inline(always)]
    fn follow(&mut self, target: Target, round: u32, at: usize) -> Option<Outcome> {
        self.walk.visit(target, round);
        let best = match self.walk_on(at) {
            Ok(best) => best?,
            Err(NeedsMore) => Outcome::Undecided(self.walk.slots[0]),
        };
        if let Outcome::Match(..) = best {
            self.best_slots.copy_from_slice(self.walk.slots);
        }
        Some(best)
    }

    #[inline(never)]
    fn walk_on(&mut self, at: usize) -> Result<Option<Outcome>, NeedsMore> {
        while let Some(Reached { target, round, instruction }) =
            self.walk.next::<PARTIAL>(self.tables, self.haystack, at)?
        {
            Work::Pike.count(1);
            let span = Span { start: self.walk.slots[0], end: at };
            let moved = match instruction {
                Instruction::Match { .. } if !self.ending.accepts(at, &mut self.longest) => None,
                Instruction::Match { tag } => return Ok(Some(Outcome::Match(span, tag as usize))),
                Instruction::Return => return Ok(Some(Outcome::Match(span, 0))),
                Instruction::Call { body, next } => {
                    self.call(target, body, at)?.map(|end| (next, end))
                }
                _ => read::<PARTIAL>(self.tables, instruction, self.haystack, at)?,
            };
            match moved {
                Some((next, end)) if end == at => self.walk.visit(next, round),
                Some((next, end)) => self.next.push(next, round, end, self.walk.slots),
                None => {}
            }
        }
        Ok(None)
    }

    /// Where the thread goes on after a call, unless that fails. The thread gets the slots that it sets.
    #[inline(never)]
    fn call(
        &mut self,
        call: Target,
        body: At<BodyRecord>,
        at: usize,
    ) -> Result<Option<usize>, NeedsMore> {
        let called = self.bodies.with_room(&mut |scratch| {
            unset(self.body_slots);
            let slots = Slots { first: self.walk.first_slot, values: self.body_slots };
            let (tables, haystack, grows) = (self.tables, self.haystack, self.program.grows);
            Backtracker::<true, PARTIAL>::memoizing(
                tables,
                haystack,
                scratch,
                slots,
                grows,
                |backtracker| backtracker.call(call, at),
            )
        });
        let body = self.tables.get(body);
        let end = match called {
            Ok(end) => end,
            Err(Stop::Overflow) if body.is_leaf => self.call_by_pike(&body, at)?,
            Err(_) => {
                assert!(PARTIAL, "the compiler has sized the scratch");
                return Err(NeedsMore);
            }
        };
        if end.is_some() {
            self.walk.adopt(self.body_slots);
        }
        Ok(end)
    }

    #[inline]
    fn call_by_pike(&mut self, body: &BodyRecord, at: usize) -> Result<Option<usize>, NeedsMore> {
        let rewound =
            |class| Class::read(self.tables, class).back(self.haystack, at, body.rewind_count);
        let Some(start) = body.rewind.map_or(Some(at), rewound) else {
            return Ok(body.negated.then_some(at));
        };
        let sizes = PikeScratch { threads: body.threads, waits: false, ..self.program.pike };
        let program = ProgramRecord { pike: sizes, body_words: 0, ..*self.program };
        let first = self.walk.first_slot.wrapping_add(1);
        let mut no_memo = HeapMemos::NONE;
        let slots = first..first + self.body_slots.len();
        let mut pike = Pike::<PARTIAL>::new(
            self.tables,
            &program,
            self.haystack,
            self.bodies.stack,
            &mut no_memo,
            slots,
        );
        pike.entry = body.start;
        pike.is_backward = body.is_backward;
        let mut progress = Progress { anchored: true, ..Progress::new(start, start) };
        pike.run(&mut progress, false);
        self.body_slots.copy_from_slice(pike.best_slots);
        self.bodies.stack.fill(0);
        match progress.best {
            Some(Outcome::Undecided(_)) => Err(NeedsMore),
            Some(Outcome::Match(Span { end, .. }, _)) => {
                Ok((!body.negated).then_some(if body.is_atomic { end } else { at }))
            }
            _ => {
                unset(self.body_slots);
                Ok(body.negated.then_some(at))
            }
        }
    }
}
