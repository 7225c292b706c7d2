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
    crate::{PatternError, dynamic::made},
    stupid_regex_compiler::{parse::Options, plan::Limits},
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
    Made(alloc::sync::Arc<made::Made>),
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
    /// Reads a pattern in the full syntax. Each kind of search is planned when it is first used.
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
        DynRegex::with(pattern, Options::new(super::UTF8), Limits::RUN_TIME)
    }

    #[cfg(feature = "runtime")]
    pub(super) fn with(
        pattern: &str,
        options: Options,
        limits: Limits,
    ) -> Result<DynRegex, PatternError> {
        made::new(pattern, options, limits).map(|made| DynRegex(Kind::Made(made)))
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
    fn searcher(&self) -> Searcher<'_> {
        self.parts().1
    }

    #[inline]
    fn groups(&self) -> DynGroups {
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

    search_methods!(DynRegex, '_, 'h, DynCaptures<'h>, impl FusedIterator<Item = DynCaptures<'h>> + Clone + fmt::Debug + use<'_, 'h>, DynCaptures);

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

/// A pattern that is planned under other limits.
#[cfg(feature = "__meter")]
pub fn with_limits(pattern: &str, limits: Limits) -> Result<DynRegex, PatternError> {
    DynRegex::with(pattern, Options::new(super::UTF8), limits)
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
impl TryFrom<alloc::string::String> for DynRegex {
    type Error = PatternError;

    fn try_from(pattern: alloc::string::String) -> Result<DynRegex, PatternError> {
        DynRegex::new(&pattern)
    }
}

impl fmt::Display for DynRegex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl fmt::Debug for DynRegex {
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
pub struct DynCaptures<'h>(Captures<'h, DynGroups>);

impl<'h> Deref for DynCaptures<'h> {
    type Target = Captures<'h>;

    #[inline]
    fn deref(&self) -> &Captures<'h> {
        &self.0
    }
}

impl fmt::Debug for DynCaptures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[derive(Clone, Debug)]
struct DynCaptureMatches<'r, 'h>(Matches<'r, 'h>, &'r DynRegex);

impl<'h> Iterator for DynCaptureMatches<'_, 'h> {
    type Item = DynCaptures<'h>;

    #[inline]
    fn next(&mut self) -> Option<DynCaptures<'h>> {
        self.0.next_with(self.1.groups()).map(DynCaptures)
    }
}

impl FusedIterator for DynCaptureMatches<'_, '_> {}
