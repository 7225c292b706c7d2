//! Lowers runs. An atomic one takes what it can in one vector loop, and any other tries only the positions where the
//! rest can start. `tree::choices` says which a run is.

use super::Lowering;
use crate::direct::op::{Op, Passed, RequiredByte, Run};
use crate::rule::Rule;
use crate::tree::choices::RunKind;
use crate::tree::follow::Follow;
use crate::tree::{Assertion, CharClass, Count, Look, unicode};

impl Lowering<'_> {
    pub(super) fn run(&mut self, set: &CharClass, count: Count, follow: &Follow) -> Vec<Op> {
        let run =
            |set: &CharClass, count| Run { set: set.clone(), count, leads: false, has_memo: false };
        let exactly = |count| match count {
            0 => Vec::new(),
            1 => vec![Op::Step(set.clone())],
            _ => vec![Op::Run(run(set, Count::exactly(count)))],
        };
        let (rule, ops) = match RunKind::of(set, count, follow) {
            RunKind::Exact(count) => return exactly(count),
            RunKind::Atomic => (Rule::AtomicRun, vec![Op::Run(run(set, count))]),
            RunKind::AtomicOver(others) => {
                let rest = Op::Run(run(&others, count.after(count.min)));
                (Rule::AtomicLazyRun, [exactly(count.min), vec![rest]].concat())
            }
            RunKind::GivesBack(bytes) => (
                Rule::GiveBack,
                vec![Op::GiveBack(run(set, count), RequiredByte { bytes, offset: 0 })],
            ),
            RunKind::TakesMore(passed) => {
                let passed = Passed { set: passed, offset: 0, after_failure: None };
                (Rule::SkipAhead, vec![Op::Lazy(run(set, count), passed)])
            }
        };
        self.rules.add(rule);
        ops
    }

    /// In `(.*?)\s*$`, the second run ends in one place from wherever it starts in some blanks. So once the
    /// rest has failed at the first of them, the lazy run passes them all.
    ///
    /// Condition: both runs are unbounded, the second is atomic, and only saves stand between them.
    pub(super) fn pass_failed_runs(&mut self, mut ops: &mut [Op]) {
        while let [op, rest @ ..] = ops {
            if let Op::Lazy(lazy, passed) = op
                && let Some(Op::Run(next)) = rest.iter().find(|op| !matches!(op, Op::Save(_)))
                && lazy.count.max.is_none()
                && next.count.max.is_none()
            {
                self.rules.add(Rule::FailedRun);
                passed.after_failure = Some(lazy.set.without(&lazy.set.without(&next.set)));
            }
            ops = rest;
        }
    }

    /// Drops the test for no word character after an unbounded atomic run that takes them all,
    /// as in `\w+\b`.
    pub(super) fn drop_proved_boundaries(&mut self, ops: &mut Vec<Op>) {
        let mut taken: Option<CharClass> = None;
        ops.retain(|op| {
            if let (Op::Look(Assertion { look: Look::NoWordAfter, unicode }), Some(taken)) =
                (op, &taken)
                && (self.utf8 || !unicode)
                && unicode::word(*unicode).is_within(taken)
            {
                self.rules.add(Rule::ProvedBoundary);
                return false;
            }
            if let Op::Run(run) = op {
                taken = run.count.max.is_none().then(|| run.set.clone());
            } else if !op.is_note() {
                taken = None;
            }
            true
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::direct::{Op, lowered};

    #[test]
    fn a_run_keeps_a_choice_only_if_the_rest_can_start_inside_it() {
        for atomic in [r"\d+\.", r"\d+?\.", r"\w+(?!\w)", r".*?\d", r"\w+(?=,)"] {
            assert!(matches!(lowered(atomic)[0], Op::Run(_)), "{atomic}");
        }
        assert!(matches!(lowered(r"\s+(?!\S)")[0], Op::GiveBack(..)));
        assert!(matches!(lowered(".*?ab")[0], Op::Lazy(..)));
        assert!(matches!(lowered(r"\w+\b")[..], [Op::Run(_)]));
    }
}
