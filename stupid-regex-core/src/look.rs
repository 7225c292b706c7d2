//! Assertions, each defined once by what lies on the two sides of a position.
//!
//! Direct code and the Pike VM read the sides from the haystack. The DFA builder knows them from
//! its state and its next class.

/// An assertion about a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    /// `\A`
    Start,
    /// `\z`
    End,
    /// `(?m:^)`
    LineStart,
    /// `(?m:$)`
    LineEnd,
    /// `(?mR:^)`
    CrlfStart,
    /// `(?mR:$)`
    CrlfEnd,
    /// `\b`
    Boundary,
    /// `\B`
    NotBoundary,
    /// `\b{start}`
    WordStart,
    /// `\b{end}`
    WordEnd,
    /// `\b{start-half}`
    NoWordBefore,
    /// `\b{end-half}`
    NoWordAfter,
}

/// What an assertion is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Edges,
    Lines,
    Words,
}

/// What lies on one side of a position.
///
/// For an ASCII assertion, a byte of 0x80 or above is always `Other`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The start or the end of the haystack.
    Edge,
    /// `\n`
    LineFeed,
    /// `\r`
    Return,
    /// A word character.
    Word,
    /// Any other character.
    Other,
    /// Bytes that are not UTF-8.
    Invalid,
}

impl Side {
    /// The side that a byte makes for an ASCII assertion.
    pub const fn of_byte(byte: u8) -> Side {
        match byte {
            b'\n' => Side::LineFeed,
            b'\r' => Side::Return,
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => Side::Word,
            _ => Side::Other,
        }
    }
}

impl Look {
    /// Every assertion, each at the index of its discriminant.
    pub const ALL: [Look; 12] = {
        use Look::*;
        [
            Start,
            End,
            LineStart,
            LineEnd,
            CrlfStart,
            CrlfEnd,
            Boundary,
            NotBoundary,
            WordStart,
            WordEnd,
            NoWordBefore,
            NoWordAfter,
        ]
    };

    /// What it tells apart.
    pub const fn topic(self) -> Topic {
        use Look::*;
        match self {
            Start | End => Topic::Edges,
            LineStart | LineEnd | CrlfStart | CrlfEnd => Topic::Lines,
            Boundary | NotBoundary | WordStart | WordEnd | NoWordBefore | NoWordAfter => {
                Topic::Words
            }
        }
    }

    /// Whether the side before the position matters.
    #[inline]
    pub const fn reads_before(self) -> bool {
        !matches!(self, Look::End | Look::LineEnd | Look::NoWordAfter)
    }

    /// Whether the side after the position matters.
    #[inline]
    pub const fn reads_after(self) -> bool {
        !matches!(self, Look::Start | Look::LineStart | Look::NoWordBefore)
    }

    /// Whether it holds between these sides.
    #[inline(always)]
    pub fn holds(self, before: Side, after: Side) -> bool {
        use Side::*;
        let (word_before, word_after) = (before == Word, after == Word);
        let splits_crlf = before == Return && after == LineFeed;
        match self {
            Look::Start => before == Edge,
            Look::End => after == Edge,
            Look::LineStart => matches!(before, Edge | LineFeed),
            Look::LineEnd => matches!(after, Edge | LineFeed),
            Look::CrlfStart => matches!(before, Edge | LineFeed | Return) && !splits_crlf,
            Look::CrlfEnd => matches!(after, Edge | LineFeed | Return) && !splits_crlf,
            Look::Boundary => word_before != word_after,
            Look::NotBoundary => word_before == word_after && before != Invalid && after != Invalid,
            Look::WordStart => !word_before && word_after,
            Look::WordEnd => word_before && !word_after,
            Look::NoWordBefore => !word_before && before != Invalid,
            Look::NoWordAfter => !word_after && after != Invalid,
        }
    }
}
