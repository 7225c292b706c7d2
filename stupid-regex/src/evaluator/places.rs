//! Finds the positions that are worth an attempt.

use super::runs;
use crate::engine::dfa;
use crate::engine::step::{bytes_back, characters_back, splits_character};
use crate::kernel::scan::{Block, Probes, Scan};
use crate::kernel::set_scan::{Grams, Sets, Streak, Teddy};
use crate::meter::Part;
use stupid_regex_core::format::class::has;
use stupid_regex_core::format::filter::Filter;
use stupid_regex_core::format::program::{PieceView, Step};
use stupid_regex_core::format::{List, Tables};

type AnyScan = fn(&[u8], &[u8], usize) -> Block;

/// By the kernel's number.
static SCANS: [AnyScan; 14] = [
    Probes::<1, false>::scan,
    Probes::<2, false>::scan,
    Probes::<3, false>::scan,
    Probes::<1, true>::scan,
    Probes::<2, true>::scan,
    Probes::<3, true>::scan,
    Sets::<1>::scan,
    Sets::<2>::scan,
    Sets::<3>::scan,
    Teddy::<2>::scan,
    Teddy::<3>::scan,
    Teddy::<4>::scan,
    Streak::scan,
    Grams::scan,
];

#[inline(always)]
pub fn scan(tables: &Tables<'_>, filter: Filter, haystack: &[u8], at: usize) -> Block {
    SCANS[filter.kernel as usize](tables.slice(filter.data), haystack, at)
}

/// The first such position from `start` on. Those before `window_end` need no new candidate.
#[inline(always)]
pub fn next(
    tables: &Tables<'_>,
    piece: PieceView<'_>,
    haystack: &[u8],
    mut start: usize,
    window_end: &mut usize,
    block: &mut Block,
) -> Option<usize> {
    loop {
        Part::Instruction.count(1);
        if start >= *window_end {
            let (least, from) =
                (piece.least(), (start + piece.least()).saturating_sub(piece.behind()));
            let found = match piece.filter().data.len {
                0 => None,
                _ => block.next_by(haystack, from, |at| scan(tables, piece.filter(), haystack, at)),
            };
            let candidate = match found {
                Some(position) => position + piece.behind(),
                None if piece.tries_end() && start + least <= haystack.len() => haystack.len(),
                None => return None,
            };
            *window_end = candidate + 1 - least;
            start = match piece.window() {
                List { len: 0, .. } => candidate - least,
                window => reach_back(tables, window, haystack, start, candidate),
            };
        }
        if start + piece.shortest() > haystack.len() {
            return None;
        }
        let Some(first) = piece.first() else {
            if !(piece.utf8() && splits_character(haystack, start)) {
                return Some(start);
            }
            start += 1;
            continue;
        };
        let (first, end) = (tables.array(first.0 as usize), haystack.len() - piece.shortest() + 1);
        loop {
            if has(first, haystack[start]) {
                return Some(start);
            }
            start += 1;
            if start >= end.min(*window_end) {
                break;
            }
            Part::Instruction.count(1);
        }
    }
}

/// The first position of the window before `from`, but at least `floor`.
#[inline(never)]
pub fn reach_back(
    tables: &Tables<'_>,
    window: List<Step>,
    haystack: &[u8],
    floor: usize,
    from: usize,
) -> usize {
    tables.iter(window).fold(from, |from, step| {
        let (limit, over) = match step {
            Step::Bytes { most, over } => (bytes_back(floor, from, most), over),
            Step::Characters { most, over } => (characters_back(haystack, floor, from, most), over),
            Step::Dfa { dfa } => return dfa::reach_back(tables, dfa.0, haystack, floor, from),
        };
        over.map_or(limit, |over| runs::skip_back(tables, over, haystack, limit, from))
    })
}
