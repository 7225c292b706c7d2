//! The index of a pattern set: which members a text's literals make candidates.

use super::dfa::DfaRecord;
use super::filter::Hash;
use super::{At, List};

/// The most patterns that a macro's set may have.
pub const MOST_MEMBERS: usize = 4096;

record! {
    /// A member is a candidate if the eight bytes at a position have `word | ignored == value`.
    IndexEntry {
        member: u32,
        ignored: u64,
        value: u64,
    }
}

record! {
    IndexRecord, IndexView {
        /// The members that are candidates in every text.
        always: List<u32>,
        /// The data of a [`Kernel::Grams`](super::filter::Kernel::Grams), or nothing.
        filter: List<u8>,
        /// The hash that picks a bucket.
        hash: Hash,
        /// For each bucket and one more, where its entries start.
        buckets: List<usize>,
        entries: List<IndexEntry>,
        /// A DFA without tests for members that are anchored at the start, and have no entry.
        anchored: Option<At<DfaRecord>>,
        /// For each of its tags, the members that have matched.
        members_of_tag: List<List<u32>>,
    }
}
