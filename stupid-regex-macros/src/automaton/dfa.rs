//! Builds an anchored, leftmost-first DFA over character classes, within a budget.
//!
//! A state is the NFA's threads in order of priority, just after a character. They are followed
//! through splits and assertions only when the next character is known.
//!
//! Condition: the budget holds out; word boundaries are all ASCII, or all Unicode in a `str`; and the
//! [`Alphabet`] can be built.

use super::alphabet::Alphabet;
use super::nfa::Nfa;
use crate::tree::{ByteSet, Look, Set, unicode};
use std::collections::HashMap;
use stupid_regex_syntax::look::Side;
use stupid_regex_syntax::nfa::{Kind, State};

/// The sides that a DFA can meet, in the order of their discriminants.
const SIDES: [Side; 5] = [Side::Edge, Side::LineFeed, Side::Return, Side::Word, Side::Other];

const DEAD: usize = 0;
const MATCHED_AND_DEAD: usize = 1;

#[derive(Clone, Copy)]
pub struct Budget {
    /// Steps of the construction, each some tens of nanoseconds.
    pub work: usize,
    /// Cells of the table, each two bytes.
    pub cells: usize,
}

/// As in the run-time crate, but with each state a row's number.
pub struct Dfa {
    pub alphabet: Alphabet,
    pub rows: Vec<Vec<usize>>,
    pub starts: [usize; 5],
    pub last_matched: usize,
    pub unicode_words: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    threads: Vec<u32>,
    before: Side,
    /// Whether a match ended before the last character.
    matched: bool,
}

struct Builder<'n> {
    nfa: &'n Nfa,
    /// For each of the NFA's sets, its classes.
    members: Vec<Vec<usize>>,
    /// Each class's side.
    sides: Vec<Side>,
    looks_behind: bool,
    keys: Vec<Key>,
    numbers: HashMap<Key, usize>,
    /// For each NFA state, the last round that reached it.
    seen: Vec<usize>,
    round: usize,
    work: usize,
}

/// What some threads reach without reading.
struct Closure {
    readers: Vec<State>,
    matched: bool,
    has_looks: bool,
}

pub fn build(nfa: &Nfa, utf8: bool, budget: Budget) -> Option<Dfa> {
    let looks =
        nfa.states.iter().filter(|state| matches!(state.kind, Kind::Look | Kind::UnicodeLook));
    let looks: Vec<(Look, Kind)> =
        looks.map(|state| (Look::ALL[state.argument as usize], state.kind)).collect();
    let words =
        |kind| looks.iter().any(|look| look.0 as u8 >= Look::Boundary as u8 && look.1 == kind);
    let lines = looks
        .iter()
        .any(|look| (Look::LineStart as u8..Look::Boundary as u8).contains(&(look.0 as u8)));
    let unicode_words = words(Kind::UnicodeLook);
    if unicode_words && (words(Kind::Look) || !utf8) {
        return None;
    }

    // The sides that assertions tell apart get sets of their own, after the NFA's.
    let mut told = Vec::new();
    if lines {
        told.push((Side::LineFeed, Set::of_bytes(ByteSet::one(b'\n'))));
        told.push((Side::Return, Set::of_bytes(ByteSet::one(b'\r'))));
    }
    if unicode_words || words(Kind::Look) {
        told.push((Side::Word, unicode::word(unicode_words)));
    }
    let sets: Vec<Set> = nfa.sets.iter().chain(told.iter().map(|(_, set)| set)).cloned().collect();
    let alphabet = Alphabet::new(&sets)?;
    let (mut members, mut sides) =
        (vec![Vec::new(); nfa.sets.len()], vec![Side::Other; alphabet.holders.len()]);
    sides[0] = Side::Edge;
    for (class, holders) in alphabet.holders.iter().enumerate() {
        for &set in holders {
            match (set as usize).checked_sub(nfa.sets.len()) {
                Some(index) => sides[class] = told[index].0,
                None => members[set as usize].push(class),
            }
        }
    }

    let dead = |matched| Key { threads: Vec::new(), before: Side::Other, matched };
    let mut builder = Builder {
        nfa,
        members,
        sides,
        looks_behind: looks.iter().any(|look| look.0.reads_before()),
        keys: vec![dead(false), dead(true)],
        numbers: HashMap::new(),
        seen: vec![0; nfa.states.len()],
        round: 0,
        work: 0,
    };
    let starts = SIDES.map(|side| {
        let is_told = side == Side::Edge || told.iter().any(|told| told.0 == side);
        builder.state(vec![nfa.start], if is_told { side } else { Side::Other }, false)
    });
    let mut rows = Vec::new();
    while rows.len() < builder.keys.len() {
        if builder.work > budget.work || builder.keys.len() > u16::MAX.into() {
            return None;
        }
        rows.push(builder.row(rows.len()));
    }
    let matched: Vec<bool> = builder.keys.iter().map(|key| key.matched).collect();
    let dfa = compact(Dfa { alphabet, rows, starts, last_matched: 0, unicode_words }, &matched);
    (dfa.rows.len() * dfa.rows[0].len() <= budget.cells).then_some(dfa)
}

impl Builder<'_> {
    fn state(&mut self, threads: Vec<u32>, before: Side, matched: bool) -> usize {
        if threads.is_empty() {
            return if matched { MATCHED_AND_DEAD } else { DEAD };
        }
        self.work += 16 + threads.len();
        let key =
            Key { threads, before: if self.looks_behind { before } else { Side::Other }, matched };
        *self.numbers.entry(key).or_insert_with_key(|key| {
            self.keys.push(key.clone());
            self.keys.len() - 1
        })
    }

    fn row(&mut self, state: usize) -> Vec<usize> {
        let key = self.keys[state].clone();
        let mut row = vec![DEAD; self.sides.len()];
        self.work += row.len();
        for after in SIDES {
            let closure = self.closure(&key, after);
            // Without assertions, one closure serves every class.
            let applies =
                |sides: &[Side], class: usize| !closure.has_looks || sides[class] == after;
            let mut moves: Vec<(usize, u32)> = Vec::new();
            for reader in &closure.readers {
                let classes = self.members[reader.argument as usize].iter();
                moves.extend(
                    classes
                        .filter(|&&class| applies(&self.sides, class))
                        .map(|&class| (class, reader.next)),
                );
            }
            self.work += 4 * moves.len();
            moves.sort_by_key(|&(class, _)| class);
            if closure.matched {
                (0..row.len())
                    .filter(|&class| applies(&self.sides, class))
                    .for_each(|class| row[class] = MATCHED_AND_DEAD);
            }
            for moves in moves.chunk_by(|a, b| a.0 == b.0) {
                self.round += 1;
                let threads =
                    moves.iter().map(|&(_, next)| next).filter(|&next| self.visit(next)).collect();
                row[moves[0].0] = self.state(threads, self.sides[moves[0].0], closure.matched);
            }
            if !closure.has_looks {
                break;
            }
        }
        row
    }

    /// Whether this round reaches an NFA state for the first time.
    fn visit(&mut self, state: u32) -> bool {
        std::mem::replace(&mut self.seen[state as usize], self.round) != self.round
    }

    fn closure(&mut self, key: &Key, after: Side) -> Closure {
        self.round += 1;
        let mut closure = Closure { readers: Vec::new(), matched: false, has_looks: false };
        let mut pending: Vec<u32> = key.threads.iter().rev().copied().collect();
        // A match ends all threads of lower priority.
        while !closure.matched
            && let Some(number) = pending.pop()
        {
            self.work += 2;
            if !self.visit(number) {
                continue;
            }
            let state = self.nfa.states[number as usize];
            match state.kind {
                Kind::Match => closure.matched = true,
                Kind::Split => pending.extend([state.argument, state.next]),
                Kind::Mark => pending.push(state.next),
                Kind::Look | Kind::UnicodeLook => {
                    closure.has_looks = true;
                    pending.extend(
                        Look::ALL[state.argument as usize]
                            .holds(key.before, after)
                            .then_some(state.next),
                    );
                }
                Kind::Byte | Kind::Character | Kind::Class => closure.readers.push(state),
            }
        }
        closure
    }
}

/// Merges states with equal rows, and puts the matched ones first.
///
/// One pass from the last state back finds every equal tail of a trie. Full minimization would gain
/// little more, at several times the cost.
fn compact(mut dfa: Dfa, matched: &[bool]) -> Dfa {
    let mut same_as: Vec<usize> = (0..dfa.rows.len()).collect();
    let mut known: HashMap<Vec<usize>, usize> = HashMap::new();
    for state in [DEAD, MATCHED_AND_DEAD].into_iter().chain((2..dfa.rows.len()).rev()) {
        let mut signature = vec![usize::from(matched[state])];
        for (class, &next) in dfa.rows[state].iter().enumerate() {
            if same_as[next] != DEAD {
                signature.push(same_as[next] << 8 | class);
            }
        }
        same_as[state] = *known.entry(signature).or_insert(state);
    }
    let mut kept: Vec<usize> =
        (0..dfa.rows.len()).filter(|&state| same_as[state] == state).collect();
    kept.sort_by_key(|&state| state != DEAD && !matched[state]);
    let mut numbers = vec![0; dfa.rows.len()];
    kept.iter().enumerate().for_each(|(number, &state)| numbers[state] = number);
    let renumber = |state: usize| numbers[same_as[state]];
    dfa.rows = kept
        .iter()
        .map(|&state| dfa.rows[state].iter().map(|&next| renumber(next)).collect())
        .collect();
    dfa.starts = dfa.starts.map(renumber);
    dfa.last_matched = kept.iter().filter(|&&state| matched[state]).count();
    dfa
}
