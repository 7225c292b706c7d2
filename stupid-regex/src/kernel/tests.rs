//! Every kernel against scalar code, at every length and alignment near its block size, on every
//! instruction set that this CPU has.

use super::every_simd::check_scan;
use super::filter::{Filter, Probe, Probes, Sets};
use super::run::{Ranges, fills_vector};
use super::scan::Streak;
use super::stretch::fits;
use super::{BASELINE, Nibbles, Simd, word};
use std::vec::Vec;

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
    Nibbles(tables)
}

fn check_lanes<S: Simd>(simd: S) {
    let bytes: Vec<u8> = (0..=255).collect();
    let tables = nibbles(b"a\x00\xFF7\x80");
    for lanes in bytes.chunks(S::LANES) {
        let expect = |test: &dyn Fn(u8) -> bool| {
            (0..).zip(lanes).map(|(n, &b)| u64::from(test(b)) << n).sum::<u64>()
        };
        let vector = simd.load_halves(lanes, &lanes[S::LANES / 2..]);
        for value in 0..=255 {
            let equal = simd.equal(vector, simd.splat(value));
            assert_eq!(
                (simd.bits(equal), simd.any(equal)),
                (expect(&|b| b == value), lanes.contains(&value))
            );
            let found = simd.equal(simd.look_up(vector, &tables), simd.splat(value));
            assert_eq!(simd.bits(found), expect(&|b| tables.get(b) == value));
            for spread in [0, 1, 25, 127, 128, 200, 255] {
                let within = simd.within(simd.load(lanes), simd.splat(value), simd.splat(spread));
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

fn check_scans(haystack: &[u8]) {
    let probe = |offset, ignored, value| Probe { offset, ignored, value };
    check_scan(&Probes([probe(0, 0, 0xFF)]), haystack, |rest| rest[0] == 0xFF);
    let three = Probes([probe(1, 0x20, b'a'), probe(2, 0, b'a'), probe(9, 0, b'b')]);
    check_scan(&three, haystack, |rest| {
        rest.len() > three.reach()
            && matches!((rest[1], rest[2], rest[9]), (b'a' | b'A', b'a', b'b'))
    });
    let sets = [(0, nibbles(b"a\xFF")), (3, nibbles(b"bA"))];
    check_scan(&Sets::<2, false>(sets), haystack, |rest| {
        matches!(rest, [b'a' | 0xFF, _, _, b'b' | b'A', ..])
    });
    check_scan(&Sets::<2, true>(sets), haystack, |rest| {
        matches!(rest, [b'a', _, _, b'b', ..] | [0xFF, _, _, b'A', ..])
    });
    for len in [1, 5, 24, 64] {
        let streak = Streak { set: Sets([(0, nibbles(b"ab"))]), len };
        check_scan(&streak, haystack, |rest| {
            rest.get(..len.into()).is_some_and(|run| run.iter().all(|b| b"ab".contains(b)))
        });
    }
}

fn check_runs(haystack: &[u8]) {
    for inside in [true, false].into_iter().filter(|_| fills_vector(haystack)) {
        let ranges = Ranges { inside, ranges: [(b'a', b'b'), (0xFF, 0xFF)] };
        let is_member = |byte: &&u8| matches!(byte, b'a' | b'b' | 0xFF) == inside;
        for at in 0..=haystack.len() {
            let (after, before) = (
                haystack[at..].iter().take_while(is_member).count(),
                haystack[..at].iter().rev().take_while(is_member).count(),
            );
            for most in [0, 1, 15, 16, 17, 40, usize::MAX - 1, usize::MAX] {
                assert_eq!(ranges.skip(haystack, at, most), at + after.min(most));
                assert_eq!(
                    ranges.skip_back(haystack, at.saturating_sub(most), at),
                    at - before.min(most)
                );
            }
        }
    }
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
