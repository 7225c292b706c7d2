//! The index of a pattern set, which finds the members that match a text in one pass.
//!
//! A member is cut into a *core*, which is a short literal, and the *sides* to its left and right. The pair filter finds
//! the places where a core may be, a hash leads to the entries of those cores, and a DFA for each side does the rest.

use super::class::MembersRecord;
use super::dfa::DfaRecord;
use super::filter::FilterRecord;
use super::{At, List};

/// The most patterns that a macro's set may have.
pub const MOST_MEMBERS: usize = 4096;

/// The pair filter tests a *window* of nine bytes, by the eight pairs of neighbours in it, for eight buckets of cores.
pub const PAIRS: usize = 8;
pub const BUCKETS: usize = 8;
/// The most bytes of a core, and how far before it its window may start.
pub const LONGEST_CORE: usize = 16;
pub const CONTEXT: usize = 6;

/// How many slots the pairs are hashed to, and the bits of a hash that pick one.
pub const SLOTS: usize = 4096;
pub const SLOT_BITS: u16 = 0xFFF0;

/// Of all odd numbers, this one gives the fewest collisions among the pairs of ASCII, Cyrillic and Chinese text.
pub const PAIR_MULTIPLIER: u16 = 0x9965;

/// Byte `PAIRS - 1 - n` of a slot has a bit for each bucket in which no window has such a pair as its pair `n`.
/// Bytes outside the text count as 0.
///
/// Each slot has [`PAIRS`] zeros before it, and there are twice as many after the last.
pub type PairTable = [u8; 2 * PAIRS * (SLOTS + 1) + PAIRS];

#[inline(always)]
pub fn slot_of(first: u8, second: u8) -> usize {
    usize::from(u16::from_le_bytes([first, second]).wrapping_mul(PAIR_MULTIPLIER) & SLOT_BITS) >> 4
}

/// The hash of a window's first eight bytes, of which `key` has only the bits that its bucket's mask keeps. The high
/// `bits` pick a head, and the next four a bit in that.
#[inline(always)]
pub fn key_hash(key: u64, bucket: usize, bits: u8) -> usize {
    ((key ^ key >> 29).wrapping_add(bucket as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        >> (60 - bits)) as usize
}

record! {
    /// The entries of one hash.
    HeadRecord {
        /// A bit for each value that their hashes have in the next four bits.
        present: u16,
        /// The number of the first. They end where those of the next head start.
        first: u32,
    }
}

record! {
    /// One way for a member to match.
    CoreRecord, CoreView {
        /// For each half of the core, the bits that matter and their value.
        low_mask: u64,
        low_value: u64,
        high_mask: u64,
        high_value: u64,
        width: u8,
        /// The core starts `CONTEXT - offset` bytes after its window.
        offset: u8,
        bucket: u8,
        /// Whether the member is sure to match where the core and both sides do.
        is_exact: bool,
        member: u32,
        left: Option<At<SideRecord>>,
        right: Option<At<SideRecord>>,
    }
}

record! {
    SideRecord {
        /// It reads away from the core, and stops at its first match.
        dfa: At<DfaRecord>,
        shortest: usize,
        /// A match of more bytes than this may break a bound that the DFA has left out.
        longest_sure: usize,
    }
}

record! {
    PairFilterRecord, PairFilterView {
        table: At<u8>,
        /// For each bucket, the bits of a window that all its cores fix.
        key_masks: [u8; 8 * BUCKETS],
        hash_bits: u8,
        heads: List<HeadRecord>,
        cores: List<CoreRecord>,
        /// The fewest bytes of a match.
        shortest: usize,
        rare_cases: Option<At<RareCasesRecord>>,
    }
}

record! {
    /// The cores leave out the few letters that are another case of a shorter one, such as the Kelvin sign.
    RareCasesRecord {
        /// The members that such a letter could make match.
        members: List<u32>,
        /// A scan for those letters, and their class.
        filter: FilterRecord,
        class: At<MembersRecord>,
    }
}

record! {
    IndexRecord, IndexView {
        /// The members that search every text by themselves.
        always: List<u32>,
        pair_filter: Option<At<PairFilterRecord>>,
        /// A DFA without tests for members that are anchored at the start, and have no core.
        anchored: Option<At<DfaRecord>>,
        /// For each of its tags, the members that have matched.
        members_of_tag: List<List<u32>>,
    }
}
