//! Puts shortcuts before an NFA's plain states, so that the backtracker passes literals, runs and
//! hopeless branches at once.

use super::determinize::{Begin, MatchKind, determinize};
use super::dfa::Dfa;
use super::nfa::{Direction, Nfa, Shortcut, State};
use super::thompson::{Entry, NfaBuilder};
use crate::list::{list, sort_by};
use crate::rewrite::{self, existence};
use crate::rule::Rules;
use crate::tree::choices::{self, RunKind};
use crate::tree::{self, ByteSet, CharClass, Count, End, Guard, Node, measure};

/// The bytes that one comparison tests.
const LONGEST_LITERAL: usize = 8;

/// With fewer branches, their splits are as fast as a switch.
const FEWEST_FOR_SWITCH: usize = 3;

/// With so many branches that can start at the same byte, a DFA picks among them.
const FEWEST_FOR_PICK: usize = 8;

/// Cuts a sequence into literals, each with its bytes, and single other nodes, with none.
pub(super) fn literals(nodes: &[Node]) -> Vec<(&[Node], Vec<ByteSet>)> {
    let mut parts: Vec<(&[Node], Vec<ByteSet>)> = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let columns = match node {
            Node::One(class) if class.only().is_some() => &class.spellings()[0][..],
            Node::One(class) if !class.has_wide() && class.bytes().exact_cube().is_some() => {
                &class.spellings()[0]
            }
            _ => &[],
        };
        match parts.last_mut() {
            Some((last, bytes))
                if !bytes.is_empty()
                    && !columns.is_empty()
                    && bytes.len() + columns.len() <= LONGEST_LITERAL =>
            {
                *last = &nodes[index - last.len()..=index];
                bytes.extend_from_slice(columns);
            }
            _ => parts.push((&nodes[index..=index], columns.to_vec())),
        }
    }
    parts
}

impl NfaBuilder {
    fn shortcut(&mut self, shortcut: Shortcut, plain: u32) -> u32 {
        self.nfa.shortcuts.push(shortcut);
        self.add(State::Shortcut(self.nfa.shortcuts.len() as u32 - 1, plain))
    }

    pub(super) fn literal(&mut self, columns: Vec<ByteSet>, next: u32, mut plain: Entry) -> Entry {
        if columns.len() > 1 {
            plain.state = self.shortcut(Shortcut::Literal { columns, next }, plain.state);
        }
        plain
    }

    /// Puts a shortcut before a run that the pattern makes possessive.
    pub(super) fn possessive_run(&mut self, run: &Node, next: u32, plain: u32) -> u32 {
        match run.as_run() {
            Some((class, count)) if count.greedy && self.has_shortcuts() => self.shortcut(
                Shortcut::Run { class: class.clone(), count, kind: RunKind::Atomic, next },
                plain,
            ),
            _ => plain,
        }
    }

    /// Puts a shortcut before the plain states of a run.
    pub(super) fn run_shortcut(
        &mut self,
        class: &CharClass,
        count: Count,
        exit: Entry,
        plain: u32,
    ) -> u32 {
        // There, a second round of the outer loop can meet the first inside the run.
        let may_meet_itself =
            self.is_in_empty_loop && !count.greedy && count.min == 0 && count.max.is_none();
        if !self.has_shortcuts() || may_meet_itself {
            return plain;
        }
        let kind = RunKind::of(class, count, &exit.follow);
        self.shortcut(Shortcut::Run { class: class.clone(), count, kind, next: exit.state }, plain)
    }

    /// Puts a shortcut after a segment, given its lazy run and the text after that, if the run leaves a choice.
    pub(super) fn after_segment(&mut self, segment: &[Node], mut next: Entry) -> Entry {
        if let [Node::Run(class, count), text @ ..] = segment
            && !self.is_in_empty_loop
            && matches!(
                RunKind::of(
                    class,
                    *count,
                    &text
                        .iter()
                        .rfold(next.follow.clone(), |follow, node| follow.before_node(node))
                ),
                RunKind::TakesMore(_)
            )
        {
            next.state = self.shortcut(Shortcut::Settle, next.state);
        }
        next
    }

    /// Splits between some branches, given each one's entry.
    pub(super) fn alternation(&mut self, branches: &[Vec<Node>], entries: Vec<Entry>) -> Entry {
        // For each branch, the state that tries it and then all later ones.
        let mut chain = Vec::with_capacity(entries.len());
        let mut rest: Option<Entry> = None;
        for entry in entries.iter().rev() {
            let head = match rest {
                None => entry.clone(),
                Some(later) => {
                    let split = self.split(entry, &later);
                    Entry { state: self.add(split), follow: later.follow.or(&entry.follow) }
                }
            };
            chain.push(head.state);
            rest = Some(head);
        }
        chain.reverse();
        let mut head = rest.expect("an alternation has branches");
        if !self.has_shortcuts() || entries.len() < FEWEST_FOR_SWITCH {
            return head;
        }
        let guards = list(entries.iter().map(|entry| entry.follow.guard()));
        let crowded = is_crowded(&guards).then(|| {
            character_switch(branches, &entries).or_else(|| {
                Some(Shortcut::Pick { dfa: self.picking_dfa(branches)?, targets: chain.clone() })
            })
        });
        let shortcut = crowded.flatten().unwrap_or_else(|| switch(&guards, &entries, &chain));
        head.state = self.shortcut(shortcut, head.state);
        head
    }

    /// A DFA that matches with a branch's number as its tag wherever that branch can.
    ///
    /// Priorities do not matter to it, so branches share their runs too: `[a-z]+tion|[a-z]+ment` needs a
    /// state for each prefix of a suffix, where one that keeps priorities needs that for each branch.
    fn picking_dfa(&mut self, branches: &[Vec<Node>]) -> Option<Dfa> {
        // Each try gets half of what the last one got, which bounds their sum.
        let work = self.options.pick_work;
        self.options.pick_work /= 2;
        if branches.iter().map(|branch| measure::written_out(branch)).sum::<usize>() > work / 8 {
            return None;
        }
        let tagged = (0..).zip(branches).map(|(tag, branch)| {
            let mut nodes = tree::relaxed(branch.clone());
            existence::trim(&mut nodes, End::Back);
            nodes.push(Node::Tag(tag));
            nodes
        });
        let mut rules = Rules::default();
        let unordered = existence::apply(vec![Node::Alt(list(tagged))], &[], &mut rules);
        let nodes = rewrite::simplify(unordered, self.nfa.utf8, &mut rules);
        determinize(
            &Nfa::plain(&nodes, Direction::Forward, self.nfa.utf8),
            MatchKind::Longest,
            Begin::Here,
            work,
        )
    }
}

/// Whether [`FEWEST_FOR_PICK`] branches can start at one byte.
fn is_crowded(guards: &[Guard]) -> bool {
    // The bytes at which more than so many can.
    let mut more_than = [ByteSet::EMPTY; FEWEST_FOR_PICK];
    for guard in guards {
        for count in (1..FEWEST_FOR_PICK).rev() {
            more_than[count] |= more_than[count - 1] & guard.bytes;
        }
        more_than[0] |= guard.bytes;
    }
    !more_than[FEWEST_FOR_PICK - 1].is_empty()
}

/// A list of Chinese words has more first letters than a DFA has classes.
///
/// Condition: each branch starts with a few characters of its own.
fn character_switch(branches: &[Vec<Node>], entries: &[Entry]) -> Option<Shortcut> {
    let heads = choices::distinct_heads(branches.iter().map(Vec::as_slice));
    let mut cases = Vec::new();
    for (head, entry) in heads.iter().zip(entries) {
        head.few()?.into_iter().for_each(|character| cases.push((character, entry.state)));
    }
    sort_by(&mut cases, |case| case.0);
    (heads.len() == branches.len()).then(|| Shortcut::CharacterSwitch {
        characters: list(cases.iter().map(|case| case.0)),
        targets: list(cases.iter().map(|case| case.1)),
    })
}

/// Each byte leads to the first branch that can start at it, and past its split if no later one can.
fn switch(guards: &[Guard], entries: &[Entry], chain: &[u32]) -> Shortcut {
    let mut targets = [chain[0]; 256];
    let mut later = ByteSet::EMPTY;
    for (index, guard) in guards.iter().enumerate().rev() {
        for byte in guard.bytes.iter() {
            targets[usize::from(byte)] =
                if later.has(byte) { chain[index] } else { entries[index].state };
        }
        later |= guard.bytes;
    }
    let low = later.first().unwrap_or(0);
    let high = later.ranges().last().map_or(0, |range| range.1);
    Shortcut::Switch { low, targets: targets[usize::from(low)..=usize::from(high)].to_vec() }
}
