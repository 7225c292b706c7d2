//! The subset construction, within a budget.
//!
//! A state is the NFA's threads just after a character. They are followed through splits and
//! assertions only when the next character is known. An assertion that the two classes leave open
//! is followed both ways, and becomes a test in the DFA wherever the ways end differently.
//!
//! Macros run unoptimized, so the hot loops here avoid iterators and the standard hasher.

use super::dfa::{self, DEAD, Dfa, Row, RowKind};
use super::look_context::{self, LookContext};
use super::nfa::{Direction, Nfa, State};
use super::saves::{SaveTracker, SlotSet};
use crate::list::{ToList, distinct, list, sort_by};

/// Which match a DFA finds the end of.
#[derive(Clone, Copy, PartialEq)]
pub enum MatchKind<'k> {
    /// The one that a backtracker would.
    Leftmost,
    /// The same, with its groups. See `saves`.
    WithGroups,
    Any,
    /// Where several set members end at one place, the lowest tag counts.
    Longest,
    /// The longest match of any member, where a member with a `true` here has only the match that a backtracker
    /// would find for it. The NFA is one alternation of members that each end in a tag.
    EachMember(&'k [bool]),
    /// Every match of every member of a set. A tag then stands for a list of members.
    All,
}

/// Where a match may begin.
#[derive(Clone, Copy, PartialEq)]
pub enum Begin {
    Here,
    Anywhere,
    /// The match may have begun earlier, so every state of the NFA is a first state.
    Midway,
    /// For a reversed NFA: the text ends where a match still has to read a character, or to look at one.
    CutOff,
}

#[derive(Clone, PartialEq)]
enum StateKey {
    State(StateSet),
    Test { test: u32, outcomes: [u32; 2] },
}

#[derive(Clone, PartialEq)]
struct StateSet {
    /// The NFA's states, in order of priority if that matters, and otherwise sorted.
    states: Vec<u32>,
    /// Whether an attempt starts here, after those.
    seeks: bool,
    /// The context of the last character, if it matters.
    passed: u8,
    /// The tag of a match that ended before that character.
    matched: Option<u32>,
    /// The register that the move over that character has written.
    saved: u32,
}

/// What some threads reach without reading.
#[derive(Default)]
struct Closure {
    /// For each state that reads a character: the number of its set, and the state after it.
    readers: Vec<(u32, u32)>,
    /// For [`MatchKind::WithGroups`], what each of those has saved.
    saves: Vec<SlotSet>,
    matched: Option<u32>,
    /// The tags of all matches, for [`MatchKind::All`].
    tags: Vec<u32>,
    has_tests: bool,
    /// A test that the classes leave open.
    open: Option<u32>,
}

struct Determinizer<'n> {
    nfa: &'n Nfa,
    context: &'n LookContext,
    kind: MatchKind<'n>,
    /// For each of the NFA's sets, its classes.
    members: Vec<Vec<usize>>,
    /// For each NFA state, whether it reaches a test of the last character without reading.
    sees_passed: Vec<bool>,
    /// For each NFA state of a member that has only one match, the state that ends that match.
    owners: Vec<Option<u32>>,
    /// What each test gives between each two contexts, once that is known.
    decisions: Vec<Option<Option<bool>>>,
    /// For [`MatchKind::All`], what each tag stands for.
    tag_lists: Vec<Vec<u32>>,
    saves: Option<SaveTracker>,
    keys: Vec<StateKey>,
    /// The numbers of `keys`, by their hash.
    buckets: Vec<Vec<u32>>,
    /// For each NFA state, the last round that reached it.
    seen: Vec<usize>,
    round: usize,
    /// Steps left, each some tens of nanoseconds in a macro.
    work: isize,
}

/// Tests left open at one position double the work, so only so many may be.
const MOST_OPEN_TESTS: usize = 6;
/// A DFA that has no more states than its NFA, as that of a list of words, is not exploding. So each such row may
/// take this part of the whole budget besides.
const ROWS_TO_BUDGET: usize = 400;

pub fn determinize(nfa: &Nfa, kind: MatchKind<'_>, begin: Begin, work: usize) -> Option<Dfa> {
    let context = &(nfa.states.len() < work / 8)
        .then(|| LookContext::new(nfa, begin == Begin::Anywhere))??;
    let mut members = vec![Vec::new(); nfa.classes.len()];
    for (class, holders) in context.alphabet.holders.iter().enumerate() {
        holders
            .iter()
            .filter(|&&set| (set as usize) < nfa.classes.len())
            .for_each(|&set| members[set as usize].push(class));
    }
    let decisions = nfa.tests.len() * context.classes.len().pow(2);
    let mut builder = Determinizer {
        nfa,
        context,
        kind,
        members,
        sees_passed: sees_passed(nfa),
        owners: if let MatchKind::EachMember(lazy) = kind { owners(nfa, lazy) } else { Vec::new() },
        decisions: (decisions < work).then(|| vec![None; decisions])?,
        tag_lists: Vec::new(),
        saves: if kind == MatchKind::WithGroups { Some(SaveTracker::new(nfa)?) } else { None },
        keys: Vec::new(),
        buckets: vec![Vec::new(); (work / 512).min(nfa.states.len() * 8).next_power_of_two()],
        seen: vec![0; nfa.states.len()],
        round: 0,
        work: work as isize,
    };
    builder.state(Vec::new(), false, 0, None, 0);
    let first = match begin {
        Begin::Here => vec![nfa.start],
        Begin::Anywhere => Vec::new(),
        Begin::Midway => list(0..nfa.states.len() as u32),
        Begin::CutOff => distinct(list(nfa.states.iter().filter_map(|state| match *state {
            State::Read(_, next) | State::Back(_, next) => Some(next),
            State::Test(test, next) => {
                look_context::sees_passed(&nfa.tests[test as usize], nfa.direction).then_some(next)
            }
            _ => None,
        }))),
    };
    let start =
        |&passed: &u8| builder.state(first.clone(), begin == Begin::Anywhere, passed, None, 0);
    let starts = list(context.of_class.iter().map(start));
    let mut rows = Vec::new();
    while rows.len() < builder.keys.len() {
        let before = builder.work;
        rows.push(builder.row(rows.len())?);
        if builder.keys.len() <= nfa.states.len().min(dfa::most_states(&context.alphabet)) {
            builder.work = before.min(builder.work + (work / ROWS_TO_BUDGET) as isize);
        }
    }
    Some(Dfa {
        tag_lists: builder.tag_lists,
        registers: builder.saves.map_or(Vec::new(), |saves| saves.registers),
        ..dfa::lay_out(rows, starts, nfa, context.alphabet.clone())?
    })
}

/// A member's states follow its match, and the splits between the members come last of all.
fn owners(nfa: &Nfa, is_lazy: &[bool]) -> Vec<Option<u32>> {
    let (mut owner, mut members) = (None, is_lazy.iter());
    let mut owners = list((0..).zip(&nfa.states).map(|(index, state)| {
        if let (1.., State::Match(_)) = (index, state) {
            owner = (members.next() == Some(&true)).then_some(index);
        }
        owner
    }));
    owners[nfa.states.len() - is_lazy.len().saturating_sub(1)..].fill(None);
    owners
}

fn sees_passed(nfa: &Nfa) -> Vec<bool> {
    let of_test = list(nfa.tests.iter().map(|peek| look_context::sees_passed(peek, nfa.direction)));
    let (mut sees, mut is_changed) = (vec![false; nfa.states.len()], of_test.contains(&true));
    // States mostly lead to earlier ones, so each pass settles all but the loops.
    while std::mem::take(&mut is_changed) {
        for (index, state) in nfa.states.iter().enumerate() {
            let now_sees = match *state {
                State::Split(_, first, second) => sees[first as usize] || sees[second as usize],
                State::Save(_, next) => sees[next as usize],
                State::Test(test, next) => of_test[test as usize] || sees[next as usize],
                _ => false,
            };
            is_changed |= now_sees != std::mem::replace(&mut sees[index], now_sees);
        }
    }
    sees
}

impl Determinizer<'_> {
    fn state(
        &mut self,
        mut states: Vec<u32>,
        seeks: bool,
        passed: u8,
        matched: Option<u32>,
        saved: u32,
    ) -> u32 {
        if !matches!(self.kind, MatchKind::Leftmost | MatchKind::WithGroups) && states.len() > 1 {
            self.work -= 4 * states.len() as isize;
            match self.owners.is_empty() {
                true => states.sort_unstable(),
                // Priorities matter only within one owner.
                false => {
                    sort_by(&mut states, |&state| self.owners[state as usize].unwrap_or(state))
                }
            }
        }
        let (list, sees, mut index) = (&states[..], &self.sees_passed[..], 0);
        let (mut hash, mut matters) =
            (matched.unwrap_or(0) as usize & 0xFFFF, seeks && sees[self.nfa.start as usize]);
        while index < list.len() {
            (hash, matters) = (
                (hash * 31 + list[index] as usize) & 0xFF_FFFF,
                matters | sees[list[index] as usize],
            );
            index += 1;
        }
        self.work -= 16 + list.len() as isize;
        self.number(
            StateKey::State(StateSet {
                states,
                seeks,
                passed: if matters { passed } else { 0 },
                matched,
                saved,
            }),
            hash,
        )
    }

    fn number(&mut self, key: StateKey, hash: usize) -> u32 {
        let bucket = hash % self.buckets.len();
        if let Some(&known) =
            self.buckets[bucket].iter().find(|&&known| self.keys[known as usize] == key)
        {
            return known;
        }
        self.buckets[bucket].push(self.keys.len() as u32);
        self.keys.push(key);
        self.keys.len() as u32 - 1
    }

    fn row(&mut self, state: usize) -> Option<Row> {
        let threads = match self.keys[state].clone() {
            StateKey::Test { test, outcomes } => {
                return Some(Row { kind: RowKind::Test(test), next: outcomes.into() });
            }
            StateKey::State(threads) => threads,
        };
        let (context, mut next) = (self.context, vec![DEAD; self.context.of_class.len()]);
        self.work -= 2 * next.len() as isize;
        let closure = self.closure(&threads, 0, &[]);
        if closure.has_tests {
            for (ahead, classes) in context.classes.iter().enumerate() {
                let targets = self.targets(&threads, ahead, &mut Vec::new())?;
                classes.iter().zip(targets).for_each(|(&class, target)| next[class] = target);
            }
        } else {
            next = self.moves(&closure, threads.seeks, &list(0..next.len()));
        }
        let kind = match threads.matched {
            Some(tag) => RowKind::Matched((tag | threads.saved).try_into().ok()?),
            None if threads.states.is_empty() && threads.seeks => RowKind::Idle,
            None => RowKind::Plain(threads.saved as u16),
        };
        (self.work > 0).then_some(Row { kind, next })
    }

    /// Where each class of a context leads, given the outcomes assumed for some open tests.
    fn targets(
        &mut self,
        threads: &StateSet,
        ahead: usize,
        assumed: &mut Vec<(u32, bool)>,
    ) -> Option<Vec<u32>> {
        let closure = self.closure(threads, ahead, assumed);
        let Some(test) = closure.open else {
            return Some(self.moves(&closure, threads.seeks, &self.context.classes[ahead]));
        };
        let [no, yes] = [false, true].map(|outcome| {
            assumed.push((test, outcome));
            let targets =
                (assumed.len() <= MOST_OPEN_TESTS).then(|| self.targets(threads, ahead, assumed));
            assumed.pop();
            targets.flatten()
        });
        let target = |(no, yes)| match no == yes {
            true => no,
            false => self.number(StateKey::Test { test, outcomes: [no, yes] }, (no + yes) as usize),
        };
        Some(no?.into_iter().zip(yes?).map(target).to_list())
    }

    fn moves(&mut self, closure: &Closure, seeks: bool, classes: &[usize]) -> Vec<u32> {
        let is_over = closure.matched.is_some() && self.kind == MatchKind::Any;
        let mut lists = vec![Vec::new(); self.context.of_class.len()];
        for &(set, next) in closure.readers.iter().filter(|_| !is_over) {
            let (members, lists, mut index) = (&self.members[set as usize][..], &mut lists[..], 0);
            self.work -= 1 + members.len() as isize;
            while index < members.len() {
                lists[members[index]].push(next);
                index += 1;
            }
        }
        let mut targets: Vec<u32> = Vec::with_capacity(classes.len());
        for (index, &class) in classes.iter().enumerate() {
            let passed = self.context.of_class[class];
            // Most classes lead where the one before them does. Empty lists are not compared, since a `memcmp` that uses
            // masked loads is slow on their dangling addresses.
            if let Some(&before) = classes[..index].last()
                && self.saves.is_none()
                && self.context.of_class[before] == passed
                && (lists[before].len() + lists[class].len() == 0 || lists[before] == lists[class])
            {
                targets.push(targets[index - 1]);
                continue;
            }
            self.round += 1;
            let mut states = lists[class].clone();
            states.retain(|&state| self.visit(state));
            let seeks = seeks && closure.matched.is_none() && class != 0;
            let saved = self.register(closure, class);
            targets.push(self.state(states, seeks, passed, closure.matched, saved));
        }
        targets
    }

    /// The register that a move writes. If there can be none, the work is over.
    fn register(&mut self, closure: &Closure, class: usize) -> u32 {
        let Some(saves) =
            self.saves.as_mut().filter(|_| closure.saves.iter().any(|&slots| slots != 0))
        else {
            return 0;
        };
        let mut threads: Vec<(u32, SlotSet)> = Vec::new();
        for (&(set, next), &saved) in closure.readers.iter().zip(&closure.saves) {
            self.work -= 1 + threads.len() as isize;
            let is_new = self.context.alphabet.holds(set, class)
                && threads.iter().all(|earlier| earlier.0 != next);
            threads.extend(is_new.then_some((next, saved)));
        }
        saves.of_move(&threads).unwrap_or_else(|| self.give_up())
    }

    fn give_up(&mut self) -> u32 {
        self.work = isize::MIN / 2;
        0
    }

    /// Whether this round reaches an NFA state for the first time.
    fn visit(&mut self, state: u32) -> bool {
        std::mem::replace(&mut self.seen[state as usize], self.round) != self.round
    }

    fn closure(&mut self, threads: &StateSet, ahead: usize, assumed: &[(u32, bool)]) -> Closure {
        self.round += 1;
        let (mut closure, states) = (Closure::default(), &self.nfa.states[..]);
        // Each state to visit, with the slots that its path has saved.
        let mut pending: Vec<(u32, SlotSet)> = list(threads.seeks.then_some((self.nfa.start, 0)));
        pending.extend(threads.states.iter().rev().map(|&state| (state, 0)));
        while let Some((number, saved)) = pending.pop() {
            self.work -= 3;
            if !self.visit(number) {
                continue;
            }
            if let Some(saves) = &mut self.saves {
                match states[number as usize] {
                    State::Match(_) => {
                        closure.matched =
                            Some(saves.register(saved).unwrap_or_else(|| self.give_up()) << 8);
                        break;
                    }
                    State::Read(..) => closure.saves.push(saved),
                    _ => {}
                }
            }
            match states[number as usize] {
                State::Match(tag) => {
                    closure.matched = Some(closure.matched.map_or(tag, |earlier| earlier.min(tag)));
                    // A match ends the threads of lower priority.
                    match self.kind {
                        MatchKind::Leftmost | MatchKind::WithGroups | MatchKind::Any => break,
                        MatchKind::Longest => {}
                        MatchKind::All => closure.tags.push(tag),
                        MatchKind::EachMember(_) => {
                            let is_ended = |next: &mut (u32, SlotSet)| {
                                self.owners[next.0 as usize] == Some(number)
                            };
                            while pending.pop_if(is_ended).is_some() {}
                        }
                    }
                }
                State::Split(_, first, second) => {
                    pending.push((second, saved));
                    pending.push((first, saved));
                }
                State::Save(slot, next) => {
                    pending.push((next, saved | SlotSet::wrapping_shl(1, slot as u32)))
                }
                State::Test(test, next) => {
                    closure.has_tests = true;
                    let given =
                        || assumed.iter().find(|given| given.0 == test).map(|given| given.1);
                    match self.decide(test, threads.passed.into(), ahead).or_else(given) {
                        Some(holds) => pending.extend(holds.then_some((next, saved))),
                        None => return Closure { open: Some(test), ..closure },
                    }
                }
                State::Read(set, next) | State::Back(set, next) => {
                    closure.readers.push((set, next))
                }
                _ => unreachable!("a plain NFA without bodies has no other state"),
            }
        }
        if !closure.tags.is_empty() {
            self.work -= (self.tag_lists.len() + closure.tags.len()) as isize;
            closure.matched = Some(
                dfa::index_in(&mut self.tag_lists, distinct(std::mem::take(&mut closure.tags)))
                    .into(),
            );
        }
        closure
    }

    fn decide(&mut self, test: u32, passed: usize, ahead: usize) -> Option<bool> {
        let (before, after) = if self.nfa.direction == Direction::Forward {
            (passed, ahead)
        } else {
            (ahead, passed)
        };
        let contexts = self.context.classes.len();
        *self.decisions[(test as usize * contexts + before) * contexts + after].get_or_insert_with(
            || self.context.decide(&self.nfa.tests[test as usize], before, after),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dfa(pattern: &str, kind: MatchKind<'_>, begin: Begin) -> Option<Dfa> {
        let nfa = Nfa::plain(&crate::fixtures::simplified(pattern), Direction::Forward, true);
        determinize(&nfa, kind, begin, 100_000)
    }

    #[test]
    fn a_match_shows_one_character_late() {
        insta::assert_snapshot!(dfa("a+b|a", MatchKind::Leftmost, Begin::Anywhere).unwrap(), @r"
         *1:
        > 2: [^a-b] -> 2 `a` -> 3 `b` -> 2
          3: end -> 1 [^a-b] -> 1 `a` -> 6 `b` -> 7
          4: `a` -> 4 `b` -> 5
          5: end -> 1 [^a-b] -> 1 `a` -> 1 `b` -> 1
         *6: `a` -> 4 `b` -> 5
         *7: end -> 1 [^a-b] -> 1 `a` -> 1 `b` -> 1
        ");
    }

    #[test]
    fn only_a_peek_past_the_next_character_becomes_a_test() {
        assert!(
            dfa(r"(?<![\w.])\d+(?!\S)\b", MatchKind::Leftmost, Begin::Here)
                .unwrap()
                .tests
                .is_empty()
        );
        assert_eq!(dfa("(?:(?!ab).)*", MatchKind::Leftmost, Begin::Here).unwrap().tests.len(), 1);
    }

    #[test]
    fn the_budget_ends_an_explosion() {
        assert!(dfa("[ab]*a[ab]{24}c", MatchKind::Any, Begin::Here).is_none());
    }
}
