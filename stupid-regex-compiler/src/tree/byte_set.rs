//! Sets of bytes.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign, Not};
use stupid_regex_core::format::class::{Bitmap, Nibbles};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ByteSet {
    low: u128,
    high: u128,
}

impl ByteSet {
    pub const EMPTY: ByteSet = ByteSet { low: 0, high: 0 };
    pub const ASCII: ByteSet = ByteSet { low: u128::MAX, high: 0 };
    pub const HIGH: ByteSet = ByteSet { low: 0, high: u128::MAX };
    pub const ALL: ByteSet = ByteSet { low: u128::MAX, high: u128::MAX };
    pub const CONTINUATION: ByteSet = ByteSet { low: 0, high: u64::MAX as u128 };

    /// Makes a set from a bit for each byte of ASCII, and a bit for each other byte.
    pub fn of_halves(low: u128, high: u128) -> ByteSet {
        ByteSet { low, high }
    }

    pub fn halves(self) -> (u128, u128) {
        (self.low, self.high)
    }

    pub fn one(byte: u8) -> ByteSet {
        match byte {
            ..0x80 => ByteSet { low: 1 << byte, high: 0 },
            _ => ByteSet { low: 0, high: 1 << (byte - 0x80) },
        }
    }

    /// The bytes that a text has.
    pub fn of(text: &[u8]) -> ByteSet {
        let (mut halves, mut at) = ([0; 2], 0);
        while at < text.len() {
            halves[text[at] as usize >> 7] |= 1 << (text[at] & 0x7F);
            at += 1;
        }
        ByteSet { low: halves[0], high: halves[1] }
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

    /// Whether it has both letters and spaces, so that its runs are long in most text.
    pub fn has_prose(self) -> bool {
        self.has(b' ') && self.has(b'e')
    }

    pub fn len(self) -> u32 {
        self.low.count_ones() + self.high.count_ones()
    }

    /// Its member, if it has exactly one.
    pub fn only(self) -> Option<u8> {
        self.first().filter(|_| self.len() == 1)
    }

    pub fn has(self, byte: u8) -> bool {
        (if byte < 0x80 { self.low } else { self.high }) >> (byte & 0x7F) & 1 == 1
    }

    pub fn first(self) -> Option<u8> {
        match (self.low, self.high) {
            (0, 0) => None,
            (0, high) => Some(0x80 + high.trailing_zeros() as u8),
            (low, _) => Some(low.trailing_zeros() as u8),
        }
    }

    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let first = self.first()?;
            let half = if first < 0x80 { &mut self.low } else { &mut self.high };
            *half &= *half - 1;
            Some(first)
        })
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

    /// A bit for each low nibble that members have with this high nibble.
    pub fn row(self, high: usize) -> u16 {
        ((if high < 8 { self.low } else { self.high }) >> (high % 8 * 16)) as u16
    }

    pub fn bitmap(self) -> Bitmap {
        let mut bitmap = [0; 32];
        bitmap[..16].copy_from_slice(&self.low.to_le_bytes());
        bitmap[16..].copy_from_slice(&self.high.to_le_bytes());
        bitmap
    }

    /// The bits in which members differ, and a member with those bits set.
    pub fn cube(self) -> (u8, u8) {
        if let Some(byte) = self.only() {
            return (0, byte);
        }
        let (mut any, mut all) = (0, 0xFF);
        for (first, last) in self.ranges() {
            let varying = u8::MAX.checked_shr((first ^ last).leading_zeros()).unwrap_or(0);
            (any, all) = (any | last | varying, all & first & !varying);
        }
        (any & !all, any)
    }

    /// The set's cube, if that holds no other byte.
    pub fn exact_cube(self) -> Option<(u8, u8)> {
        Some(self.cube()).filter(|(ignored, _)| self.len() == 1 << ignored.count_ones())
    }

    /// Tables that pass only members, and perhaps not all.
    ///
    /// High nibbles that allow the same low nibbles share one of the eight bits. If that takes more
    /// than eight, the rarest are left out.
    pub fn nibbles_within(self) -> Nibbles {
        const COMMONEST_FIRST: [usize; 16] = [6, 7, 2, 3, 4, 5, 8, 9, 10, 11, 14, 13, 0, 12, 1, 15];
        let (mut rows, mut nibbles) = ([0; 8], [0; 32]);
        for high in COMMONEST_FIRST {
            let row = self.row(high);
            let index = rows.iter().position(|&known| known == row || known == 0);
            let Some(index) = index.filter(|_| row != 0) else { continue };
            if std::mem::replace(&mut rows[index], row) == row {
                nibbles[16 + high] |= 1 << index;
                continue;
            }
            let (bit, mut lows) = (1 << index, row);
            nibbles[16 + high] |= bit;
            while lows != 0 {
                nibbles[lows.trailing_zeros() as usize] |= bit;
                lows &= lows - 1;
            }
        }
        nibbles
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

impl fmt::Debug for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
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

#[cfg(test)]
mod tests {
    use super::ByteSet;
    use stupid_regex_core::format::class::sets_of;

    #[test]
    fn nibbles_pass_only_members_and_are_exact_for_ascii() {
        let diagonal = (0..16).fold(ByteSet::EMPTY, |all, n| all | ByteSet::one(17 * n));
        for (set, count) in
            [(diagonal & ByteSet::ASCII, 8), (diagonal, 8), (!ByteSet::range(b'0', b'9'), 246)]
        {
            let passed =
                Vec::from_iter((0..=255).filter(|&byte| sets_of(&set.nibbles_within(), byte) != 0));
            assert!(passed.iter().all(|&byte| set.has(byte)) && passed.len() == count);
        }
    }
}
