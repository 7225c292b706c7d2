//! Sets of characters beyond ASCII. Generated code tests ASCII itself, before it comes here.

use stupid_regex_syntax::utf8;

/// A set of characters, as bytes that the compiler writes.
///
/// Low characters, where text is dense, take two reads. The rest are found by bisection.
#[derive(Debug)]
pub struct Table {
    /// For each 64 characters from 0 on, which of `leaves` holds their bits.
    pub index: &'static [u8],
    /// Bitmaps of eight bytes.
    pub leaves: &'static [u8],
    /// Past the index: each character at which membership changes, as three bytes, highest first.
    pub edges: &'static [u8],
}

/// The characters beyond ASCII that are in a table or, with `inside` false, that are not.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    /// The table, which `\w` and `\W` share.
    pub table: &'static Table,
    /// Whether the table holds the members, and not the rest.
    pub inside: bool,
}

/// How many of some sorted three-byte characters are at most `unit`.
#[inline(never)]
pub fn rank(edges: &[u8], unit: u32) -> usize {
    edges.as_chunks().0.partition_point(|&[a, b, c]| u32::from_be_bytes([0, a, b, c]) <= unit)
}

impl Table {
    /// Whether a character beyond ASCII is in the table.
    #[inline(always)]
    pub fn contains(&self, unit: u32) -> bool {
        match self.index.get((unit >> 6) as usize) {
            Some(&leaf) => {
                let byte = self.leaves.get(usize::from(leaf) * 8 + (unit as usize >> 3 & 7));
                byte.is_some_and(|byte| byte >> (unit & 7) & 1 == 1)
            }
            None => rank(self.edges, unit) % 2 == 1,
        }
    }
}

impl Wide {
    /// Whether a character beyond ASCII is a member.
    #[inline(always)]
    pub fn contains(self, unit: u32) -> bool {
        self.table.contains(unit) == self.inside
    }

    /// The end of the member at `at`, if one is there.
    #[inline]
    pub fn step(self, haystack: &[u8], at: usize) -> Option<usize> {
        let (unit, width) = utf8::decode(haystack, at)?;
        self.contains(unit).then_some(at + width)
    }

    /// Continues a run that has `count` of at most `most` members and has met a byte beyond ASCII.
    /// `ascii` is a bitmap of its other members. Returns the run's end and its length in characters.
    #[inline(never)]
    pub fn go_on(
        &self,
        ascii: &[u8; 16],
        haystack: &[u8],
        mut at: usize,
        mut count: usize,
        most: usize,
    ) -> (usize, usize) {
        while count < most
            && let Some(&byte) = haystack.get(at)
        {
            // Each width has its own branch, so that the next read need not wait for this one.
            if byte < 0x80 {
                if ascii[usize::from(byte / 8)] >> (byte % 8) & 1 == 0 {
                    break;
                }
                at += 1;
            } else if let Some(unit) = utf8::decode_pair(haystack, at) {
                if !self.contains(unit) {
                    break;
                }
                at += 2;
            } else if let Some(end) = self.step(haystack, at) {
                at = end;
            } else {
                break;
            }
            count += 1;
        }
        (at, count)
    }
}
