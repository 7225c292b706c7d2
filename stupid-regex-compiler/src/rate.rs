//! Guesses how often bytes occur, so that rules can prefer rare ones. A wrong guess costs time and
//! never changes an answer.
//!
//! Text is taken to be either ASCII or mostly in one other script. Within the second kind, lead and
//! continuation bytes go together, so a rate is kept for each kind and they are mixed only at the end.

use crate::tree::{self, ByteSet, CharClass, Node, unicode};
use std::ops::{Add, Mul};
use stupid_regex_core::frequency::per_myriad;

/// The share of positions that pass a test, in each kind of text.
#[derive(Clone, Copy, Debug)]
pub struct Rate {
    ascii: f32,
    other: f32,
}

/// What text a pattern is likely to meet.
#[derive(Clone, Copy)]
pub struct Text {
    /// Whether the pattern names characters beyond ASCII, and so will meet their script.
    pub is_native: bool,
    /// Whether it names no script but a Unicode property, and so is meant for several scripts.
    pub is_multilingual: bool,
    /// Lead bytes that it will hardly meet.
    unlikely: ByteSet,
}

/// By high nibble, quarter of the row, and which of that quarter's four bytes are in a set.
type Sums = [[[u16; 16]; 4]; 16];

static NATIVE: Sums = sums(true);
static FOREIGN: Sums = sums(false);

/// What the ASCII bytes add up to.
const ASCII_TOTAL: f32 = 10_300.0;

const fn sums(is_native: bool) -> Sums {
    let (mut sums, mut index) = ([[[0; 16]; 4]; 16], 0);
    while index < 1024 {
        let (quarter, members) = (index / 16, index % 16_usize);
        if members > 0 {
            let byte = (quarter * 4 + members.trailing_zeros() as usize) as u8;
            let weight = if is_native || byte < 0xC0 { per_myriad(byte) } else { by_script(byte) };
            let row = &mut sums[quarter / 4][quarter % 4];
            row[members] = row[members & (members - 1)] + weight;
        }
        index += 1;
    }
    sums
}

/// A lead byte's share of text in an unknown script, by how much each script is written.
const fn by_script(lead: u8) -> u16 {
    match lead {
        0xD0 => 1000,
        0xD1 | 0xE4..=0xE9 => 300,
        0xC3 | 0xE3 => 200,
        0xCE | 0xCF | 0xD8 | 0xD9 | 0xE0 | 0xE2 | 0xEB | 0xEC | 0xEF => 60,
        _ => 10,
    }
}

impl Rate {
    pub const NEVER: Rate = Rate { ascii: 0.0, other: 0.0 };
    pub const ALWAYS: Rate = Rate { ascii: 1.0, other: 1.0 };

    pub fn powf(self, exponent: f32) -> Rate {
        Rate { ascii: self.ascii.powf(exponent), other: self.other.powf(exponent) }
    }

    /// The share of positions that pass one more test. Neighbouring bytes go together, so the tests
    /// are taken to overlap, and more so when they are near. The exponents were fitted by timing.
    pub fn narrowed(self, next: Rate, is_near: bool) -> Rate {
        let is_first = self.ascii == 1.0 && self.other == 1.0;
        self * if is_first { next } else { next.powf(if is_near { 0.65 } else { 0.85 }) }
    }
}

impl Add for Rate {
    type Output = Rate;

    fn add(self, other: Rate) -> Rate {
        Rate { ascii: self.ascii + other.ascii, other: self.other + other.other }
    }
}

impl Mul for Rate {
    type Output = Rate;

    fn mul(self, other: Rate) -> Rate {
        Rate { ascii: self.ascii * other.ascii, other: self.other * other.other }
    }
}

/// The lead bytes of a script whose letters a negated class leaves out, as `[^а-я]` does and `\W` does not.
fn script_left_out(set: &CharClass) -> Option<ByteSet> {
    /// A common letter of each of several scripts, and that script's lead bytes.
    const SCRIPTS: [(char, u8, u8); 7] = [
        ('é', 0xC3, 0xC5),
        ('α', 0xCE, 0xCF),
        ('е', 0xD0, 0xD1),
        ('ا', 0xD8, 0xD9),
        ('の', 0xE3, 0xE9),
        ('的', 0xE3, 0xE9),
        ('이', 0xEA, 0xED),
    ];
    let is_negated =
        set.wide().last()?.1 == u32::from(char::MAX) && set.bytes().meets(ByteSet::one(b'e'));
    let has = |letter: char| set.holds_wide(letter.into());
    let (_, first, last) = SCRIPTS.into_iter().find(|script| is_negated && !has(script.0))?;
    Some(ByteSet::range(first, last))
}

/// Whether a set has many ranges beyond ASCII, and not just those of `\w`, `\d` or `\s`.
fn is_property(set: &CharClass) -> bool {
    const PERL_CLASSES: usize = 3;
    set.wide().len() > 12 && unicode::table_for(set).is_none_or(|table| table.0 >= PERL_CLASSES)
}

impl Text {
    pub const NATIVE: Text =
        Text { is_native: true, is_multilingual: false, unlikely: ByteSet::EMPTY };

    pub fn of(nodes: &[Node]) -> Text {
        let (mut is_native, mut is_multilingual, mut left_out) = (false, false, None);
        tree::each(nodes, &mut |node| {
            let Some((set, _)) = node.as_run() else { return };
            is_native |= !set.bytes().meets(ByteSet::ASCII);
            is_multilingual = is_multilingual || is_property(set);
            left_out = left_out.or_else(|| script_left_out(set));
        });
        match left_out {
            Some(leads) if !is_native => {
                Text { unlikely: ByteSet::range(0xC2, 0xF4) & !leads, ..Text::NATIVE }
            }
            _ => Text { is_native, is_multilingual: is_multilingual && !is_native, ..Text::NATIVE },
        }
    }

    pub fn rate(self, bytes: ByteSet) -> Rate {
        let (sums, (mut ascii, mut high)) =
            (if self.is_native { &NATIVE } else { &FOREIGN }, (bytes & !self.unlikely).halves());
        let (mut totals, mut index) = ([0; 2], 0);
        while ascii | high != 0 {
            let (row, quarter) = (index / 4, index % 4);
            totals[0] += sums[row][quarter][(ascii & 15) as usize] as u32;
            totals[1] += sums[8 + row][quarter][(high & 15) as usize] as u32;
            (ascii, high, index) = (ascii >> 4, high >> 4, index + 1);
        }
        // In another script, about a quarter of the bytes are still ASCII.
        let ascii = (totals[0] as f32 / ASCII_TOTAL).min(1.0);
        Rate { ascii, other: 0.25 * ascii + (totals[1] as f32 / 10_000.0).min(0.75) }
    }

    /// The share over all the text that the pattern may meet.
    pub fn share(self, rate: Rate) -> f32 {
        let other = if self.is_native {
            0.7
        } else if self.is_multilingual {
            0.4
        } else {
            0.04
        };
        (rate.ascii * (1.0 - other) + rate.other * other).min(1.0)
    }

    pub fn share_of(self, bytes: ByteSet) -> f32 {
        self.share(self.rate(bytes))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_negated_class_tells_the_script_only_if_it_leaves_letters_out() {
        let is_native = |pattern| Text::of(&crate::fixtures::tree(pattern)).is_native;
        assert_eq!(
            ["[^а-я]", r"[^\p{Han}]", r"\W", "[^a]", r"\w"].map(is_native),
            [true, true, false, false, false]
        );
    }

    #[test]
    fn only_a_property_is_meant_for_several_scripts() {
        let is_multilingual = |pattern| Text::of(&crate::fixtures::tree(pattern)).is_multilingual;
        assert_eq!(
            [r"\p{Lu}", r"[\pL\pN]", r"[\w.-]", r"\D", "(?i)[a-z]"].map(is_multilingual),
            [true, true, false, false, false]
        );
    }

    #[test]
    fn shares_follow_the_table() {
        let text = Text { is_native: false, ..Text::NATIVE };
        assert_eq!((text.share_of(ByteSet::EMPTY), text.share_of(ByteSet::ALL)), (0.0, 1.0));
        let [rare, common] = [b'Q', b'e'].map(|byte| text.share_of(ByteSet::one(byte)));
        assert!(
            (common / rare - f32::from(per_myriad(b'e')) / f32::from(per_myriad(b'Q'))).abs() < 0.1
        );
        assert!(
            Text::NATIVE.share_of(ByteSet::one(0xD5)) > 100.0 * text.share_of(ByteSet::one(0xD5))
        );
    }
}
