//! What a kernel offers, and the costs by which offers are compared.
//!
//! The costs are in cycles, timed with AVX2 on text in the second-level cache and rounded.

use crate::list::ToList;
use crate::tree::ByteSet;
use stupid_regex_core::format::class::sets_of;
use stupid_regex_core::format::filter::{Kernel, SET};

/// For each byte: the loop, and each column of either kind.
pub const COST_OF_LOOP: f32 = 0.03;
pub const COST_OF_PROBE: f32 = 0.012;
pub const COST_OF_SET: f32 = 0.05;

/// To take up a candidate and refute it: mostly one branch miss.
pub const COST_OF_CANDIDATE: f32 = 24.0;

#[derive(Clone, Debug)]
pub struct ScanFilter {
    pub kernel: Kernel,
    /// As the format lays it out.
    pub data: Vec<u8>,
    /// How far a candidate is past the position that passes.
    pub behind: usize,
    /// The bytes that it lets pass, by their offset from the candidate.
    pub columns: Vec<(isize, ByteSet)>,
    /// Cycles for each byte.
    pub cost: f32,
    /// The share of positions that pass.
    pub rate: f32,
}

impl ScanFilter {
    /// The most bytes from a candidate on that decide whether it passes.
    pub fn reach(&self) -> usize {
        let columns =
            self.columns.iter().map(|column| column.0 + 1).max().unwrap_or(0).max(0) as usize;
        match self.kernel {
            Kernel::Probes { .. } | Kernel::Sets { .. } => columns,
            // Teddy's last byte is the length of its shortest literal.
            Kernel::Teddy { .. } => columns.max(self.data[self.data.len() - 1].into()),
            Kernel::Grams => super::grams::LEN,
            Kernel::Streak => self.data[SET].into(),
        }
    }

    /// Whether it passes only where the text has a member of each of these sets in turn.
    pub fn passes_only(&self, sets: &[ByteSet]) -> bool {
        let is_exact = |bytes: ByteSet| match self.kernel {
            Kernel::Probes { .. } => bytes.exact_cube().is_some(),
            Kernel::Sets { .. } => {
                let others = (!bytes).nibbles_within();
                (!bytes).iter().all(|byte| sets_of(&others, byte) != 0)
            }
            Kernel::Teddy { .. } | Kernel::Streak | Kernel::Grams => false,
        };
        self.columns.iter().copied().eq((0..).zip(sets.iter().copied()))
            && sets.iter().all(|&bytes| is_exact(bytes))
    }

    /// Whether so many positions pass that the first is worth trying before any scan.
    pub fn is_dense(&self) -> bool {
        self.rate > 0.2
    }
}

/// A scan that picks lines, with more columns to test at each candidate. A literal that is on most lines, as in
/// `took=\d{4}ms`, then costs a few reads and not a search of each line.
#[derive(Clone, Debug)]
pub struct LineScan {
    pub filter: ScanFilter,
    /// Columns of sets, as the format lays them out, by their offset from the candidate.
    pub checks: Vec<u8>,
}

impl LineScan {
    /// `ahead` has the bytes from a candidate on. It takes the last few that the filter does not test, since
    /// those are furthest from the literal that the filter has found.
    pub fn new(filter: ScanFilter, ahead: &[ByteSet]) -> LineScan {
        const MOST_CHECKS: usize = 4;
        let untested = (0..)
            .zip(ahead.iter().copied())
            .filter(|column| !filter.columns.contains(column))
            .to_list();
        LineScan {
            checks: set_columns(&untested[untested.len().saturating_sub(MOST_CHECKS)..], 0),
            filter,
        }
    }
}

/// How far before the place the first of some sorted columns is.
pub fn behind(columns: &[(isize, ByteSet)]) -> usize {
    columns[0].0.min(0).unsigned_abs()
}

/// The data of sorted columns of sets. Each table has bytes that its column does not.
pub fn set_columns(columns: &[(isize, ByteSet)], behind: usize) -> Vec<u8> {
    let column = |&(at, bytes): &(isize, ByteSet)| {
        [&[(at + behind as isize) as u8], &(!bytes).nibbles_within()[..]].concat()
    };
    columns.iter().flat_map(column).to_list()
}
