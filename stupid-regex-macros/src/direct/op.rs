//! The operations of direct code.

use crate::tree::{Assertion, ByteSet, Count, Set};

#[derive(Clone, Debug)]
pub enum Op {
    /// One character.
    Step(Set),
    Look(Assertion),
    Mark(usize),
    Stretch(Stretch),
    /// Takes as many as it can, and never gives one back.
    Run(Run),
    /// Takes as many as it can. On failure, goes back to where the run has one of these bytes.
    GiveBack(Run, ByteSet),
    /// Takes as few as it can, but passes at once over these members, at which the rest must fail.
    Reluctant(Run, Set),
    /// The next byte picks the one arm that can match. The last arm takes what the others do not.
    Switch(Vec<Arm>),
    /// Tries arms in order. If `settled`, the first that matches is final.
    Choice {
        arms: Vec<Arm>,
        settled: bool,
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
}

#[derive(Clone, Debug)]
pub struct Run {
    pub set: Set,
    pub count: Count,
    /// Whether the next attempt can start after this run.
    pub leads: bool,
    /// Whether it notes the ends at which the rest has failed.
    pub remembers: bool,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub guard: Guard,
    pub ops: Vec<Op>,
}

/// What the next byte must be for something to succeed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Guard {
    pub bytes: ByteSet,
    /// Whether there may be none.
    pub at_end: bool,
}

/// Bytes at fixed offsets, tested together.
#[derive(Clone, Debug, Default)]
pub struct Stretch {
    pub columns: Vec<ByteSet>,
    /// Each with its offset.
    pub looks: Vec<(usize, Assertion)>,
    pub marks: Vec<(usize, usize)>,
    /// If the columns hold only the ASCII of some classes: the same, a character at a time.
    pub beyond_ascii: Vec<Op>,
}

impl Guard {
    pub fn meets(self, other: Guard) -> bool {
        self.bytes.meets(other.bytes) || self.at_end && other.at_end
    }

    pub fn or(self, other: Guard) -> Guard {
        Guard { bytes: self.bytes | other.bytes, at_end: self.at_end || other.at_end }
    }
}

impl Op {
    /// The sequences directly inside it.
    pub fn children(&self) -> Vec<&[Op]> {
        match self {
            Op::Switch(arms) | Op::Choice { arms, .. } => {
                arms.iter().map(|arm| &arm.ops[..]).collect()
            }
            Op::Loop { body, .. } | Op::Again { body, .. } => vec![body],
            _ => Vec::new(),
        }
    }

    /// Whether it leaves no choice to come back to.
    pub fn is_local(&self) -> bool {
        match self {
            Op::GiveBack(..) | Op::Reluctant(..) | Op::Again { .. } => false,
            Op::Choice { settled: false, .. } => false,
            _ => self.children().into_iter().all(is_local),
        }
    }

    /// About how many labels it needs in the backtracking loop.
    pub fn labels(&self) -> usize {
        match self {
            _ if self.is_local() => 0,
            Op::Choice { arms, .. } => arms.len(),
            Op::Switch(arms) => 1 + arms.iter().filter(|arm| !is_local(&arm.ops)).count(),
            _ => 1,
        }
    }

    /// The slots that it sets itself.
    pub fn slots(&self) -> Vec<usize> {
        match self {
            Op::Mark(slot) => vec![*slot],
            Op::Stretch(stretch) => stretch.marks.iter().map(|&(_, slot)| slot).collect(),
            _ => Vec::new(),
        }
    }
}

pub fn is_local(ops: &[Op]) -> bool {
    ops.iter().all(Op::is_local)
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
