//! A plan as tables, for the evaluator. The compiler's `plan` module says what each part means.

use super::class::{Bitmap, Members, Nibbles};
use super::dfa::Dfa;
use super::filter::Filter;
use super::nfa::{Lazy, Nfa};
use super::{At, List};

record! {
    /// The first piece of a plan follows it.
    Screen, ScreenView {
        shortest: usize,
        longest: usize,
        suffix: List<At<Bitmap>>,
        first: Option<At<Bitmap>>,
        filter: Filter,
        from: usize,
    }
}

record! {
    /// One piece of a plan.
    Piece, PieceView {
        at_start: bool,
        shortest: usize,
        /// Whether it has neither stages nor a next piece.
        is_plain: bool,
        /// Those before the attempts, or in their place.
        stages: List<Stage>,
        then: Option<At<Piece>>,

        /// Whether there is only one attempt.
        is_once: bool,
        /// The bytes that an attempt can start at, unless a match can be empty.
        first: Option<At<Bitmap>>,
        utf8: bool,
        filter: Filter,
        behind: usize,
        least: usize,
        /// Without a prefilter, all positions are among the first.
        tries_first: usize,
        tries_end: bool,
        window: List<Step>,

        engine: Engine,
        /// The scratch of direct code: three words for each frame of the stack, and then the registers.
        words: usize,
        frames: usize,
        lead: usize,
        /// Unless the engine is linear by itself.
        fallbacks: Option<At<Fallbacks>>,
        tariff: Tariff,
        /// Whether an attempt gives up when the fuel is out, and not only after it has failed.
        interrupts: bool,
    }
}

variants! {
    Stage {
        0 Require { filter: Filter, bytes: Option<At<Members>>, longest: usize },
        1 Locate { piece: At<Piece>, narrows: bool, cuts: bool },
        2 FromEnd { dfa: At<Dfa> },
        3 Reach { window: List<Step> },
        4 Place { marks: List<Mark> },
        5 Headless { piece: At<Piece>, bytes: At<Members>, longest: usize },
        6 Masks { masks: At<Masks>, otherwise: At<Piece> },
    }
}

/// The most bytes whose positions, with the end, fit a mask.
pub const LONGEST_MASKED: usize = 63;
pub const MOST_PLANE_TABLES: usize = 2;

record! {
    Masks {
        tables: List<Nibbles>,
        wide: u16,
        moves: List<Move>,
        /// The moves take no haystack of more bytes, which is at most [`LONGEST_MASKED`].
        longest: usize,
    }
}

variants! {
    Move {
        0 Step { classes: List<u16> },
        1 Run { planes: u16 },
        2 Either { ways: List<List<Move>> },
        3 Again { body: List<Move> },
    }
}

record! {
    Mark {
        slot: usize,
        from_end: bool,
        distance: usize,
    }
}

variants! {
    /// One step of a window, back from a candidate.
    Step {
        0 Bytes { most: usize, over: Option<At<Members>> },
        1 Characters { most: usize, over: Option<At<Members>> },
        2 Dfa { dfa: At<Dfa> },
    }
}

variants! {
    Engine {
        0 Direct { instructions: List<u8> },
        1 Dfa { dfa: At<Dfa>, lead: Option<At<Members>> },
        2 HandOn,
    }
}

record! {
    Fallbacks {
        stages: List<Fallback>,
        tariff: Tariff,
        /// Whether any match will do.
        any: bool,
        has_groups: bool,
        /// Whether a match can start only where the engine tried.
        anchored: bool,
    }
}

variants! {
    Fallback {
        0 Forward { dfa: At<Dfa> },
        1 Backward { dfa: At<Dfa> },
        2 LazyForward { lazy: At<Lazy> },
        3 LazyBackward { lazy: At<Lazy> },
        4 Backtrack { nfa: At<Nfa> },
        5 Pike { nfa: At<Nfa> },
        6 GiveUp,
    }
}

impl Fallback {
    /// Masks of engines, so that a program links only those that its patterns have.
    pub const DFAS: u8 = 1;
    pub const LAZY_DFAS: u8 = 2;
    pub const BACKTRACKER: u8 = 4;
    pub const PIKE: u8 = 8;
    pub const SWEEP: u8 = 16;
}

record! {
    /// The prices of a search's fuel, in units of about half a cycle.
    #[derive(Default, PartialEq)]
    Tariff {
        /// What it costs to read a byte again.
        reread: u32,
        /// What each byte examined earns.
        earning: u32,
        /// What a search has to begin with.
        allowance: u32,
        /// For how many bytes the fallback takes over at first.
        pause: u32,
    }
}
