//! A lexer's table of keywords.

/// The most bytes of a keyword.
pub const LONGEST: usize = 16;

record! {
    /// What tells a text of up to [`LONGEST`] bytes from every other.
    #[derive(PartialEq)]
    Key {
        /// The text's first eight bytes and its next eight, with zeros past its end.
        head: u64,
        tail: u64,
        len: u8,
    }
}

record! {
    Keyword {
        key: Key,
        rule: u16,
    }
}

impl Key {
    pub fn of(text: &[u8]) -> Key {
        let word = |bytes: &[u8]| {
            bytes.iter().take(8).rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
        };
        let tail = word(text.get(8..).unwrap_or_default());
        Key { head: word(text), tail, len: text.len() as u8 }
    }

    /// Its place in a table of `1 << bits` slots.
    #[inline(always)]
    pub fn slot(self, multiplier: u64, bits: u32) -> usize {
        let mixed = self.head.wrapping_add(self.tail.rotate_left(29));
        (mixed.wrapping_mul(multiplier) >> (64 - bits)) as usize
    }
}
