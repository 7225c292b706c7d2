//! Looks for any of many literals with gaps between their bytes, as in `s\W*p\W*a\W*m|e.?g.?g.?s|..`.
//!
//! Such bytes have no fixed offsets, so Teddy and grams see only the first. And a DFA must tell apart every
//! combination of the literals that are under way. Here the first few steps of each are a small NFA, and all of
//! those run at once, with a bit of a vector for each.
//!
//! Condition: the pattern has many ways to start, some have a gap, and none starts with one.

use super::cuts::CutArm;
use super::filter::Filter;
use crate::list::list;
use crate::rate::Text;
use crate::tree::{ByteSet, CharClass, Count, Node, measure, note};
use stupid_regex_core::format::filter::{Kernel, SPACED_MASKS, SPACED_STEPS};

/// Cycles for each byte.
pub const COST: f32 = 8.0;

/// Fewer literals have a DFA that fits a cache. Past one for each bit, neighbours share theirs.
const FEWEST_LITERALS: usize = 16;
const MOST_LITERALS: usize = 4 * BITS;
const BITS: usize = u128::BITS as usize;

/// A byte that must be there, and the gap after it. Unless that is empty, it is any number of `inner` bytes and a `last` one.
#[derive(Clone, Copy)]
struct SpacedByte {
    bytes: ByteSet,
    inner: ByteSet,
    last: ByteSet,
}

impl SpacedByte {
    fn of(bytes: ByteSet) -> SpacedByte {
        SpacedByte { bytes, inner: ByteSet::EMPTY, last: ByteSet::EMPTY }
    }

    fn or(self, other: SpacedByte) -> SpacedByte {
        SpacedByte {
            bytes: self.bytes | other.bytes,
            inner: self.inner | other.inner,
            last: self.last | other.last,
        }
    }
}

type SpacedLiteral = Vec<SpacedByte>;

pub fn offer(arms: &[CutArm], text: Text) -> Option<Filter> {
    let mut product =
        SpacedProduct { room: MOST_LITERALS.checked_sub(arms.len())?, finished: Vec::new() };
    for arm in arms {
        let open = product.sequence(vec![Vec::new()], &arm.after)?;
        product.finished.extend(open);
    }
    let literals = product.finished;
    let has_gap = literals.iter().flatten().any(|step| !step.last.is_empty());
    if literals.len() < FEWEST_LITERALS || !has_gap || literals.iter().any(Vec::is_empty) {
        return None;
    }
    let shared = list(literals.chunks(literals.len().div_ceil(BITS)).map(|sharing| {
        let len = sharing.iter().map(Vec::len).fold(SPACED_STEPS, usize::min);
        list((0..len).map(|at| sharing.iter().fold(sharing[0][at], |all, other| all.or(other[at]))))
    }));
    let first = shared.iter().fold(ByteSet::EMPTY, |all, literal| all | literal[0].bytes);
    let rate = shared.iter().map(|literal| share(literal, text)).sum::<f32>().min(1.0);
    Some(Filter {
        kernel: Kernel::Spaced,
        data: data(&shared),
        behind: 0,
        columns: vec![(0, first)],
        cost: COST,
        rate,
    })
}

/// About how many positions a literal passes. Each length that a gap can have is one more chance for the next step.
fn share(literal: &[SpacedByte], text: Text) -> f32 {
    literal.windows(2).fold(text.share_of(literal[0].bytes), |so_far, pair| {
        let chances = 1.0 + text.share_of(pair[0].last) / (1.01 - text.share_of(pair[0].inner));
        so_far * (chances * text.share_of(pair[1].bytes)).powf(0.85).min(1.0)
    })
}

fn data(literals: &[SpacedLiteral]) -> Vec<u8> {
    let (mut at_end, mut by_byte) = ([0_u128; SPACED_MASKS], vec![[0_u128; SPACED_MASKS]; 256]);
    for (bit, literal) in literals.iter().enumerate() {
        let sets = literal.iter().flat_map(|step| [step.bytes, step.inner, step.last]);
        // The gap after the last step does not matter.
        for (mask, bytes) in sets.enumerate().take(3 * literal.len() - 2) {
            bytes.iter().for_each(|byte| by_byte[usize::from(byte)][mask] |= 1 << bit);
        }
        (literal.len()..SPACED_STEPS).for_each(|step| at_end[3 * step] |= 1 << bit);
    }
    let (mut data, mut rows) = (Vec::new(), Vec::new());
    for row in by_byte {
        let number = rows.iter().position(|known| *known == row).unwrap_or(rows.len());
        rows.extend((number == rows.len()).then_some(row));
        data.push(number as u8);
    }
    for row in [at_end].iter().chain(&rows) {
        // A step past a literal's end holds everywhere.
        row.iter()
            .zip(at_end)
            .for_each(|(mask, always)| data.extend((mask | always).to_le_bytes()));
    }
    data
}

/// Multiplies the start of a sequence out.
struct SpacedProduct {
    /// How many more literals there may be.
    room: usize,
    /// The literals that take no more steps.
    finished: Vec<SpacedLiteral>,
}

impl SpacedProduct {
    /// Continues each open literal in each way of `nodes`, and returns those that are still open.
    fn sequence(
        &mut self,
        mut open: Vec<SpacedLiteral>,
        nodes: &[Node],
    ) -> Option<Vec<SpacedLiteral>> {
        for node in nodes {
            self.finished.extend(open.extract_if(.., |literal| literal.len() >= SPACED_STEPS));
            match node {
                _ if open.is_empty() => break,
                note!() => {}
                Node::One(set) => add_run(&mut open, set, Count::exactly(1))?,
                Node::Run(set, count) => add_run(&mut open, set, *count)?,
                Node::Atomic(body) => open = self.sequence(open, body)?,
                Node::Loop(repeat) => {
                    if repeat.count.min > 0 {
                        open = self.sequence(open, &repeat.body)?;
                    }
                    let bytes = measure::alphabet(&repeat.body);
                    add_gap(&mut open, bytes, bytes)?;
                }
                Node::Alt(branches) => {
                    self.room = self.room.checked_sub(open.len() * (branches.len() - 1))?;
                    let before = std::mem::take(&mut open);
                    for branch in branches {
                        open.extend(self.sequence(before.clone(), branch)?);
                    }
                }
            }
        }
        Some(open)
    }
}

fn add_run(open: &mut [SpacedLiteral], set: &CharClass, count: Count) -> Option<()> {
    let if_wide = |bytes: ByteSet| if set.has_wide() { bytes } else { ByteSet::EMPTY };
    for _ in 0..count.min.min(SPACED_STEPS) {
        let steps = match set.spellings() {
            [only] => list(only.iter().copied().map(SpacedByte::of)),
            _ => vec![SpacedByte {
                bytes: set.first_bytes(),
                inner: ByteSet::CONTINUATION,
                last: ByteSet::CONTINUATION,
            }],
        };
        open.iter_mut().for_each(|literal| literal.extend(&steps));
    }
    match count.after(count.min).max {
        Some(0) => Some(()),
        Some(1) => {
            add_gap(open, if_wide(ByteSet::HIGH), set.bytes() | if_wide(ByteSet::CONTINUATION))
        }
        _ => add_gap(open, set.alphabet(), set.alphabet()),
    }
}

/// Lets a second gap follow that of each literal's last step. `None` if one has no step.
fn add_gap(open: &mut [SpacedLiteral], inner: ByteSet, last: ByteSet) -> Option<()> {
    for literal in open {
        let step = literal.last_mut()?;
        step.inner |= step.last | inner;
        step.last |= last;
    }
    Some(())
}
