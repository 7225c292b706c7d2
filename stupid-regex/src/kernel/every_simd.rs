//! Runs a scan on every instruction set that this CPU has, for the tests and the fuzzer.

use super::scan::{Block, Scan};
use super::{BASELINE, Simd, word};
use std::vec::Vec;

/// Calls a generic function with each instruction set.
macro_rules! on_every_simd {
    ($check:ident($($argument:expr),*)) => {
        $check(word::BASELINE, $($argument),*);
        $check(BASELINE, $($argument),*);
        #[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
        if let Some(avx2) = super::arch::Avx2::detect() {
            $check(avx2, $($argument),*);
            $check(avx2.narrow(), $($argument),*);
        }
    };
}

/// Asserts that a scan's candidates are the positions from which the rest of the haystack `passes`.
pub fn check_scan(scan: &impl Scan, haystack: &[u8], passes: impl Fn(&[u8]) -> bool) {
    let expected: Vec<usize> = (0..haystack.len()).filter(|&at| passes(&haystack[at..])).collect();
    on_every_simd!(check_blocks(scan, haystack, &expected));
    // One block, asked from here and there, as an iterator's is.
    let mut block = Block::NONE;
    for at in (0..=haystack.len() + 1).step_by(7) {
        assert_eq!(
            block.next(scan, haystack, at),
            expected.iter().copied().find(|&found| found >= at)
        );
    }
}

fn check_blocks<S: Simd>(simd: S, scan: &impl Scan, haystack: &[u8], expected: &[usize]) {
    let (mut actual, mut at) = (Vec::new(), 0);
    while at < haystack.len() {
        let Block { base, candidates } = scan.block(simd, haystack, at);
        actual.extend((0..64).filter(|bit| candidates >> bit & 1 == 1).map(|bit| base + bit));
        at = if candidates == 0 { haystack.len() } else { base + 64 };
    }
    assert_eq!(actual, expected, "{} lanes on {}", S::LANES, haystack.escape_ascii());
}
