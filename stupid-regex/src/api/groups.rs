//! Where a match keeps its groups.
//!
//! The types here show in the compiler's messages, so they are named for what a user would see.

use crate::pattern::groups::{GroupInfo, Names};
use crate::types::UNSET;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// The groups of a match of any pattern.
pub trait AnyGroups: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    /// The start and the end of each group from group 1 on. Any beyond the pattern's are unset.
    fn spans(&self) -> &[[usize; 2]];
    fn names(&self) -> Names<'_>;
}

/// Groups that a search can fill in.
pub trait Room: AnyGroups + Sized {
    fn slots_mut(&mut self) -> &mut [usize];

    /// Lets a search write the slots, which must all be unset.
    #[inline(always)]
    fn filled<T>(mut self, search: impl FnOnce(&mut [usize]) -> Option<T>) -> Option<(T, Self)> {
        Some((search(self.slots_mut())?, self))
    }
}

/// Room for `N` groups of a compiled pattern.
#[derive(Clone, Copy)]
pub struct Groups<const N: usize> {
    info: &'static GroupInfo,
    spans: [[usize; 2]; N],
}

impl<const N: usize> Groups<N> {
    #[inline(always)]
    pub(crate) fn unset(info: &'static GroupInfo) -> Self {
        Groups { info, spans: [[UNSET; 2]; N] }
    }
}

impl<const N: usize> AnyGroups for Groups<N> {
    #[inline(always)]
    fn spans(&self) -> &[[usize; 2]] {
        &self.spans
    }

    #[inline(always)]
    fn names(&self) -> Names<'_> {
        // The bound changes nothing, but with it the optimizer can unroll a loop over the groups.
        let names = self.info.names();
        Names { len: if names.len <= N { names.len } else { N + 1 }, ..names }
    }
}

impl<const N: usize> Room for Groups<N> {
    #[inline(always)]
    fn slots_mut(&mut self) -> &mut [usize] {
        self.spans.as_flattened_mut()
    }
}
