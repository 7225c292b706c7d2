//! Runs the stages that take over from an engine, in order, until one answers.

use super::dfa;
use super::nfa::general;
use super::nfa::lazy::{self, cache::CacheSource};
use super::task::{Ending, Task, Verdict};
use crate::search::{Input, SearchState, Span, UNSET};
use stupid_regex_core::format::plan::{Fallback, Fallbacks};
use stupid_regex_core::format::{At, Tables};

/// The fallbacks' answer.
#[derive(Clone, Copy, Debug)]
pub enum Handover {
    /// The leftmost match, and the number of the set member that has it.
    Found(Span, usize),
    /// No match starts before this position, which may be past the end. The engine resumes there,
    /// so one bad spot does not slow the rest of a long haystack.
    Clear(usize),
    /// The input is anchored, and these fallbacks would read on past its start.
    Undecided,
}

/// Searches for a match that starts no later than `through`, or later if the fuel says so. `ENGINES`
/// is the mask of those that the stages have.
#[inline(never)]
pub fn hand_over<const ENGINES: u8>(
    tables: &Tables<'_>,
    fallbacks: u32,
    caches: &impl CacheSource,
    input: Input<'_>,
    through: usize,
    state: &mut SearchState,
    slots: &mut [usize],
) -> Handover {
    let Fallbacks { stages, rates, any, has_groups, anchored } = tables.get(At::new(fallbacks));
    let Input { haystack, start, .. } = input;
    let through = state.fuel.hand_over(&rates, start).max(through);
    let slots = if has_groups { slots } else { &mut [] };
    slots.fill(UNSET);
    let wants_groups = !slots.is_empty();
    let anchored = anchored || input.anchored;
    let mut task = Task {
        haystack,
        start,
        through,
        anchored,
        ending: Ending::First,
        end: None,
        tag: 0,
        slots,
    };
    let has = |engine: u8| ENGINES & engine != 0;
    for stage in tables.iter(stages) {
        let verdict = match stage {
            _ if task.start > haystack.len() => Verdict::Clear(task.start),
            Fallback::General { programs } if has(Fallback::GENERAL) => {
                general::search_all(tables, programs, &mut task, &mut state.memo)
            }
            _ if input.anchored => continue,
            Fallback::Forward { dfa } if has(Fallback::DFAS) => {
                dfa::find_end(tables, dfa, &mut task)
            }
            Fallback::Backward { dfa } if has(Fallback::DFAS) => {
                dfa::find_start(tables, dfa, &mut task)
            }
            Fallback::LazyForward { lazy } if has(Fallback::LAZY_DFAS) => {
                lazy::find_end(tables, lazy, caches, any, &mut task)
            }
            Fallback::LazyBackward { lazy } if has(Fallback::LAZY_DFAS) => {
                lazy::find_start(tables, lazy, caches, &mut task)
            }
            _ => unreachable!("the mask has every engine of the stages"),
        };
        let is_answered = match verdict {
            Verdict::Clear(next) => return Handover::Clear(next),
            Verdict::Found => true,
            Verdict::Next => any || task.anchored && !wants_groups,
        };
        if let Some(end) = task.end.filter(|_| is_answered) {
            return Handover::Found(Span { start: task.start, end }, task.tag);
        }
    }
    // Unless no stage has run, the match starts there, and one attempt of the engine is linear.
    if input.anchored { Handover::Undecided } else { Handover::Clear(task.start) }
}
