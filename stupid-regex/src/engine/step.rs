//! The smallest reads of a haystack, for generated code.

use stupid_regex_syntax::utf8;

/// The `N` bytes from `at` on, if there are so many.
#[inline(always)]
pub fn window<const N: usize>(haystack: &[u8], at: usize) -> Option<&[u8; N]> {
    haystack.get(at..at.wrapping_add(N))?.first_chunk()
}

/// Whether the byte at `at` exists and is not ASCII.
#[inline(always)]
pub fn is_wide(haystack: &[u8], at: usize) -> bool {
    at < haystack.len() && haystack[at] >= 0x80
}

/// Whether any of the `len` bytes from `at` on exists and is not ASCII.
#[inline]
pub fn any_wide(haystack: &[u8], at: usize, len: usize) -> bool {
    let rest = haystack.get(at..).unwrap_or_default();
    !rest.get(..len).unwrap_or(rest).is_ascii()
}

/// Whether `at` is inside a character.
#[inline(always)]
pub fn splits_character(haystack: &[u8], at: usize) -> bool {
    at < haystack.len() && utf8::is_continuation(haystack[at])
}

/// The width of the character that starts with this byte of 0xC0 or above, in valid UTF-8.
#[inline(always)]
pub fn wide_len(lead: u8) -> usize {
    2 + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0)
}

/// Where the `count` characters that end at `end` start, but at least `floor`, in valid UTF-8.
#[inline]
pub fn characters_back(haystack: &[u8], floor: usize, mut end: usize, mut count: usize) -> usize {
    while count > 0 && end > floor {
        end -= 1;
        count -= usize::from(!splits_character(haystack, end));
    }
    end
}
