//! The last of the fallbacks, which answers for every program and haystack in linear time.
//!
//! It tries the memoizing backtracker, in a little scratch and then in more. If that overflows too, a
//! program that may grow goes on with the heap, and any other with the Pike VM.

use super::backtrack::{Backtracker, Slots, Stop};
use super::pike;
use super::read::rounded;
use super::workspace::{HeapMemo, Workspace};
use crate::engine::runs;
use crate::engine::scratch::{MOST_OPTIONAL, SIZES, can_have, with_words};
use crate::engine::task::{Ending, Task, Verdict};
use crate::search::{Input, Outcome, ProgramRef, Search, SearchState, Span, UNSET};
use stupid_regex_core::format::program::Program;
use stupid_regex_core::format::{At, List, Tables};

/// The leftmost match of some programs, of which the first wins a tie. There are several only for a
/// set whose one program would need more scratch than the stack may have.
#[inline]
pub fn search_all(
    tables: &Tables<'_>,
    programs: List<At<Program>>,
    task: &mut Task<'_>,
    memo: &mut HeapMemo,
) -> Verdict {
    if programs.len == 1 {
        return search(tables, &tables.get(tables.item(programs, 0)), task, memo);
    }
    // The starts double, so that no program reads much further than the one that has the match.
    let mut reach: usize = 16;
    loop {
        let through = task.through.min(task.start.saturating_add(reach));
        match search_each(tables, programs, task, through) {
            Verdict::Clear(next) if next <= task.through.min(task.haystack.len()) => {
                task.start = next
            }
            verdict => return verdict,
        }
        reach = reach.saturating_mul(2);
    }
}

#[inline]
fn search_each(
    tables: &Tables<'_>,
    programs: List<At<Program>>,
    task: &mut Task<'_>,
    through: usize,
) -> Verdict {
    let mut best: Option<Task<'_>> = None;
    let mut clear = usize::MAX;
    for program in tables.iter(programs) {
        let mut attempt = Task { through, slots: &mut [], ..*task };
        match search(tables, &tables.get(program), &mut attempt, &mut { HeapMemo::NONE }) {
            Verdict::Clear(next) => clear = clear.min(next),
            _ if best.as_ref().is_none_or(|best| attempt.start < best.start) => {
                best = Some(attempt)
            }
            _ => {}
        }
    }
    let Some(best) = best.filter(|best| best.start < clear) else { return Verdict::Clear(clear) };
    (task.start, task.end, task.tag) = (best.start, best.end, best.tag);
    Verdict::Found
}

/// The match that starts exactly at `start`, for a plan that has no fallback of its own for that.
#[inline]
pub fn match_at(
    plans: &dyn Search,
    program: ProgramRef<'_>,
    input: Input<'_>,
    slots: &mut [usize],
) -> Outcome {
    let Input { haystack, start, .. } = input;
    slots.fill(UNSET);
    // Without a heap, a huge pattern has only the search that tries later starts too.
    if !can_have(program.read().words()) {
        let found = plans.search(Input::new(haystack, start), &mut { SearchState::NEW }, slots);
        return if found.span().is_some_and(|span| span.start == start) {
            found
        } else {
            Outcome::NoMatch
        };
    }
    anchored(program, haystack, start, Ending::First, slots)
}

/// A match that starts exactly at `start`. The slots are unset.
#[inline]
pub fn anchored(
    program: ProgramRef<'_>,
    haystack: &[u8],
    start: usize,
    ending: Ending,
    slots: &mut [usize],
) -> Outcome {
    let mut task =
        Task { haystack, start, through: start, anchored: true, ending, end: None, tag: 0, slots };
    let verdict = search(&program.tables, &program.read(), &mut task, &mut { HeapMemo::NONE });
    match (verdict, task.end) {
        (Verdict::Found, Some(end)) => Outcome::Match(Span { start, end }, task.tag),
        _ => Outcome::NoMatch,
    }
}

/// The leftmost match of one program. `memo` is new, or from earlier searches of this haystack by it.
#[inline]
pub fn search(
    tables: &Tables<'_>,
    program: &Program,
    task: &mut Task<'_>,
    memo: &mut HeapMemo,
) -> Verdict {
    task.anchored |= program.at_start;
    let largest = SIZES.into_iter().rfind(|&size| size <= MOST_OPTIONAL).unwrap_or(SIZES[0]);
    let sizes =
        if memo.words().is_some() { &[SIZES[0]][..] } else { &[SIZES[1].min(largest), largest] };
    for (index, &size) in sizes.iter().enumerate().filter(|_| !crate::meter::skips_backtracker()) {
        let may_grow = program.grows && index + 1 == sizes.len();
        let tried = with_words(size, &mut |stack| {
            let mut workspace = Workspace { stack, heap: may_grow.then_some(&mut *memo) };
            workspace.with_room(&mut |words| attempts(tables, program, words, task))
        });
        if let Ok(verdict) = tried {
            return verdict;
        }
    }
    pike::search(tables, program, task, memo)
}

/// Tries each start in turn, until one past `through` is beyond all that earlier attempts have read.
#[inline]
fn attempts(
    tables: &Tables<'_>,
    program: &Program,
    words: &mut [usize],
    task: &mut Task<'_>,
) -> Result<Verdict, Stop> {
    let haystack = task.haystack;
    task.slots.fill(UNSET);
    task.start = rounded(program.utf8, haystack, task.start);
    task.through = task.through.max(task.start);
    let slots = Slots { first: 0, values: task.slots };
    let mut backtracker =
        Backtracker::<true, false>::memoizing(tables, haystack, words, slots, program.grows);
    backtracker.ending = task.ending;
    while task.start <= task.through.min(haystack.len()) {
        if let Some((end, tag)) = backtracker.attempt(program.start, task.start)? {
            (task.end, task.tag) = (Some(end), tag);
            return Ok(Verdict::Found);
        }
        if task.anchored || task.start == haystack.len() {
            return Ok(Verdict::Clear(haystack.len() + 1));
        }
        task.through = task.through.max(backtracker.furthest);
        let covered = &haystack[..haystack.len().min(task.through.saturating_add(1))];
        task.start = rounded(
            program.utf8,
            haystack,
            runs::skip(tables, program.not_first, covered, task.start + 1),
        );
    }
    Ok(Verdict::Clear(task.start))
}
