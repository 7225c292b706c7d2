//! Takes a simple plan's steps, forward or backward. Each returns `None` if it does not match.

use crate::types::Work;
use stupid_regex_core::simple::SimpleStep;
use stupid_regex_core::utf8;

/// A position that moves toward the end of a haystack or, if `BACKWARD`, toward its start.
#[derive(Clone, Copy, Debug)]
pub struct Reader<'h, const BACKWARD: bool> {
    haystack: &'h [u8],
    /// A backward reader never goes past this position.
    floor: usize,
    /// Where it is.
    pub position: usize,
}

/// Reads forward from a position.
#[inline(always)]
pub fn after(haystack: &[u8], position: usize) -> Reader<'_, false> {
    Reader { haystack, floor: 0, position }
}

/// Reads backward from a position, as far as `floor`.
#[inline(always)]
pub fn before(haystack: &[u8], position: usize, floor: usize) -> Reader<'_, true> {
    Reader { haystack, floor, position }
}

impl<'h, const BACKWARD: bool> Reader<'h, BACKWARD> {
    /// The next `len` bytes, and the reader past them.
    #[inline(always)]
    fn take(self, len: usize) -> Option<(&'h [u8], Self)> {
        if BACKWARD {
            let position = self.position.checked_sub(len).filter(|&start| start >= self.floor)?;
            Some((self.haystack.get(position..)?.get(..len)?, Reader { position, ..self }))
        } else {
            let bytes = self.haystack.get(self.position..)?.get(..len)?;
            Some((bytes, Reader { position: self.position + len, ..self }))
        }
    }

    /// Passes just these bytes.
    #[inline(always)]
    pub fn literal(self, wanted: &[u8]) -> Option<Self> {
        let (bytes, past) = self.take(wanted.len())?;
        (bytes == wanted).then_some(past)
    }

    /// Passes any one byte.
    #[inline(always)]
    pub fn any_byte(self) -> Option<Self> {
        Some(self.take(1)?.1)
    }

    /// Passes any one character of a `str`.
    #[inline(always)]
    pub fn any_character(self) -> Option<Self> {
        let (bytes, past) = self.take(1)?;
        let position = match bytes[0] {
            ..0x80 => past.position,
            _ if BACKWARD => utf8::previous(self.haystack, self.position),
            lead => self.position + utf8::wide_len(lead),
        };
        Some(Reader { position, ..self })
    }

    /// Passes as many copies of a character as there are.
    #[inline(always)]
    pub fn run_of(mut self, character: &[u8]) -> Option<Self> {
        while let Some(past) = self.literal(character) {
            Work::Character.count(1);
            self = past;
        }
        Some(self)
    }

    /// Matches only at the end of the haystack.
    #[inline(always)]
    pub fn at_end(self) -> Option<Self> {
        (self.position == self.haystack.len()).then_some(self)
    }

    /// Takes steps that are known only at run time.
    #[inline(always)]
    pub(crate) fn follow(mut self, steps: &[SimpleStep<'_>], utf8: bool) -> Option<Self> {
        for step in steps {
            // A length that the optimizer knows spares a call of `memcmp`.
            self = match *step {
                SimpleStep::Literal(&[byte]) => self.literal(&[byte]),
                SimpleStep::Literal(wanted) => {
                    let (bytes, past) = self.take(wanted.len())?;
                    (bytes.first() == wanted.first() && bytes == wanted).then_some(past)
                }
                SimpleStep::Any if utf8 => self.any_character(),
                SimpleStep::Any => self.any_byte(),
                SimpleStep::Run(&[byte]) => self.run_of(&[byte]),
                SimpleStep::Run(character) => self.run_of(character),
            }?;
        }
        Some(self)
    }
}
