//! Tests a few bytes at fixed offsets from a position, for many positions at once.

use super::simd::{Simd, read};
#[cfg(feature = "full")]
use stupid_regex_core::{format::filter::SET, nibbles::Nibbles};

/// The bytes of a probe's column: the offset, a mask, and the byte.
const PROBE: usize = 3;

/// A scan is worth aligning if it has at least this many positions to go.
const FAR: usize = 512;

/// How a column is tested, and how the answers of several are put together.
pub trait Test {
    /// A column's test, in registers.
    type Ready<S: Simd>: Copy;
    /// The bytes of a column's data, with its offset first.
    const SIZE: usize = PROBE;
    /// Whether it needs [`Simd::look_up`].
    const LOOKS_UP: bool = false;

    fn ready<S: Simd>(simd: S, data: &[u8], at: usize) -> Self::Ready<S>;
    fn apply<S: Simd>(simd: S, ready: &Self::Ready<S>, bytes: S::Vector) -> S::Vector;
    #[inline(always)]
    fn join<S: Simd>(simd: S, a: S::Vector, b: S::Vector) -> S::Vector {
        simd.and(a, b)
    }

    /// A comparison's answer for each position, from the joined columns.
    #[inline(always)]
    fn passes<S: Simd>(_: S, joined: S::Vector) -> S::Vector {
        joined
    }
}

/// `byte | ignored == value`. Ignoring bit 0x20 folds ASCII case. Unless it `FOLDS`, no bit is ignored.
pub struct ByteProbe<const FOLDS: bool>;

/// `byte == value || byte & mask != 0`, where the mask is 0 or 0x80.
pub struct WideProbe;

/// The byte is in none of eight sets. With `BUCKETS`, it is in one of them, the same in every column.
#[cfg(feature = "full")]
pub struct Set<const BUCKETS: bool>;

impl<const FOLDS: bool> Test for ByteProbe<FOLDS> {
    type Ready<S: Simd> = [S::Vector; 2];

    #[inline(always)]
    fn ready<S: Simd>(simd: S, data: &[u8], at: usize) -> [S::Vector; 2] {
        let value = simd.splat(data[at + 1]);
        [if FOLDS { simd.splat(data[at]) } else { value }, value]
    }

    #[inline(always)]
    fn apply<S: Simd>(simd: S, ready: &[S::Vector; 2], bytes: S::Vector) -> S::Vector {
        simd.equal(if FOLDS { simd.or(bytes, ready[0]) } else { bytes }, ready[1])
    }
}

impl Test for WideProbe {
    type Ready<S: Simd> = [S::Vector; 2];

    #[inline(always)]
    fn ready<S: Simd>(simd: S, data: &[u8], at: usize) -> [S::Vector; 2] {
        ByteProbe::<true>::ready(simd, data, at)
    }

    #[inline(always)]
    fn apply<S: Simd>(simd: S, ready: &[S::Vector; 2], bytes: S::Vector) -> S::Vector {
        simd.or(simd.and(bytes, ready[0]), simd.equal(bytes, ready[1]))
    }
}

#[cfg(feature = "full")]
impl<const BUCKETS: bool> Test for Set<BUCKETS> {
    type Ready<S: Simd> = S::Table;
    const SIZE: usize = SET;
    const LOOKS_UP: bool = true;

    #[inline(always)]
    fn ready<S: Simd>(simd: S, data: &[u8], at: usize) -> S::Table {
        simd.table(nibbles(data, at))
    }

    #[inline(always)]
    fn apply<S: Simd>(simd: S, table: &S::Table, bytes: S::Vector) -> S::Vector {
        simd.look_up(bytes, table)
    }

    #[inline(always)]
    fn join<S: Simd>(simd: S, a: S::Vector, b: S::Vector) -> S::Vector {
        if BUCKETS { simd.and(a, b) } else { simd.or(a, b) }
    }

    #[inline(always)]
    fn passes<S: Simd>(simd: S, joined: S::Vector) -> S::Vector {
        let zero = simd.zero();
        simd.equal(if BUCKETS { simd.equal(joined, zero) } else { joined }, zero)
    }
}

#[cfg(feature = "full")]
#[inline(always)]
pub fn nibbles(data: &[u8], at: usize) -> &Nibbles {
    assert!(data.len() >= 32 && at <= data.len() - 32);
    // SAFETY: the assertion puts the 32 bytes inside the slice, and bytes need no alignment.
    unsafe { &*(data.as_ptr().wrapping_add(at) as *const Nibbles) }
}

/// `K` columns over one haystack.
pub struct Columns<'h, S: Simd, T: Test, const K: usize> {
    simd: S,
    haystack: &'h [u8],
    offsets: [usize; K],
    tests: [T::Ready<S>; K],
    /// The positions before this have a byte in every column: `end + offset <= haystack.len()`,
    /// unless it is 0.
    end: usize,
}

/// Joins the columns' answers. `$bytes` is a column's vector, given its first byte as `$from`.
macro_rules! tested {
    ($this:ident, |$from:ident| $bytes:expr) => {{
        let $from = $this.haystack.as_ptr().wrapping_add($this.offsets[0]);
        let (mut joined, mut column) = (T::apply($this.simd, &$this.tests[0], $bytes), 1);
        while column < K {
            let $from = $this.haystack.as_ptr().wrapping_add($this.offsets[column]);
            joined =
                T::join($this.simd, joined, T::apply($this.simd, &$this.tests[column], $bytes));
            column += 1;
        }
        T::passes($this.simd, joined)
    }};
}

impl<'h, S: Simd, T: Test, const K: usize> Columns<'h, S, T, K> {
    /// From the first `K` columns of a filter's data, which are sorted by offset.
    #[inline(always)]
    pub fn new(simd: S, data: &[u8], haystack: &'h [u8]) -> Self {
        assert!(data.len() >= K * T::SIZE);
        let (mut offsets, mut tests) = ([data[0] as usize; K], [T::ready(simd, data, 1); K]);
        let mut column = 1;
        while column < K {
            offsets[column] = data[column * T::SIZE] as usize;
            tests[column] = T::ready(simd, data, column * T::SIZE + 1);
            assert!(offsets[column - 1] <= offsets[column]);
            column += 1;
        }
        let end = if haystack.len() > offsets[K - 1] { haystack.len() - offsets[K - 1] } else { 0 };
        Columns { simd, haystack, offsets, tests, end }
    }

    /// Makes columns that are all at offset 0.
    #[cfg(feature = "full")]
    #[inline(always)]
    pub fn of(simd: S, tests: [T::Ready<S>; K], haystack: &'h [u8]) -> Self {
        Columns { simd, haystack, offsets: [0; K], tests, end: haystack.len() }
    }

    /// The first position that some column has no byte for.
    #[cfg(feature = "full")]
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.end
    }

    /// # Safety
    ///
    /// `at + S::LANES <= self.end`
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn vector(&self, at: usize) -> S::Vector {
        // SAFETY: a column's read ends at `offset + at + LANES <= offset + end <= haystack.len()`.
        tested!(self, |from| unsafe { self.simd.read(from.wrapping_add(at)) })
    }

    /// Which of the 64 positions from `base` on pass, if any does.
    ///
    /// # Safety
    ///
    /// `base + 64 <= self.end`
    #[inline(always)]
    unsafe fn whole_block(&self, base: usize) -> Option<u64> {
        // SAFETY: the caller vouches for 64 positions.
        let (mut any, mut lane) = (unsafe { self.vector(base) }, 0);
        let mut vectors = [any; 8];
        while lane < 64 - S::LANES {
            lane += S::LANES;
            // SAFETY: the vector lies within those 64.
            vectors[lane / S::LANES] = unsafe { self.vector(base + lane) };
            any = self.simd.or(any, vectors[lane / S::LANES]);
        }
        if !self.simd.any(any) {
            return None;
        }
        let mut passed = self.simd.bits(vectors[0]);
        while lane > 0 {
            passed |= self.simd.bits(vectors[lane / S::LANES]) << lane;
            lane -= S::LANES;
        }
        Some(passed)
    }

    /// A position from `base` on before which none passes, and which of the 64 from there on do.
    /// Some do, unless those are the last.
    #[inline(always)]
    pub fn first_block(&self, mut base: usize) -> (usize, u64) {
        /// Returns the block at `base` if one of its positions passes, and else moves past it.
        macro_rules! test {
            () => {
                // SAFETY: each use of the macro says why `base + 64 <= end`.
                if let Some(passed) = unsafe { self.whole_block(base) } {
                    return (base, passed);
                }
                base += 64;
            };
        }
        if const { T::LOOKS_UP && !S::SHUFFLES } {
            // The test is so slow that a longer step would only add code.
            return self.first_in_line(base);
        }
        while self.end > base && self.end - base > 64 {
            // `base + 64 < end`.
            test!();
            if const { S::LANES > 16 } && self.end - base >= FAR {
                // From here on, the first column's reads are aligned. Some positions come again.
                base -= (self.haystack.as_ptr().addr() + self.offsets[0] + base) % S::LANES;
                while base < self.end - 128 {
                    // `base + 128 < end`.
                    test!();
                    test!();
                }
            }
        }
        (base, self.block(base))
    }

    /// The same in fewer instructions, where there are only a few vectors to go.
    #[inline(always)]
    pub fn first_in_line(&self, mut base: usize) -> (usize, u64) {
        if S::READS_PART {
            if base >= self.end {
                return (base, 0);
            }
            while self.end - base > 64 {
                // SAFETY: `base + 64 < end`.
                if let Some(passed) = unsafe { self.whole_block(base) } {
                    return (base, passed);
                }
                base += 64;
            }
            // SAFETY: the loop leaves one to 64 positions before `end`.
            return (base, unsafe { self.part(base, self.end - base) });
        }
        if self.end < S::LANES {
            return (base, if base < self.end { self.few() >> base } else { 0 });
        }
        let last = self.end - S::LANES;
        while base < last {
            // SAFETY: `base < last`, which is `end - LANES`.
            let passed = self.simd.bits(unsafe { self.vector(base) });
            if passed != 0 {
                // SAFETY: fewer positions than lanes have returned above, and `base + LANES < end`.
                let later = unsafe { self.overlapping(base + S::LANES, 64 - S::LANES) };
                return (base, passed | later.wrapping_shl(S::LANES as u32));
            }
            base += S::LANES;
        }
        // SAFETY: `last` is `end - LANES`.
        let passed = self.simd.bits(unsafe { self.vector(last) });
        (base, if base < self.end { passed >> (base - last) } else { 0 })
    }

    /// Which of the 64 positions from `base` on pass.
    #[inline(always)]
    pub fn block(&self, base: usize) -> u64 {
        self.positions(base, 64)
    }

    /// Which of `count` positions from `base` on pass, where that is a multiple of `S::LANES`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn positions(&self, base: usize, count: usize) -> u64 {
        if base >= self.end {
            return 0;
        }
        if S::READS_PART {
            let count = if self.end - base < 64 { self.end - base } else { 64 };
            // SAFETY: `base < end`, so the count is one or more, and it stops at `end`.
            return unsafe { self.part(base, count) };
        }
        if self.end < S::LANES {
            return self.few() >> base;
        }
        // SAFETY: the two tests of `end` above.
        unsafe { self.overlapping(base, count) }
    }

    /// The same by whole vectors, which overlap to stay inside the haystack.
    ///
    /// # Safety
    ///
    /// `S::LANES <= self.end`, and `base < self.end`
    #[inline(always)]
    unsafe fn overlapping(&self, base: usize, count: usize) -> u64 {
        let last = self.end - S::LANES;
        let (origin, mut passed, mut lane) = (if base < last { base } else { last }, 0, 0);
        // A fixed count: a loop that ends with the haystack would mispredict on every line.
        while lane < count {
            let at = if origin + lane < last { origin + lane } else { last };
            // SAFETY: `at <= last`, which is `end - LANES`.
            passed |= self.simd.bits(unsafe { self.vector(at) }) << (at - origin);
            lane += S::LANES;
        }
        passed >> (base - origin)
    }

    /// Which of `count` positions from `base` on pass, by reads that leave the other lanes out.
    ///
    /// # Safety
    ///
    /// `1 <= count <= 64`, and `base + count <= self.end`
    #[inline(always)]
    unsafe fn part(&self, base: usize, count: usize) -> u64 {
        assert!(S::READS_PART);
        let lanes = u64::MAX >> (64 - count);
        let passed =
            // SAFETY: only those lanes are read, and each is a position before `end`.
            tested!(self, |from| unsafe { self.simd.read_part(from.wrapping_add(base), lanes) });
        self.simd.bits(passed) & lanes
    }

    /// Which positions pass, where there are some but fewer than a vector has lanes.
    #[inline(always)]
    fn few(&self) -> u64 {
        let (simd, end) = (self.simd, self.end);
        assert!(end > 0);
        // SAFETY: each column has `end` bytes, and each branch has tested for its width.
        let (width, both) = unsafe {
            if const { S::LANES > 16 } && end >= 16 {
                (16, tested!(self, |from| both_ends::<S, 16>(simd, from, end)))
            } else if S::LANES > 8 && end >= 8 {
                (8, tested!(self, |from| both_ends::<S, 8>(simd, from, end)))
            } else if end >= 4 {
                (4, tested!(self, |from| both_ends::<S, 4>(simd, from, end)))
            } else {
                let three = tested!(self, |from| both_ends::<S, 1>(simd, from, end));
                return simd.bits(three) & ((1 << end) - 1);
            }
        };
        let (both, half) = (simd.bits(both), (1 << width) - 1);
        both & half | (both >> width & half) << (end - width)
    }
}

/// The first `WIDTH` of `len` bytes, and then the last. Between single bytes goes the middle one,
/// so that up to three are each in their place.
///
/// # Safety
///
/// `len` bytes from `from` on must be readable, and `WIDTH <= len`.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn both_ends<S: Simd, const WIDTH: usize>(
    simd: S,
    from: *const u8,
    len: usize,
) -> S::Vector {
    macro_rules! number {
        ($type:ty, $at:expr) => {
            // SAFETY: each number is at most `WIDTH` wide and ends within the `len` bytes. Any bytes are valid.
            <$type>::from_le(unsafe { read(from.wrapping_add($at)) }) as u64
        };
    }
    simd.of_words(match WIDTH {
        16 => [number!(u64, 0), number!(u64, 8), number!(u64, len - 16), number!(u64, len - 8)],
        8 => [number!(u64, 0), number!(u64, len - 8), 0, 0],
        4 => [number!(u32, 0) | number!(u32, len - 4) << 32, 0, 0, 0],
        _ => [number!(u8, 0) | number!(u8, len / 2) << 8 | number!(u8, len - 1) << 16, 0, 0, 0],
    })
}
