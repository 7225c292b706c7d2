//! The smallest reads of a haystack, for generated code.

use super::class::Class;
use crate::kernel::bytes::Bytes;
use crate::kernel::stretch::{window, word_8};
use stupid_regex_core::utf8;

/// Whether the byte at `at` exists and is not ASCII.
#[inline(always)]
fn is_wide(haystack: &[u8], at: usize) -> bool {
    at < haystack.len() && haystack[at] >= 0x80
}

/// Whether any of the `len` bytes from `at` on exists and is not ASCII.
#[inline]
pub fn any_wide(haystack: &[u8], at: usize, len: usize) -> bool {
    let rest = haystack.get(at..).unwrap_or_default();
    !rest.get(..len).unwrap_or(rest).is_ascii()
}

/// Whether `at` is not inside a character.
#[inline(always)]
pub fn is_boundary(haystack: &[u8], at: usize) -> bool {
    at >= haystack.len() || haystack[at] & 0xC0 != 0x80
}

/// The character at `at`, or a number that is none.
#[inline]
pub fn character(haystack: &[u8], at: usize) -> u32 {
    utf8::decode(haystack, at).map_or(u32::MAX, |read| read.0)
}

/// Whether the haystack has `N` last bytes, and they pass a test.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn last_bytes<const N: usize>(haystack: &[u8], test: impl FnOnce(&[u8; N]) -> bool) -> bool {
    match window(haystack, haystack.len().wrapping_sub(N)) {
        Some(bytes) => test(bytes),
        None => false,
    }
}

/// The byte at `at`, or 256 at the end.
#[inline(always)]
pub fn byte_or_end(haystack: &[u8], at: usize) -> u16 {
    if at < haystack.len() { haystack[at] as u16 } else { 256 }
}

/// Where the `count` bytes that end at `end` start, but at least `floor`.
#[inline(always)]
pub fn bytes_back(floor: usize, end: usize, count: usize) -> usize {
    if end - floor > count { end - count } else { floor }
}

/// Where the `count` characters that end at `end` start, but at least `floor`, in valid UTF-8.
#[inline]
pub fn characters_back(haystack: &[u8], floor: usize, mut end: usize, mut count: usize) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    while count >= 8 && end >= floor + 8 {
        end -= 8;
        let word = word_8(haystack, end);
        let continuations = (word >> 7) & !(word >> 6) & ONES;
        count -= 8 - (continuations.wrapping_mul(ONES) >> 56) as usize;
    }
    while count > 0 && end > floor {
        end -= 1;
        count -= !utf8::is_continuation(haystack[end]) as usize;
    }
    end
}

/// The part of the haystack that a match can reach, if that has at most `longest` bytes. In a longer haystack, `skip`
/// finds where that part ends.
#[inline(always)]
pub fn first_line(
    haystack: &[u8],
    longest: usize,
    skip: impl FnOnce(&[u8]) -> usize,
) -> Option<&[u8]> {
    if haystack.len() <= longest {
        return Some(haystack);
    }
    let end = skip(&haystack[..=longest]);
    if end <= longest { Some(&haystack[..end]) } else { None }
}

/// The slots of a plan that has `N`.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn first_slots<const N: usize>(slots: &mut [usize]) -> &mut [usize; N] {
    slots.first_chunk_mut().expect("a search for groups has room for them")
}

/// The first position from `at` on that may have a required byte `offset` after it, with only members of a
/// run before it. `skip` passes over the members that are no required byte.
#[inline(always)]
pub fn required_byte_after(
    haystack: &[u8],
    at: usize,
    offset: usize,
    is_wide: bool,
    skip: impl Fn(usize) -> usize,
    is_member: impl Fn(u8) -> bool,
) -> usize {
    let mut from = at;
    loop {
        let stop = skip(from);
        if stop >= at + offset {
            return if is_wide { utf8::round_up(haystack, stop - offset) } else { stop - offset };
        }
        if stop == haystack.len() || !is_member(haystack[stop]) {
            return at;
        }
        from = stop + 1;
    }
}

/// For these, the set has a class's members of one byte, and `class` is the whole.
impl<const LOW: u128, const HIGH: u128> Bytes<LOW, HIGH> {
    /// The end of the member at `at`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step_wide(haystack: &[u8], at: usize, class: &Class<'_>) -> Option<usize> {
        if Self::at(haystack, at) {
            Some(at + 1)
        } else if is_wide(haystack, at) {
            class.wide_step(haystack, at)
        } else {
            None
        }
    }

    /// The end of the member at `at`, in valid UTF-8 and where every wide character is a member.
    #[inline]
    pub fn step_any(haystack: &[u8], at: usize) -> Option<usize> {
        if Self::at(haystack, at) {
            Some(at + 1)
        } else if is_wide(haystack, at) {
            Some(at + utf8::wide_len(haystack[at]))
        } else {
            None
        }
    }

    /// The start of the member that ends at `end`.
    #[inline]
    pub fn back_wide(haystack: &[u8], end: usize, class: &Class<'_>) -> Option<usize> {
        let last = end.wrapping_sub(1);
        if Self::at(haystack, last) {
            Some(last)
        } else if is_wide(haystack, last) {
            class.back(haystack, end, 1)
        } else {
            None
        }
    }

    /// The end of the run of members from `at`.
    #[inline]
    pub fn skip_wide(haystack: &[u8], at: usize, class: &Class<'_>) -> usize {
        let end = Self::skip(haystack, at);
        if is_wide(haystack, end) { class.skip(haystack, end) } else { end }
    }

    /// The end of the run of members from `at`, where that is likely to be short.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn walk_wide(haystack: &[u8], at: usize, class: &Class<'_>) -> usize {
        let end = Self::walk(haystack, at);
        if is_wide(haystack, end) { class.skip(haystack, end) } else { end }
    }

    /// The end of the run of at most `most` members of one byte from `at`, and its count.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(haystack: &[u8], at: usize, most: usize) -> (usize, usize) {
        let end = Self::skip_most(haystack, at, most);
        (end, end - at)
    }

    /// The end of the run of at most `most` members from `at`, and its count.
    #[inline]
    pub fn take_wide(haystack: &[u8], at: usize, most: usize, class: &Class<'_>) -> (usize, usize) {
        let end = Self::skip_most(haystack, at, most);
        if is_wide(haystack, end) {
            class.take(haystack, end, end - at, most)
        } else {
            (end, end - at)
        }
    }

    /// See [`required_byte_after`]. The set has the members that are no required byte.
    #[inline]
    pub fn seek(
        haystack: &[u8],
        at: usize,
        offset: usize,
        is_wide: bool,
        is_member: impl Fn(u8) -> bool,
    ) -> usize {
        let skip = |from| Self::skip(haystack, from);
        required_byte_after(haystack, at, offset, is_wide, skip, is_member)
    }

    /// The last position before `from`, and not before `floor`, that has a required byte `offset` after it. The set has
    /// the bytes that are no required byte.
    #[inline]
    pub fn give_back(haystack: &[u8], floor: usize, from: usize, offset: usize) -> Option<usize> {
        let (floor, end) = (floor + offset, haystack.len().min(from + offset));
        let past = if floor < end { Self::skip_back(haystack, floor, end) } else { floor };
        if past > floor { Some(past - 1 - offset) } else { None }
    }
}
