//! Chooses what takes over when an engine has wasted too much, and how much that is.
//!
//! | Finds | Best | Else | Last |
//! |---|---|---|---|
//! | The span | two DFAs | two lazy DFAs | the general engine |
//! | Then the groups | direct code, if one attempt is linear | | the general engine |

use super::automata::{Automata, Role};
use super::engine::{self, Choice, Risk};
use super::limits::{Backend, Limits};
use super::parts::{Fallback, Fallbacks, Goal, LazyDfa};
use super::subject::Subject;
use crate::automaton::{Direction, LookContext, Options, Program};
use crate::direct::{self, Op, linear};
use crate::list::{ToList, list};
use crate::rewrite;
use crate::rule::Rules;
use crate::tree::{self, Node, Pattern, measure};
use std::sync::Arc;
use stupid_regex_core::format::plan::FuelRates;
use stupid_regex_core::format::scratch::MOST_STACK_WORDS;

/// A lazy DFA's program is written out.
const MOST_LAZY_NODES: usize = 1 << 14;
/// Without `std`, the other half of the stack's scratch is its cache.
const MOST_LAZY_CLOSURE: usize = MOST_STACK_WORDS / 2;

/// The nodes of one of a large set's programs. So many fit the Pike VM's scratch on the stack.
const MOST_NODES_IN_PART: usize = 600;

/// What a search may waste on each byte, and to begin with, is about half of what the fallback would
/// cost. The pause is long enough to earn back what starting the fallback costs.
const BEFORE_DFA: FuelRates = FuelRates { reread: 0, earning: 6, allowance: 256, pause: 256 };
const BEFORE_GROUPS: FuelRates = FuelRates { reread: 0, earning: 24, allowance: 1024, pause: 256 };
const BEFORE_LAZY_DFA: FuelRates =
    FuelRates { reread: 0, earning: 8, allowance: 1024, pause: 1024 };
const BEFORE_MEMO: FuelRates = FuelRates { reread: 0, earning: 96, allowance: 8192, pause: 64 };
/// The heap is only for text that has proved hard.
const BEFORE_HEAP: FuelRates = FuelRates { reread: 0, earning: 400, allowance: 1 << 15, pause: 64 };
const NO_FUEL: FuelRates = FuelRates { reread: 0, earning: 0, allowance: 0, pause: 1 };

/// The backtracker reads more slowly than direct code, so a DFA takes over from it sooner.
const BEFORE_DFA_IN_TABLES: FuelRates = FuelRates { earning: 3, ..BEFORE_DFA };

/// A large pattern has more to try at each position, whichever engine does it.
const ALLOWANCE_FOR_STATE: u32 = 128;
const ALLOWANCE_FOR_LAZY_STATE: u32 = 16;
const MOST_STATES_ALLOWED_FOR: usize = 1 << 14;

/// With `is_located`, the match is known to start where the engine tries.
pub fn choose(
    subject: &Subject,
    pattern: &Pattern,
    choice: &Choice<'_>,
    risk: Risk,
    is_located: bool,
    automata: &mut Automata,
) -> Option<Fallbacks> {
    let limits = subject.limits;
    let is_backtracker = matches!(choice, Choice::Backtracker(_));
    // At run time a DFA is cheap, and faster than an engine whose attempts keep failing.
    let wants_dfas = risk != Risk::None
        || limits.backend == Backend::RunTime && !subject.at_start && !subject.at_end;
    if !wants_dfas && !is_backtracker {
        return None;
    }
    let is_fast = matches!(choice, Choice::Direct(_) | Choice::Backtracker(_))
        && subject.ops.as_ref().is_ok_and(|ops| !engine::fails_slowly(ops));
    let work =
        if is_fast || risk == Risk::None { limits.small_dfa_work } else { limits.large_dfa_work };
    let mut stages =
        if is_located || !wants_dfas { Vec::new() } else { locating(subject, work, automata) };
    let has_span = has_span(subject, &stages);
    if risk == Risk::None && !is_backtracker && !has_span {
        return None;
    }
    let mut rates = if limits.backend == Backend::Code { BEFORE_DFA } else { BEFORE_DFA_IN_TABLES };
    let mut needs_heap = false;
    let engine_finds_groups = matches!(choice, Choice::Direct(_)) && risk == Risk::BetweenAttempts;
    if !has_span || subject.goal == Goal::Groups && !engine_finds_groups {
        let programs = programs(subject, pattern, automata);
        rates = match stages.first() {
            None => before_general(&programs),
            Some(_) if has_span => BEFORE_GROUPS,
            Some(_) => with_allowance(BEFORE_LAZY_DFA, &programs, ALLOWANCE_FOR_LAZY_STATE),
        };
        needs_heap = programs
            .iter()
            .any(|program| program.needs_heap() || program.grows && risk != Risk::None);
        stages.push(Fallback::General(programs));
    }
    let rates =
        FuelRates { reread: reread(choice), ..if limits.has_fuel { rates } else { NO_FUEL } };
    Some(Fallbacks { stages, rates, needs_heap })
}

/// For a plan that has no DFA.
pub fn only_general(program: Arc<Program>, limits: Limits) -> Fallbacks {
    let programs = vec![program];
    let rates = if limits.has_fuel { before_general(&programs) } else { NO_FUEL };
    let rates = FuelRates { reread: BACKTRACKER_REREAD, ..rates };
    Fallbacks { stages: vec![Fallback::General(programs)], rates, needs_heap: true }
}

fn before_general(programs: &[Arc<Program>]) -> FuelRates {
    let rates =
        if programs.iter().any(|program| program.grows) { BEFORE_HEAP } else { BEFORE_MEMO };
    with_allowance(rates, programs, ALLOWANCE_FOR_STATE)
}

fn with_allowance(rates: FuelRates, programs: &[Arc<Program>], for_state: u32) -> FuelRates {
    let states =
        programs.iter().map(|program| program.states).sum::<usize>().min(MOST_STATES_ALLOWED_FOR);
    FuelRates { allowance: rates.allowance + for_state * states as u32, ..rates }
}

/// One program or, for a macro's set that would then need the heap, one for each few members.
fn programs(subject: &Subject, pattern: &Pattern, automata: &mut Automata) -> Vec<Arc<Program>> {
    let whole = automata.program(&subject.nodes);
    let is_too_large =
        whole.words() > MOST_STACK_WORDS && subject.limits.backend != Backend::RunTime;
    let (true, [Node::Alt(members)]) = (subject.has_tags && is_too_large, &pattern.nodes[..])
    else {
        return vec![whole];
    };
    let mut parts: Vec<(usize, Vec<Vec<Node>>)> = Vec::new();
    for member in members {
        let size = measure::written_out(member);
        match parts.last_mut() {
            Some((total, part)) if *total + size <= MOST_NODES_IN_PART => {
                *total += size;
                part.push(member.clone());
            }
            _ => parts.push((size, vec![member.clone()])),
        }
    }
    let program = |(_, part)| {
        let nodes = rewrite::simplify(vec![Node::Alt(part)], subject.utf8, &mut Rules::default());
        Arc::new(Program::new(&nodes, Direction::Forward, subject.utf8, Options::GENERAL))
    };
    parts.into_iter().map(program).to_list()
}

/// Whether small DFAs that are built beforehand find the span.
pub fn has_small_dfas(subject: &Subject, automata: &mut Automata) -> bool {
    roles(subject)
        .into_iter()
        .all(|role| automata.dfa(&subject.plain, role, subject.limits.small_dfa_work).is_some())
}

fn has_span(subject: &Subject, stages: &[Fallback]) -> bool {
    let is_eager =
        |stage: &&Fallback| matches!(stage, Fallback::Forward(_) | Fallback::Backward(_));
    stages.iter().filter(is_eager).count() == roles(subject).len()
}

/// The DFAs that it takes to find the span.
fn roles(subject: &Subject) -> Vec<Role> {
    match (subject.goal, subject.at_start) {
        (Goal::Existence, true) => vec![Role::Anchored(Goal::Existence)],
        (Goal::Existence, false) => vec![Role::Forward(Goal::Existence)],
        (Goal::Span | Goal::Groups, true) => vec![Role::Anchored(Goal::Span)],
        (Goal::Span | Goal::Groups, false) => {
            vec![Role::Forward(Goal::Span), Role::Backward(Goal::Span)]
        }
    }
}

/// The stages that find the span, as far as there are any.
fn locating(subject: &Subject, work: usize, automata: &mut Automata) -> Vec<Fallback> {
    list(roles(subject).into_iter().map_while(|role| {
        match (automata.dfa(&subject.plain, role, work), role) {
            (Some(dfa), Role::Backward(_)) => Some(Fallback::Backward(dfa)),
            (Some(dfa), _) => Some(Fallback::Forward(dfa)),
            (None, Role::Backward(_)) => {
                lazy(subject, Direction::Backward).map(Fallback::LazyBackward)
            }
            (None, _) => lazy(subject, Direction::Forward).map(Fallback::LazyForward),
        }
    }))
}

fn lazy(subject: &Subject, direction: Direction) -> Option<LazyDfa> {
    let has_body = tree::any(&subject.plain, &mut |node| matches!(node, Node::Around(_)));
    if !subject.limits.has_lazy_dfas
        || has_body
        || measure::written_out(&subject.plain) > MOST_LAZY_NODES
    {
        return None;
    }
    let program = Program::new(&subject.plain, direction, subject.utf8, Options::default());
    let fits = program.pike.closure() <= MOST_LAZY_CLOSURE;
    let is_unanchored = direction == Direction::Forward && !subject.at_start;
    let context = fits.then(|| LookContext::new(&program.nfa, is_unanchored))??;
    Some(LazyDfa { program, context })
}

const BACKTRACKER_REREAD: u32 = 4;

/// What it costs the engine to read a byte again: least by vector, and most in a loop or a DFA.
fn reread(choice: &Choice<'_>) -> u32 {
    let decodes = |op: &Op| matches!(op, Op::Run(run) | Op::GiveBack(run, _) | Op::Lazy(run, _) if run.set.has_wide() && !run.set.has_all_wide());
    match choice {
        Choice::Direct(ops) if !direct::any(ops, &linear::goes_round_far) => {
            1 + u32::from(direct::any(ops, &decodes))
        }
        Choice::Backtracker(_) => BACKTRACKER_REREAD,
        Choice::Direct(_) | Choice::Dfa(_) | Choice::HandOn => 10,
    }
}
