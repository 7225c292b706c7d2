//! Chooses what takes over when an engine has wasted too much, and how much that is.
//!
//! | Finds | Best | Else | Last |
//! |---|---|---|---|
//! | The span | two DFAs | two lazy DFAs | the general engine |
//! | Then the groups | direct code, if one attempt is linear | | the general engine |

use super::automata::{Automata, Role};
use super::engine::{Choice, Risk};
use super::limits::{FuelPrices, Limits};
use super::parts::{Fallback, Fallbacks, Goal, LazyDfa, Starts};
use super::subject::Subject;
use crate::automaton::{Direction, LookContext, NfaOptions, Program};
use crate::direct::{self, Op, Refusal, linear};
use crate::list::{ToList, list};
use crate::prefilter::{Prefilter, ScanFilter};
use crate::rewrite;
use crate::rule::Rules;
use crate::tree::{self, ByteSet, CharClass, Node, Pattern, measure};
use std::sync::Arc;
use stupid_regex_core::format::plan::FuelRates;
use stupid_regex_core::format::scratch::MOST_STACK_WORDS;

/// The most scratch for following a lazy DFA's threads. Without `std`, the other half is its cache.
const MOST_LAZY_CLOSURE: usize = MOST_STACK_WORDS / 2;

/// The nodes of one of a large set's programs. So many fit the Pike VM's scratch on the stack.
const MOST_NODES_IN_PART: usize = 600;

/// A large pattern has more to try at each position, so its allowance doubles with this many states, up to a limit.
const STATES_FOR_ALLOWANCE: u32 = 64;
const MOST_STATES_ALLOWED_FOR: usize = 1 << 9;

/// The fallbacks for an engine, if it needs any.
pub fn choose(
    subject: &Subject,
    pattern: &Pattern,
    choice: &Choice<'_>,
    risk: Risk,
    starts: &Starts,
    automata: &mut Automata,
) -> Option<Fallbacks> {
    let work = match starts {
        Starts::Located { .. } => None,
        Starts::Candidates(prefilter)
            if risk == Risk::None && fails_often_in_other_scripts(subject, prefilter) =>
        {
            Some(subject.limits.small_dfa_work)
        }
        _ => dfa_work(subject, choice, risk),
    };
    with_dfa_work(subject, pattern, choice, risk, work, automata)
}

/// Lazy DFAs if the pattern can have them, and the general engine. No work is spent on a DFA that is built beforehand.
pub fn in_place_of_engine(
    subject: &Subject,
    pattern: &Pattern,
    automata: &mut Automata,
) -> Option<Fallbacks> {
    with_dfa_work(subject, pattern, &Choice::HandOn, Risk::BetweenAttempts, Some(0), automata)
}

fn with_dfa_work(
    subject: &Subject,
    pattern: &Pattern,
    choice: &Choice<'_>,
    risk: Risk,
    work: Option<usize>,
    automata: &mut Automata,
) -> Option<Fallbacks> {
    let prices = subject.limits.fuel;
    let mut stages = work.map_or(Vec::new(), |work| locating(subject, work, automata));
    let has_span = has_span(subject, &stages);
    // The general engine can always run out of stack, so it always needs a fallback.
    if risk == Risk::None && !has_span && !matches!(choice, Choice::Backtracker(_)) {
        return None;
    }
    let engine_finds_groups =
        matches!((choice, risk), (Choice::Direct(_), Risk::BetweenAttempts) | (Choice::Dfa(_), _));
    let (mut rates, mut needs_heap) = (prices.before_dfa, false);
    if !has_span || subject.goal == Goal::Groups && !engine_finds_groups {
        let programs = programs(subject, pattern, automata);
        rates = match stages.first() {
            None => before_general(prices, &programs),
            Some(_) if has_span => prices.before_groups,
            // A lazy DFA finds no groups, so a match would still need the memo. The engine may waste more before that.
            Some(_) if subject.goal == Goal::Groups => {
                let allowance =
                    prices.before_lazy_dfa.allowance.max(prices.before_memo.allowance / 2);
                with_allowance(FuelRates { allowance, ..prices.before_lazy_dfa }, &programs)
            }
            Some(_) => with_allowance(prices.before_lazy_dfa, &programs),
        };
        needs_heap = programs
            .iter()
            .any(|program| program.needs_heap() || program.grows && risk != Risk::None);
        stages.push(Fallback::General(programs));
    }
    Some(Fallbacks { stages, rates: FuelRates { reread: reread(choice), ..rates }, needs_heap })
}

/// Whether a prefilter passes most of a text in another script, where the engine then decodes each character several
/// times to find that its classes differ. That is so for `\p{Ll}\p{Lu}`.
fn fails_often_in_other_scripts(subject: &Subject, prefilter: &Prefilter) -> bool {
    let is_blind =
        |filter: &ScanFilter| filter.columns.iter().all(|column| column.1.meets(ByteSet::HIGH));
    let has_many =
        |class: &CharClass| class.has_wide() && !class.has_all_wide() && class.few().is_none();
    let mut steps = subject.plain.iter().filter(|node| !node.is_note());
    matches!(
        (steps.next(), steps.next().and_then(Node::as_run)),
        (Some(Node::One(first)), Some((second, count))) if has_many(first) && has_many(second) && first != second && count.min > 0
    ) && prefilter.filter.as_ref().is_some_and(is_blind)
}

/// How much work the DFAs that find the span are worth, if they are wanted at all.
fn dfa_work(subject: &Subject, choice: &Choice<'_>, risk: Risk) -> Option<usize> {
    let Limits { small_dfa_work, large_dfa_work, spare_dfa_work, .. } = subject.limits;
    let has_code_or_tables = matches!(subject.ops, Ok(_) | Err(Refusal::InTables));
    match (risk, choice) {
        // Even without a risk, a DFA is faster than an engine whose attempts keep failing.
        (Risk::None, _) => {
            Some(spare_dfa_work).filter(|&work| work > 0 && !subject.at_start && !subject.at_end)
        }
        (_, Choice::Direct(_) | Choice::Backtracker(_))
            if has_code_or_tables && !subject.backtracking.fails_slowly() =>
        {
            Some(small_dfa_work)
        }
        _ => Some(large_dfa_work),
    }
}

/// The fallbacks of a plan that has no DFA.
pub fn only_general(program: Arc<Program>, limits: Limits) -> Fallbacks {
    let programs = vec![program];
    let rates = FuelRates { reread: BACKTRACKER_REREAD, ..before_general(limits.fuel, &programs) };
    Fallbacks { stages: vec![Fallback::General(programs)], rates, needs_heap: true }
}

fn before_general(prices: FuelPrices, programs: &[Arc<Program>]) -> FuelRates {
    let grows = programs.iter().any(|program| program.grows);
    with_allowance(if grows { prices.before_heap } else { prices.before_memo }, programs)
}

fn with_allowance(rates: FuelRates, programs: &[Arc<Program>]) -> FuelRates {
    let states =
        programs.iter().map(|program| program.states).sum::<usize>().min(MOST_STATES_ALLOWED_FOR);
    FuelRates {
        allowance: rates.allowance + rates.allowance / STATES_FOR_ALLOWANCE * states as u32,
        ..rates
    }
}

/// One program or, for a macro's set that would then need the heap, one for each few members.
fn programs(subject: &Subject, pattern: &Pattern, automata: &mut Automata) -> Vec<Arc<Program>> {
    let whole = automata.program(&subject.nodes);
    let is_too_large = whole.words() > MOST_STACK_WORDS && !subject.limits.has_heap;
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
        Arc::new(Program::new(&nodes, Direction::Forward, subject.utf8, NfaOptions::GENERAL))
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
    if has_body || measure::written_out(&subject.plain) >= subject.limits.most_lazy_nodes {
        return None;
    }
    let program = Program::new(&subject.plain, direction, subject.utf8, NfaOptions::default());
    let fits = program.pike.closure() <= MOST_LAZY_CLOSURE;
    let is_unanchored = direction == Direction::Forward && !subject.at_start;
    let context = fits.then(|| LookContext::new(&program.nfa, is_unanchored))??;
    Some(LazyDfa { program, context })
}

const BACKTRACKER_REREAD: u32 = 4;

/// What it costs the engine to read a byte again: least by vector, and most in a loop or a DFA.
fn reread(choice: &Choice<'_>) -> u32 {
    let decodes =
        |op: &Op| op.run().is_some_and(|run| run.set.has_wide() && !run.set.has_all_wide());
    match choice {
        Choice::Direct(ops) if !direct::any(ops, &linear::goes_round_far) => {
            1 + u32::from(direct::any(ops, &decodes))
        }
        Choice::Backtracker(_) => BACKTRACKER_REREAD,
        Choice::Direct(_) | Choice::Dfa(_) | Choice::HandOn => 10,
    }
}
