//! First and follow sets: what the rest of a pattern needs of the next character. Every proof that
//! drops a choice rests on them.

use crate::list::{ToList, list};
use crate::tree::{
    Around, Assertion, ByteSet, CharClass, Look, Node, Peek, class, measure, unicode,
};

/// More sets than this are known only by their lead bytes, which keeps unions cheap.
const MOST_WIDE_SETS: usize = 12;

/// What the next byte must be for something to succeed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Guard {
    pub bytes: ByteSet,
    /// Whether there may be none.
    pub at_end: bool,
}

impl Guard {
    pub const ANY: Guard = Guard { bytes: ByteSet::ALL, at_end: true };

    pub fn meets(self, other: Guard) -> bool {
        self.bytes.meets(other.bytes) || self.at_end && other.at_end
    }

    pub fn or(self, other: Guard) -> Guard {
        Guard { bytes: self.bytes | other.bytes, at_end: self.at_end || other.at_end }
    }
}

/// Where the rest *can* succeed, never too little, and where it *must*, never too much.
#[derive(Clone, Default)]
pub struct Follow {
    /// The rest of the pattern can succeed before these bytes,
    bytes: ByteSet,
    /// before the wide members of these sets,
    wide: Vec<CharClass>,
    /// and, if so, at the end of the haystack.
    at_end: bool,
    /// Whether the rest succeeds wherever it is tried.
    pub certain: bool,
    /// The rest is sure to succeed before the members of these classes.
    pub sure: Vec<CharClass>,
}

impl Follow {
    /// The end of the pattern.
    pub fn accept(utf8: bool) -> Follow {
        Follow { at_end: true, certain: true, ..Follow::reading(&CharClass::any(utf8)) }
    }

    fn reading(set: &CharClass) -> Follow {
        let wide = list(set.has_wide().then(|| set.clone()));
        Follow { bytes: set.bytes(), wide, ..Follow::default() }
    }

    /// What follows the place before some nodes that come before this.
    pub fn before(&self, nodes: &[Node]) -> Follow {
        // What comes after a character matters only if it may be certain, and then only up to the next.
        let mut reading = (0..nodes.len()).filter(|&index| matches!(nodes[index], Node::One(_)));
        let end = if self.certain { reading.nth(1) } else { reading.next().map(|first| first + 1) };
        let (nodes, last) =
            end.map_or_else(|| (nodes, self.clone()), |end| (&nodes[..end], Follow::default()));
        nodes.iter().rev().fold(last, |follow, node| follow.before_node(node))
    }

    pub fn before_node(&self, node: &Node) -> Follow {
        let (first, min) = match node {
            Node::Save(_) | Node::Tag(_) => return self.clone(),
            Node::Look(assertion) => return self.before_look(*assertion),
            Node::Peek(Peek { behind: true, .. }) => return self.clone().doubted(),
            Node::Peek(peek) if peek.negated => {
                return peek.excluded().fold(self.clone().doubted(), Follow::without);
            }
            Node::Peek(peek) => return self.within(&[Node::Alt(peek.branches())]),
            Node::Around(Around { behind: false, negated: false, body }) => {
                return self.within(body);
            }
            Node::Around(_) => return self.clone().doubted(),
            Node::Atomic(body) if self.certain => return self.before(body),
            Node::Atomic(body) => return self.before(body).doubted(),
            Node::Alt(branches) => {
                return branches
                    .iter()
                    .fold(Follow::default(), |all, branch| all.or(&self.before(branch)));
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

    fn before_set(&self, set: &CharClass) -> Follow {
        Follow { sure: list(self.certain.then(|| set.clone())), ..Follow::reading(set) }
    }

    fn before_look(&self, Assertion { look, unicode }: Assertion) -> Follow {
        let only = |bytes| Follow {
            bytes: self.guard().bytes & bytes,
            at_end: self.at_end,
            ..Follow::default()
        };
        match look {
            Look::End => only(ByteSet::EMPTY),
            Look::LineEnd => only(ByteSet::one(b'\n')),
            Look::CrlfEnd => only(ByteSet::one(b'\n') | ByteSet::one(b'\r')),
            Look::NoWordAfter | Look::WordEnd => {
                self.clone().doubted().without(&unicode::word(unicode))
            }
            _ => self.clone().doubted(),
        }
    }

    fn without(self, set: &CharClass) -> Follow {
        let wide =
            self.wide.iter().map(|wide| wide.without(set)).filter(CharClass::has_wide).to_list();
        Follow { bytes: self.bytes & !set.bytes(), wide, ..self }
    }

    /// Narrows this to the places where a look-ahead for `body` holds.
    fn within(&self, body: &[Node]) -> Follow {
        let first = Follow { bytes: ByteSet::ALL, at_end: true, ..Follow::default() }.before(body);
        let has_all_wide = self.wide.iter().any(CharClass::has_all_wide);
        let wide = if has_all_wide && !first.bytes.meets(ByteSet::HIGH) {
            &first.wide
        } else {
            &self.wide
        };
        let wide =
            wide.iter().filter(|set| set.first_bytes().meets(first.guard().bytes & ByteSet::HIGH));
        let (bytes, at_end) = (self.bytes & first.guard().bytes, self.at_end && first.at_end);
        Follow { bytes, wide: wide.cloned().to_list(), at_end, ..Follow::default() }
    }

    /// Drops every promise that the rest succeeds.
    pub fn doubted(self) -> Follow {
        Follow { certain: false, sure: Vec::new(), ..self }
    }

    /// What follows a choice between the two.
    pub fn or(mut self, other: &Follow) -> Follow {
        for set in &other.wide {
            if self.wide.len() >= MOST_WIDE_SETS {
                self.bytes |= set.first_bytes() & ByteSet::HIGH;
            } else if !self.wide.contains(set) {
                self.wide.push(set.clone());
            }
        }
        self.sure.extend(
            other.sure.iter().take(MOST_WIDE_SETS.saturating_sub(self.sure.len())).cloned(),
        );
        let (bytes, at_end) = (self.bytes | other.bytes, self.at_end || other.at_end);
        Follow { bytes, at_end, certain: self.certain || other.certain, ..self }
    }

    pub fn guard(&self) -> Guard {
        let leads = self.wide.iter().fold(ByteSet::EMPTY, |all, set| all | set.first_bytes());
        Guard { bytes: self.bytes | leads & ByteSet::HIGH, at_end: self.at_end }
    }

    /// Members of a class before which it cannot succeed, as far as their first bytes tell.
    pub fn hopeless_members(&self, class: &CharClass) -> CharClass {
        let starts = self.guard().bytes;
        match starts.meets(class.first_bytes() & ByteSet::HIGH) {
            true => CharClass::of_bytes(class.bytes() & !starts),
            false => class.without(&CharClass::of_bytes(starts)),
        }
    }

    /// Whether it can succeed before a member of a class.
    pub fn meets_class(&self, set: &CharClass) -> bool {
        self.meets(&Follow::reading(set))
    }

    /// Whether both can succeed before one character.
    pub fn meets(&self, other: &Follow) -> bool {
        let share = |a: &CharClass, b: &CharClass| !class::intersect(a.wide(), b.wide()).is_empty();
        self.bytes.meets(other.guard().bytes)
            || other.bytes.meets(self.guard().bytes)
            || self.wide.iter().any(|a| other.wide.iter().any(|b| share(a, b)))
    }
}

/// Whether `rival` must fail wherever `nodes` match, whatever follows them.
pub fn excludes(nodes: &[Node], accept: &Follow, rival: &Follow) -> bool {
    measure::width(nodes).min > 0 && !accept.before(nodes).meets(rival)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::simplified;

    #[test]
    fn look_ahead_narrows_what_can_follow() {
        let first =
            |pattern| format!("{:?}", Follow::accept(true).before(&simplified(pattern)).guard());
        assert_eq!(first("(?=[a-c]x+y)[b-z]?[0-9]"), "Guard { bytes: [b-c], at_end: false }");
        assert_eq!(first("(?![a-x]|zz)(?:[a-z]|$)"), "Guard { bytes: [y-z], at_end: true }");
        assert_eq!(first("(?<=a)b"), "Guard { bytes: `b`, at_end: false }");
    }
}
