//! Compares every kernel with scalar code, on every instruction set that this CPU has. The tests
//! and the fuzzer share it.

use super::arch::BASELINE;
use super::scan::{Block, Probes, Scan, WideProbes};
use super::set_scan::{Grams, Sets, Streak, Teddy};
use super::simd::{Simd, VectorKernel};
use super::{pairs, skip, stretch, word};
use std::vec::Vec;
use stupid_regex_core::format::filter::{GRAM_COLUMNS, Hash};
use stupid_regex_core::format::set::{PAIRS, PairTable, SLOTS, slot_of};
use stupid_regex_core::nibbles::{Nibbles, sets_of};

/// Calls a generic function with each instruction set.
macro_rules! on_every_simd {
    ($check:ident $(::<$kernel:ty>)? ($($argument:expr),*)) => {
        $check::<$($kernel,)? _>(word::BASELINE, $($argument),*);
        $check::<$($kernel,)? _>(BASELINE, $($argument),*);
        #[cfg(target_feature = "sse2")]
        if let Some(avx2) = super::arch::Avx2::detect() {
            $check::<$($kernel,)? _>(avx2, $($argument),*);
        }
        #[cfg(target_feature = "sse2")]
        if let Some(avx512) = super::arch::Avx512::detect() {
            $check::<$($kernel,)? _>(avx512, $($argument),*);
        }
    };
}

/// What every kernel's data is made from. Any values will do.
#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    /// The offset of each column.
    pub offsets: [u8; 4],
    /// The bits to ignore, and the byte.
    pub probes: [(u8, u8); 3],
    /// Of each column. They also serve as a stretch's ranges and as the table of hashes.
    pub tables: [Nibbles; 4],
    /// The length of a streak, of a hashed gram, and of Teddy's shortest literal.
    pub len: u8,
}

/// Panics if a kernel's answer is wrong.
pub fn check_kernels(parameters: &Parameters, haystack: &[u8]) {
    let mut parameters = *parameters;
    parameters.offsets.sort_unstable();
    parameters.probes::<1, false>(haystack);
    parameters.probes::<2, false>(haystack);
    parameters.probes::<3, true>(haystack);
    parameters.wide_probes(haystack);
    parameters.sets::<1>(haystack);
    parameters.sets::<3>(haystack);
    parameters.teddy::<2>(haystack);
    parameters.teddy::<4>(haystack);
    parameters.streak(haystack, u8::MAX);
    parameters.streak(&Vec::from_iter(haystack.iter().map(|byte| byte | 0x80)), 1);
    parameters.grams(haystack);
    parameters.pairs(haystack);
    on_every_simd!(check_skips(&parameters.tables[0], haystack));

    if let Some(high) = haystack.len().checked_sub(8) {
        let (low, rows) = (high.min(parameters.offsets[0].into()), parameters.tables);
        let mut lanes = haystack[low..low + 8].iter().chain(&haystack[high..]).enumerate();
        let fits =
            lanes.all(|(n, byte)| rows.iter().any(|row| byte.wrapping_sub(row[n]) <= row[16 + n]));
        assert_eq!(stretch::fits(haystack, low, high, rows.as_flattened()), fits);
    }
}

impl Parameters {
    /// The data of the first few columns of sets.
    fn columns(&self, count: usize) -> Vec<u8> {
        (0..count).flat_map(|n| [self.offsets[n]].into_iter().chain(self.tables[n])).collect()
    }

    /// Which sets hold a column's byte, if it has one.
    fn sets_at(&self, column: usize, rest: &[u8]) -> Option<u8> {
        rest.get(usize::from(self.offsets[column])).map(|&byte| sets_of(&self.tables[column], byte))
    }

    fn probes<const K: usize, const FOLDS: bool>(&self, haystack: &[u8]) {
        let column = |n: usize| {
            let ignored = if FOLDS { self.probes[n].0 } else { 0 };
            [self.offsets[n], ignored, self.probes[n].1 | ignored]
        };
        let columns: [[u8; 3]; K] = core::array::from_fn(column);
        check_scan::<Probes<K, FOLDS>>(columns.as_flattened(), haystack, |rest| {
            columns.iter().all(|&[offset, ignored, value]| {
                rest.get(usize::from(offset)).is_some_and(|byte| byte | ignored == value)
            })
        });
    }

    fn wide_probes(&self, haystack: &[u8]) {
        let columns = [0, 1, 2].map(|n| [self.offsets[n], self.probes[n].0 << 7, self.probes[n].1]);
        check_scan::<WideProbes<3>>(columns.as_flattened(), haystack, |rest| {
            columns.iter().all(|&[offset, mask, value]| {
                rest.get(usize::from(offset)).is_some_and(|&byte| byte == value || byte & mask != 0)
            })
        });
    }

    fn sets<const K: usize>(&self, haystack: &[u8]) {
        check_scan::<Sets<K>>(&self.columns(K), haystack, |rest| {
            (0..K).all(|column| self.sets_at(column, rest) == Some(0))
        });
    }

    fn teddy<const K: usize>(&self, haystack: &[u8]) {
        let shortest = self.len % (self.offsets[K - 1].saturating_add(1)) + 1;
        check_scan::<Teddy<K>>(&[self.columns(K), [shortest].into()].concat(), haystack, |rest| {
            let buckets = (0..K).filter_map(|column| self.sets_at(column, rest));
            rest.len() >= shortest.into() && buckets.fold(0xFF, |all, column| all & column) != 0
        });
    }

    /// Unless the haystack has no ASCII, the two counts must be equal. Else blocks decide between them.
    fn streak(&self, haystack: &[u8], other_len: u8) {
        let len = self.len % 64 + 1;
        let data = [&[0][..], &self.tables[0], &[len, other_len.min(len)]].concat();
        check_scan::<Streak>(&data, haystack, |rest| {
            let is_outside = |&byte: &u8| sets_of(&self.tables[0], byte) == 0;
            rest.get(..len.into()).is_some_and(|run| run.iter().all(is_outside))
        });
    }

    /// The tables decide which bits each slot has.
    fn pairs(&self, haystack: &[u8]) {
        let byte = |slot: usize, pair: usize| {
            self.tables[pair % 4][slot % 32] | self.tables[pair / 2][slot / 128]
        };
        let slots =
            Vec::from_iter((0..SLOTS).map(|slot| core::array::from_fn(|pair| byte(slot, pair))));
        let mut table: PairTable = [0; _];
        table
            .as_chunks_mut::<PAIRS>()
            .0
            .iter_mut()
            .skip(1)
            .step_by(2)
            .zip(&slots)
            .for_each(|(to, from)| *to = *from);
        let text = |at: usize| haystack.get(at).copied().unwrap_or(0);
        let buckets = |end: usize| {
            let looked_up =
                (0..PAIRS).map(|back| (back, end.wrapping_sub(back))).filter(|(_, at)| at % 2 == 0);
            !looked_up
                .fold(0, |failed, (back, at)| failed | slots[slot_of(text(at), text(at + 1))][back])
        };
        let expected = Vec::from_iter(
            (0..haystack.len() + pairs::LAG)
                .map(|end| (end, buckets(end)))
                .filter(|hit| hit.1 != 0),
        );
        let room = &mut [0; 8];
        let padded = pairs::Padded::new(haystack, room);
        for by_word in [false, true] {
            let (mut actual, mut unreported) = (Vec::new(), haystack.to_vec());
            let mut report = |seen| {
                match seen {
                    pairs::Seen::Hit { end, buckets } => actual.push((end, buckets)),
                    pairs::Seen::Wide { start, end } => {
                        unreported.iter_mut().take(end).skip(start).for_each(|byte| *byte = 0)
                    }
                }
                false
            };
            match by_word {
                true => pairs::in_chunks::<_, 3>(word::BASELINE, &table, padded, &mut report),
                false => pairs::scan(&table, padded, report),
            }
            actual.retain(|hit| hit.0 < haystack.len() + pairs::LAG);
            assert_eq!((&actual, unreported.is_ascii()), (&expected, true));
        }
    }

    fn grams(&self, haystack: &[u8]) {
        let (len, selector, bits, shortest) = (self.len % 8 + 1, self.len % 7, 7, self.len % 5 + 1);
        let (hash, table) = (Hash { len, selector, bits, shortest }, self.tables.as_flattened());
        // Its columns lie within the bytes that it hashes.
        let mut near = Parameters { offsets: self.offsets.map(|offset| offset % 8), ..*self };
        near.offsets.sort_unstable();
        let data =
            [&near.columns(GRAM_COLUMNS)[..], &[len, selector, bits, shortest], table].concat();
        check_scan::<Grams>(&data, haystack, |rest| {
            let word = rest.iter().take(8).rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
            let buckets = (0..GRAM_COLUMNS)
                .try_fold(0xFF, |all, column| Some(all & near.sets_at(column, rest)?));
            let is_picked = buckets.map_or(rest.len() >= shortest.into(), |buckets| buckets != 0);
            is_picked && table[hash.slot(word)] >> hash.bit(word) & 1 == 1
        });
    }
}

/// Asserts that a scan's candidates are the positions from which the rest of the haystack `passes`.
fn check_scan<K: Scan>(data: &[u8], haystack: &[u8], passes: impl Fn(&[u8]) -> bool) {
    let expected: Vec<usize> = (0..haystack.len()).filter(|&at| passes(&haystack[at..])).collect();
    on_every_simd!(check_blocks::<K>(data, haystack, &expected));
    on_every_simd!(check_blocks::<K::InLine>(data, haystack, &expected));
    // One block, asked from here and there, as an iterator's is.
    let mut block = Block::UNKNOWN;
    for at in (0..=haystack.len() + 1).step_by(7) {
        let first = expected.iter().copied().find(|&found| found >= at);
        assert_eq!(block.next::<K>(data, haystack, at), first);
        if first.is_none() {
            break;
        }
    }
}

fn check_blocks<K: VectorKernel<Found = Block>, S: Simd>(
    simd: S,
    data: &[u8],
    haystack: &[u8],
    expected: &[usize],
) {
    let (mut actual, mut at) = (Vec::new(), 0);
    while at < haystack.len() {
        let block = K::run(simd, data, haystack, at);
        let (base, candidates) = (block.base(), block.candidates());
        actual.extend((0..64).filter(|bit| candidates >> bit & 1 == 1).map(|bit| base + bit));
        at = if candidates == 0 { haystack.len() } else { base + 64 };
    }
    let kernel = core::any::type_name::<K>();
    assert_eq!(actual, expected, "{kernel}, {} lanes, on {}", S::LANES, haystack.escape_ascii());
}

fn check_skips<S: Simd>(simd: S, members: &Nibbles, haystack: &[u8]) {
    let is_member = |byte: &&u8| sets_of(members, **byte) != 0;
    for at in (0..haystack.len()).step_by(13).chain([haystack.len()]) {
        let after = haystack[at..].iter().take_while(is_member).count();
        assert_eq!(skip::Forward::run(simd, members, haystack, at), at + after);
        let before = haystack[..at].iter().rev().take_while(is_member).count();
        assert_eq!(skip::Backward::run(simd, members, haystack, at), at - before);
    }
}
