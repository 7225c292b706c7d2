//! How the engines divide their scratch, so that the compiler can bound it before a search takes it.

/// The most scratch that a search puts on the stack, in words. With direct code's own beside it,
/// that is under 64 KiB on a 64-bit target.
pub const MOST_STACK_WORDS: usize = 8000;

/// The most bytes of one thread's cache for lazy DFAs, unless a builder says otherwise.
pub const CACHE_BYTES: u32 = 2 << 20;

record! {
    /// The sizes of the Pike VM's parts.
    PikeScratch {
        /// Words of 32 bits that have a bit for each state.
        seen: usize,
        /// The most steps that following one thread leaves pending.
        pending: usize,
        threads: usize,
        /// Whether a thread has a word for its round.
        has_rounds: bool,
        /// Whether it has a word for the end of the atomic group that it waits for.
        waits: bool,
        /// How many slots one pass tracks, with the match's start.
        width: usize,
    }
}

impl PikeScratch {
    /// The words that following a thread needs, besides its slots.
    #[inline]
    pub const fn closure(&self) -> usize {
        self.seen + 2 * self.pending
    }

    /// The words of a thread before its slots.
    #[inline]
    pub const fn head(&self) -> usize {
        1 + self.has_rounds as usize + self.waits as usize
    }

    /// All of it: the closure, three sets of slots, and two lists of threads.
    #[inline]
    pub const fn words(&self) -> usize {
        self.words_for(self.width)
    }

    /// All the words of a pass that tracks `width` slots.
    #[inline]
    pub const fn words_for(&self, width: usize) -> usize {
        self.closure() + 3 * width + 2 * self.threads * (self.head() + width)
    }
}

/// How the memoizing backtracker divides some words.
#[derive(Clone, Copy, Debug)]
pub struct BacktrackScratch {
    /// A power of two.
    pub frames: usize,
    /// The size of the memo's hash table.
    pub entries: usize,
    pub outcomes: usize,
}

impl BacktrackScratch {
    /// The words of each kind of item, and of the counters that come first.
    pub const FRAME: usize = 4;
    pub const ENTRY: usize = 4;
    pub const OUTCOME: usize = 3;
    pub const COUNTERS: usize = 4;

    /// The fewest words that it can divide.
    pub const LEAST_WORDS: usize = 128;

    /// Divides some words. On the stack, between a third and two thirds of them go to frames. On the heap frames can
    /// be packed elsewhere, so they get no more than that.
    #[inline]
    pub const fn of(words: usize) -> BacktrackScratch {
        let for_frames = if words < MOST_STACK_WORDS { words } else { MOST_STACK_WORDS } * 2 / 3;
        let frames = 1 << (for_frames / Self::FRAME).ilog2();
        let outcomes = words / 16 / Self::OUTCOME;
        let rest = words - Self::COUNTERS - frames * Self::FRAME - outcomes * Self::OUTCOME;
        BacktrackScratch { frames, entries: rest / Self::ENTRY, outcomes }
    }

    /// How many entries may be in use. A fuller table would be slow.
    #[inline]
    pub const fn capacity(&self) -> usize {
        self.entries - self.entries / 4 - 1
    }
}
