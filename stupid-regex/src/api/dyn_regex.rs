//! Any pattern in one type.

use super::exports::*;
use super::searcher::{Searcher, checked_start};
use super::{Haystack, bytes};
use crate::dynamic::groups::{DynGroups, Info};
use crate::groups::Names;
use alloc::borrow::Cow;
use core::iter::FusedIterator;
use core::{fmt, ops::Deref};
#[cfg(feature = "runtime")]
use {
    crate::PatternError,
    crate::dynamic::made::{Config, Made},
    alloc::{string::String, sync::Arc},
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
pub struct DynRegex(Kind);

#[derive(Clone)]
enum Kind {
    Compiled {
        text: &'static str,
        searcher: Searcher<'static>,
        info: Info,
    },
    #[cfg(feature = "runtime")]
    Made(Arc<Made>),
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
        DynRegex(Kind::Compiled {
            text: self.as_str(),
            searcher: self.searcher(),
            info: Info::Compiled(self.info()),
        })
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
        Made::new(pattern, config).map(DynRegex::made)
    }

    #[cfg(feature = "runtime")]
    pub(super) fn made(made: Arc<Made>) -> DynRegex {
        DynRegex(Kind::Made(made))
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
        if let Kind::Made(made) = &self.0 {
            made.search.prepare();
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
        match &self.0 {
            Kind::Compiled { .. } => {
                "compiled while the program was built; `explain!` tells how".into()
            }
            Kind::Made(made) => made.search.explain(),
        }
    }

    /// A text that `new` reads as a pattern with the same matches.
    #[cfg(feature = "serde")]
    pub(super) fn spelled_out(&self) -> String {
        use crate::search::Automaton;
        match &self.0 {
            Kind::Made(made) => stupid_regex_compiler::parse::spelled_out(&made.text, made.options),
            Kind::Compiled { text, searcher, .. } => match searcher.0.automaton() {
                Automaton::Chain(chain) => crate::dynamic::spelling::of_simple(&chain.pattern),
                Automaton::Program(_) => (*text).into(),
            },
        }
    }

    #[inline]
    fn parts(&self) -> (&str, Searcher<'_>, &Info) {
        match &self.0 {
            Kind::Compiled { text, searcher, info } => (text, *searcher, info),
            #[cfg(feature = "runtime")]
            Kind::Made(made) => (&made.text, Searcher(&made.search), &made.info),
        }
    }

    #[inline]
    pub(super) fn searcher(&self) -> Searcher<'_> {
        self.parts().1
    }

    #[inline]
    pub(super) fn groups(&self) -> DynGroups {
        DynGroups::unset(self.parts().2)
    }

    #[inline]
    fn names(&self) -> Names<'_> {
        self.parts().2.names()
    }

    #[inline]
    fn with_groups<'r, 'h>(&'r self, matches: Matches<'r, 'h>) -> DynCaptureMatches<'r, 'h> {
        DynCaptureMatches(matches, self)
    }

    search_methods!(DynRegex, '_, 'h, DynCaptures<'h>, DynCaptureMatches<'_, 'h>, DynCaptures);

    /// The pattern.
    ///
    #[doc = example!(DynRegex("l*o"))]
    /// assert_eq!(re.as_str(), "l*o");
    /// ```
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.parts().0
    }
}

/// Patterns and sets that this project's tests plan in ways of their own.
#[cfg(feature = "__meter")]
pub mod testing {
    use super::super::UTF8;
    use super::*;
    use crate::dynamic::made::PlannedSearch;
    use stupid_regex_compiler::{plan::Limits, tree::Pattern};

    /// A pattern that is planned under other limits.
    pub fn with_limits(pattern: &str, limits: Limits) -> Result<DynRegex, PatternError> {
        DynRegex::with(pattern, &Config { limits, ..Config::new(UTF8) })
    }

    /// The same for a set.
    pub fn set_with_limits(
        patterns: &[String],
        limits: Limits,
    ) -> Result<DynRegexSet, PatternError> {
        DynRegexSet::with(patterns.to_vec(), Config { limits, ..Config::new(UTF8) })
    }

    /// A pattern that has the test's own searches.
    pub fn with_search(
        text: &str,
        pattern: &Pattern,
        search: impl PlannedSearch + 'static,
    ) -> DynRegex {
        let options = Config::new(UTF8).options;
        DynRegex::made(Arc::new(Made {
            text: text.into(),
            options,
            info: Info::of(pattern),
            search,
        }))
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
pub struct DynCaptureMatches<'r, 'h>(Matches<'r, 'h>, &'r DynRegex);

impl<'h> Iterator for DynCaptureMatches<'_, 'h> {
    type Item = DynCaptures<'h>;

    #[inline]
    fn next(&mut self) -> Option<DynCaptures<'h>> {
        self.0.next_with(self.1.groups()).map(DynCaptures)
    }
}

impl FusedIterator for DynCaptureMatches<'_, '_> {}
