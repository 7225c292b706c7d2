//! Moves a DFA on by one character. Every way of running a DFA in tables is built on this.

use crate::read::alphabet::Classes;
use crate::read::look;
use stupid_regex_core::format::Tables;
use stupid_regex_core::format::dfa::{AlphabetView, DfaView, EDGE, ROW_UNIT, StateKinds};

/// A DFA's record, its cells, and the reader of its classes.
#[derive(Clone, Copy)]
pub struct Stepper<'t> {
    pub dfa: DfaView<'t>,
    pub kinds: StateKinds,
    pub classes: Classes<'t>,
    cells: &'t [[u8; 2]],
}

impl<'t> Stepper<'t> {
    /// Reads the record of the DFA at an offset.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(tables: &'t Tables<'t>, offset: u32) -> Self {
        let (record, cells) =
            tables.bytes[offset as usize..].split_first_chunk().expect("tables hold their records");
        let (dfa, alphabet) =
            (DfaView(record), record.first_chunk().expect("the alphabet comes first"));
        Stepper {
            dfa,
            kinds: dfa.kinds(),
            classes: Classes::new(tables, AlphabetView(alphabet)),
            cells: cells.as_chunks().0,
        }
    }

    /// A cell of a state's row. In the column of a class, that is the next state.
    #[inline(always)]
    pub fn cell(&self, state: usize, column: usize) -> usize {
        // The column's address does not wait for the state, and the load scales that. So only the load is between two states.
        u16::from_le_bytes(self.cells[column..].as_chunks::<ROW_UNIT>().0[state][0]) as usize
    }

    /// The tag of a state that has matched, or the number of a test.
    #[inline(always)]
    pub fn note(&self, state: usize) -> usize {
        self.cell(state, self.classes.alphabet.classes() as usize)
    }

    /// The first state of a run from `at`, which may depend on the character behind it.
    #[inline(always)]
    pub fn start<const BACK: bool>(&self, haystack: &[u8], at: usize) -> usize {
        let state = self.dfa.start() as usize;
        match self.dfa.looks_behind() {
            true if BACK => self.cell(state, self.classes.peek::<false>(haystack, at)),
            true => self.cell(state, self.classes.peek::<true>(haystack, at)),
            false => state,
        }
    }

    /// The class of the character at `at` and the position after it. At the end, that is the edge's class and `at`.
    #[inline(always)]
    pub fn class_at(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        if at < haystack.len() {
            self.classes.read::<false>(haystack, at)
        } else {
            (EDGE as usize, at)
        }
    }

    /// Follows tests at `at` until the state is no test. It also tells whether one has looked at the haystack's end.
    #[inline(always)]
    pub fn settle(&self, mut state: usize, haystack: &[u8], at: usize) -> (usize, bool) {
        #[cold]
        fn test(
            tables: &Tables<'_>,
            dfa: DfaView<'_>,
            number: usize,
            haystack: &[u8],
            at: usize,
        ) -> look::Peeked {
            look::peek(tables, tables.item(dfa.tests(), number), haystack, at)
        }
        let mut saw_end = false;
        while self.kinds.is_test(state) {
            let peeked = test(self.classes.tables, self.dfa, self.note(state), haystack, at);
            (state, saw_end) = (self.cell(state, peeked.holds as usize), saw_end | peeked.saw_end);
        }
        (state, saw_end)
    }
}
