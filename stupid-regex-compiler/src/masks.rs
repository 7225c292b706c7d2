//! Decides whether all of a short haystack matches, by arithmetic on masks of its positions.
//!
//! One word has a bit for each position that the pattern so far can end at. A class moves all those
//! bits on at once, and a run of it moves them by a carry, as in Parabix. So no branch depends on
//! where a run ends, or on which way an alternation goes.
//!
//! The kernel gives the positions of each of a few *planes*: sets of bytes that one bit of a table of
//! nibbles can hold. A class is a union of those.
//!
//! Condition: the pattern is anchored at both ends and has no other assertion. No unbounded loop is
//! inside another, and the moves and planes are few.

use crate::list::ToList;
use crate::tree::{Assertion, ByteSet, Count, Look, Loop, Node, Set, measure};
use stupid_regex_core::format::class::Nibbles;
use stupid_regex_core::format::program::{LONGEST_MASKED, MOST_PLANE_TABLES};

/// More take as long as a DFA does on a typical value.
const MOST_MOVES: usize = 100;

/// A repeat with so many optional rounds counts as unbounded, on haystacks too short to pass its bound.
const MANY_ROUNDS: usize = 32;

/// A bit for each plane.
pub type Planes = u16;

#[derive(Debug)]
pub struct Masks {
    /// Eight planes in each.
    pub tables: Vec<Nibbles>,
    /// The bytes that start a character which a class may hold. The moves take no such text.
    pub wide: Planes,
    pub moves: Vec<Move>,
    /// The moves take no haystack of more bytes.
    pub longest: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Move<C = Planes> {
    /// Over a member of each class in turn.
    Step(Vec<C>),
    /// Over one or more.
    Run(C),
    Either(Vec<Vec<Move<C>>>),
    /// Any number of times.
    Again(Vec<Move<C>>),
}

/// How many choices a backtracker could face in one attempt, with a loop's body counted once.
pub(crate) fn choices(moves: &[Move]) -> usize {
    let own = |own: &Move| match own {
        Move::Step(_) => 0,
        Move::Run(_) => 1,
        Move::Either(ways) => match &ways[..] {
            [run, none] if matches!(run[..], [Move::Run(_)]) && none.is_empty() => 1,
            _ => 1 + ways.iter().map(|way| choices(way)).max().unwrap_or(0),
        },
        Move::Again(body) => 2 * (1 + choices(body)),
    };
    moves.iter().map(own).sum()
}

/// `nodes` have no marks.
pub(crate) fn of(nodes: &[Node]) -> Option<Masks> {
    let [
        Node::Look(Assertion { look: Look::Start, .. }),
        body @ ..,
        Node::Look(Assertion { look: Look::End, .. }),
    ] = nodes
    else {
        return None;
    };
    let mut builder = Builder {
        room: MOST_MOVES,
        classes: Vec::new(),
        has_wide: false,
        is_in_loop: false,
        longest: LONGEST_MASKED,
    };
    let (moves, mut planes) = (builder.sequence(body)?, Vec::new());
    // A larger class can then use the planes of the smaller ones in it.
    for len in 1..=256 {
        builder
            .classes
            .iter()
            .filter(|class| class.len() == len)
            .for_each(|&class| cover(class, &mut planes));
    }
    let wide = if builder.has_wide { ByteSet::HIGH } else { ByteSet::EMPTY };
    cover(wide, &mut planes);
    if planes.len() > 8 * MOST_PLANE_TABLES
        || planes.is_empty()
        || measure::width(body).min > builder.longest
    {
        return None;
    }
    let mut tables = vec![[0; 32]; planes.len().div_ceil(8)];
    for (number, plane) in planes.iter().enumerate() {
        for byte in plane.iter() {
            tables[number / 8][usize::from(byte & 15)] |= 1 << (number % 8);
            tables[number / 8][16 + usize::from(byte >> 4)] |= 1 << (number % 8);
        }
    }
    let (wide, moves) = (within(wide, &planes).0, over_planes(&moves, &planes));
    Some(Masks { tables, wide, moves, longest: builder.longest })
}

struct Builder {
    /// How many more moves there may be.
    room: usize,
    classes: Vec<ByteSet>,
    has_wide: bool,
    is_in_loop: bool,
    longest: usize,
}

type Moves = Vec<Move<ByteSet>>;

impl Builder {
    fn sequence(&mut self, nodes: &[Node]) -> Option<Moves> {
        let mut moves = Vec::new();
        for node in nodes {
            match node {
                Node::One(set) => append(&mut moves, vec![Move::Step(vec![self.class(set)?])]),
                Node::Run(set, count) => {
                    self.repeat(&[Node::One(set.clone())], *count, &mut moves)?
                }
                Node::Loop(Loop { body, count, .. }) => self.repeat(body, *count, &mut moves)?,
                Node::Alt(branches) => {
                    let mut ways = Vec::new();
                    for branch in branches {
                        self.room = self.room.checked_sub(1)?;
                        ways.push(self.sequence(branch)?);
                    }
                    moves.push(Move::Either(ways));
                }
                Node::Look(_)
                | Node::Peek(_)
                | Node::Around(_)
                | Node::Atomic(_)
                | Node::Mark(_)
                | Node::Tag(_) => return None,
            }
        }
        Some(moves)
    }

    fn class(&mut self, set: &Set) -> Option<ByteSet> {
        self.room = self.room.checked_sub(1)?;
        self.has_wide |= set.has_wide();
        if !self.classes.contains(&set.bytes()) {
            self.classes.push(set.bytes());
        }
        Some(set.bytes())
    }

    fn repeat(&mut self, body: &[Node], count: Count, moves: &mut Moves) -> Option<()> {
        if let Some(max) = count.max.filter(|max| max - count.min >= MANY_ROUNDS) {
            self.longest = self.longest.min(max);
        }
        // A bound that no haystack here can pass is none.
        let max = count.max.filter(|&max| max < self.longest);
        let run = if let ([Node::One(set)], None) = (body, max) { Some(set) } else { None };
        let optional = |once: Moves| Move::Either(vec![once, Vec::new()]);
        for round in usize::from(run.is_some())..max.unwrap_or(count.min) {
            let once = self.sequence(body)?;
            self.room = self.room.checked_sub(usize::from(once.is_empty()))?;
            if round < count.min { append(moves, once) } else { moves.push(optional(once)) }
        }
        if let Some(set) = run {
            let run = Move::Run(self.class(set)?);
            moves.push(if count.min > 0 { run } else { optional(vec![run]) });
        } else if max.is_none() {
            if std::mem::replace(&mut self.is_in_loop, true) {
                return None;
            }
            moves.push(Move::Again(self.sequence(body)?));
            self.is_in_loop = false;
        }
        Some(())
    }
}

/// Neighbouring steps become one, whose classes are combined without waiting for the moves before.
fn append(moves: &mut Moves, more: Moves) {
    for own in more {
        match (moves.last_mut(), own) {
            (Some(Move::Step(classes)), Move::Step(more))
                if classes.len() + more.len() <= LONGEST_MASKED =>
            {
                classes.extend(more)
            }
            (_, own) => moves.push(own),
        }
    }
}

/// Adds planes until those inside a class make up all of it. Rows with the same members share one.
fn cover(class: ByteSet, planes: &mut Vec<ByteSet>) {
    let mut rest = class & !within(class, planes).1;
    while let Some(first) = rest.first() {
        let (row, mut halves) = (rest.row(usize::from(first >> 4)), [0; 2]);
        for high in (0..16).filter(|&high| class.row(high) & row == row) {
            halves[high / 8] |= u128::from(row) << (high % 8 * 16);
        }
        planes.push(ByteSet::of_halves(halves[0], halves[1]));
        rest = rest & !planes[planes.len() - 1];
    }
}

/// Those planes inside a class that each add to it, the latest first, and their bytes.
fn within(class: ByteSet, planes: &[ByteSet]) -> (Planes, ByteSet) {
    let (mut chosen, mut bytes) = (0, ByteSet::EMPTY);
    for (number, &plane) in planes.iter().enumerate().rev() {
        if !plane.meets(!class) && plane.meets(!bytes) {
            chosen |= Planes::checked_shl(1, number as u32).unwrap_or(0);
            bytes |= plane;
        }
    }
    (chosen, bytes)
}

fn over_planes(moves: &[Move<ByteSet>], planes: &[ByteSet]) -> Vec<Move> {
    let own = |own: &Move<ByteSet>| match own {
        Move::Step(classes) => {
            Move::Step(classes.iter().map(|&class| within(class, planes).0).to_list())
        }
        Move::Run(class) => Move::Run(within(*class, planes).0),
        Move::Either(ways) => {
            Move::Either(ways.iter().map(|way| over_planes(way, planes)).to_list())
        }
        Move::Again(body) => Move::Again(over_planes(body, planes)),
    };
    moves.iter().map(own).to_list()
}

#[cfg(test)]
mod tests {
    use super::Move::*;
    use crate::fixtures::tree;

    #[test]
    fn a_class_shares_the_planes_of_those_inside_it() {
        let masks = super::of(&tree(r"^[0-9]+(?:\.[0-9a-f])?$")).unwrap();
        assert_eq!(masks.moves, [Run(2), Either(vec![vec![Step(vec![1, 6])], vec![]])]);
        assert_eq!((masks.tables.len(), masks.wide), (1, 0));
    }
}
