//! Decides a search in the full syntax: by the ordinary search, then by the backtracker on the tail, and
//! by the Pike VM if that runs out of fuel.

use super::CONTEXT;
use crate::engine::backtrack;
use crate::engine::backtrack::{Budget, Stop};
use crate::engine::general::ProgramRef;
use crate::engine::pike::{Pike, Progress};
use crate::engine::scratch::{can_have, with_words};
use crate::engine::task::Ending;
use crate::engine::workspace::HeapMemo;
use crate::read::instruction::rounded;
use crate::read::runs;
use crate::types::{Attempt, Fuel, Outcome, Span};
use stupid_regex_core::format::plan::FuelRates;

use stupid_regex_core::utf8;

/// The Pike VM is slow, so the backtracker may waste much.
const RATES: FuelRates = FuelRates { reread: 4, earning: 200, allowance: 1 << 14, pause: 0 };

/// The haystack without half a character at its end, if the program would take that for invalid bytes.
#[inline(always)]
fn readable<'h>(program: ProgramRef<'_>, haystack: &'h [u8]) -> &'h [u8] {
    let view = program.view();
    if view.utf8() || !view.decodes() { haystack } else { utf8::without_unfinished(haystack) }
}

#[inline]
pub fn decide(
    program: ProgramRef<'_>,
    haystack: &[u8],
    at: usize,
    find: impl FnOnce(&[u8]) -> Outcome,
) -> Outcome {
    let view = program.view();
    if view.at_start() && at > 0 {
        return Outcome::NoMatch;
    }
    let haystack = readable(program, haystack);
    if at > haystack.len() {
        return Outcome::Undecided(at);
    }
    let within_reach = (haystack.len() + 1).saturating_sub(view.ahead()).clamp(at, haystack.len());
    let tail =
        runs::skip_back(&program.tables, view.alphabet(), haystack, within_reach, haystack.len());
    let tail = rounded(view.utf8(), haystack, tail);
    match (tail > at).then(|| find(haystack)) {
        Some(found @ Outcome::Match(span, _)) if span.start < tail => found,
        _ if view.at_start() && tail > 0 => Outcome::NoMatch,
        _ => by_backtracker(program, haystack, tail, view.at_start(), Ending::First),
    }
}

/// The match that starts exactly at `start`.
#[cfg(feature = "derive")]
#[inline]
pub fn decide_attempt(
    program: ProgramRef<'_>,
    haystack: &[u8],
    start: usize,
    ending: Ending,
) -> Result<Option<Span>, crate::read::instruction::NeedsMore> {
    let haystack = readable(program, haystack);
    match (start <= haystack.len()).then(|| by_backtracker(program, haystack, start, true, ending))
    {
        Some(Outcome::Match(span, _)) => Ok(Some(span)),
        Some(Outcome::NoMatch) => Ok(None),
        Some(Outcome::Undecided(_)) | None => Err(crate::read::instruction::NeedsMore),
    }
}

#[inline]
fn by_backtracker(
    program: ProgramRef<'_>,
    haystack: &[u8],
    mut start: usize,
    is_anchored: bool,
    ending: Ending,
) -> Outcome {
    let (view, tables) = (program.view(), &program.tables);
    let mut fuel = Fuel::FULL;
    let mut scratch = None;
    loop {
        if !is_anchored {
            start = rounded(
                view.utf8(),
                haystack,
                runs::skip(tables, view.not_first(), haystack, start),
            );
        }
        if start == haystack.len() && view.shortest() > 0 && !is_anchored {
            return Outcome::Undecided(start);
        }
        #[expect(clippy::unnecessary_lazy_evaluations, reason = "it is cleared only once")]
        let scratch = scratch.get_or_insert_with(|| [0; backtrack::FEW_WORDS]);
        let budget = Budget { fuel: &mut fuel, rates: &RATES };
        match backtrack::attempt_from::<true>(
            tables,
            (view.start(), ending),
            haystack,
            start,
            budget,
            scratch,
            &mut [],
        ) {
            Ok(Attempt::Matched(span, pattern)) => return Outcome::Match(span, pattern),
            Err(Stop::NeedsMore) => return Outcome::Undecided(start),
            Ok(_) if is_anchored => return Outcome::NoMatch,
            Ok(_) if start == haystack.len() => return Outcome::Undecided(start),
            Ok(Attempt::Failed { read, next }) if !fuel.runs_out(&RATES, start, read, next) => {
                start = next
            }
            Ok(_) | Err(Stop::OutOfFuel | Stop::Overflow) => {
                return by_pike(program, haystack, start, is_anchored, ending);
            }
        }
    }
}

#[cold]
#[inline]
fn by_pike(
    program: ProgramRef<'_>,
    haystack: &[u8],
    start: usize,
    is_anchored: bool,
    ending: Ending,
) -> Outcome {
    let record = program.read();
    // Without a heap, a huge pattern can only wait for the whole text.
    if !can_have(record.words()) {
        return Outcome::Undecided(start);
    }
    let mut progress = first_progress(start, is_anchored);
    progress.ending = ending;
    with_words(record.words(), &mut |words| finish(program, haystack, words, progress))
}

#[inline]
fn first_progress(start: usize, is_anchored: bool) -> Progress {
    let mut progress = Progress::new(start, usize::MAX);
    progress.anchored = is_anchored;
    progress
}

/// Runs a Pike VM on to the end of the haystack.
#[inline]
fn finish(
    program: ProgramRef<'_>,
    haystack: &[u8],
    words: &mut [usize],
    mut progress: Progress,
) -> Outcome {
    let record = program.read();
    let mut memo = HeapMemo::NONE;
    let mut pike = Pike::<true>::new(&program.tables, &record, haystack, words, &mut memo, 0..1);
    pike.run(&mut progress, false);
    let otherwise =
        if progress.anchored { Outcome::NoMatch } else { Outcome::Undecided(haystack.len()) };
    progress.best.unwrap_or(otherwise)
}

/// A Pike VM that has paused before the first step that needs more text. It spares a stream from reading a
/// long undecided match again for each small chunk.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
pub struct Paused {
    words: alloc::vec::Vec<usize>,
    progress: Progress,
    is_over: bool,
}

#[cfg(feature = "alloc")]
impl Paused {
    #[inline]
    pub fn new(program: ProgramRef<'_>, start: usize) -> Paused {
        let record = program.read();
        Paused {
            words: alloc::vec![0; record.words()],
            progress: first_progress(start, record.at_start),
            is_over: false,
        }
    }

    /// Goes on over the text that has arrived since.
    #[inline]
    pub fn resume(&mut self, program: ProgramRef<'_>, haystack: &[u8]) -> Outcome {
        let (record, haystack) = (program.read(), readable(program, haystack));
        // What a body has found out may have ended at the old end of the text.
        let memo_start = record.pike.words_for(1);
        self.words[memo_start..].fill(0);
        if !self.is_over {
            let mut memo = HeapMemo::NONE;
            let mut pike = Pike::<true>::new(
                &program.tables,
                &record,
                haystack,
                &mut self.words,
                &mut memo,
                0..1,
            );
            self.is_over = pike.run(&mut self.progress, true);
        }
        // Threads of a higher priority than the one that waits may yet decide the search.
        finish(program, haystack, &mut self.words.clone(), self.progress)
    }
}

/// How many bytes before `start` an attempt from there on can look at. See [`keep`](super::keep).
#[inline]
pub fn behind(
    program: ProgramRef<'_>,
    haystack: &[u8],
    known: usize,
    start: usize,
) -> Option<usize> {
    let view = program.view();
    if view.behind() != usize::MAX {
        return Some(view.behind().max(CONTEXT));
    }
    let passable = runs::skip_back(&program.tables, view.alphabet(), haystack, known, start);
    (passable > known || known == 0).then_some(start - passable + CONTEXT)
}
