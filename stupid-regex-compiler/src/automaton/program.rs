//! An NFA with all that its engines must know beforehand, such as the sizes of their scratch.

use super::nfa::{Body, Direction, Nfa, State};
use super::thompson::NfaOptions;
use crate::list::list;

use crate::tree::{End, Extent, Node, measure};
use std::ops::Range;
use stupid_regex_core::format::scratch::{BacktrackScratch, MOST_STACK_WORDS, PikeScratch};

/// On the heap, the Pike VM tracks as many slots at a time as fit in so many words.
const MOST_HEAP_WORDS: usize = 1 << 22;

/// The most words that are set aside for the backtracker to run a body, and a body that calls no other.
/// The second can fall back on a Pike VM.
const MOST_BODY_WORDS: usize = 4096;
const MOST_LEAF_WORDS: usize = 256;

/// The fields are those of the format.
#[derive(Debug)]
pub struct Program {
    pub nfa: Nfa,
    pub at_start: bool,
    pub decodes: bool,
    pub states: usize,
    pub frames: usize,
    pub pike: PikeScratch,
    /// For each body, the most threads of a Pike VM.
    pub body_threads: Vec<usize>,
    pub body_words: usize,
    pub grows: bool,
    /// Whether it must grow to give any answer, and not only to stay linear.
    pub has_large_nested_body: bool,
    pub looks_far: bool,
    pub shortest: usize,
    pub behind: Extent,
    pub ahead: Extent,
}

impl Program {
    pub fn new(nodes: &[Node], direction: Direction, utf8: bool, options: NfaOptions) -> Program {
        let nfa = Nfa::new(nodes, direction, utf8, options);
        let all = 0..nfa.states.len();
        let states = nfa.sum(all.clone(), |_| 1);
        let body_threads = of_bodies(&nfa, threads);
        let saves = of_bodies(&nfa, |nfa, states, inner| {
            nfa.sum(states, |state| match state {
                State::Call(body, _) => inner[body as usize],
                other => matches!(other, State::Save(..)).into(),
            })
        });
        let slots = nfa
            .states
            .iter()
            .map(|state| if let State::Save(slot, _) = state { slot + 1 } else { 0 });
        let slots = slots.max().unwrap_or(0);
        let pending = nfa.sum(all, |state| match state {
            State::Call(body, _) => saves[body as usize].min(slots),
            other => matches!(other, State::Split(..) | State::Save(..)).into(),
        });
        let waits = |state: &State| matches!(*state, State::Call(body, _) if nfa.bodies[body as usize].is_atomic);
        let narrowest = PikeScratch {
            seen: states.div_ceil(32),
            pending: 1 + pending,
            threads: threads(&nfa, nfa.top_states(), &body_threads),
            has_rounds: states > nfa.states.len(),
            waits: nfa.states[nfa.top_states()].iter().any(waits),
            width: 1,
        };

        let frames = of_bodies(&nfa, |nfa, states, inner| {
            nfa.sum(states, |state| match state {
                State::Call(body, _) => 2 + inner[body as usize],
                other => matches!(other, State::Split(..) | State::Save(..)).into(),
            })
        });
        let joins = of_bodies(&nfa, |nfa, states, inner| {
            let here = states
                .clone()
                .filter(|&state| nfa.is_join[state])
                .map(|state| nfa.rounds[state] as usize);
            let called = nfa.sum(states, |state| {
                if let State::Call(body, _) = state { 1 + inner[body as usize] } else { 0 }
            });
            here.fold(called, usize::saturating_add)
        });
        let (mut memo_words, mut leaf_threads) = (0, None);
        let (mut grows, mut has_large_nested_body) = (false, false);
        for (number, body) in nfa.bodies.iter().enumerate() {
            let most = if is_leaf(&nfa, body) { MOST_LEAF_WORDS } else { MOST_BODY_WORDS };
            let words = body
                .extent
                .and_then(|extent| words_to_backtrack(frames[number], joins[number], extent, most));
            memo_words = memo_words.max(words.unwrap_or(MOST_LEAF_WORDS));
            if words.is_none() && is_leaf(&nfa, body) {
                leaf_threads = leaf_threads.max(Some(body_threads[number]));
                grows |= body.extent.is_none() && !body.is_called_once;
            } else if words.is_none() {
                has_large_nested_body = true;
            }
        }
        let body_words = |pike: PikeScratch| {
            let leaf =
                leaf_threads.map(|threads| PikeScratch { threads, waits: false, ..pike }.words());
            memo_words.max(leaf.unwrap_or(0))
        };
        let words = |width: usize| {
            PikeScratch { width, ..narrowest }.words()
                + body_words(PikeScratch { width, ..narrowest })
        };
        let room = if words(1) <= MOST_STACK_WORDS { MOST_STACK_WORDS } else { MOST_HEAP_WORDS };
        let pike = PikeScratch {
            width: (2..=1 + slots).take_while(|&width| words(width) <= room).last().unwrap_or(1),
            ..narrowest
        };

        Program {
            at_start: measure::is_anchored(nodes, End::Front),
            decodes: measure::decodes(nodes),
            states,
            frames: usual_frames(nodes),
            pike,
            body_words: body_words(pike),
            body_threads,
            grows: grows || has_large_nested_body,
            has_large_nested_body,
            shortest: measure::width(nodes).min,
            looks_far: nfa.bodies.iter().any(|body| body.extent.is_none()),
            behind: Extent::behind(nodes),
            ahead: Extent::ahead(nodes),
            nfa,
        }
    }

    /// The scratch of the Pike VM.
    pub fn words(&self) -> usize {
        self.pike.words() + self.body_words
    }

    /// Whether it cannot be run at all without a heap.
    pub fn needs_heap(&self) -> bool {
        self.words() > MOST_STACK_WORDS || self.has_large_nested_body
    }

    /// See the format.
    pub fn has_long_tail(&self) -> bool {
        /// A stream tries every position among so few last bytes of a chunk.
        const LONGEST_UNFILTERED: usize = 256;
        !self.at_start && (self.ahead.repeated.has(b' ') || self.ahead.others > LONGEST_UNFILTERED)
    }

    pub fn is_leaf(&self, body: &Body) -> bool {
        is_leaf(&self.nfa, body)
    }
}

/// About how many choices and saves the longest way through some nodes leaves behind.
fn usual_frames(nodes: &[Node]) -> usize {
    /// How often a loop is taken to go round, and more frames than any stack starts with.
    const ROUNDS: usize = 4;
    const MANY: usize = 1000;
    let of_node = |node: &Node| {
        let inside = node.children().iter().map(|child| usual_frames(child)).max().unwrap_or(0);
        match node {
            Node::One(_) | Node::Look(_) | Node::Peek(_) | Node::Tag(_) => 0,
            Node::Run(_, count) => usize::from(!count.is_exact()),
            Node::Loop(repeat) => (1 + inside) * repeat.count.max.unwrap_or(ROUNDS).min(ROUNDS),
            Node::Save(_) | Node::Alt(_) | Node::Around(_) | Node::Atomic(_) => 1 + inside,
        }
    };
    nodes.iter().map(of_node).sum::<usize>().min(MANY)
}

fn is_leaf(nfa: &Nfa, body: &Body) -> bool {
    !nfa.states[body.states.clone()].iter().any(|state| matches!(state, State::Call(..)))
}

/// A measure of each body, given its states and the measures of the bodies before it.
fn of_bodies(nfa: &Nfa, measure: impl Fn(&Nfa, Range<usize>, &[usize]) -> usize) -> Vec<usize> {
    let mut measures = Vec::new();
    for states in list(nfa.bodies.iter().map(|body| body.states.clone())) {
        measures.push(measure(nfa, states, &measures));
    }
    measures
}

/// A thread for each state that reads. Threads that wait for different ends of an atomic group
/// would be in different states of it, so there are no more of those than the group has.
fn threads(nfa: &Nfa, states: Range<usize>, of_bodies: &[usize]) -> usize {
    nfa.sum(states, |state| match state {
        State::Read(..) | State::Back(..) => 1,
        State::Call(body, _) if nfa.bodies[body as usize].is_atomic => 1 + of_bodies[body as usize],
        _ => 0,
    })
}

/// The scratch with which the backtracker cannot overflow in a bounded body, if that is at most `most`.
///
/// Such a body has no loop, so a path passes each state once, and has a frame for each join besides the
/// others. A join has at most one entry in the memo for each block of positions, which has 32 or more.
fn words_to_backtrack(frames: usize, joins: usize, extent: usize, most: usize) -> Option<usize> {
    let frames = frames.saturating_add(joins).saturating_add(2);
    let entries = joins.saturating_add(1).saturating_mul(extent / 32 + 2);
    let sizes = std::iter::successors(Some(BacktrackScratch::LEAST_WORDS), |words| Some(words * 2));
    sizes.take_while(|&words| words <= most).find(|&words| {
        let scratch = BacktrackScratch::of(words);
        scratch.frames >= frames && scratch.capacity() >= entries
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_unbounded_body_that_is_called_often_needs_the_heap() {
        let needs_heap = |pattern| {
            let options = NfaOptions::GENERAL;
            let program = Program::new(
                &crate::fixtures::simplified(pattern),
                Direction::Forward,
                true,
                options,
            );
            program.grows || program.words() > MOST_STACK_WORDS
        };
        for pattern in [
            r"(?>\pL+)x",
            r"^(?=.*\d)(?!.*x)a",
            "(?>a|ab(?=c{1,40}d))+",
            r"(?<=a.{0,100})(?=(b.{9}))",
        ] {
            assert!(!needs_heap(pattern), "{pattern}");
        }
        for pattern in [r"a(?=.*\d)", "(?>a+b)c", "^(?=a+(?!b+c))"] {
            assert!(needs_heap(pattern), "{pattern}");
        }
    }
}
