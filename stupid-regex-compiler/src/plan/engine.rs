//! Chooses what makes one attempt: direct code, an anchored DFA, the backtracker, or the fallbacks at once.

use super::automata::{Automata, Role};
use super::fallbacks;
use super::limits::Backend;
use super::parts::{Engine, Goal, Plan, QuickDfa};
use super::subject::Subject;
use crate::automaton::{Dfa, Program};
use crate::code::{self, Metering};
use crate::direct::{self, Arm, Op, Refusal, linear, size};
use crate::prefilter::Filter;
use crate::rewrite::existence;
use crate::rule::Rules;
use crate::tree::{self, Node};
use std::sync::Arc;

/// With so many long runs that keep a choice, direct code fails more slowly than a DFA.
const AMBIGUOUS_RUNS: usize = 3;

/// So it does with so many branches that have loops, and that the next byte cannot tell apart.
const TRIED_LOOPS: usize = 5;

/// Each guess between branches is a likely branch miss. With more, a DFA is faster.
const MOST_GUESSES: usize = 3;

/// So is one on a short value with so many runs and branches, each of which ends in a likely branch miss.
const FEWEST_CHOICES_IN_VALUE: usize = 3;
/// A DFA reads about so many bytes in the time of one such choice.
const BYTES_FOR_CHOICE: usize = 4;

pub enum Choice<'s> {
    Direct(&'s [Op]),
    Dfa(Arc<Dfa>),
    Backtracker(Arc<Program>),
    HandOn,
}

/// How a search by an engine alone could take more than linear time.
#[derive(Clone, Copy, PartialEq)]
pub enum Risk {
    None,
    /// Many attempts could read the same text.
    BetweenAttempts,
    /// One attempt could, or could need a choice that its stack has forgotten.
    InAttempt,
}

impl Risk {
    /// What direct code must do about it when it moves backward.
    pub fn metering(self) -> Metering {
        match self {
            Risk::None => Metering::Free,
            Risk::BetweenAttempts => Metering::Counted,
            Risk::InAttempt => Metering::Interrupted,
        }
    }
}

/// The engine, and why it is that.
pub fn choose<'s>(subject: &'s Subject, automata: &mut Automata) -> (Choice<'s>, &'static str) {
    let preference = prefers_dfa(subject, automata);
    if let Some((reason, work)) = preference.filter(|_| subject.goal != Goal::Groups)
        && let Some(choice) = dfa(subject, automata, work)
    {
        return (choice, reason);
    }
    let reason = match &subject.ops {
        _ if subject.limits.backend != Backend::Code => "the plan is in tables",
        Ok(ops) if !size::is_bearable(ops) => "direct code would be too large",
        Ok(ops) if tries_many_branches(ops) => "direct code would try many branches in turn",
        Ok(ops) if direct::is_local(ops) => {
            return (Choice::Direct(ops), "no choice ever needs a second try");
        }
        Ok(ops) => return (Choice::Direct(ops), "some choices may need a second try"),
        Err(refusal) => about_refusal(*refusal),
    };
    (Choice::Backtracker(automata.fast_program(&subject.nodes)), reason)
}

fn about_refusal(refusal: Refusal) -> &'static str {
    match refusal {
        Refusal::EmptyLoop => "a loop's body can match nothing",
        Refusal::Behind => "a look-behind has no DFA of its own",
        Refusal::TooLarge => "direct code would be too large",
    }
}

/// Why a DFA would be faster than backtracking, if it would, and how much work it is worth.
fn prefers_dfa(subject: &Subject, automata: &mut Automata) -> Option<(&'static str, usize)> {
    let (small, large) = (subject.limits.small_dfa_work, subject.limits.large_dfa_work);
    let is_interpreted = subject.limits.backend != Backend::Code;
    // A macro's tables are in the program, so it adds a DFA less readily.
    let is_run_time = subject.limits.backend == Backend::RunTime;
    Some(match &subject.ops {
        Err(refusal) => (about_refusal(*refusal), large),
        Ok(ops) if fails_slowly(ops) => ("backtracking could fail slowly", large),
        Ok(ops) if !size::is_bearable(ops) => ("direct code would be too large", large),
        Ok(ops) if guesses(ops) > MOST_GUESSES || guesses_badly(subject, ops, automata) => {
            ("backtracking would have to guess between branches", small)
        }
        Ok(ops) if is_value(subject) && (is_interpreted || branches_often(subject, ops)) => {
            ("it reads a short value without a branch", small)
        }
        Ok(_) if is_interpreted && subject.has_tags => {
            ("the backtracker would try a set's members in turn", large)
        }
        // The backtracker compares a plain literal a word at a time.
        Ok(ops)
            if is_interpreted
                && (is_run_time && choices(ops) > 0 || subject.goal == Goal::Existence)
                && !takes_prose(subject) =>
        {
            ("the backtracker would take longer to set up than a DFA takes over a few words", small)
        }
        Ok(ops) if is_run_time && direct::any(ops, &linear::goes_round_far) => {
            ("each round of a loop would take several instructions", small)
        }

        Ok(_) => return None,
    })
}

/// Whether the pattern is for a whole value, and not a line.
pub fn is_value(subject: &Subject) -> bool {
    subject.at_start && subject.at_end && !takes_prose(subject)
}

/// Whether it repeats a class of both letters and spaces. Such runs are long, and a vector takes them faster than a DFA.
fn takes_prose(subject: &Subject) -> bool {
    tree::any(
        &subject.plain,
        &mut |node| matches!(node, Node::Run(class, _) if class.bytes().has(b' ') && class.bytes().has(b'e')),
    )
}

/// Whether direct code would spend longer on a value's choices than a DFA on its bytes.
fn branches_often(subject: &Subject, ops: &[Op]) -> bool {
    let choices = choices(ops);
    choices >= FEWEST_CHOICES_IN_VALUE && subject.width.min < BYTES_FOR_CHOICE * choices
}

/// How many ops end or branch at a place that depends on the text. One in a loop counts twice.
fn choices(ops: &[Op]) -> usize {
    let of_op = |op: &Op| {
        let inside = op.children().into_iter().map(choices).max().unwrap_or(0);
        match op {
            Op::Run(run) => usize::from(!run.count.is_exact()),
            Op::GiveBack(..) | Op::Lazy(..) => 2,
            Op::Switch(_) | Op::CharacterSwitch(..) | Op::Choice { .. } => 1 + inside,
            Op::Loop { .. } | Op::Again { .. } => 1 + 2 * inside,
            _ => inside,
        }
    };
    ops.iter().map(of_op).sum()
}

/// Compiled code takes runs by vector between its guesses. So it beats a DFA, unless several of
/// those backtrack too, or hard text would leave it to something slower.
fn guesses_badly(subject: &Subject, ops: &[Op], automata: &mut Automata) -> bool {
    if subject.goal == Goal::Groups || !direct::guesses(ops) || linear::attempt_is_linear(ops) {
        return false;
    }
    subject.limits.backend == Backend::RunTime
        || ambiguous_runs(ops) > 1
        || !fallbacks::has_small_dfas(subject, automata)
}

fn dfa<'s>(subject: &Subject, automata: &mut Automata, work: usize) -> Option<Choice<'s>> {
    let skips_lead = direct::leading_class(&subject.plain, subject.utf8).is_some();
    // Where the start does not matter, the fallback's DFA would serve alone.
    if subject.goal == Goal::Existence
        && !subject.at_start
        && !linear::attempts_stay_apart(&subject.plain, skips_lead)
        && automata.dfa(&subject.plain, Role::Forward(subject.goal), work).is_some()
    {
        return Some(Choice::HandOn);
    }
    automata.dfa(&subject.plain, Role::Anchored(subject.goal), work).map(Choice::Dfa)
}

/// Condition: the plan is in tables and for existence. A long haystack gets it only where its start is likely to
/// decide: the pattern is anchored there and has no long runs, or it can start nearly anywhere.
pub fn quick_dfa(subject: &Subject, plan: &Plan, automata: &mut Automata) -> Option<QuickDfa> {
    const SHORT: usize = 24;
    let is_quick_itself = matches!(plan.engine, Engine::WholeDfa(_) | Engine::DfaFromEnd(_));
    if subject.goal != Goal::Existence || subject.limits.backend == Backend::Code || is_quick_itself
    {
        return None;
    }
    if let Some(quick) = dfa_within_bound(subject, plan, automata) {
        return Some(quick);
    }
    let (role, start_decides) = match subject.at_start {
        true => (Role::Anchored(Goal::Existence), !takes_prose(subject)),
        false => (
            Role::Forward(Goal::Existence),
            plan.prefilter().is_none_or(|own| own.filter.as_ref().is_some_and(Filter::is_dense)),
        ),
    };
    // A macro's tables are in the program, so it adds no DFA for short haystacks alone.
    let is_wanted = start_decides || subject.limits.backend == Backend::RunTime;
    let dfa =
        is_wanted.then(|| automata.dfa(&subject.plain, role, subject.limits.small_dfa_work))??;
    Some(QuickDfa { dfa, longest: if start_decides { usize::MAX } else { SHORT } })
}

/// A long bound, as in `^.{0,200}?bot`, multiplies a DFA's states, but means nothing in a shorter haystack.
///
/// Condition: the backtracker would make the one attempt, from every end of such a run.
fn dfa_within_bound(subject: &Subject, plan: &Plan, automata: &mut Automata) -> Option<QuickDfa> {
    const SHORTEST_BOUND: usize = 64;
    let bounds = subject.plain.iter().filter_map(|node| node.as_run()?.1.max);
    let longest = bounds.filter(|&max| max >= SHORTEST_BOUND).min()?;
    if !subject.at_start || !matches!(plan.engine, Engine::Backtracker(_)) {
        return None;
    }
    let nodes = existence::within(subject.plain.clone(), longest, &mut Rules::default());
    let dfa =
        automata.dfa(&nodes, Role::Anchored(Goal::Existence), subject.limits.large_dfa_work)?;
    Some(QuickDfa { dfa, longest })
}

/// With `is_once`, a search makes one attempt, or only a few. The backtracker has the risk that direct
/// code would have, though it always runs on fuel.
pub fn risk(subject: &Subject, choice: &Choice<'_>, is_once: bool) -> Risk {
    let skips_lead = match (choice, &subject.ops) {
        (Choice::HandOn, _) => return Risk::BetweenAttempts,
        (Choice::Dfa(_), _) => direct::leading_class(&subject.plain, subject.utf8).is_some(),
        (_, Ok(ops))
            if linear::attempt_is_linear(ops) && code::frames(ops) <= code::MOST_FRAMES =>
        {
            direct::skips_lead(ops)
        }
        _ => return Risk::InAttempt,
    };
    if is_once || linear::attempts_stay_apart(&subject.nodes, skips_lead) {
        Risk::None
    } else {
        Risk::BetweenAttempts
    }
}

/// Whether some alternation has so many branches that the next byte cannot tell apart that the
/// backtracker, with a DFA to pick among them, is faster.
fn tries_many_branches(ops: &[Op]) -> bool {
    const MOST_TRIED: usize = 16;
    direct::any(ops, &|op| matches!(op, Op::Choice { arms, .. } if arms.len() > MOST_TRIED))
}

/// The most guesses on one way through some ops.
fn guesses(ops: &[Op]) -> usize {
    let own = |op: &Op| {
        let inside = op.children().into_iter().map(guesses).max().unwrap_or(0);
        let rounds =
            if let Op::Loop { count, .. } = op { count.max.unwrap_or(MOST_GUESSES + 1) } else { 1 };
        usize::from(matches!(op, Op::Choice { is_atomic: false, .. })) + rounds * inside
    };
    ops.iter().map(own).sum()
}

/// Whether direct code can take far longer to fail than a DFA, on ordinary text.
pub fn fails_slowly(ops: &[Op]) -> bool {
    let has_loop =
        |arm: &&Arm| direct::any(&arm.ops, &|op| matches!(op, Op::Loop { .. } | Op::Again { .. }));
    let tries_loops = |op: &Op| matches!(op, Op::Choice { arms, .. } if arms.iter().filter(has_loop).count() >= TRIED_LOOPS);
    ambiguous_runs(ops) >= AMBIGUOUS_RUNS
        || direct::any(ops, &|op| matches!(op, Op::Again { body, .. } if !direct::is_local(body)))
        || direct::any(ops, &tries_loops)
}

/// How many long runs keep a choice.
fn ambiguous_runs(ops: &[Op]) -> usize {
    let is_ambiguous = |op: &Op| {
        matches!(op, Op::GiveBack(..) | Op::Lazy(..)) && linear::reads_far(std::slice::from_ref(op))
    };
    direct::count(ops, &|op| is_ambiguous(op).into())
        - direct::count(ops, &|op| op.is_segment().into())
}
