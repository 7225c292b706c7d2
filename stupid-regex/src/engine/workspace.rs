//! The scratch of the memoizing backtracker: on the stack at first and, for a program that may grow, on
//! the heap once the text has proved hard.

use super::backtrack::{Stop, memo};
use stupid_regex_core::format::scratch::BacktrackScratch;

/// From so many words on, a memo grows in smaller steps. The largest pattern then needs 128 MB on a short text.
const LARGE: usize = 1 << 20;

/// A memo that has moved to the heap. An iterator keeps it, so that what one match has learned about
/// the haystack serves the next.
#[derive(Clone, Debug, Default)]
pub struct HeapMemo(#[cfg(feature = "alloc")] Option<alloc::boxed::Box<[usize]>>);

impl HeapMemo {
    /// A memo that has allocated nothing.
    pub const NONE: HeapMemo = HeapMemo(
        #[cfg(feature = "alloc")]
        None,
    );

    #[inline]
    pub(crate) fn words(&mut self) -> Option<&mut [usize]> {
        #[cfg(feature = "alloc")]
        return self.0.as_deref_mut();
        #[cfg(not(feature = "alloc"))]
        None
    }

    /// Starts over with so many words. Returns whether there is a heap.
    #[inline]
    fn replace(&mut self, _words: usize) -> bool {
        #[cfg(feature = "alloc")]
        {
            self.0 = None;
            self.0 = Some(alloc::vec![0; _words].into());
        }
        cfg!(feature = "alloc")
    }
}

pub struct Workspace<'a> {
    /// Zeroed at first.
    pub stack: &'a mut [usize],
    /// The memo on the heap, if the program may grow.
    pub heap: Option<&'a mut HeapMemo>,
}

impl Workspace<'_> {
    #[inline]
    pub fn words(&mut self) -> &mut [usize] {
        self.heap.as_mut().and_then(|heap| heap.words()).unwrap_or(self.stack)
    }

    /// Runs `work` until it does not overflow, or no more room can be found. Each retry has an empty memo.
    #[inline]
    pub fn with_room<T>(
        &mut self,
        work: &mut dyn FnMut(&mut [usize]) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        loop {
            let used_before = memo::entries_used(self.words());
            let result = work(self.words());
            if !matches!(result, Err(Stop::Overflow)) {
                return result;
            }
            let len = self.words().len();
            let larger = len.saturating_mul(if len < LARGE { 4 } else { 2 });
            let is_crowded_by_others = used_before > BacktrackScratch::of(len).capacity() / 2;
            if !is_crowded_by_others && self.heap.as_mut().is_some_and(|heap| heap.replace(larger))
            {
                continue;
            }
            self.words().fill(0);
            if used_before == 0 {
                return result;
            }
        }
    }
}
