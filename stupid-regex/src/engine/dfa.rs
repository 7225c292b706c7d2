//! Runs an anchored DFA that the compiler built.
//!
//! It steps by classes of characters, not by UTF-8 bytes, so `\w` is one column and Unicode `\b` is
//! exact. An assertion can depend on the next character, so a state tells whether a match ended
//! just *before* the character that led to it.

use super::look;
use super::table::{Table, Wide, rank};
use stupid_regex_syntax::utf8;

/// A DFA's tables. States are ordered: dead (0), matched and dead, other matched ones, the rest.
#[derive(Debug)]
pub struct Dfa {
    /// Each byte's class. Class 0 is the end of the haystack.
    pub classes: &'static [u8; 256],
    /// The classes beyond ASCII, unless a character is a byte.
    pub wide: Option<&'static WideClasses>,
    /// The next state, as two bytes, at byte `state * stride + class * 2`.
    pub next: &'static [u8],
    /// 1 where states are small enough to be their own rows' offsets.
    pub stride: usize,
    /// The first state, by the discriminant of the `Side` before the start.
    pub starts: [u16; 5],
    /// Whether those differ.
    pub looks_behind: bool,
    /// The word characters beyond ASCII, if an assertion counts them.
    pub words: Option<&'static Table>,
    /// The state that is matched and dead.
    pub last_dead: u16,
    /// The last matched state.
    pub last_matched: u16,
}

/// Classifies a character by the large sets that hold it and the interval that it is in, so
/// that a DFA has no copy of `\w`.
#[derive(Debug)]
pub struct WideClasses {
    /// Each gives one bit of a character's signature, the first the highest.
    pub sets: &'static [Wide],
    /// Where intervals start, as in [`Table::edges`].
    pub edges: &'static [u8],
    /// The class, by interval and then by signature.
    pub grid: &'static [u8],
}

impl WideClasses {
    /// The class and width of the character at `at`, if it is valid.
    fn classify(&self, haystack: &[u8], at: usize) -> Option<(u8, usize)> {
        let (unit, width) = utf8::decode(haystack, at)?;
        let bit = |cell: usize, set: &Wide| cell << 1 | usize::from(set.contains(unit));
        Some((*self.grid.get(self.sets.iter().fold(rank(self.edges, unit), bit))?, width))
    }
}

impl Dfa {
    #[inline(always)]
    fn step(&self, state: usize, class: u8) -> usize {
        let index = state * self.stride + usize::from(class) * 2;
        match self.next.get(index..index + 2) {
            Some(&[low, high]) => u16::from_le_bytes([low, high]).into(),
            _ => 0,
        }
    }

    /// The end of the match that starts at `at`, or the position at which the attempt failed.
    /// With `any`, the first end met will do.
    #[inline(always)]
    pub fn run(&self, haystack: &[u8], mut at: usize, any: bool) -> Result<usize, usize> {
        let side =
            if self.looks_behind { look::before(self.words, haystack, at) as usize } else { 0 };
        let mut state = usize::from(self.starts[side.min(self.starts.len() - 1)]);
        let matched = |state: usize| state.wrapping_sub(1) < self.last_matched.into();
        let last_stop = usize::from(if any { self.last_matched } else { self.last_dead });
        let mut end = usize::MAX;
        loop {
            let Some(&byte) = haystack.get(at) else {
                state = self.step(state, 0);
                break;
            };
            let (mut class, mut width) = (self.classes[usize::from(byte)], 1);
            if let Some(wide) = self.wide
                && byte >= 0x80
            {
                (class, width) = wide.classify(haystack, at).unwrap_or((class, width));
            }
            state = self.step(state, class);
            if state <= last_stop {
                break;
            }
            if !any {
                end = core::hint::select_unpredictable(state <= self.last_matched.into(), at, end);
            }
            at += width;
        }
        match end {
            _ if matched(state) => Ok(at),
            usize::MAX => Err(at),
            end => Ok(end),
        }
    }
}
