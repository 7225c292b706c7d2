//! Sets of bytes that are known at build time: their tests, and their runs a vector at a time.
//!
//! A set is a type, so the Rust compiler optimizes each function once for all the patterns that have
//! that set, with its ranges as constants. A run of unpredictable length costs a byte loop a branch
//! miss. Here it costs none unless it outgrows a vector.

use super::arch::{BASELINE, Baseline};
use super::simd::Simd;

const LANES: usize = Baseline::LANES;

/// With more ranges than this, a vector is no faster than a table.
const MOST_RANGES: usize = 6;

/// The bytes of ASCII that have a bit in `LOW`, and the others that have one in `HIGH`.
pub struct Bytes<const LOW: u128, const HIGH: u128>;

/// A set or else its complement, whichever has fewer ranges.
#[derive(Clone, Copy)]
struct ByteRanges {
    /// Whether the ranges hold the members, and not the rest.
    inside: bool,
    len: usize,
    /// Each range's first byte, and how far above that its last one is.
    first: [(u8, u8); MOST_RANGES],
}

impl ByteRanges {
    const fn of(low: u128, high: u128) -> ByteRanges {
        const fn lone_bytes(bits: u128) -> u32 {
            (bits & !(bits << 1) & !(bits >> 1)).count_ones()
        }
        // The one that has both ends has one range more. In a tie, a range of one byte is quicker to test than any other.
        let inside = match low & 1 == high >> 127 {
            true => low & 1 == 0,
            false => lone_bytes(low) >= lone_bytes(!low),
        };
        let halves = if inside { [low, high] } else { [!low, !high] };
        let (mut ranges, mut byte) =
            (ByteRanges { inside, len: 0, first: [(0, 0); MOST_RANGES] }, 0);
        while byte < 256 {
            let gap = ByteRanges::next(halves, byte, true);
            byte = ByteRanges::next(halves, gap, false);
            if gap < 256 && ranges.len < MOST_RANGES {
                ranges.first[ranges.len] = (gap as u8, (byte - 1 - gap) as u8);
            }
            ranges.len += (gap < 256) as usize;
        }
        ranges
    }

    /// The first byte from `from` on that is a member, or that is none. 256 if there is no such byte.
    const fn next(halves: [u128; 2], mut from: usize, is_member: bool) -> usize {
        while from < 256 {
            let rest =
                if is_member { halves[from / 128] } else { !halves[from / 128] } >> (from % 128);
            if rest != 0 {
                return from + rest.trailing_zeros() as usize;
            }
            from = (from / 128 + 1) * 128;
        }
        256
    }
}

impl<const LOW: u128, const HIGH: u128> Bytes<LOW, HIGH> {
    const RANGES: ByteRanges = ByteRanges::of(LOW, HIGH);
    const COUNT: usize = Self::RANGES.len;
    const INSIDE: bool = Self::RANGES.inside;
    const FIRST: u8 = Self::RANGES.first[0].0;
    const SPREAD: u8 = Self::RANGES.first[0].1;

    /// Where there are no vectors, flash is likely to be scarce, so a table has a bit for each byte.
    const BITMAP: &[[u8; 16]; 2] = &[LOW.to_le_bytes(), HIGH.to_le_bytes()];
    const TABLE: &[bool; 256] = &{
        let (mut table, mut halves) =
            ([false; 256], if Self::COUNT > 1 { [LOW, HIGH] } else { [0; 2] });
        while halves[0] | halves[1] != 0 {
            let half = (halves[0] == 0) as usize;
            table[128 * half + halves[half].trailing_zeros() as usize] = true;
            halves[half] &= halves[half] - 1;
        }
        table
    };

    /// Whether runs are taken by vector in a haystack that fills one.
    const BY_VECTOR: bool = LANES >= 16 && Self::COUNT <= MOST_RANGES;

    /// Whether a byte is a member, without a branch.
    #[inline(always)]
    pub fn has(byte: u8) -> bool {
        if Self::COUNT == 0 {
            !Self::INSIDE
        } else if Self::COUNT == 1 {
            (byte.wrapping_sub(Self::FIRST) <= Self::SPREAD) == Self::INSIDE
        } else if LANES >= 16 {
            Self::TABLE[byte as usize]
        } else {
            Self::BITMAP[(byte >> 7) as usize][(byte >> 3 & 15) as usize] >> (byte & 7) & 1 == 1
        }
    }

    /// Whether there is a member at `at`.
    #[inline(always)]
    pub fn at(haystack: &[u8], at: usize) -> bool {
        at < haystack.len() && Self::has(haystack[at])
    }

    /// A bit for each of the `LANES` bytes from `at` on that is no member.
    #[inline(always)]
    fn strangers(haystack: &[u8], at: usize) -> u64 {
        let (simd, bytes, ranges) =
            (BASELINE, BASELINE.load(haystack, at), const { &Self::RANGES.first });
        let (mut found, mut index) = (simd.zero(), 0);
        while index < Self::COUNT {
            let (first, spread) = ranges[index];
            let first = simd.splat(first);
            found = simd.or(
                found,
                if spread == 0 {
                    simd.equal(bytes, first)
                } else {
                    simd.within(bytes, first, simd.splat(spread))
                },
            );
            index += 1;
        }
        simd.bits(found) ^ if Self::INSIDE { (1 << LANES) - 1 } else { 0 }
    }

    /// The end of the run of members from `at`, where that is likely to be short.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn walk(haystack: &[u8], mut at: usize) -> usize {
        while at < haystack.len() && Self::has(haystack[at]) {
            at += 1;
        }
        at
    }

    /// The end of the run of members from `at`.
    #[inline]
    pub fn skip(haystack: &[u8], mut at: usize) -> usize {
        if !Self::BY_VECTOR || haystack.len() < LANES {
            return Self::walk(haystack, at);
        }
        let last = haystack.len() - LANES;
        while at <= last {
            let stops = Self::strangers(haystack, at);
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += LANES;
        }
        // The load starts early, and a bit past its lanes marks the end.
        at + ((Self::strangers(haystack, last) | 1 << LANES) >> (at - last)).trailing_zeros()
            as usize
    }

    /// The same where the run often has fewer than `FEW` bytes. The processor predicts a branch on each of those and
    /// runs ahead, where it would have to wait for a vector's answer.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_guarded<const FEW: usize>(haystack: &[u8], mut at: usize) -> usize {
        for _ in 0..FEW {
            if !Self::at(haystack, at) {
                return at;
            }
            at += 1;
        }
        Self::skip(haystack, at)
    }

    /// The end of the run of at most `most` members from `at`.
    #[inline]
    pub fn skip_most(haystack: &[u8], at: usize, most: usize) -> usize {
        /// A run of no more bytes than this is taken a byte at a time.
        const SHORT: usize = 4;
        let limit = if most < haystack.len() - at { at + most } else { haystack.len() };
        let mut end = at;
        if most <= SHORT {
            while end < limit && Self::has(haystack[end]) {
                end += 1;
            }
            return end;
        }
        // The haystack is cut only where that leaves it a vector.
        end = Self::skip(
            &haystack[..if limit < LANES { haystack.len().min(LANES) } else { limit }],
            at,
        );
        if end < limit { end } else { limit }
    }

    /// The same as [`Self::skip_back`], where the run is likely to be short.
    #[inline]
    pub fn walk_back(haystack: &[u8], floor: usize, mut end: usize) -> usize {
        while end > floor && Self::has(haystack[end - 1]) {
            end -= 1;
        }
        end
    }

    /// The start of the run of members that ends at `end`, but at least `floor`.
    #[inline]
    pub fn skip_back(haystack: &[u8], floor: usize, mut end: usize) -> usize {
        while end > floor && Self::has(haystack[end - 1]) {
            if Self::BY_VECTOR && haystack.len() >= LANES {
                let from = end.saturating_sub(LANES);
                let stops = Self::strangers(haystack, from) & ((1 << (end - from)) - 1);
                end = from + (u64::BITS - stops.leading_zeros()) as usize;
                if stops != 0 {
                    break;
                }
            } else {
                end -= 1;
            }
        }
        if end > floor { end } else { floor }
    }
}
