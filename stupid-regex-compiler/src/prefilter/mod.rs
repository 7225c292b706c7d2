//! Chooses a prefilter: a vector scan for *candidates*, the only places worth an attempt.
//!
//! Each kernel offers a filter for each *cut* of the pattern, with a guess at its cost, and the
//! cheapest wins. A filter only skips positions where no match can be. The engine checks all the
//! rest, so a bad guess is slow but never wrong.

mod choice;
pub(crate) mod columns;
mod cuts;
mod filter;
mod grams;
mod literals;
mod probes;
mod streak;
mod teddy;
pub mod window;

pub use choice::{
    COST_OF_DFA, COST_OF_NO_FILTER, Kernels, Prefilter, choose, for_characters, for_lines,
    for_literals, required,
};
pub use filter::{LineScan, ScanFilter};
