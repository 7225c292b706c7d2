//! Counts the steps of a thread's searches, so that tests can assert linear time on a number and
//! know which engines they have reached. Without the tests' own feature, the counting compiles to nothing.

/// The kinds of step that are counted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "full"), expect(dead_code, reason = "it has fewer engines"))]
pub enum Work {
    /// A block that a prefilter scans, or a vector of a run.
    Kernel,
    /// A character that is tested by itself.
    Character,
    /// A position that is considered for an attempt, or a literal of a set that is compared at one.
    Position,
    /// A statement of direct code, as the tests interpret it.
    #[cfg(feature = "__meter")]
    Statement,
    /// A byte that a DFA reads.
    Dfa,
    /// A byte that a lazy DFA reads, or a thread of a state that it builds.
    LazyDfa,
    /// An instruction that the backtracker runs.
    Backtracker,
    /// A step of one thread of the Pike VM.
    Pike,
}

impl Work {
    /// Every kind, each at the index of its discriminant.
    #[cfg(feature = "__meter")]
    pub const ALL: [Work; 8] = {
        use Work::*;
        [Kernel, Character, Position, Statement, Dfa, LazyDfa, Backtracker, Pike]
    };

    /// Adds steps of this kind.
    #[inline(always)]
    pub fn count(self, _steps: usize) {
        #[cfg(feature = "__meter")]
        STEPS.with(|steps| steps[self as usize].update(|sum| sum + _steps as u64));
    }

    /// How many steps of this kind the thread has taken.
    #[cfg(feature = "__meter")]
    pub fn steps(self) -> u64 {
        STEPS.with(|steps| steps[self as usize].get())
    }
}

#[cfg(feature = "__meter")]
std::thread_local! {

    static STEPS: [core::cell::Cell<u64>; Work::ALL.len()] = Default::default();
}
