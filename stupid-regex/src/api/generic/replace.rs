//! Replacing matches.

use super::exports::{Captures, Match, Matches};
use super::iter::GroupMatches;
use super::{Buffer, Haystack, append, bytes};
use crate::api::groups::Room;
use crate::pattern::{GroupSearch, SpanSearch};
use alloc::borrow::Cow;

/// What can take the place of a match.
///
/// - Text, with `$1` and `$name` filled in as by [`Captures::expand`].
/// - [`NoExpand`] around text, which is used as it is.
/// - A function from `&Captures` to text.
///
#[doc = example!([Captures] full_regex(r"(\w)\w*"), text: "regular expression", expected: "r e")]
/// assert_eq!(re.replace_all(text, |found: &Captures| found[1].to_owned()), expected);
/// ```
pub trait Replacer {
    /// Appends the replacement for one match to `dst`.
    ///
    #[doc = example!([Replacer] regex("l*o"), text: "Hello", template: "<$0>", expected: "<llo>")]
    /// let (mut replacer, mut out) = (template, Default::default());
    /// replacer.replace_append(&re.captures(text).unwrap(), &mut out);
    /// assert_eq!(out, expected);
    /// ```
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer);

    /// The replacement, if it is the same for every match. Groups are then not searched for.
    ///
    #[doc = example!([Replacer] fixed: "x", template: "$1")]
    /// assert!({ fixed }.no_expansion().is_some());
    /// assert!({ template }.no_expansion().is_none());
    /// ```
    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        None
    }

    /// Lends this replacer, so that it can be used again.
    ///
    #[doc = example!([Replacer] regex("a"), text: "aa", with: "b", expected: "bb")]
    /// let mut replacer = with.to_owned();
    /// let once = re.replace(text, replacer.by_ref());
    /// assert_eq!(re.replace(&once, replacer), expected);
    /// ```
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// Makes types that hold text into replacers that expand it.
macro_rules! templates {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Replacer for $type {
            #[inline]
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer) {
                caps.expand(&self[..], dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
                (!bytes(&self[..]).contains(&b'$')).then(|| Cow::Borrowed(&self[..]))
            }
        }
    )*};
}

templates!([] &Haystack, [] Buffer, [] &Buffer, [] Cow<'_, Haystack>, [] &Cow<'_, Haystack>);
if_bytes!(templates!([const N: usize] [u8; N], [const N: usize] &[u8; N]););

impl<F: FnMut(&Captures<'_>) -> T, T: AsRef<Haystack>> Replacer for F {
    #[inline]
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer) {
        append(dst, self(caps).as_ref());
    }
}

/// A replacement that is used as it is, `$` and all.
///
#[doc = example!([NoExpand] regex("price"), text: "price!", with: "$1", expected: "$1!")]
/// assert_eq!(re.replace(text, NoExpand(with)), expected);
/// ```
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Haystack);

impl Replacer for NoExpand<'_> {
    #[inline]
    fn replace_append(&mut self, _: &Captures<'_>, dst: &mut Buffer) {
        append(dst, self.0);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        Some(Cow::Borrowed(self.0))
    }
}

/// A borrowed replacer, from [`Replacer::by_ref`].
///
#[doc = example!([{NoExpand, Replacer}] regex("a"), text: "a", with: "b")]
/// let mut replacer = NoExpand(with);
/// assert_eq!(re.replace(text, replacer.by_ref()), re.replace(text, replacer));
/// ```
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    #[inline]
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer) {
        self.0.replace_append(caps, dst);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        self.0.no_expansion()
    }
}

/// Replaces the first `limit` matches, or all for 0. `groups` makes room for a match's groups.
#[inline]
pub fn replacen<'h, G: Room>(
    (for_spans, for_groups): (&dyn SpanSearch, &dyn GroupSearch),
    groups: impl Fn() -> G,
    haystack: &'h Haystack,
    limit: usize,
    mut replacer: impl Replacer,
) -> Cow<'h, Haystack> {
    let limit = if limit == 0 { usize::MAX } else { limit };
    let mut rewrite = Rewrite { haystack, out: None, copied: 0 };
    if let Some(fixed) = replacer.no_expansion() {
        for found in Matches::new(for_spans, haystack).take(limit) {
            append(rewrite.skip(found), &fixed);
        }
        return rewrite.finish();
    }
    let mut matches = GroupMatches::new(for_groups, haystack);
    for found in core::iter::from_fn(|| matches.next_with(groups())).take(limit) {
        replacer.replace_append(&found, rewrite.skip(found.get_match()));
    }
    rewrite.finish()
}

/// Replaces each of a set's matches by what a function gives for its member's number and its groups.
#[cfg(feature = "full")]
#[inline]
pub fn replace_each<'h, C, T: AsRef<Haystack>>(
    haystack: &'h Haystack,
    matches: impl Iterator<Item = (usize, C)>,
    as_captures: impl Fn(&C) -> &Captures<'h>,
    mut function: impl FnMut(usize, &Captures<'h>) -> T,
) -> Cow<'h, Haystack> {
    let mut rewrite = Rewrite { haystack, out: None, copied: 0 };
    for (member, found) in matches {
        let found = as_captures(&found);
        append(rewrite.skip(found.get_match()), function(member, found).as_ref());
    }
    rewrite.finish()
}

/// A copy of a haystack in the making. Nothing is allocated before the first match.
struct Rewrite<'h> {
    haystack: &'h Haystack,
    out: Option<Buffer>,
    copied: usize,
}

impl<'h> Rewrite<'h> {
    /// Copies up to a match and leaves the match out. Its replacement goes into what is returned.
    #[inline]
    fn skip(&mut self, found: Match<'_>) -> &mut Buffer {
        let out = self.out.get_or_insert_with(|| Buffer::with_capacity(self.haystack.len()));
        append(out, &self.haystack[self.copied..found.start()]);
        self.copied = found.end();
        out
    }

    #[inline]
    fn finish(self) -> Cow<'h, Haystack> {
        let Some(mut out) = self.out else { return Cow::Borrowed(self.haystack) };
        append(&mut out, &self.haystack[self.copied..]);
        Cow::Owned(out)
    }
}
