//! Sets of bytes, and of characters.

use super::{List, Tables};
pub use crate::nibbles::{Nibbles, sets_of};

/// A bit for each byte, the lowest first.
pub type Bitmap = [u8; 32];

#[inline(always)]
pub fn has(bitmap: &Bitmap, byte: u8) -> bool {
    bitmap[(byte >> 3) as usize] >> (byte & 7) & 1 == 1
}

variants! {
    /// A table of [`chars`](super::chars).
    Chars {
        0 Own { table: List<u8> },
        /// An index into [`Tables::shared`].
        1 Shared { index: u8 },
    }
}

impl Chars {
    #[inline(always)]
    pub fn table<'t>(self, tables: &Tables<'t>) -> &'t [u8] {
        match self {
            Chars::Own { table } => tables.slice(table),
            Chars::Shared { index } => tables.shared[index as usize],
        }
    }
}

record! {
    /// The characters beyond ASCII that are in a table or, with `inside` false, that are not.
    Wide {
        chars: Chars,
        inside: bool,
    }
}

record! {
    /// A set of characters.
    ClassRecord {
        /// The members of one byte.
        narrow: Bitmap,
        /// Bytes that a run can pass without decoding.
        sure: Nibbles,
        wide: Wide,
    }
}

impl ClassRecord {
    /// Where the later fields are, for readers that borrow the first two.
    pub const SURE: usize = 32;
    pub const WIDE: usize = 64;
}

record! {
    /// A class with a faster test of a byte, for reading forward.
    MembersRecord {
        /// For each byte, one of the constants, or 0 if no member starts with it.
        of_byte: [u8; 256],
        class: ClassRecord,
        /// How many bytes of a run are tested one at a time, before a vector is worth its call.
        few: u8,
    }
}

impl MembersRecord {
    /// The byte is a member.
    pub const NARROW: u8 = 1;
    /// The byte starts some members.
    pub const LEAD: u8 = 2;
    /// Where the class is.
    pub const CLASS: usize = 256;
}
