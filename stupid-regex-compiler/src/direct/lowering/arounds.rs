//! Lowers look-around to a nested attempt.
//!
//! | Look-around | Becomes |
//! |---|---|
//! | A peek | its ways, each read outward |
//! | Ahead | direct code or, if it has no groups and that would guess, a DFA |
//! | Behind, of one length | a step back by that length, and the same |
//! | Any other behind | a DFA that reads backward |

use super::{Lowered, Lowering, Refusal, atomic};
use crate::automaton::{Begin, Direction, MatchKind, Nfa, determinize};
use crate::direct::op::{Arm, Atomicity, Guard, Op, can_fail, guesses};
use crate::list::ToList;
use crate::rule::Rule;
use crate::tree::{self, Around, Atom, ByteSet, CharClass, Node, Peek, measure};
use std::sync::Arc;

impl Lowering<'_> {
    pub(super) fn peek(&mut self, peek: &Peek) -> Lowered {
        if !peek.behind {
            return Ok(around(
                atomic(self.whole(&[Node::Alt(peek.branches())])?, Atomicity::Written),
                peek.negated,
            ));
        }
        let op = |atom: &Atom| match atom {
            Atom::One(set) => Op::Back(set.clone(), 1),
            Atom::Look(assertion) => Op::Look(*assertion),
        };
        self.spend(peek.ways.iter().map(Vec::len).sum())?;
        let arms = peek
            .ways
            .iter()
            .map(|way| Arm { guard: Guard::ANY, ops: way.iter().map(op).to_list() });
        Ok(around(vec![Op::Choice { arms: arms.to_list(), is_atomic: true }], peek.negated))
    }

    pub(super) fn around(&mut self, Around { behind, negated, body }: &Around) -> Lowered {
        let mut ops = Vec::new();
        if *behind {
            let Some((set, count)) = measure::distance(body) else {
                let test = self.dfa(body, Direction::Backward).ok_or(Refusal::Behind)?;
                return Ok(around(vec![test], *negated));
            };
            self.rules.add(Rule::FixedBehind);
            // A step of so many bytes can end inside a character, where a look-around must not start.
            let has_inner =
                tree::any(body, &mut |node| matches!(node, Node::Around(_) | Node::Peek(_)));
            let inside = (self.utf8 && !set.has_wide() && has_inner)
                .then(|| Op::Step(CharClass::of_bytes(ByteSet::CONTINUATION)));
            ops.push(Op::Back(set, count));
            ops.extend(inside.into_iter().flat_map(|inside| around(vec![inside], true)));
        }
        let direct = self.whole(body);
        let is_poor = direct.as_ref().map_or(true, |ops| guesses(ops)) && !measure::has_saves(body);
        match is_poor.then(|| self.dfa(body, Direction::Forward)).flatten() {
            Some(test) => ops.push(test),
            None => ops.extend(atomic(direct?, Atomicity::Written)),
        }
        Ok(around(ops, *negated))
    }

    fn dfa(&mut self, body: &[Node], direction: Direction) -> Option<Op> {
        /// What a DFA counts for, so that a pattern gets only so many.
        const WORK: usize = 200;
        self.spend(WORK).ok()?;
        if measure::written_out(body) > self.budget.dfa_work / 8 {
            return None;
        }
        let dfa = determinize(
            &Nfa::plain(body, direction, self.utf8),
            MatchKind::Any,
            Begin::Here,
            self.budget.dfa_work,
        )?;
        self.rules.add(Rule::DfaAround);
        Some(Op::Dfa(Arc::new(dfa), measure::width(body).max))
    }
}

fn around(body: Vec<Op>, negated: bool) -> Vec<Op> {
    // To the Rust compiler this may still succeed, so the code after it gets no warning.
    let never = || Op::Step(CharClass::of_bytes(ByteSet::EMPTY));
    vec![if negated && !can_fail(&body) { never() } else { Op::Around { body, negated } }]
}
