//! What a prefilter's kernel is given. Each kind has a few *columns*: bytes at fixed offsets from
//! a position, each with a test.

use super::List;

/// The bytes of a column that is no probe: the offset, then [`Nibbles`](crate::nibbles::Nibbles).
pub const SET: usize = 33;

/// How many columns pick the positions that [`Kernel::Grams`] hashes.
pub const GRAM_COLUMNS: usize = 4;

/// The kind of a kernel, which says how to read its data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kernel {
    /// One to three probes, which must all hold. Each is an offset, the bits to ignore, and the byte
    /// with those set. Unless it `folds`, none ignores a bit.
    Probes { columns: u8, folds: bool },
    /// One to three sets, none of which may hold its byte.
    Sets { columns: u8 },
    /// Two to four sets of eight buckets, which must agree on one. Then a byte: how many bytes
    /// the shortest literal has. Columns past the haystack's end pass if so many are there.
    Teddy { columns: u8 },
    /// One set, then two counts of the bytes in a row that must be outside it. The first may be
    /// asked where no ASCII among the next 64 bytes is outside it, and the second anywhere.
    Streak,
    /// [`GRAM_COLUMNS`] sets of buckets as for `Teddy`, then a [`Hash`](struct@Hash), then its table.
    Grams,
}

impl Kernel {
    /// The kernel's number in tables. The numbers follow the order of declaration.
    pub fn number(self) -> u8 {
        match self {
            Kernel::Probes { columns, folds } => 3 * u8::from(folds) + columns - 1,
            Kernel::Sets { columns } => 5 + columns,
            Kernel::Teddy { columns } => 7 + columns,
            Kernel::Streak => 12,
            Kernel::Grams => 13,
        }
    }
}

record! {
    /// A kernel's number and its data. With no data, there is no filter.
    FilterRecord {
        kernel: u8,
        data: List<u8>,
    }
}

/// Bits that are set in every byte before it is hashed, which folds ASCII case and most Cyrillic.
pub const FOLD: u8 = 0x20;

record! {
    /// Maps the eight bytes at a position to one bit of a table. Bytes past the end count as 0.
    Hash {
        /// How many of them pick the table's byte.
        len: u8,
        /// Which later one picks its bit.
        selector: u8,
        /// The table has `1 << bits` bytes.
                bits: u8,
        /// No literal starts where fewer bytes are left.
        shortest: u8,
    }
}

impl Hash {
    #[inline(always)]
    pub fn slot(self, word: u64) -> usize {
        // With its low bytes clear, the multiplier pushes all bytes past the gram out of the product.
        let unused = 64 - 8 * self.len;
        let multiplier = (0x9E37_79B9_7F4A_7C15_u64 >> unused | 1) << unused;
        ((word | u64::from_le_bytes([FOLD; 8])).wrapping_mul(multiplier) >> (64 - self.bits))
            as usize
    }

    #[inline(always)]
    pub fn bit(self, word: u64) -> u8 {
        (word >> (8 * self.selector)) as u8 & 7
    }
}
