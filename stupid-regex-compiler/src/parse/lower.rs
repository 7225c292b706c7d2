//! Lowers what `regex-syntax` has made of a pattern to our tree.

use super::lexer::OpenerKind;
use super::markers::{Marker, Markers};
use super::options::{Options, Origin};
use super::problem::Problem;
use super::{errors, limits, possessive};
use crate::list::list;
use crate::tree::{
    self, Around, Assertion, ByteSet, CharClass, Count, Look, Loop, Node, Pattern, Size, measure,
    unicode,
};
use regex_syntax::hir::{self, Class, Hir, HirKind};
use std::collections::HashMap;

pub fn pattern(hir: &Hir, markers: &Markers, options: Options) -> Result<Pattern, Problem> {
    let size = written_out(hir, markers);
    limits::check_size(
        size,
        listed(hir, markers, 1),
        listed(hir, markers, limits::LISTED_CLASS),
        options.size_limit,
    )?;
    let mut lowering = TreeBuilder::new(markers);
    let mut nodes = lowering.sequence(hir)?;
    if options.origin == Origin::RunTime {
        limits::check_bodies(&nodes)?;
    }
    if markers.has_doubtful_plus {
        nodes = possessive::check(nodes, options.utf8)?;
    }
    Ok(Pattern {
        utf8: options.utf8,
        size,
        names: lowering.names,
        in_every_match: groups_in_every_match(&nodes),
        is_plus_possessive: markers.is_plus_possessive,
        nodes,
    })
}

/// The node for what a class has been translated to by itself.
pub fn lone_class(hir: &Hir) -> Node {
    let nodes = TreeBuilder::new(&Markers::default()).sequence(hir);
    nodes.ok().and_then(|mut nodes| nodes.pop()).expect("a class is one character")
}

fn written_out(hir: &Hir, markers: &Markers) -> Size {
    let sum = |joints: u64| {
        let parts = hir.kind().subs().iter().map(|part| written_out(part, markers));
        parts.fold(Size { atoms: 0, joints }, Size::plus)
    };
    match hir.kind() {
        HirKind::Literal(text) => {
            let len = str::from_utf8(&text.0).map_or(text.0.len(), |text| text.chars().count());
            Size { atoms: len as u64, joints: 0 }
        }
        HirKind::Class(_) => Size { atoms: 1, joints: 0 },
        HirKind::Look(_) => Size { atoms: 0, joints: 1 },
        HirKind::Capture(group) => {
            sum((!matches!(markers.get(group.index), Some(Marker::Operand | Marker::Class(_))))
                .into())
        }
        HirKind::Empty | HirKind::Concat(_) => sum(0),
        HirKind::Alternation(branches) => sum(branches.len() as u64),
        HirKind::Repetition(repeat) => {
            let Size { atoms, joints } = sum(1);
            let copies = u64::from(repeat.max.unwrap_or(repeat.min).max(1));
            Size { atoms: atoms.saturating_mul(copies), joints: joints.saturating_mul(copies) }
        }
    }
}

/// How many characters and classes are in *words*: branches with nothing else in them but assertions, and which no count repeats. A class counts as `for_class`.
fn listed(hir: &Hir, markers: &Markers, for_class: u64) -> u64 {
    fn classes(hir: &Hir) -> u64 {
        u64::from(matches!(hir.kind(), HirKind::Class(_)))
            + hir.kind().subs().iter().map(classes).sum::<u64>()
    }
    fn is_word(hir: &Hir) -> bool {
        !matches!(hir.kind(), HirKind::Repetition(_) | HirKind::Alternation(_))
            && hir.kind().subs().iter().all(is_word)
    }
    let of_part = |part: &Hir| match hir.kind() {
        HirKind::Alternation(_) if is_word(part) => {
            written_out(part, markers).atoms + (for_class - 1) * classes(part)
        }
        HirKind::Repetition(repeat) if repeat.max.unwrap_or(repeat.min) > 1 => 0,
        _ => listed(part, markers, for_class),
    };
    hir.kind().subs().iter().map(of_part).sum()
}

fn groups_in_every_match(nodes: &[Node]) -> Option<usize> {
    nodes.iter().try_fold(0, |sum, node| {
        let mut counts = node.children().iter().map(|child| groups_in_every_match(child));
        let inside = counts.next().unwrap_or(Some(0))?;
        let varies = matches!(node, Node::Loop(repeat) if repeat.count.min == 0 && inside > 0);
        let opens = usize::from(matches!(node, Node::Save(slot) if slot % 2 == 0));
        (!varies && counts.all(|count| count == Some(inside))).then_some(sum + inside + opens)
    })
}

struct TreeBuilder<'h> {
    markers: &'h Markers,
    names: Vec<Option<String>>,
    literals: HashMap<char, CharClass>,
    /// The large classes met so far, which patterns tend to repeat.
    classes: Vec<(&'h hir::ClassUnicode, CharClass)>,
}

impl<'h> TreeBuilder<'h> {
    fn new(markers: &'h Markers) -> Self {
        TreeBuilder { markers, names: vec![None], literals: HashMap::new(), classes: Vec::new() }
    }
    fn sequence(&mut self, hir: &'h Hir) -> Result<Vec<Node>, Problem> {
        let mut nodes = Vec::new();
        self.append(hir, &mut nodes).map(|()| nodes)
    }

    fn append(&mut self, hir: &'h Hir, nodes: &mut Vec<Node>) -> Result<(), Problem> {
        match hir.kind() {
            HirKind::Empty => {}
            HirKind::Literal(text) => self.append_literal(&text.0, nodes),
            HirKind::Class(class) => nodes.push(Node::One(self.class(class))),
            HirKind::Look(look) => nodes.push(Node::Look(assertion(*look))),
            HirKind::Concat(parts) => parts.iter().try_for_each(|part| self.append(part, nodes))?,
            HirKind::Alternation(branches) => {
                nodes.push(Node::Alt(
                    branches
                        .iter()
                        .map(|branch| self.sequence(branch))
                        .collect::<Result<_, _>>()?,
                ));
            }
            HirKind::Repetition(repeat) => nodes.push(self.repeat(repeat, repeat.greedy)?),
            HirKind::Capture(group) => self.append_group(group, nodes)?,
        }
        Ok(())
    }

    fn repeat(&mut self, repeat: &'h hir::Repetition, greedy: bool) -> Result<Node, Problem> {
        let (body, max) = (self.sequence(&repeat.sub)?, repeat.max.map(|max| max as usize));
        let (mut count, width) =
            (Count { min: repeat.min as usize, max, greedy }, measure::width(&body));
        // `regex-syntax` does this too, but it thinks that a look-around takes its body's text.
        if width.max == Some(0) {
            (count.min, count.max) = (count.min.min(1), Some(1));
        }
        let may_be_empty = width.min == 0 || repeat.sub.properties().minimum_len().is_none();
        Ok(Node::repeat(Loop { body, count, may_be_empty }))
    }

    fn append_group(
        &mut self,
        group: &'h hir::Capture,
        nodes: &mut Vec<Node>,
    ) -> Result<(), Problem> {
        match (self.markers.get(group.index), group.sub.kind()) {
            (None, _) => {
                // A group under `{0}` is gone from the tree, but later ones keep their numbers.
                let index = group.index as usize;
                self.names.resize(self.names.len().max(index + 1), None);
                self.names[index] = group.name.as_deref().map(String::from);
                nodes.push(Node::Save(2 * index - 2));
                self.append(&group.sub, nodes)?;
                nodes.push(Node::Save(2 * index - 1));
            }
            (Some(Marker::Operand), _) => self.append(&group.sub, nodes)?,
            (Some(Marker::Class(class)), _) => nodes.push(class.clone()),
            (Some(&Marker::DoubtfulPlus(offset)), _) => match &self.sequence(&group.sub)?[..] {
                [run @ Node::Run(_, Count { greedy: true, .. })] => {
                    nodes.extend([run.clone(), Node::Tag(offset as u32)]);
                }
                _ => return Err(possessive::doubtful(offset)),
            },
            (Some(Marker::Possessive), HirKind::Repetition(repeat)) => {
                nodes.push(Node::Atomic(vec![self.repeat(repeat, true)?]));
            }
            (Some(Marker::Possessive | Marker::OpenerKind(OpenerKind::Atomic)), _) => {
                nodes.push(Node::Atomic(self.sequence(&group.sub)?));
            }
            (Some(&Marker::OpenerKind(OpenerKind::Around { behind, negated })), _) => {
                let body = self.sequence(&group.sub)?;
                nodes.push(self.around(Around { behind, negated, body })?);
            }
        }
        Ok(())
    }

    fn around(&self, mut around: Around) -> Result<Node, Problem> {
        let mut first = None;
        tree::each(&around.body, &mut |node| {
            if let Node::Save(slot) = node {
                first.get_or_insert(slot / 2);
            }
        });
        let Some(group) = first else { return Ok(Node::Around(around)) };
        let varies = |nodes: &Vec<Node>| measure::distance(nodes).is_none();
        let is_split = around.behind && varies(&around.body);
        if is_split
            && !matches!(&around.body[..], [Node::Alt(branches)] if !branches.iter().any(varies))
        {
            return Err(errors::group_behind(self.markers.groups[group].clone()));
        }
        if around.negated {
            around.body = tree::without_saves(around.body);
        } else if is_split {
            // Each branch steps back by its own length, and the first that matches sets its groups.
            let alone = |body: &Vec<Node>| {
                vec![Node::Around(Around { behind: true, negated: false, body: body.clone() })]
            };
            return Ok(Node::Atomic(vec![Node::Alt(list(
                around.body[0].children().iter().map(alone),
            ))]));
        }
        Ok(Node::Around(around))
    }

    fn append_literal(&mut self, text: &[u8], nodes: &mut Vec<Node>) {
        for chunk in text.utf8_chunks() {
            for character in chunk.valid().chars() {
                let set = self.literals.entry(character);
                nodes.push(Node::One(
                    set.or_insert_with(|| CharClass::literal(character.into(), true)).clone(),
                ));
            }
            nodes.extend(
                chunk
                    .invalid()
                    .iter()
                    .map(|&byte| Node::One(CharClass::literal(byte.into(), false))),
            );
        }
    }

    fn class(&mut self, class: &'h Class) -> CharClass {
        match class {
            Class::Bytes(class) => {
                let ranges = class.iter().map(|range| ByteSet::range(range.start(), range.end()));
                CharClass::of_bytes(ranges.fold(ByteSet::EMPTY, |all, range| all | range))
            }
            Class::Unicode(class) => {
                if let Some((_, set)) = self.classes.iter().find(|(known, _)| *known == class) {
                    return set.clone();
                }
                let set = unicode::set_of(class);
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
