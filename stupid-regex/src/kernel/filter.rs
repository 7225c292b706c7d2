//! Tests of a few bytes at fixed offsets from a position, for many positions at once.

use super::{Nibbles, Simd};

/// A test that every position where a match can be passes, and few others.
pub trait Filter {
    /// The largest offset that it reads.
    fn reach(&self) -> usize;

    /// Tests the position at the start of `window`.
    fn passes(&self, window: &[u8]) -> bool;

    /// Tests a vector's worth of positions.
    fn test<S: Simd>(&self, simd: S, lanes: impl Lanes) -> S::Vector;
}

/// The positions that a vector stands for.
pub trait Lanes: Copy {
    /// The byte at `offset` from each.
    fn load<S: Simd>(self, simd: S, offset: usize) -> S::Vector;
}

/// Consecutive positions: from this index in this window on.
#[derive(Clone, Copy)]
pub struct Whole<'h>(pub &'h [u8], pub usize);

/// Half a vector of positions from the start of this window, and half from this index.
#[derive(Clone, Copy)]
pub struct Halves<'h>(pub &'h [u8], pub usize);

impl Lanes for Whole<'_> {
    #[inline(always)]
    fn load<S: Simd>(self, simd: S, offset: usize) -> S::Vector {
        simd.load(&self.0[offset..][self.1..])
    }
}

impl Lanes for Halves<'_> {
    #[inline(always)]
    fn load<S: Simd>(self, simd: S, offset: usize) -> S::Vector {
        simd.load_halves(&self.0[offset..], &self.0[offset..][self.1..])
    }
}

/// `byte | ignored == value`, at an offset. Ignoring bit 0x20 folds ASCII case.
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    /// How far the byte is from the position.
    pub offset: u8,
    /// The bits that may be anything.
    pub ignored: u8,
    /// The byte, with the ignored bits set.
    pub value: u8,
}

/// Passes where all its probes hold. The last has the largest offset.
#[derive(Clone, Copy, Debug)]
pub struct Probes<const K: usize>(pub [Probe; K]);

impl<const K: usize> Filter for Probes<K> {
    #[inline(always)]
    fn reach(&self) -> usize {
        self.0[K - 1].offset.into()
    }

    #[inline(always)]
    fn passes(&self, window: &[u8]) -> bool {
        self.0.iter().all(|probe| window[usize::from(probe.offset)] | probe.ignored == probe.value)
    }

    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, lanes: impl Lanes) -> S::Vector {
        let mut all = simd.splat(0xFF);
        for probe in &self.0 {
            let bytes = simd.or(lanes.load(simd, probe.offset.into()), simd.splat(probe.ignored));
            all = simd.and(all, simd.equal(bytes, simd.splat(probe.value)));
        }
        all
    }
}

/// Passes where the byte at each offset is in one of that offset's eight sets. With `BUCKETS`, it
/// must be the same one of the eight at every offset, so that each stands for some literals of a
/// list. The last offset is the largest.
#[derive(Clone, Copy, Debug)]
pub struct Sets<const K: usize, const BUCKETS: bool>(pub [(u8, Nibbles); K]);

impl<const K: usize, const BUCKETS: bool> Filter for Sets<K, BUCKETS> {
    #[inline(always)]
    fn reach(&self) -> usize {
        self.0[K - 1].0.into()
    }

    #[inline(always)]
    fn passes(&self, window: &[u8]) -> bool {
        let mut sets = self.0.iter().map(|(at, nibbles)| nibbles.get(window[usize::from(*at)]));
        if BUCKETS { sets.fold(0xFF, |a, b| a & b) != 0 } else { sets.all(|set| set != 0) }
    }

    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, lanes: impl Lanes) -> S::Vector {
        let zero = simd.splat(0);
        let (mut common, mut missed) = (simd.splat(0xFF), zero);
        for (offset, nibbles) in &self.0 {
            let sets = simd.look_up(lanes.load(simd, usize::from(*offset)), nibbles);
            common = simd.and(common, sets);
            missed = simd.or(missed, simd.equal(sets, zero));
        }
        simd.equal(if BUCKETS { simd.equal(common, zero) } else { missed }, zero)
    }
}
