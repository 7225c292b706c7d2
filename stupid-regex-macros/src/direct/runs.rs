//! Proves runs atomic: they take what they can in one vector loop, and leave no choice behind.
//!
//! | Condition | Example | Becomes |
//! |---|---|---|
//! | The rest cannot start with a member | `\d+\.`, `\d+?\.`, `\w+\b` | atomic |
//! | Greedy, and the rest cannot fail | `\w+` last | atomic |
//! | Lazy, and the rest cannot fail | `\w+?` last | its minimum |
//! | Lazy, and the rest cannot fail once it has its first byte | `".*?"` | atomic, without that byte |
//!
//! Any other run keeps a choice, but tries only the positions where the rest can start.

use super::ahead::Ahead;
use super::{Lowering, Op, Run};
use crate::tree::{ByteSet, Count, Look, Set, unicode};

impl Lowering<'_> {
    pub(super) fn run(&mut self, set: &Set, count: Count, follow: &Ahead) -> Vec<Op> {
        let run =
            |set: &Set, count| Run { set: set.clone(), count, leads: false, remembers: false };
        let exactly = |count| match count {
            0 => Vec::new(),
            1 => vec![Op::Step(set.clone())],
            _ => vec![Op::Run(run(set, Count::exactly(count)))],
        };
        if count.is_exact() || !count.greedy && follow.certain {
            return exactly(count.min);
        }
        if follow.certain || !follow.meets_set(set) {
            self.notes.add("a run that never needs to give anything back is atomic");
            return vec![Op::Run(run(set, count))];
        }
        let starts = follow.guard().bytes;
        if count.greedy {
            self.notes.add("a greedy run gives back only to where the rest can start");
            return vec![Op::GiveBack(run(set, count), starts & set.first_bytes())];
        }
        let undecided = set.without(&Set::of_bytes(follow.sure));
        if !follow.meets_set(&undecided) {
            self.notes.add("a lazy run that ends at a known byte is atomic");
            let mut ops = exactly(count.min);
            ops.push(Op::Run(run(&undecided, count.after(count.min))));
            return ops;
        }
        self.notes.add("a lazy run skips to where the rest can start");
        let passed = match starts.meets(set.first_bytes() & ByteSet::HIGH) {
            true => Set::of_bytes(set.bytes() & !starts),
            false => set.without(&Set::of_bytes(starts)),
        };
        vec![Op::Reluctant(run(set, count), passed)]
    }

    /// Drops the test for no word character after an unbounded atomic run that takes them all,
    /// as in `\w+\b`.
    pub(super) fn drop_proved_boundaries(&mut self, ops: &mut Vec<Op>) {
        let mut taken: Option<Set> = None;
        ops.retain(|op| {
            match op {
                Op::Look(assertion)
                    if assertion.look == Look::NoWordAfter && (self.utf8 || !assertion.unicode) =>
                {
                    if taken
                        .as_ref()
                        .is_some_and(|set| unicode::word(assertion.unicode).is_within(set))
                    {
                        self.notes.add("a word boundary after a whole word needs no test");
                        return false;
                    }
                }
                Op::Look(_) | Op::Mark(_) => {}
                Op::Run(run) if run.count.max.is_none() => taken = Some(run.set.clone()),
                _ => taken = None,
            }
            true
        });
    }
}
