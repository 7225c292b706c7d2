//! The caches of one run-time plan's lazy DFAs: one for each thread that is searching with it.

use crate::engine::nfa::lazy::cache::{CacheSource, Directory};
use alloc::boxed::Box;
use alloc::vec::Vec;
use std::sync::Mutex;

/// A thread that finds so many others searching goes on without a lazy DFA.
const MOST_CACHES: usize = 64;

/// A cache gets its cells when it is first lent. The locks are only ever tried, so no thread waits.
pub struct CachePool {
    caches: Box<[Mutex<Option<Box<Cache>>>]>,
    cells: usize,
}

struct Cache {
    directory: Directory,
    cells: Vec<u32>,
}

impl CachePool {
    /// With at most so many bytes in each cache. A plan without lazy DFAs needs none.
    pub fn new(bytes: usize) -> CachePool {
        /// Cells name each other in 32 bits, and a larger cache would only miss the processor's.
        const MOST_BYTES: usize = 1 << 28;
        let count = if bytes == 0 { 0 } else { MOST_CACHES };
        let caches = (0..count).map(|_| Mutex::new(None)).collect();
        CachePool { caches, cells: bytes.min(MOST_BYTES) / size_of::<u32>() }
    }
}

impl CacheSource for CachePool {
    type Cell = u32;

    #[inline]
    fn lend<T>(
        &self,
        _: usize,
        work: &mut dyn FnMut(&mut Directory, &mut [u32]) -> Option<T>,
    ) -> Option<T> {
        let mut cache = self.caches.iter().find_map(|cache| cache.try_lock().ok())?;
        let cache = cache.get_or_insert_with(|| {
            Box::new(Cache { directory: Directory::EMPTY, cells: alloc::vec![0; self.cells] })
        });
        work(&mut cache.directory, &mut cache.cells)
    }
}
