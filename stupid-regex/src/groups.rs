//! Where a match keeps its groups, and what is known of a pattern's.
//!
//! The types here show in the compiler's messages, so they are named for what a user would see.

use crate::search::UNSET;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// What is known of a compiled pattern's groups.
#[derive(Debug)]
pub struct GroupInfo {
    /// Each group's name, from group 0 on.
    pub names: &'static [Option<&'static str>],
    /// How many groups after group 0 take part in a match, if that is the same for every match.
    pub in_every_match: Option<usize>,
    /// Whether the pattern is in the simple syntax.
    pub is_simple: bool,
}

impl GroupInfo {
    /// That of a pattern in the full syntax without groups.
    pub const NONE: &GroupInfo =
        &GroupInfo { names: &[None], in_every_match: Some(0), is_simple: false };
    /// That of every pattern in the simple syntax.
    pub const SIMPLE: &GroupInfo = &GroupInfo { is_simple: true, ..*GroupInfo::NONE };

    #[inline(always)]
    pub(crate) fn names(&self) -> Names<'static> {
        Names {
            len: self.names.len(),
            in_every_match: self.in_every_match,
            list: List::Compiled(self.names),
        }
    }
}

/// The same for any pattern.
#[derive(Clone, Copy, Debug)]
pub struct Names<'r> {
    /// How many groups there are, with group 0.
    pub len: usize,
    pub in_every_match: Option<usize>,
    pub list: List<'r>,
}

/// Groups past a list's end have no names.
#[derive(Clone, Copy, Debug)]
pub enum List<'r> {
    Compiled(&'r [Option<&'r str>]),
    #[cfg(feature = "runtime")]
    Made(&'r [Option<alloc::boxed::Box<str>>]),
}

impl<'r> Names<'r> {
    #[inline]
    pub fn get(self, index: usize) -> Option<&'r str> {
        match self.list {
            List::Compiled(names) => *names.get(index)?,
            #[cfg(feature = "runtime")]
            List::Made(names) => names.get(index)?.as_deref(),
        }
    }

    #[inline]
    pub fn position(self, name: &str) -> Option<usize> {
        (0..self.len).find(|&index| self.get(index) == Some(name))
    }
}

/// The groups of a match of any pattern.
pub trait AnyGroups: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    /// The start and the end of each group from group 1 on. Any beyond the pattern's are unset.
    fn spans(&self) -> &[[usize; 2]];
    fn names(&self) -> Names<'_>;
}

/// Groups that a search can fill in.
pub trait Room: AnyGroups {
    fn slots_mut(&mut self) -> &mut [usize];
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
