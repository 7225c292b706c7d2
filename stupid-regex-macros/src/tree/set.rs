//! Sets of characters, where a character is one byte or several bytes of UTF-8.
//!
//! Macros run unoptimized and `\w` has some 800 ranges, so a set is shared, not copied, and what
//! the passes ask of it is worked out once.

use super::ByteSet;
use std::hash::{Hash, Hasher};
use std::sync::Arc;
use stupid_regex_syntax::utf8;

/// Inclusive ranges of scalar values beyond ASCII: sorted, apart, and without surrogates.
pub type Ranges = Vec<(u32, u32)>;

const ALL_WIDE: [(u32, u32); 2] = [(0x80, 0xD7FF), (0xE000, 0x10_FFFF)];

/// The scalar values of two, three and four bytes.
const WIDTHS: [(u32, u32); 3] = [(0x80, 0x7FF), (0x800, 0xFFFF), (0x1_0000, 0x10_FFFF)];

/// It never has both wide members and bytes of 0x80 or above.
#[derive(Clone, Debug)]
pub struct Set(Arc<Members>);

#[derive(Debug)]
struct Members {
    bytes: ByteSet,
    wide: Ranges,
    spellings: Vec<Vec<ByteSet>>,
}

impl Set {
    fn new(bytes: ByteSet, wide: Ranges) -> Set {
        let mut spellings = Vec::new();
        if !bytes.is_empty() || wide.is_empty() {
            spellings.push(vec![bytes]);
        }
        if !wide.is_empty() {
            spellings
                .extend(WIDTHS.iter().filter_map(|&width| spelling(&intersect(&wide, &[width]))));
        }
        Set(Arc::new(Members { bytes, wide, spellings }))
    }

    pub fn of_bytes(bytes: ByteSet) -> Set {
        Set::new(bytes, Vec::new())
    }

    /// From sorted inclusive ranges of scalar values.
    pub fn of_characters(ranges: &[(u32, u32)]) -> Set {
        let mut bytes = ByteSet::EMPTY;
        for &(first, last) in ranges.iter().take_while(|range| range.0 < 0x80) {
            bytes |= ByteSet::range(first as u8, last.min(0x7F) as u8);
        }
        Set::new(bytes, intersect(ranges, &ALL_WIDE))
    }

    /// One scalar value or, without `utf8`, one byte.
    pub fn literal(unit: u32, utf8: bool) -> Set {
        if utf8 && unit >= 0x80 {
            Set::new(ByteSet::EMPTY, vec![(unit, unit)])
        } else {
            Set::of_bytes(ByteSet::one(unit as u8))
        }
    }

    /// Every scalar value or, without `utf8`, every byte.
    pub fn any(utf8: bool) -> Set {
        if utf8 { Set::new(ByteSet::ASCII, ALL_WIDE.into()) } else { Set::of_bytes(ByteSet::ALL) }
    }

    /// The members of one byte.
    pub fn bytes(&self) -> ByteSet {
        self.0.bytes
    }

    /// The members of several bytes.
    pub fn wide(&self) -> &[(u32, u32)] {
        &self.0.wide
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

    /// Its members of each width.
    pub fn by_width(&self) -> impl Iterator<Item = Set> {
        let wide = WIDTHS.map(|width| Set::new(ByteSet::EMPTY, intersect(self.wide(), &[width])));
        let narrow = (!self.bytes().is_empty()).then(|| Set::of_bytes(self.bytes()));
        narrow.into_iter().chain(wide.into_iter().filter(Set::has_wide))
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

    /// The bytes of which its runs are exactly the runs, if there are such.
    pub fn as_bytes(&self, utf8: bool) -> Option<ByteSet> {
        (!self.has_wide() || utf8 && self.has_all_wide()).then(|| self.alphabet())
    }

    /// Whether a member of each can start at the same position.
    pub fn meets(&self, other: &Set) -> bool {
        self.bytes().meets(other.first_bytes())
            || other.bytes().meets(self.first_bytes())
            || self.first_bytes().meets(other.first_bytes())
                && !intersect(self.wide(), other.wide()).is_empty()
    }

    pub fn is_within(&self, other: &Set) -> bool {
        !self.bytes().meets(!other.bytes()) && intersect(self.wide(), other.wide()) == self.wide()
    }

    pub fn without(&self, other: &Set) -> Set {
        Set::new(self.bytes() & !other.bytes(), intersect(self.wide(), &complement(other.wide())))
    }
}

impl PartialEq for Set {
    fn eq(&self, other: &Set) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.bytes() == other.bytes() && self.wide() == other.wide()
    }
}

impl Eq for Set {}

impl Hash for Set {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.bytes(), self.wide().len(), self.wide().first()).hash(state);
    }
}

/// The bytes that can stand at each offset of some characters of one width, or more than those.
fn spelling(ranges: &[(u32, u32)]) -> Option<Vec<ByteSet>> {
    let width = utf8::encode(ranges.first()?.0, true).1;
    let mut columns = vec![ByteSet::EMPTY; width];
    let anything = ByteSet::range(0x80, 0xBF);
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
