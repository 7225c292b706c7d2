//! Runs the stages that take over from an engine, in order, until one answers.

use super::SearchState;
use crate::engine::lazy::cache::CacheSource;
use crate::engine::task::Task;
use crate::engine::{dfa, general, lazy};
use crate::types::{Attempt, Input, Span, unset};
use stupid_regex_core::format::plan::{FallbackRecord, FallbacksRecord};
use stupid_regex_core::format::{At, Tables};

/// Searches for a match that starts no later than `through`, or later if the fuel says so. `ENGINES`
/// is the mask of the engines that the stages use.
///
/// After a failure the plan's engine resumes, so one bad spot does not slow the rest of a long haystack. An anchored
/// input is handed on if every stage would read on past its start.
#[inline(never)]
pub fn hand_over<const ENGINES: u8>(
    tables: &Tables<'_>,
    fallbacks: u32,
    caches: &impl CacheSource,
    input: Input<'_>,
    through: usize,
    state: &mut SearchState,
    slots: &mut [usize],
) -> Attempt {
    let FallbacksRecord { stages, rates, any, has_groups, anchored } =
        tables.get(At::new(fallbacks));

    let through = state.fuel.hand_over(&rates, input.start).max(through);
    let slots = if has_groups { slots } else { &mut [] };
    unset(slots);
    let wants_groups = !slots.is_empty();
    let mut task =
        Task::new(Input { anchored: anchored || input.anchored, ..input }, through, slots);
    task.wants_heap = state.is_iterated && state.fuel.has_run_out();
    for stage in tables.iter(stages) {
        let answer = match stage {
            _ if task.start > input.haystack.len() => Attempt::none_before(task.start),
            FallbackRecord::General { programs } if const { ENGINES & FallbackRecord::GENERAL != 0 } => {
                general::search_all(tables, programs, &mut task, &mut state.memos)
            }
            _ if input.anchored => continue,
            FallbackRecord::Forward { dfa } if const { ENGINES & FallbackRecord::DFAS != 0 } => {
                dfa::find_end(tables, dfa, &mut task)
            }
            FallbackRecord::Backward { dfa } if const { ENGINES & FallbackRecord::DFAS != 0 } => {
                dfa::find_start(tables, dfa, &mut task)
            }
            FallbackRecord::LazyForward { lazy }
                if const { ENGINES & FallbackRecord::LAZY_DFAS != 0 } =>
            {
                lazy::find_end(tables, lazy, caches, any, &mut task)
            }
            FallbackRecord::LazyBackward { lazy }
                if const { ENGINES & FallbackRecord::LAZY_DFAS != 0 } =>
            {
                lazy::find_start(tables, lazy, caches, &mut task)
            }
            _ => unreachable!("the mask has every engine of the stages"),
        };
        if !matches!(answer, Attempt::HandedOn) {
            return answer;
        }
        let is_answered = any || task.anchored && !wants_groups;
        if let Some(end) = task.end.filter(|_| is_answered) {
            return Attempt::Matched(Span { start: task.start, end }, task.tag);
        }
    }
    // Unless no stage has run, the match starts there, and one attempt of the engine is linear.
    if input.anchored { Attempt::HandedOn } else { Attempt::none_before(task.start) }
}
