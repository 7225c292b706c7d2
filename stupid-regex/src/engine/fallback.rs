//! Runs the stages that take over from an engine, in order, until one answers.

use super::dfa;
use super::nfa::{backtrack, lazy, pike};
use super::task::{Task, Verdict};
use crate::search::{Memory, Span, UNSET};
use stupid_regex_core::format::program::{Fallback, Fallbacks};
use stupid_regex_core::format::{At, Tables};

/// The tag with which a set's union leaves a search to the members.
pub const UNDECIDED: usize = usize::MAX;

/// The fallbacks' answer.
#[derive(Clone, Copy, Debug)]
pub enum Handover {
    /// The leftmost match.
    Found(Span),
    /// No match starts before this position, which may be past the end. The engine resumes there,
    /// so one bad spot does not slow the rest of a long haystack.
    Clear(usize),
}

/// Searches for a match that starts within `starts`, or later if the fuel says so. `ENGINES` is the
/// mask of those that the stages have.
#[inline(never)]
pub fn hand_over<const ENGINES: u8>(
    tables: &Tables<'_>,
    at: u32,
    haystack: &[u8],
    starts: Span,
    memory: &mut Memory,
    groups: &mut [Span],
) -> Handover {
    let Fallbacks { stages, tariff, any, has_groups, anchored } = tables.get(At::new(at));
    let through = memory.fuel.hand_over(&tariff, starts.start).max(starts.end);
    let groups = if has_groups { groups } else { &mut [] };
    groups.fill(Span::UNSET);
    let wants_groups = !groups.is_empty();
    let mut task =
        Task { haystack, start: starts.start, through, anchored, end: None, tag: 0, groups };
    for stage in tables.iter(stages) {
        let has = |engine: u8| ENGINES & engine != 0;
        let verdict = match stage {
            _ if task.start > haystack.len() => Verdict::Clear(task.start),
            Fallback::Forward { dfa } if has(Fallback::DFAS) => {
                dfa::find_end(tables, dfa, &mut task)
            }
            Fallback::Backward { dfa } if has(Fallback::DFAS) => {
                dfa::find_start(tables, dfa, &mut task)
            }
            Fallback::LazyForward { lazy } if has(Fallback::LAZY_DFAS) => {
                lazy::find_end(tables, lazy, any, &mut task)
            }
            Fallback::LazyBackward { lazy } if has(Fallback::LAZY_DFAS) => {
                lazy::find_start(tables, lazy, &mut task)
            }
            Fallback::Backtrack { nfa } if has(Fallback::BACKTRACKER) => {
                backtrack::search(tables, nfa, &mut task)
            }
            Fallback::Pike { nfa } if has(Fallback::SWEEP) => {
                pike::search::<true>(tables, nfa, &mut task)
            }
            Fallback::Pike { nfa } if has(Fallback::PIKE) => {
                pike::search::<false>(tables, nfa, &mut task)
            }
            Fallback::GiveUp => {
                memory.tag = UNDECIDED;
                return Handover::Found(Span { start: task.start, end: UNSET });
            }
            _ => unreachable!("the mask has every engine of the stages"),
        };
        let is_answered = match verdict {
            Verdict::Clear(next) => return Handover::Clear(next),
            Verdict::Found => true,
            Verdict::Next => any || task.anchored && !wants_groups,
        };
        if let Some(end) = task.end.filter(|_| is_answered) {
            memory.tag = task.tag;
            return Handover::Found(Span { start: task.start, end });
        }
    }
    // The match starts there, and one attempt of the engine is linear.
    Handover::Clear(task.start)
}
