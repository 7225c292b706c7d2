//! The scratch of the memoizing backtracker: on the stack at first and, for a program that may grow, on
//! the heap once the text has proved hard.

use super::backtrack::{MemoScratch, Stop, memo};
#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
#[cfg(feature = "alloc")]
use core::mem::ManuallyDrop;
use stupid_regex_core::format::scratch::BacktrackScratch;

/// What the facts in a memo depend on, besides the haystack.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MemoOwner {
    /// The address of the program's first instruction.
    pub program: usize,
    /// Whether more text may follow.
    pub is_partial: bool,
    /// The slots that are tracked, as the first one and their number.
    pub slots: (usize, usize),
}

#[cfg(feature = "alloc")]
type OwnedMemo = (MemoOwner, Vec<usize>);

/// The memos that have moved to the heap. A cursor keeps them, so that what one match has learned about the haystack
/// serves the next. It may run several programs: a set's union and its members, or the rules of a lexer.
#[derive(Clone, Debug, Default)]
pub struct HeapMemos(
    #[cfg(feature = "alloc")]
    #[allow(clippy::box_collection, reason = "every search sets one up, so it is one word")]
    ManuallyDrop<Option<Box<Vec<OwnedMemo>>>>,
);

/// Every search drops one, and nearly all of those are empty. The drop glue would put a loop into each caller.
#[cfg(feature = "alloc")]
impl Drop for HeapMemos {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        #[allow(clippy::box_collection, reason = "it takes what the field holds")]
        fn free(_: Box<Vec<OwnedMemo>>) {}

        if let Some(memos) = self.0.take() {
            free(memos);
        }
    }
}

impl HeapMemos {
    /// Memos that have allocated nothing.
    pub const NONE: HeapMemos = HeapMemos(
        #[cfg(feature = "alloc")]
        ManuallyDrop::new(None),
    );

    #[inline]
    pub(crate) fn of(&mut self, _owner: MemoOwner) -> Option<&mut [usize]> {
        #[cfg(feature = "alloc")]
        return self
            .0
            .as_mut()?
            .iter_mut()
            .find(|memo| memo.0 == _owner)
            .map(|memo| &mut memo.1[..]);
        #[cfg(not(feature = "alloc"))]
        None
    }

    /// Gives an owner an empty memo that is larger than its last. Returns whether there is a heap.
    #[inline]
    pub(crate) fn grow(&mut self, _owner: MemoOwner) -> bool {
        #[cfg(feature = "alloc")]
        {
            /// The first size has a ring that frames can be packed from. From the second on, a memo grows in smaller steps.
            const SIZES: [usize; 2] = [1 << 12, 1 << 18];
            let (last, wanted) =
                self.of(_owner).map_or((0, 0), |words| (words.len(), memo::words_wanted(words)));
            let len =
                last.saturating_mul(if last < SIZES[1] { 4 } else { 2 }).max(SIZES[0]).max(wanted);
            let memos = self.0.get_or_insert_default();
            memos.retain(|memo| memo.0 != _owner);
            memos.push((_owner, alloc::vec![0; len]));
        }
        cfg!(feature = "alloc")
    }
}

pub struct Workspace<'a> {
    /// Zeroed at first.
    pub stack: &'a mut [usize],
    /// Where the memo can move to, if the program may grow.
    pub heap: Option<(&'a mut HeapMemos, MemoOwner)>,
}

impl Workspace<'_> {
    #[inline]
    fn scratch(&mut self) -> MemoScratch<'_> {
        match self.heap.as_mut().and_then(|(memos, owner)| memos.of(*owner)) {
            Some(words) => MemoScratch { words, is_on_heap: true },
            None => MemoScratch { words: self.stack, is_on_heap: false },
        }
    }

    /// Runs `work` until it does not overflow, or no more room can be found. Each retry has an empty memo.
    #[inline]
    pub fn with_room<T>(
        &mut self,
        work: &mut dyn FnMut(MemoScratch<'_>) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        loop {
            let used_before = memo::entries_used(self.scratch().words);
            let result = work(self.scratch());
            if !matches!(result, Err(Stop::Overflow)) {
                return result;
            }
            let is_crowded_by_others =
                used_before > BacktrackScratch::of(self.scratch().words.len()).capacity() / 2;
            if !is_crowded_by_others
                && self.heap.as_mut().is_some_and(|(memos, owner)| memos.grow(*owner))
            {
                continue;
            }
            self.scratch().words.fill(0);
            if used_before == 0 {
                return result;
            }
        }
    }
}
