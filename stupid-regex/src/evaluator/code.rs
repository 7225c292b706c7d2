//! Runs direct code's instructions.

use super::runs;
use super::stages::Input;
use crate::engine::stack::{Memo, Popped, Stack};
use crate::engine::step::{any_wide, character, landmark_after, landmark_before};
use crate::engine::{dfa, look};
use crate::kernel::set_scan::word_at;
use crate::meter::Part;
use crate::search::{Memory, UNSET, slot};
use stupid_regex_core::format::class::has;
use stupid_regex_core::format::code::{Case, Column, Instruction, Target, Word};
use stupid_regex_core::format::program::PieceView;
use stupid_regex_core::format::{At, Field, List, Tables};

/// How an attempt has ended.
pub enum Outcome {
    Matched(usize),
    /// It has read up to `at`, and the next one starts at `next`.
    Failed {
        at: usize,
        next: usize,
    },
    /// A fallback must take over.
    Spent,
}

/// Makes an attempt at the input's start. The scratch lasts from one attempt to the next.
#[inline(always)]
pub fn run(
    tables: &Tables<'_>,
    piece: PieceView<'_>,
    instructions: &[u8],
    input: &mut Input<'_>,
    memory: &mut Memory,
    scratch: &mut [usize],
) -> Outcome {
    use Instruction as I;
    let (haystack, start, groups) = (input.haystack, input.start, &mut *input.groups);
    let (frames, registers) = scratch.split_at_mut(3 * piece.frames());
    let (mut stack, mut counter, mut at, mut next) =
        (Stack::new(frames.as_chunks_mut().0), 0, start, start + 1 + piece.lead());
    macro_rules! register {
        ($number:expr) => {
            registers[$number as usize]
        };
    }
    macro_rules! memo {
        ($number:expr) => {
            Memo([register!($number), register!($number + 1)])
        };
    }
    macro_rules! note {
        ($number:expr, $floor:expr) => {{
            let mut memo = memo!($number);
            memo.note($floor, at);
            [register!($number), register!($number + 1)] = memo.0;
        }};
    }
    macro_rules! charge {
        ($from:expr, $to:expr) => {
            if piece.fallbacks().is_some()
                && memory.fuel.runs_out(&piece.tariff(), start, $from, $to)
                && piece.interrupts()
            {
                return Outcome::Spent;
            }
        };
    }
    macro_rules! unless {
        ($holds:expr, $fail:expr) => {
            if !$holds {
                counter = $fail;
            }
        };
    }
    macro_rules! move_to {
        ($end:expr, $fail:expr) => {
            match $end {
                Some(end) => at = end,
                None => counter = $fail,
            }
        };
    }
    loop {
        Part::Instruction.count(1);
        let (instruction, after) = I::decode(instructions, counter as usize);
        counter = after as Target;
        match instruction {
            I::Accept => return Outcome::Matched(at),
            I::Fail => return Outcome::Failed { at, next: next - piece.lead() },
            I::Jump { to } => counter = to,
            I::Switch { low, arms, targets } => {
                if let Some(&arm) = haystack
                    .get(at)
                    .and_then(|byte| tables.slice(arms).get(byte.wrapping_sub(low) as usize))
                {
                    counter = u32::read(tables.bytes, targets.0 as usize + 4 * arm as usize);
                }
            }
            I::SwitchCharacter { cases } => {
                counter = case(tables, cases, character(haystack, at)).unwrap_or(counter)
            }
            I::Pop { floor, extra, fail } => match stack.pop(register!(floor), groups) {
                Popped::Choice([resume, earlier, kept]) => {
                    charge!(at, earlier);
                    (counter, at, register!(extra)) = (resume as Target, earlier, kept);
                }
                Popped::Exhausted => counter = fail,
                Popped::Forgotten => return Outcome::Spent,
            },

            I::Guard { bytes, at_end, fail } => {
                unless!(
                    haystack
                        .get(at)
                        .map_or(at_end, |&byte| has(tables.array(bytes.0 as usize), byte)),
                    fail
                );
            }
            I::Look { assertion, back, fail } => {
                unless!(look::assertion(tables, assertion, haystack, at - back as usize), fail)
            }
            I::Byte { byte, fail } => {
                move_to!((haystack.get(at) == Some(&byte)).then_some(at + 1), fail)
            }
            I::Step { class, fail } => {
                move_to!(runs::step(tables, class, haystack, at), fail)
            }
            I::Back { class, count: 1, fail } => {
                move_to!(runs::class(tables, class).step_back(haystack, at), fail)
            }
            I::Back { class, count, fail } => {
                move_to!(runs::class(tables, class).back(haystack, at, count), fail)
            }
            I::Stretch { len, words, columns, fail } => {
                move_to!(stretch(tables, words, columns, haystack, at, len as usize), fail)
            }
            I::AnyWide { len, fail } => unless!(any_wide(haystack, at, len as usize), fail),
            I::Word { len, word, fail } => {
                let is_there = haystack.len() - at >= len as usize
                    && word_at(haystack, at) | word.ignored == word.value;
                move_to!(is_there.then_some(at + len as usize), fail);
            }
            I::Skip { class, min, few, leads, fail } => {
                let (from, end) = (at, runs::skip(tables, class, few, haystack, at));
                (at, next) = (end, if leads { end + 1 } else { next });
                unless!(end - from >= min, fail);
            }
            I::Take { class, min, max, leads, fail } => {
                let (end, count) = runs::take(tables, class, haystack, at, max);
                (at, next) = (end, if leads && count < max { end + 1 } else { next });
                unless!(count >= min, fail);
            }
            I::Dfa { dfa, backward, fail } => {
                let found = if backward {
                    dfa::backward(tables, dfa.0, haystack, at, 0)
                } else {
                    dfa::forward(tables, dfa.0, haystack, at, usize::MAX)
                };
                charge!(found.stopped.max(at), found.stopped.min(at));
                unless!(found.end != UNSET, fail);
            }
            I::Below { register, limit, fail } => unless!(register!(register) < limit, fail),
            I::AtLeast { register, limit, fail } => unless!(register!(register) >= limit, fail),
            I::Beyond { register, fail } => unless!(at > register!(register), fail),
            I::Untried { memo, fail } => unless!(!memo!(memo).covers(at), fail),
            I::GiveBack { floor, from, others, offset, fail } => {
                let skip_back = |floor, end| runs::skip_back(tables, others, haystack, floor, end);
                let earlier = landmark_before(
                    haystack,
                    [register!(floor), register!(from)],
                    offset as usize,
                    skip_back,
                );
                if let Some(earlier) = earlier {
                    charge!(at, earlier);
                }
                move_to!(earlier, fail);
            }

            // A search that is given no room for groups sets none.
            I::Mark { .. }
            | I::Unset { .. }
            | I::KeepSlot { .. }
            | I::ResetSlot { .. }
            | I::Log { .. }
                if groups.is_empty() => {}
            I::Mark { slot: index, back } => *slot(groups, index) = at - back as usize,
            I::Unset { slot: index } => *slot(groups, index) = UNSET,
            I::KeepSlot { register, slot: index } => register!(register) = *slot(groups, index),
            I::ResetSlot { register, slot: index } => *slot(groups, index) = register!(register),
            I::Log { slot } => stack.log(groups, slot),
            I::Tag { tag } => memory.tag = tag as usize,
            I::Keep { register, plus } => register!(register) = at + plus,
            I::Return { register, charged } => {
                if charged {
                    charge!(at, register!(register));
                }
                at = register!(register);
            }
            I::Zero { register } => register!(register) = 0,
            I::Increment { register } => register!(register) += 1,
            I::Lead => next = at + 1,
            I::TakeUntried { class, memo } => {
                let floor = at;
                at = runs::skip(tables, class, 0, memo!(memo).untried(haystack, at), at);
                note!(memo, floor);
            }
            I::NoteTried { memo, first } => note!(memo, register!(first)),
            I::Seek { passed, members, offset, is_wide } => {
                let skip = |at| runs::skip(tables, passed, 0, haystack, at);
                let is_member = |byte| has(tables.array(members.0 as usize), byte);
                at = landmark_after(haystack, at, offset as usize, is_wide, skip, is_member);
            }
            I::PassUpTo { class, taken, most } => {
                let (end, count) = runs::take(tables, class, haystack, at, most - register!(taken));
                (at, register!(taken)) = (end, register!(taken) + count);
            }
            I::Push { to, extra } => stack.push([to as usize, at, register!(extra)]),
            I::KeepDepth { register } => register!(register) = stack.depth,
            I::Cut { register } => stack.cut(register!(register)),
        }
    }
}

fn case(tables: &Tables<'_>, cases: List<Case>, unit: u32) -> Option<Target> {
    let cases = tables.slice(cases).as_chunks::<{ Case::SIZE }>().0;
    let found = cases.binary_search_by_key(&unit, |case| Case::read(case, 0).unit).ok()?;
    Some(Case::read(&cases[found], 0).to)
}

/// The end of the stretch of `len` bytes at `at`, if it is there.
#[inline(always)]
fn stretch(
    tables: &Tables<'_>,
    words: At<Word>,
    columns: List<Column>,
    haystack: &[u8],
    at: usize,
    len: usize,
) -> Option<usize> {
    let window = haystack.get(at..at + len)?;
    let word_fits = |index: usize| {
        let Word { ignored, value } =
            Word::read(tables.bytes, words.0 as usize + index * Word::SIZE);
        word_at(haystack, at + 8 * index) | ignored == value
    };
    let column_fits =
        |Column { offset, bytes }| has(tables.array(bytes.0 as usize), window[offset as usize]);
    ((0..len.div_ceil(8)).all(word_fits) && tables.iter(columns).all(column_fits))
        .then_some(at + len)
}
