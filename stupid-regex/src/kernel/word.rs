//! [`Simd`] on a plain 64-bit word, for targets without vector instructions.

use super::simd::{Simd, read};
use stupid_regex_core::nibbles::{Nibbles, sets_of};

const TOPS: u64 = u64::from_le_bytes([0x80; 8]);

/// Eight lanes in a `u64`.
#[derive(Clone, Copy)]
pub struct Baseline;

pub const BASELINE: Baseline = Baseline;

impl Simd for Baseline {
    type Vector = u64;
    type Table = Nibbles;
    const LANES: usize = 8;
    const SHUFFLES: bool = false;

    #[inline(always)]
    unsafe fn read(self, from: *const u8) -> u64 {
        // SAFETY: the caller vouches for 8 bytes, and any 8 are a `u64`.
        u64::from_le(unsafe { read(from) })
    }

    #[inline(always)]
    fn of_words(self, words: [u64; 4]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> u64 {
        u64::from_le_bytes([byte; 8])
    }

    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn or(self, a: u64, b: u64) -> u64 {
        a | b
    }

    #[inline(always)]
    fn equal(self, a: u64, b: u64) -> u64 {
        // Adding 0x7F to a lane's low seven bits carries into its top bit, and no further,
        // unless they are all zero.
        let differs = a ^ b;
        !(((differs & !TOPS) + !TOPS) | differs) & TOPS
    }

    #[inline(always)]
    fn within(self, a: u64, low: u64, spread: u64) -> u64 {
        // Setting the top bits first keeps each subtraction from borrowing across lanes.
        let above = ((a | TOPS) - (low & !TOPS)) ^ ((a ^ !low) & TOPS);
        let low_bits_fit = (spread | TOPS) - (above & !TOPS);
        ((spread & !above) | (!(spread ^ above) & low_bits_fit)) & TOPS
    }

    #[inline(always)]
    fn table(self, nibbles: &Nibbles) -> Nibbles {
        *nibbles
    }

    #[inline(always)]
    fn look_up(self, a: u64, nibbles: &Nibbles) -> u64 {
        u64::from_le_bytes(a.to_le_bytes().map(|byte| sets_of(nibbles, byte)))
    }

    #[inline(always)]
    fn bits(self, a: u64) -> u64 {
        // The product gathers the eight top bits in the highest byte.
        (a & TOPS).wrapping_mul(0x0002_0408_1020_4081) >> 56
    }

    #[inline(always)]
    fn any(self, a: u64) -> bool {
        a != 0
    }
}

#[cfg(feature = "full")]
impl super::simd::Narrow for Baseline {
    #[inline(always)]
    fn words(self, a: u64) -> [u64; 2] {
        [a, 0]
    }
}
