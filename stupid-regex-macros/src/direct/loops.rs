//! Proves loops atomic, as in `(?:\.\d+)*`, and reduces the others to `x+` and choices.
//!
//! Condition: the body is local and reads something, and the count is exact, or the rest cannot
//! fail, or it cannot start where a round does.

use super::ahead::{Ahead, excludes};
use super::{Lowered, Lowering, Op, is_local};
use crate::tree::{Count, Loop, Node, measure};

impl Lowering<'_> {
    pub(super) fn repeat(&mut self, repeat: &Loop, follow: &Ahead) -> Lowered {
        let lazily_done = !repeat.count.greedy && follow.certain;
        let count = if lazily_done { Count::exactly(repeat.count.min) } else { repeat.count };
        let optional = |nodes: Vec<Node>| {
            let branches = if count.greedy { [nodes, Vec::new()] } else { [Vec::new(), nodes] };
            vec![Node::Alt(branches.into())]
        };
        let nodes = match (count.min, count.max) {
            (0, Some(0)) => Vec::new(),
            (1, Some(1)) => repeat.body.clone(),
            (0, Some(1)) => optional(repeat.body.clone()),
            (min, max) => match (self.atomic_loop(&repeat.body, count, follow)?, min, max) {
                (Some(op), ..) => return Ok(vec![op]),
                (_, 0, _) => optional(vec![repeat.with(Count { min: 1, ..count })]),
                (_, 1, Some(_)) => [&repeat.body[..], &[repeat.with(count.after(1))]].concat(),
                (_, 1, None) => return self.again(&repeat.body, count.greedy, follow),
                // Only a round follows each of the first rounds, which may make those atomic.
                _ => vec![repeat.with(Count::exactly(min - 1)), repeat.with(count.after(min - 1))],
            },
        };
        self.sequence(&nodes, follow)
    }

    fn atomic_loop(
        &mut self,
        body: &[Node],
        count: Count,
        follow: &Ahead,
    ) -> Result<Option<Op>, super::Refusal> {
        let is_decided = count.is_exact() || follow.certain || excludes(body, &self.accept, follow);
        if measure::width(body).min == 0 || !is_decided {
            return Ok(None);
        }
        let after_round = follow.before(body).or(follow);
        let ops =
            self.sequence(body, &if count.min > 1 { after_round.doubted() } else { after_round })?;
        if !is_local(&ops) {
            return Ok(None);
        }
        self.notes.add("a loop that never needs to give a round back is atomic");
        let entry = Some(self.accept.before(body).guard().bytes)
            .filter(|entry| !entry.meets(follow.guard().bytes));
        Ok(Some(Op::Loop { body: ops, count, entry }))
    }

    fn again(&mut self, body: &[Node], greedy: bool, follow: &Ahead) -> Lowered {
        let round = follow.before(body);
        let (stay, leave) = (self.accept.before(body).guard(), follow.guard());
        Ok(vec![Op::Again { body: self.sequence(body, &round.or(follow))?, greedy, stay, leave }])
    }
}
