//! Searches for a section of a simple pattern at the candidates of a vector scan.

use super::chain::Chain;
use crate::kernel::scan::{Block, Probes, Scan, WideProbes};
use crate::types::{Span, Work};

use core::ops::Range;
use stupid_regex_core::simple::Reach;
use stupid_regex_core::utf8;

/// A probe for this byte, so many bytes after the candidate, in the form that the kernels read.
pub const fn byte_at(offset: u8, byte: u8) -> [u8; 3] {
    [offset, 0, byte]
}

/// A probe for this byte or any beyond ASCII. Only the kernel `WideProbes` reads it.
pub const fn byte_or_wide_at(offset: u8, byte: u8) -> [u8; 3] {
    [offset, 0x80, byte]
}

/// Scans for three probes that are not known at build time, of which the last may repeat. Two kernels serve: a
/// fast one for the usual two probes, and one for all the rest.
#[inline(always)]
pub fn scan_for_any(probes: &[u8], haystack: &[u8], at: usize) -> Block {
    match probes {
        [_, 0, _, second, 0, _, third, ..] if second == third => {
            Probes::<2>::scan(probes, haystack, at)
        }
        _ => WideProbes::<3>::scan(probes, haystack, at),
    }
}

/// The positions of a haystack that pass some probes.
pub struct Candidates<'a, K> {
    probes: &'a [u8],
    haystack: &'a [u8],
    /// What the kernel has found last. An iterator keeps it from one match to the next.
    block: &'a mut Block,
    kernel: K,
}

impl<'a, K: Fn(&[u8], &[u8], usize) -> Block> Candidates<'a, K> {
    /// `probes` are as many as the kernel takes, sorted by offset.
    #[inline(always)]
    pub fn new(probes: &'a [[u8; 3]], haystack: &'a [u8], block: &'a mut Block, kernel: K) -> Self {
        Candidates { probes: probes.as_flattened(), haystack, block, kernel }
    }

    #[inline(always)]
    fn next(&mut self, from: usize) -> Option<usize> {
        Work::Position.count(1);
        self.block.next_by(self.haystack, from, |at| (self.kernel)(self.probes, self.haystack, at))
    }

    /// The match at the first candidate from `from` on that has one.
    #[inline(always)]
    pub fn first_match(
        mut self,
        mut from: usize,
        match_around: impl Fn(usize) -> Option<Span>,
    ) -> Option<Span> {
        loop {
            let candidate = self.next(from)?;
            if let Some(span) = match_around(candidate) {
                return Some(span);
            }
            from = candidate + 1;
        }
    }

    /// The leftmost match of some of a chain's atoms. The chain runs only near candidates.
    #[inline]
    pub fn first_match_of(
        mut self,
        chain: &Chain<'_>,
        atoms: Range<usize>,
        reach: &Reach,
        from: usize,
    ) -> Option<Span> {
        let haystack = self.haystack;
        // No match starts before `floor`, and the text before `read` has been read in vain.
        let (mut floor, mut read) = (from, from);
        loop {
            let candidate = self.next(floor)?;
            let mut first = earliest_start(reach, haystack, floor, candidate);
            if chain.pattern.utf8 {
                first = utf8::round_up(haystack, first);
            }
            // A pass covers at least as much new text as it reads again, which keeps the search linear.
            let last = candidate.max(first).max(read.saturating_add(read.saturating_sub(first)));
            let ended = chain.earliest_end(&atoms, haystack, first..=last);
            let (Ok(stopped) | Err(stopped)) = ended;
            Work::Character.count(stopped.max(last) - first);
            match ended {
                Ok(end) => return chain.ending_at(atoms, haystack, first..end),
                Err(_) if last >= haystack.len() => return None,
                Err(stopped) => (floor, read) = (last + 1, stopped),
            }
        }
    }
}

/// The first position, from `floor` on, at which a match with this candidate could start.
#[inline]
fn earliest_start(reach: &Reach, haystack: &[u8], floor: usize, candidate: usize) -> usize {
    let mut fixed_bytes = 0;
    let is_in_reach = |&&byte: &&u8| {
        fixed_bytes += u16::from(!reach.is_starred(byte));
        fixed_bytes <= reach.fixed_bytes
    };
    candidate - haystack[floor..candidate].iter().rev().take_while(is_in_reach).count()
}
