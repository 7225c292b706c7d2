//! What an NFA's assertions can tell from the classes on the two sides of a position.
//!
//! A DFA knows the next class, and remembers of the last one only its *context*: a number that it
//! shares with the classes that no assertion tells from it. That decides `\b`, `$` and `(?!\S)`.
//! What it leaves open, such as `(?!foo)` before an `f`, is tested on the haystack.

use super::alphabet::Alphabet;
use super::nfa::{Direction, Nfa};
use crate::list::list;
use crate::tree::{Assertion, Atom, ByteSet, CharClass, Peek, unicode};
use std::sync::Arc;
use stupid_regex_core::format::dfa::EDGE;
use stupid_regex_core::look::{Side, Topic};

#[derive(Debug)]
pub struct LookContext {
    pub alphabet: Arc<Alphabet>,
    /// Each class's context.
    pub of_class: Vec<u8>,
    /// The classes of each context.
    pub classes: Vec<Vec<usize>>,
    /// The sets that assertions ask about. In the alphabet they follow the NFA's own.
    told: Vec<CharClass>,
    first_told: u32,
}

fn line_ends() -> [CharClass; 2] {
    [b'\n', b'\r'].map(|byte| CharClass::of_bytes(ByteSet::one(byte)))
}

/// The sets that decide an assertion. In bytes, a Unicode word beyond ASCII is left open, since
/// invalid UTF-8 makes it depend on more than one character.
fn asked(assertion: Assertion, utf8: bool) -> Vec<CharClass> {
    match assertion.look.topic() {
        Topic::Edges => Vec::new(),
        Topic::Lines => line_ends().into(),
        Topic::Words if assertion.unicode && !utf8 => {
            vec![unicode::word(false), CharClass::of_bytes(ByteSet::ASCII)]
        }
        Topic::Words => vec![unicode::word(assertion.unicode)],
    }
}

impl LookContext {
    /// `None` if no DFA can run this NFA. With `is_unanchored`, it is for one that starts anywhere.
    pub(crate) fn new(nfa: &Nfa, is_unanchored: bool) -> Option<LookContext> {
        let mut told = Vec::new();
        for way in nfa.tests.iter().flat_map(|peek| &peek.ways) {
            let first = way.iter().position(|atom| matches!(atom, Atom::One(_)));
            let sets =
                way[..first.map_or(way.len(), |first| first + 1)].iter().flat_map(
                    |atom| match atom {
                        Atom::One(set) => vec![set.clone()],
                        Atom::Look(assertion) => asked(*assertion, nfa.utf8),
                    },
                );
            for set in sets {
                told.extend(
                    (told.len() <= usize::from(u8::MAX) && !told.contains(&set)).then_some(set),
                );
            }
        }
        // An empty match must not split a character in a `str`, and must be able to in bytes.
        let splits = is_unanchored && nfa.can_be_empty;
        let whole = (splits && nfa.utf8).then(|| CharClass::any(true));
        if !nfa.bodies.is_empty() || told.len() > usize::from(u8::MAX) {
            return None;
        }
        let sets = list(nfa.classes.iter().chain(&told).chain(&whole).cloned());
        let alphabet = Alphabet::new(&sets, nfa.utf8)
            .filter(|alphabet| !(splits && !nfa.utf8 && alphabet.wide.is_some()))?;

        let first_told = nfa.classes.len() as u32;
        let (mut signatures, mut classes, mut of_class) =
            (Vec::new(), Vec::<Vec<usize>>::new(), Vec::new());
        for (class, holders) in alphabet.holders.iter().enumerate() {
            let told_sets = holders
                .iter()
                .filter(|&&set| (first_told..first_told + told.len() as u32).contains(&set));
            let signature = (class == EDGE.into(), list(told_sets));
            let context =
                signatures.iter().position(|known| *known == signature).unwrap_or(signatures.len());
            if context == signatures.len() {
                signatures.push(signature);
                classes.push(Vec::new());
            }
            classes[context].push(class);
            of_class.push(context as u8);
        }
        Some(LookContext { alphabet: Arc::new(alphabet), of_class, classes, told, first_told })
    }

    /// Whether a test holds between classes of two contexts, in the order of the text, if they tell.
    pub(crate) fn decide(&self, peek: &Peek, before: usize, after: usize) -> Option<bool> {
        let (before, after) = (self.classes[before][0], self.classes[after][0]);
        let mut is_open = false;
        for way in &peek.ways {
            let mut holds = Some(true);
            for (index, atom) in way.iter().enumerate() {
                holds = match atom {
                    Atom::Look(assertion) => self.look(*assertion, before, after),
                    Atom::One(set)
                        if !self.holds(set, if peek.behind { before } else { after }) =>
                    {
                        Some(false)
                    }
                    Atom::One(_) => (index + 1 == way.len()).then_some(true),
                };
                if holds != Some(true) {
                    break;
                }
            }
            if holds == Some(true) {
                return Some(!peek.negated);
            }
            is_open |= holds.is_none();
        }
        (!is_open).then_some(peek.negated)
    }

    fn holds(&self, set: &CharClass, class: usize) -> bool {
        let index = self.told.iter().position(|told| told == set).expect("every asked set is told");
        self.alphabet.holds(self.first_told + index as u32, class)
    }

    fn look(&self, assertion: Assertion, before: usize, after: usize) -> Option<bool> {
        let sets = asked(assertion, self.alphabet.utf8);
        let side = |class: usize, is_read: bool| match (assertion.look.topic(), &sets[..]) {
            _ if class == EDGE.into() => Some(Side::Edge),
            (Topic::Lines, [feed, _]) if self.holds(feed, class) => Some(Side::LineFeed),
            (Topic::Lines, [_, carriage]) if self.holds(carriage, class) => Some(Side::Return),
            (Topic::Words, [word, ..]) if self.holds(word, class) => Some(Side::Word),
            (Topic::Words, [_, ascii]) if is_read && !self.holds(ascii, class) => None,
            (Topic::Edges | Topic::Lines | Topic::Words, _) => Some(Side::Other),
        };
        let look = assertion.look;
        Some(look.holds(side(before, look.reads_before())?, side(after, look.reads_after())?))
    }
}

/// Whether a test can depend on the character that an automaton has just passed.
pub(crate) fn sees_passed(peek: &Peek, direction: Direction) -> bool {
    let is_forward = direction == Direction::Forward;
    peek.ways.iter().flatten().any(|atom| match atom {
        Atom::One(_) => peek.behind == is_forward,
        Atom::Look(assertion) if is_forward => assertion.look.reads_before(),
        Atom::Look(assertion) => assertion.look.reads_after(),
    })
}
