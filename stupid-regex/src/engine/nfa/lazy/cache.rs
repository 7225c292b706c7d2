//! Where lazy DFAs keep their states from one search to the next.

/// A cell of a cache: it holds the index of another, a state of the program, or a tag.
pub trait Cell: Copy + Default + PartialEq {
    /// The value fits.
    fn new(value: usize) -> Self;
    /// Its value.
    fn get(self) -> usize;
}

macro_rules! cells {
    ($($type:ty),*) => {$(
        impl Cell for $type {
            #[inline(always)]
            fn new(value: usize) -> Self {
                value as $type
            }

            #[inline(always)]
            fn get(self) -> usize {
                self as usize
            }
        }
    )*};
}

cells!(u16, u32);

/// What a cache knows besides its cells. With zeroed cells, `EMPTY` is an empty cache.
#[derive(Clone)]
pub struct Directory {
    /// How many cells hold states.
    pub(super) used: usize,
    /// The addresses of the automata that have states here, and then zeros.
    pub(super) owners: [usize; 32],
}

impl Directory {
    /// No states yet.
    pub const EMPTY: Directory = Directory { used: 0, owners: [0; 32] };
}

/// What is done with a cache that has been lent.
type Borrower<'a, C, T> = &'a mut dyn FnMut(&mut Directory, &mut [C]) -> Option<T>;

/// Lends a cache for one run of a lazy DFA. It never waits for another thread.
pub trait CacheSource {
    /// What its caches are made of.
    type Cell: Cell;

    /// `None` if it has no cache, or none that is worth setting up for a text of so many bytes.
    fn lend<T>(&self, bytes: usize, work: Borrower<'_, Self::Cell, T>) -> Option<T>;
}

/// The cache of all compiled patterns: one block for each thread or, without `std`, a new one on the stack.
pub struct SharedCache;

#[cfg(feature = "std")]
impl CacheSource for SharedCache {
    type Cell = u16;

    #[inline]
    fn lend<T>(
        &self,
        _: usize,
        work: &mut dyn FnMut(&mut Directory, &mut [u16]) -> Option<T>,
    ) -> Option<T> {
        use core::cell::RefCell;
        /// With the directory and the borrow flag, these stay within 64 KiB.
        const CELLS: usize = 32_600;
        std::thread_local! {
            static BLOCK: RefCell<(Directory, [u16; CELLS])> = const { RefCell::new((Directory::EMPTY, [0; CELLS])) };
        }
        BLOCK.with(|block| {
            let (directory, cells) = &mut *block.try_borrow_mut().ok()?;
            work(directory, cells)
        })
    }
}

#[cfg(not(feature = "std"))]
impl CacheSource for SharedCache {
    type Cell = u16;

    #[inline]
    fn lend<T>(
        &self,
        bytes: usize,
        work: &mut dyn FnMut(&mut Directory, &mut [u16]) -> Option<T>,
    ) -> Option<T> {
        use crate::engine::scratch::{MOST_OPTIONAL, SIZES, on_stack};
        /// These leave half of the 64 KiB for following threads.
        const CELLS: usize = 15_000;
        /// A shorter text would not earn its states back.
        const FEWEST_BYTES: usize = 512;
        if bytes < FEWEST_BYTES || MOST_OPTIONAL < SIZES[SIZES.len() - 1] {
            return None;
        }
        on_stack::<_, _, CELLS>(&mut |cells| work(&mut { Directory::EMPTY }, cells))
    }
}
