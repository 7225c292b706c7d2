//! Lowers the `regex` crate's syntax, which `regex-syntax` parses.

use super::full_errors;
use crate::diagnostic::Problem;
use crate::tree::{Assertion, ByteSet, Count, Look, Loop, Node, Pattern, Set};
use regex_syntax::hir::{self, Class, Hir, HirKind};
use std::collections::HashMap;

pub const MOST_NESTING: u32 = 250;

/// Characters and classes, once counted repeats are written out.
pub const MOST_ATOMS: u64 = 100_000;

/// Groups, assertions and branches, once counted repeats are written out.
pub const MOST_JOINTS: u64 = 1_000_000;

pub fn parse(text: &[u8], utf8: bool) -> Result<Pattern, Problem> {
    let text = str::from_utf8(text).map_err(full_errors::not_utf8)?;
    let mut parser = regex_syntax::ParserBuilder::new().nest_limit(MOST_NESTING).utf8(utf8).build();
    let hir = parser.parse(text).map_err(|error| full_errors::malformed(&error, text, utf8))?;
    match written_out(&hir) {
        (atoms, _) if atoms > MOST_ATOMS => return Err(full_errors::too_many_atoms()),
        (_, joints) if joints > MOST_JOINTS => return Err(full_errors::too_many_joints()),
        _ => {}
    }
    let mut lowering =
        Lowering { names: vec![None], literals: HashMap::new(), classes: Vec::new() };
    let nodes = lowering.sequence(&hir);
    let in_every_match = hir.properties().static_explicit_captures_len();
    Ok(Pattern { nodes, utf8, names: lowering.names, in_every_match })
}

/// How many atoms and joints there are.
fn written_out(hir: &Hir) -> (u64, u64) {
    let sum = |parts: &[Hir], joints: u64| {
        let add = |a: (u64, u64), b: (u64, u64)| (a.0.saturating_add(b.0), a.1.saturating_add(b.1));
        parts.iter().map(written_out).fold((0, joints), add)
    };
    match hir.kind() {
        HirKind::Empty => (0, 0),
        HirKind::Literal(text) => {
            let len = str::from_utf8(&text.0).map_or(text.0.len(), |text| text.chars().count());
            (len as u64, 0)
        }
        HirKind::Class(_) => (1, 0),
        HirKind::Look(_) => (0, 1),
        HirKind::Capture(group) => sum(std::slice::from_ref(&group.sub), 1),
        HirKind::Concat(parts) => sum(parts, 0),
        HirKind::Alternation(branches) => sum(branches, branches.len() as u64),
        HirKind::Repetition(repeat) => {
            let (atoms, joints) = sum(std::slice::from_ref(&repeat.sub), 1);
            let copies = u64::from(repeat.max.unwrap_or(repeat.min).max(1));
            (atoms.saturating_mul(copies), joints.saturating_mul(copies))
        }
    }
}

struct Lowering<'h> {
    names: Vec<Option<String>>,
    literals: HashMap<char, Set>,
    /// The large classes met so far, which patterns tend to repeat.
    classes: Vec<(&'h hir::ClassUnicode, Set)>,
}

impl<'h> Lowering<'h> {
    fn sequence(&mut self, hir: &'h Hir) -> Vec<Node> {
        let mut nodes = Vec::new();
        self.append(hir, &mut nodes);
        nodes
    }

    fn append(&mut self, hir: &'h Hir, nodes: &mut Vec<Node>) {
        match hir.kind() {
            HirKind::Empty => {}
            HirKind::Literal(text) => self.append_literal(&text.0, nodes),
            HirKind::Class(class) => nodes.push(Node::One(self.class(class))),
            HirKind::Look(look) => nodes.push(Node::Look(assertion(*look))),
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.append(part, nodes)),
            HirKind::Alternation(branches) => {
                nodes
                    .push(Node::Alt(branches.iter().map(|branch| self.sequence(branch)).collect()));
            }
            HirKind::Repetition(repeat) => nodes.push(Node::repeat(Loop {
                body: self.sequence(&repeat.sub),
                count: Count {
                    min: repeat.min as usize,
                    max: repeat.max.map(|max| max as usize),
                    greedy: repeat.greedy,
                },
                may_be_empty: repeat.sub.properties().minimum_len().is_none_or(|len| len == 0),
            })),
            HirKind::Capture(group) => {
                // A group under `{0}` is gone from the tree, but later ones keep their numbers.
                let index = group.index as usize;
                self.names.resize(self.names.len().max(index + 1), None);
                self.names[index] = group.name.as_deref().map(String::from);
                nodes.push(Node::Mark(2 * index - 2));
                self.append(&group.sub, nodes);
                nodes.push(Node::Mark(2 * index - 1));
            }
        }
    }

    fn append_literal(&mut self, text: &[u8], nodes: &mut Vec<Node>) {
        for chunk in text.utf8_chunks() {
            for character in chunk.valid().chars() {
                let set = self.literals.entry(character);
                nodes.push(Node::One(
                    set.or_insert_with(|| Set::literal(character.into(), true)).clone(),
                ));
            }
            nodes.extend(
                chunk.invalid().iter().map(|&byte| Node::One(Set::literal(byte.into(), false))),
            );
        }
    }

    fn class(&mut self, class: &'h Class) -> Set {
        match class {
            Class::Bytes(class) => {
                let ranges = class.iter().map(|range| ByteSet::range(range.start(), range.end()));
                Set::of_bytes(ranges.fold(ByteSet::EMPTY, |all, range| all | range))
            }
            Class::Unicode(class) => {
                if let Some((_, set)) = self.classes.iter().find(|(known, _)| *known == class) {
                    return set.clone();
                }
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                let set = Set::of_characters(&ranges.collect::<Vec<_>>());
                if class.ranges().len() > 8 && self.classes.len() < 32 {
                    self.classes.push((class, set.clone()));
                }
                set
            }
        }
    }
}

fn assertion(look: hir::Look) -> Assertion {
    use hir::Look::*;
    let unicode = hir::LookSet::singleton(look).contains_word_unicode();
    let look = match look {
        Start => Look::Start,
        End => Look::End,
        StartLF => Look::LineStart,
        EndLF => Look::LineEnd,
        StartCRLF => Look::CrlfStart,
        EndCRLF => Look::CrlfEnd,
        WordAscii | WordUnicode => Look::Boundary,
        WordAsciiNegate | WordUnicodeNegate => Look::NotBoundary,
        WordStartAscii | WordStartUnicode => Look::WordStart,
        WordEndAscii | WordEndUnicode => Look::WordEnd,
        WordStartHalfAscii | WordStartHalfUnicode => Look::NoWordBefore,
        WordEndHalfAscii | WordEndHalfUnicode => Look::NoWordAfter,
    };
    Assertion { look, unicode }
}
