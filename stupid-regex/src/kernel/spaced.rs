//! The scan for many literals with gaps between their bytes. It runs a small NFA for each, with a bit of a vector
//! for each, and reads backward, so that a literal ends its run at the position where it starts.

use super::arch::BASELINE;
use super::scan::{Block, Scan};
use super::simd::{Simd, VectorKernel};
use stupid_regex_core::format::filter::{SPACED_MASKS, SPACED_STEPS};

/// How far past a block it starts to read. It takes any step to hold there, so a longer literal only passes too easily.
const RUN_UP: usize = 12;

/// A mask has a bit for each literal.
const MASK: usize = 16;
type MaskRow = [u8; SPACED_MASKS * MASK];

/// One of some literals with gaps may start here.
pub struct Spaced;

impl Scan for Spaced {
    type InLine = Spaced;
}

impl VectorKernel for Spaced {
    type Found = Block;

    #[inline(always)]
    fn run<S: Simd>(_: S, data: &[u8], haystack: &[u8], mut base: usize) -> Block {
        loop {
            // A wider vector would be half empty.
            let candidates = block(BASELINE, data, haystack.get(base..).unwrap_or_default());
            if candidates != 0 || base + 64 >= haystack.len() {
                return Block::new(base, candidates);
            }
            base += 64;
        }
    }
}

/// Which of the first 64 positions pass.
#[inline(always)]
pub(super) fn block<S: Simd>(simd: S, data: &[u8], text: &[u8]) -> u64 {
    let (numbers, rows) = data.split_first_chunk::<256>().expect("each byte has a row");
    let (at_end, rows) = rows.as_chunks().0.split_first().expect("the end has a row");
    let (mut passed, mut lane) = (0, 0);
    while lane < MASK {
        let mut states =
            LiteralStates::<S> { steps: [simd.splat(0xFF); _], gaps: [simd.splat(0xFF); _] };
        if text.len() <= 64 + RUN_UP {
            states.read(simd, at_end, lane);
        }
        let mut in_lanes = 0_u64;
        for &byte in text[..text.len().min(64 + RUN_UP)].iter().rev() {
            states.read(simd, &rows[usize::from(numbers[usize::from(byte)])], lane);
            let unused = simd.bits(simd.equal(states.steps[0], simd.zero()));
            in_lanes = in_lanes << 1 | u64::from(unused < (1 << S::LANES) - 1);
        }
        (passed, lane) = (passed | in_lanes, lane + S::LANES);
    }
    passed
}

/// For each step and each gap, the literals whose rest from there on matches at the position.
struct LiteralStates<S: Simd> {
    steps: [S::Vector; SPACED_STEPS],
    gaps: [S::Vector; SPACED_STEPS - 1],
}

impl<S: Simd> LiteralStates<S> {
    /// Moves back over a byte.
    #[inline(always)]
    fn read(&mut self, simd: S, row: &MaskRow, lane: usize) {
        let mut step = 0;
        while step < SPACED_STEPS - 1 {
            let (next, gap, masks) =
                (self.steps[step + 1], self.gaps[step], 3 * step * MASK + lane);
            self.steps[step] = simd.and(simd.or(next, gap), simd.load(row, masks));
            let stays = simd.and(gap, simd.load(row, masks + MASK));
            self.gaps[step] = simd.or(stays, simd.and(next, simd.load(row, masks + 2 * MASK)));
            step += 1;
        }
        self.steps[step] = simd.load(row, 3 * step * MASK + lane);
    }
}
