//! Writes the test of a fixed-width stretch.

use super::emitter::Emitter;
use super::tokens::{number, numbered};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use stupid_regex_compiler::direct::MOST_RANGES;
use stupid_regex_compiler::encode;
use stupid_regex_compiler::tree::ByteSet;

/// With fewer classes than this, comparisons and table reads are as fast as a vector.
const FEWEST_CLASSES_BY_VECTOR: usize = 5;

impl Emitter {
    /// Whether each of `bytes` is in its column.
    pub fn columns(&mut self, columns: &[ByteSet]) -> TokenStream {
        let classes = columns.iter().filter(|column| column.exact_cube().is_none()).count();
        let fits_vector = |column: &ByteSet| (1..=MOST_RANGES).contains(&column.ranges().len());
        let mut tests = Vec::new();
        if columns.len() >= 8
            && classes >= FEWEST_CLASSES_BY_VECTOR.max(columns.len() / 8)
            && columns.iter().all(fits_vector)
        {
            for start in (0..columns.len()).step_by(16) {
                // The last vector overlaps the one before it, or its own first half.
                let high = (start + 8).min(columns.len() - 8);
                tests.push(self.vector(columns, high.saturating_sub(8), high));
            }
            return quote!(#(#tests)&*);
        }
        let mut offset = 0;
        for group in columns.chunk_by(|a, b| a.exact_cube().is_some() && b.exact_cube().is_some()) {
            let size = 1 << group.len().min(8).ilog2();
            // The last word overlaps the one before it.
            for start in (0..group.len()).step_by(size).map(|start| start.min(group.len() - size)) {
                tests.push(self.word(&group[start..start + size], offset + start));
            }
            offset += group.len();
        }
        // Each group is a level of nesting for the Rust compiler, so long lists are folded in two stages.
        let groups = tests.chunks(32).map(|tests| quote!(#(#tests)&*));
        quote!(#(#groups)&&*)
    }

    /// Tests one, two, four or eight columns.
    fn word(&mut self, columns: &[ByteSet], offset: usize) -> TokenStream {
        let (read, offset) = (numbered("word_", columns.len()), number(offset));
        if let [only] = columns {
            return self.test(*only, &quote!(bytes[#offset]));
        }
        let (ignored, value) = encode::word(columns);
        let used = u64::MAX >> (64 - 8 * columns.len());
        let value = Literal::u64_unsuffixed(value & used);
        let ignored = (ignored & used != 0).then(|| Literal::u64_unsuffixed(ignored & used));
        let ignored = ignored.map(|ignored| quote!(| #ignored));
        quote!((#read(bytes, #offset) #ignored == #value))
    }

    /// Tests the eight columns from `low` and the eight from `high`.
    fn vector(&mut self, columns: &[ByteSet], low: usize, high: usize) -> TokenStream {
        let lanes: Vec<_> = columns[low..low + 8]
            .iter()
            .chain(&columns[high..high + 8])
            .map(|column| column.ranges())
            .collect();
        let mut rows = Vec::new();
        for row in 0..lanes.iter().map(Vec::len).max().unwrap_or(0) {
            let ranges = lanes.iter().map(|ranges| ranges[row.min(ranges.len() - 1)]);
            rows.extend(
                ranges
                    .clone()
                    .map(|(first, _)| first)
                    .chain(ranges.map(|(first, last)| last - first)),
            );
        }
        let (low, high, rows) = (number(low), number(high), self.table(&rows));
        quote!(fits(bytes, #low, #high, #rows))
    }
}
