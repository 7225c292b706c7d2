//! Sets of characters as data: those of tables, and those of generated code beyond ASCII.

use crate::kernel::skip;
use crate::types::Work;
use stupid_regex_core::format::class::{self as format, Bitmap, Nibbles, has, sets_of};
use stupid_regex_core::format::{At, Field, Tables, chars};
use stupid_regex_core::utf8;

/// The fields are those of the format.
#[derive(Clone, Copy, Debug)]
pub struct Class<'t> {
    /// The members of one byte.
    pub narrow: &'t Bitmap,
    /// Bytes that a run can pass without decoding.
    pub sure: &'t Nibbles,
    /// The characters beyond ASCII.
    pub table: &'t [u8],
    /// Whether the table holds the members, and not the rest.
    pub inside: bool,
}

impl<'t> Class<'t> {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read(tables: &Tables<'t>, at: At<format::ClassRecord>) -> Self {
        let (at, wide) = (
            at.0 as usize,
            format::Wide::read(tables.bytes, at.0 as usize + format::ClassRecord::WIDE),
        );
        Class {
            narrow: tables.array(at),
            sure: tables.array(at + format::ClassRecord::SURE),
            table: wide.chars.table(tables),
            inside: wide.inside,
        }
    }

    /// The end of the member at `at`, reading no more of the class than that needs.
    #[inline(always)]
    pub(crate) fn step_in(
        tables: &Tables<'t>,
        class: At<format::ClassRecord>,
        haystack: &[u8],
        at: usize,
    ) -> Option<usize> {
        match *haystack.get(at)? {
            byte if has(tables.array(class.0 as usize), byte) => Some(at + 1),
            0xC2.. => Class::read(tables, class).wide_step(haystack, at),
            _ => None,
        }
    }

    #[inline(always)]
    fn holds(&self, unit: u32) -> bool {
        chars::contains(self.table, unit) == self.inside
    }

    /// The end of the member at `at`, where the byte there is beyond ASCII and no member itself.
    #[cold]
    pub fn wide_step(&self, haystack: &[u8], at: usize) -> Option<usize> {
        if let Some(unit) = utf8::decode_pair(haystack, at) {
            return self.holds(unit).then_some(at + 2);
        }
        let (unit, width) = utf8::decode(haystack, at)?;
        self.holds(unit).then_some(at + width)
    }

    /// The start of the member that ends at `end`.
    pub fn step_back(&self, haystack: &[u8], end: usize) -> Option<usize> {
        match *haystack.get(end.wrapping_sub(1))? {
            byte if has(self.narrow, byte) => Some(end - 1),
            0x80.. => utf8::decode_back(haystack, end)
                .filter(|read| self.holds(read.0))
                .map(|read| end - read.1),
            _ => None,
        }
    }

    /// The start of the `count` members that end at `end`.
    #[inline]
    pub fn back(&self, haystack: &[u8], end: usize, count: usize) -> Option<usize> {
        Work::Character.count(count.min(end));
        (0..count).try_fold(end, |end, _| self.step_back(haystack, end))
    }

    /// The end of the member at `at`. Each width has its own branch, so that the next read need not
    /// wait for this one.
    #[inline(always)]
    fn next(&self, byte: u8, haystack: &[u8], at: usize) -> Option<usize> {
        Work::Character.count(1);
        if has(self.narrow, byte) {
            Some(at + 1)
        } else if byte < 0x80 {
            None
        } else if byte & 0xE0 == 0xC0 && sets_of(self.sure, byte) != 0 {
            // Only the class of a `str` is sure of a lead byte, so the second byte is there.
            Some(at + 2)
        } else if let Some(unit) = utf8::decode_pair(haystack, at) {
            self.holds(unit).then_some(at + 2)
        } else {
            let (unit, width) = utf8::decode(haystack, at)?;
            self.holds(unit).then_some(at + width)
        }
    }

    /// The end of the run of members from `at`.
    #[cold]
    pub fn skip(&self, haystack: &[u8], mut at: usize) -> usize {
        while let Some(&byte) = haystack.get(at) {
            if sets_of(self.sure, byte) != 0 {
                at = skip::forward(self.sure, haystack, at);
            } else if let Some(end) = self.next(byte, haystack, at) {
                at = end;
            } else {
                break;
            }
        }
        at
    }

    /// Continues a run that has `count` of at most `most` members. Returns its end and its count.
    #[cold]
    pub fn take(
        &self,
        haystack: &[u8],
        mut at: usize,
        mut count: usize,
        most: usize,
    ) -> (usize, usize) {
        while count < most
            && let Some(&byte) = haystack.get(at)
            && let Some(end) = self.next(byte, haystack, at)
        {
            (at, count) = (end, count + 1);
        }
        (at, count)
    }
}
