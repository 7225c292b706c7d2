//! Zeroed scratch on the stack, in a few sizes, so that a small search neither pays to clear a large
//! one nor needs the stack for it.

use stupid_regex_core::format::scratch::MOST_STACK_WORDS;

/// The sizes, in words.
pub const SIZES: [usize; 4] = [128, 1024, MOST_STACK_WORDS / 2 + 96, MOST_STACK_WORDS];

/// The most that an engine takes where it could do with less. A microcontroller's stack is small.
pub const MOST_OPTIONAL: usize = if cfg!(target_os = "none") { SIZES[0] } else { MOST_STACK_WORDS };

/// Whether so many words can be had at all.
#[inline]
pub fn can_have(words: usize) -> bool {
    cfg!(feature = "alloc") || words <= MOST_STACK_WORDS
}

/// Runs `work` on at least so many words. More than the stack may have come from the heap.
#[inline]
pub fn with_words<T>(words: usize, work: &mut dyn FnMut(&mut [usize]) -> T) -> T {
    match words {
        _ if words <= SIZES[0] => on_stack::<_, _, { SIZES[0] }>(work),
        _ if words <= SIZES[1] => on_stack::<_, _, { SIZES[1] }>(work),
        _ if words <= SIZES[2] => on_stack::<_, _, { SIZES[2] }>(work),
        _ if words <= SIZES[3] => on_stack::<_, _, { SIZES[3] }>(work),
        #[cfg(feature = "alloc")]
        _ => work(&mut alloc::vec![0; words]),
        #[cfg(not(feature = "alloc"))]
        _ => unreachable!("such a pattern is a compile error without a heap"),
    }
}

/// A function of its own, so that no caller's frame has the array.
#[inline(never)]
pub fn on_stack<E: Copy + Default, T, const N: usize>(work: &mut dyn FnMut(&mut [E]) -> T) -> T {
    work(&mut [E::default(); N])
}
