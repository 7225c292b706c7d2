//! Every kernel against scalar code, at every length and alignment near its block size, on every
//! instruction set that this CPU has.

use super::arch::BASELINE;
use super::bytes::Bytes;
use super::every_simd::{Parameters, check_kernels};
use super::simd::Simd;
use super::stretch::fits;
use super::word;
use std::vec::Vec;
use stupid_regex_core::nibbles::{Nibbles, sets_of};

#[cfg(unix)]
#[allow(unsafe_code)]
mod fenced;

/// Past two blocks and a filter's reach.
const LONGEST: usize = 150;

/// Seeded bytes of `alphabet`.
fn text(len: usize, seed: usize, alphabet: &[u8]) -> Vec<u8> {
    let mut state = seed as u64;
    let mut next = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        alphabet[(state >> 33) as usize % alphabet.len()]
    };
    (0..len).map(|_| next()).collect()
}

/// Tables in which bit `n` stands for the byte `bytes[n]`.
fn nibbles(bytes: &[u8]) -> Nibbles {
    let mut tables = [0; 32];
    for (bit, byte) in bytes.iter().enumerate() {
        tables[usize::from(byte & 15)] |= 1 << bit;
        tables[16 + usize::from(byte >> 4)] |= 1 << bit;
    }
    tables
}

fn check_lanes<S: Simd>(simd: S) {
    let bytes: Vec<u8> = (0..=255).collect();
    let tables = nibbles(b"a\x00\xFF7\x80");
    for lanes in bytes.chunks(S::LANES) {
        let expect = |test: &dyn Fn(u8) -> bool| {
            (0..).zip(lanes).map(|(n, &b)| u64::from(test(b)) << n).sum::<u64>()
        };
        let word =
            |n: usize| lanes.as_chunks().0.get(n).map_or(0, |&bytes| u64::from_le_bytes(bytes));
        let vector = simd.load(lanes, 0);
        let as_words = simd.bits(simd.equal(simd.of_words(core::array::from_fn(word)), vector));
        assert_eq!(as_words.trailing_ones() as usize, S::LANES.min(32));
        for value in 0..=255 {
            let equal = simd.equal(vector, simd.splat(value));
            assert_eq!(
                (simd.bits(equal), simd.any(equal)),
                (expect(&|b| b == value), lanes.contains(&value))
            );
            let found = simd.equal(simd.look_up(vector, &simd.table(&tables)), simd.splat(value));
            assert_eq!(simd.bits(found), expect(&|b| sets_of(&tables, b) == value));
            for spread in [0, 1, 25, 127, 128, 200, 255] {
                let within = simd.within(vector, simd.splat(value), simd.splat(spread));
                assert_eq!(
                    simd.bits(within),
                    expect(&|b| b.wrapping_sub(value) <= spread),
                    "{value}+{spread}"
                );
            }
        }
    }
}

#[test]
fn lane_operations_hold_for_every_byte() {
    on_every_simd!(check_lanes());
}

/// Columns close together and far apart, with sets that the haystacks' usual byte is in and is not.
fn check_scans(haystack: &[u8]) {
    let probes = [(0x20, b'A'), (0, b'a'), (0x01, b'b')];
    let [common, rare] = [nibbles(b"aA\xFF"), nibbles(b"b-")];
    let (offsets, tables, len) = match haystack.len() % 3 {
        0 => ([0, 1, 2, 3], [common, common, rare, common], 1),
        1 => ([1, 2, 9, 30], [rare, rare, common, rare], 23),
        _ => ([0, 3, 3, 5], [rare, common, rare, common], 63),
    };
    check_kernels(&Parameters { offsets, probes, tables, len }, haystack);
}

fn check_run<const LOW: u128, const HIGH: u128>(haystack: &[u8]) {
    let is_member = |byte: &&u8| [LOW, HIGH][usize::from(**byte >> 7)] >> (**byte & 127) & 1 == 1;
    for at in (0..haystack.len()).step_by(5).chain([haystack.len()]) {
        let after = haystack[at..].iter().take_while(is_member).count();
        let before = haystack[..at].iter().rev().take_while(is_member).count();
        assert_eq!(Bytes::<LOW, HIGH>::skip(haystack, at), at + after);
        for most in [0, 1, 5, 15, 16, 17, 40, usize::MAX] {
            assert_eq!(Bytes::<LOW, HIGH>::skip_most(haystack, at, most), at + after.min(most));
            let start = Bytes::<LOW, HIGH>::skip_back(haystack, at.saturating_sub(most), at);
            assert_eq!(start, at - before.min(most));
            assert_eq!(Bytes::<LOW, HIGH>::walk_back(haystack, at.saturating_sub(most), at), start);
        }
    }
}

/// A few ranges, their complement, too many for a vector, and as many as in the complement, with more lone bytes and fewer.
fn check_runs(haystack: &[u8]) {
    check_run::<{ 3 << b'a' }, { 1 << 127 }>(haystack);
    check_run::<{ !(3 << b'b') }, { u128::MAX }>(haystack);
    check_run::<{ 0x5555 << b'a' }, 0>(haystack);
    check_run::<{ 1 << b'a' | 1 << b'A' }, { 1 << 127 }>(haystack);
    check_run::<{ !(1 << b'b' | 1 << b'A' | 0xFF) }, { u128::MAX }>(haystack);
}

/// Haystacks of one length: dense in candidates, sparse, and with none.
fn haystacks(len: usize) -> [Vec<u8>; 4] {
    let sparse = [&[b'a'; 60][..], b"bA\xFF"].concat();
    [text(len, len, b"aAb\xFF"), text(len, len, &sparse), text(len, 0, b"a"), text(len, 0, b"-")]
}

#[test]
fn scans_and_runs_hold_at_every_length_and_alignment() {
    for len in 0..=LONGEST {
        for haystack in haystacks(len) {
            // Every length meets a few alignments, and those at a vector's edges meet all.
            let step = if matches!(len % 32, 0 | 1 | 31) { 1 } else { 11 };
            for alignment in (len % step..32).step_by(step) {
                let buffer = [&text(alignment, 0, b"a"), &haystack[..], b"aab"].concat();
                check_scans(&buffer[alignment..][..len]);
                check_runs(&buffer[alignment..][..len]);
            }
        }
    }
}

#[test]
fn a_long_scan_finds_a_lone_candidate_wherever_it_is() {
    let mut buffer = [b'-'; 1056];
    for at in (0..900).step_by(7) {
        buffer[at..at + 4].copy_from_slice(b"Aaab");
        // From here to the end is far enough for the scan to align itself.
        check_scans(&buffer[at % 64..]);
        buffer[at..at + 4].fill(b'-');
    }
}

#[test]
fn a_stretch_refuses_each_wrong_byte_in_each_column() {
    // Column `n` takes `n..=n + 9` and 200.
    let rows: Vec<u8> = (0..16).chain([9; 16]).chain([200; 16]).chain([0; 16]).collect();
    for (low, high) in [(0, 8), (3, 11), (1, 20)] {
        let place = |column: usize| if column < 8 { low + column } else { high + column - 8 };
        let mut window = [0xEE; 28];
        (0..16).for_each(|column| window[place(column)] = 200);
        for column in 0..16 {
            for byte in 0..=255 {
                let mut window = window;
                window[place(column)] = byte;
                let expected = byte == 200 || (column..=column + 9).contains(&byte.into());
                assert_eq!(
                    fits(&window[..high + 8], low, high, &rows),
                    expected,
                    "{byte} in column {column}"
                );
            }
        }
    }
}

#[cfg(unix)]
#[test]
fn nothing_is_read_outside_the_haystack() {
    let mut page = fenced::Page::new();
    let size = page.bytes().len();
    for len in (0..=LONGEST).chain([size]) {
        for haystack in haystacks(len) {
            for start in [0, size - len] {
                let fenced = &mut page.bytes()[start..start + len];
                fenced.copy_from_slice(&haystack);
                check_scans(fenced);
                check_runs(&fenced[..if len == size { LONGEST } else { len }]);
                if let Some(high) = len.checked_sub(8) {
                    let anything = [[0; 16], [0xFF; 16]].concat();
                    assert!(fits(fenced, 0, high, &anything));
                }
            }
        }
    }
}
