//! Runs that keep a choice. One register stands for all of a run's other ends.

use super::CodeBuilder;
use crate::code::saves;
use crate::code::statement::Statement::{self, Block, Break, Do, Try};
use crate::code::statement::{Action, Check, Label, MemoNumber, Register};
use crate::direct::{Op, Passed, RequiredByte, Run};
use crate::list::ToList;
use crate::tree::Count;

/// A backtracking run in three parts, for a loop or a machine to arrange.
pub struct Ends {
    /// Runs once.
    pub enter: Vec<Statement>,
    /// Runs before each end is tried.
    pub settle: Vec<Statement>,
    /// Moves on from the end that has failed, which is in the register `end`.
    pub retry: Vec<Statement>,
}

impl CodeBuilder {
    /// A run, as a loop around all that follows it.
    pub(super) fn retrying(
        &mut self,
        run: &Op,
        rest: &[Op],
        fail: Label,
        done: Option<Label>,
    ) -> Vec<Statement> {
        let (extra, end, again, back) =
            (self.register(), self.register(), self.label(), self.label());
        let Ends { mut enter, mut settle, retry } = self.ends(run, extra, end, fail);
        let [keep, undo] = self.undoing(saves::conditional(saves::dirtied(rest), rest));
        self.loops += 1;
        settle.extend([Do(Action::Keep(end, 0)), Block(back, self.sequence(rest, back, done))]);
        settle.extend(undo);
        // Giving back is a move of its own, and is charged as one.
        settle.extend(matches!(run, Op::Lazy(..)).then(|| self.go_back(end, true)));
        settle.extend(retry);
        enter.extend(keep.into_iter().chain([Statement::Loop(again, settle)]));
        enter
    }

    pub(super) fn ends(&mut self, op: &Op, extra: Register, end: Register, fail: Label) -> Ends {
        match op {
            Op::GiveBack(run, required) => self.give_back(run, *required, extra, end, fail),
            Op::Lazy(run, passed) => self.lazy_run(run, passed, extra, fail),
            _ => unreachable!("not a backtracking run"),
        }
    }

    fn minimum(&mut self, run: &Run, fail: Label) -> Vec<Statement> {
        let exact = Run { count: Count::exactly(run.count.min), ..run.clone() };
        if run.count.min > 0 { self.run(&exact, fail) } else { Vec::new() }
    }

    fn memo(&mut self, run: &Run) -> Option<MemoNumber> {
        self.memos += usize::from(run.has_memo);
        run.has_memo.then(|| self.memos - 1)
    }

    /// `floor` is the least position that it can go back to.
    fn give_back(
        &mut self,
        run: &Run,
        required: RequiredByte,
        floor: Register,
        end: Register,
        fail: Label,
    ) -> Ends {
        let (mut enter, mut rest) = (Vec::new(), run.clone());
        if run.has_memo || run.count.min > 1 && run.set.has_wide() {
            (enter, rest.count) = (self.minimum(run, fail), run.count.after(run.count.min));
        }
        enter.push(Do(Action::Keep(floor, rest.count.min)));
        match self.memo(run) {
            Some(memo) => enter
                .extend([Try(Check::Untried(memo), fail), Do(Action::TakeUntried(rest.set, memo))]),
            None => enter.extend(self.run(&rest, fail)),
        }
        Ends {
            enter,
            settle: Vec::new(),
            retry: vec![Try(Check::GiveBack { floor, from: end, required }, fail)],
        }
    }

    /// `extra` counts what it has taken if that is bounded, and is otherwise its first end.
    fn lazy_run(&mut self, run: &Run, passed: &Passed, extra: Register, fail: Label) -> Ends {
        let mut enter = self.minimum(run, fail);
        let step = |fail| Try(Check::Step(run.set.clone()), fail);
        if let Some(most) = run.count.after(run.count.min).max {
            enter.push(Do(Action::Zero(extra)));
            let retry = vec![
                Try(Check::Below(extra, most), fail),
                step(fail),
                Do(Action::Increment(extra)),
            ];
            return Ends {
                enter,
                settle: vec![Do(Action::PassUpTo(passed.set.clone(), extra, most))],
                retry,
            };
        }
        let memo = self.memo(run);
        if let Some(memo) = memo {
            enter.extend([Try(Check::Untried(memo), fail), Do(Action::Keep(extra, 0))]);
        }
        let retry = match memo
            .map(|memo| Action::NoteTried(memo, extra))
            .or(run.leads.then_some(Action::Lead))
        {
            Some(at_last) => {
                let (taken, exhausted) = (self.label(), self.label());
                vec![Block(
                    taken,
                    vec![
                        Block(exhausted, vec![step(exhausted), Break(taken)]),
                        Do(at_last),
                        Break(fail),
                    ],
                )]
            }
            None => vec![step(fail)],
        };
        let pass = match passed.offset {
            0 => Action::Pass { set: passed.set.clone(), most: None, leads: false },
            offset => Action::Seek { passed: passed.set.bytes(), run: run.set.clone(), offset },
        };
        let failed = passed
            .after_failure
            .clone()
            .map(|set| Do(Action::Pass { set, most: None, leads: false }));
        Ends { enter, settle: vec![Do(pass)], retry: failed.into_iter().chain(retry).to_list() }
    }
}
