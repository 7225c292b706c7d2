//! Any pattern in one type.

use super::exports::*;
use super::iter::GroupMatches;
use super::search::{captures_exactly_at, captures_from, checked_start, find_from};
use super::{Haystack, bytes};
use crate::api::dyn_groups::DynGroups;
use crate::pattern::Search;
use crate::pattern::groups::{DynGroupInfo, Names};
use alloc::borrow::Cow;
use core::iter::FusedIterator;
use core::{fmt, ops::Deref};
#[cfg(feature = "runtime")]
use {
    crate::PatternError,
    crate::pattern::runtime::{Config, OwnedPattern, RuntimePattern},
    alloc::string::String,
    alloc::sync::Arc,
    stupid_regex_compiler::parse::parse,
};

/// A pattern with any number of groups: one that a macro compiled, or one made at run time.
///
/// It has the methods of [`Regex`], and its iterators borrow it. Cloning it is cheap.
///
#[doc = example!([DynRegex] full_regex(r"(\w+)=(\d+)"), text: "n=42", value: "42")]
/// let any: DynRegex = re.erase();
/// assert_eq!(&any.captures(text).unwrap()[2], value);
/// ```
#[derive(Clone)]
pub struct DynRegex {
    pattern: AnyPattern,
    groups: DynGroupInfo,
}

#[derive(Clone)]
enum AnyPattern {
    Compiled(&'static str, &'static dyn Search),
    #[cfg(feature = "runtime")]
    Owned(Arc<dyn OwnedPattern>),
}

/// Wraps a pattern that has been made at run time.
#[cfg(feature = "runtime")]
pub fn owned(pattern: Arc<dyn OwnedPattern>, groups: DynGroupInfo) -> DynRegex {
    DynRegex { pattern: AnyPattern::Owned(pattern), groups }
}

impl<const N: usize> Regex<N> {
    /// The same pattern in a type that has no count of groups. It still runs the compiled matcher,
    /// and brings no parser into the program.
    ///
    #[doc = example!([DynRegex] full_regex("(a)(b)"), text: "ab")]
    /// let rules: [DynRegex; 1] = [re.erase()];
    /// assert!(rules[0].is_match(text));
    /// ```
    #[must_use]
    pub const fn erase(self) -> DynRegex {
        DynRegex {
            pattern: AnyPattern::Compiled(self.as_str(), self.searcher()),
            groups: DynGroupInfo::Compiled(self.info()),
        }
    }
}

impl DynRegex {
    /// Reads a pattern in the full syntax. Its first searches run on a general engine, and each kind of
    /// search is planned once it has read a few kilobytes. See [`prepare`](Self::prepare).
    ///
    /// It is safe on a stranger's pattern: time, memory and stack are bounded, and so searches are
    /// linear in the text.
    ///
    /// # Errors
    ///
    /// If the pattern is malformed or past a limit.
    ///
    #[doc = example!([DynRegex] text: "in 2026")]
    /// let configured = format!(r"\d{{{}}}", 4);
    /// assert_eq!(DynRegex::new(&configured)?.find(text).unwrap().range(), 3..7);
    /// # Ok::<(), stupid_regex::PatternError>(())
    /// ```
    #[cfg(feature = "runtime")]
    pub fn new(pattern: &str) -> Result<DynRegex, PatternError> {
        DynRegex::with(pattern, &Config::new(super::UTF8))
    }

    #[cfg(feature = "runtime")]
    pub(super) fn with(pattern: &str, config: &Config) -> Result<DynRegex, PatternError> {
        let tree = parse(pattern, config.options)
            .map_err(|problem| PatternError::new(&problem, pattern))?;
        let pattern = RuntimePattern::new(pattern, tree, *config);
        let groups = pattern.groups.clone();
        Ok(owned(Arc::new(pattern), groups))
    }

    /// Does now all the planning that later searches would do, so that none of them pauses for it. That
    /// takes from microseconds to some milliseconds, and suits a server that is starting up.
    ///
    #[doc = example!([DynRegex] text: "in 2026")]
    /// let year = DynRegex::new(r"\d{4}")?;
    /// year.prepare();
    /// assert!(year.is_match(text));
    /// # Ok::<(), stupid_regex::PatternError>(())
    /// ```
    #[cfg(feature = "runtime")]
    pub fn prepare(&self) {
        if let AnyPattern::Owned(pattern) = &self.pattern {
            pattern.prepare();
        }
    }

    /// Tells how the pattern is searched once it has been planned, as [`explain!`](crate::explain) does for a
    /// macro's. The text is for people, and any release may word it differently.
    ///
    #[doc = example!([DynRegex])]
    /// println!("{}", DynRegex::new(r"\d{4}")?.explain());
    /// # Ok::<(), stupid_regex::PatternError>(())
    /// ```
    #[cfg(feature = "runtime")]
    #[must_use]
    pub fn explain(&self) -> String {
        match &self.pattern {
            AnyPattern::Compiled(..) => {
                "compiled while the program was built; `explain!` tells how".into()
            }
            AnyPattern::Owned(pattern) => pattern.explain(),
        }
    }

    /// A text that `new` reads as a pattern with the same matches.
    #[cfg(feature = "serde")]
    pub(super) fn spelled_out(&self) -> String {
        match &self.pattern {
            AnyPattern::Owned(pattern) => {
                stupid_regex_compiler::parse::spelled_out(self.as_str(), pattern.source().1)
            }
            AnyPattern::Compiled(text, search) => match search.automaton() {
                crate::pattern::Automaton::Chain(chain) => {
                    crate::api::spelling::of_simple(&chain.pattern)
                }
                crate::pattern::Automaton::Program(_) => (*text).into(),
            },
        }
    }

    #[inline]
    pub(super) fn searcher(&self) -> &dyn Search {
        match &self.pattern {
            AnyPattern::Compiled(_, search) => *search,
            #[cfg(feature = "runtime")]
            AnyPattern::Owned(pattern) => &**pattern,
        }
    }

    #[inline]
    pub(super) fn groups(&self) -> DynGroups {
        DynGroups::unset(&self.groups)
    }

    #[inline]
    fn room(&self) -> impl Fn() -> DynGroups {
        || self.groups()
    }

    #[inline]
    fn names(&self) -> Names<'_> {
        self.groups.names()
    }

    #[inline]
    fn with_groups<'r, 'h>(&'r self, matches: GroupMatches<'r, 'h>) -> DynCaptureMatches<'r, 'h> {
        DynCaptureMatches(matches, self)
    }

    search_methods! {
        example: DynRegex, borrow: '_, haystack: 'h,
        captures: DynCaptures<'h>, captures_iter: DynCaptureMatches<'_, 'h>, wrap: DynCaptures,
    }

    /// The pattern.
    ///
    #[doc = example!(DynRegex("l*o"))]
    /// assert_eq!(re.as_str(), "l*o");
    /// ```
    #[must_use]
    pub fn as_str(&self) -> &str {
        match &self.pattern {
            AnyPattern::Compiled(text, _) => text,
            #[cfg(feature = "runtime")]
            AnyPattern::Owned(pattern) => pattern.source().0,
        }
    }
}

impl<const N: usize> From<Regex<N>> for DynRegex {
    fn from(regex: Regex<N>) -> DynRegex {
        regex.erase()
    }
}

#[cfg(feature = "runtime")]
impl core::str::FromStr for DynRegex {
    type Err = PatternError;

    fn from_str(pattern: &str) -> Result<DynRegex, PatternError> {
        DynRegex::new(pattern)
    }
}

#[cfg(feature = "runtime")]
impl TryFrom<&str> for DynRegex {
    type Error = PatternError;

    fn try_from(pattern: &str) -> Result<DynRegex, PatternError> {
        DynRegex::new(pattern)
    }
}

#[cfg(feature = "runtime")]
impl TryFrom<String> for DynRegex {
    type Error = PatternError;

    fn try_from(pattern: String) -> Result<DynRegex, PatternError> {
        DynRegex::new(&pattern)
    }
}

impl fmt::Display for DynRegex {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl fmt::Debug for DynRegex {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("DynRegex").field(&self.as_str()).finish()
    }
}

/// A match of a [`DynRegex`] with its groups. It derefs to [`Captures`], and may outlive the pattern.
///
#[doc = example!([DynCaptures] full_regex(r"(?<n>\d+)px"), text: "at 12px", size: "12")]
/// let found: DynCaptures = re.erase().captures(text).unwrap();
/// assert_eq!(&found["n"], size);
/// ```
#[derive(Clone)]
pub struct DynCaptures<'h>(pub(super) Captures<'h, DynGroups>);

impl<'h> Deref for DynCaptures<'h> {
    type Target = Captures<'h>;

    #[inline]
    fn deref(&self) -> &Captures<'h> {
        &self.0
    }
}

impl fmt::Debug for DynCaptures<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The iterator of [`DynRegex::captures_iter`].
///
#[doc = example!([DynCaptureMatches] full_regex(r"(\d+)px"), text: "1px 20px")]
/// let re = re.erase();
/// let sizes: DynCaptureMatches = re.captures_iter(text);
/// assert!(sizes.map(|found| found[1].len()).eq([1, 2]));
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct DynCaptureMatches<'r, 'h>(GroupMatches<'r, 'h>, &'r DynRegex);

impl<'h> Iterator for DynCaptureMatches<'_, 'h> {
    type Item = DynCaptures<'h>;

    #[inline]
    fn next(&mut self) -> Option<DynCaptures<'h>> {
        self.0.next_with(self.1.groups()).map(DynCaptures)
    }
}

impl FusedIterator for DynCaptureMatches<'_, '_> {}
