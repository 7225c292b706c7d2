//! A plan as tables, for the evaluator. The compiler's `plan` module says what each part means.

use super::class::{Bitmap, Class};
use super::code::Code;
use super::dfa::Dfa;
use super::filter::Filter;
use super::nfa::{Lazy, Nfa};
use super::{At, List};

record! {
    /// One piece of a plan.
    Program {
        /// Whether a match starts at the haystack's start.
        at_start: bool,
        /// Bounds on the text from the search's start on.
        shortest: usize,
        longest: usize,
        stages: List<Stage>,
        /// The next piece.
        then: Option<At<Program>>,
    }
}

variants! {
    Stage {
        /// The haystack's last bytes, from the end inward.
        0 Suffix { columns: List<At<Bitmap>> },
        1 Require { filter: At<Filter>, longest: usize },
        2 Locate { program: At<Program>, narrows: bool },
        3 FromEnd { dfa: At<Dfa> },
        4 Reach { window: List<Step> },
        5 Attempts { attempts: At<Attempts> },
    }
}

variants! {
    /// One step of a window, back from a candidate.
    Step {
        0 Bytes { most: usize, over: Option<At<Class>> },
        1 Characters { most: usize, over: Option<At<Class>> },
        2 Dfa { dfa: At<Dfa> },
    }
}

record! {
    Attempts {
        starts: Starts,
        /// The bytes that an attempt can start at, unless a match can be empty.
        first: Option<At<Bitmap>>,
        utf8: bool,
        engine: Engine,
        /// Unless the engine is linear by itself.
        fallbacks: Option<At<Fallbacks>>,
        /// Whether an attempt gives up when the fuel is out, and not only after it has failed.
        interrupts: bool,
    }
}

variants! {
    Starts {
        0 Once,
        1 Everywhere,
        2 Candidates { prefilter: At<Prefilter> },
    }
}

record! {
    Prefilter {
        filter: Option<At<Filter>>,
        behind: usize,
        least: usize,
        tries_first: usize,
        tries_end: bool,
        window: List<Step>,
    }
}

variants! {
    Engine {
        0 Direct { code: At<Code> },
        1 Dfa { dfa: At<Dfa>, lead: Option<At<Class>> },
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
}

record! {
    /// The prices of a search's fuel, in units of about half a cycle.
    #[derive(PartialEq)]
    Tariff {
        /// What it costs to read a byte again.
        reread: u32,
        /// What each byte examined earns.
        earning: u32,
        /// What a search has to begin with, and the most that skipped text can earn.
        allowance: u32,
        /// For how many bytes the fallback takes over at first.
        pause: u32,
    }
}
