//! Writes an NFA as instructions.

use super::writer::{Writer, word};
use crate::automaton::{Body, Direction, Nfa, Program, Shortcut, State};
use crate::list::list;
use crate::plan::LazyDfa;
use crate::tree::choices::RunKind;
use crate::tree::{Assertion, Atom, ByteSet, CharClass, Extent, Guard, Peek};
use std::collections::HashMap;
use stupid_regex_core::format::program::{
    self as format, Counter, END, Guards, Header, Instruction, Target,
};
use stupid_regex_core::format::{At, Field};

/// What the instructions of one NFA refer to, each written when it is first wanted.
struct Assembler<'a> {
    writer: &'a mut Writer,
    program: &'a Program,
    /// Each state's instruction.
    targets: Vec<Target>,
    guards: HashMap<([Guard; 2], bool), At<Guards>>,
    tests: Vec<Option<At<format::PeekRecord>>>,
    bodies: Vec<At<format::BodyRecord>>,
}

impl Writer {
    pub fn program(&mut self, program: &Program) -> At<format::ProgramRecord> {
        self.once(program, |this| this.program_with_targets(program).0)
    }

    pub(super) fn lazy_dfa(
        &mut self,
        LazyDfa { program, context }: &LazyDfa,
    ) -> At<format::LazyDfaRecord> {
        let (program, targets) = self.program_with_targets(program);
        let alphabet = self.alphabet(&context.alphabet);
        let record = format::LazyDfaRecord {
            program,
            targets: self.list(targets),
            alphabet: self.put(alphabet),
            contexts: self.raw(&context.of_class),
        };
        self.put(record)
    }

    fn program_with_targets(
        &mut self,
        program: &Program,
    ) -> (At<format::ProgramRecord>, Vec<Target>) {
        let nfa = &program.nfa;
        let mut targets = Vec::with_capacity(nfa.states.len());
        let start = self.reserve(0);
        let mut end = start;
        for &state in &nfa.states {
            targets.push(end);
            end += (Header::SIZE + size(nfa, state)) as u32;
        }
        self.reserve((end - start) as usize);
        let mut assembler = Assembler {
            writer: self,
            program,
            targets,
            guards: HashMap::new(),
            tests: vec![None; nfa.tests.len()],
            bodies: Vec::new(),
        };
        assembler.bodies =
            list(nfa.bodies.iter().enumerate().map(|(number, body)| assembler.body(number, body)));
        let mut number = 0;
        for (index, &state) in nfa.states.iter().enumerate() {
            let instruction = assembler.instruction(state);
            let target = assembler.targets[index];
            assembler
                .writer
                .overwrite(target, Header { state: number, is_join: nfa.is_join[index] });
            let written = assembler.writer.overwrite(target + Header::SIZE as u32, instruction);
            debug_assert_eq!(written, size(nfa, state));
            number += nfa.rounds[index];
        }
        let targets = assembler.targets;
        let record = format::ProgramRecord {
            start: targets[nfa.start as usize],
            utf8: nfa.utf8,
            at_start: program.at_start,
            decodes: program.decodes,
            states: program.states,
            frames: program.frames,
            pike: program.pike,
            body_words: program.body_words,
            grows: program.grows,
            looks_far: program.looks_far,
            has_long_tail: program.has_long_tail(),
            shortest: program.shortest,
            behind: self.extent(program.behind),
            ahead: self.extent_ahead(program.ahead),
            not_first: self.members(&CharClass::of_bytes(!nfa.first.bytes)),
        };
        (self.put(record), targets)
    }

    /// It is no use to look for the end of what takes all ordinary text.
    pub(super) fn extent_ahead(&mut self, ahead: Extent) -> format::ExtentRecord {
        match ByteSet::ASCII.meets(!ahead.repeated) {
            true => self.extent(ahead),
            false => format::ExtentRecord { passed: None, repeated: None, others: usize::MAX },
        }
    }

    fn extent(&mut self, Extent { passed, repeated, others }: Extent) -> format::ExtentRecord {
        let mut class =
            |bytes: ByteSet| (!bytes.is_empty()).then(|| self.members(&CharClass::of_bytes(bytes)));
        format::ExtentRecord { passed: class(passed), repeated: class(repeated), others }
    }

    pub(super) fn assertion(
        &mut self,
        Assertion { look, unicode }: Assertion,
    ) -> format::AssertionRecord {
        let words = unicode.then(|| self.shared(0));
        format::AssertionRecord { look, words: words.map(|words| self.put(words)) }
    }

    pub(super) fn peek(&mut self, peek: &Peek) -> format::PeekRecord {
        let atom = |this: &mut Self, atom: &Atom| match atom {
            Atom::One(class) => format::PeekAtomRecord::Class { class: this.class(class) },
            Atom::Look(assertion) => {
                format::PeekAtomRecord::Look { assertion: this.assertion(*assertion) }
            }
        };
        let ways = self.list_of(&peek.ways, |this, way| this.list_of(way, atom));
        format::PeekRecord { behind: peek.behind, negated: peek.negated, ways }
    }
}

/// The class of a peek at one character.
fn beside(peek: &Peek) -> Option<&CharClass> {
    let [way] = &peek.ways[..] else { return None };
    if let [Atom::One(class)] = &way[..] { Some(class) } else { None }
}

/// The bits to ignore and the value, if one comparison tests a class.
fn cube(class: &CharClass) -> Option<(u8, u8)> {
    match class.bytes().only() {
        _ if class.has_wide() => None,
        Some(byte) => Some((0, byte)),
        None => class.bytes().exact_cube(),
    }
}

/// The bytes of a state's instruction: one for its kind, and then its fields.
fn size(nfa: &Nfa, state: State) -> usize {
    1 + match state {
        State::Return | State::Arrive => 0,
        State::Match(_) | State::Cycle(_) => 4,
        State::Save(..) | State::Back(..) | State::Call(..) => 8,
        State::Read(class, _) => cube(&nfa.classes[class as usize]).map_or(8, |_| 6),
        State::Split(..) => 12,
        State::Test(test, _) if nfa.assertion(test).is_some() => 9,
        State::Test(test, _) => beside(&nfa.tests[test as usize]).map_or(8, |_| 10),
        State::Count(_) => Counter::SIZE,
        State::Shortcut(shortcut, _) => match nfa.shortcuts[shortcut as usize] {
            Shortcut::Literal { .. } => 25,
            Shortcut::Run { kind: RunKind::Exact(_) | RunKind::Atomic, .. } => 20,
            Shortcut::Run { .. } => 24,
            Shortcut::Settle => 4,
            Shortcut::Switch { .. } => 13,
            Shortcut::Pick { .. } => 12,
            Shortcut::CharacterSwitch { .. } => 16,
        },
    }
}

impl Assembler<'_> {
    fn target(&self, state: u32) -> Target {
        self.targets[state as usize]
    }

    fn body(&mut self, number: usize, body: &Body) -> At<format::BodyRecord> {
        let record = format::BodyRecord {
            start: self.target(body.start),
            is_atomic: body.is_atomic,
            negated: body.negated,
            is_backward: body.direction == Direction::Backward,
            rewind: body.rewind.as_ref().map(|(class, _)| self.writer.class(class)),
            rewind_count: body.rewind.as_ref().map_or(0, |rewind| rewind.1),
            arrives: body.arrives,
            is_leaf: self.program.is_leaf(body),
            threads: self.program.body_threads[number],
        };
        self.writer.put(record)
    }

    fn instruction(&mut self, state: State) -> Instruction {
        let nfa = &self.program.nfa;
        match state {
            State::Match(tag) => Instruction::Match { tag },
            State::Split(guards, first, second) => Instruction::Split {
                guards: self.guards(nfa.guards[guards as usize]),
                first: self.target(first),
                second: self.target(second),
            },
            State::Save(slot, next) => {
                Instruction::Save { slot: slot as u32, next: self.target(next) }
            }
            State::Test(test, next) => self.test(test, self.target(next)),
            State::Read(class, next) => {
                let (class, next) = (&nfa.classes[class as usize], self.target(next));
                match (cube(class), class.only()) {
                    (Some((ignored, value)), _) => Instruction::Byte { ignored, value, next },
                    (None, Some(unit)) => Instruction::Character { unit, next },
                    (None, None) => Instruction::Class { class: self.writer.members(class), next },
                }
            }
            State::Back(class, next) => Instruction::Back {
                class: self.writer.class(&nfa.classes[class as usize]),
                next: self.target(next),
            },
            State::Call(body, next) => {
                Instruction::Call { body: self.bodies[body as usize], next: self.target(next) }
            }
            State::Return => Instruction::Return,
            State::Arrive => Instruction::Arrive,
            State::Cycle(next) => Instruction::Cycle { next: self.target(next) },
            State::Count(counter) => Instruction::Count { counter: self.counter(counter) },
            State::Shortcut(shortcut, plain) => {
                self.shortcut(&nfa.shortcuts[shortcut as usize], self.target(plain))
            }
        }
    }

    fn guards(&mut self, (ways, is_certain): ([Guard; 2], bool)) -> At<Guards> {
        *self.guards.entry((ways, is_certain)).or_insert_with(|| {
            let mut table: Guards = [0; _];
            for (bit, way) in ways.into_iter().enumerate() {
                // Each half of a byte of the bitmap is spread over the even or the odd bits of a byte.
                for (index, bits) in way.bytes.bitmap().into_iter().enumerate() {
                    let spread = |half: u8| {
                        (half & 1 | (half & 2) << 1 | (half & 4) << 2 | (half & 8) << 3) << bit
                    };
                    table[2 * index] |= spread(bits);
                    table[2 * index + 1] |= spread(bits >> 4);
                }
                table[END / 4] |= u8::from(way.at_end) << bit;
            }
            table[END / 4] |= if is_certain { format::SECOND_IS_CERTAIN } else { 0 };
            self.writer.raw(&table).first
        })
    }

    fn test(&mut self, test: u32, next: Target) -> Instruction {
        let nfa = &self.program.nfa;
        let peek = &nfa.tests[test as usize];
        if let Some(assertion) = nfa.assertion(test) {
            return Instruction::Look { assertion: self.writer.assertion(assertion), next };
        }
        if let Some(class) = beside(peek) {
            return Instruction::Beside {
                class: self.writer.class(class),
                behind: peek.behind,
                negated: peek.negated,
                next,
            };
        }
        let peek = *self.tests[test as usize].get_or_insert_with(|| {
            let record = self.writer.peek(peek);
            self.writer.put(record)
        });
        Instruction::Peek { peek, next }
    }

    fn counter(&self, counter: Counter) -> Counter {
        match counter {
            Counter::Enter { radix, next } => Counter::Enter { radix, next: self.target(next) },
            Counter::Increment { next } => Counter::Increment { next: self.target(next) },
            Counter::Leave { radix, next } => Counter::Leave { radix, next: self.target(next) },
            Counter::Below { radix, limit, yes, no } => {
                Counter::Below { radix, limit, yes: self.target(yes), no: self.target(no) }
            }
        }
    }

    fn shortcut(&mut self, shortcut: &Shortcut, plain: Target) -> Instruction {
        let mut table = |states: &[u32]| {
            self.writer.list(states.iter().map(|&state| self.targets[state as usize]))
        };
        match shortcut {
            Shortcut::Settle => Instruction::Settle { next: plain },
            Shortcut::Switch { low, targets } => {
                Instruction::Switch { low: *low, targets: table(targets), plain }
            }
            Shortcut::CharacterSwitch { characters, targets } => {
                let targets = table(targets).first;
                Instruction::CharacterSwitch {
                    characters: self.writer.list(characters.iter().copied()),
                    targets,
                    plain,
                }
            }
            Shortcut::Pick { dfa, targets } => {
                let targets = table(targets).first;
                Instruction::Pick { dfa: self.writer.dfa(dfa), targets, plain }
            }
            Shortcut::Literal { columns, next } => {
                let (ignored, value) = word(columns);
                Instruction::Literal {
                    len: columns.len() as u8,
                    ignored,
                    value,
                    next: self.target(*next),
                    plain,
                }
            }
            Shortcut::Run { class, count, kind, next } => {
                let (class, next) = (self.writer.members(class), self.target(*next));
                let (min, max) = (count.min, count.max.unwrap_or(usize::MAX));
                match kind {
                    RunKind::Exact(min) => {
                        Instruction::PossessiveRun { class, min: *min, max: *min, next, plain }
                    }
                    RunKind::Atomic => Instruction::PossessiveRun { class, min, max, next, plain },
                    RunKind::GivesBack(bytes) => {
                        let passed = self.writer.members(&CharClass::of_bytes(!*bytes));
                        Instruction::GreedyRun { class, passed, min, max, next, plain }
                    }
                    RunKind::AtomicOver(passed) | RunKind::TakesMore(passed) => {
                        let passed = self.writer.members(passed);
                        Instruction::LazyRun { class, passed, min, max, next, plain }
                    }
                }
            }
        }
    }
}
