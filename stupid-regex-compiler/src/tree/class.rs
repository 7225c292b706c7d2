//! Sets of characters, where a character is one byte or several bytes of UTF-8.
//!
//! Macros run unoptimized and `\w` has some 800 ranges, so a set is shared, not copied, and what
//! the passes ask of it is worked out once.

use super::byte_set::ByteSet;
use crate::list::list;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};
use stupid_regex_core::utf8;

/// Inclusive ranges of scalar values beyond ASCII: sorted, apart, and without surrogates.
pub type Ranges = Vec<(u32, u32)>;

const ALL_WIDE: [(u32, u32); 2] = [(0x80, 0xD7FF), (0xE000, 0x10_FFFF)];

/// The scalar values of two, three and four bytes.
const WIDTHS: [(u32, u32); 3] = [(0x80, 0x7FF), (0x800, 0xFFFF), (0x1_0000, 0x10_FFFF)];

/// A set of characters or of bytes. It never has both wide members and bytes of 0x80 or above.
#[derive(Clone)]
pub struct CharClass(Arc<ClassData>);

struct ClassData {
    bytes: ByteSet,
    wide: Ranges,
    spellings: Vec<Vec<ByteSet>>,
    leads: OnceLock<Vec<Lead>>,
}

/// The members that start with one lead byte.
#[derive(Clone, Copy, Debug)]
pub struct Lead {
    pub byte: u8,
    pub seconds: ByteSet,
    pub is_full: bool,
}

impl CharClass {
    fn new(bytes: ByteSet, wide: Ranges) -> CharClass {
        let mut spellings = Vec::new();
        if !bytes.is_empty() || wide.is_empty() {
            spellings.push(vec![bytes]);
        }
        if !wide.is_empty() {
            spellings
                .extend(WIDTHS.iter().filter_map(|&width| spelling(&intersect(&wide, &[width]))));
        }
        CharClass(Arc::new(ClassData { bytes, wide, spellings, leads: OnceLock::new() }))
    }

    pub fn of_bytes(bytes: ByteSet) -> CharClass {
        CharClass::new(bytes, Vec::new())
    }

    /// Makes a class from sorted inclusive ranges of scalar values.
    pub fn of_characters(ranges: &[(u32, u32)]) -> CharClass {
        let mut bytes = ByteSet::EMPTY;
        for &(first, last) in ranges.iter().take_while(|range| range.0 < 0x80) {
            bytes |= ByteSet::range(first as u8, last.min(0x7F) as u8);
        }
        CharClass::new(bytes, intersect(ranges, &ALL_WIDE))
    }

    /// The class of one scalar value or, without `utf8`, of one byte.
    pub fn literal(unit: u32, utf8: bool) -> CharClass {
        if utf8 && unit >= 0x80 {
            CharClass::new(ByteSet::EMPTY, vec![(unit, unit)])
        } else {
            CharClass::of_bytes(ByteSet::one(unit as u8))
        }
    }

    /// Every scalar value or, without `utf8`, every byte.
    pub fn any(utf8: bool) -> CharClass {
        if utf8 {
            CharClass::new(ByteSet::ASCII, ALL_WIDE.into())
        } else {
            CharClass::of_bytes(ByteSet::ALL)
        }
    }

    /// The members of one byte.
    pub fn bytes(&self) -> ByteSet {
        self.0.bytes
    }

    /// The members of several bytes.
    pub fn wide(&self) -> &[(u32, u32)] {
        &self.0.wide
    }

    /// Whether a character beyond ASCII is a member.
    pub fn holds_wide(&self, unit: u32) -> bool {
        let range = self.wide().get(self.wide().partition_point(|range| range.1 < unit));
        range.is_some_and(|range| range.0 <= unit)
    }

    pub fn has_wide(&self) -> bool {
        !self.0.wide.is_empty()
    }

    pub fn has_all_wide(&self) -> bool {
        self.0.wide == ALL_WIDE
    }

    /// For each width that members have, shortest first, the bytes that can stand at each offset.
    pub fn spellings(&self) -> &[Vec<ByteSet>] {
        &self.0.spellings
    }

    /// For each lead byte that members have, the bytes that can follow it, and whether all of its
    /// characters are members.
    pub fn leads(&self) -> &[Lead] {
        if self.has_wide() { self.0.leads.get_or_init(|| leads(self.wide())) } else { &[] }
    }

    /// The bytes that members start with.
    pub fn first_bytes(&self) -> ByteSet {
        self.spellings().iter().fold(ByteSet::EMPTY, |all, spelling| all | spelling[0])
    }

    /// The bytes that members hold anywhere.
    pub fn alphabet(&self) -> ByteSet {
        if self.has_wide() { self.bytes() | ByteSet::HIGH } else { self.bytes() }
    }

    /// Its member, if it has exactly one.
    pub fn only(&self) -> Option<u32> {
        match *self.wide() {
            [] => self.bytes().only().map(u32::from),
            [(first, last)] if first == last && self.bytes().is_empty() => Some(first),
            _ => None,
        }
    }

    /// Whether it has bytes beyond ASCII, which can match inside a character.
    pub fn has_high_bytes(&self) -> bool {
        self.bytes().meets(ByteSet::HIGH)
    }

    /// Its members, if they are a few whole characters, as in a letter's cases.
    pub fn few(&self) -> Option<Vec<u32>> {
        const MOST: usize = 4;
        let wide = self.wide().iter().flat_map(|&(first, last)| first..=last);
        if self.has_high_bytes() || self.bytes().len() as usize > MOST {
            return None;
        }
        let members = list(self.bytes().iter().map(u32::from).chain(wide).take(MOST + 1));
        (1..=MOST).contains(&members.len()).then_some(members)
    }

    /// Bytes that cannot end a run of members. In a `str`, a lead byte may vouch for its character.
    pub fn sure_bytes(&self, utf8: bool) -> ByteSet {
        let full = self.leads().iter().filter(|lead| utf8 && lead.is_full);
        full.fold(self.bytes(), |all, lead| all | ByteSet::one(lead.byte) | ByteSet::CONTINUATION)
    }

    /// The bytes of which its runs are exactly the runs, if there are such.
    pub fn as_bytes(&self, utf8: bool) -> Option<ByteSet> {
        (!self.has_wide() || utf8 && self.has_all_wide()).then(|| self.alphabet())
    }

    /// Whether a member of each can start at the same position.
    pub fn meets(&self, other: &CharClass) -> bool {
        self.bytes().meets(other.first_bytes())
            || other.bytes().meets(self.first_bytes())
            || self.first_bytes().meets(other.first_bytes())
                && !intersect(self.wide(), other.wide()).is_empty()
    }

    pub fn is_within(&self, other: &CharClass) -> bool {
        !self.bytes().meets(!other.bytes()) && intersect(self.wide(), other.wide()) == self.wide()
    }

    /// The members of both, unless one has wide members and the other bytes beyond ASCII.
    pub fn union(&self, other: &CharClass) -> Option<CharClass> {
        let neither = intersect(&complement(self.wide()), &complement(other.wide()));
        let both = CharClass::new(self.bytes() | other.bytes(), complement(&neither));
        (!(both.has_wide() && both.has_high_bytes())).then_some(both)
    }

    pub fn without(&self, other: &CharClass) -> CharClass {
        CharClass::new(
            self.bytes() & !other.bytes(),
            intersect(self.wide(), &complement(other.wide())),
        )
    }
}

impl PartialEq for CharClass {
    fn eq(&self, other: &CharClass) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.bytes() == other.bytes() && self.wide() == other.wide()
    }
}

impl Eq for CharClass {}

impl Hash for CharClass {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.bytes(), self.wide().len(), self.wide().first()).hash(state);
    }
}

/// A `+` stands for members beyond ASCII.
impl fmt::Debug for CharClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.only().and_then(char::from_u32) {
            Some(character) if self.has_wide() => write!(f, "`{character}`"),
            _ => write!(f, "{}{}", self.bytes(), if self.has_wide() { "+" } else { "" }),
        }
    }
}

/// The scalar values that start with a lead byte of 0xC2 to 0xF4.
pub fn characters_of(lead: u8) -> (u32, u32) {
    let (bits, (lowest, highest)) = match lead {
        ..0xE0 => (6, WIDTHS[0]),
        0xED => (12, (0, 0xD7FF)),
        0xE0..0xF0 => (12, WIDTHS[1]),
        _ => (18, WIDTHS[2]),
    };
    let first = (u32::from(lead) & 0x3F >> (bits / 6)) << bits;
    (first.max(lowest), (first + (1 << bits) - 1).min(highest))
}

fn leads(ranges: &[(u32, u32)]) -> Vec<Lead> {
    let (mut leads, mut index) = (Vec::new(), 0);
    for byte in 0xC2..=0xF4 {
        let (low, high) = characters_of(byte);
        let shift = 6 * (utf8::wide_len(byte) - 2);
        let (mut seconds, mut is_full) = (0_u64, false);
        while index < ranges.len() && ranges[index].0 <= high {
            let (first, last) = ranges[index];
            let from = if first > low { first } else { low } >> shift & 63;
            let to = if last < high { last } else { high } >> shift & 63;
            seconds |= u64::MAX >> (63 - (to - from)) << from;
            is_full = first <= low && last >= high;
            if last > high {
                break;
            }
            index += 1;
        }
        if seconds != 0 {
            leads.push(Lead { byte, seconds: ByteSet::of_halves(0, seconds.into()), is_full });
        }
    }
    leads
}

/// The bytes that can stand at each offset of some characters of one width, or more than those.
fn spelling(ranges: &[(u32, u32)]) -> Option<Vec<ByteSet>> {
    let width = utf8::encode(ranges.first()?.0, true).1;
    let mut columns = vec![ByteSet::EMPTY; width];
    let anything = ByteSet::CONTINUATION;
    if ranges.len() > 16 {
        // Only the lead bytes of a large set tell anything.
        columns[1..].fill(anything);
    }
    let telling = if ranges.len() > 16 { 1 } else { width };
    for &(first, last) in ranges {
        let (first, last) = (utf8::encode(first, true).0, utf8::encode(last, true).0);
        for (offset, column) in columns[..telling].iter_mut().enumerate() {
            let alike = offset == 0 || first[..offset] == last[..offset];
            *column |= if alike { ByteSet::range(first[offset], last[offset]) } else { anything };
        }
    }
    Some(columns)
}

pub fn intersect(a: &[(u32, u32)], b: &[(u32, u32)]) -> Ranges {
    let (mut both, mut i, mut j) = (Vec::new(), 0, 0);
    while i < a.len() && j < b.len() {
        let (x, y) = (a[i], b[j]);
        let first = if x.0 > y.0 { x.0 } else { y.0 };
        let last = if x.1 < y.1 { x.1 } else { y.1 };
        if first <= last {
            both.push((first, last));
        }
        if x.1 < y.1 { i += 1 } else { j += 1 }
    }
    both
}

/// The other scalar values beyond ASCII.
pub fn complement(ranges: &[(u32, u32)]) -> Ranges {
    let (mut gaps, mut next) = (Vec::new(), 0);
    for &(first, last) in ranges {
        if first > next {
            gaps.push((next, first - 1));
        }
        next = last + 1;
    }
    gaps.push((next, u32::MAX));
    intersect(&gaps, &ALL_WIDE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leads_agree_with_every_character() {
        let set = CharClass::of_characters(&[
            (0x61, 0xE9),
            (0x400, 0x47F),
            (0x7FF, 0x2010),
            (0xD000, 0x1_F600),
        ]);
        for lead in 0xC2..=0xF4 {
            let all = (0x80..0x11_0000).filter(|&unit| char::from_u32(unit).is_some());
            let units = Vec::from_iter(all.filter(|&unit| utf8::encode(unit, true).0[0] == lead));
            assert_eq!(characters_of(lead), (units[0], units[units.len() - 1]));
            let members =
                units.iter().filter(|&&unit| set.wide().iter().any(|r| r.0 <= unit && unit <= r.1));
            let second = |all, &unit: &u32| all | ByteSet::one(utf8::encode(unit, true).0[1]);
            let expected =
                (members.clone().fold(ByteSet::EMPTY, second), members.count() == units.len());
            let found = set.leads().iter().find(|found| found.byte == lead);
            assert_eq!(found.map_or((ByteSet::EMPTY, false), |l| (l.seconds, l.is_full)), expected);
        }
    }

    #[test]
    fn a_union_never_mixes_characters_with_their_bytes() {
        let (accent, byte, letter) = (
            CharClass::literal(0xE9, true),
            CharClass::literal(0xE9, false),
            CharClass::literal(0x61, true),
        );
        assert_eq!(accent.union(&letter).and_then(|both| both.few()), Some(vec![0x61, 0xE9]));
        assert_eq!(accent.union(&byte), None);
    }
}
