//! Counts the steps of a thread's searches, so that tests can assert linear time on a number and
//! know which engines they have reached. Without the tests' own feature, it is nothing.

/// What does the steps.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "full"), expect(dead_code, reason = "it has fewer engines"))]
pub enum Work {
    /// A block that a prefilter scans, or a vector of a run.
    Kernel,
    /// One that is tested by itself.
    Character,
    /// One that is weighed for an attempt, or a literal of a set that is compared at one.
    Position,
    /// A statement of direct code, as the tests interpret it.
    #[cfg(feature = "__meter")]
    Statement,
    /// A byte.
    Dfa,
    /// A byte, or a thread of a new state.
    LazyDfa,
    /// An instruction.
    Backtracker,
    /// A thread.
    Pike,
}

impl Work {
    /// Each at the index of its discriminant.
    #[cfg(feature = "__meter")]
    pub const ALL: [Work; 8] = {
        use Work::*;
        [Kernel, Character, Position, Statement, Dfa, LazyDfa, Backtracker, Pike]
    };

    /// Adds to its steps.
    #[inline(always)]
    pub fn count(self, _steps: usize) {
        #[cfg(feature = "__meter")]
        STEPS.with(|steps| steps[self as usize].update(|sum| sum + _steps as u64));
    }

    /// Its steps on this thread so far.
    #[cfg(feature = "__meter")]
    pub fn steps(self) -> u64 {
        STEPS.with(|steps| steps[self as usize].get())
    }
}

/// Whether a test wants the Pike VM at once, which small patterns and haystacks would never reach.
#[cfg(feature = "full")]
#[inline(always)]
pub fn skips_backtracker() -> bool {
    #[cfg(feature = "__meter")]
    return SKIPS_BACKTRACKER.get();
    #[cfg(not(feature = "__meter"))]
    false
}

#[cfg(feature = "__meter")]
std::thread_local! {
    /// See [`skips_backtracker`].
    pub static SKIPS_BACKTRACKER: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
    static STEPS: [core::cell::Cell<u64>; Work::ALL.len()] = const { [const { core::cell::Cell::new(0) }; _] };
}
