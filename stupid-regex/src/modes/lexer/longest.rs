//! Finds the longest match by a lexer's DFA in tables, and keeps a whole text's worth of that linear.
//!
//! An attempt reads on past its match, in case a longer one comes. If such attempts keep failing far ahead, the
//! same text is read again and again. So the states from which an attempt has failed are moved along with the
//! text, and a later attempt stops when it meets one. Reps (TOPLAS 1998) keeps them for every position instead.

use crate::engine::dfa::stepper::Stepper;
use crate::read::instruction::NeedsMore;
use crate::types::Work;
use stupid_regex_core::format::dfa::{EDGE, MOST_LEXER_STATES, state_stride};

/// A DFA on one haystack.
pub struct LongestMatcher<'a> {
    pub stepper: Stepper<'a>,
    pub haystack: &'a [u8],
    /// Whether more text may follow.
    pub is_partial: bool,
}

pub struct Longest {
    /// The end and the rule of the longest match.
    pub found: Option<(usize, usize)>,
    /// How far the attempt has read.
    pub stopped: usize,
    /// A position and a state from which it has found nothing more.
    pub failed: (usize, usize),
}

/// The states from which no match is found, at one position.
#[derive(Clone)]
pub struct Failing {
    at: usize,
    states: [u64; MOST_LEXER_STATES / 64],
    /// Only so many words can have a bit. With none, the position means nothing.
    words: usize,
}

/// A copy of an attempt that moves together with the failing states. That costs a step for each of those, so it
/// moves that much more slowly, and at most doubles the attempt's time.
struct Trail {
    failing: Failing,
    state: usize,
    at: usize,
    /// How many steps the attempt takes before the trail moves again.
    delay: u32,
}

impl Failing {
    pub const NONE: Failing = Failing { at: 0, states: [0; _], words: 0 };

    #[inline]
    fn insert(&mut self, index: usize) {
        self.states[index / 64] |= 1 << (index % 64);
        self.words = self.words.max(index / 64 + 1);
    }

    #[inline]
    fn has(&self, index: usize) -> bool {
        self.states[index / 64] >> (index % 64) & 1 == 1
    }

    /// Empties it, and returns what it had.
    #[inline]
    pub fn take(&mut self) -> Option<Failing> {
        (self.words > 0).then(|| core::mem::replace(self, Failing { at: self.at, ..Failing::NONE }))
    }
}

impl LongestMatcher<'_> {
    #[inline]
    fn class_count(&self) -> usize {
        self.stepper.classes.alphabet.classes().into()
    }

    /// How far apart two states are.
    #[inline]
    fn stride(&self) -> usize {
        state_stride(self.class_count())
    }

    /// The state after the character at `at`, which is of this class.
    #[inline]
    fn step(&self, state: usize, class: usize, at: usize) -> Result<usize, NeedsMore> {
        Work::Dfa.count(1);
        let (state, saw_end) =
            self.stepper.settle(self.stepper.cell(state, class), self.haystack, at);
        if self.is_partial && saw_end { Err(NeedsMore) } else { Ok(state) }
    }

    /// The attempt at `start`, which stops where it meets a state that is known to fail.
    #[inline]
    pub fn longest(&self, start: usize, failing: &Failing) -> Result<Longest, NeedsMore> {
        let (stepper, haystack) = (self.stepper, self.haystack);
        let mut state = stepper.start::<false>(haystack, start);
        let mut trail = (failing.words > 0).then(|| Trail {
            failing: failing.clone(),
            state,
            at: start,
            delay: 0,
        });
        let mut longest = Longest { found: None, stopped: start, failed: (start, 0) };
        while !self.stepper.kinds.is_over(state) {
            let at = longest.stopped;
            let (class, next) = stepper.class_at(haystack, at);
            let is_decided = || {
                (0..self.class_count())
                    .all(|class| stepper.cell(state, class) == stepper.cell(state, EDGE.into()))
            };
            if at == haystack.len() && self.is_partial && !is_decided() {
                return Err(NeedsMore);
            }
            state = self.step(state, class, at)?;
            let is_matched = stepper.kinds.is_matched(state);
            if is_matched {
                longest.found = Some((at, stepper.note(state)));
            }
            if is_matched || at == start {
                longest.failed = (next, state);
            }
            longest.stopped = next;
            if at == next || trail.as_mut().is_some_and(|trail| self.meets_failing_state(trail)) {
                break;
            }
        }
        Ok(longest)
    }

    /// Gives a trail the time of one step of its attempt, and tells whether that attempt is now known to fail.
    #[inline]
    fn meets_failing_state(&self, trail: &mut Trail) -> bool {
        if trail.delay > 0 {
            trail.delay -= 1;
            return false;
        }
        let (class, next) = self.stepper.class_at(self.haystack, trail.at);
        (trail.state, trail.at) = (self.step(trail.state, class, trail.at).unwrap_or(0), next);
        let is_met = self.advance(&mut trail.failing, next)
            && trail.failing.has(trail.state / self.stride());
        trail.delay =
            trail.failing.states[..trail.failing.words].iter().map(|word| word.count_ones()).sum();
        is_met
    }

    /// Adds the state that an attempt has failed from.
    #[inline]
    pub fn remember(&self, failing: &mut Failing, (at, state): (usize, usize)) {
        if self.advance(failing, at) && !self.stepper.kinds.is_over(state) {
            failing.insert(state / self.stride());
        }
    }

    /// Moves some states on to a position, and tells whether they are now just there.
    #[inline]
    fn advance(&self, failing: &mut Failing, to: usize) -> bool {
        while failing.at < to {
            let Some(before) = failing.take() else { break };
            let (class, next) = self.stepper.class_at(self.haystack, before.at);
            for (index, mut word) in before.states.into_iter().enumerate().take(before.words) {
                while word != 0 {
                    let state = (64 * index + word.trailing_zeros() as usize) * self.stride();
                    match self.step(state, class, before.at) {
                        Ok(state) if !self.stepper.kinds.is_over(state) => {
                            failing.insert(state / self.stride())
                        }
                        _ => {}
                    }
                    word &= word - 1;
                }
            }
            failing.at = next;
        }
        if failing.words == 0 {
            failing.at = to;
        }
        failing.at == to
    }
}
