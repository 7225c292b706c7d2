//! The operations of direct code.

use crate::automaton::Dfa;
use crate::list::ToList;
pub use crate::tree::Guard;
use crate::tree::{Assertion, ByteSet, CharClass, Count};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Op {
    /// One character.
    Step(CharClass),
    /// Steps back over this many characters.
    Back(CharClass, usize),
    Look(Assertion),
    Save(usize),
    Tag(u32),
    Stretch(Stretch),
    /// Takes as many as it can, and never gives one back.
    Run(Run),
    /// Takes as many as it can. On failure, goes back to where the rest can start.
    GiveBack(Run, RequiredByte),
    /// Takes as few as it can, but passes at once over positions at which the rest must fail.
    Lazy(Run, Passed),
    /// The next byte picks the one arm that can match. The last arm takes what the others do not.
    Switch(Vec<Arm>),
    /// The next character picks the one arm that can match: each starts with a few of its own.
    CharacterSwitch(Vec<Arm>, Vec<CharClass>),
    /// Tries arms in order. If `is_atomic`, the first that matches is final.
    Choice {
        arms: Vec<Arm>,
        is_atomic: bool,
    },
    /// Goes round as often as it can, and never gives a round back. With `entry`, the next byte tells
    /// whether a round must follow. Without, a round that fails is undone and ends the loop.
    Loop {
        body: Vec<Op>,
        count: Count,
        entry: Option<ByteSet>,
    },
    /// Goes round once or more, with a choice after each round.
    Again {
        body: Vec<Op>,
        greedy: bool,
        stay: Guard,
        leave: Guard,
    },
    /// Drops the choices that its body leaves.
    Atomic {
        body: Vec<Op>,
        why: Atomicity,
    },
    /// Runs a local body, and goes back to where it started.
    Around {
        body: Vec<Op>,
        negated: bool,
    },
    /// Holds if the DFA finds a match from here, of at most so many bytes.
    Dfa(Arc<Dfa>, Option<usize>),
}

#[derive(Clone, Debug)]
pub struct Run {
    pub set: CharClass,
    pub count: Count,
    /// Whether the next attempt can start after this run.
    pub leads: bool,
    /// Whether it notes the ends at which the rest has failed.
    pub has_memo: bool,
}

/// The rest can start only `offset` before one of these bytes.
#[derive(Clone, Copy, Debug)]
pub struct RequiredByte {
    pub bytes: ByteSet,
    pub offset: u8,
}

/// The rest cannot start `offset` before one of these, which are all members of the run.
#[derive(Clone, Debug)]
pub struct Passed {
    pub set: CharClass,
    pub offset: u8,
    /// Where the rest has failed, it fails throughout a run of these members too.
    pub after_failure: Option<CharClass>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Atomicity {
    /// The pattern says so.
    Written,
    /// Nothing after it can fail.
    Proved,
    Segment,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub guard: Guard,
    pub ops: Vec<Op>,
}

/// Bytes at fixed offsets, tested together.
#[derive(Clone, Debug, Default)]
pub struct Stretch {
    pub columns: Vec<ByteSet>,
    /// The assertions inside the stretch, each with its offset.
    pub looks: Vec<(usize, Assertion)>,
    pub saves: Vec<(usize, usize)>,
    /// If the columns hold only the ASCII of some classes: the same, a character at a time.
    pub beyond_ascii: Vec<Op>,
}

/// Matches the ops that have no sequence inside them and keep no choice.
macro_rules! leaf {
    () => {
        Op::Step(_)
            | Op::Back(..)
            | Op::Look(_)
            | Op::Save(_)
            | Op::Tag(_)
            | Op::Stretch(_)
            | Op::Dfa(..)
            | Op::Run(_)
    };
}

impl Op {
    /// The sequences directly inside it.
    pub fn children(&self) -> Vec<&[Op]> {
        match self {
            Op::Switch(arms) | Op::CharacterSwitch(arms, _) | Op::Choice { arms, .. } => {
                arms.iter().map(|arm| &arm.ops[..]).to_list()
            }
            Op::Loop { body, .. }
            | Op::Again { body, .. }
            | Op::Atomic { body, .. }
            | Op::Around { body, .. } => {
                vec![body]
            }
            leaf!() | Op::GiveBack(..) | Op::Lazy(..) => Vec::new(),
        }
    }

    pub fn children_mut(&mut self) -> Vec<&mut Vec<Op>> {
        match self {
            Op::Switch(arms) | Op::CharacterSwitch(arms, _) | Op::Choice { arms, .. } => {
                arms.iter_mut().map(|arm| &mut arm.ops).to_list()
            }
            Op::Loop { body, .. }
            | Op::Again { body, .. }
            | Op::Atomic { body, .. }
            | Op::Around { body, .. } => {
                vec![body]
            }
            leaf!() | Op::GiveBack(..) | Op::Lazy(..) => Vec::new(),
        }
    }

    /// Whether it leaves no choice to come back to.
    pub fn is_local(&self) -> bool {
        match self {
            Op::GiveBack(..)
            | Op::Lazy(..)
            | Op::Again { .. }
            | Op::Choice { is_atomic: false, .. } => false,
            Op::Switch(arms) | Op::CharacterSwitch(arms, _) | Op::Choice { arms, .. } => {
                arms.iter().all(|arm| is_local(&arm.ops))
            }
            leaf!() | Op::Loop { .. } | Op::Atomic { .. } | Op::Around { .. } => true,
        }
    }

    pub fn can_fail(&self) -> bool {
        match self {
            Op::Save(_) | Op::Tag(_) => false,
            Op::Run(run) | Op::GiveBack(run, _) | Op::Lazy(run, _) => run.count.min > 0,
            Op::Switch(arms) => arms.iter().any(|arm| can_fail(&arm.ops)),
            Op::Choice { arms, .. } => arms.iter().all(|arm| can_fail(&arm.ops)),
            Op::Loop { count, entry, .. } => count.min > 0 || entry.is_some(),
            Op::Atomic { body, .. } | Op::Around { body, negated: false } => can_fail(body),
            Op::Step(_) | Op::Back(..) | Op::Look(_) | Op::Stretch(_) | Op::CharacterSwitch(..) => {
                true
            }
            Op::Again { .. } | Op::Around { negated: true, .. } | Op::Dfa(..) => true,
        }
    }

    /// Whether it is of a kind that leaves the position as it is.
    pub fn is_note(&self) -> bool {
        matches!(self, Op::Save(_) | Op::Tag(_) | Op::Look(_) | Op::Around { .. } | Op::Dfa(..))
    }

    /// The run of any of the three kinds.
    pub fn run(&self) -> Option<&Run> {
        let (Op::Run(run) | Op::GiveBack(run, _) | Op::Lazy(run, _)) = self else { return None };
        Some(run)
    }

    pub fn is_segment(&self) -> bool {
        matches!(self, Op::Atomic { why: Atomicity::Segment, .. })
    }

    /// The slots that it sets itself.
    pub fn slots(&self) -> Vec<usize> {
        if let Op::Stretch(stretch) = self {
            return stretch.saves.iter().map(|&(_, slot)| slot).to_list();
        }
        if let Op::Save(slot) = self { vec![*slot] } else { Vec::new() }
    }
}

pub fn is_local(ops: &[Op]) -> bool {
    ops.iter().all(Op::is_local)
}

pub fn can_fail(ops: &[Op]) -> bool {
    ops.iter().any(Op::can_fail)
}

/// The sum of a measure over every op, at every depth.
pub fn count(ops: &[Op], measure: &dyn Fn(&Op) -> usize) -> usize {
    let inside = |op: &Op| op.children().into_iter().map(|ops| count(ops, measure)).sum::<usize>();
    ops.iter().map(|op| measure(op) + inside(op)).sum()
}

/// Whether any op, at any depth, passes a test.
pub fn any(ops: &[Op], test: &dyn Fn(&Op) -> bool) -> bool {
    ops.iter().any(|op| test(op) || op.children().into_iter().any(|ops| any(ops, test)))
}

/// Whether some ops would try branches that the next byte cannot tell apart. Each guess is a likely
/// branch miss, and a DFA has none. A run that backtracks is no such guess: vectors do that.
pub fn guesses(ops: &[Op]) -> bool {
    any(ops, &|op| matches!(op, Op::Again { .. } | Op::Choice { is_atomic: false, .. }))
}
