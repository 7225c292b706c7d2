//! The bounded backtracker: it tries each split at most once at each position, so it is linear, and
//! it carries one set of groups where the Pike VM carries one for each thread.
//!
//! Its memo and its stack are both rings, over the latest positions and the latest choices. So it
//! matches any length of text as long as it never goes back far, and otherwise hands on.

use super::machine::Machine;
use crate::engine::look;
use crate::engine::scratch::{MOST_OPTIONAL, SIZES, with_words};
use crate::engine::stack::{Popped, Stack};
use crate::engine::task::{Task, Verdict};
use crate::meter::Part;
use crate::search::{Span, slot};
use stupid_regex_core::format::nfa::{Nfa, State};
use stupid_regex_core::format::{At, Tables};

/// The memo has a bit for each split at each position, 32 to a word.
struct Visited<'a> {
    words: &'a mut [usize],
    splits: u64,
    origin: usize,
    /// How many words have been begun. The ring has the latest of them.
    begun: u64,
}

/// The search needs something that a ring has forgotten.
struct Forgotten;

pub fn search(tables: &Tables<'_>, nfa: At<Nfa>, task: &mut Task<'_>) -> Verdict {
    let machine = Machine::new(tables, nfa, task.haystack);
    for size in SIZES.into_iter().filter(|&size| size <= MOST_OPTIONAL) {
        let tried = with_words(size, &mut |scratch| {
            // Both rings have a power of two for their length, and together they fill the scratch.
            let (frames, rest) = scratch.split_at_mut(3 << (size / 4).ilog2());
            let words = 1 << rest.len().ilog2();
            let mut visited = Visited {
                words: &mut rest[..words],
                splits: machine.nfa.splits as u64,
                origin: task.start,
                begun: 0,
            };
            attempts(&machine, &mut visited, &mut Stack::new(frames.as_chunks_mut().0), task)
        });
        match tried {
            Ok(verdict) => return verdict,
            Err(Forgotten) => task.groups.fill(Span::UNSET),
        }
    }
    Verdict::Next
}

/// Tries each start in turn, until one past `through` is beyond all that earlier attempts have read.
fn attempts(
    machine: &Machine<'_>,
    visited: &mut Visited<'_>,
    stack: &mut Stack<'_>,
    task: &mut Task<'_>,
) -> Result<Verdict, Forgotten> {
    task.start = machine.rounded(task.start);
    let mut furthest = task.through.max(task.start);
    while task.start <= furthest.min(task.haystack.len()) {
        let (mut state, mut at) = (machine.nfa.start, task.start);
        loop {
            Part::Backtracker.count(1);
            let moved = match machine.state(state) {
                State::Match { tag } => {
                    (task.end, task.tag) = (Some(at), tag.into());
                    return Ok(Verdict::Found);
                }
                State::Split { first, second, number } => visited.insert(number, at)?.then(|| {
                    stack.push([second, at, 0]);
                    (first, at)
                }),
                State::Mark { slot: index, next } => {
                    if !task.groups.is_empty() {
                        stack.log(task.groups, index);
                        *slot(task.groups, index) = at;
                    }
                    Some((next, at))
                }
                State::Look { assertion, next } => {
                    look::assertion(machine.tables, assertion, task.haystack, at)
                        .then_some((next, at))
                }
                State::Peek { peek, next } => {
                    look::peek(machine.tables, machine.tables.get(peek), task.haystack, at)
                        .0
                        .then_some((next, at))
                }
                state @ (State::Byte { .. } | State::Character { .. } | State::Class { .. }) => {
                    // Once the match's end is known, no way past it can win.
                    machine
                        .read(state, at, false)
                        .filter(|moved| task.end.is_none_or(|end| moved.1 <= end))
                }
                State::Around { .. } | State::Atomic { .. } => {
                    unreachable!("only the Pike VM has a sweep")
                }
            };
            if let Some(moved) = moved {
                (state, at) = moved;
                continue;
            }
            furthest = furthest.max(at);
            match stack.pop(0, task.groups) {
                Popped::Choice([second, earlier, _]) => (state, at) = (second, earlier),
                Popped::Exhausted => break,
                Popped::Forgotten => return Err(Forgotten),
            }
        }
        task.start =
            if task.anchored { task.haystack.len() + 1 } else { machine.rounded(task.start + 1) };
    }
    Ok(Verdict::Clear(task.start))
}

impl Visited<'_> {
    /// Whether a split is new at a position.
    #[inline(always)]
    fn insert(&mut self, split: usize, at: usize) -> Result<bool, Forgotten> {
        let bit = (at - self.origin) as u64 * self.splits + split as u64;
        let (word, mask, len) = (bit / 32, 1 << (bit % 32), self.words.len());
        if word >= self.begun {
            let stale = self.begun.max((word + 1).saturating_sub(len as u64))..=word;
            stale.for_each(|word| self.words[word as usize & (len - 1)] = 0);
            self.begun = word + 1;
        } else if self.begun - word > len as u64 {
            return Err(Forgotten);
        }
        let own = &mut self.words[word as usize & (len - 1)];
        Ok(core::mem::replace(own, *own | mask) & mask == 0)
    }
}
