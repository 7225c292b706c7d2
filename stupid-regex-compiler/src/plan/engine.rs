//! Chooses what makes one attempt: direct code, an anchored DFA, the backtracker, or the fallbacks at once.

use super::automata::{Automata, Role};
use super::backtracking::{Backtracking, MOST_GUESSES};
use super::fallbacks;
use super::limits::Limits;
use super::parts::{Engine, Goal};
use super::subject::Subject;
use crate::automaton::{Dfa, Program};
use crate::code::{self, AfterFailure, Metering};
use crate::direct::{self, Op, Refusal, linear, size};
use crate::tree::{self, ByteSet, Node};
use std::sync::Arc;

/// An engine that has been chosen, and not yet built.
#[derive(Clone)]
pub enum Choice<'s> {
    Direct(&'s [Op]),
    Dfa(Arc<Dfa>),
    Backtracker(Arc<Program>),
    HandOn,
}

impl Choice<'_> {
    /// Builds the engine.
    pub fn build(self, risk: Risk, after: AfterFailure) -> Engine {
        match self {
            Choice::Direct(ops) => Engine::Direct(code::build(ops, risk.metering(), after)),
            Choice::Dfa(dfa) => Engine::Dfa(dfa),
            Choice::Backtracker(program) => Engine::Backtracker(program),
            Choice::HandOn => Engine::HandOn,
        }
    }

    /// How much its fallbacks must do for it: most for the backtracker, and least for direct code.
    pub fn neediness(&self) -> u8 {
        match self {
            Choice::Direct(_) => 0,
            Choice::Dfa(_) | Choice::HandOn => 1,
            Choice::Backtracker(_) => 2,
        }
    }
}

/// How a search by an engine alone could take more than linear time.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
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

/// A case in which a DFA is faster than a backtracker.
struct DfaStrategy {
    /// What `explain!` says.
    reason: &'static str,
    applies: fn(&Subject, &mut Automata) -> bool,
    /// How much work the DFA is worth.
    work: fn(Limits) -> usize,
}

/// The first that applies is taken.
const DFA_STRATEGIES: [DfaStrategy; 7] = [
    DfaStrategy {
        reason: "backtracking could fail slowly",
        applies: |subject, _| subject.backtracking.fails_slowly(),
        work: |limits| limits.large_dfa_work,
    },
    DfaStrategy {
        reason: "the pattern is too large for direct code",
        applies: |subject, _| is_large(subject),
        work: |limits| limits.large_dfa_work,
    },
    DfaStrategy {
        reason: "backtracking would have to guess between branches",
        applies: guesses_badly,
        work: |limits| limits.small_dfa_work,
    },
    DfaStrategy {
        reason: "it reads a short value without a branch",
        applies: |subject, _| {
            is_value(subject) && (!subject.limits.has_code() || branches_often(subject))
        },
        work: |limits| limits.small_dfa_work,
    },
    DfaStrategy {
        reason: "the backtracker would try a set's members in turn",
        applies: |subject, _| subject.has_tags && !subject.limits.has_code(),
        work: |limits| limits.large_dfa_work,
    },
    DfaStrategy {
        reason: "the backtracker would take longer to set up than a DFA takes over a few words",
        applies: |subject, _| subject.goal == Goal::Existence && !subject.limits.has_code(),
        work: |limits| limits.small_dfa_work,
    },
    DfaStrategy {
        reason: "each run, branch or round would take the backtracker several instructions",
        applies: takes_many_instructions,
        work: |limits| limits.spare_dfa_work,
    },
];

/// The engine, and why it is that.
pub fn choose<'s>(subject: &'s Subject, automata: &mut Automata) -> (Choice<'s>, &'static str) {
    if subject.goal != Goal::Groups
        && let Some(strategy) =
            DFA_STRATEGIES.iter().find(|strategy| (strategy.applies)(subject, automata))
        && let Some(choice) = dfa(subject, automata, (strategy.work)(subject.limits))
    {
        return (choice, strategy.reason);
    }
    if let Some(dfa) = saving_dfa(subject, automata) {
        return (Choice::Dfa(dfa), "its threads agree on where the groups are");
    }
    let reason = match &subject.ops {
        Ok(_) if !subject.limits.has_code() => "the plan is in tables",
        Err(Refusal::InTables) => "the plan is in tables",
        Err(Refusal::EmptyLoop) => "a loop's body can match nothing",
        Err(Refusal::Behind) => "a look-behind has no DFA of its own",
        Err(Refusal::TooLarge) => "direct code would be too large",
        Ok(ops) if !size::is_bearable(ops) => "direct code would be too large",
        Ok(ops) if tries_many_branches(ops) => "direct code would try many branches in turn",
        Ok(ops) if direct::is_local(ops) => {
            return (Choice::Direct(ops), "no choice ever needs a second try");
        }
        Ok(ops) => return (Choice::Direct(ops), "some choices may need a second try"),
    };
    (Choice::Backtracker(automata.fast_program(&subject.nodes)), reason)
}

/// A DFA that finds the groups too. Condition: the plan is in tables, has work to spare, and does not suit the backtracker.
pub fn saving_dfa(subject: &Subject, automata: &mut Automata) -> Option<Arc<Dfa>> {
    let is_wanted =
        subject.goal == Goal::Groups && !subject.limits.has_code() && !suits_backtracker(subject);
    is_wanted.then(|| {
        automata.dfa(&subject.nodes, Role::Anchored(Goal::Groups), subject.limits.spare_dfa_work)
    })?
}

/// Whether the backtracker gains more than it loses on the short runs. It compares literals a word at a time, and it takes
/// the one open field of a line, as in `^(\d+) (.*) took`, by vector where a DFA would stop at each space.
fn suits_backtracker(subject: &Subject) -> bool {
    const LITERALS_FOR_BRANCH_POINT: usize = 4;
    let is_literal = |node: &&Node| matches!(node, Node::One(class) if class.bytes().len() == 1);
    let Backtracking { guesses, open_runs, branch_points, .. } = subject.backtracking;
    let literals = subject.plain.iter().filter(is_literal).count();
    let is_mostly_literal = literals >= LITERALS_FOR_BRANCH_POINT * (branch_points + 1);
    let has_open_field = open_runs == 1 && subject.at_start && prose_runs(subject) > 0;
    guesses == 0 && open_runs <= 1 && (is_mostly_literal || has_open_field)
}

pub fn is_large(subject: &Subject) -> bool {
    /// A tree with more runs and branches than this would be too large for direct code too.
    const MOST_PARTS: usize = 128;
    let mut parts = 0;
    match &subject.ops {
        Ok(ops) => return !size::is_bearable(ops),
        Err(Refusal::InTables) => tree::each(&subject.plain, &mut |node| {
            parts += node.children().len() + usize::from(matches!(node, Node::Run(..)))
        }),
        Err(_) => return true,
    }
    parts > MOST_PARTS
}

/// A backtracker takes runs by vector between its guesses. So it beats a DFA, unless the guesses are many, several
/// runs backtrack too, hard text would leave it to something slower, or DFAs are to be had for nothing.
fn guesses_badly(subject: &Subject, automata: &mut Automata) -> bool {
    let (guesses, open_runs) = (subject.backtracking.guesses, subject.backtracking.open_runs);
    guesses > MOST_GUESSES
        || guesses > 0
            && !((subject.ops.is_ok() || prose_runs(subject) > 0) && subject.attempt_is_linear())
            && (subject.limits.spare_dfa_work > 0
                || open_runs > 1
                || !fallbacks::has_small_dfas(subject, automata))
}

/// The backtracker is faster only on a run that nothing stops, whose end it finds at once, and where it takes several fields by
/// vector, or makes only one attempt. Elsewhere each candidate costs it more than its runs save.
fn takes_many_instructions(subject: &Subject, _: &mut Automata) -> bool {
    let has = |mut test: fn(&Node) -> bool| tree::any(&subject.plain, &mut test);
    let is_endless = has(
        |node| matches!(node, Node::Run(class, _) if class.bytes() & ByteSet::ASCII == ByteSet::ASCII),
    );
    let fields = prose_runs(subject);
    !(is_endless || fields > 1 || fields > 0 && subject.at_start)
        || has(|node| matches!(node, Node::Loop(repeat) if linear::is_long(repeat.count.max)))
}

/// Whether the pattern is for a whole value, and not a line.
pub fn is_value(subject: &Subject) -> bool {
    subject.at_start && subject.at_end && prose_runs(subject) == 0
}

/// How many of its runs take both letters and spaces. Such runs are long, and a vector takes them faster than a DFA.
fn prose_runs(subject: &Subject) -> usize {
    let mut runs = 0;
    tree::each(&subject.plain, &mut |node| {
        runs += usize::from(matches!(node, Node::Run(class, _) if class.bytes().has_prose()));
    });
    runs
}

/// Whether direct code would spend longer on a value's branch misses than a DFA on its bytes.
fn branches_often(subject: &Subject) -> bool {
    /// A DFA can be faster on a short value only if the pattern has at least this many runs and branches.
    const FEWEST_BRANCH_POINTS: usize = 3;
    /// A DFA reads about this many bytes in the time that one of those takes.
    const BYTES_FOR_BRANCH_POINT: usize = 4;
    let points = subject.backtracking.branch_points;
    points >= FEWEST_BRANCH_POINTS && subject.width.min / BYTES_FOR_BRANCH_POINT < points
}

fn dfa<'s>(subject: &Subject, automata: &mut Automata, work: usize) -> Option<Choice<'s>> {
    let skips_lead = direct::leading_class(&subject.plain, subject.utf8).is_some();
    // Where the start does not matter, the fallback's DFA would serve alone.
    if subject.goal == Goal::Existence
        && !subject.at_start
        && !subject.is_track
        && subject.limits.has_code()
        && !linear::attempts_stay_apart(&subject.plain, skips_lead)
        && automata.dfa(&subject.plain, Role::Forward(subject.goal), work).is_some()
    {
        return Some(Choice::HandOn);
    }
    automata.dfa(&subject.plain, Role::Anchored(subject.goal), work).map(Choice::Dfa)
}

/// With `is_once`, a search makes one attempt, or only a few. The backtracker has the risk that direct
/// code would have, though it always runs on fuel.
pub fn risk(subject: &Subject, choice: &Choice<'_>, is_once: bool) -> Risk {
    let skips_lead = match (choice, &subject.ops) {
        (Choice::HandOn, _) => return Risk::BetweenAttempts,
        (Choice::Direct(_) | Choice::Backtracker(_), _) if !subject.attempt_is_linear() => {
            return Risk::InAttempt;
        }
        (Choice::Direct(_) | Choice::Backtracker(_), Ok(ops)) => direct::skips_lead(ops),
        _ => direct::leading_class(&subject.plain, subject.utf8).is_some(),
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
