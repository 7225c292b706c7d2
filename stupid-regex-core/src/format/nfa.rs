//! A Thompson NFA over characters, for the lazy DFA, the backtracker and the Pike VM.

use super::class::{Chars, Class};
use super::dfa::Alphabet;
use super::{At, List};
use crate::look::Look;

/// The most scratch that an engine puts on the stack, in words. With direct code's own beside it,
/// that is under 64 KiB on a 64-bit target.
pub const MOST_STACK_WORDS: usize = 8000;

stored_as!([] Look: u8, |raw| Look::ALL[raw as usize], |look| look as u8);

record! {
    Assertion {
        look: Look,
        /// The word characters beyond ASCII, if they count.
        words: Option<At<Chars>>,
    }
}

variants! {
    /// One test of a [`Peek`].
    Atom {
        0 Class { class: At<Class> },
        1 Look { assertion: Assertion },
    }
}

record! {
    /// A short look-around, which is tested on the spot.
    Peek {
        behind: bool,
        negated: bool,
        /// Each from the position outward.
        ways: List<List<Atom>>,
    }
}

variants! {
    State {
        0 Match { tag: u16 },
        /// `second` has the lower priority. Splits are numbered, for the backtracker's memo.
        1 Split { first: usize, second: usize, number: usize },
        2 Mark { slot: usize, next: usize },
        3 Look { assertion: Assertion, next: usize },
        4 Peek { peek: At<Peek>, next: usize },
        5 Byte { byte: u8, next: usize },
        6 Character { unit: u32, next: usize },
        7 Class { class: At<Class>, next: usize },
        8 Around { sub: usize, next: usize },
        /// In a [`Sub`], `column` is where a sweep notes what comes of going on from a position.
        9 Atomic { sub: usize, next: usize, column: usize },
    }
}

record! {
    /// The body of a look-around or an atomic group. It has states of its own, and comes after
    /// every body inside it.
    Sub {
        start: usize,
        /// Its states are `first..past`.
        first: usize,
        past: usize,
        /// Whether it is reversed, and reads toward the start of the haystack.
        backward: bool,
        negated: bool,
        /// It starts so many members of this class before the position.
        back: Option<At<Class>>,
        back_count: usize,
        /// The slots that it can set.
        first_slot: usize,
        slots: usize,
        /// Where a sweep notes its outcome, among a position's words.
        column: usize,
        /// The most bytes that it matches.
        longest: usize,
        /// Whether there is no other body inside it.
        is_plain: bool,
    }
}

record! {
    /// What a sweep of the [`Sub`]s needs.
    #[derive(Default)]
    Sweep {
        /// Words for each position in its window.
        columns: usize,
        /// Words for the rows of the body being swept.
        rows: usize,
        /// The most slots that one body has.
        slots: usize,
        /// How far around a position the first window reaches.
        radius: usize,
        /// How far past its window a plain body is swept at first.
        margin: usize,
        /// Whether the window may have to grow with the text.
        grows: bool,
    }
}

record! {
    Nfa {
        states: List<State>,
        start: usize,
        utf8: bool,
        subs: List<Sub>,
        sweep: Sweep,
        scratch: Scratch,
        splits: usize,
    }
}

record! {
    /// The parts of the Pike VM's scratch.
    Scratch {
        /// Words of 32 bits that have a bit for each state.
        seen: usize,
        /// The most steps that following one thread leaves pending.
        pending: usize,
        threads: usize,
        /// Words of a thread before its slots: 2 if it may wait for an atomic group's end, or else 1.
        head: usize,
        /// How many slots one pass tracks.
        width: usize,
    }
}

impl Scratch {
    /// The words that following a thread needs.
    pub const fn closure(&self) -> usize {
        self.seen + 2 * self.pending
    }

    pub const fn words(&self) -> usize {
        self.closure() + 2 * self.width + 2 * self.threads * (self.head + self.width)
    }
}

impl Sweep {
    /// How many positions a window has besides its radius on both sides.
    pub const CORE: usize = 32;

    /// The words that do not depend on the window, given those of [`Scratch::closure`].
    pub const fn fixed_words(&self, closure: usize) -> usize {
        if self.columns == 0 { 0 } else { self.rows + closure + 2 * (1 + self.slots) }
    }

    /// The least that it needs in all.
    pub const fn words(&self, closure: usize) -> usize {
        self.fixed_words(closure)
            .saturating_add(self.columns.saturating_mul(2 * self.radius + Self::CORE))
    }
}

record! {
    /// What a lazy DFA is built from.
    Lazy {
        nfa: At<Nfa>,
        alphabet: At<Alphabet>,
        /// For each class, a number that it shares with those that no assertion tells from it.
        contexts: List<u8>,
        /// With fewer bytes than this to search, it would not earn its states back.
        shortest: usize,
    }
}
