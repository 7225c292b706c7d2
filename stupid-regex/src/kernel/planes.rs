//! Sorts the bytes of a short haystack into eight sets, and gives the positions of each.

use super::arch::{self, Baseline};
use super::columns::nibbles;
use super::simd::{Kernel, Simd};
use super::stretch::{word_4, word_8};
use core::hint::select_unpredictable;
use stupid_regex_core::nibbles::Nibbles;

pub(super) const SHORTEST: usize = 4;

pub(super) struct Planes;

/// A mask for each of a table's sets, if the haystack's length suits and the CPU has shuffles.
/// `longest` is below 64.
/// The bits past the haystack's end mean nothing, but are set only for bytes that it has, or for 0.
#[inline(always)]
pub fn planes(table: &Nibbles, haystack: &[u8], longest: usize) -> Option<[u64; 8]> {
    let suits = Baseline::LANES >= 16 && haystack.len() >= SHORTEST && haystack.len() <= longest;
    if suits { arch::dispatch::<Planes>(table, haystack, 0) } else { None }
}

impl Kernel for Planes {
    type Found = Option<[u64; 8]>;

    #[inline(always)]
    fn run<S: Simd>(simd: S, data: &[u8], haystack: &[u8], _: usize) -> Option<[u64; 8]> {
        if !S::SHUFFLES || haystack.len() < SHORTEST {
            return None;
        }
        let (table, mut planes) = (simd.table(nibbles(data, 0)), [0; 8]);
        macro_rules! add {
            ($bytes:expr, $at:expr) => {
                let (sets, mut plane) = (simd.look_up($bytes, &table), 0);
                while plane < 8 {
                    let bit = simd.splat(1 << plane);
                    planes[plane] |= simd.bits(simd.equal(simd.and(sets, bit), bit)) << $at;
                    plane += 1;
                }
            };
        }
        if S::READS_PART {
            add!(simd.load_few(haystack), 0);
            return Some(planes);
        }
        if haystack.len() <= S::LANES {
            add!(simd.of_words(words(haystack)), 0);
            return Some(planes);
        }
        let (last, mut at) = (haystack.len() - S::LANES, 0);
        while at < last {
            add!(simd.load(haystack, at), at);
            at += S::LANES;
        }
        add!(simd.load(haystack, last), last);
        Some(planes)
    }
}

/// The bytes of a haystack of four or more, each in its place. A branch on its length would be missed.
#[inline(always)]
fn words(haystack: &[u8]) -> [u64; 4] {
    let second = select_unpredictable(haystack.len() < 8, haystack.len() - 4, 4);
    let first = word_4(haystack, 0) as u64 | (word_4(haystack, second) as u64) << (8 * second);
    let long = select_unpredictable(haystack.len() < 8, &[0; 8][..], haystack);
    macro_rules! word {
        ($at:literal) => {{
            let from = select_unpredictable($at < long.len() - 8, $at, long.len() - 8);
            word_8(long, from) >> (8 * ($at - from) % 64)
        }};
    }
    [first, word!(8), word!(16), word!(24)]
}
