//! What is known of a pattern's groups: their number and their names.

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
    /// The groups of a pattern in the full syntax without groups.
    pub const NONE: &GroupInfo =
        &GroupInfo { names: &[None], in_every_match: Some(0), is_simple: false };
    /// The groups of every pattern in the simple syntax.
    pub const SIMPLE: &GroupInfo = &GroupInfo { is_simple: true, ..*GroupInfo::NONE };

    #[inline(always)]
    pub(crate) fn names(&self) -> Names<'static> {
        Names {
            len: self.names.len(),
            in_every_match: self.in_every_match,
            list: NameList::Compiled(self.names),
        }
    }
}

/// The names and the number of the groups of any pattern.
#[derive(Clone, Copy, Debug)]
pub struct Names<'r> {
    /// How many groups there are, with group 0.
    pub len: usize,
    pub in_every_match: Option<usize>,
    pub list: NameList<'r>,
}

/// Groups past a list's end have no names.
#[derive(Clone, Copy, Debug)]
pub enum NameList<'r> {
    Compiled(&'r [Option<&'r str>]),
    #[cfg(feature = "runtime")]
    Made(&'r [Option<alloc::boxed::Box<str>>]),
}

impl<'r> Names<'r> {
    #[inline]
    pub fn get(self, index: usize) -> Option<&'r str> {
        match self.list {
            NameList::Compiled(names) => *names.get(index)?,
            #[cfg(feature = "runtime")]
            NameList::Made(names) => names.get(index)?.as_deref(),
        }
    }

    #[inline]
    pub fn position(self, name: &str) -> Option<usize> {
        (0..self.len).find(|&index| self.get(index) == Some(name))
    }
}

/// What is known of a pattern's groups, in a form that may outlive the pattern.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub enum DynGroupInfo {
    Compiled(&'static GroupInfo),
    /// The groups of a pattern made at run time. If none has a name, a clone need not count a reference.
    #[cfg(feature = "runtime")]
    Made {
        len: usize,
        in_every_match: Option<usize>,
        names: Option<alloc::sync::Arc<[Option<alloc::boxed::Box<str>>]>>,
    },
}

#[cfg(feature = "alloc")]
impl DynGroupInfo {
    #[cfg(feature = "runtime")]
    pub fn of(pattern: &stupid_regex_compiler::tree::Pattern) -> DynGroupInfo {
        let names = pattern.names.iter().map(|name| name.as_deref().map(Into::into));
        let names = pattern.names.iter().any(Option::is_some).then(|| names.collect());
        DynGroupInfo::Made {
            len: pattern.names.len(),
            in_every_match: pattern.in_every_match,
            names,
        }
    }
    #[inline]
    pub fn names(&self) -> Names<'_> {
        match *self {
            DynGroupInfo::Compiled(info) => info.names(),
            #[cfg(feature = "runtime")]
            DynGroupInfo::Made { len, in_every_match, ref names } => Names {
                len,
                in_every_match,
                list: NameList::Made(names.as_deref().unwrap_or_default()),
            },
        }
    }
}
