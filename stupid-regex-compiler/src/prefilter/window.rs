//! Turns a candidate inside a match into the positions where that match can start.
//!
//! For `[a-z]+ing`, the scan finds `ing`, and the window reaches back over the letters before it.
//! The ordinary engine then tries each position in the window, from the left.
//!
//! This holds for every pattern. Each step back goes at least as far as its node can, and never
//! less far from an earlier position than from a later one. So a match that starts before the
//! window would hold an earlier candidate, and was tried then: nothing assumes that the candidate
//! belongs to the match that is found. A window stops at the positions already tried, so no text is
//! crossed twice.
//!
//! A step knows only which bytes its node can take, which says little of a loop such as
//! `(?:\w+\W+){0,5}`. There a reversed DFA takes the place of all steps. It starts in all states at
//! once, so it stops only where no match could be under way, and the same argument holds.

use crate::automaton::{Begin, Dfa, Direction, MatchKind, Nfa, determinize};
use crate::list::ToList;
use crate::rate::Text;
use crate::tree::{self, ByteSet, Node, measure};
use std::sync::Arc;

/// More steps than this become one.
const MOST_STEPS: usize = 6;

/// A step that goes no further than this is cheap however loose it is.
const NEAR: usize = 48;

#[derive(Clone, Debug)]
pub struct Window {
    /// The steps that lead back from a candidate, in that order.
    pub steps: Vec<WindowStep>,
    /// The fewest bytes between a match's start and its candidate.
    pub least: usize,
    /// The cycles that it adds to a candidate.
    pub cost: f32,
    /// What it reaches back over, if its steps would go much further than a match can.
    loose: Option<Vec<Node>>,
}

#[derive(Clone, Debug)]
pub enum WindowStep {
    /// Goes back as far as the limit, and only over these bytes if there are any.
    Over(Limit, Option<ByteSet>),
    Dfa(Arc<Dfa>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limit {
    Bytes(usize),
    /// A number of characters, which only a `str` can count backward.
    Characters(usize),
    None,
}

impl Window {
    /// The window for a candidate that comes after these nodes.
    pub fn over(nodes: Vec<Node>, utf8: bool, text: Text) -> Window {
        let nodes = tree::relaxed(nodes);
        let mut steps: Vec<(Limit, Option<ByteSet>)> = Vec::new();
        let mut is_loose = false;
        for node in nodes.iter().rev() {
            let step = step(std::slice::from_ref(node), utf8);
            is_loose |= is_far(step, text) && is_vague(node, text);
            match steps.last_mut().and_then(|last| Some((joined(*last, step)?, last))) {
                Some((both, last)) => *last = both,
                None => steps.push(step),
            }
        }
        let all = measure::alphabet(&nodes);
        // No DFA could stop before such a run does.
        let takes_all = |node: &Node| {
            node.as_run()
                .is_some_and(|(set, count)| count.max.is_none() && set.as_bytes(utf8) == Some(all))
        };
        if nodes.iter().any(takes_all) {
            (steps, is_loose) = (vec![step(&nodes, utf8)], false);
        } else if steps.len() > MOST_STEPS {
            steps = vec![step(&nodes, utf8)];
            is_loose |= is_far(steps[0], text);
        }
        let cost = steps.iter().map(|&step| cost(step, text)).sum();
        let steps =
            steps.into_iter().map(|(limit, bytes)| WindowStep::Over(limit, bytes)).to_list();
        Window { steps, least: measure::width(&nodes).min, cost, loose: is_loose.then_some(nodes) }
    }

    /// The same with a DFA in place of loose steps, if there is one within so much work.
    pub fn tightened(mut self, utf8: bool, work: usize) -> Window {
        let Some(nodes) = self.loose.take().filter(|nodes| measure::written_out(nodes) < work / 8)
        else {
            return self;
        };
        let dfa = determinize(
            &Nfa::plain(&nodes, Direction::Backward, utf8),
            MatchKind::Longest,
            Begin::Midway,
            work,
        );
        // That of `(?:.*\n)*.*` would read all the way back, and find what the steps know already.
        let is_picky = |node: &Node| {
            node.as_run().is_some_and(|(set, _)| !set.has_all_wide() && set.has_wide())
        };
        if let Some(dfa) =
            dfa.filter(|dfa| dfa.dies_on_ascii() || tree::any(&nodes, &mut |node| is_picky(node)))
        {
            self.steps = vec![WindowStep::Dfa(Arc::new(dfa))];
        }
        self
    }

    /// Whether it is likely to have many positions.
    pub fn is_long(&self, text: Text) -> bool {
        self.steps.iter().any(|step| match *step {
            WindowStep::Over(Limit::Bytes(..=8) | Limit::Characters(..=8), _)
            | WindowStep::Over(_, None) => false,
            WindowStep::Over(_, Some(bytes)) => text.share_of(bytes) > 0.5,
            WindowStep::Dfa(_) => true,
        })
    }

    /// Whether it is one position.
    pub fn is_fixed(&self) -> bool {
        matches!(self.steps[..], [] | [WindowStep::Over(Limit::Bytes(_), None)])
    }
}

fn step(nodes: &[Node], utf8: bool) -> (Limit, Option<ByteSet>) {
    let width = measure::width(nodes);
    let run = if let [node] = nodes { node.as_run() } else { None };
    let (limit, is_exact) = match (run, width.max) {
        (_, None) => (Limit::None, false),
        (Some((set, count)), _) if utf8 && set.spellings().len() > 1 => {
            (count.max.map_or(Limit::None, Limit::Characters), count.is_exact())
        }
        (_, Some(max)) => (Limit::Bytes(max), max == width.min),
    };
    (limit, (!is_exact).then(|| measure::alphabet(nodes)))
}

fn joined(
    a: (Limit, Option<ByteSet>),
    b: (Limit, Option<ByteSet>),
) -> Option<(Limit, Option<ByteSet>)> {
    let limit = match (a.0, b.0) {
        (Limit::Bytes(a), Limit::Bytes(b)) => Limit::Bytes(a + b),
        (Limit::Characters(a), Limit::Characters(b)) => Limit::Characters(a + b),
        (Limit::Bytes(_) | Limit::Characters(_) | Limit::None, _) => return None,
    };
    (a.1 == b.1).then_some((limit, a.1))
}

fn is_far((limit, bytes): (Limit, Option<ByteSet>), text: Text) -> bool {
    let is_near = matches!(limit, Limit::Bytes(most) | Limit::Characters(most) if most <= NEAR);
    !is_near && bytes.is_some_and(|bytes| text.share_of(bytes) > 0.5)
}

/// Whether a node's bytes say little of it: it has a loop, or it stops only at a few wide characters.
fn is_vague(node: &Node, text: Text) -> bool {
    tree::any(std::slice::from_ref(node), &mut |node| {
        let stops_wide = |set: &tree::CharClass| {
            set.has_wide() && !set.has_all_wide() && text.share_of(set.alphabet()) > 0.97
        };
        matches!(node, Node::Loop(_)) || node.as_run().is_some_and(|(set, _)| stops_wide(set))
    })
}

fn cost((limit, bytes): (Limit, Option<ByteSet>), text: Text) -> f32 {
    match (limit, bytes.map(|bytes| text.share_of(bytes))) {
        (Limit::Bytes(_), None) => 0.0,
        (Limit::Characters(_) | Limit::None, None) => 4.0,
        // A run that is there costs a vector, and a long one costs several attempts.
        (_, Some(share)) => 3.0 + 14.0 * share.sqrt() + 40.0 * share.powi(4),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn steps(pattern: &str) -> Vec<WindowStep> {
        let nodes = crate::fixtures::tree(pattern);
        Window::over(nodes.clone(), true, Text::of(&nodes)).tightened(true, 100_000).steps
    }

    #[test]
    fn only_a_loose_window_gets_a_dfa() {
        assert!(matches!(
            steps(r"ab\w+")[..],
            [WindowStep::Over(Limit::None, Some(_)), WindowStep::Over(Limit::Bytes(2), None)]
        ));
        assert!(matches!(steps(r"(?:\d+\.)+")[..], [WindowStep::Over(..)]));
        assert!(matches!(steps(r"(?:\w+\W+){0,5}")[..], [WindowStep::Dfa(_)]));
        assert!(matches!(steps("[^。]*")[..], [WindowStep::Dfa(_)]));
    }
}
