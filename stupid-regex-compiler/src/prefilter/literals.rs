//! Multiplies the start of a sequence out into *literals*, one of which starts every match.
//!
//! A literal has a set of bytes at each offset, so `(?i)cat` is one and `cat|dog` two. A class
//! beyond ASCII gives one for each lead byte, which keeps that byte paired with the next.

use crate::list::list;
use crate::tree::{ByteSet, CharClass, Count, Node, note};

pub type Literal = Vec<ByteSet>;

/// So long a literal ends at a class such as `\d`, and is not multiplied by that class's widths.
const TELLING_LEN: usize = 3;

/// At most `most` literals of at most `len` bytes.
pub fn of(nodes: &[Node], len: usize, most: usize) -> Option<Vec<Literal>> {
    let mut product = Product { len, room: most, finished: Vec::new() };
    let open = product.sequence(vec![Vec::new()], nodes)?;
    Some([product.finished, open].concat())
}

struct Product {
    len: usize,
    /// How many more literals there may be.
    room: usize,
    /// The literals that take no more bytes.
    finished: Vec<Literal>,
}

impl Product {
    /// Continues each open literal in each way of `nodes`, and returns those that are still open.
    fn sequence(&mut self, mut open: Vec<Literal>, nodes: &[Node]) -> Option<Vec<Literal>> {
        for node in nodes {
            open = match node {
                _ if open.is_empty() => break,
                note!() => open,
                Node::One(set) => self.set(open, set)?,
                Node::Run(set, count) => self.repeat(open, &[Node::One(set.clone())], *count)?,
                Node::Loop(repeat) => self.repeat(open, &repeat.body, repeat.count)?,
                Node::Atomic(body) => self.sequence(open, body)?,
                Node::Alt(branches) => {
                    self.fork(&open, branches.len())?;
                    let each = branches.iter().map(|branch| self.sequence(open.clone(), branch));
                    each.collect::<Option<Vec<_>>>()?.concat()
                }
            };
        }
        Some(open)
    }

    fn fork(&mut self, open: &[Literal], ways: usize) -> Option<()> {
        self.room = self.room.checked_sub(open.len() * (ways - 1))?;
        Some(())
    }

    fn repeat(
        &mut self,
        mut open: Vec<Literal>,
        body: &[Node],
        count: Count,
    ) -> Option<Vec<Literal>> {
        for _ in 0..count.min.min(self.len) {
            open = self.sequence(open, body)?;
        }
        match count.after(count.min).max {
            Some(0) if count.min <= self.len => return Some(open),
            _ if count.min > self.len => self.finished.append(&mut open),
            _ => {}
        }
        self.fork(&open, 2)?;
        let mut longer = self.sequence(open.clone(), body)?;
        // After one optional round, there is no telling what comes unless it was the last.
        if count.after(count.min).max == Some(1) {
            open.append(&mut longer)
        } else {
            self.finished.append(&mut longer)
        }
        Some(open)
    }

    fn set(&mut self, open: Vec<Literal>, set: &CharClass) -> Option<Vec<Literal>> {
        let mut still_open = Vec::with_capacity(open.len());
        for mut literal in open {
            let is_class = set.has_wide() && set.few().is_none();
            if is_class && literal.len() >= TELLING_LEN && !set.bytes().is_empty() {
                literal.push(set.first_bytes());
                self.finished.push(literal);
                continue;
            }
            let is_large = literal.is_empty() && is_class && !set.has_all_wide();
            let by_lead = is_large.then(|| by_lead(set));
            let spellings = by_lead.as_deref().unwrap_or(set.spellings());
            self.room = self.room.checked_sub(spellings.len() - 1)?;
            for (index, spelling) in spellings.iter().enumerate() {
                let mut longer = if index + 1 == spellings.len() {
                    std::mem::take(&mut literal)
                } else {
                    literal.clone()
                };
                longer.extend_from_slice(&spelling[..spelling.len().min(self.len - longer.len())]);
                if longer.len() == self.len {
                    self.finished.push(longer)
                } else {
                    still_open.push(longer)
                }
            }
        }
        Some(still_open)
    }
}

/// A set's members of one byte, and those of each group of lead bytes that take the same next bytes.
fn by_lead(set: &CharClass) -> Vec<Literal> {
    // Teddy tests the two halves of a byte apart, so these keep to rows that would not let spaces pass,
    // nor the lead bytes of a script that the set leaves out.
    let row = |byte: u8| ByteSet::range(byte & 0xF0, byte | 0x0F);
    let narrow = [set.bytes() & !row(b' '), set.bytes() & row(b' ')]
        .into_iter()
        .filter(|bytes| !bytes.is_empty());
    let mut spellings = list(narrow.map(|bytes| vec![bytes]));
    for lead in set.leads() {
        let mut rest =
            vec![ByteSet::CONTINUATION; stupid_regex_core::utf8::wide_len(lead.byte) - 1];
        rest[0] = lead.seconds;
        match spellings
            .iter_mut()
            .find(|spelling| spelling[1..] == rest && spelling[0].meets(row(lead.byte)))
        {
            Some(alike) => alike[0] |= ByteSet::one(lead.byte),
            None => spellings.push([vec![ByteSet::one(lead.byte)], rest].concat()),
        }
    }
    spellings
}

#[cfg(test)]
mod tests {
    fn shown(pattern: &str, len: usize, most: usize) -> Option<String> {
        super::of(&crate::fixtures::tree(pattern), len, most)
            .map(|literals| format!("{literals:?}").replace(['`', ','], ""))
    }

    #[test]
    fn branches_and_repeats_multiply_within_the_limit() {
        assert_eq!(shown("(?:a|bc)d+e", 3, 9).unwrap(), "[[b c d] [a d d] [a d e]]");
        assert_eq!(shown("[А-Яё]", 3, 9).unwrap(), r"[[\xd0 [\x90-\xaf]] [\xd1 \x91]]");
        assert_eq!(shown("a?b?c?d?e", 8, 9), None);
    }
}
