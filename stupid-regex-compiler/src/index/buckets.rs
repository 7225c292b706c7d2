//! Gives each core one of the pair filter's buckets, and a window of nine of its columns.
//!
//! A bucket passes a pair wherever any of its windows has it. So a short core, whose window has columns that take any
//! byte, spoils those columns for its whole bucket. Each core goes where it adds least to the guessed cost, and is
//! reconsidered a few times.

use super::cores::Core;
use crate::list::{ToList, list};
use crate::rate::Text;
use crate::tree::ByteSet;
use std::collections::HashMap;
use stupid_regex_core::format::set::{BUCKETS, CONTEXT, PAIRS, SLOTS, slot_of};

const ROUNDS: usize = 3;
/// A pair of columns that passes more than this share of all positions counts as passing all.
const HIGHEST_RATE: f32 = 0.6;
/// A guess at the share of positions at which some window really is.
const RATE_OF_CORES: f32 = 0.003;
/// What comparing one more core adds to the cost of a hit.
const COST_OF_ENTRY: f32 = 0.1;

#[derive(Debug)]
pub struct Placement {
    /// For each core, its bucket and the first column of its window.
    pub places: Vec<(usize, usize)>,
    /// The filter's table, with a slot's bytes as one number.
    pub table: Vec<u64>,
}

/// Two neighbouring columns, which many cores may have.
struct Pair {
    columns: [ByteSet; 2],
    /// The share of positions that have one of its slots.
    rate: f32,
    /// How many windows have it, for each bucket and each place in a window.
    uses: [[u32; PAIRS]; BUCKETS],
}

/// A core's column: the number of the pair that starts there, and its byte in one case if it has only that.
#[derive(Clone, Copy)]
struct WindowColumn {
    pair: usize,
    key: Option<u8>,
}

/// The windows of a bucket, counted so that any can be taken out again.
#[derive(Clone, Default)]
struct BucketLoad {
    windows: f32,
    columns: [ColumnLoad; PAIRS],
}

#[derive(Clone, Default)]
struct ColumnLoad {
    /// The sum of the rates of its different pairs.
    rate: f32,
    /// How many windows have no key here, how many have each key, and the sum of the squares of those numbers.
    keyless: f32,
    with_key: Vec<f32>,
    squares: f32,
}

struct BucketFiller {
    pairs: Vec<Pair>,
    buckets: Vec<BucketLoad>,
    rate_of_core: f32,
}

impl Placement {
    pub fn new(cores: &[&Core], text: Text) -> Placement {
        let mut empty = BucketLoad::default();
        empty.columns.iter_mut().for_each(|column| column.with_key = vec![0.0; 256]);
        let (buckets, rate_of_core) = (vec![empty; BUCKETS], RATE_OF_CORES / cores.len() as f32);
        let (mut filler, mut numbers) =
            (BucketFiller { pairs: Vec::new(), buckets, rate_of_core }, HashMap::new());
        let columns = list(cores.iter().map(|core| {
            core.columns
                .windows(2)
                .map(|pair| filler.column([pair[0], pair[1]], text, &mut numbers))
                .to_list()
        }));
        let mut places = vec![(0, 0); cores.len()];
        for round in 0..ROUNDS {
            for (columns, place) in columns.iter().zip(&mut places) {
                if round > 0 {
                    filler.change(place.0, &columns[place.1..], -1);
                }
                *place = filler.cheapest(columns);
                filler.change(place.0, &columns[place.1..], 1);
            }
        }
        Placement { places, table: filler.table() }
    }
}

impl BucketFiller {
    fn column(
        &mut self,
        columns: [ByteSet; 2],
        text: Text,
        numbers: &mut HashMap<[ByteSet; 2], usize>,
    ) -> WindowColumn {
        let pair = *numbers.entry(columns).or_insert_with(|| {
            // Each slot is also that of other pairs.
            let slots = (columns[0].len() * columns[1].len()) as f32 / SLOTS as f32;
            let rate = text.share(text.rate(columns[0]) * text.rate(columns[1])) + slots / 2.0;
            self.pairs.push(Pair {
                columns,
                rate: if rate > HIGHEST_RATE { 1.0 } else { rate },
                uses: Default::default(),
            });
            self.pairs.len() - 1
        });
        let (ignored, value) = columns[0].cube();
        WindowColumn { pair, key: (ignored.count_ones() <= 1).then_some(value | 0x20) }
    }

    /// Puts a window into a bucket, or takes it out.
    fn change(&mut self, bucket: usize, window: &[WindowColumn], by: i32) {
        let load = &mut self.buckets[bucket];
        load.windows += by as f32;
        for (index, (column, WindowColumn { pair, key })) in
            load.columns.iter_mut().zip(window).enumerate()
        {
            let Pair { rate, uses, .. } = &mut self.pairs[*pair];
            let before = uses[bucket][index];
            uses[bucket][index] = before.wrapping_add_signed(by);
            column.rate +=
                if before == 0 || uses[bucket][index] == 0 { by as f32 * *rate } else { 0.0 };
            let count =
                key.map_or(&mut column.keyless, |key| &mut column.with_key[usize::from(key)]);
            *count += by as f32;
            column.squares += if key.is_some() { 2.0 * by as f32 * *count - 1.0 } else { 0.0 };
        }
    }

    /// The bucket and the window that add least. A window holds all of a short core, and lies within a long one.
    fn cheapest(&self, columns: &[WindowColumn]) -> (usize, usize) {
        let last_aligned = (columns.len() - CONTEXT).saturating_sub(PAIRS);
        let offsets =
            last_aligned.min(CONTEXT)..=last_aligned.max(CONTEXT).min(columns.len() - PAIRS);
        let (mut least, mut best) = (f32::INFINITY, (0, CONTEXT.min(*offsets.end())));
        for bucket in 0..BUCKETS {
            let before = self.cost(bucket, &[]);
            for offset in offsets.clone() {
                let added = self.cost(bucket, &columns[offset..]) - before;
                (least, best) =
                    if added < least { (added, (bucket, offset)) } else { (least, best) };
            }
        }
        best
    }

    /// A bucket's hits for each byte of text, weighted by the cores that each compares, with one more window if one is given.
    fn cost(&self, bucket: usize, window: &[WindowColumn]) -> f32 {
        let load = &self.buckets[bucket];
        let windows = load.windows + if window.is_empty() { 0.0 } else { 1.0 };
        // A window at an even position is tested by its even pairs, and any other by the odd ones.
        let (mut passing, mut alike, mut index) = ([1.0_f32; 2], windows, 0);
        while index < PAIRS && windows > 0.0 {
            let column = &load.columns[index];
            let (mut rate, mut squares, mut is_key) =
                (column.rate, column.squares, column.keyless == 0.0);
            if index < window.len() {
                let pair = &self.pairs[window[index].pair];
                rate += if pair.uses[bucket][index] == 0 { pair.rate } else { 0.0 };
                match window[index].key {
                    Some(key) => squares += 2.0 * column.with_key[key as usize] + 1.0,
                    None => is_key = false,
                }
            }
            passing[index % 2] *= if rate > 1.0 {
                1.0
            } else if rate > 0.0 {
                rate
            } else {
                0.0
            };
            alike *= if is_key { squares / (windows * windows) } else { 1.0 };
            index += 1;
        }
        // Neighbouring pairs go together, so more pass than their product says.
        let hits =
            if windows > 0.0 { (passing[0].powf(0.8) + passing[1].powf(0.8)) / 2.0 } else { 0.0 };
        hits * (1.0 + COST_OF_ENTRY * alike) + self.rate_of_core * windows * alike
    }

    fn table(&self) -> Vec<u64> {
        let (mut table, mut open) = (vec![u64::MAX; SLOTS], 0);
        for Pair { columns, rate, uses } in &self.pairs {
            let mut bits = 0_u64;
            for (number, &uses) in uses.as_flattened().iter().enumerate() {
                bits |= u64::from(uses > 0) << (8 * (PAIRS - 1 - number % PAIRS) + number / PAIRS);
            }
            if *rate >= 1.0 {
                open |= bits;
            } else if bits != 0 {
                let seconds = list(columns[1].iter());
                for first in columns[0].iter() {
                    seconds.iter().for_each(|&second| table[slot_of(first, second)] &= !bits);
                }
            }
        }
        table.iter().map(|slot| slot & !open).to_list()
    }
}
