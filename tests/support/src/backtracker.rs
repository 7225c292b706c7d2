//! Look-around and atomic groups by their definition: each is a search of its own, from scratch.
//!
//! It shares no code with the library. It reads the syntax tree of `regex-syntax` before anything is
//! simplified, and gives repeats the shape that the `regex` crate's NFA gives them.

use crate::oracle::Groups;
use regex_automata::util::look::{Look, LookMatcher};
use regex_syntax::ast::{self, Ast, GroupKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};

/// They are found by their text, so a pattern must not have them in a class or after a backslash.
pub const OPENERS: [&str; 5] = ["(?=", "(?!", "(?<=", "(?<!", "(?>"];
const ATOMIC: usize = 4;

pub struct Backtracker {
    pub pattern: String,
    pub utf8: bool,
    states: Vec<State>,
    start: usize,
    groups: usize,
}

/// Each but the first has the states that come next.
enum State {
    Accept,
    /// A character, a class or an assertion.
    Leaf(Hir, usize),
    Mark(usize, usize),
    Split(Vec<usize>),
    /// The number of its opener, and its body.
    Nested(usize, usize, usize),
}

type Slots = Vec<Option<usize>>;

struct Builder<'t> {
    text: &'t str,
    states: Vec<State>,
    /// Where each of the user's groups starts.
    groups: Vec<usize>,
}

impl Backtracker {
    /// Flags count only where a group sets them, and `U` and `x` not at all.
    pub fn new(pattern: &str, utf8: bool) -> Option<Backtracker> {
        let mut text = pattern.to_owned();
        for (kind, opener) in OPENERS.iter().enumerate() {
            while let Some(at) = text.find(opener) {
                text.replace_range(at..at + opener.len(), &format!("(?<_{kind}_{at}>"));
            }
        }
        let ast = ast::parse::Parser::new().parse(&text).ok()?;
        let mut builder = Builder { text: &text, states: vec![State::Accept], groups: Vec::new() };
        builder.number_groups(&ast);
        let (start, groups) = (builder.build(&ast, "", 0)?, 1 + builder.groups.len());
        Some(Backtracker { pattern: pattern.into(), utf8, states: builder.states, start, groups })
    }

    pub fn on<'a>(&'a self, haystack: &'a [u8]) -> Searches<'a> {
        Searches {
            of: self,
            haystack,
            nested: vec![None; self.states.len() * (haystack.len() + 1)],
            longest: None,
        }
    }
}

/// The searches of one haystack.
pub struct Searches<'a> {
    of: &'a Backtracker,
    haystack: &'a [u8],
    /// What each body gives at each position, once that is known.
    nested: Vec<Option<Option<(usize, Slots)>>>,
    /// The furthest end of a match that was not the one wanted.
    longest: Option<usize>,
}

impl Searches<'_> {
    pub fn captures_at(&mut self, at: usize) -> Option<Groups> {
        let mut seen = vec![false; self.nested.len()];
        (at..=self.haystack.len()).find_map(|start| {
            let (end, mut slots) = self.run(self.of.start, start, None, &mut seen)?;
            (slots[0], slots[1]) = (Some(start), Some(end));
            Some(slots.chunks(2).map(|pair| Some(pair[0]?..pair[1]?)).collect())
        })
    }

    /// Where the first match at a position ends, or else the longest.
    pub fn end_at(&mut self, start: usize, is_first: bool) -> Option<usize> {
        let (wanted, seen) =
            ((!is_first).then_some(usize::MAX), &mut vec![false; self.nested.len()]);
        self.run(self.of.start, start, wanted, seen).map(|found| found.0).or(self.longest.take())
    }

    /// The first match from a state, or the first that ends at `wanted`.
    fn run(
        &mut self,
        state: usize,
        at: usize,
        wanted: Option<usize>,
        seen: &mut [bool],
    ) -> Option<(usize, Slots)> {
        let Searches { of, haystack, .. } = *self;
        let is_inside = of.utf8 && haystack.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
        let mut pending =
            Vec::from_iter((!is_inside).then(|| (state, at, vec![None; 2 * of.groups])));
        while let Some((state, at, mut slots)) = pending.pop() {
            let cell = at * of.states.len() + state;
            match of.states[state] {
                State::Accept if wanted.is_none_or(|wanted| wanted == at) => {
                    return Some((at, slots));
                }
                State::Accept if wanted == Some(usize::MAX) => {
                    self.longest = self.longest.max(Some(at))
                }
                State::Accept => {}
                _ if std::mem::replace(&mut seen[cell], true) => {}
                State::Leaf(ref leaf, next) => {
                    pending.extend(step(leaf, haystack, at).map(|end| (next, end, slots)))
                }
                State::Mark(slot, next) => {
                    slots[slot] = Some(at);
                    pending.push((next, at, slots));
                }
                State::Split(ref ways) => {
                    pending.extend(ways.iter().rev().map(|&way| (way, at, slots.clone())))
                }
                State::Nested(kind, body, next) => {
                    if self.nested[cell].is_none() {
                        let seen = &mut vec![false; seen.len()];
                        self.nested[cell] = Some(match OPENERS[kind].contains('<') {
                            true => {
                                (0..=at).find_map(|start| self.run(body, start, Some(at), seen))
                            }
                            false => self.run(body, at, None, seen),
                        });
                    }
                    match (self.nested[cell].clone().flatten(), OPENERS[kind].ends_with('!')) {
                        (Some((end, own)), false) => {
                            let slots = own.into_iter().zip(slots).map(|(own, old)| own.or(old));
                            pending.push((
                                next,
                                if kind == ATOMIC { end } else { at },
                                slots.collect(),
                            ));
                        }
                        (None, true) => pending.push((next, at, slots)),
                        (Some(_), true) | (None, false) => {}
                    }
                }
            }
        }
        None
    }
}

/// A pattern's top-level branches, each with whether it has a lazy repeat outside look-arounds and atomic groups.
pub fn branches(pattern: &str) -> Vec<(String, bool)> {
    fn is_plain(ast: &Ast, pattern: &str) -> bool {
        !OPENERS.iter().any(|opener| pattern[ast.span().start.offset..].starts_with(opener))
            || !matches!(ast, Ast::Group(_))
    }
    fn is_lazy(ast: &Ast, pattern: &str) -> bool {
        let varies = |repeat| bounds(repeat).1 != Some(bounds(repeat).0);
        matches!(ast, Ast::Repetition(repeat) if !repeat.greedy && varies(repeat))
            || is_plain(ast, pattern) && children(ast).iter().any(|child| is_lazy(child, pattern))
    }
    fn split(ast: &Ast, pattern: &str) -> Vec<(String, bool)> {
        let (start, end) = (ast.span().start.offset, ast.span().end.offset);
        match ast {
            Ast::Alternation(list) => {
                list.asts.iter().flat_map(|own| split(own, pattern)).collect()
            }
            Ast::Group(group) if !group.is_capturing() && is_plain(ast, pattern) => {
                let opening = &pattern[start..group.ast.span().start.offset];
                let inside = split(&group.ast, pattern).into_iter();
                inside.map(|(text, is_lazy)| (format!("{opening}{text})"), is_lazy)).collect()
            }
            _ => vec![(pattern[start..end].into(), is_lazy(ast, pattern))],
        }
    }
    // The naive matcher knows flags only on a group.
    if let Some(flag) =
        ["m", "s", "i"].iter().find(|flag| pattern.starts_with(&format!("(?{flag})")))
    {
        return branches(&format!("(?{flag}:{})", &pattern[4..]));
    }
    let plain = OPENERS.iter().fold(pattern.to_owned(), |text, opener| {
        text.replace(opener, if opener.len() == 3 { "(?:" } else { "(?i:" })
    });
    split(&ast::parse::Parser::new().parse(&plain).unwrap(), pattern)
}

pub fn holds(class: &ClassUnicode, character: char) -> bool {
    let index = class.ranges().partition_point(|range| range.end() < character);
    class.ranges().get(index).is_some_and(|range| range.start() <= character)
}

fn step(leaf: &Hir, haystack: &[u8], at: usize) -> Option<usize> {
    let rest = &haystack[at..];
    let width = match leaf.kind() {
        HirKind::Literal(literal) => rest.starts_with(&literal.0).then_some(literal.0.len()),
        HirKind::Class(Class::Bytes(class)) => {
            let byte = rest.first()?;
            class.iter().any(|range| (range.start()..=range.end()).contains(byte)).then_some(1)
        }
        HirKind::Class(Class::Unicode(class)) => {
            let first = rest[..rest.len().min(4)].utf8_chunks().next()?.valid().chars().next()?;
            holds(class, first).then_some(first.len_utf8())
        }
        HirKind::Look(look) => {
            LookMatcher::new().matches(Look::from_repr(look.as_repr())?, haystack, at).then_some(0)
        }
        other => unreachable!("{other:?} is no leaf"),
    };
    Some(at + width?)
}

/// The number of a group's opener, if it has one.
fn opener(group: &ast::Group) -> Option<usize> {
    let GroupKind::CaptureName { name, .. } = &group.kind else { return None };
    name.name.strip_prefix('_')?[..1].parse().ok()
}

fn children(ast: &Ast) -> &[Ast] {
    match ast {
        Ast::Repetition(repeat) => std::slice::from_ref(&repeat.ast),
        Ast::Group(group) => std::slice::from_ref(&group.ast),
        Ast::Alternation(alternation) => &alternation.asts,
        Ast::Concat(concat) => &concat.asts,
        _ => &[],
    }
}

fn bounds(repeat: &ast::Repetition) -> (u32, Option<u32>) {
    match repeat.op.kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    }
}

fn may_be_empty(ast: &Ast) -> bool {
    match ast {
        Ast::Group(group) if opener(group).is_some_and(|kind| kind != ATOMIC) => true,
        Ast::Repetition(repeat) if bounds(repeat).0 == 0 => true,
        Ast::Alternation(alternation) => alternation.asts.iter().any(may_be_empty),
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => true,
        _ => !children(ast).is_empty() && children(ast).iter().all(may_be_empty),
    }
}

impl Builder<'_> {
    fn number_groups(&mut self, ast: &Ast) {
        if matches!(ast, Ast::Group(group) if group.is_capturing() && opener(group).is_none()) {
            self.groups.push(ast.span().start.offset);
        }
        children(ast).iter().for_each(|child| self.number_groups(child));
    }

    fn add(&mut self, state: State) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }

    fn source(&self, span: &ast::Span) -> &str {
        &self.text[span.start.offset..span.end.offset]
    }

    /// `flags` is pattern text that sets those in force.
    fn build(&mut self, ast: &Ast, flags: &str, next: usize) -> Option<usize> {
        let state = match ast {
            Ast::Empty(_) | Ast::Flags(_) => return Some(next),
            Ast::Concat(concat) => {
                return concat
                    .asts
                    .iter()
                    .rev()
                    .try_fold(next, |next, part| self.build(part, flags, next));
            }
            Ast::Alternation(all) => State::Split(
                all.asts
                    .iter()
                    .map(|branch| self.build(branch, flags, next))
                    .collect::<Option<_>>()?,
            ),
            Ast::Repetition(outer) => match &*outer.ast {
                Ast::Repetition(inner) if self.source(&outer.op.span) == "+" && inner.greedy => {
                    State::Nested(ATOMIC, self.repeat(inner, flags, 0)?, next)
                }
                _ => return self.repeat(outer, flags, next),
            },
            Ast::Group(group) => match (opener(group), group.flags()) {
                (Some(kind), _) => State::Nested(kind, self.build(&group.ast, flags, 0)?, next),
                (_, Some(own)) if own.items.is_empty() => {
                    return self.build(&group.ast, flags, next);
                }
                (_, Some(own)) => {
                    return self.build(
                        &group.ast,
                        &format!("{flags}(?{})", self.source(&own.span)),
                        next,
                    );
                }
                (None, None) => {
                    let slot = 2 + 2 * self.groups.binary_search(&group.span.start.offset).ok()?;
                    let end = self.add(State::Mark(slot + 1, next));
                    State::Mark(slot, self.build(&group.ast, flags, end)?)
                }
            },
            leaf => {
                let mut parser = regex_syntax::ParserBuilder::new().utf8(false).build();
                State::Leaf(parser.parse(&[flags, self.source(leaf.span())].concat()).ok()?, next)
            }
        };
        Some(self.add(state))
    }

    fn repeat(&mut self, repeat: &ast::Repetition, flags: &str, next: usize) -> Option<usize> {
        let choice =
            |round| State::Split(if repeat.greedy { vec![round, next] } else { vec![next, round] });
        let ((mut min, max), mut first) = (bounds(repeat), next);
        if let Some(max) = max {
            for _ in min..max {
                let round = self.build(&repeat.ast, flags, first)?;
                first = self.add(choice(round));
            }
        } else {
            let again = self.add(State::Accept);
            let round = self.build(&repeat.ast, flags, again)?;
            self.states[again] = choice(round);
            (first, min) = match min {
                0 if may_be_empty(&repeat.ast) => (self.add(choice(round)), 0),
                0 => (again, 0),
                _ => (round, min - 1),
            };
        }
        (0..min).try_fold(first, |next, _| self.build(&repeat.ast, flags, next))
    }
}
