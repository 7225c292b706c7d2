//! Sets of bytes in the form that a vector's byte shuffle can test.

/// Eight sets of bytes, one to a bit: a table for the low nibble, then one for the high nibble.
pub type Nibbles = [u8; 32];

/// Which of the eight sets hold a byte.
#[inline(always)]
pub fn sets_of(nibbles: &Nibbles, byte: u8) -> u8 {
    nibbles[(byte & 15) as usize] & nibbles[16 + (byte >> 4) as usize]
}
