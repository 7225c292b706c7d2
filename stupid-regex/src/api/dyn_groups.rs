//! Room for groups whose number is known only at run time.

use super::groups::{AnyGroups, Room};
use crate::pattern::groups::{DynGroupInfo, Names};
use crate::types::UNSET;
use alloc::vec::Vec;

/// A match with no more groups than this needs no heap.
const FEW: usize = 8;

/// Room for any pattern's groups.
#[derive(Clone)]
pub struct DynGroups {
    info: DynGroupInfo,
    few: [[usize; 2]; FEW],
    /// The groups of a pattern that has more than `FEW`, and otherwise empty.
    many: Vec<[usize; 2]>,
}

impl DynGroups {
    #[inline]
    pub fn unset(info: &DynGroupInfo) -> Self {
        let len = info.names().len - 1;
        let many = if len > FEW { alloc::vec![[UNSET; 2]; len] } else { Vec::new() };
        DynGroups { info: info.clone(), few: [[UNSET; 2]; FEW], many }
    }
}

impl AnyGroups for DynGroups {
    #[inline]
    fn spans(&self) -> &[[usize; 2]] {
        if self.many.is_empty() { &self.few } else { &self.many }
    }

    #[inline]
    fn names(&self) -> Names<'_> {
        self.info.names()
    }
}

impl Room for DynGroups {
    #[inline]
    fn slots_mut(&mut self) -> &mut [usize] {
        let spans = if self.many.is_empty() {
            &mut self.few[..self.info.names().len - 1]
        } else {
            &mut self.many[..]
        };
        spans.as_flattened_mut()
    }

    /// The search gets an array of its own. If it had a pointer into the groups, each move of the match would be a call of `memcpy`.
    #[inline(always)]
    fn filled<T>(self, search: impl FnOnce(&mut [usize]) -> Option<T>) -> Option<(T, Self)> {
        let DynGroups { info, mut many, .. } = self;
        let mut few = [[UNSET; 2]; FEW];
        let spans = if many.is_empty() { &mut few[..info.names().len - 1] } else { &mut many[..] };
        let found = search(spans.as_flattened_mut())?;
        Some((found, DynGroups { info, few, many }))
    }
}
