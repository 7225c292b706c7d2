//! Sets of bytes.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteSet {
    low: u128,
    high: u128,
}

impl ByteSet {
    pub const EMPTY: ByteSet = ByteSet { low: 0, high: 0 };
    pub const ASCII: ByteSet = ByteSet { low: u128::MAX, high: 0 };
    pub const HIGH: ByteSet = ByteSet { low: 0, high: u128::MAX };
    pub const ALL: ByteSet = ByteSet { low: u128::MAX, high: u128::MAX };

    pub fn one(byte: u8) -> ByteSet {
        match byte {
            ..0x80 => ByteSet { low: 1 << byte, high: 0 },
            _ => ByteSet { low: 0, high: 1 << (byte - 0x80) },
        }
    }

    pub fn range(first: u8, last: u8) -> ByteSet {
        let from = |byte: u8| match byte {
            ..0x80 => ByteSet { low: u128::MAX << byte, high: u128::MAX },
            _ => ByteSet { low: 0, high: u128::MAX << (byte - 0x80) },
        };
        from(first) & !from(last) | ByteSet::one(last)
    }

    pub fn is_empty(self) -> bool {
        self.low | self.high == 0
    }

    pub fn meets(self, other: ByteSet) -> bool {
        self.low & other.low | self.high & other.high != 0
    }

    pub fn len(self) -> u32 {
        self.low.count_ones() + self.high.count_ones()
    }

    /// Its member, if it has exactly one.
    pub fn only(self) -> Option<u8> {
        self.first().filter(|_| self.len() == 1)
    }

    fn first(self) -> Option<u8> {
        match (self.low, self.high) {
            (0, 0) => None,
            (0, high) => Some(0x80 + high.trailing_zeros() as u8),
            (low, _) => Some(low.trailing_zeros() as u8),
        }
    }

    pub fn iter(self) -> impl Iterator<Item = u8> {
        self.ranges().into_iter().flat_map(|(first, last)| first..=last)
    }

    /// Its members as inclusive ranges, in order.
    pub fn ranges(mut self) -> Vec<(u8, u8)> {
        let mut ranges = Vec::new();
        while let Some(first) = self.first() {
            let last = (!self & ByteSet::range(first, 0xFF)).first().map_or(0xFF, |gap| gap - 1);
            ranges.push((first, last));
            self = self & !ByteSet::range(first, last);
        }
        ranges
    }

    /// For each high nibble, a bit for each low nibble.
    pub fn rows(self) -> [u16; 16] {
        std::array::from_fn(|row| {
            ((if row < 8 { self.low } else { self.high }) >> (row % 8 * 16)) as u16
        })
    }

    /// A bit for each byte.
    pub fn bitmap(self) -> Vec<u8> {
        [self.low.to_le_bytes(), self.high.to_le_bytes()].concat()
    }

    pub fn of_rows(rows: [u16; 16]) -> ByteSet {
        let half =
            |rows: &[u16]| rows.iter().rev().fold(0, |bits, &row| bits << 16 | u128::from(row));
        ByteSet { low: half(&rows[..8]), high: half(&rows[8..]) }
    }
}

impl BitOr for ByteSet {
    type Output = ByteSet;

    fn bitor(self, other: ByteSet) -> ByteSet {
        ByteSet { low: self.low | other.low, high: self.high | other.high }
    }
}

impl BitOrAssign for ByteSet {
    fn bitor_assign(&mut self, other: ByteSet) {
        self.low |= other.low;
        self.high |= other.high;
    }
}

impl BitAnd for ByteSet {
    type Output = ByteSet;

    fn bitand(self, other: ByteSet) -> ByteSet {
        ByteSet { low: self.low & other.low, high: self.high & other.high }
    }
}

impl Not for ByteSet {
    type Output = ByteSet;

    fn not(self) -> ByteSet {
        ByteSet { low: !self.low, high: !self.high }
    }
}

impl fmt::Display for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(byte) = self.only() {
            return write!(f, "`{}`", byte.escape_ascii());
        }
        let (open, shown) = if self.len() > 160 { ("[^", !*self) } else { ("[", *self) };
        f.write_str(open)?;
        for (first, last) in shown.ranges() {
            write!(f, "{}", first.escape_ascii())?;
            if first != last {
                write!(f, "-{}", last.escape_ascii())?;
            }
        }
        f.write_str("]")
    }
}
