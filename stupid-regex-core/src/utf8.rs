//! UTF-8 over bytes that may be invalid, as `const fn`.

/// Whether a byte continues a character.
#[inline]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The scalar value that starts at `at` and its width, or `None` at the end or at invalid bytes.
#[inline(always)]
pub const fn decode(bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    const fn low(byte: u8) -> u32 {
        byte as u32 & 0x3F
    }
    let Some((_, rest)) = bytes.split_at_checked(at) else { return None };
    match *rest {
        [a @ 0..0x80, ..] => Some((a as u32, 1)),
        [a @ 0xC2..0xE0, b @ 0x80..0xC0, ..] => Some(((a as u32 & 0x1F) << 6 | low(b), 2)),
        [a @ 0xE0..0xF0, b @ 0x80..0xC0, c @ 0x80..0xC0, ..] => {
            match (a as u32 & 0xF) << 12 | low(b) << 6 | low(c) {
                0..0x800 | 0xD800..0xE000 => None,
                unit => Some((unit, 3)),
            }
        }
        [a @ 0xF0..0xF5, b @ 0x80..0xC0, c @ 0x80..0xC0, d @ 0x80..0xC0, ..] => {
            match (a as u32 & 7) << 18 | low(b) << 12 | low(c) << 6 | low(d) {
                unit @ 0x1_0000..0x11_0000 => Some((unit, 4)),
                _ => None,
            }
        }
        _ => None,
    }
}

/// The scalar value of two bytes that starts at `at`, if one does: a shortcut for most alphabets.
#[inline(always)]
pub fn decode_pair(bytes: &[u8], at: usize) -> Option<u32> {
    match *bytes.get(at..at.wrapping_add(2))? {
        [a @ 0xC2..0xE0, b @ 0x80..0xC0] => Some((a as u32 & 0x1F) << 6 | b as u32 & 0x3F),
        _ => None,
    }
}

/// Where the character that ends at `end` starts, at most four bytes back. `end` is not 0.
#[inline]
pub const fn previous(bytes: &[u8], end: usize) -> usize {
    let mut start = end - 1;
    while start > 0 && end - start < 4 && is_continuation(bytes[start]) {
        start -= 1;
    }
    start
}

/// The scalar value that ends at `end` and its width, or `None` at the start or at invalid bytes.
#[inline]
pub const fn decode_back(bytes: &[u8], end: usize) -> Option<(u32, usize)> {
    if end == 0 {
        return None;
    }
    let start = previous(bytes, end);
    match decode(bytes, start) {
        Some((unit, width)) if start + width == end => Some((unit, width)),
        _ => None,
    }
}

/// The width of the character that starts with this byte of 0xC0 or above, in valid UTF-8.
#[inline(always)]
pub const fn wide_len(lead: u8) -> usize {
    2 + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// The first offset from `at` on that is not inside a character.
#[inline]
pub const fn round_up(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && is_continuation(bytes[at]) {
        at += 1;
    }
    at
}

/// Some bytes without the start of a character that they end in the middle of.
#[inline]
pub fn without_unfinished(bytes: &[u8]) -> &[u8] {
    let [.., 0x80..=0xFF] = bytes else { return bytes };
    let (before, last) = bytes.split_at(previous(bytes, bytes.len()));
    if str::from_utf8(last).is_err_and(|error| error.error_len().is_none()) {
        before
    } else {
        bytes
    }
}

/// The bytes of a character, and how many they are. Without `utf8`, it is one byte.
pub const fn encode(unit: u32, utf8: bool) -> ([u8; 4], usize) {
    let mut bytes = [unit as u8, 0, 0, 0];
    let width = match char::from_u32(unit) {
        Some(character) if utf8 => character.encode_utf8(&mut bytes).len(),
        _ => 1,
    };
    (bytes, width)
}

/// Displays bytes as text, with those that are not UTF-8 as `\xHH`.
pub struct Escaped<'b>(pub &'b [u8]);

impl core::fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.utf8_chunks().try_for_each(|chunk| {
            f.write_str(chunk.valid())?;
            chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02X}"))
        })
    }
}
