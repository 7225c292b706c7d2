//! Choices that share the code after them, or that a loop repeats, go on a stack.

use super::CodeBuilder;
use super::local::switch;
use super::runs::Ends;
use crate::code::saves;
use crate::code::statement::Statement::{self, Block, Break, Do, Resume, Try};
use crate::code::statement::{Action, Check, Label, Machine, Register};
use crate::direct::{Arm, Guard, Op, is_local};
use crate::list::{ToList, list};

/// The size of the stack's ring, where a loop can fill any.
pub const MOST_FRAMES: usize = 32;

/// The most frames that some ops can have on the stack at once, or more than [`MOST_FRAMES`].
pub fn frames(ops: &[Op]) -> usize {
    fn from(ops: &[Op], is_in_machine: bool) -> usize {
        let (mut total, mut is_in_machine) = (0, is_in_machine);
        for op in ops {
            let choices = usize::from(!op.is_local());
            let inside =
                op.children().into_iter().map(|ops| from(ops, choices > 0)).max().unwrap_or(0);
            let is_logged = choices == 0 && is_in_machine;
            let logs = if is_logged { saves::all_slots(std::slice::from_ref(op)).len() } else { 0 };
            let is_switch = matches!(op, Op::Switch(_) | Op::CharacterSwitch(..));
            total += if let Op::Again { .. } = op {
                MOST_FRAMES + 1
            } else {
                choices * usize::from(!is_switch) + inside + logs
            };
            is_in_machine |= choices > 0;
        }
        total
    }
    // A save outside any branch is made again on every way to a match, and is not logged.
    from(&list(ops.iter().filter(|op| op.slots().is_empty()).cloned()), false)
}

struct MachineBuilder<'b> {
    builder: &'b mut CodeBuilder,
    segments: Vec<(Label, Vec<Statement>)>,
    back: Label,
    extra: Register,
}

impl CodeBuilder {
    pub(super) fn machine(
        &mut self,
        ops: &[Op],
        fail: Label,
        done: Option<Label>,
    ) -> Vec<Statement> {
        let (floor, extra, back, first) =
            (self.register(), self.register(), self.label(), self.label());
        let mut code = match self.machines {
            0 => vec![Do(Action::Zero(floor)), Do(Action::Cut(floor))],
            _ => vec![Do(Action::KeepDepth(floor))],
        };
        let cut = (self.machines > 0).then_some(Do(Action::Cut(floor)));
        (self.machines, self.loops, self.has_stack) = (self.machines + 1, self.loops + 1, true);
        let mut writer =
            MachineBuilder { builder: self, segments: vec![(first, Vec::new())], back, extra };
        ops.iter().for_each(|op| writer.op(op, op.slots().is_empty()));
        writer.write(cut.into_iter().chain([done.map_or(Statement::Accept, Break)]));
        code.push(Statement::Machine(Machine {
            segments: writer.segments,
            back,
            floor,
            extra,
            exhausted: fail,
        }));
        code
    }
}

impl MachineBuilder<'_> {
    fn write(&mut self, code: impl IntoIterator<Item = Statement>) {
        self.segments.last_mut().expect("a machine has a segment").1.extend(code);
    }

    fn land(&mut self, label: Label) {
        self.segments.push((label, Vec::new()));
    }

    fn sequence(&mut self, ops: &[Op]) {
        ops.iter().for_each(|op| self.op(op, true));
    }

    /// What lets backtracking undo the saves of some local ops.
    fn logs(&self, ops: &[Op]) -> Vec<Statement> {
        let slots = self.builder.repeated.worth_undoing(saves::all_slots(ops));
        slots.into_iter().map(|slot| Do(Action::Log(slot))).to_list()
    }

    /// Notes a choice, if the next byte allows it.
    fn push_if(&mut self, check: Check, to: Label) {
        let needless = self.builder.label();
        self.write([Block(needless, vec![Try(check, needless), Do(Action::Push(to, self.extra))])]);
    }

    fn op(&mut self, op: &Op, logs: bool) {
        match op {
            _ if op.is_local() => {
                let ops = std::slice::from_ref(op);
                let (logs, code) = (
                    if logs { self.logs(ops) } else { Vec::new() },
                    self.builder.local(ops, self.back),
                );
                self.write(logs.into_iter().chain(code));
            }
            Op::GiveBack(..) | Op::Lazy(..) => self.run(op),
            Op::Switch(arms) | Op::CharacterSwitch(arms, _) => self.switch(op, arms),
            Op::Choice { arms, .. } => self.choice(arms),
            Op::Again { body, greedy, stay, leave } => self.again(body, *greedy, *stay, *leave),
            _ => unreachable!("a local op"),
        }
    }

    fn run(&mut self, op: &Op) {
        let (resume, tried, (extra, back)) =
            (self.builder.label(), self.builder.label(), (self.extra, self.back));
        let (end, Ends { enter, settle, retry }) = self.builder.scope(|builder| {
            let end = builder.register();
            (end, builder.ends(op, extra, end, back))
        });
        self.write(enter.into_iter().chain([Break(tried)]));
        self.land(resume);
        self.write([Do(Action::Keep(end, 0))].into_iter().chain(retry));
        self.land(tried);
        self.write(settle);
        match op {
            Op::GiveBack(..) => self.push_if(Check::Beyond(extra), resume),
            _ => self.write([Do(Action::Push(resume, extra))]),
        }
    }

    fn switch(&mut self, op: &Op, arms: &[Arm]) {
        let (done, mut later) = (self.builder.label(), Vec::new());
        let body = |(index, Arm { ops, .. }): (usize, &Arm)| {
            if is_local(ops) {
                return self
                    .logs(ops)
                    .into_iter()
                    .chain(self.builder.local(ops, self.back))
                    .chain([Break(done)])
                    .to_list();
            }
            later.push((self.builder.label(), index));
            vec![Break(later[later.len() - 1].0)]
        };
        let bodies = arms.iter().enumerate().map::<Vec<Statement>, _>(body).to_list();
        self.write([switch(op, arms, bodies, self.back)]);
        for (label, index) in later {
            self.land(label);
            self.sequence(&arms[index].ops);
            self.write([Break(done)]);
        }
        self.land(done);
    }

    fn choice(&mut self, arms: &[Arm]) {
        let done = self.builder.label();
        let mut later = vec![Guard::default(); arms.len()];
        for index in (1..arms.len()).rev() {
            later[index - 1] = later[index].or(arms[index].guard);
        }
        let (last, earlier) = arms.split_last().expect("a choice has arms");
        for (arm, later) in earlier.iter().zip(later) {
            let other = self.builder.label();
            self.write([Try(Check::Guard(arm.guard), other)]);
            self.push_if(Check::Guard(later), other);
            self.sequence(&arm.ops);
            self.write([Break(done)]);
            self.land(other);
        }
        self.sequence(&last.ops);
        self.land(done);
    }

    fn again(&mut self, body: &[Op], greedy: bool, stay: Guard, leave: Guard) {
        let (top, done) = (self.builder.label(), self.builder.label());
        self.land(top);
        self.sequence(body);
        self.write([Try(Check::Guard(stay), done)]);
        if greedy {
            self.push_if(Check::Guard(leave), done);
        } else {
            let must = self.builder.label();
            self.write([Block(
                must,
                vec![
                    Try(Check::Guard(leave), must),
                    Do(Action::Push(top, self.extra)),
                    Break(done),
                ],
            )]);
        }
        self.write([Resume(top)]);
        self.land(done);
    }
}
