//! Local ops, which move `at` past what they match or break to a label.

use super::CodeBuilder;
use crate::code::saves;
use crate::code::statement::Statement::{self, Block, Break, Continue, Do, Try};
use crate::code::statement::{Action, Check, Label};
use crate::direct::{Arm, Guard, Op, Run, Stretch, linear};
use crate::list::{ToList, list};
use crate::tree::{ByteSet, CharClass, Count};

impl CodeBuilder {
    pub(super) fn local(&mut self, ops: &[Op], fail: Label) -> Vec<Statement> {
        ops.iter().flat_map(|op| self.scope(|this| this.local_op(op, fail))).to_list()
    }

    fn local_op(&mut self, op: &Op, fail: Label) -> Vec<Statement> {
        let check = match op {
            Op::Step(set) => Check::Step(set.clone()),
            Op::Back(set, count) => Check::Back(set.clone(), *count),
            Op::Look(assertion) => Check::Look(*assertion, 0),
            Op::Dfa(dfa, _) => Check::Dfa(dfa.clone()),
            Op::Run(run) => return self.run(run, fail),
            Op::Save(slot) => return vec![Do(Action::Save(*slot, 0))],
            Op::Tag(tag) => return vec![Do(Action::Tag(*tag))],
            Op::Stretch(stretch) => return self.stretch(stretch, fail),
            Op::Loop { body, count, entry } => return self.atomic_loop(body, *count, *entry, fail),
            Op::Around { body, negated } => return self.around(body, *negated, fail),
            Op::Switch(arms) | Op::CharacterSwitch(arms, _) => {
                let bodies = arms.iter().map(|arm| self.local(&arm.ops, fail)).to_list();
                return vec![switch(op, arms, bodies, fail)];
            }
            Op::Choice { arms, .. } => {
                let (done, (last, earlier)) =
                    (self.label(), arms.split_last().expect("a choice has arms"));
                let mut code =
                    list(earlier.iter().flat_map(|arm| self.attempt(&arm.ops, vec![Break(done)])));
                code.extend(self.local(&last.ops, fail));
                return vec![Block(done, code)];
            }
            Op::Atomic { body, .. } => {
                let done = self.label();
                return vec![Block(done, self.sequence(body, fail, Some(done)))];
            }
            Op::GiveBack(..) | Op::Lazy(..) | Op::Again { .. } => {
                unreachable!("not a local op")
            }
        };
        vec![Try(check, fail)]
    }

    pub(super) fn run(
        &mut self,
        &Run { ref set, count, leads, .. }: &Run,
        fail: Label,
    ) -> Vec<Statement> {
        let take = |count| Try(Check::Run { set: set.clone(), count, leads }, fail);
        let pass = |most| Do(Action::Pass { set: set.clone(), most, leads });
        match count {
            Count { min: 0, max, .. } => vec![pass(max)],
            // Characters are counted only as far as that matters.
            Count { min: min @ 2.., max: None, .. } if set.has_wide() => {
                vec![take(Count::exactly(min)), pass(None)]
            }
            _ => vec![take(count)],
        }
    }

    fn stretch(&mut self, stretch: &Stretch, fail: Label) -> Vec<Statement> {
        let len = stretch.columns.len();
        let other = if stretch.beyond_ascii.is_empty() { fail } else { self.label() };
        let mut code = vec![Try(Check::Stretch(stretch.columns.clone()), other)];
        code.extend(
            stretch.looks.iter().map(|&(offset, look)| Try(Check::Look(look, len - offset), fail)),
        );
        code.extend(
            stretch.saves.iter().map(|&(offset, slot)| Do(Action::Save(slot, len - offset))),
        );
        if other == fail {
            return code;
        }
        let done = self.label();
        code.push(Break(done));
        let mut both = vec![Block(other, code), Try(Check::AnyWide(len), fail)];
        both.extend(self.local(&stretch.beyond_ascii, fail));
        vec![Block(done, both)]
    }

    /// Runs some ops and then `leave`, or else goes on with everything as it was.
    pub(super) fn attempt(&mut self, ops: &[Op], leave: Vec<Statement>) -> Vec<Statement> {
        self.scope(|this| {
            let (failed, start) = (this.label(), this.register());
            let [mut code, undo] = this.undoing(saves::dirtied(ops));
            let mut body = this.local(ops, failed);
            body.extend(leave);
            code.extend([
                Do(Action::Keep(start, 0)),
                Block(failed, body),
                this.go_back(start, linear::wastes(ops)),
            ]);
            code.extend(undo);
            code
        })
    }

    fn around(&mut self, body: &[Op], negated: bool, fail: Label) -> Vec<Statement> {
        let start = self.register();
        let inside = if negated {
            let holds = self.label();
            let mut code = self.local(body, holds);
            code.push(Break(fail));
            vec![Block(holds, code)]
        } else {
            self.local(body, fail)
        };
        let back = self.go_back(start, linear::reads_far(body));
        [Do(Action::Keep(start, 0))].into_iter().chain(inside).chain([back]).to_list()
    }

    fn atomic_loop(
        &mut self,
        body: &[Op],
        count: Count,
        entry: Option<ByteSet>,
        fail: Label,
    ) -> Vec<Statement> {
        let again = self.label();
        let rounds = (count.min > 0 || count.max.is_some()).then(|| self.register());
        self.loops += 1;
        let mut round =
            list(rounds.zip(count.max).map(|(rounds, max)| Try(Check::Below(rounds, max), again)));
        let mut next = list(rounds.map(|rounds| Do(Action::Increment(rounds))));
        next.push(Continue(again));
        if entry.is_some() || count.is_exact() {
            let entry = entry.filter(|_| !count.is_exact());
            round.extend(
                entry.map(|bytes| Try(Check::Guard(Guard { bytes, at_end: false }), again)),
            );
            round.extend(self.local(body, fail).into_iter().chain(next));
        } else {
            round.extend(self.attempt(body, next).into_iter().chain([Break(again)]));
        }
        let enough = rounds.filter(|_| count.min > 0 && !count.is_exact());
        let enough = enough.map(|rounds| Try(Check::AtLeast(rounds, count.min), fail));
        rounds
            .map(|rounds| Do(Action::Zero(rounds)))
            .into_iter()
            .chain([Statement::Loop(again, round)])
            .chain(enough)
            .to_list()
    }
}

/// The statement for a switch of either kind, given the code of its arms.
pub fn switch(op: &Op, arms: &[Arm], mut bodies: Vec<Vec<Statement>>, fail: Label) -> Statement {
    if let Op::CharacterSwitch(_, heads) = op {
        let units = heads.iter().map(|head| CharClass::few(head).expect("a head has few members"));
        return Statement::CharacterSwitch(units.zip(bodies).to_list(), fail);
    }
    let others = bodies.pop().expect("a switch has arms");
    Statement::Switch(arms.iter().map(|arm| arm.guard.bytes).zip(bodies).to_list(), others)
}
