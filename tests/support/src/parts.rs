//! The parts that a plan can have, so that a test can ask whether it has reached one.

use stupid_regex_compiler::automaton::Shortcut;
use stupid_regex_compiler::plan::{Engine, Fallback, Plan, Plans, Starts};
use stupid_regex_compiler::prefilter::window::WindowStep;
use stupid_regex_compiler::prefilter::{Prefilter, ScanFilter};
use stupid_regex_core::format::filter::Kernel;

/// A test of one plan.
pub type Part = fn(&Plan) -> bool;

/// Whether some plan of a pattern passes a test.
pub fn has(plans: &Plans, part: impl Fn(&Plan) -> bool) -> bool {
    [&plans.existence, &plans.spans, &plans.groups]
        .into_iter()
        .flat_map(|plan| plan.with_locator())
        .any(part)
}

pub fn filter(plan: &Plan, test: impl Fn(&ScanFilter) -> bool) -> bool {
    prefilter(plan, |prefilter| prefilter.filter.as_ref().is_some_and(&test))
}

fn prefilter(plan: &Plan, test: impl Fn(&Prefilter) -> bool) -> bool {
    plan.prefilter().is_some_and(test)
}

fn stage(plan: &Plan, test: impl Fn(&Fallback) -> bool) -> bool {
    plan.stages().iter().any(test)
}

fn shortcut(plan: &Plan, test: impl Fn(&Shortcut) -> bool) -> bool {
    matches!(&plan.engine, Engine::Backtracker(program) if program.nfa.shortcuts.iter().any(test))
}

macro_rules! parts {
    ($plan:ident; $($name:ident: $test:expr,)*) => {
        $(pub const $name: Part = |$plan| $test;)*

        pub const ALL: &[(&str, Part)] = &[$((stringify!($name), $name)),*];
    };
}

parts! {
    plan;
    LAST_BYTES: !plan.screen.suffix.is_empty(),
    REQUIRED_PART: plan.screen.required.is_some(),
    ANCHORED: plan.at_start,
    LOCATED: plan.locator().is_some(),
    EVERYWHERE: matches!(plan.starts, Starts::Everywhere),
    NEAR_END: prefilter(plan, |prefilter| prefilter.tries_end && prefilter.filter.is_none() && prefilter.tries_first == 0),
    TRIES_START: prefilter(plan, |prefilter| prefilter.tries_first > 0),
    PROBES: filter(plan, |filter| matches!(filter.kernel, Kernel::Probes { .. })),
    SET_PROBES: filter(plan, |filter| matches!(filter.kernel, Kernel::Sets { .. })),
    TEDDY: filter(plan, |filter| matches!(filter.kernel, Kernel::Teddy { .. })),
    STREAK: filter(plan, |filter| filter.kernel == Kernel::Streak),
    GRAMS: filter(plan, |filter| filter.kernel == Kernel::Grams),
    WINDOW: prefilter(plan, |prefilter| !prefilter.window.is_fixed()),
    WINDOW_BY_DFA: prefilter(plan, |prefilter| matches!(prefilter.window.steps[..], [WindowStep::Dfa(_)])),
    DIRECT: matches!(&plan.engine, Engine::Direct(code) if code.frames == 0),
    DIRECT_WITH_STACK: matches!(&plan.engine, Engine::Direct(code) if code.frames > 0),
    DFA: matches!(plan.engine, Engine::Dfa(_)),
    WHOLE_DFA: matches!(plan.engine, Engine::WholeDfa(_)),
    DFA_FROM_END: matches!(plan.engine, Engine::DfaFromEnd(_)),
    BACKTRACKER: matches!(plan.engine, Engine::Backtracker(_)),
    HANDS_ON: matches!(plan.engine, Engine::HandOn),
    PAIR_FILTER: matches!(plan.engine, Engine::PairFilter(_)),
    TRACKS: !plan.tracks().is_empty(),
    LITERALS: matches!(plan.engine, Engine::Literals(_)),
    BYTE_SETS: matches!(plan.engine, Engine::Sets(_)),
    SAVING_DFA: matches!(&plan.engine, Engine::Dfa(dfa) if !dfa.registers.is_empty()),
    SETTLED_SEGMENT: shortcut(plan, |shortcut| matches!(shortcut, Shortcut::Settle)),
    FALLBACKS: plan.fallbacks.is_some(),
    FORWARD_DFA: stage(plan, |stage| matches!(stage, Fallback::Forward(_))),
    BACKWARD_DFA: stage(plan, |stage| matches!(stage, Fallback::Backward(_))),
    LAZY_FORWARD_DFA: stage(plan, |stage| matches!(stage, Fallback::LazyForward(_))),
    LAZY_BACKWARD_DFA: stage(plan, |stage| matches!(stage, Fallback::LazyBackward(_))),
    GENERAL: stage(plan, |stage| matches!(stage, Fallback::General(_))),
    PICK: shortcut(plan, |shortcut| matches!(shortcut, Shortcut::Pick { .. })),
    CHARACTER_SWITCH: shortcut(plan, |shortcut| matches!(shortcut, Shortcut::CharacterSwitch { .. })),
    HEAP: plan.needs_heap(),
}
