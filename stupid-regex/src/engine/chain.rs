//! Matches a simple pattern with one bit for each atom, in linear time, as `const fn`.
//!
//! In a chain of characters and lazy stars, two attempts that overtake each other must meet in one
//! state. So the leftmost match ends at the earliest end of any match, and starts as far left as a
//! match with that end can. A forward pass finds the end and a backward pass the start, and neither
//! reads past the match, which makes a whole iteration linear.
//!
//! Bit `i` is the state between atoms `i - 1` and `i`. The first 64 atoms are tested through two
//! small tables, and later ones by reading the pattern.

use crate::types::Span;
use core::ops::{Range, RangeInclusive};
use stupid_regex_core::simple::{self, MAX_LEN, SimplePattern};
use stupid_regex_core::utf8;

const WORDS: usize = MAX_LEN / 64 + 1;

/// A simple pattern with its bit masks.
#[derive(Clone, Debug)]
pub struct Chain<'p> {
    pub(crate) pattern: SimplePattern<'p>,
    /// The first word's literals, by the low and then the high nibble of their last byte.
    nibbles: [u64; 32],
    /// The first word's dots.
    dots: u64,
    stars: [u64; WORDS],
    /// Where each word's first atom is in the pattern.
    offsets: [u16; WORDS],
}

/// A forward pass: where it is, and a bit for each state that is alive there.
#[derive(Clone, Debug)]
pub struct ChainRun<const W: usize = WORDS> {
    at: usize,
    states: [u64; W],
}

impl<const W: usize> ChainRun<W> {
    #[inline]
    pub const fn new(at: usize) -> Self {
        ChainRun { at, states: [0; W] }
    }
    #[inline]
    fn has(&self, state: usize) -> bool {
        self.states[state / 64] >> (state % 64) & 1 == 1
    }
}

/// The bits that some atoms have in a word.
#[inline]
const fn mask(atoms: &Range<usize>, word: usize) -> u64 {
    const fn below(atom: usize, word: usize) -> u64 {
        match atom.saturating_sub(word * 64) {
            bits @ 0..64 => (1 << bits) - 1,
            _ => u64::MAX,
        }
    }
    below(atoms.end, word) & !below(atoms.start, word)
}

impl<'p> Chain<'p> {
    /// Builds the masks.
    #[inline]
    pub const fn new(pattern: SimplePattern<'p>) -> Self {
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

    /// Builds the masks of a pattern that `regex!` has checked, during `const` evaluation.
    #[inline]
    pub const fn compiled(pattern: &'p [u8], utf8: bool) -> Self {
        match simple::parse(pattern, utf8) {
            Ok(pattern) => Chain::new(pattern),
            Err(_) => panic!("the macro has refused a malformed pattern"),
        }
    }

    /// The leftmost match of the whole pattern.
    #[inline]
    pub(crate) const fn find(&self, haystack: &[u8]) -> Option<Span> {
        let atoms = 0..self.pattern.atoms;
        match (self.pattern.at_start, self.pattern.at_end) {
            (true, true) => self.whole(atoms, haystack),
            (true, false) => self.starting_at(atoms, haystack, 0),
            (false, true) => self.ending_at(atoms, haystack, 0..haystack.len()),
            (false, false) => match self.earliest_end(&atoms, haystack, 0..=haystack.len()) {
                Ok(end) => self.ending_at(atoms, haystack, 0..end),
                Err(_) => None,
            },
        }
    }

    /// The match of the whole pattern that starts at `start`.
    #[inline]
    pub(crate) fn match_at(&self, haystack: &[u8], start: usize) -> Option<Span> {
        if self.pattern.at_start && start > 0 {
            return None;
        }
        let mut run: ChainRun = ChainRun::new(start);
        let end =
            self.advance(&(0..self.pattern.atoms), haystack, &mut run, start, !self.pattern.at_end);
        let is_at_end = run.at == haystack.len() && run.has(self.pattern.atoms);
        Some(Span { start, end: end.or(is_at_end.then_some(run.at))? })
    }

    /// The first position from `floor` on from which all the rest of the haystack could begin a match.
    #[inline]
    pub(crate) fn first_unfinished(&self, haystack: &[u8], floor: usize) -> usize {
        let (atoms, within) = (0..self.pattern.atoms, floor..haystack.len());
        let start = if atoms.end < 64 {
            self.backward(&atoms, haystack, &within, [u64::MAX; 1])
        } else {
            self.backward(&atoms, haystack, &within, [u64::MAX; WORDS])
        };
        start.unwrap_or(haystack.len())
    }

    /// Moves the run of the one attempt at `start` on. Tells whether that has neither matched nor failed.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn is_unfinished(&self, haystack: &[u8], start: usize, run: &mut ChainRun) -> bool {
        let end =
            self.advance(&(0..self.pattern.atoms), haystack, run, start, !self.pattern.at_end);
        end.is_none() && run.states.iter().any(|&word| word != 0)
    }

    /// The match of some atoms that starts at `start`.
    #[inline]
    pub const fn starting_at(
        &self,
        atoms: Range<usize>,
        haystack: &[u8],
        start: usize,
    ) -> Option<Span> {
        match self.earliest_end(&atoms, haystack, start..=start) {
            Ok(end) => Some(Span { start, end }),
            Err(_) => None,
        }
    }

    /// The leftmost match of some atoms that lies in `within` and ends where that does.
    #[inline]
    pub const fn ending_at(
        &self,
        atoms: Range<usize>,
        haystack: &[u8],
        within: Range<usize>,
    ) -> Option<Span> {
        let start = if atoms.end < 64 {
            self.backward(&atoms, haystack, &within, [1 << atoms.end])
        } else {
            let mut states = [0; WORDS];
            states[atoms.end / 64] = 1 << (atoms.end % 64);
            self.backward(&atoms, haystack, &within, states)
        };
        match start {
            Some(start) => Some(Span { start, end: within.end }),
            None => None,
        }
    }

    /// The match of some atoms that is all of the haystack.
    #[inline]
    pub const fn whole(&self, atoms: Range<usize>, haystack: &[u8]) -> Option<Span> {
        match self.ending_at(atoms, haystack, 0..haystack.len()) {
            found @ Some(Span { start: 0, .. }) => found,
            _ => None,
        }
    }

    /// The earliest end of a match of some atoms that has one of these starts. Without one, it gives
    /// the position where the last attempt has failed.
    #[inline]
    pub(super) const fn earliest_end(
        &self,
        atoms: &Range<usize>,
        haystack: &[u8],
        starts: RangeInclusive<usize>,
    ) -> Result<usize, usize> {
        let (first, last) = (*starts.start(), *starts.end());
        let (end, stopped) = if atoms.end < 64 {
            let mut run = ChainRun::<1>::new(first);
            (self.advance(atoms, haystack, &mut run, last, true), run.at)
        } else {
            let mut run = ChainRun::<WORDS>::new(first);
            (self.advance(atoms, haystack, &mut run, last, true), run.at)
        };
        match end {
            Some(end) => Ok(end),
            None => Err(stopped),
        }
    }

    /// Moves a run forward, starting an attempt at each position up to `last_start`. It stops at the
    /// haystack's end, once no attempt is left or, if it `accepts`, at the first end of a match.
    #[inline]
    const fn advance<const W: usize>(
        &self,
        atoms: &Range<usize>,
        haystack: &[u8],
        ChainRun { at, states }: &mut ChainRun<W>,
        last_start: usize,
        accepts: bool,
    ) -> Option<usize> {
        let (first, last) = if W == 1 { (0, 0) } else { (atoms.start / 64, atoms.end / 64) };
        loop {
            // Adding the stars to themselves carries each live star's bit past its run of stars.
            let (mut word, mut entering) =
                (first, ((*at <= last_start) as u64) << (atoms.start % 64));
            while word <= last {
                let (live, stars) = (states[word] | entering, self.stars[word]);
                let (sum, carry) = stars.overflowing_add(live & stars);
                states[word] = live | (sum ^ stars);
                (word, entering) = (word + 1, carry as u64);
            }
            if accepts && states[last] >> (atoms.end % 64) & 1 == 1 {
                return Some(*at);
            }
            if *at >= haystack.len() {
                return None;
            }
            let (unit, width) = self.read(haystack, *at);
            *at += width;
            let (mut word, mut entering, mut busy) = (first, 0, false);
            while word <= last {
                let live = states[word] & mask(atoms, word);
                let taken = self.taking(word, live, unit, haystack[*at - 1]);
                let moved = taken & !self.stars[word];
                states[word] = taken & self.stars[word] | moved << 1 | entering;
                (word, entering, busy) = (word + 1, moved >> 63, busy | (taken != 0));
            }
            if !busy && *at > last_start {
                return None;
            }
        }
    }

    /// The first position in a range from which some atoms can reach one of these states at its end.
    #[inline]
    const fn backward<const W: usize>(
        &self,
        atoms: &Range<usize>,
        haystack: &[u8],
        &Range { start: floor, end: mut at }: &Range<usize>,
        mut states: [u64; W],
    ) -> Option<usize> {
        let (first, last) = if W == 1 { (0, 0) } else { (atoms.start / 64, atoms.end / 64) };
        let mut leftmost = None;
        loop {
            let (mut word, mut above) = (last + 1, 0);
            while word > first {
                word -= 1;
                let stars = self.stars[word] & mask(atoms, word);
                let mut skipped = (states[word] >> 1 | above << 63) & stars;
                while skipped != 0 {
                    states[word] |= skipped;
                    skipped = skipped >> 1 & stars & !states[word];
                }
                above = states[word];
            }
            if states[first] >> (atoms.start % 64) & 1 == 1 {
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
                    (live & stars | (live >> 1 | above << 63) & !stars) & mask(atoms, word);
                states[word] = self.taking(word, entered, unit, last_byte);
                (above, busy) = (live, busy | (states[word] != 0));
            }
            if !busy {
                return leftmost;
            }
        }
    }

    /// The character at `at` and its width.
    #[inline(always)]
    const fn read(&self, haystack: &[u8], at: usize) -> (u32, usize) {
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
