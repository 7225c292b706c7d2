//! What `replace!` and `replace_all!` expand to: a template whose groups are looked up while the program builds.

#![allow(missing_docs, reason = "nothing here is an API")]

use super::exports::{Captures, Regex, Replacer};
use super::regex::compiled;
use super::{Buffer, Haystack, append};
use alloc::borrow::Cow;

pub enum TemplateStep {
    Text(&'static Haystack),
    Group(usize),
}

/// The same pattern in a type that a macro can write without knowing its groups. It must not be searched with.
pub const fn without_room<const N: usize>(regex: &Regex<N>) -> Regex {
    compiled(regex.as_str(), regex.searcher(), regex.info())
}

/// How many groups it has besides the whole match.
pub const fn room(regex: &Regex) -> usize {
    regex.info().names.len() - 1
}

pub const fn has_group(regex: &Regex, number: usize) -> bool {
    number <= room(regex)
}

/// The number of the group with some name, or else one that the pattern does not have.
pub const fn group_named(regex: &Regex, name: &str) -> usize {
    const fn are_equal(a: &[u8], b: &[u8]) -> bool {
        let mut same = 0;
        while same < a.len() && same < b.len() && a[same] == b[same] {
            same += 1;
        }
        same == a.len() && same == b.len()
    }

    let (names, mut number) = (regex.info().names, 0);
    while number < names.len()
        && !matches!(names[number], Some(known) if are_equal(known.as_bytes(), name.as_bytes()))
    {
        number += 1;
    }
    number
}

/// A pattern with `N` groups, and its template.
pub struct Replacement<const N: usize>(Regex<N>, &'static [TemplateStep]);

impl<const N: usize> Replacement<N> {
    #[inline(always)]
    pub const fn new(regex: Regex, steps: &'static [TemplateStep]) -> Self {
        Replacement(compiled(regex.as_str(), regex.searcher(), regex.info()), steps)
    }

    #[inline(always)]
    pub fn apply(self, haystack: &Haystack, limit: usize) -> Cow<'_, Haystack> {
        self.0.replacen(haystack, limit, CheckedTemplate(self.1))
    }
}

struct CheckedTemplate(&'static [TemplateStep]);

impl Replacer for CheckedTemplate {
    #[inline]
    fn replace_append(&mut self, found: &Captures<'_>, out: &mut Buffer) {
        for step in self.0 {
            match *step {
                TemplateStep::Text(text) => append(out, text),
                TemplateStep::Group(number) => {
                    append(out, found.get(number).map_or(Default::default(), |group| group.text()))
                }
            }
        }
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        match *self.0 {
            [] => Some(Cow::Borrowed(Default::default())),
            [TemplateStep::Text(text)] => Some(Cow::Borrowed(text)),
            _ => None,
        }
    }
}
