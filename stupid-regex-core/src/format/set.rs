//! The index of a pattern set: which members a text's literals make candidates.

use super::List;
use super::filter::Hash;

/// The most patterns that a macro's set may have.
pub const MOST_MEMBERS: usize = 4096;

record! {
    /// A member is a candidate if the eight bytes at a position have `word | ignored == value`.
    Entry {
        member: u32,
        ignored: u64,
        value: u64,
    }
}

record! {
    Index {
        /// A bit for each member that has no entry, and so is always a candidate.
        always: List<u64>,
        /// The data of a [`Kernel::Grams`](super::filter::Kernel::Grams), or nothing.
        filter: List<u8>,
        /// Its slots are the buckets.
        hash: Hash,
        /// For each bucket and one more, where its entries start.
        buckets: List<usize>,
        entries: List<Entry>,
    }
}
