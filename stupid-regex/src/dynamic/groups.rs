//! Groups whose number is known only at run time.

use crate::groups::{AnyGroups, GroupInfo, Names, Room};
use crate::search::UNSET;
use alloc::vec::Vec;

/// A match with no more groups than this needs no heap.
const FEW: usize = 8;

/// What is known of a pattern's groups, in a form that may outlive the pattern.
#[derive(Clone)]
pub enum Info {
    Compiled(&'static GroupInfo),
    /// Without any name, a copy counts no reference.
    #[cfg(feature = "runtime")]
    Made {
        len: usize,
        in_every_match: Option<usize>,
        names: Option<alloc::sync::Arc<[Option<alloc::boxed::Box<str>>]>>,
    },
}

impl Info {
    #[cfg(feature = "runtime")]
    pub fn of(pattern: &stupid_regex_compiler::tree::Pattern) -> Info {
        let names = pattern.names.iter().map(|name| name.as_deref().map(Into::into));
        let names = pattern.names.iter().any(Option::is_some).then(|| names.collect());
        Info::Made { len: pattern.names.len(), in_every_match: pattern.in_every_match, names }
    }
    #[inline]
    pub fn names(&self) -> Names<'_> {
        match *self {
            Info::Compiled(info) => info.names(),
            #[cfg(feature = "runtime")]
            Info::Made { len, in_every_match, ref names } => Names {
                len,
                in_every_match,
                list: crate::groups::List::Made(names.as_deref().unwrap_or_default()),
            },
        }
    }
}

/// Room for any pattern's groups.
#[derive(Clone)]
pub struct DynGroups {
    info: Info,
    few: [[usize; 2]; FEW],
    /// In use if it is not empty.
    many: Vec<[usize; 2]>,
}

impl DynGroups {
    #[inline]
    pub fn unset(info: &Info) -> Self {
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
}
