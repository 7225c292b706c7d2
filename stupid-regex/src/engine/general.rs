//! The last of the fallbacks, which answers for every program and haystack in linear time.
//!
//! It tries the memoizing backtracker, in a little scratch and then in more. If that overflows too, a
//! program that may grow goes on with the heap, and any other with the Pike VM.

use super::backtrack::{Backtracker, MemoScratch, Slots, Stop};
use super::pike;
use super::scratch::{MOST_OPTIONAL, SIZES, with_words};
use super::task::Task;
use super::workspace::{HeapMemos, Workspace};
use crate::read::instruction::rounded;
use crate::read::runs;
use crate::types::{Attempt, Span, unset};
use stupid_regex_core::format::program::{ProgramRecord, ProgramView};
use stupid_regex_core::format::{At, List, Tables};

/// A program, as some tables and its offset in them.
#[derive(Clone, Copy, Debug)]
pub struct ProgramRef<'a> {
    /// The tables that hold the program.
    pub tables: Tables<'a>,
    /// Where the program's record is.
    pub offset: u32,
}

impl<'a> ProgramRef<'a> {
    #[inline(always)]
    pub(crate) fn view(self) -> ProgramView<'a> {
        ProgramView(self.tables.array(self.offset as usize))
    }
    #[inline(always)]
    pub(crate) fn read(self) -> ProgramRecord {
        self.tables.get(At::new(self.offset))
    }

    /// Whether it would take half a character at the end of a text for invalid bytes.
    #[inline(always)]
    pub(crate) fn needs_whole_characters(self) -> bool {
        !self.view().utf8() && self.view().decodes()
    }
}

/// The leftmost match of some programs, of which the first wins a tie. There are several only for a
/// set whose one program would need more scratch than the stack may have.
pub fn search_all(
    tables: &Tables<'_>,
    programs: List<At<ProgramRecord>>,
    task: &mut Task<'_>,
    memo: &mut HeapMemos,
) -> Attempt {
    if programs.len == 1 {
        return search::<false>(tables, &tables.get(tables.item(programs, 0)), task, memo);
    }
    // The starts double, so that no program reads much further than the one that has the match.
    let mut reach: usize = 16;
    loop {
        let through = task.through.min(task.start.saturating_add(reach));
        match search_each(tables, programs, task, through) {
            Attempt::Failed { next, .. } if next <= task.through.min(task.haystack.len()) => {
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
    programs: List<At<ProgramRecord>>,
    task: &mut Task<'_>,
    through: usize,
) -> Attempt {
    let mut best: Option<(Span, usize)> = None;
    let mut clear = usize::MAX;
    for program in tables.iter(programs) {
        let mut task = Task { through, slots: &mut [], ..*task };
        match search::<false>(tables, &tables.get(program), &mut task, &mut { HeapMemos::NONE }) {
            Attempt::Failed { next, .. } => clear = clear.min(next),
            Attempt::Matched(span, member) if best.is_none_or(|best| span.start < best.0.start) => {
                best = Some((span, member))
            }
            _ => {}
        }
    }
    best.filter(|best| best.0.start < clear)
        .map_or(Attempt::none_before(clear), |(span, member)| Attempt::Matched(span, member))
}

/// The leftmost match of one program. `memos` are new, or from earlier searches of this haystack.
///
/// With `PARTIAL`, it hands the task on at the start of the first attempt that needs more text.
#[inline]
pub fn search<const PARTIAL: bool>(
    tables: &Tables<'_>,
    program: &ProgramRecord,
    task: &mut Task<'_>,
    memos: &mut HeapMemos,
) -> Attempt {
    task.anchored |= program.at_start;
    let owner = pike::memo_owner::<PARTIAL>(tables, program, 0, task.slots.len());
    let is_on_heap = memos.of(owner).is_some()
        || (task.keeps_visits || task.wants_heap && program.grows) && memos.grow(owner);
    let largest = SIZES.into_iter().rfind(|&size| size <= MOST_OPTIONAL).unwrap_or(SIZES[0]);
    let sizes = if is_on_heap { &[0][..] } else { &[SIZES[1].min(largest), largest] };
    for (index, &size) in sizes.iter().enumerate() {
        let may_grow = is_on_heap || program.grows && index + 1 == sizes.len();
        let tried = with_words(size, &mut |stack| {
            let mut workspace = Workspace { stack, heap: may_grow.then_some((&mut *memos, owner)) };
            workspace.with_room(&mut |scratch| attempts::<PARTIAL>(tables, program, scratch, task))
        });
        match tried {
            Ok(answer) => return answer,
            Err(Stop::NeedsMore) => return Attempt::HandedOn,
            Err(Stop::Overflow | Stop::OutOfFuel) => {}
        }
    }
    pike::search::<PARTIAL>(tables, program, task, memos)
}

/// Tries each start in turn, until one past `through` is beyond all that earlier attempts have read.
#[inline]
fn attempts<const PARTIAL: bool>(
    tables: &Tables<'_>,
    program: &ProgramRecord,
    scratch: MemoScratch<'_>,
    task: &mut Task<'_>,
) -> Result<Attempt, Stop> {
    let haystack = task.haystack;
    unset(task.slots);
    task.start = rounded(program.utf8, haystack, task.start);
    task.through = task.through.max(task.start);
    let slots = Slots { first: 0, values: task.slots };
    Backtracker::<true, PARTIAL>::memoizing(
        tables,
        haystack,
        scratch,
        slots,
        program.grows,
        |backtracker| {
            backtracker.ending = task.ending;
            if task.keeps_visits {
                backtracker.keep_visits();
            }
            while task.start <= task.through.min(haystack.len()) {
                if let Some((end, tag)) = backtracker.attempt(program.start, task.start)? {
                    return Ok(Attempt::Matched(Span { start: task.start, end }, tag));
                }
                if task.anchored || task.start == haystack.len() {
                    return Ok(Attempt::none_before(haystack.len() + 1));
                }
                task.through = task.through.max(backtracker.furthest);
                let covered = &haystack[..haystack.len().min(task.through.saturating_add(1))];
                let next = runs::skip(tables, program.not_first, covered, task.start + 1);
                task.start = rounded(program.utf8, haystack, next);
            }
            Ok(Attempt::none_before(task.start))
        },
    )
}
