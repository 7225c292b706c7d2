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

use super::columns;
use crate::tree::measure::{self, End};
use crate::tree::{ByteSet, Node};

/// More steps than this become one.
const MOST_STEPS: usize = 6;

const MOST_CHECKS: usize = 2;

#[derive(Clone)]
pub struct Window {
    /// From the candidate backward.
    pub steps: Vec<Step>,
    /// The fewest bytes between a match's start and its candidate.
    pub least: usize,
    /// Bytes that must stand so far before a candidate. One that lacks them gets no window.
    pub checks: Vec<(usize, ByteSet)>,
}

/// Goes back as far as `limit`, and only over `alphabet` if there is one.
#[derive(Clone, Copy)]
pub struct Step {
    pub limit: Limit,
    pub alphabet: Option<ByteSet>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Limit {
    Bytes(usize),
    /// Only in a `str`.
    Characters(usize),
    None,
}

impl Window {
    /// The window for a candidate that comes after these nodes.
    pub fn over(nodes: &[Node], utf8: bool) -> Window {
        let mut steps: Vec<Step> = Vec::new();
        for node in nodes.iter().rev().filter(|node| !node.is_note()) {
            let step = Step::over(std::slice::from_ref(node), utf8);
            match steps.last_mut().and_then(|last| Some((last.joined(step)?, last))) {
                Some((both, last)) => *last = both,
                None => steps.push(step),
            }
        }
        if steps.len() > MOST_STEPS {
            steps = vec![Step::over(nodes, utf8)];
        }
        Window { steps, least: measure::width(nodes).min, checks: Vec::new() }
    }

    /// Adds checks of the few bytes before a candidate, where they tell something. `nodes` are the
    /// window's.
    pub fn checked(self, nodes: &[Node]) -> Window {
        let behind = (1..=MOST_CHECKS).zip(columns::inward(nodes, End::Back));
        Window { checks: behind.filter(|&(_, bytes)| columns::rate(bytes) < 0.5).collect(), ..self }
    }

    /// Whether it is one position.
    pub fn is_fixed(&self) -> bool {
        matches!(self.steps[..], [] | [Step { limit: Limit::Bytes(_), alphabet: None }])
    }

    /// The cycles that it adds to a candidate.
    pub fn cost(&self) -> f32 {
        let cost = |step: &Step| match (step.limit, step.alphabet) {
            (Limit::Bytes(_), None) => 0.0,
            (_, None) => 4.0,
            (_, Some(alphabet)) => {
                // A run that is there costs a vector, and a long one costs several attempts.
                let rate = columns::rate(alphabet);
                3.0 + 14.0 * rate.sqrt() + 40.0 * rate.powi(4)
            }
        };
        self.steps.iter().map(cost).sum()
    }
}

impl Step {
    fn over(nodes: &[Node], utf8: bool) -> Step {
        let width = measure::width(nodes);
        let run = if let [node] = nodes { node.as_run() } else { None };
        let (limit, is_exact) = match (run, width.max) {
            (_, None) => (Limit::None, false),
            (Some((set, count)), _) if utf8 && set.spellings().len() > 1 => {
                (count.max.map_or(Limit::None, Limit::Characters), count.is_exact())
            }
            (_, Some(max)) => (Limit::Bytes(max), max == width.min),
        };
        Step { limit, alphabet: (!is_exact).then(|| measure::alphabet(nodes)) }
    }

    fn joined(self, other: Step) -> Option<Step> {
        let limit = match (self.limit, other.limit) {
            (Limit::Bytes(a), Limit::Bytes(b)) => Limit::Bytes(a + b),
            (Limit::Characters(a), Limit::Characters(b)) => Limit::Characters(a + b),
            _ => return None,
        };
        (self.alphabet == other.alphabet).then_some(Step { limit, ..self })
    }
}
