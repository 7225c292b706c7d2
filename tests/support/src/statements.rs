//! Interprets direct code, so that the plans of the macros can be tested without rustc. Each statement
//! does what the macro crate's `emit::code` writes for it.

use std::collections::HashMap;
use std::ops::ControlFlow;
use stupid_regex::__private::full::{
    self as private, Attempt, Fuel, FuelRates, Popped, Span, Stack, TriedEnds, UNSET,
};
use stupid_regex::__private::testing::{OwnedTables, Work};
use stupid_regex_compiler::automaton::{Dfa, Direction};
use stupid_regex_compiler::code::{
    Action, Check, Code, FAILED, Label, Machine, Metering, Statement,
};
use stupid_regex_compiler::encode::Writer;
use stupid_regex_compiler::tree::CharClass;
use stupid_regex_core::utf8;

/// The tables of the DFAs that some code calls, by each one's address.
#[derive(Default)]
pub struct Dfas(std::sync::Mutex<HashMap<usize, (OwnedTables, u32)>>);

/// What an attempt is given.
pub struct Context<'a> {
    pub haystack: &'a [u8],
    pub start: usize,
    pub fuel: &'a mut Fuel,
    pub rates: FuelRates,
    pub slots: &'a mut [usize],
    pub dfas: &'a Dfas,
}

/// How control leaves a statement, unless it goes on to the next.
#[derive(Clone, Copy, PartialEq)]
enum Jump {
    Break(Label),
    Continue(Label),
    Resume(Label),
    Accept,
    GiveUp,
}

type Flow<T = ()> = ControlFlow<Jump, T>;
const GO_ON: Flow = ControlFlow::Continue(());

struct Interpreter<'a> {
    context: Context<'a>,
    metering: Metering,
    tried: &'a mut [usize],
    stack: Stack<'a>,
    registers: Vec<usize>,
    at: usize,
    next: usize,
    tag: usize,
}

pub fn attempt<'a>(code: &Code, context: Context<'a>, scratch: &'a mut [usize]) -> Attempt {
    let (tried, stack) = Stack::after(scratch, code.memos);
    let start = context.start;
    let mut interpreter = Interpreter {
        context,
        metering: code.metering,
        tried,
        stack,
        registers: vec![0; code.registers],
        at: start,
        next: start + 1 + code.lead,
        tag: 0,
    };
    match interpreter.run(&code.statements).break_value() {
        Some(Jump::Accept) => {
            Attempt::Matched(Span { start, end: interpreter.at }, interpreter.tag)
        }
        Some(Jump::GiveUp) => Attempt::GaveUp,
        Some(Jump::Break(FAILED)) => {
            assert!(interpreter.run(code.clean_up.as_ref().unwrap()) == GO_ON);
            Attempt::Failed { read: interpreter.at, next: interpreter.next - code.lead }
        }
        _ => panic!("an attempt ends in a match or a failure"),
    }
}

/// The end of a class's member at `at`.
fn step(class: &CharClass, haystack: &[u8], at: usize) -> Option<usize> {
    Work::Character.count(1);
    if class.bytes().has(*haystack.get(at)?) {
        return Some(at + 1);
    }
    utf8::decode(haystack, at).filter(|read| class.holds_wide(read.0)).map(|read| at + read.1)
}

fn step_back(class: &CharClass, haystack: &[u8], end: usize) -> Option<usize> {
    Work::Character.count(1);
    if class.bytes().has(haystack[end.checked_sub(1)?]) {
        return Some(end - 1);
    }
    utf8::decode_back(haystack, end)
        .filter(|read| class.holds_wide(read.0))
        .map(|read| end - read.1)
}

/// The end of a run of at most so many members, and its count.
fn take(class: &CharClass, haystack: &[u8], at: usize, most: Option<usize>) -> (usize, usize) {
    let ends = std::iter::successors(Some(at), |&at| step(class, haystack, at));
    let (count, end) =
        ends.take(most.map_or(usize::MAX, |most| most + 1)).enumerate().last().unwrap();
    (end, count)
}

impl Interpreter<'_> {
    fn run(&mut self, statements: &[Statement]) -> Flow {
        statements.iter().try_for_each(|statement| self.statement(statement))
    }

    fn statement(&mut self, statement: &Statement) -> Flow {
        Work::Statement.count(1);
        let haystack = self.context.haystack;
        match statement {
            Statement::Do(action) => self.act(action),
            Statement::Try(check, fail) => {
                if self.check(check)? {
                    GO_ON
                } else {
                    Flow::Break(Jump::Break(*fail))
                }
            }
            Statement::Block(label, body) => match self.run(body) {
                Flow::Break(jump) if jump == Jump::Break(*label) => GO_ON,
                other => other,
            },
            Statement::Loop(label, body) => loop {
                match self.run(body) {
                    Flow::Break(jump) if jump == Jump::Break(*label) => return GO_ON,
                    Flow::Break(jump) if jump != Jump::Continue(*label) => {
                        return Flow::Break(jump);
                    }
                    _ => {}
                }
            },
            Statement::Break(label) => Flow::Break(Jump::Break(*label)),
            Statement::Continue(label) => Flow::Break(Jump::Continue(*label)),
            Statement::Resume(label) => Flow::Break(Jump::Resume(*label)),
            Statement::Accept => Flow::Break(Jump::Accept),
            Statement::Switch(arms, others) => {
                let arm =
                    haystack.get(self.at).and_then(|&byte| arms.iter().find(|arm| arm.0.has(byte)));
                self.run(arm.map_or(others, |arm| &arm.1))
            }
            Statement::CharacterSwitch(arms, fail) => {
                let unit = private::character(haystack, self.at);
                let arm = arms.iter().find(|arm| arm.0.contains(&unit));
                arm.map_or(Flow::Break(Jump::Break(*fail)), |arm| self.run(&arm.1))
            }
            Statement::Machine(machine) => self.machine(machine),
        }
    }

    fn machine(&mut self, Machine { segments, back, floor, extra, exhausted }: &Machine) -> Flow {
        let index_of = |label: Label| segments.iter().position(|segment| segment.0 == label);
        let mut index = 0;
        loop {
            index = match self.run(&segments[index].1).break_value() {
                None => index + 1,
                Some(Jump::Break(label)) if label == *back => {
                    match self.stack.pop(self.registers[*floor], self.context.slots) {
                        Popped::Choice([segment, earlier, kept]) => {
                            self.charge(self.at, earlier)?;
                            (self.at, self.registers[*extra]) = (earlier, kept);
                            index_of(segment).unwrap()
                        }
                        Popped::Exhausted => return Flow::Break(Jump::Break(*exhausted)),
                        Popped::Forgotten => {
                            assert!(
                                self.metering == Metering::Interrupted,
                                "the ring has been proved large enough"
                            );
                            return Flow::Break(Jump::GiveUp);
                        }
                    }
                }
                Some(Jump::Resume(label)) => index_of(label).unwrap(),
                Some(Jump::Break(label)) if index_of(label).is_some() => index_of(label).unwrap(),
                Some(jump) => return Flow::Break(jump),
            };
        }
    }

    fn charge(&mut self, from: usize, to: usize) -> Flow {
        let Context { fuel, rates, start, .. } = &mut self.context;
        let is_out = self.metering != Metering::Free && fuel.runs_out(rates, *start, from, to);
        if is_out && self.metering == Metering::Interrupted {
            Flow::Break(Jump::GiveUp)
        } else {
            GO_ON
        }
    }

    fn move_to(&mut self, end: Option<usize>) -> bool {
        end.inspect(|&end| self.at = end).is_some()
    }

    /// Passes a run, and returns its count.
    fn pass(&mut self, class: &CharClass, most: Option<usize>, leads: bool) -> usize {
        let (end, count) = take(class, self.context.haystack, self.at, most);
        self.at = end;
        if leads && Some(count) != most {
            self.next = end + 1;
        }
        count
    }

    fn check(&mut self, check: &Check) -> Flow<bool> {
        let (haystack, at) = (self.context.haystack, self.at);
        Flow::Continue(match *check {
            Check::Guard(guard) => {
                haystack.get(at).map_or(guard.at_end, |&byte| guard.bytes.has(byte))
            }
            Check::Look(assertion, back) => {
                let words = assertion.unicode.then_some(&private::unicode::WORD[..]);
                private::holds(assertion.look, words, haystack, at - back)
            }
            Check::Step(ref class) => self.move_to(step(class, haystack, at)),
            Check::Back(ref class, count) => {
                self.move_to((0..count).try_fold(at, |end, _| step_back(class, haystack, end)))
            }
            Check::Stretch(ref columns) => {
                let fits = |bytes: &[u8]| {
                    columns.iter().zip(bytes).all(|(column, &byte)| column.has(byte))
                };
                let end = at + columns.len();
                self.move_to(haystack.get(at..end).is_some_and(fits).then_some(end))
            }
            Check::AnyWide(len) => private::any_wide(haystack, at, len),
            Check::Run { ref set, count, leads } => self.pass(set, count.max, leads) >= count.min,
            Check::Dfa(ref dfa) => return self.run_dfa(dfa),
            Check::Below(counter, limit) => self.registers[counter] < limit,
            Check::AtLeast(counter, limit) => self.registers[counter] >= limit,
            Check::Beyond(position) => at > self.registers[position],
            Check::Untried(memo) => !TriedEnds::of(self.tried, memo).covers(at),
            Check::GiveBack { floor, from, required } => {
                let has_required = |position: &usize| {
                    Work::Character.count(1);
                    haystack
                        .get(position + usize::from(required.offset))
                        .is_some_and(|&byte| required.bytes.has(byte))
                };
                let earlier = (self.registers[floor]..self.registers[from]).rfind(has_required);
                earlier.map_or(GO_ON, |earlier| self.charge(at, earlier))?;
                self.move_to(earlier)
            }
        })
    }

    fn run_dfa(&mut self, dfa: &Dfa) -> Flow<bool> {
        let Context { haystack, dfas, .. } = self.context;
        let mut dfas = dfas.0.lock().unwrap();
        let (tables, offset) = dfas.entry(std::ptr::from_ref(dfa).addr()).or_insert_with(|| {
            let mut writer = Writer::new(dfa.alphabet.utf8);
            let offset = writer.dfa(dfa).0;
            (OwnedTables::new(writer), offset)
        });
        let found = match dfa.direction {
            Direction::Forward => {
                private::dfa::forward(&tables.borrow(), *offset, haystack, self.at, UNSET)
            }
            Direction::Backward => {
                private::dfa::backward(&tables.borrow(), *offset, haystack, self.at, 0)
            }
        };
        self.charge(found.stopped.max(self.at), found.stopped.min(self.at))?;
        Flow::Continue(found.end != UNSET)
    }

    fn act(&mut self, action: &Action) -> Flow {
        let (haystack, at) = (self.context.haystack, self.at);
        match *action {
            Action::Save(slot, back) => self.context.slots[slot] = at - back,
            Action::Unset(slot) => self.context.slots[slot] = UNSET,
            Action::Tag(tag) => self.tag = tag as usize,
            Action::Keep(register, ahead) => self.registers[register] = at + ahead,
            Action::Return { to, charged } => {
                if charged {
                    self.charge(at, self.registers[to])?;
                }
                self.at = self.registers[to];
            }
            Action::KeepSlot(register, slot) => self.registers[register] = self.context.slots[slot],
            Action::ResetSlot(register, slot) => {
                self.context.slots[slot] = self.registers[register]
            }
            Action::Zero(register) => self.registers[register] = 0,
            Action::Increment(register) => self.registers[register] += 1,
            Action::Lead => self.next = at + 1,
            Action::TakeUntried(ref class, memo) => {
                let mut tried = TriedEnds::of(self.tried, memo);
                self.at = take(class, tried.untried(haystack, at), at, None).0;
                tried.note(at, self.at);
            }
            Action::NoteTried(memo, first) => {
                TriedEnds::of(self.tried, memo).note(self.registers[first], at)
            }
            Action::Pass { ref set, most, leads } => _ = self.pass(set, most, leads),
            Action::Seek { passed, ref run, offset } => {
                let skip = |from| take(&CharClass::of_bytes(passed), haystack, from, None).0;
                let is_member = |byte| run.alphabet().has(byte);
                self.at = private::required_byte_after(
                    haystack,
                    at,
                    offset.into(),
                    run.has_wide(),
                    skip,
                    is_member,
                );
            }
            Action::PassUpTo(ref class, taken, most) => {
                self.registers[taken] +=
                    self.pass(class, Some(most - self.registers[taken]), false);
            }
            Action::Push(segment, extra) => self.stack.push([segment, at, self.registers[extra]]),
            Action::Log(slot) => self.stack.log(self.context.slots, slot),
            Action::KeepDepth(register) => self.registers[register] = self.stack.depth,
            Action::Cut(register) => self.stack.cut(self.registers[register]),
        }
        GO_ON
    }
}
