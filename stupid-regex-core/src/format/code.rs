//! Direct code as instructions, for the evaluator.
//!
//! They mirror the statements that the macros spell as Rust, and the compiler's `code` module says
//! what each does. A target is an offset from the first instruction.

use super::class::{Bitmap, Members};
use super::dfa::Dfa;
use super::nfa::Assertion;
use super::{At, List};

pub type Target = u32;
pub type Register = u16;

record! {
    /// Eight bytes of a stretch: `word | ignored == value`.
    Word {
        ignored: u64,
        value: u64,
    }
}

record! {
    /// A byte of a stretch that a [`Word`] cannot test.
    Column {
        offset: u16,
        bytes: At<Bitmap>,
    }
}

record! {
    Case {
        unit: u32,
        to: Target,
    }
}

variants! {
    Instruction {
        0 Accept,
        1 Fail,
        2 Jump { to: Target },
        /// `arms` has an index into `targets` for each byte from `low` on. Others go to the next instruction.
        3 Switch { low: u8, arms: List<u8>, targets: At<Target> },
        /// `cases` are sorted.
        4 SwitchCharacter { cases: List<Case> },
        5 Pop { floor: Register, extra: Register, fail: Target },

        6 Guard { bytes: At<Bitmap>, at_end: bool, fail: Target },
        7 Look { assertion: Assertion, back: u16, fail: Target },
        8 Byte { byte: u8, fail: Target },
        9 Step { class: At<Members>, fail: Target },
        10 Back { class: At<Members>, count: usize, fail: Target },
        11 Stretch { len: u16, words: At<Word>, columns: List<Column>, fail: Target },
        /// Fails unless some of the next `len` bytes are beyond ASCII.
        12 AnyWide { len: u16, fail: Target },
        13 Take { class: At<Members>, min: usize, max: usize, leads: bool, fail: Target },
        14 Dfa { dfa: At<Dfa>, backward: bool, fail: Target },
        15 Below { register: Register, limit: usize, fail: Target },
        16 AtLeast { register: Register, limit: usize, fail: Target },
        17 Beyond { register: Register, fail: Target },
        18 Untried { memo: Register, fail: Target },
        19 GiveBack { floor: Register, from: Register, others: At<Members>, offset: u8, fail: Target },

        20 Mark { slot: usize, back: u16 },
        21 Unset { slot: usize },
        22 Tag { tag: u16 },
        23 Keep { register: Register, plus: usize },
        24 Return { register: Register, charged: bool },
        25 KeepSlot { register: Register, slot: usize },
        26 ResetSlot { register: Register, slot: usize },
        27 Zero { register: Register },
        28 Increment { register: Register },
        29 Lead,
        30 TakeUntried { class: At<Members>, memo: Register },
        31 NoteTried { memo: Register, first: Register },
        32 PassUpTo { class: At<Members>, taken: Register, most: usize },
        33 Push { to: Target, extra: Register },
        34 Log { slot: usize },
        35 KeepDepth { register: Register },
        36 Cut { register: Register },

        /// A run without a maximum. Up to `few` bytes are tested one at a time.
        37 Skip { class: At<Members>, min: usize, few: u8, leads: bool, fail: Target },
        /// A stretch that one word can test.
        38 Word { len: u8, word: Word, fail: Target },
        39 Seek { passed: At<Members>, members: At<Bitmap>, offset: u8, is_wide: bool },
    }
}
