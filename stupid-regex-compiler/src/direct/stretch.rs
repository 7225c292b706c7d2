//! Fuses what has a fixed width into a *stretch*: one test, with one bounds check and no branch
//! for each byte.
//!
//! Condition: the characters are literals or classes of single bytes. Classes such as `\d` join in
//! with their ASCII members when there are enough of them to pay for a second, slower copy, which
//! runs only if the text there is not ASCII.

use super::op::{Op, RequiredByte, Stretch};
use crate::list::ToList;
use crate::rate::Text;
use crate::rule::{Rule, Rules};
use crate::tree::{ByteSet, CharClass};

/// The most ranges that a vector test is worth.
pub const MOST_RANGES: usize = 4;

/// The longest exact run to write out, when vectors can test it and when not.
const LONGEST_BY_VECTOR: usize = 64;
const LONGEST_BY_TABLE: usize = 8;

/// With no more ops than this, a stretch's offsets fit 16 bits.
const MOST_OPS: usize = 250;

/// The fewest Unicode classes that get an ASCII shortcut.
const FEWEST_FOR_SHORTCUT: usize = 3;

pub fn fuse(mut ops: Vec<Op>, utf8: bool, rules: &mut Rules) -> Vec<Op> {
    for inside in ops.iter_mut().flat_map(Op::children_mut) {
        *inside = fuse(std::mem::take(inside), utf8, rules);
    }
    let mut out = Vec::new();
    for group in groups(ops, true) {
        let classes = group.iter().filter_map(counted).filter(|(set, _)| is_shortcut(set));
        if joins(&group[0], true)
            && classes.map(|(_, count)| count).sum::<usize>() >= FEWEST_FOR_SHORTCUT
        {
            rules.add(Rule::AsciiStretch);
            out.push(Op::Stretch(Stretch {
                beyond_ascii: fuse_exact(group.clone()),
                ..stretch(&group)
            }));
        } else {
            out.extend(fuse_exact(group));
        }
    }
    if out.iter().any(|op| matches!(op, Op::Stretch(stretch) if stretch.columns.len() > 1)) {
        rules.add(Rule::Stretch);
    }
    sharpen_required_bytes(&mut out, utf8, rules);
    out
}

/// Lets a backtracking run move to the rarest byte of the stretch after it, and not to its first.
///
/// Condition: the stretch cannot start inside a character. A lazy run is unbounded, and is a run of bytes.
fn sharpen_required_bytes(ops: &mut [Op], utf8: bool, rules: &mut Rules) {
    for index in 1..ops.len() {
        let [run, Op::Stretch(stretch)] = &mut ops[index - 1..=index] else { continue };
        if !stretch.beyond_ascii.is_empty() || stretch.columns[0].meets(ByteSet::CONTINUATION) {
            continue;
        }
        let rarer_than = |share: f32| {
            let later = (0..=16)
                .zip(&stretch.columns)
                .skip(1)
                .map(|(offset, &bytes)| RequiredByte { bytes, offset });
            let rarest = later
                .map(|byte| (Text::NATIVE.share_of(byte.bytes), byte))
                .min_by(|a, b| a.0.total_cmp(&b.0));
            rarest.filter(|rarest| rarest.0 < share).map(|rarest| rarest.1)
        };
        if let Op::GiveBack(_, required) = run
            && let Some(rarer) = rarer_than(Text::NATIVE.share_of(required.bytes))
        {
            rules.add(Rule::RequiredByte);
            *required = rarer;
        } else if let Op::Lazy(run, passed) = run
            && let Some(members) = run.set.as_bytes(utf8).filter(|_| run.count.max.is_none())
            && let Some(rarer) = rarer_than(Text::NATIVE.share_of(stretch.columns[0]) / 2.0)
        {
            rules.add(Rule::RequiredByte);
            (passed.set, passed.offset) =
                (CharClass::of_bytes(members & !rarer.bytes), rarer.offset);
        }
    }
}

/// Consecutive ops that can join, and each other op by itself.
fn groups(ops: Vec<Op>, with_shortcuts: bool) -> Vec<Vec<Op>> {
    let (mut groups, mut is_open) = (Vec::<Vec<Op>>::new(), false);
    for op in ops {
        let joins = joins(&op, with_shortcuts);
        match groups.last_mut() {
            Some(group) if is_open && joins && group.len() < MOST_OPS => group.push(op),
            _ => groups.push(vec![op]),
        }
        is_open = joins;
    }
    groups
}

fn fuse_exact(ops: Vec<Op>) -> Vec<Op> {
    let fused = groups(ops, false).into_iter().flat_map(|group| {
        let is_stretch = group.iter().any(|op| counted(op).is_some() && joins(op, false));
        if is_stretch { vec![Op::Stretch(stretch(&group))] } else { group }
    });
    fused.to_list()
}

/// The set and count of a step or an exact run.
fn counted(op: &Op) -> Option<(&CharClass, usize)> {
    if let Op::Run(run) = op {
        return run.count.is_exact().then_some((&run.set, run.count.min));
    }
    if let Op::Step(set) = op { Some((set, 1)) } else { None }
}

fn joins(op: &Op, with_shortcuts: bool) -> bool {
    let Some((set, count)) = counted(op) else { return matches!(op, Op::Save(_) | Op::Look(_)) };
    let by_vector = || count <= LONGEST_BY_VECTOR && set.bytes().ranges().len() <= MOST_RANGES;
    (count <= LONGEST_BY_TABLE || by_vector())
        && (!set.has_wide() || set.only().is_some() || with_shortcuts && is_shortcut(set))
}

/// Whether a set has both ASCII and wide members.
fn is_shortcut(set: &CharClass) -> bool {
    set.has_wide() && !set.bytes().is_empty()
}

fn stretch(ops: &[Op]) -> Stretch {
    let mut stretch = Stretch::default();
    for op in ops {
        let offset = stretch.columns.len();
        match (op, counted(op)) {
            (Op::Save(slot), _) => stretch.saves.push((offset, *slot)),
            (Op::Look(assertion), _) => stretch.looks.push((offset, *assertion)),
            (_, Some((set, count))) => {
                stretch.columns.extend::<Vec<ByteSet>>(set.spellings()[0].repeat(count))
            }
            _ => unreachable!("only what joins is fused"),
        }
    }
    stretch
}

#[cfg(test)]
mod tests {
    use crate::direct::{Op, lowered};

    #[test]
    fn marks_and_assertions_ride_in_a_stretch() {
        let [Op::Stretch(stretch)] = &lowered(r"(\d{4})\B-é")[..] else {
            panic!("not one stretch")
        };
        assert_eq!(
            (stretch.columns.len(), &stretch.saves[..], stretch.looks[0].0),
            (7, &[(0, 0), (4, 1)][..], 4)
        );
        assert!(!stretch.beyond_ascii.is_empty());
    }

    #[test]
    fn a_run_goes_back_to_the_rarest_byte() {
        let Op::GiveBack(_, required) = &lowered(".* Build")[0] else { panic!("no run") };
        assert_eq!((required.bytes.only(), required.offset), (Some(b'B'), 1));
    }
}
