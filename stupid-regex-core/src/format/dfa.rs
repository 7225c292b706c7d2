//! A DFA over classes of characters.
//!
//! It steps by characters, not by UTF-8 bytes, so `\w` is one column and Unicode `\b` is exact. An
//! assertion can depend on the next character, so a state tells whether a match ended just *before*
//! the character that led to it.

use super::class::{Nibbles, Wide};
use super::program::PeekRecord;
use super::{At, List};

/// The class of the haystack's edge.
pub const EDGE: u8 = 0;

/// In [`AlphabetRecord::of_byte`], a lead byte whose characters are in several classes.
pub const MIXED: u8 = u8::MAX;

/// A row's cells after those of the classes: its note and its skip.
pub const EXTRA_CELLS: usize = 2;

/// Rows start at multiples of so many cells. Processors scale an index by that for free, and with it a state of
/// 16 bits reaches further.
pub const ROW_UNIT: usize = 4;
/// The most states of a lexer's DFA, since a lexer keeps a bit for each.
pub const MOST_LEXER_STATES: usize = 4096;
/// How many registers a DFA that finds groups may have. The low byte of a state's note is the register that gets the
/// position of the character that has led there. The high byte is one more, which gets it if that is the match's end.
pub const REGISTERS: usize = 32;

/// How many states have their moves in [`DfaRecord::shifts`].
pub const SHIFTED: usize = 15;

/// How far apart two consecutive states are, with so many classes.
#[inline(always)]
pub const fn state_stride(classes: usize) -> usize {
    (classes + EXTRA_CELLS).div_ceil(ROW_UNIT)
}

record! {
    /// Sorts characters into the classes that a pattern cannot tell apart.
    AlphabetRecord, AlphabetView {
        /// Each byte's class. In a `str`, a lead byte has that of its characters. In bytes, one
        /// beyond ASCII has the class that it has where it is part of no character.
        of_byte: [u8; 256],
        /// For each lead byte of two from 0xC0 on, where in `leaves` its 64 classes are, in units
        /// of 64. A lead with [`MIXED`] here has none.
        leaf_of: [u8; 32],
        leaves: At<u8>,
        /// The classes of wide characters, unless every byte is a character.
        wide: Option<At<WideClassesRecord>>,
        /// The highest byte that is a character by itself.
        last_plain: u8,
        utf8: bool,
        classes: u8,
    }
}

record! {
    /// Classifies a character by the large sets that hold it and the interval that it is in, so
    /// that an alphabet has no copy of `\w`.
    WideClassesRecord {
        /// Each gives one bit of a character's signature, the first the highest.
        large: List<Wide>,
        /// Where intervals start, as [edges](super::chars::edge).
        edges: List<u8>,
        /// The class, by interval and then by signature.
        grid: List<u8>,
    }
}

record! {
    /// Where each kind of state ends. States are in this order:
    ///
    /// | States | Are | Note |
    /// |---|---|---|
    /// | 0 | dead | |
    /// | up to `last_dead` | matched, and over: every class leads back to it | the pattern's number |
    /// | up to `last_test` | an assertion to test, with its two outcomes in cells 0 and 1 | which of `tests` |
    /// | up to `last_idle` | unanchored, with no attempt under way; or, if it finds groups, unmatched and writing | see [`REGISTERS`] |
    /// | before `first_matched` | plain | |
    /// | the rest | matched | the pattern's number |
    StateKinds {
        last_dead: u16,
        last_test: u16,
        last_idle: u16,
        first_matched: u16,
    }
}

impl StateKinds {
    /// Whether a run ends in this state, with or without a match.
    #[inline(always)]
    pub fn is_over(self, state: usize) -> bool {
        state <= self.last_dead as usize
    }

    #[inline(always)]
    pub fn is_test(self, state: usize) -> bool {
        !self.is_over(state) && state <= self.last_test as usize
    }

    /// Whether a match has ended just before the character that led to this state.
    #[inline(always)]
    pub fn is_matched(self, state: usize) -> bool {
        (state != 0) & (self.is_over(state) | (state >= self.first_matched as usize))
    }
}

record! {
    /// A state is the index of its row's first cell, over [`ROW_UNIT`]. A row has a cell for each class, then a
    /// *note*, then a *skip*. The cells follow the record, two bytes each, with padding so that a whole unit follows any of them.
    DfaRecord, DfaView {
        alphabet: AlphabetRecord,
        /// The first state or, with `looks_behind`, a row that gives it by the class before.
        start: u16,
        looks_behind: bool,
        kinds: StateKinds,
        tests: List<PeekRecord>,
        /// A skip of `n + 1` says that the state stays as it is on the bytes of item `n`.
        skips: List<Nibbles>,
        /// For each class, the moves of the first [`SHIFTED`] idle and plain states, numbered from 0.
        /// Rotated right by four times a state's number, bits 2 to 5 have that of the next. Any other
        /// state is `SHIFTED`, and stays so.
        shifts: List<[u8; 8]>,
    }
}
