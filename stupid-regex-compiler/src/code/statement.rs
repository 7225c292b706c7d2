//! The statements of direct code. They work on `at`, the position, and on numbered registers.

use crate::automaton::Dfa;
use crate::direct::{Guard, RequiredByte};
use crate::rate::Text;
use crate::tree::{Assertion, ByteSet, CharClass, Count};
#[cfg(test)]
use std::fmt;
use std::sync::Arc;

pub type Label = usize;
pub type Register = usize;

/// The ends of one run at which the rest has failed in this search.
pub type MemoNumber = usize;

/// Where a failed attempt goes. `at` then tells how far it has read.
pub const FAILED: Label = 0;

/// The code of one attempt.
#[derive(Debug)]
pub struct Code {
    /// Control always leaves these by a jump, and never runs off their end.
    pub statements: Vec<Statement>,
    /// What to do after a failure, unless the attempt cannot fail.
    pub clean_up: Option<Vec<Statement>>,
    pub labels: usize,
    pub registers: usize,
    pub memos: usize,
    /// The size of the stack's ring: 0 or a power of two.
    pub frames: usize,
    /// The bytes before the run that leads. The next attempt starts that much before where the run says.
    pub lead: usize,
    pub metering: Metering,
    /// Whether it never comes back to a choice.
    pub is_local: bool,
}

impl Code {
    /// What it keeps from one attempt to the next: two words for each memo, and then three for each frame.
    pub fn scratch_words(&self) -> usize {
        2 * self.memos + 3 * self.frames
    }
}

/// What a move backward does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Metering {
    Free,
    /// Moving back costs fuel, which is checked once the attempt has failed.
    Counted,
    /// The attempt gives up once the fuel is out, or if it needs a choice that the stack has forgotten.
    Interrupted,
}

#[derive(Debug)]
pub enum Statement {
    Do(Action),
    /// Breaks to the label if the check fails.
    Try(Check, Label),
    Block(Label, Vec<Statement>),
    /// Goes round until a break.
    Loop(Label, Vec<Statement>),
    /// Leaves a block or a loop, or goes on at a later segment of the machine.
    Break(Label),
    Continue(Label),
    /// Runs the first arm whose set has the next byte, or else the last statements.
    Switch(Vec<(ByteSet, Vec<Statement>)>, Vec<Statement>),
    /// Runs the arm that has the next character, or else breaks.
    CharacterSwitch(Vec<(Vec<u32>, Vec<Statement>)>, Label),
    /// A loop that backtracks. Control always leaves it by a jump.
    Machine(Machine),
    /// Goes on at this or an earlier segment of the machine.
    Resume(Label),
    /// The match ends at `at`.
    Accept,
}

/// Code with choices that only a stack can keep track of.
#[derive(Debug)]
pub struct Machine {
    /// Each runs into the next.
    pub segments: Vec<(Label, Vec<Statement>)>,
    /// A break to this takes the latest choice off the stack, and resumes it.
    pub back: Label,
    /// Holds the depth of the stack where this machine's choices start.
    pub floor: Register,
    /// Holds what a choice needs besides its position.
    pub extra: Register,
    /// Where to break to once no choice is left.
    pub exhausted: Label,
}

#[derive(Debug)]
pub enum Check {
    Guard(Guard),
    /// Holds so many bytes before `at`.
    Look(Assertion, usize),
    /// Passes one member.
    Step(CharClass),
    /// Goes back over so many members.
    Back(CharClass, usize),
    /// Passes a byte of each set.
    Stretch(Vec<ByteSet>),
    /// Some of so many bytes from `at` on are beyond ASCII.
    AnyWide(usize),
    /// Passes as many members as it may, and fails if they are too few. With `leads`, the next
    /// attempt starts after them, unless only the count stopped it. A run of wide characters has a
    /// maximum, or a minimum of one.
    Run {
        set: CharClass,
        count: Count,
        leads: bool,
    },
    /// The DFA finds a match from `at`. What it reads is charged.
    Dfa(Arc<Dfa>),
    Below(Register, usize),
    AtLeast(Register, usize),
    /// `at` is past the register.
    Beyond(Register),
    /// Not every end from `at` on has been tried.
    Untried(MemoNumber),
    /// Goes to the last position before `from`, and not before `floor`, that has the required byte.
    /// The move is charged.
    GiveBack {
        floor: Register,
        from: Register,
        required: RequiredByte,
    },
}

#[derive(Debug)]
pub enum Action {
    /// Sets a slot to so many bytes before `at`.
    Save(usize, usize),
    Unset(usize),
    Tag(u32),
    /// Sets a register to so many bytes after `at`.
    Keep(Register, usize),
    /// Goes back to a register's position.
    Return {
        to: Register,
        charged: bool,
    },
    KeepSlot(Register, usize),
    ResetSlot(Register, usize),
    Zero(Register),
    Increment(Register),
    /// The next attempt starts after `at`.
    Lead,
    /// Passes members up to the first end that has been tried, and notes them all as tried.
    TakeUntried(CharClass, MemoNumber),
    /// Notes the ends from a register's position to `at` as tried.
    NoteTried(MemoNumber, Register),
    /// A run that may be empty.
    Pass {
        set: CharClass,
        most: Option<usize>,
        leads: bool,
    },
    /// Passes members of the run, up to the first position that is not `offset` before a passed byte.
    Seek {
        passed: ByteSet,
        run: CharClass,
        offset: u8,
    },
    /// Passes members, and counts them in a register up to a limit.
    PassUpTo(CharClass, Register, usize),
    /// Notes a choice: to resume at a segment, with `at` and this register as they are now.
    Push(Label, Register),
    /// Notes a slot's value, to be restored if an earlier choice is resumed.
    Log(usize),
    KeepDepth(Register),
    /// Drops the choices above a register's depth.
    Cut(Register),
}

/// Whether a set's runs are mostly so short that a byte loop is through before a vector would be.
pub fn runs_short(set: &CharClass) -> bool {
    let ascii = set.bytes() & ByteSet::ASCII;
    !ascii.is_empty() && Text::NATIVE.share_of(ascii) < 0.125
}

#[cfg(test)]
fn show(statements: &[Statement], depth: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut part = |title: fmt::Arguments<'_>, body: &[Statement]| {
        writeln!(f, "{:depth$}{title}", "").and_then(|()| show(body, depth + 2, f))
    };
    statements.iter().try_for_each(|statement| match statement {
        Statement::Do(action) => part(format_args!("{action:?}"), &[]),
        Statement::Try(check, fail) => part(format_args!("{check:?} else '{fail}"), &[]),
        Statement::Block(label, body) => part(format_args!("'{label}:"), body),
        Statement::Loop(label, body) => part(format_args!("'{label}: loop"), body),
        Statement::Switch(arms, others) => {
            arms.iter().try_for_each(|(bytes, body)| part(format_args!("case {bytes}:"), body))?;
            part(format_args!("otherwise:"), others)
        }
        Statement::CharacterSwitch(arms, _) => {
            arms.iter().try_for_each(|(units, body)| part(format_args!("case {units:?}:"), body))
        }
        Statement::Machine(machine) => {
            part(format_args!("machine '{} else '{}", machine.back, machine.exhausted), &[])?;
            machine
                .segments
                .iter()
                .try_for_each(|(label, body)| part(format_args!("segment '{label}:"), body))
        }
        Statement::Break(_) | Statement::Continue(_) | Statement::Resume(_) | Statement::Accept => {
            part(format_args!("{statement:?}"), &[])
        }
    })
}

#[cfg(test)]
impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show(&self.statements, 0, f)
    }
}
