//! Makes an attempt by a pattern's program alone, for the searches that its plan cannot make: those of a text that more
//! may follow, of a lexer's longest match, and some anchored ones.
//!
//! As under a plan, the backtracker runs on fuel, and then hands over to the general engine.

use crate::engine::backtrack::{self, Budget, Stop};
use crate::engine::general::{self, ProgramRef};
use crate::engine::task::Task;
use crate::engine::workspace::HeapMemos;
use crate::types::{Attempt, Fuel};
use stupid_regex_core::format::plan::FuelRates;

/// The general engine is slow and may need the heap, so the backtracker may waste much.
const RATES: FuelRates = FuelRates { reread: 4, earning: 400, allowance: 1 << 15, pause: 64 };

/// The attempt at the task's start. If that hands over and the task is not anchored, later starts are tried too.
/// With `PARTIAL`, the task is handed on at the start of an attempt that needs more text.
#[inline]
pub fn attempt<const PARTIAL: bool>(
    program: &ProgramRef<'_>,
    task: &mut Task<'_>,
    fuel: &mut Fuel,
    memos: &mut HeapMemos,
) -> Attempt {
    let (tables, haystack, start) = (&program.tables, task.haystack, task.start);
    if !fuel.is_out(&RATES, start) {
        let (entry, budget) =
            ((program.view().start(), task.ending), Budget { fuel: &mut *fuel, rates: &RATES });
        let scratch = &mut [0; backtrack::FEWEST_WORDS];
        match backtrack::attempt_from::<PARTIAL>(
            tables, entry, haystack, start, budget, scratch, task.slots,
        ) {
            Ok(Attempt::Failed { read, next }) => {
                fuel.charge(&RATES, start, read, next);
                return Attempt::Failed { read, next };
            }
            Ok(matched) => return matched,
            Err(Stop::NeedsMore) => return Attempt::HandedOn,
            Err(Stop::OutOfFuel | Stop::Overflow) => {}
        }
    }
    hand_over::<PARTIAL>(program, task, fuel, memos)
}

#[cold]
#[inline]
fn hand_over<const PARTIAL: bool>(
    program: &ProgramRef<'_>,
    task: &mut Task<'_>,
    fuel: &mut Fuel,
    memos: &mut HeapMemos,
) -> Attempt {
    task.through = fuel.hand_over(&RATES, task.start);
    general::search::<PARTIAL>(&program.tables, &program.read(), task, memos)
}
