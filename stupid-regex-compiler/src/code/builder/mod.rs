//! The pass from ops to statements: one recursion, with a file for each way of keeping choices.
//!
//! | Ops | Become | In |
//! |---|---|---|
//! | Local ones | plain blocks and loops | `local` |
//! | A backtracking run | a loop around all that follows it | `runs` |
//! | Any other choice, and all after it | a machine with a stack | `machine` |

mod local;
mod machine;
mod runs;

pub use machine::{MOST_FRAMES, frames};

use super::prune::prune;
use super::saves::{self, Repeated};
use super::statement::{Action, Code, FAILED, Label, Metering, Register, Statement};
use crate::direct::{self, Op, size};
use crate::list::ToList;

struct CodeBuilder {
    metering: Metering,
    repeated: Repeated,
    labels: usize,
    /// How many registers are in use, and the most that ever were.
    registers: usize,
    most_registers: usize,
    memos: usize,
    /// How many loops and machines enclose the code being written.
    loops: usize,
    machines: usize,
    has_stack: bool,
}

/// What can follow a failed attempt, which decides the groups that it must unset.
#[derive(Clone, Copy, PartialEq)]
pub enum AfterFailure {
    Nothing,
    SameCode,
    OtherCode,
}

/// Turns ops into statements.
pub fn build(ops: &[Op], metering: Metering, after: AfterFailure) -> Code {
    let mut builder = CodeBuilder {
        metering,
        repeated: Repeated::new(ops),
        labels: FAILED + 1,
        registers: 0,
        most_registers: 0,
        memos: 0,
        loops: 0,
        machines: 0,
        has_stack: false,
    };
    let mut statements = builder.sequence(ops, FAILED, None);
    let mut left = vec![false; builder.labels];
    assert!(!prune(&mut statements, &mut left), "an attempt ends in a match or a failure");
    let dirty = match after {
        AfterFailure::Nothing => Vec::new(),
        AfterFailure::SameCode => saves::conditional(saves::dirtied(ops), ops),
        AfterFailure::OtherCode => saves::dirtied(ops),
    };
    let starts = builder.repeated.worth_undoing(dirty).into_iter().filter(|slot| slot % 2 == 0);
    let clean_up =
        left[FAILED].then(|| starts.map(|slot| Statement::Do(Action::Unset(slot))).to_list());
    let needed = if builder.has_stack { frames(ops).max(1) } else { 0 };
    assert!(
        needed <= MOST_FRAMES || metering == Metering::Interrupted,
        "only a fallback can replace a lost choice"
    );
    let frames = if needed == 0 { 0 } else { needed.min(MOST_FRAMES).next_power_of_two() };
    Code {
        statements,
        clean_up,
        labels: builder.labels,
        registers: builder.most_registers,
        memos: builder.memos,
        frames,
        lead: direct::prefix_width(ops),
        metering,
        is_local: direct::is_local(ops),
    }
}

impl CodeBuilder {
    fn label(&mut self) -> Label {
        self.labels += 1;
        self.labels - 1
    }

    /// A register that is free again once the enclosing [`CodeBuilder::scope`] ends.
    fn register(&mut self) -> Register {
        self.registers += 1;
        self.most_registers = self.most_registers.max(self.registers);
        self.registers - 1
    }

    fn scope<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.registers, self.loops, self.machines);
        let written = write(self);
        (self.registers, self.loops, self.machines) = outer;
        written
    }

    /// Code for the first match of some ops. It then breaks to `done`, or else accepts.
    fn sequence(&mut self, ops: &[Op], fail: Label, done: Option<Label>) -> Vec<Statement> {
        let (front, rest) = ops.split_at(ops.iter().take_while(|op| op.is_local()).count());
        let mut code = self.local(front, fail);
        code.extend(self.scope(|this| match rest {
            [] => vec![done.map_or(Statement::Accept, Statement::Break)],
            [run @ (Op::GiveBack(..) | Op::Lazy(..)), rest @ ..]
                if this.loops < size::MOST_NESTED_LOOPS =>
            {
                this.retrying(run, rest, fail, done)
            }
            _ => this.machine(rest, fail, done),
        }));
        code
    }

    /// What to do before some slots are set, and what then undoes that.
    fn undoing(&mut self, slots: Vec<usize>) -> [Vec<Statement>; 2] {
        let (mut before, mut undo) = (Vec::new(), Vec::new());
        for slot in self.repeated.worth_undoing(slots) {
            let register = self.repeated.has(slot).then(|| self.register());
            before.extend(register.map(|register| Statement::Do(Action::KeepSlot(register, slot))));
            undo.push(Statement::Do(
                register.map_or(Action::Unset(slot), |register| Action::ResetSlot(register, slot)),
            ));
        }
        [before, undo]
    }

    fn go_back(&self, to: Register, is_far: bool) -> Statement {
        Statement::Do(Action::Return { to, charged: is_far && self.metering != Metering::Free })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::direct::lowered;

    #[test]
    fn a_backtracking_run_is_a_loop_around_the_rest() {
        insta::assert_snapshot!(build(&lowered("(?s)=.*(b)?c"), Metering::Counted, AfterFailure::SameCode), @r"
        Stretch([`=`]) else '0
        Keep(0, 0)
        Pass { set: [\x00-\x7f]+, most: None, leads: true }
        '1: loop
          Keep(1, 0)
          '2:
            case `b`:
              Stretch([`b`]) else '2
              Save(0, 1)
              Save(1, 0)
            otherwise:
            Stretch([`c`]) else '2
            Accept
          Unset(0)
          GiveBack { floor: 0, from: 1, required: RequiredByte { bytes: [b-c], offset: 0 } } else '0
        ");
    }

    #[test]
    fn a_loop_with_choices_needs_the_stack() {
        insta::assert_snapshot!(build(&lowered("(ab)+a"), Metering::Interrupted, AfterFailure::SameCode), @r"
        Zero(0)
        Cut(0)
        machine '1 else '0
        segment '2:
        segment '3:
          Log(0)
          Log(1)
          Stretch([`a`, `b`]) else '1
          Save(0, 2)
          Save(1, 0)
          Guard(Guard { bytes: `a`, at_end: false }) else '4
          '5:
            Guard(Guard { bytes: `a`, at_end: false }) else '5
            Push(4, 1)
          Resume(3)
        segment '4:
          Stretch([`a`]) else '1
          Accept
        ");
    }
}
