//! The caches of one run-time plan's lazy DFAs: one for each thread that is searching with it.

use super::cache::{Borrower, CacheSource, HeapCache};
use alloc::boxed::Box;
use std::sync::Mutex;

/// A thread that finds so many others searching goes on without a lazy DFA.
const MOST_CACHES: usize = 64;

/// The locks are only ever tried, so no thread waits.
pub struct CachePool {
    caches: Box<[Mutex<HeapCache>]>,
    bytes: usize,
}

impl CachePool {
    /// With at most so many bytes in each cache. A plan without lazy DFAs needs none.
    pub fn new(bytes: usize) -> CachePool {
        /// Cells name each other in 32 bits, and a larger cache would only miss the processor's.
        const MOST_BYTES: usize = 1 << 28;
        let count = if bytes == 0 { 0 } else { MOST_CACHES };
        let caches = (0..count).map(|_| Mutex::new(HeapCache::EMPTY)).collect();
        CachePool { caches, bytes: bytes.min(MOST_BYTES) }
    }
}

impl CacheSource for CachePool {
    #[inline]
    fn lend<T>(&self, _: usize, work: Borrower<'_, T>) -> Option<T> {
        self.caches.iter().find_map(|cache| cache.try_lock().ok())?.lend(self.bytes, work)
    }
}
