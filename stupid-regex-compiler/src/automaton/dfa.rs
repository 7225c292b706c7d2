//! A finished DFA: equal states merged, and the rest in the order that the run-time crate reads.

use super::alphabet::Alphabet;
use super::nfa::{Direction, Nfa};
use super::saves::SlotSet;
use crate::list::{ToList, distinct, list, sort_by};
use crate::tree::{ByteSet, Peek};
use std::collections::HashMap;
#[cfg(test)]
use std::fmt;
use std::sync::Arc;
use stupid_regex_core::format::dfa::{MIXED, ROW_UNIT, SHIFTED, StateKinds, state_stride};

pub const DEAD: u32 = 0;

/// Each pass of merging can make more rows equal, but the third hardly does.
const MERGING_PASSES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RowKind {
    Matched(u16),
    Test(u32),
    Idle,
    /// With the register that the move to it writes.
    Plain(u16),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Row {
    pub kind: RowKind,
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
    pub kinds: StateKinds,
    pub tests: Vec<Peek>,
    pub skips: Vec<ByteSet>,
    /// No part of the format. If it finds all matches of a set, the members that each tag stands for.
    pub tag_lists: Vec<Vec<u32>>,
    /// If it finds groups, the slots of each register.
    pub registers: Vec<SlotSet>,
}

/// How many states a table can hold.
pub fn most_states(alphabet: &Alphabet) -> usize {
    usize::from(u16::MAX) / state_stride(alphabet.classes())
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
        rows.push(Row { kind: RowKind::Plain(0), next: starts });
    }
    let rank = |state: usize| match rows[state].kind {
        _ if state == DEAD as usize => 0,
        RowKind::Matched(_)
            if rows[state].next.iter().all(|&next| same_as[next as usize] == DEAD) =>
        {
            1
        }
        RowKind::Test(_) => 2,
        RowKind::Idle | RowKind::Plain(1..) => 3,
        RowKind::Plain(0) => 4,
        RowKind::Matched(_) => 5,
    };
    let kept = (0..rows.len()).filter(|&state| same_as[state] as usize == state);
    let mut kept = list(kept.map(|state| (rank(state), state)));
    sort_by(&mut kept, |entry| entry.0);
    let stride = state_stride(alphabet.classes());
    u16::try_from(kept.len() * stride).ok()?;
    let mut offsets = vec![0; rows.len()];
    kept.iter()
        .enumerate()
        .for_each(|(index, &(_, state))| offsets[state] = (index * stride) as u16);
    let offset = |state: u32| offsets[same_as[state as usize] as usize];

    let (mut cells, mut tests, mut skips) =
        (Vec::with_capacity(kept.len() * stride * ROW_UNIT), Vec::new(), Vec::new());
    for &(rank, state) in &kept {
        let row = cells.len();
        let itself = offsets[state];
        cells.extend(
            rows[state].next.iter().map(|&next| if rank == 1 { itself } else { offset(next) }),
        );
        let stays =
            if rank > 2 { staying(&cells[row..], itself, &alphabet) } else { ByteSet::EMPTY };
        cells.resize(row + alphabet.classes(), 0);
        cells.push(match rows[state].kind {
            RowKind::Matched(note) | RowKind::Plain(note) => note,
            RowKind::Test(test) => index_in(&mut tests, nfa.tests[test as usize].clone()),
            RowKind::Idle => 0,
        });
        cells.push(if stays.is_empty() { 0 } else { 1 + index_in(&mut skips, stays) });
        cells.resize(row + stride * ROW_UNIT, 0);
    }
    let past = |rank| (kept.partition_point(|kept| kept.0 <= rank) * stride) as u16;
    let [last_dead, last_test, last_idle] = [1, 2, 3].map(|rank| past(rank) - stride as u16);
    let (start, first_matched) =
        (offset(if looks_behind { rows.len() as u32 - 1 } else { first }), past(4));
    let kinds = StateKinds { last_dead, last_test, last_idle, first_matched };
    let (direction, tag_lists, registers) = (nfa.direction, Vec::new(), Vec::new());
    Some(Dfa {
        alphabet,
        direction,
        cells,
        start,
        looks_behind,
        kinds,
        tests,
        skips,
        tag_lists,
        registers,
    })
}

pub fn index_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> u16 {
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
    fn stride(&self) -> usize {
        state_stride(self.alphabet.classes())
    }

    pub fn states(&self) -> usize {
        self.cells.len() / ROW_UNIT / self.stride()
    }

    fn all_states(&self) -> impl Iterator<Item = u16> {
        (0..self.cells.len() / ROW_UNIT).step_by(self.stride()).map(|state| state as u16)
    }

    /// The next state for each class.
    pub fn row(&self, state: u16) -> &[u16] {
        &self.cells[usize::from(state) * ROW_UNIT..][..self.alphabet.classes()]
    }

    /// The tag of the match that has ended before the character that led to a state.
    pub fn tag(&self, state: u16) -> Option<usize> {
        self.kinds
            .is_matched(state.into())
            .then(|| self.cells[usize::from(state) * ROW_UNIT + self.alphabet.classes()].into())
    }

    pub fn tags(&self) -> impl Iterator<Item = usize> {
        self.all_states().filter_map(|state| self.tag(state))
    }

    /// The states after each of some classes, for as long as the run goes on and needs no test.
    fn run(&self, mut state: u16, classes: Vec<u8>) -> impl Iterator<Item = u16> {
        classes.into_iter().map_while(move |class| {
            state = (state > self.kinds.last_test).then(|| self.row(state)[usize::from(class)])?;
            Some(state)
        })
    }

    /// The tag of the last match in a whole haystack.
    pub fn longest_match(&self, text: &[u8]) -> Option<usize> {
        let classes =
            [&[0][..usize::from(self.looks_behind)], &self.alphabet.classify(text), &[0]].concat();
        self.run(self.start, classes).filter_map(|state| self.tag(state)).last()
    }

    /// The tag of a match of just this text, if that is the same whatever comes before and after it.
    pub fn sure_match(&self, text: &[u8]) -> Option<usize> {
        str::from_utf8(text).ok()?;
        let classes = self.alphabet.classify(text);
        let starts = if self.looks_behind {
            distinct(self.row(self.start).to_vec())
        } else {
            vec![self.start]
        };
        let mut tags = Vec::new();
        for start in starts {
            let last = self.run(start, classes.clone()).nth(classes.len().checked_sub(1)?);
            tags.extend(
                self.row(last.filter(|&last| last > self.kinds.last_test)?)
                    .iter()
                    .map(|&next| self.tag(next)),
            );
        }
        tags[0].filter(|_| tags.iter().all(|&tag| tag == tags[0]))
    }

    /// Whether some ASCII text can end a run of it.
    pub fn dies_on_ascii(&self) -> bool {
        let dies = |row: &[u16]| {
            self.alphabet.of_byte[..128]
                .iter()
                .any(|&class| row[usize::from(class)] <= self.kinds.last_dead)
        };
        self.all_states().any(|state| state > self.kinds.last_dead && dies(self.row(state)))
    }

    /// See the format. The states that come first are the nearest to the start, and so the likeliest.
    pub fn shifts(&self) -> Vec<[u8; 8]> {
        let stride = self.stride();
        let first = usize::from(self.kinds.last_test) + stride;
        let end = usize::from(self.kinds.first_matched).min(first + SHIFTED * stride);
        let (cells, mut shifts) = (&self.cells[..], Vec::new());
        for class in 0..self.alphabet.classes() {
            let (mut moves, mut state) = (u64::MAX, end);
            while state > first {
                state -= stride;
                let next = cells[state * ROW_UNIT + class] as usize;
                moves = moves << 4
                    | if next >= first && next < end { (next - first) / stride } else { SHIFTED }
                        as u64;
            }
            shifts.push(moves.rotate_left(2).to_le_bytes());
        }
        shifts
    }
}

#[cfg(test)]
impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.stride();
        for state in self.all_states().skip(1) {
            let is_matched = self.tag(state).is_some();
            let (start, matched) =
                (if state == self.start { '>' } else { ' ' }, if is_matched { '*' } else { ' ' });
            write!(f, "{start}{matched}{}:", usize::from(state) / width)?;
            for (class, &next) in self
                .row(state)
                .iter()
                .enumerate()
                .filter(|cell| *cell.1 != 0 && state > self.kinds.last_dead)
            {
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
