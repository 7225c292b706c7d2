//! The loop of a search: find a place worth an attempt, make it, and hand over if fuel runs out.

use super::code::{Attempt, Outcome};
use super::runs;
use super::stages::Input;
use crate::engine::dfa;
use crate::engine::fallback::{Handover, hand_over};
use crate::engine::scratch::with_words;
use crate::engine::step::{bytes_back, characters_back, splits_character};
use crate::kernel::scan::{Block, Grams, Probes, Scan, Sets, Streak, Teddy};
use crate::meter::Part;
use crate::search::{Memory, Span, UNSET};
use stupid_regex_core::format::class::has;
use stupid_regex_core::format::filter::{Filter, Kernel};
use stupid_regex_core::format::program::{Attempts, Engine, Prefilter, Starts, Step, Tariff};
use stupid_regex_core::format::{At, List, Tables};

/// Scratch of no more words than this is not worth a call.
const FEW_WORDS: usize = 12;

/// Where the attempts stand.
struct Places<'t> {
    tables: &'t Tables<'t>,
    attempts: Attempts,
    shortest: usize,
    start: usize,
    /// The positions before this get an attempt without a new candidate.
    window_end: usize,
    /// Whether there is only one attempt.
    is_once: bool,
}

pub fn search(
    tables: &Tables<'_>,
    attempts: At<Attempts>,
    shortest: usize,
    input: &mut Input<'_>,
    memory: &mut Memory,
) -> Option<Span> {
    let attempts = tables.get(attempts);
    let window_end = match attempts.starts {
        Starts::Candidates { prefilter } if !input.anchored => tables.get(prefilter).tries_first,
        Starts::Candidates { .. } | Starts::Once | Starts::Everywhere => usize::MAX,
    };
    let is_once = input.anchored || matches!(attempts.starts, Starts::Once);
    let mut places = Places { tables, attempts, shortest, start: input.start, window_end, is_once };
    loop {
        places.settle(input.haystack, &mut memory.block)?;
        // The scratch is gone again before a fallback takes its own.
        let spent = match attempts.engine {
            Engine::Direct { code } => {
                let code = tables.get(code);
                let mut run = |scratch: &mut [usize]| {
                    let mut attempt =
                        Attempt::new(tables, code, scratch, places.tariff(), attempts.interrupts);
                    places.repeat(input, memory, |input, start, memory| {
                        attempt.run(input, start, memory)
                    })
                };
                let words = code.words + 3 * code.frames;
                if words <= FEW_WORDS {
                    run(&mut [0; FEW_WORDS])
                } else {
                    with_words(words, &mut run)
                }
            }
            Engine::Dfa { dfa, lead } => places.repeat(input, memory, |input, start, memory| {
                let found = dfa::forward(tables, dfa.0, input.haystack, start, usize::MAX);
                if found.end != UNSET {
                    memory.tag = found.tag;
                    return Outcome::Matched(found.end);
                }
                let next =
                    lead.map_or(start, |lead| runs::skip(tables, lead, input.haystack, start)) + 1;
                Outcome::Failed { at: found.stopped, next }
            }),
            Engine::HandOn => Err(()),
        };
        if let Ok(answer) = spent {
            return answer;
        }
        let through = if matches!(attempts.engine, Engine::HandOn) && !is_once {
            places.window_end - 1
        } else {
            0
        };
        let (fallbacks, starts) = (
            attempts.fallbacks.expect("fuel has a fallback").0,
            Span { start: places.start, end: through },
        );
        match hand_over::<{ u8::MAX }>(
            tables,
            fallbacks,
            input.haystack,
            starts,
            memory,
            input.groups,
        ) {
            Handover::Found(span) => {
                return (span.start == input.start || !input.anchored).then_some(span);
            }
            Handover::Clear(_) if is_once => return None,
            Handover::Clear(next) => places.start = next,
        }
    }
}

impl Places<'_> {
    #[inline(always)]
    fn tariff(&self) -> Option<Tariff> {
        self.attempts.fallbacks.map(|fallbacks| self.tables.get(fallbacks).tariff)
    }

    /// Makes attempts until the answer is known, or else until the fuel is out.
    #[inline(always)]
    fn repeat(
        &mut self,
        input: &mut Input<'_>,
        memory: &mut Memory,
        mut attempt: impl FnMut(&mut Input<'_>, usize, &mut Memory) -> Outcome,
    ) -> Result<Option<Span>, ()> {
        loop {
            let start = self.start;
            let (at, next) = match attempt(input, start, memory) {
                Outcome::Matched(end) => return Ok(Some(Span { start, end })),
                Outcome::Failed { .. } if self.is_once => return Ok(None),
                Outcome::Failed { at, next } => (at, next),
                Outcome::Spent => return Err(()),
            };
            self.start = next;
            if self.tariff().is_some_and(|tariff| memory.fuel.runs_out(&tariff, start, at, next)) {
                return Err(());
            }
            if self.settle(input.haystack, &mut memory.block).is_none() {
                return Ok(None);
            }
        }
    }

    /// Moves to the next position worth an attempt, if there is one.
    #[inline(always)]
    fn settle(&mut self, haystack: &[u8], block: &mut Block) -> Option<()> {
        while !self.is_once {
            Part::Instruction.count(1);
            if let (true, Starts::Candidates { prefilter }) =
                (self.start >= self.window_end, self.attempts.starts)
            {
                self.next_window(self.tables.get(prefilter), haystack, block)?;
            }
            if self.start + self.shortest > haystack.len() {
                return None;
            }
            let is_viable = match self.attempts.first {
                Some(first) => has(self.tables.array(first.0 as usize), haystack[self.start]),
                None => !(self.attempts.utf8 && splits_character(haystack, self.start)),
            };
            if is_viable {
                break;
            }
            self.start += 1;
        }
        Some(())
    }

    #[inline(always)]
    fn next_window(
        &mut self,
        prefilter: Prefilter,
        haystack: &[u8],
        block: &mut Block,
    ) -> Option<()> {
        let (Prefilter { behind, least, .. }, tables) = (prefilter, self.tables);
        let from = (self.start + least).saturating_sub(behind);
        let found = prefilter.filter.and_then(|filter| {
            block.next_by(haystack, from, |at| scan(tables, filter, haystack, at))
        });
        let end =
            (prefilter.tries_end && self.start + least <= haystack.len()).then_some(haystack.len());
        let candidate = found.map(|position| position + behind).or(end)?;
        self.window_end = candidate + 1 - least;
        self.start = reach_back(tables, prefilter.window, haystack, self.start, candidate);
        Some(())
    }
}

#[inline]
pub fn scan(tables: &Tables<'_>, filter: At<Filter>, haystack: &[u8], at: usize) -> Block {
    let Filter { kernel, data } = tables.get(filter);
    let scan = match kernel {
        Kernel::Probes { columns: 1 } => Probes::<1>::scan,
        Kernel::Probes { columns: 2 } => Probes::<2>::scan,
        Kernel::Probes { .. } => Probes::<3>::scan,
        Kernel::Sets { columns: 1 } => Sets::<1>::scan,
        Kernel::Sets { columns: 2 } => Sets::<2>::scan,
        Kernel::Sets { .. } => Sets::<3>::scan,
        Kernel::Teddy { columns: 2 } => Teddy::<2>::scan,
        Kernel::Teddy { columns: 3 } => Teddy::<3>::scan,
        Kernel::Teddy { .. } => Teddy::<4>::scan,
        Kernel::Streak => Streak::scan,
        Kernel::Grams => Grams::scan,
    };
    scan(tables.slice(data), haystack, at)
}

/// The first position of the window before `from`, but at least `floor`.
#[inline]
pub fn reach_back(
    tables: &Tables<'_>,
    window: List<Step>,
    haystack: &[u8],
    floor: usize,
    from: usize,
) -> usize {
    tables.iter(window).fold(from, |from, step| {
        let (limit, over) = match step {
            Step::Bytes { most, over } => (bytes_back(floor, from, most), over),
            Step::Characters { most, over } => (characters_back(haystack, floor, from, most), over),
            Step::Dfa { dfa } => return dfa::reach_back(tables, dfa.0, haystack, floor, from),
        };
        over.map_or(limit, |over| runs::skip_back(tables, over, haystack, limit, from))
    })
}
