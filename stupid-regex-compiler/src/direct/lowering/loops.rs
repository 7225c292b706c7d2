//! Proves loops atomic, as in `(?:\.\d+)*`, and reduces the others to `x+` and choices.
//!
//! Condition: the body is local and reads something, and the count is exact, or the rest cannot
//! fail, or it cannot start where a round does.

use super::{Lowered, Lowering, Refusal};
use crate::direct::op::{Op, Run, is_local};
use crate::rule::Rule;
use crate::tree::follow::{Follow, excludes};
use crate::tree::{Count, Loop, Node, measure};

impl Lowering<'_> {
    pub(super) fn repeat(&mut self, repeat: &Loop, follow: &Follow) -> Lowered {
        if repeat.count.max.is_none() && measure::width(&repeat.body).min == 0 {
            return Err(Refusal::EmptyLoop);
        }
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
        follow: &Follow,
    ) -> Result<Option<Op>, Refusal> {
        let is_decided = count.is_exact() || follow.certain || excludes(body, &self.accept, follow);
        if measure::width(body).min == 0 || !is_decided {
            return Ok(None);
        }
        let after_round = follow.before(body).or(follow);
        let mut ops =
            self.part(body, &if count.min > 1 { after_round.doubted() } else { after_round })?;
        if !is_local(&ops) {
            return Ok(None);
        }
        self.rules.add(Rule::AtomicLoop);
        if count.min <= 1 && count.max.is_none() && count.greedy {
            self.join_rounds(&mut ops, &Follow::default());
        }
        let entry = Some(self.accept.before(body).guard().bytes)
            .filter(|entry| !entry.meets(follow.guard().bytes));
        Ok(Some(Op::Loop { body: ops, count, entry }))
    }

    /// In `(?:[^"\\]|\\.)*`, rounds of one character come in runs.
    ///
    /// Condition: the rounds are not counted, and each is only a switch. The loop is never left
    /// before such a character: `exit` is what follows it, if it can give a round back.
    fn join_rounds(&mut self, round: &mut [Op], exit: &Follow) {
        let [Op::Switch(arms)] = round else { return };
        for arm in arms {
            if let [Op::Step(set)] = &arm.ops[..]
                && !exit.meets_class(set)
            {
                self.rules.add(Rule::JoinedRounds);
                arm.ops.push(Op::Run(Run {
                    set: set.clone(),
                    count: Count::ANY,
                    leads: false,
                    has_memo: false,
                }));
            }
        }
    }

    fn again(&mut self, body: &[Node], greedy: bool, follow: &Follow) -> Lowered {
        let round = follow.before(body);
        let (stay, leave) = (self.accept.before(body).guard(), follow.guard());
        let mut body = self.sequence(body, &round.or(follow))?;
        self.join_rounds(&mut body, follow);
        Ok(vec![Op::Again { body, greedy, stay, leave }])
    }
}

#[cfg(test)]
mod tests {
    use crate::direct::{Op, lowered};

    #[test]
    fn a_loop_keeps_a_choice_only_if_the_rest_can_start_a_round() {
        assert!(matches!(lowered("(?:ab)+c")[0], Op::Loop { entry: Some(_), .. }));
        assert!(matches!(lowered("(?:a.*b)+")[0], Op::Loop { entry: None, .. }));
        assert!(matches!(lowered("(?:ab)+a")[0], Op::Again { .. }));
    }
}
