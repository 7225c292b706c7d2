//! Matches a simple pattern with one bit for each atom, in linear time, as `const fn`.
//!
//! In a chain of characters and lazy stars, two attempts that overtake each other must meet in one
//! state. So the leftmost match ends at the earliest end of any match, and starts as far left as a
//! match with that end can. A forward pass finds the end and a backward pass the start, and neither
//! reads past the match, which makes a whole iteration linear.
//!
//! Bit `i` is the state between atoms `i - 1` and `i`. The first 64 atoms are tested through two
//! small tables, and later ones by reading the pattern.

use crate::engine::fallback::Handover;
use crate::search::Span;
use stupid_regex_core::simple::{self, MAX_LEN, Pattern};
use stupid_regex_core::utf8;

const WORDS: usize = MAX_LEN / 64 + 1;

/// A simple pattern with its bit masks.
#[derive(Clone, Debug)]
pub struct Chain<'p> {
    pub(super) pattern: Pattern<'p>,
    /// The first word's literals, by the low and then the high nibble of their last byte.
    nibbles: [u64; 32],
    /// The first word's dots.
    dots: u64,
    stars: [u64; WORDS],
    /// Where each word's first atom is in the pattern.
    offsets: [u16; WORDS],
}

/// The atoms from `first` up to `end`.
#[derive(Clone, Copy, Debug)]
pub struct Atoms {
    pub first: usize,
    pub end: usize,
}

/// Where a forward pass starts attempts.
#[derive(Clone, Copy)]
pub enum Attempts {
    /// At its first position only.
    Once,
    /// At every position up to this one, and after it for as long as one is under way.
    Through(usize),
}

impl Atoms {
    /// Their bits in a word.
    #[inline]
    const fn mask(self, word: usize) -> u64 {
        const fn below(atom: usize, word: usize) -> u64 {
            match atom.saturating_sub(word * 64) {
                bits @ 0..64 => (1 << bits) - 1,
                _ => u64::MAX,
            }
        }
        below(self.end, word) & !below(self.first, word)
    }
}

impl<'p> Chain<'p> {
    /// Builds the masks.
    #[inline]
    pub const fn new(pattern: Pattern<'p>) -> Self {
        let mut chain =
            Chain { pattern, nibbles: [0; 32], dots: 0, stars: [0; WORDS], offsets: [0; WORDS] };
        let (mut index, mut offset) = (0, 0);
        while index < pattern.atoms {
            let (atom, bit) = (pattern.atom(offset), 1 << (index % 64));
            if bit == 1 {
                chain.offsets[index / 64] = offset as u16;
            }
            if atom.starred {
                chain.stars[index / 64] |= bit;
            }
            match atom.unit {
                _ if index >= 64 => {}
                None => chain.dots |= bit,
                Some(unit) => {
                    let (bytes, width) = utf8::encode(unit, pattern.utf8);
                    chain.nibbles[bytes[width - 1] as usize & 15] |= bit;
                    chain.nibbles[16 + (bytes[width - 1] as usize >> 4)] |= bit;
                }
            }
            (index, offset) = (index + 1, atom.next);
        }
        chain
    }

    /// Builds the masks of a pattern that the compiler wrote, during `const` evaluation.
    #[inline]
    pub const fn compiled(pattern: &'p [u8], utf8: bool) -> Self {
        match simple::parse(pattern, utf8) {
            Ok(pattern) => Chain::new(pattern),
            Err(_) => panic!("the compiler writes well-formed patterns"),
        }
    }

    /// Finishes a search for a generated matcher that has run out of fuel.
    #[cold]
    #[inline]
    pub fn take_over(&self, haystack: &[u8], at: usize) -> Handover {
        let at = if self.pattern.utf8 { utf8::round_up(haystack, at) } else { at };
        let found = if at > haystack.len() { None } else { self.find(haystack, at) };
        found.map_or(Handover::Clear(haystack.len() + 1), Handover::Found)
    }

    /// The leftmost match from `at` on.
    #[inline]
    pub const fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        let all = Atoms { first: 0, end: self.pattern.atoms };
        let end = match self.pattern {
            Pattern { at_start: true, .. } if at > 0 => return None,
            Pattern { at_end: true, .. } => haystack.len(),
            Pattern { at_start, .. } => {
                let attempts =
                    if at_start { Attempts::Once } else { Attempts::Through(haystack.len()) };
                let Ok(end) = self.forward(all, haystack, at, attempts) else { return None };
                end
            }
        };
        match self.backward(all, haystack, Span { start: at, end }) {
            Some(start) if start == 0 || !self.pattern.at_start => Some(Span { start, end }),
            _ => None,
        }
    }

    /// The earliest end of a match of `atoms` from `at` on, or the position where the pass stopped.
    #[inline]
    pub(super) const fn forward(
        &self,
        atoms: Atoms,
        haystack: &[u8],
        at: usize,
        attempts: Attempts,
    ) -> Result<usize, usize> {
        if atoms.end < 64 {
            self.forward_in::<1>(atoms, haystack, at, attempts)
        } else {
            self.forward_in::<WORDS>(atoms, haystack, at, attempts)
        }
    }

    /// The leftmost start within `span` of a match of `atoms` that ends where `span` does.
    #[inline]
    pub(super) const fn backward(
        &self,
        atoms: Atoms,
        haystack: &[u8],
        span: Span,
    ) -> Option<usize> {
        if atoms.end < 64 {
            self.backward_in::<1>(atoms, haystack, span)
        } else {
            self.backward_in::<WORDS>(atoms, haystack, span)
        }
    }

    #[inline]
    const fn forward_in<const W: usize>(
        &self,
        atoms: Atoms,
        haystack: &[u8],
        mut at: usize,
        attempts: Attempts,
    ) -> Result<usize, usize> {
        let (first, last) = if W == 1 { (0, 0) } else { (atoms.first / 64, atoms.end / 64) };
        let mut states = [0; W];
        let mut seed = 1 << (atoms.first % 64);
        loop {
            // Adding the stars to themselves carries each live star's bit past its run of stars.
            let (mut word, mut entering) = (first, seed);
            while word <= last {
                let (live, stars) = (states[word] | entering, self.stars[word]);
                let (sum, carry) = stars.overflowing_add(live & stars);
                states[word] = live | (sum ^ stars);
                (word, entering) = (word + 1, carry as u64);
            }
            if states[last] >> (atoms.end % 64) & 1 == 1 {
                return Ok(at);
            }
            if at >= haystack.len() {
                return Err(at);
            }
            let (unit, width) = self.read(haystack, at);
            at += width;
            let (mut word, mut entering, mut busy) = (first, 0, false);
            while word <= last {
                let taken = self.taking(word, states[word], unit, haystack[at - 1]);
                let moved = taken & !self.stars[word];
                states[word] = taken & self.stars[word] | moved << 1 | entering;
                (word, entering, busy) = (word + 1, moved >> 63, busy | (taken != 0));
            }
            match attempts {
                Attempts::Once if !busy => return Err(at),
                Attempts::Through(last) if !busy && at > last => return Err(at),
                Attempts::Once => seed = 0,
                Attempts::Through(_) => {}
            }
        }
    }

    #[inline]
    const fn backward_in<const W: usize>(
        &self,
        atoms: Atoms,
        haystack: &[u8],
        Span { start: floor, end: mut at }: Span,
    ) -> Option<usize> {
        let (first, last) = if W == 1 { (0, 0) } else { (atoms.first / 64, atoms.end / 64) };
        let (mut states, mut leftmost) = ([0; W], None);
        states[last] = 1 << (atoms.end % 64);
        loop {
            let (mut word, mut above) = (last + 1, 0);
            while word > first {
                word -= 1;
                let stars = self.stars[word] & atoms.mask(word);
                let mut skipped = (states[word] >> 1 | above << 63) & stars;
                while skipped != 0 {
                    states[word] |= skipped;
                    skipped = skipped >> 1 & stars & !states[word];
                }
                above = states[word];
            }
            if states[first] >> (atoms.first % 64) & 1 == 1 {
                leftmost = Some(at);
            }
            if at <= floor {
                return leftmost;
            }
            let last_byte = haystack[at - 1];
            at = if self.pattern.utf8 { utf8::previous(haystack, at) } else { at - 1 };
            let unit = self.read(haystack, at).0;
            let (mut word, mut above, mut busy) = (last + 1, 0, false);
            while word > first {
                word -= 1;
                let (live, stars) = (states[word], self.stars[word]);
                let entered =
                    (live & stars | (live >> 1 | above << 63) & !stars) & atoms.mask(word);
                states[word] = self.taking(word, entered, unit, last_byte);
                (above, busy) = (live, busy | (states[word] != 0));
            }
            if !busy {
                return leftmost;
            }
        }
    }

    /// Where the bytes before `end` start that `atoms` might take, but at least `floor`.
    #[inline]
    pub(super) fn reach_back(
        &self,
        atoms: Atoms,
        haystack: &[u8],
        floor: usize,
        end: usize,
    ) -> usize {
        let might_take = |&&byte: &&u8| {
            byte >= 0x80 || atoms.end > 64 || self.taking(0, atoms.mask(0), byte.into(), byte) != 0
        };
        end - haystack[floor..end].iter().rev().take_while(might_take).count()
    }

    /// The character at `at` and its width.
    #[inline(always)]
    pub(super) const fn read(&self, haystack: &[u8], at: usize) -> (u32, usize) {
        if haystack[at] >= 0x80
            && self.pattern.utf8
            && let Some(read) = utf8::decode(haystack, at)
        {
            return read;
        }
        (haystack[at] as u32, 1)
    }

    /// Which of a word's `live` atoms take a character.
    #[inline(always)]
    const fn taking(&self, word: usize, live: u64, unit: u32, last_byte: u8) -> u64 {
        if word == 0 {
            let (low, high) = (last_byte as usize & 15, 16 + (last_byte as usize >> 4));
            let literals = self.nibbles[low] & self.nibbles[high];
            if unit < 0x80 || !self.pattern.utf8 || live & literals == 0 {
                return live & (literals | self.dots);
            }
        }
        self.taking_by_reading(word, live, unit)
    }

    #[inline]
    const fn taking_by_reading(&self, word: usize, live: u64, unit: u32) -> u64 {
        let (mut taken, mut index, mut offset) = (0, 0, self.offsets[word] as usize);
        while index < 64 && live >> index != 0 {
            let atom = self.pattern.atom(offset);
            match atom.unit {
                Some(wanted) if wanted != unit => {}
                _ => taken |= 1 << index,
            }
            (index, offset) = (index + 1, atom.next);
        }
        live & taken
    }
}
