//! The parser of the simple syntax: `. ^ $ *` and backslash escapes.
//!
//! It builds nothing. A checked [`SimplePattern`] borrows its text and reads an atom at any atom's
//! offset, so one parser serves the macro, `const` evaluation and a program without a heap.

use crate::{Error, ErrorKind, utf8};
use core::ops::Range;

/// The most bytes that a pattern may have.
pub const MAX_LEN: usize = 4096;

/// A well-formed pattern.
#[derive(Clone, Copy, Debug)]
pub struct SimplePattern<'p> {
    /// The text without its anchors.
    body: &'p [u8],
    /// Whether a character is a Unicode scalar value, and not a byte.
    pub utf8: bool,
    /// Whether it starts with the anchor `^`.
    pub at_start: bool,
    /// Whether it ends with the anchor `$`.
    pub at_end: bool,
    /// How many atoms stand between the anchors.
    pub atoms: usize,
}

/// One character or dot, with its star if it has one.
#[derive(Clone, Copy, Debug)]
pub struct SimpleAtom {
    /// The character to match, or `None` for any.
    pub unit: Option<u32>,
    /// Whether it repeats.
    pub starred: bool,
    /// The offset of the next atom. The first is at 0.
    pub next: usize,
}

/// Checks a pattern. With `utf8`, the text must be UTF-8.
pub const fn parse(text: &[u8], utf8: bool) -> Result<SimplePattern<'_>, Error> {
    if text.len() > MAX_LEN {
        return Err(Error { kind: ErrorKind::TooLong, offset: MAX_LEN });
    }
    let at_start = matches!(text, [b'^', ..]);
    let (mut offset, mut atoms) = (at_start as usize, 0);
    while offset < text.len() && !(text[offset] == b'$' && offset + 1 == text.len()) {
        let fault = match text.split_at(offset).1 {
            [b'*', ..] if atoms == 0 => Some(ErrorKind::NothingToRepeat),
            [b'*', ..] => Some(ErrorKind::RepeatedStar),
            [b'\\'] => Some(ErrorKind::TrailingBackslash),
            [b'\\', escaped, ..] if unescape(*escaped).is_none() => Some(ErrorKind::UnknownEscape),
            _ => None,
        };
        if let Some(kind) = fault {
            return Err(Error { kind, offset });
        }
        offset = read_atom(text, offset, utf8).next;
        atoms += 1;
    }
    let body = text.split_at(offset).0.split_at(at_start as usize).1;
    Ok(SimplePattern { body, utf8, at_start, at_end: offset < text.len(), atoms })
}

impl<'p> SimplePattern<'p> {
    /// The atom at `offset`, which is 0 or another atom's `next`.
    #[inline]
    pub const fn atom(&self, offset: usize) -> SimpleAtom {
        read_atom(self.body, offset, self.utf8)
    }

    /// The text between two offsets.
    pub fn text(&self, offsets: Range<usize>) -> &'p [u8] {
        &self.body[offsets]
    }

    /// Every atom, in order.
    pub(super) fn all_atoms(&self) -> Atoms<'p> {
        Atoms { pattern: *self, offset: 0, numbers: 0..self.atoms }
    }
}

/// Consecutive atoms of a pattern, for the planner.
#[derive(Clone)]
pub(super) struct Atoms<'p> {
    pub pattern: SimplePattern<'p>,
    /// Where the first of them is in the pattern.
    pub offset: usize,
    /// Their numbers, counted from the pattern's first atom.
    pub numbers: Range<usize>,
}

/// An atom with the bytes that it matches.
#[derive(Clone, Copy)]
pub(super) struct SpelledAtom<'p> {
    /// `None` for a dot.
    pub bytes: Option<&'p [u8]>,
    /// Where those bytes are in the pattern, unless an escape such as `\n` stands for them.
    pub offset: Option<usize>,
    pub starred: bool,
}

impl<'p> Atoms<'p> {
    /// The atoms that come before `later`, which is a suffix of these.
    pub fn before(&self, later: &Atoms<'p>) -> Atoms<'p> {
        Atoms { numbers: self.numbers.start..later.numbers.start, ..*self }
    }
}

impl<'p> Iterator for Atoms<'p> {
    type Item = SpelledAtom<'p>;

    fn next(&mut self) -> Option<SpelledAtom<'p>> {
        self.numbers.next()?;
        let SimpleAtom { starred, next, .. } = self.pattern.atom(self.offset);
        let start = core::mem::replace(&mut self.offset, next);
        let (bytes, offset): (Option<&[u8]>, _) =
            match self.pattern.text(start..next - usize::from(starred)) {
                b"." => (None, None),
                br"\n" => (Some(b"\n"), None),
                br"\r" => (Some(b"\r"), None),
                br"\t" => (Some(b"\t"), None),
                [b'\\', escaped @ ..] => (Some(escaped), Some(start + 1)),
                plain => (Some(plain), Some(start)),
            };
        Some(SpelledAtom { bytes, offset, starred })
    }
}

/// Whether a character has a meaning somewhere in a pattern.
pub const fn is_special(unit: u32) -> bool {
    unit < 0x80 && matches!(unit as u8, b'\\' | b'.' | b'*' | b'^' | b'$')
}

#[inline]
const fn read_atom(text: &[u8], offset: usize, utf8: bool) -> SimpleAtom {
    let (unit, width) = match text[offset] {
        b'.' => (None, 1),
        b'\\' => (unescape(text[offset + 1]), 2),
        byte => match utf8::decode(text, offset) {
            Some((unit, width)) if utf8 => (Some(unit), width),
            _ => (Some(byte as u32), 1),
        },
    };
    let starred = offset + width < text.len() && text[offset + width] == b'*';
    SimpleAtom { unit, starred, next: offset + width + starred as usize }
}

/// What a backslash and this byte stand for.
const fn unescape(byte: u8) -> Option<u32> {
    match byte {
        b'n' => Some(b'\n' as u32),
        b'r' => Some(b'\r' as u32),
        b't' => Some(b'\t' as u32),
        // Other engines read these two as word edges.
        b'<' | b'>' => None,
        _ if byte.is_ascii_punctuation() => Some(byte as u32),
        _ => None,
    }
}
