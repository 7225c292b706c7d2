//! Assembles statements into the evaluator's instructions.

use super::writer::Writer;
use crate::automaton::Direction;
use crate::code::{Action, Check, Code, FAILED, Label, Machine, Statement, runs_short};
use crate::list::{list, sort_by};
use crate::tree::{ByteSet, Count, Set};
use stupid_regex_core::format::code::{Case, Column, Instruction, Register, Target, Word};
use stupid_regex_core::format::{At, Field, List};

/// An instruction whose targets are still labels.
type Draft = Box<dyn Fn(&mut Writer, &[Target]) -> Instruction>;

struct Assembler<'w> {
    writer: &'w mut Writer,
    drafts: Vec<Draft>,
    /// The offset of the next instruction.
    len: usize,
    /// Where a break to each label goes, and then where a `continue` does.
    targets: Vec<Target>,
    labels: usize,
    /// The memos come after the registers.
    registers: usize,
}

impl Writer {
    pub(super) fn code(&mut self, code: &Code) -> List<u8> {
        let (labels, registers) = (code.labels, code.registers);
        let mut assembler = Assembler {
            writer: self,
            drafts: Vec::new(),
            len: 0,
            targets: vec![0; 2 * labels],
            labels,
            registers,
        };
        assembler.statements(&code.statements);
        assembler.land(FAILED);
        assembler.statements(code.clean_up.as_deref().unwrap_or_default());
        assembler.plain(Instruction::Fail);

        let Assembler { drafts, len, targets, .. } = assembler;
        let mut bytes = vec![0; len + Instruction::SIZE];
        let written =
            drafts.iter().fold(0, |at, draft| at + draft(self, &targets).write(&mut bytes, at));
        assert_eq!(written, len, "an instruction's size does not depend on its targets");
        self.raw(&bytes)
    }
}

/// The test of those of up to eight columns that a word can test.
pub fn word(columns: &[ByteSet]) -> Word {
    let (mut ignored, mut value) = ([0xFF; 8], [0xFF; 8]);
    for (index, column) in columns.iter().enumerate() {
        (ignored[index], value[index]) = column.exact_cube().unwrap_or((0xFF, 0xFF));
    }
    Word { ignored: u64::from_le_bytes(ignored), value: u64::from_le_bytes(value) }
}

fn size(instruction: Instruction) -> usize {
    instruction.write(&mut [0; Instruction::SIZE], 0)
}

impl Assembler<'_> {
    fn plain(&mut self, instruction: Instruction) {
        self.len += size(instruction);
        self.drafts.push(Box::new(move |_, _| instruction));
    }

    /// An instruction with one target.
    fn to(&mut self, label: Label, make: impl Fn(Target) -> Instruction + 'static) {
        self.len += size(make(0));
        self.drafts.push(Box::new(move |_, targets| make(targets[label])));
    }

    fn jump(&mut self, label: Label) {
        self.to(label, |to| Instruction::Jump { to });
    }

    fn land(&mut self, label: Label) {
        self.targets[label] = self.len as Target;
    }

    fn label(&mut self) -> Label {
        self.targets.push(0);
        self.targets.len() - 1
    }

    fn memo(&self, memo: usize) -> Register {
        (self.registers + 2 * memo) as Register
    }

    /// Tells whether they may run to their end.
    fn statements(&mut self, statements: &[Statement]) -> bool {
        statements.iter().for_each(|statement| self.statement(statement));
        !matches!(
            statements.last(),
            Some(
                Statement::Break(_)
                    | Statement::Continue(_)
                    | Statement::Resume(_)
                    | Statement::Accept
            )
        )
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Do(action) => self.action(action),
            Statement::Try(check, fail) => self.check(check, *fail),
            Statement::Block(label, body) => {
                self.statements(body);
                self.land(*label);
            }
            Statement::Loop(label, body) => {
                self.land(self.labels + label);
                if self.statements(body) {
                    self.jump(self.labels + label);
                }
                self.land(*label);
            }
            Statement::Break(label) | Statement::Resume(label) => self.jump(*label),
            Statement::Continue(label) => self.jump(self.labels + label),
            Statement::Switch(arms, others) => self.switch(arms, others),
            Statement::CharacterSwitch(arms, fail) => self.character_switch(arms, *fail),
            Statement::Machine(machine) => self.machine(machine),
            Statement::Accept => self.plain(Instruction::Accept),
        }
    }

    fn machine(&mut self, machine: &Machine) {
        for (label, body) in &machine.segments {
            self.land(*label);
            self.statements(body);
        }
        self.land(machine.back);
        let (floor, extra) = (machine.floor as Register, machine.extra as Register);
        self.to(machine.exhausted, move |fail| Instruction::Pop { floor, extra, fail });
    }

    /// The instruction that picks an arm runs into `first`.
    fn arms<'s>(
        &mut self,
        first: &[Statement],
        arms: impl Iterator<Item = (Label, &'s Vec<Statement>)>,
    ) {
        let (done, mut goes_on) = (self.label(), self.statements(first));
        for (label, body) in arms {
            if goes_on {
                self.jump(done);
            }
            self.land(label);
            goes_on = self.statements(body);
        }
        self.land(done);
    }

    fn switch(&mut self, arms: &[(ByteSet, Vec<Statement>)], others: &[Statement]) {
        let labels = list(arms.iter().map(|_| self.label()));
        let all = arms.iter().fold(ByteSet::EMPTY, |all, arm| all | arm.0);
        let (low, mut numbers) = (all.first().unwrap_or(0), Vec::new());
        for (number, (bytes, _)) in (0..=u8::MAX).zip(arms) {
            for index in bytes.iter().map(|byte| usize::from(byte - low)) {
                numbers.resize(numbers.len().max(index + 1), arms.len() as u8);
                numbers[index] = number;
            }
        }
        let (numbers, mut all_labels) = (self.writer.raw(&numbers), labels.clone());
        self.len += size(Instruction::Switch { low, arms: numbers, targets: At::new(0) });
        all_labels.push(self.label());
        self.land(all_labels[arms.len()]);
        self.drafts.push(Box::new(move |writer, targets| Instruction::Switch {
            low,
            arms: numbers,
            targets: writer.list(all_labels.iter().map(|&label| targets[label])).first,
        }));
        self.arms(others, labels.into_iter().zip(arms.iter().map(|arm| &arm.1)));
    }

    fn character_switch(&mut self, arms: &[(Vec<u32>, Vec<Statement>)], fail: Label) {
        let labels = list(arms.iter().map(|_| self.label()));
        let mut cases = list(
            arms.iter()
                .zip(&labels)
                .flat_map(|((units, _), &label)| units.iter().map(move |&unit| (unit, label))),
        );
        sort_by(&mut cases, |case| case.0);
        self.len += size(Instruction::SwitchCharacter { cases: self.writer.list([]) });
        self.drafts.push(Box::new(move |writer, targets| Instruction::SwitchCharacter {
            cases: writer
                .list(cases.iter().map(|&(unit, label)| Case { unit, to: targets[label] })),
        }));
        self.arms(&[Statement::Break(fail)], labels.into_iter().zip(arms.iter().map(|arm| &arm.1)));
    }

    fn check(&mut self, check: &Check, label: Label) {
        use Instruction as I;
        // Each arm writes what the instruction refers to, and leaves its target open.
        macro_rules! or_fail {
            ($variant:ident { $($field:ident: $value:expr),* }) => {{
                $(let $field = $value;)*
                self.to(label, move |fail| I::$variant { $($field,)* fail })
            }};
        }
        match *check {
            Check::Guard(guard) => {
                or_fail!(Guard { bytes: self.writer.bitmap(guard.bytes), at_end: guard.at_end })
            }
            Check::Look(look, distance) => {
                or_fail!(Look { assertion: self.writer.assertion(look), back: distance as u16 })
            }
            Check::Step(ref set) => or_fail!(Step { class: self.writer.members(set) }),
            Check::Back(ref set, steps) => {
                or_fail!(Back { class: self.writer.members(set), count: steps })
            }
            Check::Stretch(ref all) => match all[..] {
                [only] if only.len() == 1 => or_fail!(Byte { byte: only.first().unwrap_or(0) }),
                [only] => or_fail!(Step { class: self.writer.members(&Set::of_bytes(only)) }),
                _ if all.len() <= 8 && all.iter().all(|column| column.exact_cube().is_some()) => {
                    or_fail!(Word { len: all.len() as u8, word: word(all) })
                }
                _ => {
                    let (tested, others) = self.stretch(all);
                    or_fail!(Stretch { len: all.len() as u16, words: tested, columns: others });
                }
            },
            Check::AnyWide(bytes) => or_fail!(AnyWide { len: bytes as u16 }),
            Check::Run { ref set, count, leads } => self.run(set, count, leads, label),
            Check::Dfa(ref own) => or_fail!(Dfa {
                dfa: self.writer.dfa(own),
                backward: own.direction == Direction::Backward
            }),
            Check::Below(counter, most) => {
                or_fail!(Below { register: counter as Register, limit: most })
            }
            Check::AtLeast(counter, least) => {
                or_fail!(AtLeast { register: counter as Register, limit: least })
            }
            Check::Beyond(position) => or_fail!(Beyond { register: position as Register }),
            Check::Untried(number) => or_fail!(Untried { memo: self.memo(number) }),
            Check::GiveBack { floor, from, landmark } => or_fail!(GiveBack {
                floor: floor as Register,
                from: from as Register,
                others: self.writer.members(&Set::of_bytes(!landmark.bytes)),
                offset: landmark.offset
            }),
        }
    }

    fn run(&mut self, set: &Set, Count { min, max, .. }: Count, leads: bool, label: Label) {
        /// How much of a short run is read before it counts as a long one.
        const FEW: u8 = 16;
        let (class, few) = (self.writer.members(set), if runs_short(set) { FEW } else { 0 });
        self.to(label, move |fail| match max {
            Some(max) => Instruction::Take { class, min, max, leads, fail },
            None => Instruction::Skip { class, min, few, leads, fail },
        });
    }

    /// A word for each eight columns, and the columns that a word cannot test.
    fn stretch(&mut self, columns: &[ByteSet]) -> (At<Word>, List<Column>) {
        let words = self.writer.list(columns.chunks(8).map(word)).first;
        let others = (0..columns.len()).filter(|&offset| columns[offset].exact_cube().is_none());
        (
            words,
            self.writer.list_of(others, |writer, offset| Column {
                offset: offset as u16,
                bytes: writer.bitmap(columns[offset]),
            }),
        )
    }

    fn action(&mut self, action: &Action) {
        use Instruction as I;
        let instruction = match *action {
            Action::Mark(slot, back) => I::Mark { slot, back: back as u16 },
            Action::Unset(slot) => I::Unset { slot },
            Action::Tag(tag) => I::Tag { tag },
            Action::Keep(register, plus) => I::Keep { register: register as Register, plus },
            Action::Return { to, charged } => I::Return { register: to as Register, charged },
            Action::KeepSlot(register, slot) => {
                I::KeepSlot { register: register as Register, slot }
            }
            Action::ResetSlot(register, slot) => {
                I::ResetSlot { register: register as Register, slot }
            }
            Action::Zero(register) => I::Zero { register: register as Register },
            Action::Increment(register) => I::Increment { register: register as Register },
            Action::Lead => I::Lead,
            Action::TakeUntried(ref set, memo) => {
                I::TakeUntried { class: self.writer.members(set), memo: self.memo(memo) }
            }
            Action::NoteTried(memo, first) => {
                I::NoteTried { memo: self.memo(memo), first: first as Register }
            }
            Action::Pass { ref set, most, leads } => {
                return self.run(set, Count { max: most, ..Count::ANY }, leads, FAILED);
            }
            Action::Seek { passed, ref run, offset } => I::Seek {
                passed: self.writer.members(&Set::of_bytes(passed)),
                members: self.writer.bitmap(run.alphabet()),
                offset,
                is_wide: run.has_wide(),
            },
            Action::PassUpTo(ref set, taken, most) => {
                I::PassUpTo { class: self.writer.members(set), taken: taken as Register, most }
            }
            Action::Push(label, extra) => {
                return self.to(label, move |to| I::Push { to, extra: extra as Register });
            }
            Action::Log(slot) => I::Log { slot },
            Action::KeepDepth(register) => I::KeepDepth { register: register as Register },
            Action::Cut(register) => I::Cut { register: register as Register },
        };
        self.plain(instruction);
    }
}
