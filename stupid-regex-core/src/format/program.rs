//! A *program*: a Thompson NFA over characters, as instructions that name their successors.
//!
//! The backtracker, the Pike VM and the lazy DFA all run this one format. Three things go beyond a
//! textbook NFA:
//!
//! - A *shortcut* does at once what the `plain` instructions behind it do one character at a time. An
//!   engine may take either.
//! - A look-around or an atomic group has a *body* of its own, which an instruction calls.
//! - A long counted repeat is not written out. The engine keeps a *round*, one number with a digit
//!   for each such repeat that it is in, and a state is an instruction together with a round.

use super::class::{Chars, ClassRecord, MembersRecord};
use super::dfa::{AlphabetRecord, DfaRecord};
use super::scratch::PikeScratch;
use super::{At, Field, List};
use crate::look::Look;

/// Where an instruction's [`Header`] is in the tables. The instruction follows it.
pub type Target = u32;

stored_as!([] Look: u8, |raw| Look::ALL[raw as usize], |look| look as u8);

record! {
    AssertionRecord {
        look: Look,
        /// The word characters beyond ASCII, if they count.
        words: Option<At<Chars>>,
    }
}

variants! {
    /// One test of a [`PeekRecord`].
    PeekAtomRecord {
        0 Class { class: At<ClassRecord> },
        1 Look { assertion: AssertionRecord },
    }
}

record! {
    /// A short look-around, which is tested on the spot.
    PeekRecord {
        behind: bool,
        negated: bool,
        /// The ways in which it can match, each from the position outward.
        ways: List<List<PeekAtomRecord>>,
    }
}

/// What comes before each instruction.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    /// The number of its state in round 0. Those of later rounds follow it.
    pub state: u32,
    /// Whether two paths can reach it at one position. Only such states need to be memoized.
    pub is_join: bool,
}

stored_as!([] Header: u32, |raw| Header { state: raw >> 1, is_join: raw & 1 == 1 }, |header| header.state
    << 1
    | u32::from(header.is_join));

/// Two bits for each next byte, and then for the haystack's end: whether a split's first way can
/// succeed there, and whether its second can.
pub type Guards = [u8; 65];

/// The symbol for the haystack's end in [`Guards`].
pub const END: usize = 256;
/// A bit in the last byte of [`Guards`]: the second way cannot fail, so no earlier choice will be needed.
pub const SECOND_IS_CERTAIN: u8 = 4;

variants! {
    /// `min` and `max` count characters, and a `max` of `usize::MAX` is no bound.
    Instruction {
        /// `second` has the lower priority.
        0 Split { guards: At<Guards>, first: Target, second: Target },
        /// Notes the position. Slots 0 and 1 are the start and the end of group 1, and so on.
        1 Save { slot: u32, next: Target },
        /// Reads a byte that has `byte | ignored == value`.
        2 Byte { ignored: u8, value: u8, next: Target },
        /// A shortcut that takes as many members as it may, and gives none back.
        3 PossessiveRun { class: At<MembersRecord>, min: usize, max: usize, next: Target, plain: Target },
        /// A shortcut over up to eight bytes that have `word | ignored == value`.
        4 Literal { len: u8, ignored: u64, value: u64, next: Target, plain: Target },
        5 Class { class: At<MembersRecord>, next: Target },
        /// Ends a match of the set member with this number, or of a pattern by itself.
        6 Match { tag: u32 },
        7 Look { assertion: AssertionRecord, next: Target },
        /// A shortcut that takes as few members as it can, but takes `passed` at once.
        8 LazyRun { class: At<MembersRecord>, passed: At<MembersRecord>, min: usize, max: usize, next: Target, plain: Target },
        /// A shortcut that takes back the choice of the latest lazy run, once the text after that has matched.
        9 Settle { next: Target },
        /// A shortcut that takes as many members as it may, and on failure goes back over `passed`, at which `next` cannot succeed.
        10 GreedyRun { class: At<MembersRecord>, passed: At<MembersRecord>, min: usize, max: usize, next: Target, plain: Target },
        /// A shortcut to the first branch that can match, by the next byte. It has a target for each
        /// byte from `low` on.
        11 Switch { low: u8, targets: List<Target>, plain: Target },
        /// A peek at one character.
        12 Beside { class: At<ClassRecord>, behind: bool, negated: bool, next: Target },
        13 Call { body: At<BodyRecord>, next: Target },
        /// Ends a match of a body.
        14 Return,
        15 Peek { peek: At<PeekRecord>, next: Target },
        16 Count { counter: Counter },
        17 Character { unit: u32, next: Target },
        /// Reads the character before the position.
        18 Back { class: At<ClassRecord>, next: Target },
        /// A join inside a loop that can match nothing. A path may pass it only once at a position,
        /// which gives such loops the priorities of the `regex` crate.
        19 Cycle { next: Target },
        20 Pick { dfa: At<DfaRecord>, targets: At<Target>, plain: Target },
        /// A shortcut to the only branch that can match, by the next character. It has a target for each of
        /// `characters`, which are in order.
        21 CharacterSwitch { characters: List<u32>, targets: At<Target>, plain: Target },
        /// Ends a match of a body, if this is where the body was called. See [`BodyRecord::arrives`].
        22 Arrive,
    }
}

variants! {
    /// Works on the last digit of the round, which is below `radix`.
    Counter {
        /// Appends a 0.
        0 Enter { radix: u32, next: Target },
        1 Increment { next: Target },
        /// Drops the digit.
        2 Leave { radix: u32, next: Target },
        3 Below { radix: u32, limit: u32, yes: Target, no: Target },
    }
}

impl Counter {
    /// The next instruction and round.
    #[inline]
    pub fn apply(self, round: u32) -> (Target, u32) {
        match self {
            Counter::Enter { radix, next } => (next, round * radix),
            Counter::Increment { next } => (next, round + 1),
            Counter::Leave { radix, next } => (next, round / radix),
            Counter::Below { radix, limit, yes, no } => {
                (if round % radix < limit { yes } else { no }, round)
            }
        }
    }
}

impl Instruction {
    /// The one at a target.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(tables: &[u8], target: Target) -> Instruction {
        Instruction::read(tables, target as usize + Header::SIZE)
    }
}

record! {
    /// A look-around or an atomic group.
    BodyRecord {
        start: Target,
        /// Whether the caller goes on from the end of the body's match, and not from where it was.
        is_atomic: bool,
        negated: bool,
        /// Whether it reads toward the start of the haystack.
        is_backward: bool,
        /// A look-behind of one length starts `rewind_count` members of this class before the position.
        rewind: Option<At<ClassRecord>>,
        rewind_count: usize,
        /// Whether it steps back any distance, matches forward, and ends in [`Instruction::Arrive`].
        /// That serves a look-behind with an atomic group, which cannot be read backward.
        arrives: bool,
        /// Whether it calls no other body, so that a Pike VM can run it too.
        is_leaf: bool,
        /// The most threads that it then has.
        threads: usize,
    }
}

record! {
    /// The bytes that an attempt can pass in one direction. A class that would be empty is left out.
    ExtentRecord {
        /// The bytes that it can pass at all, and those that it can pass any number of.
        passed: Option<At<MembersRecord>>,
        repeated: Option<At<MembersRecord>>,
        /// The most other bytes that it can pass. With `usize::MAX`, nothing is known to stop it.
        others: usize,
    }
}

record! {
    ProgramRecord, ProgramView {
        start: Target,
        utf8: bool,
        /// Whether it can match only at the start of the haystack.
        at_start: bool,
        /// Whether some instruction reads whole characters beyond ASCII.
        decodes: bool,
        /// How many states it has, with all rounds counted.
        states: usize,
        /// About how many frames the backtracker has on its stack at once.
        frames: usize,
        pike: PikeScratch,
        /// The words that the Pike VM sets aside to call bodies, or 0 if there are none.
        body_words: usize,
        /// Whether the backtracker's memo moves to the heap when the stack cannot hold it.
        grows: bool,
        /// Whether a body can read without bound.
        looks_far: bool,
        /// Whether much of an ordinary text can lie within reach of its end, so that a stream needs the prefilter there.
        has_long_tail: bool,
        /// The fewest bytes of a match.
        shortest: usize,
        /// How far an attempt can look behind its start, and ahead of it.
        behind: ExtentRecord,
        ahead: ExtentRecord,
        /// The bytes at which it fails at once.
        not_first: At<MembersRecord>,
    }
}

impl ProgramRecord {
    /// The scratch of the Pike VM.
    #[inline]
    pub const fn words(&self) -> usize {
        self.pike.words() + self.body_words
    }
}

record! {
    /// What a lazy DFA is built from.
    LazyDfaRecord {
        /// The NFA, which has no shortcut, body or counter.
        program: At<ProgramRecord>,
        /// For each state, its instruction.
        targets: List<Target>,
        alphabet: At<AlphabetRecord>,
        /// For each class, a number that it shares with those that no assertion tells from it.
        contexts: List<u8>,
    }
}
