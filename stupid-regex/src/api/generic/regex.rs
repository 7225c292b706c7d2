//! The type of a compiled pattern.

use super::exports::*;
use super::search::{captures_exactly_at, captures_from, checked_start, find_from};
use super::{Haystack, bytes};
use crate::api::groups::Groups;
use crate::pattern::Search;
use crate::pattern::groups::{GroupInfo, Names};
#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;

/// A pattern that [`regex!`](crate::regex) or `full_regex!` compiled, with room for `N` groups
/// besides the whole match.
///
/// It only refers to constant data and code, so it is `Copy`, and its iterators do not borrow it.
///
/// If the compiler says "expected `0`, found `2`" of a pattern, that has two groups, and its type is
/// `Regex<2>`. `N` must be exact: for more room, call [`widen`](Self::widen). `regexes!` declares
/// statics with no such count to write.
///
#[doc = example!([Regex] full_regex(r"(\d+)x(\d+)"), text: "at 640x480", width: "640")]
/// let size: Regex<2> = re;
/// assert_eq!(&size.captures(text).unwrap()[1], width);
/// ```
#[derive(Clone, Copy)]
pub struct Regex<const N: usize = 0> {
    searcher: &'static dyn Search,
    info: &'static GroupInfo,
    pattern: &'static str,
}

/// Wraps a generated matcher.
pub const fn compiled<const N: usize>(
    pattern: &'static str,
    search: &'static dyn Search,
    info: &'static GroupInfo,
) -> Regex<N> {
    Regex { searcher: search, info, pattern }
}

impl<const N: usize> Regex<N> {
    #[inline(always)]
    pub(super) const fn searcher(&self) -> &'static dyn Search {
        self.searcher
    }

    #[inline(always)]
    pub(super) const fn info(&self) -> &'static GroupInfo {
        self.info
    }

    compiled_methods!(example: regex, borrow: 'static, groups: N);

    /// The pattern. Bytes of it that are not UTF-8 are shown as `\xHH`.
    ///
    #[doc = example!(regex("l*o"))]
    /// assert_eq!(re.as_str(), "l*o");
    /// ```
    #[inline]
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        self.pattern
    }

    /// The same pattern with room for `M` groups, so that unlike patterns can share an array.
    /// Its groups stay as they are. An `M` below `N` is a compile error.
    ///
    /// For a call in a function, `cargo build` gives that error and the call's line, while `cargo check`
    /// sees nothing. For one in a `static` or a `const`, the compiler gives only the two counts:
    /// `Regex::<3>::widen::<1>` is a pattern with three groups in a `Regex<1>`.
    ///
    #[doc = example!([Regex] full_regex("(a)(b)?"), text: "a")]
    /// let wide: Regex<5> = re.widen();
    /// assert_eq!(wide.captures(text).unwrap().len(), 3);
    /// ```
    // Were it inlined, a release build would not say which call is at fault.
    #[inline(never)]
    #[must_use]
    pub const fn widen<const M: usize>(self) -> Regex<M> {
        const { assert!(M >= N, "`widen` cannot drop groups: `M` must be at least `N`") };
        Regex { searcher: self.searcher, info: self.info, pattern: self.pattern }
    }
}

/// No type has it, so a call of `Regex::new` is an error that says what to write.
#[diagnostic::on_unimplemented(
    message = "a `Regex` is compiled while the program builds, so it has no `new`",
    label = "not a pattern that `Regex` can take",
    note = "for a literal pattern, write `full_regex!(r\"..\")`",
    note = "for a pattern known only at run time, use `DynRegex::new`, with the feature `runtime`"
)]
pub trait NoPattern {}

impl<const N: usize> Regex<N> {
    #[doc(hidden)]
    pub fn new(_: impl NoPattern) -> Result<Self, crate::Error> {
        unreachable!("no type has the trait")
    }

    /// For `explain!`, which has read the arguments as those of each macro.
    #[doc(hidden)]
    #[must_use]
    pub const fn __explanation(&self, [simple, full, _]: [&'static str; 3]) -> &'static str {
        if self.info.is_simple { simple } else { full }
    }
}

/// No type has it, so a call of `RegexSet::new` is an error that says what to write.
#[cfg(feature = "full")]
#[diagnostic::on_unimplemented(
    message = "a `RegexSet` is compiled while the program builds, so it has no `new`",
    label = "not patterns that `RegexSet` can take",
    note = "for literal patterns, write `regex_set![r\"..\", r\"..\"]`",
    note = "for patterns known only at run time, use `DynRegexSet::new`, with the feature `runtime`"
)]
pub trait NoPatterns {}

#[cfg(feature = "full")]
impl<const N: usize> RegexSet<N> {
    #[doc(hidden)]
    pub fn new(_: impl NoPatterns) -> Result<Self, crate::Error> {
        unreachable!("no type has the trait")
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn __explanation(&self, [_, _, set]: [&'static str; 3]) -> &'static str {
        set
    }
}

impl<const N: usize> fmt::Display for Regex<N> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pattern.fmt(f)
    }
}

impl<const N: usize> fmt::Debug for Regex<N> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.pattern).finish()
    }
}
