//! Counts the steps of a thread's searches, so that tests can assert linear time on a number and
//! know which engines they have reached. Without the tests' own feature, it is nothing.

/// What does the steps.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "full"), expect(dead_code, reason = "it has fewer engines"))]
pub enum Part {
    /// A block that a prefilter scans, or a vector of a run.
    Kernel,
    /// One that is tested by itself.
    Character,
    /// One of direct code, or a position that is weighed for an attempt.
    Instruction,
    /// A byte.
    Dfa,
    /// A byte, or a thread of a new state.
    LazyDfa,
    /// A state.
    Backtracker,
    /// A thread.
    Pike,
    /// A state of a look-around or an atomic group.
    Sweep,
}

impl Part {
    /// Each at the index of its discriminant.
    #[cfg(feature = "__meter")]
    pub const ALL: [Part; 8] = {
        use Part::*;
        [Kernel, Character, Instruction, Dfa, LazyDfa, Backtracker, Pike, Sweep]
    };

    #[inline(always)]
    pub(crate) fn count(self, _steps: usize) {
        #[cfg(feature = "__meter")]
        STEPS.with(|steps| steps[self as usize].update(|sum| sum + _steps as u64));
    }

    /// Its steps on this thread so far.
    #[cfg(feature = "__meter")]
    pub fn steps(self) -> u64 {
        STEPS.with(|steps| steps[self as usize].get())
    }
}

#[cfg(feature = "__meter")]
std::thread_local! {
    static STEPS: [core::cell::Cell<u64>; Part::ALL.len()] = const { [const { core::cell::Cell::new(0) }; _] };
}
