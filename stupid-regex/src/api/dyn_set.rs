//! Many patterns that are known only at run time, in one search.

use super::captures::filled;
use super::dyn_regex::DynCaptures;
use super::exports::{DynRegex, Match};
use super::searcher::checked_start;
use super::set::with_groups;
use super::stream::Patterns;
use super::{Haystack, UTF8, bytes};
use crate::dynamic::groups::DynGroups;
use crate::dynamic::made::Config;
use crate::dynamic::set::{MadeSet, Member};
use crate::kernel::scan::Block;
use crate::partial::splitter::Source;
use crate::search::{self, Cursor, Input, Search, SearchState, Span};
use crate::set::index::{Indexed, SetMember};
use crate::{PatternError, SetMatches};
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

/// Patterns in the full syntax that are known only at run time, numbered from 0.
///
/// It has the methods of [`RegexSet`](super::set::RegexSet), and its iterators borrow it. Cloning it is cheap.
///
#[doc = example!([DynRegexSet] text: "disk full: 99%")]
/// let rules = DynRegexSet::new("^kernel\n\\d+%\n(?i)DISK".lines())?;
/// assert!(rules.matches(text).iter().eq([1, 2]));
/// # Ok::<(), stupid_regex::PatternError>(())
/// ```
#[derive(Clone)]
pub struct DynRegexSet(pub(super) Arc<MadeSet>);

impl DynRegexSet {
    /// Reads up to 100,000 patterns, with 10,000,000 bytes of text in all, and 5,000,000 characters and
    /// classes once counted repeats are written out. It is safe on a stranger's list.
    ///
    /// # Errors
    ///
    /// If a pattern is malformed, or if it or the list is past a limit. [`PatternError::pattern`] says which.
    ///
    #[doc = example!([DynRegexSet])]
    /// assert_eq!(DynRegexSet::new(["a", "b("]).unwrap_err().pattern(), Some(1));
    /// ```
    pub fn new<I, S>(patterns: I) -> Result<DynRegexSet, PatternError>
    where
        I: IntoIterator<Item = S>,
        S: AsRef<str>,
    {
        DynRegexSet::with(MadeSet::collect(patterns), Config::new(UTF8))
    }

    pub(super) fn with(patterns: Vec<String>, config: Config) -> Result<DynRegexSet, PatternError> {
        MadeSet::new(patterns, config).map(|made| DynRegexSet(Arc::new(made)))
    }

    /// The set that has no pattern, and matches nothing.
    ///
    #[doc = example!([DynRegexSet] text: "")]
    /// assert!(!DynRegexSet::empty().is_match(text));
    /// ```
    #[must_use]
    pub fn empty() -> DynRegexSet {
        DynRegexSet::new([""; 0]).expect("no pattern is at fault")
    }

    #[inline(always)]
    fn indexed(&self) -> Indexed<'_, Member> {
        self.0.indexed()
    }

    #[inline(always)]
    fn members(&self) -> &[Member] {
        &self.0.members
    }

    #[inline(always)]
    fn union(&self) -> &dyn Search {
        self.0.union()
    }

    #[inline(always)]
    fn groups_of(member: &Member) -> DynGroups {
        DynGroups::unset(&member.info)
    }

    set_methods!(DynRegexSet, DynSet, '_, 'h, DynCaptures<'h>, DynCaptures, ['_, 'h]);

    /// Does now all the planning that later searches would do. See [`DynRegex::prepare`].
    ///
    #[doc = example!(DynRegexSet("a", "b+"), text: "abb")]
    /// re.prepare();
    /// assert!(re.is_match(text));
    /// ```
    pub fn prepare(&self) {
        self.0.prepare();
    }

    /// The pattern with this number, by itself.
    ///
    #[doc = example!(DynRegexSet("a", "b+"), text: "abb")]
    /// assert_eq!(re.get(1).unwrap().find(text).unwrap().range(), 1..3);
    /// ```
    #[must_use]
    pub fn get(&self, index: usize) -> Option<DynRegex> {
        Some(DynRegex::made(self.0.members.get(index)?.clone()))
    }

    /// The patterns, in order.
    ///
    #[doc = example!(DynRegexSet("a", "b+"))]
    /// assert_eq!(re.patterns(), ["a", "b+"]);
    /// ```
    #[must_use]
    pub fn patterns(&self) -> &[String] {
        &self.0.patterns
    }

    /// How many patterns it has.
    ///
    #[doc = example!(DynRegexSet("a", "b+"))]
    /// assert_eq!(re.len(), 2);
    /// ```
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.members.len()
    }

    /// Whether it has no pattern.
    ///
    #[doc = example!(DynRegexSet("a"))]
    /// assert!(!re.is_empty());
    /// ```
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.members.is_empty()
    }
}

impl Patterns for DynRegexSet {
    #[inline]
    fn boxed(&self) -> alloc::boxed::Box<dyn Patterns> {
        alloc::boxed::Box::new(Clone::clone(self))
    }

    #[inline]
    fn member(&self, number: usize) -> (&dyn Search, DynGroups) {
        let member = &self.members()[number];
        (member.searcher(), Self::groups_of(member))
    }
}

impl Source for DynRegexSet {
    #[inline]
    fn searcher(&self) -> &dyn Search {
        self.union()
    }

    #[inline]
    fn find(&self, haystack: &[u8], at: usize, state: &mut SearchState) -> Option<(Span, usize)> {
        self.union().search(Input::new(haystack, at), state, &mut []).found()
    }
}

impl Default for DynRegexSet {
    fn default() -> DynRegexSet {
        DynRegexSet::empty()
    }
}

impl fmt::Debug for DynRegexSet {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("DynRegexSet").field(&self.patterns()).finish()
    }
}
