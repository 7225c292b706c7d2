//! Wraps what `regex-syntax` cannot express in groups with numbers that no real group has.
//!
//! Its simplifications keep a capturing group whole, so `lower` finds each one again.

use super::lexer::{Opener, OpenerKind};
use super::limits::{self, MOST_CLASS_WORK, MOST_CLASS_WORK_IN_SET};
use super::options::{Options, Origin};
use super::problem::Problem;
use super::{errors, lower, possessive};
use crate::tree::Node;
use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, GroupKind, RepetitionKind};

use std::collections::HashMap;
use std::ops::Range;

/// The first marker's number.
const FIRST: u32 = 1 << 31;

/// Once a pattern's classes have cost this much, each different one is translated only once.
const WORK_BEFORE_SHARING: u64 = 200;

/// Folding the case of a class visits each of its characters: up to 10 ms, against 0.1 for `\w`.
const WORK_OF_FOLDING: u64 = 100;

pub enum Marker {
    OpenerKind(OpenerKind),
    /// Holds a repeat, which is greedy whatever the flags say.
    Possessive,
    /// Holds a repeat that is followed by a `+` at this offset, for `possessive` to check.
    DoubtfulPlus(usize),
    /// Keeps the parser from merging a repeat with one inside it, or the starts of some branches.
    Operand,
    /// Stands for this class.
    Class(Node),
}

/// The large classes of the patterns that one parser has read.
#[derive(Default)]
pub struct SharedClasses {
    /// The classes that have been translated, by their text and the flags `i`, `u` and `x`.
    nodes: HashMap<(String, [bool; 3]), Node>,
    /// What building them has cost.
    work: u64,
}

#[derive(Default)]
pub struct Markers {
    markers: Vec<Marker>,
    /// Where each real group opens, from group 1 on.
    pub groups: Vec<Range<usize>>,
    /// Whether a `+` after a repeat makes that possessive, if the pattern has such a `+`.
    pub is_plus_possessive: Option<bool>,
    /// Whether some marker is a [`Marker::DoubtfulPlus`].
    pub has_doubtful_plus: bool,
}

struct Marking<'t> {
    text: &'t str,
    openers: &'t [Opener],
    found: Markers,
    classes: &'t mut SharedClasses,
    /// What this pattern has added to their work.
    class_work: u64,
}

impl Markers {
    pub fn insert(
        ast: &mut Ast,
        text: &str,
        openers: &[Opener],
        options: Options,
        classes: &mut SharedClasses,
    ) -> Result<Markers, Problem> {
        let mut marking =
            Marking { text, openers, found: Markers::default(), classes, class_work: 0 };
        marking.visit(ast, &mut { options })?;
        Ok(marking.found)
    }

    /// The marker that a group's number stands for, unless it is a real group.
    pub fn get(&self, number: u32) -> Option<&Marker> {
        self.markers.get(number.checked_sub(FIRST)? as usize)
    }

    /// Keeps a pattern's top-level branches as they were written, and adds where each is to `places`. A group
    /// that only wraps them does not count as a level.
    pub fn keep_branches(&mut self, ast: &mut Ast, places: &mut Vec<Range<usize>>) {
        let is_flags = |ast: &Ast| matches!(ast, Ast::Flags(_));
        match ast {
            Ast::Alternation(list) => {
                list.asts.iter_mut().for_each(|branch| self.keep_branches(branch, places));
            }
            Ast::Group(group) if !group.is_capturing() => {
                self.keep_branches(&mut group.ast, places);
            }
            Ast::Concat(concat) if concat.asts.iter().rev().skip(1).all(is_flags) => {
                self.keep_branches(concat.asts.last_mut().expect("a sequence has parts"), places);
            }
            branch => {
                places.push(branch.span().start.offset..branch.span().end.offset);
                self.keep_apart(branch);
            }
        }
    }

    /// Keeps the parser from merging a branch with its neighbours.
    fn keep_apart(&mut self, branch: &mut Ast) {
        let span = *branch.span();
        let asts = vec![wrapped(Ast::empty(span), self.add(Marker::Operand)), taken(branch)];
        *branch = Ast::concat(ast::Concat { span, asts });
    }

    fn add(&mut self, marker: Marker) -> u32 {
        self.markers.push(marker);
        FIRST + self.markers.len() as u32 - 1
    }
}

impl Marking<'_> {
    /// `flags` are those in force, which a `(?i)` changes for all after it in its group.
    fn visit(&mut self, ast: &mut Ast, flags: &mut Options) -> Result<(), Problem> {
        match ast {
            Ast::Empty(_) | Ast::Literal(_) | Ast::Dot(_) | Ast::Assertion(_) => Ok(()),
            Ast::Flags(set) => {
                apply(&set.flags, flags);
                Ok(())
            }
            Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => {
                self.class(ast, *flags)
            }
            Ast::Concat(concat) => {
                concat.asts.iter_mut().try_for_each(|part| self.visit(part, flags))
            }
            Ast::Alternation(list) => {
                list.asts.iter_mut().try_for_each(|branch| self.visit(branch, flags))
            }
            Ast::Group(group) => self.group(group, *flags),
            Ast::Repetition(outer) => {
                let marker = if is_sign(outer) { self.plus(outer, flags.origin)? } else { None };
                let (Some(marker), Ast::Repetition(inner)) = (marker, &mut *outer.ast) else {
                    return self.visit(&mut outer.ast, flags);
                };
                self.visit(&mut inner.ast, flags)?;
                *inner.ast = wrapped(taken(&mut inner.ast), self.found.add(Marker::Operand));
                *ast = wrapped(taken(&mut outer.ast), self.found.add(marker));
                Ok(())
            }
        }
    }

    /// The marker for a `+` after a repeat, unless it has the meaning that the parser gives it.
    fn plus(&mut self, plus: &ast::Repetition, origin: Origin) -> Result<Option<Marker>, Problem> {
        let is_possessive = !self.openers.is_empty() || origin == Origin::Macro;
        self.found.is_plus_possessive = Some(is_possessive);
        if !self.openers.is_empty() || !is_possessive {
            return Ok(is_possessive.then_some(Marker::Possessive));
        }
        let offset = plus.op.span.start.offset;
        let unbounded = [RepetitionKind::ZeroOrMore, RepetitionKind::OneOrMore];
        if !matches!(&*plus.ast, Ast::Repetition(inner) if unbounded.contains(&inner.op.kind)) {
            return Err(possessive::doubtful(offset));
        }
        self.found.has_doubtful_plus = true;
        Ok(Some(Marker::DoubtfulPlus(offset)))
    }

    fn group(&mut self, group: &mut ast::Group, mut flags: Options) -> Result<(), Problem> {
        let start = group.span.start.offset;
        let opener = self.openers.binary_search_by_key(&start, |opener| opener.parenthesis);
        let form = opener.ok().map(|index| self.openers[index].form);
        if let Some(form) = form {
            group.kind = GroupKind::CaptureIndex(self.found.add(Marker::OpenerKind(form)));
        } else if let Some(written) = group.flags() {
            apply(written, &mut flags);
        } else {
            self.found.groups.push(start..group.span.end.offset);
        }
        let groups_before = self.found.groups.len();
        self.visit(&mut group.ast, &mut flags)?;
        // With groups in them, the branches of a look-behind are told apart as they were written.
        if let (Some(OpenerKind::Around { behind: true, .. }), Ast::Alternation(list)) =
            (form, &mut *group.ast)
            && self.found.groups.len() > groups_before
        {
            list.asts.iter_mut().for_each(|branch| self.found.keep_apart(branch));
        }
        Ok(())
    }

    /// A hundred thousand `\w` would each be built anew, and take a gigabyte.
    fn class(&mut self, ast: &mut Ast, flags: Options) -> Result<(), Problem> {
        let span = *ast.span();
        let work = class_work(ast, flags);
        if work == 0 || self.classes.work + work <= WORK_BEFORE_SHARING {
            self.classes.work += work;
            return Ok(());
        }
        let text = self.text[span.start.offset..span.end.offset].to_owned();
        let key = (text, [flags.case_insensitive, flags.unicode, flags.ignore_whitespace]);
        if !self.classes.nodes.contains_key(&key) {
            self.class_work += work;
            self.classes.work += work;
            if flags.origin.is_untrusted()
                && self.class_work > MOST_CLASS_WORK + WORK_BEFORE_SHARING
            {
                return Err(limits::too_many_classes("pattern", MOST_CLASS_WORK));
            } else if flags.origin.is_untrusted() && self.classes.work > MOST_CLASS_WORK_IN_SET {
                return Err(limits::too_many_classes("set", MOST_CLASS_WORK_IN_SET));
            }
            let class = flags
                .translate(self.text, ast)
                .map_err(|error| errors::meaningless(&error, flags.utf8))?;
            self.classes.nodes.insert(key.clone(), lower::lone_class(&class));
        }
        let number = self.found.add(Marker::Class(self.classes.nodes[&key].clone()));
        *ast = wrapped(
            Ast::literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c: '0' }),
            number,
        );
        Ok(())
    }
}

/// Whether a repeat is a `+` that could make the one before it possessive. In `a+++`, the second is.
fn is_sign(repeat: &ast::Repetition) -> bool {
    let is_plus = repeat.greedy && repeat.op.kind == RepetitionKind::OneOrMore;
    is_plus && matches!(&*repeat.ast, Ast::Repetition(inner) if inner.greedy && !is_sign(inner))
}

fn apply(written: &ast::Flags, flags: &mut Options) {
    for (flag, state) in [
        (ast::Flag::CaseInsensitive, &mut flags.case_insensitive),
        (ast::Flag::Unicode, &mut flags.unicode),
        (ast::Flag::IgnoreWhitespace, &mut flags.ignore_whitespace),
    ] {
        *state = written.flag_state(flag).unwrap_or(*state);
    }
}

fn taken(ast: &mut Ast) -> Ast {
    std::mem::replace(ast, Ast::empty(*ast.span()))
}

fn wrapped(ast: Ast, number: u32) -> Ast {
    Ast::group(ast::Group {
        span: *ast.span(),
        kind: GroupKind::CaptureIndex(number),
        ast: Box::new(ast),
    })
}

/// What a class costs to build, where `\w` costs 1.
fn class_work(ast: &Ast, flags: Options) -> u64 {
    fn of_set(set: &ClassSet, folding: u64) -> u64 {
        let inside = match set {
            ClassSet::Item(item) => of_item(item, folding),
            ClassSet::BinaryOp(op) => of_set(&op.lhs, folding) + of_set(&op.rhs, folding),
        };
        inside + if inside > 0 { folding } else { 0 }
    }
    fn of_item(item: &ClassSetItem, folding: u64) -> u64 {
        match item {
            ClassSetItem::Empty(_) | ClassSetItem::Literal(_) => 0,
            ClassSetItem::Ascii(class) => class.negated.into(),
            ClassSetItem::Range(range) => (range.end.c as u32 - range.start.c as u32 > 1000).into(),
            ClassSetItem::Perl(_) => 1,
            ClassSetItem::Unicode(_) => 1 + folding,
            ClassSetItem::Bracketed(class) => {
                of_set(&class.kind, folding) + u64::from(class.negated)
            }
            // Each item is sorted into those before it.
            ClassSetItem::Union(union) => {
                let sorting = (union.items.len() as u64).pow(2) / 200_000;
                sorting + union.items.iter().map(|item| of_item(item, folding)).sum::<u64>()
            }
        }
    }
    let folding = if flags.case_insensitive { WORK_OF_FOLDING } else { 0 };
    match ast {
        _ if !flags.unicode => 0,
        Ast::ClassBracketed(class) => of_set(&class.kind, folding),
        Ast::ClassUnicode(_) => 1 + folding,
        _ => 1,
    }
}
