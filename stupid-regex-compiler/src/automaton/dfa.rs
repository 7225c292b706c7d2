//! A finished DFA: equal states merged, and the rest in the order that the run-time crate reads.

use super::alphabet::Alphabet;
use super::nfa::{Direction, Nfa};
use crate::list::{ToList, list, sort_by};
use crate::tree::{ByteSet, Peek};
use std::collections::HashMap;
#[cfg(test)]
use std::fmt;
use std::sync::Arc;
use stupid_regex_core::format::dfa::{EXTRA_CELLS, MIXED, SHIFTED};

pub const DEAD: u32 = 0;

/// Each pass of merging can make more rows equal, but the third hardly does.
const MERGING_PASSES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Matched(u16),
    Test(u32),
    Idle,
    Plain,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Row {
    pub kind: Kind,
    pub next: Vec<u32>,
}

/// The fields are those of the format.
#[derive(Debug)]
pub struct Dfa {
    pub alphabet: Arc<Alphabet>,
    pub direction: Direction,
    pub cells: Vec<u16>,
    pub start: u16,
    pub looks_behind: bool,
    pub last_dead: u16,
    pub last_test: u16,
    pub last_idle: u16,
    pub first_matched: u16,
    pub tests: Vec<Peek>,
    pub skips: Vec<ByteSet>,
}

/// `starts` has the first state by the class before the start. `None` if the table is too large.
pub fn lay_out(
    mut rows: Vec<Row>,
    starts: Vec<u32>,
    nfa: &Nfa,
    alphabet: Arc<Alphabet>,
) -> Option<Dfa> {
    let mut same_as = merged(&rows);
    let first = same_as[starts[0] as usize];
    let looks_behind = starts.iter().any(|&start| same_as[start as usize] != first);
    if looks_behind {
        same_as.push(rows.len() as u32);
        rows.push(Row { kind: Kind::Plain, next: starts });
    }
    let rank = |state: usize| match rows[state].kind {
        _ if state == DEAD as usize => 0,
        Kind::Matched(_) if rows[state].next.iter().all(|&next| same_as[next as usize] == DEAD) => {
            1
        }
        Kind::Test(_) => 2,
        Kind::Idle => 3,
        Kind::Plain => 4,
        Kind::Matched(_) => 5,
    };
    let kept = (0..rows.len()).filter(|&state| same_as[state] as usize == state);
    let mut kept = list(kept.map(|state| (rank(state), state)));
    sort_by(&mut kept, |own| own.0);
    let width = alphabet.classes() + EXTRA_CELLS;
    u16::try_from(kept.len() * width).ok()?;
    let mut offsets = vec![0; rows.len()];
    kept.iter()
        .enumerate()
        .for_each(|(index, &(_, state))| offsets[state] = (index * width) as u16);
    let offset = |state: u32| offsets[same_as[state as usize] as usize];

    let (mut cells, mut tests, mut skips) =
        (Vec::with_capacity(kept.len() * width), Vec::new(), Vec::new());
    for &(rank, state) in &kept {
        let row = cells.len();
        cells.extend(rows[state].next.iter().map(|&next| offset(next)));
        let stays =
            if rank > 2 { staying(&cells[row..], row as u16, &alphabet) } else { ByteSet::EMPTY };
        cells.resize(row + alphabet.classes(), 0);
        cells.push(match rows[state].kind {
            Kind::Matched(tag) => tag,
            Kind::Test(test) => index_in(&mut tests, nfa.tests[test as usize].clone()),
            Kind::Idle | Kind::Plain => 0,
        });
        cells.push(if stays.is_empty() { 0 } else { 1 + index_in(&mut skips, stays) });
    }
    let past = |rank| (kept.partition_point(|kept| kept.0 <= rank) * width) as u16;
    let [last_dead, last_test, last_idle] = [1, 2, 3].map(|rank| past(rank) - width as u16);
    let (start, first_matched) =
        (offset(if looks_behind { rows.len() as u32 - 1 } else { first }), past(4));
    let direction = nfa.direction;
    Some(Dfa {
        alphabet,
        direction,
        cells,
        start,
        looks_behind,
        last_dead,
        last_test,
        last_idle,
        first_matched,
        tests,
        skips,
    })
}

fn index_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> u16 {
    let index = list.iter().position(|known| *known == item).unwrap_or(list.len());
    list.extend((index == list.len()).then_some(item));
    index as u16
}

/// For each state, the one that stands for it.
///
/// A pass from the last state back finds every equal tail of a trie, and equal loops of one state.
/// Full minimization would gain little more, at several times the cost.
fn merged(rows: &[Row]) -> Vec<u32> {
    let mut same_as = list(0..rows.len() as u32);
    for _ in 0..MERGING_PASSES {
        let mut known: HashMap<Row, u32> = HashMap::new();
        for state in [DEAD].into_iter().chain((1..rows.len() as u32).rev()) {
            if same_as[state as usize] != state {
                continue;
            }
            let mut row = rows[state as usize].clone();
            let (next, mut index) = (&mut row.next[..], 0);
            while index < next.len() {
                let target = representative(&same_as, next[index]);
                next[index] = if target == state && state != DEAD { u32::MAX } else { target };
                index += 1;
            }
            same_as[state as usize] = *known.entry(row).or_insert(state);
        }
    }
    (0..rows.len() as u32).map(|state| representative(&same_as, state)).to_list()
}

fn representative(same_as: &[u32], mut state: u32) -> u32 {
    while same_as[state as usize] != state {
        state = same_as[state as usize];
    }
    state
}

/// The bytes on which a state stays as it is, without any character being decoded.
fn staying(row: &[u16], state: u16, alphabet: &Alphabet) -> ByteSet {
    if !row[1..].contains(&state) {
        return ByteSet::EMPTY;
    }
    let (of_byte, mut halves, mut byte) = (&alphabet.of_byte[..], [0; 2], 0);
    while byte < 256 {
        halves[byte / 128] |=
            u128::from(of_byte[byte] != MIXED && row[of_byte[byte] as usize] == state)
                << (byte % 128);
        byte += 1;
    }
    let bytes = ByteSet::of_halves(halves[0], halves[1]);
    match (&alphabet.wide, bytes & ByteSet::range(0xC2, 0xF4)) {
        (None, _) => bytes,
        (Some(_), leads) if alphabet.utf8 && !leads.is_empty() => {
            bytes & ByteSet::ASCII | leads | ByteSet::CONTINUATION
        }
        (Some(_), _) => bytes & ByteSet::ASCII,
    }
}

impl Dfa {
    /// Whether some ASCII text can end a run of it.
    pub fn dies_on_ascii(&self) -> bool {
        let width = self.alphabet.classes() + EXTRA_CELLS;
        let dies = |row: &[u16]| {
            self.alphabet.of_byte[..128]
                .iter()
                .any(|&class| row[usize::from(class)] <= self.last_dead)
        };
        self.cells[usize::from(self.last_dead) + width..].chunks(width).any(dies)
    }

    /// See the format. The states that come first are the nearest to the start, and so the likeliest.
    pub fn shifts(&self) -> Vec<[u8; 8]> {
        let width = self.alphabet.classes() + EXTRA_CELLS;
        let first = usize::from(self.last_test) + width;
        let end = usize::from(self.first_matched).min(first + SHIFTED * width);
        let (cells, mut shifts) = (&self.cells[..], Vec::new());
        for class in 0..self.alphabet.classes() {
            let (mut moves, mut state) = (u64::MAX, end);
            while state > first {
                state -= width;
                let next = cells[state + class] as usize;
                moves = moves << 4
                    | if next >= first && next < end { (next - first) / width } else { SHIFTED }
                        as u64;
            }
            shifts.push(moves.rotate_left(2).to_le_bytes());
        }
        shifts
    }

    pub fn states(&self) -> usize {
        self.cells.len() / (self.alphabet.classes() + EXTRA_CELLS)
    }
}

#[cfg(test)]
impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (classes, width) = (self.alphabet.classes(), self.alphabet.classes() + EXTRA_CELLS);
        for (state, row) in (0..).step_by(width).zip(self.cells.chunks(width)).skip(1) {
            let is_matched = state <= self.last_dead || state >= self.first_matched;
            let (start, matched) =
                (if state == self.start { '>' } else { ' ' }, if is_matched { '*' } else { ' ' });
            write!(f, "{start}{matched}{}:", usize::from(state) / width)?;
            for (class, &next) in row[..classes].iter().enumerate().filter(|cell| *cell.1 != 0) {
                let bytes = (0..=u8::MAX)
                    .filter(|&byte| usize::from(self.alphabet.of_byte[usize::from(byte)]) == class);
                let bytes = bytes.fold(ByteSet::EMPTY, |all, byte| all | ByteSet::one(byte));
                write!(
                    f,
                    " {} -> {}",
                    if class == 0 { "end".into() } else { bytes.to_string() },
                    usize::from(next) / width
                )?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
