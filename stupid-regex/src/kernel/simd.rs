//! What a kernel needs of an instruction set.

use stupid_regex_core::nibbles::Nibbles;

/// Operations on a vector of bytes. A value of the type proves that the CPU has them.
///
/// A comparison's answer for a lane is in the lane's top bit, and a false lane is zero.
pub trait Simd: Copy {
    /// `LANES` bytes.
    type Vector: Copy;
    /// [`Nibbles`], ready for [`Simd::look_up`].
    type Table: Copy;
    /// How many bytes a vector holds: 8, 16, 32 or 64.
    const LANES: usize;
    /// Whether a look-up is one instruction, and not a loop over the lanes.
    const SHUFFLES: bool;
    /// Whether a read can leave lanes out.
    const READS_PART: bool = false;

    /// # Safety
    ///
    /// `LANES` bytes from `from` on must be readable.
    unsafe fn read(self, from: *const u8) -> Self::Vector;
    /// The bytes of as many words as fit, the lowest first.
    fn of_words(self, words: [u64; 4]) -> Self::Vector;
    /// `byte` in every lane.
    fn splat(self, byte: u8) -> Self::Vector;
    /// `a & b`
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a | b`
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a == b`
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a.wrapping_sub(low) <= spread`
    fn within(self, a: Self::Vector, low: Self::Vector, spread: Self::Vector) -> Self::Vector;
    /// See [`Simd::Table`].
    fn table(self, nibbles: &Nibbles) -> Self::Table;
    /// For each lane, which of the table's eight sets hold it.
    fn look_up(self, a: Self::Vector, table: &Self::Table) -> Self::Vector;
    /// A comparison's answers, the first lane's in the lowest bit.
    fn bits(self, a: Self::Vector) -> u64;

    /// A vector in which only the lanes that have a bit in `lanes` matter.
    ///
    /// # Safety
    ///
    /// The bytes of those must be readable and, unless it [`READS_PART`](Self::READS_PART), the others too.
    #[inline(always)]
    unsafe fn read_part(self, from: *const u8, _lanes: u64) -> Self::Vector {
        // SAFETY: the caller vouches for all lanes.
        unsafe { self.read(from) }
    }

    /// 0 in every lane.
    #[inline(always)]
    fn zero(self) -> Self::Vector {
        self.of_words([0; 4])
    }

    /// Whether a comparison is true in any lane.
    #[inline(always)]
    fn any(self, a: Self::Vector) -> bool {
        self.bits(a) != 0
    }

    /// The `LANES` bytes from `at` on.
    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> Self::Vector {
        assert!(bytes.len() >= Self::LANES && at <= bytes.len() - Self::LANES);
        // SAFETY: the assertion puts all `LANES` bytes inside the slice.
        unsafe { self.read(bytes.as_ptr().wrapping_add(at)) }
    }
}

/// The vectors of at most 16 lanes.
#[cfg(feature = "full")]
pub trait Narrow: Simd {
    /// Its bytes as words, the lowest first.
    fn words(self, a: Self::Vector) -> [u64; 2];
}

/// A search over a long distance, which is compiled for each instruction set.
pub trait VectorKernel {
    /// What it finds.
    type Found;
    /// Whether it does so little with each vector that reading the haystack sets its pace.
    #[allow(dead_code, reason = "only x86 has a choice of widths")]
    const MOSTLY_READS: bool = false;

    /// `data` is what the compiler wrote for it.
    fn run<S: Simd>(simd: S, data: &[u8], haystack: &[u8], at: usize) -> Self::Found;
}

/// A `T` at any address. Unlike `read_unaligned`, it costs unoptimized code no call.
#[repr(C, packed)]
struct Unaligned<T>(T);

/// # Safety
///
/// The bytes of a `T` from `from` on must be readable, and any bytes must be a valid `T`.
#[inline(always)]
pub unsafe fn read<T: Copy>(from: *const u8) -> T {
    // SAFETY: the caller vouches for the bytes, and `Unaligned` has an alignment of 1.
    unsafe { (*(from as *const Unaligned<T>)).0 }
}
