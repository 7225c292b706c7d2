//! Fuses what has a fixed width into one test: one bounds check, and no branch for each byte.
//!
//! Condition: the characters are literals or classes of single bytes. Classes such as `\d` join in
//! with their ASCII members when there are enough of them to pay for a second, slower copy, which
//! runs only if the text there is not ASCII.

use super::{Op, Stretch};
use crate::explain::Notes;
use crate::tree::{ByteSet, Set};

/// The most ranges that a vector test is worth.
pub const MOST_RANGES: usize = 4;

/// The longest exact run to write out, when vectors can test it and when not.
const LONGEST_BY_VECTOR: usize = 64;
const LONGEST_BY_TABLE: usize = 8;

/// The fewest Unicode classes that get an ASCII shortcut.
const FEWEST_FOR_SHORTCUT: usize = 3;

pub fn fuse(mut ops: Vec<Op>, notes: &mut Notes) -> Vec<Op> {
    for op in &mut ops {
        let mut inside = |ops: &mut Vec<Op>| *ops = fuse(std::mem::take(ops), notes);
        match op {
            Op::Switch(arms) | Op::Choice { arms, .. } => {
                arms.iter_mut().for_each(|arm| inside(&mut arm.ops))
            }
            Op::Loop { body, .. } | Op::Again { body, .. } => inside(body),
            _ => {}
        }
    }
    let mut out = Vec::new();
    for group in ops.chunk_by(|a, b| joins(a, true) && joins(b, true)) {
        let exact = fuse_exact(group);
        let classes = group.iter().filter_map(counted).filter(|(set, _)| is_shortcut(set));
        if joins(&group[0], true)
            && classes.map(|(_, count)| count).sum::<usize>() >= FEWEST_FOR_SHORTCUT
        {
            notes.add("a fixed-width stretch of Unicode classes is tested as ASCII first");
            out.push(Op::Stretch(Stretch { beyond_ascii: exact, ..stretch(group) }));
        } else {
            out.extend(exact);
        }
    }
    if out.iter().any(|op| matches!(op, Op::Stretch(stretch) if stretch.columns.len() > 1)) {
        notes.add("a fixed-width stretch is tested at once");
    }
    out
}

fn fuse_exact(ops: &[Op]) -> Vec<Op> {
    let groups = ops.chunk_by(|a, b| joins(a, false) && joins(b, false));
    let fused = groups.flat_map(|group| {
        match group.iter().any(|op| counted(op).is_some() && joins(op, false)) {
            true => vec![Op::Stretch(stretch(group))],
            false => group.to_vec(),
        }
    });
    fused.collect()
}

/// The set and count of a step or an exact run.
fn counted(op: &Op) -> Option<(&Set, usize)> {
    match op {
        Op::Step(set) => Some((set, 1)),
        Op::Run(run) if run.count.is_exact() => Some((&run.set, run.count.min)),
        _ => None,
    }
}

fn joins(op: &Op, with_shortcuts: bool) -> bool {
    let Some((set, count)) = counted(op) else { return matches!(op, Op::Mark(_) | Op::Look(_)) };
    let by_vector = || count <= LONGEST_BY_VECTOR && set.bytes().ranges().len() <= MOST_RANGES;
    (count <= LONGEST_BY_TABLE || by_vector())
        && (!set.has_wide() || set.only().is_some() || with_shortcuts && is_shortcut(set))
}

/// Whether a set has both ASCII and wide members.
fn is_shortcut(set: &Set) -> bool {
    set.has_wide() && !set.bytes().is_empty()
}

fn stretch(ops: &[Op]) -> Stretch {
    let mut stretch = Stretch::default();
    for op in ops {
        let offset = stretch.columns.len();
        match (op, counted(op)) {
            (Op::Mark(slot), _) => stretch.marks.push((offset, *slot)),
            (Op::Look(assertion), _) => stretch.looks.push((offset, *assertion)),
            (_, Some((set, count))) => {
                stretch.columns.extend::<Vec<ByteSet>>(set.spellings()[0].repeat(count))
            }
            _ => unreachable!("only what joins is fused"),
        }
    }
    stretch
}
