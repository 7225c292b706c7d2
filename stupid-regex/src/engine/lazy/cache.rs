//! Where lazy DFAs keep their states from one search to the next.

const MOST_OWNERS: usize = 32;

/// What a cache knows besides its cells. With zeroed cells, `EMPTY` is an empty cache.
#[derive(Clone)]
pub struct Directory {
    /// How many cells hold states.
    pub(super) used: usize,
    /// The addresses of the automata that have states here, and then zeros.
    pub(super) owners: [usize; MOST_OWNERS],
    /// For each of those, the flags and the name of the state that its latest run has started in, or zeros.
    pub(super) starts: [(u32, u32); MOST_OWNERS],
}

impl Directory {
    /// No states yet.
    pub const EMPTY: Directory = Directory { used: 0, owners: [0; _], starts: [(0, 0); _] };
}

/// What is done with a cache that has been lent. A cell holds the index of another, a state of the
/// program, or a tag.
pub type Borrower<'a, T> = &'a mut dyn FnMut(&mut Directory, &mut [u32]) -> Option<T>;

/// Lends a cache for one run of a lazy DFA. It never waits for another thread.
pub trait CacheSource {
    /// Whether its plans are lean: they have no DFA of any kind, no tracks, and only probes for a scan.
    const IS_LEAN: bool = false;

    /// `None` if it has no cache, or none that is worth setting up for a text of so many bytes.
    fn lend<T>(&self, bytes: usize, work: Borrower<'_, T>) -> Option<T>;
}

/// What a lean plan has in place of a cache.
#[cfg(debug_assertions)]
pub struct Lean;

#[cfg(debug_assertions)]
impl CacheSource for Lean {
    const IS_LEAN: bool = true;

    fn lend<T>(&self, _: usize, _: Borrower<'_, T>) -> Option<T> {
        None
    }
}

/// A cache on the heap. It is allocated when it is first lent.
#[cfg(feature = "std")]
pub struct HeapCache(Option<alloc::boxed::Box<(Directory, alloc::vec::Vec<u32>)>>);

#[cfg(feature = "std")]
impl HeapCache {
    pub const EMPTY: HeapCache = HeapCache(None);

    /// Runs `work` on the cache, which takes no more than `most_bytes`. That is the same for every call.
    #[inline]
    pub fn lend<T>(&mut self, most_bytes: usize, work: Borrower<'_, T>) -> Option<T> {
        let (directory, cells) = &mut **self.0.get_or_insert_with(|| {
            let room = most_bytes.saturating_sub(size_of::<(Directory, alloc::vec::Vec<u32>)>());
            (Directory::EMPTY, alloc::vec![0; room / size_of::<u32>()]).into()
        });
        work(directory, cells)
    }
}

/// The cache of all compiled patterns: one on the heap for each thread or, without `std`, a new one on the stack.
pub struct SharedCache;

#[cfg(feature = "std")]
impl CacheSource for SharedCache {
    #[inline]
    fn lend<T>(&self, _: usize, work: Borrower<'_, T>) -> Option<T> {
        use core::cell::RefCell;
        use stupid_regex_core::format::scratch::CACHE_BYTES;
        // Only a pointer is thread-local, since the C library takes such data from every thread's stack.
        std::thread_local! {
            static CACHE: RefCell<HeapCache> = const { RefCell::new(HeapCache::EMPTY) };
        }
        CACHE
            .try_with(|cache| cache.try_borrow_mut().ok()?.lend(CACHE_BYTES as usize, work))
            .ok()?
    }
}

#[cfg(not(feature = "std"))]
impl CacheSource for SharedCache {
    #[inline]
    fn lend<T>(&self, bytes: usize, work: Borrower<'_, T>) -> Option<T> {
        use crate::engine::scratch::{MOST_OPTIONAL, SIZES, on_stack};
        /// These leave half of the 64 KiB for following threads.
        const CELLS: usize = 7500;
        /// A shorter text would not earn its states back.
        const FEWEST_BYTES: usize = 512;
        if bytes < FEWEST_BYTES || MOST_OPTIONAL < SIZES[SIZES.len() - 1] {
            return None;
        }
        on_stack::<_, _, CELLS>(&mut |cells| work(&mut { Directory::EMPTY }, cells))
    }
}

/// The caches of one run-time plan: one for each thread that is searching with it. The locks are only ever tried, so
/// no thread waits.
#[cfg(feature = "runtime")]
pub struct CachePool {
    caches: alloc::boxed::Box<[std::sync::Mutex<HeapCache>]>,
    bytes: usize,
}

#[cfg(feature = "runtime")]
impl CachePool {
    /// With at most so many bytes in each cache. A plan without lazy DFAs needs none.
    pub fn new(bytes: usize) -> CachePool {
        /// Cells name each other in 32 bits, and a larger cache would only miss the processor's.
        const MOST_BYTES: usize = 1 << 28;
        /// A thread that finds this many others searching goes on without a lazy DFA.
        const MOST_CACHES: usize = 64;
        let count = if bytes == 0 { 0 } else { MOST_CACHES };
        let caches = (0..count).map(|_| HeapCache::EMPTY.into()).collect();
        CachePool { caches, bytes: bytes.min(MOST_BYTES) }
    }
}

#[cfg(feature = "runtime")]
impl CacheSource for CachePool {
    #[inline]
    fn lend<T>(&self, _: usize, work: Borrower<'_, T>) -> Option<T> {
        self.caches.iter().find_map(|cache| cache.try_lock().ok())?.lend(self.bytes, work)
    }
}
