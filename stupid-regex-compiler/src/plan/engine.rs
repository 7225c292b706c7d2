//! Chooses what makes one attempt: direct code, an anchored DFA, or the fallbacks at once.

use super::automata::{Automata, Role};
use super::limits::Limits;
use super::stage::{Goal, Query};
use crate::automaton::Dfa;
use crate::code::{self, Metering};
use crate::direct::{self, Arm, Budget, Op, Refusal, linear, size};
use crate::rule::Rules;
use crate::tree::{Node, Set};
use std::rc::Rc;

/// With so many long runs that keep a choice, direct code fails more slowly than a DFA.
const AMBIGUOUS_RUNS: usize = 3;

/// So it does with so many branches that have loops, and that the next byte cannot tell apart.
const TRIED_LOOPS: usize = 5;

/// Each guess between branches is a likely branch miss. With more, a DFA is faster.
const MOST_GUESSES: usize = 3;

/// The evaluator's registers and memos are on the stack.
const MOST_WORDS: usize = 900;

/// One piece of a pattern, simplified.
pub struct Subject<'n> {
    pub nodes: &'n [Node],
    /// The same without marks.
    pub plain: &'n [Node],
    pub query: Query,

    /// Whether it is a set's, and reports which member matched.
    pub has_tags: bool,
    pub limits: Limits,
}

pub enum Choice {
    Direct(Vec<Op>),
    Dfa(Rc<Dfa>, Option<Set>),
    HandOn,
}

impl Subject<'_> {
    pub fn lower(&self, utf8: bool, rules: &mut Rules) -> Result<Vec<Op>, Refusal> {
        let budget = Budget { work: self.limits.direct_work, dfa_work: self.limits.small_dfa_work };
        let ops = direct::lower(self.nodes, utf8, self.query.at_start, budget, rules)?;
        if code::most_words(&ops) > MOST_WORDS { Err(Refusal::TooLarge) } else { Ok(ops) }
    }

    /// The engine, and why it is that.
    pub fn choose(
        &self,
        ops: Result<Vec<Op>, Refusal>,
        automata: &mut Automata,
    ) -> (Choice, &'static str) {
        let (reason, work) = match &ops {
            Err(Refusal::EmptyLoop) => {
                ("a loop's body can match nothing", self.limits.large_dfa_work)
            }
            Err(Refusal::Behind) => ("a look-behind has no DFA of its own", 0),
            Err(Refusal::TooLarge) => {
                ("direct code would be too large", self.limits.large_dfa_work)
            }
            Ok(ops) if fails_slowly(ops) => {
                ("direct code could fail slowly", self.limits.large_dfa_work)
            }
            Ok(ops) if !size::is_bearable(ops) => {
                ("direct code would be too large", self.limits.large_dfa_work)
            }
            Ok(ops) if guesses(ops) > MOST_GUESSES || self.guesses_badly(ops, automata) => {
                ("direct code would have to guess between branches", self.limits.small_dfa_work)
            }
            Ok(ops) if self.limits.is_run_time && direct::any(ops, &linear::goes_round_far) => {
                ("each round of a loop would take several instructions", self.limits.small_dfa_work)
            }
            Ok(_) => ("", 0),
        };
        if let Some(choice) = (work > 0 && self.query.goal != Goal::Groups)
            .then(|| self.dfa(automata, work))
            .flatten()
        {
            return (choice, reason);
        }
        match ops {
            Ok(ops) if direct::is_local(&ops) => {
                (Choice::Direct(ops), "no choice ever needs a second try")
            }
            Ok(ops) => (Choice::Direct(ops), "some choices may need a second try"),
            Err(_) => (Choice::HandOn, reason),
        }
    }

    /// Compiled code takes runs by vector between its guesses. So it beats a DFA, unless several of
    /// those backtrack too, or hard text would leave it to something slower.
    fn guesses_badly(&self, ops: &[Op], automata: &mut Automata) -> bool {
        if self.query.goal == Goal::Groups
            || !direct::guesses(ops)
            || linear::attempt_is_linear(ops)
        {
            return false;
        }
        self.limits.is_run_time
            || ambiguous_runs(ops) > 1
            || !self.has_span(&self.locating(self.limits.small_dfa_work, automata))
    }

    fn dfa(&self, automata: &mut Automata, work: usize) -> Option<Choice> {
        let (goal, lead) = (self.query.goal, direct::leading_set(self.plain, automata.utf8));
        // Where the start does not matter, the fallback's DFA would serve alone.
        if goal == Goal::Existence
            && !self.query.at_start
            && !linear::attempts_stay_apart(self.plain, lead.is_some())
            && automata.dfa(self.plain, Role::Forward(goal), work).is_some()
        {
            return Some(Choice::HandOn);
        }
        Some(Choice::Dfa(automata.dfa(self.plain, Role::Anchored(goal), work)?, lead))
    }

    /// What moves backward must do, and whether there must be fallbacks. With `is_once`, a search
    /// makes one attempt, or only a few.
    pub fn metering(&self, choice: &Choice, is_once: bool) -> (Metering, bool) {
        let skips_lead = match choice {
            Choice::HandOn => return (Metering::Free, true),
            Choice::Dfa(_, lead) => lead.is_some(),
            Choice::Direct(ops)
                if !linear::attempt_is_linear(ops) || code::frames(ops) > code::MOST_FRAMES =>
            {
                return (Metering::Interrupted, true);
            }
            Choice::Direct(ops) => direct::skips_lead(ops),
        };
        let is_linear = is_once || linear::attempts_stay_apart(self.nodes, skips_lead);
        (if is_linear { Metering::Free } else { Metering::Counted }, !is_linear)
    }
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
        matches!(op, Op::GiveBack(..) | Op::Reluctant(..))
            && linear::reads_far(std::slice::from_ref(op))
    };
    direct::count(ops, &|op| is_ambiguous(op).into())
        - direct::count(ops, &|op| op.is_segment().into())
}
