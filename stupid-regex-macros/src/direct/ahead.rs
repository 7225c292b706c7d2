//! What the rest of a pattern needs of the next character. Every proof in direct code rests on it.

use super::Guard;
use crate::tree::{Assertion, ByteSet, Look, Node, Set, measure, unicode};

/// Where the rest *can* succeed, never too little, and where it *must*, never too much.
#[derive(Clone, Default)]
pub struct Ahead {
    /// It can succeed before these bytes,
    pub bytes: ByteSet,
    /// before the wide members of these sets,
    wide: Vec<Set>,
    /// and, if so, at the end of the haystack.
    at_end: bool,
    /// It succeeds anywhere.
    pub certain: bool,
    /// It succeeds before these bytes.
    pub sure: ByteSet,
}

impl Ahead {
    /// The end of the pattern.
    pub fn accept(utf8: bool) -> Ahead {
        let any = Set::any(utf8);
        Ahead { at_end: true, certain: true, sure: any.bytes(), ..Ahead::reading(&any) }
    }

    fn reading(set: &Set) -> Ahead {
        let wide = Vec::from_iter(set.has_wide().then(|| set.clone()));
        Ahead { bytes: set.bytes(), wide, ..Ahead::default() }
    }

    /// What is ahead of some nodes that come before this.
    pub fn before(&self, nodes: &[Node]) -> Ahead {
        // What comes after a second character has no bearing on the first.
        let mut reading = (0..nodes.len()).filter(|&index| matches!(nodes[index], Node::One(_)));
        let (nodes, last) = match reading.nth(1) {
            Some(second) => (&nodes[..second], Ahead::default()),
            None => (nodes, self.clone()),
        };
        nodes.iter().rev().fold(last, |follow, node| follow.before_node(node))
    }

    pub fn before_node(&self, node: &Node) -> Ahead {
        let (first, min) = match node {
            Node::Mark(_) => return self.clone(),
            Node::Look(assertion) => return self.before_look(*assertion),
            Node::Alt(branches) => {
                return branches
                    .iter()
                    .fold(Ahead::default(), |all, branch| all.or(&self.before(branch)));
            }
            Node::One(set) => (self.before_set(set), 1),
            Node::Run(set, count) => (self.before_set(set), count.min),
            Node::Loop(repeat) => (self.before(&repeat.body), repeat.count.min),
        };
        match min {
            0 => first.or(self),
            1 => first,
            _ => first.doubted(),
        }
    }

    fn before_set(&self, set: &Set) -> Ahead {
        Ahead {
            sure: if self.certain { set.bytes() } else { ByteSet::EMPTY },
            ..Ahead::reading(set)
        }
    }

    fn before_look(&self, Assertion { look, unicode }: Assertion) -> Ahead {
        let only = |bytes| Ahead {
            bytes: self.guard().bytes & bytes,
            at_end: self.at_end,
            ..Ahead::default()
        };
        match look {
            Look::End => only(ByteSet::EMPTY),
            Look::LineEnd => only(ByteSet::one(b'\n')),
            Look::CrlfEnd => only(ByteSet::one(b'\n') | ByteSet::one(b'\r')),
            Look::NoWordAfter | Look::WordEnd => {
                let word = unicode::word(unicode);
                let wide = self.wide.iter().map(|set| set.without(&word)).collect();
                Ahead {
                    bytes: self.bytes & !word.bytes(),
                    wide,
                    at_end: self.at_end,
                    ..Ahead::default()
                }
            }
            _ => self.clone().doubted(),
        }
    }

    /// The same, with no promise of success.
    pub fn doubted(self) -> Ahead {
        Ahead { certain: false, sure: ByteSet::EMPTY, ..self }
    }

    /// What is ahead of a choice between the two.
    pub fn or(mut self, other: &Ahead) -> Ahead {
        for set in &other.wide {
            if !self.wide.contains(set) {
                self.wide.push(set.clone());
            }
        }
        Ahead {
            bytes: self.bytes | other.bytes,
            at_end: self.at_end || other.at_end,
            certain: self.certain || other.certain,
            sure: self.sure | other.sure,
            ..self
        }
    }

    pub fn guard(&self) -> Guard {
        let leads = self.wide.iter().fold(ByteSet::EMPTY, |all, set| all | set.first_bytes());
        Guard { bytes: self.bytes | leads & ByteSet::HIGH, at_end: self.at_end }
    }

    /// Whether it can succeed before a member of a set.
    pub fn meets_set(&self, set: &Set) -> bool {
        self.meets(&Ahead::reading(set))
    }

    /// Whether both can succeed before one character.
    pub fn meets(&self, other: &Ahead) -> bool {
        let share = |a: &Set, b: &Set| !crate::tree::set::intersect(a.wide(), b.wide()).is_empty();
        self.bytes.meets(other.guard().bytes)
            || other.bytes.meets(self.guard().bytes)
            || self.wide.iter().any(|a| other.wide.iter().any(|b| share(a, b)))
    }
}

/// Whether `rival` must fail wherever `nodes` match, whatever follows them.
pub fn excludes(nodes: &[Node], accept: &Ahead, rival: &Ahead) -> bool {
    measure::width(nodes).min > 0 && !accept.before(nodes).meets(rival)
}
