//! Chooses where a search makes attempts.
//!
//! Anchors come first. Otherwise each rule offers a filter for each place in the pattern, with a
//! guess at its cost, and the cheapest wins. A filter only skips positions where no match can be.
//! The engine checks all the rest, so a bad guess is slow but never wrong.

mod buckets;
mod columns;
mod probes;
mod required;
mod streak;
pub mod window;

use crate::direct::Op;
use crate::tree::measure::{self, End};
use crate::tree::{ByteSet, Node};
use columns::Columns;
use window::Window;

pub use buckets::Nibbles;
pub use probes::{cube, nibbles};

/// How many places in a pattern are considered.
const MOST_PLACES: usize = 16;

/// Cycles per byte when every position is tried.
const COST_OF_NO_SCAN: f32 = 16.0;

/// Cycles to take up a candidate and refute it.
const COST_OF_CANDIDATE: f32 = 24.0;

pub enum Scan {
    /// One attempt, at the start of the haystack, if some position passes the filter.
    Start(Option<Filter>),
    /// Attempts within reach of the end of the haystack.
    End(Window),
    /// Attempts within reach of each position that passes.
    Filter(Window, Filter),
    /// An attempt at every position.
    Everywhere,
}

pub struct Filter {
    pub kind: Kind,
    /// Whether offset 0 is the byte before the place.
    pub looks_behind: bool,
    /// Cycles per byte.
    cost: f32,
    /// The share of positions that pass.
    rate: f32,
}

pub enum Kind {
    /// The byte at each offset is in a set that [`cube`] describes.
    Probes(Vec<(u8, ByteSet)>),
    /// The byte at each offset is in a set.
    Sets(Vec<(u8, ByteSet)>),
    /// The bytes at the offsets agree on one of eight buckets of literals.
    Buckets(Vec<(u8, Nibbles)>),
    /// So many bytes in a row are in a set.
    Streak(ByteSet, u8),
}

/// `ops` is the engine, if it is direct code.
pub fn choose(nodes: &[Node], ops: Option<&[Op]>, utf8: bool) -> Scan {
    if measure::is_anchored(nodes, End::Front) {
        return Scan::Start(ops.and_then(|ops| required::filter(nodes, ops, utf8)));
    }
    if measure::is_anchored(nodes, End::Back) {
        return Scan::End(Window::over(nodes, utf8));
    }
    let best = best_filter(nodes, utf8, Window::cost);
    best.map_or(Scan::Everywhere, |(window, filter)| Scan::Filter(window, filter))
}

/// The cheapest filter, if any beats trying every position.
fn best_filter(
    nodes: &[Node],
    utf8: bool,
    window_cost: fn(&Window) -> f32,
) -> Option<(Window, Filter)> {
    let (mut best, mut lowest) = (None, COST_OF_NO_SCAN);
    for place in places(nodes).take(MOST_PLACES) {
        let (before, after) = nodes.split_at(place);
        let (window, columns) = (Window::over(before, utf8), Columns::at(before, after));
        let offers =
            probes::offers(&columns).chain(streak::offer(&columns)).chain(buckets::offer(after));
        for filter in offers {
            let cost = filter.cost + filter.rate * (COST_OF_CANDIDATE + window_cost(&window));
            // A later place must be clearly better, since the figures are guesses.
            if cost < lowest * if place == 0 { 1.0 } else { 0.9 } {
                (best, lowest) = (Some((before, window.clone(), filter)), cost);
            }
        }
    }
    best.map(|(before, window, filter)| (window.checked(before), filter))
}

/// Where a filter may start: at the front, after each node of varying width, and now and then in
/// a long stretch. Any other place lies at a fixed offset from one of these.
fn places(nodes: &[Node]) -> impl Iterator<Item = usize> {
    let mut offset = 0;
    let later = (1..nodes.len()).filter(move |&place| {
        offset += measure::node_width(&nodes[place - 1]).fixed().unwrap_or(columns::DEPTH);
        let is_place = offset >= columns::DEPTH && !matches!(nodes[place], Node::Mark(_));
        offset = if is_place { 0 } else { offset };
        is_place
    });
    std::iter::once(0).chain(later)
}
