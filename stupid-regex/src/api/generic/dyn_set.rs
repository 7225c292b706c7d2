//! Many patterns that are known only at run time, in one search.

use super::captures::filled;
use super::dyn_regex::DynCaptures;
use super::exports::{DynRegex, Match};
use super::search::{checked_start, with_groups};

use super::stream::Patterns;
use super::{Haystack, UTF8, bytes};
use crate::api::dyn_groups::DynGroups;
use crate::modes::anchored;
use crate::modes::cursor::Cursor;
use crate::modes::set::index::{Indexed, SetMember};
use crate::modes::set::runtime::RuntimeSet;
use crate::pattern::Search;
use crate::pattern::runtime::{Config, RuntimePattern};
use crate::types::{Input, Outcome};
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
pub struct DynRegexSet(pub(super) Arc<RuntimeSet>);

/// Wraps a set that has been made at run time.
pub fn owned(set: RuntimeSet) -> DynRegexSet {
    DynRegexSet(Arc::new(set))
}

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
        DynRegexSet::with(RuntimeSet::collect(patterns), Config::new(UTF8))
    }

    pub(super) fn with(patterns: Vec<String>, config: Config) -> Result<DynRegexSet, PatternError> {
        let blame =
            |problem, number, text: &str| PatternError::new(&problem, text).in_member(number);
        RuntimeSet::new(patterns, config, blame).map(owned)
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
    fn indexed(&self, bytes: usize) -> Indexed<'_, Arc<RuntimePattern>> {
        self.0.indexed(bytes)
    }

    #[inline(always)]
    fn members(&self) -> &[Arc<RuntimePattern>] {
        &self.0.members
    }

    #[inline(always)]
    fn union(&self) -> &dyn Search {
        self.0.union()
    }

    #[inline(always)]
    fn groups_of(member: &Arc<RuntimePattern>) -> DynGroups {
        DynGroups::unset(&member.groups)
    }

    set_methods! {
        example: DynRegexSet, line_test: DynSet,
        borrow: '_, haystack: 'h, captured: ['_, 'h],
        captures: DynCaptures<'h>, wrap: DynCaptures,
    }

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
        self.members()
            .get(index)
            .map(|member| super::dyn_regex::owned(member.clone(), member.groups.clone()))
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
    fn all(&self) -> &dyn Search {
        self.union()
    }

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
