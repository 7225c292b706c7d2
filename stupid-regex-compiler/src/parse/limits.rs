//! The bounds that keep the compilation of a pattern or a set short.

use super::problem::{Problem, ProblemKind};
use crate::tree::{Loop, Node, Pattern, Size, measure};
use stupid_regex_core::format::set::MOST_MEMBERS;

pub const MOST_NESTING: u32 = 250;
const MOST_IN_PATTERN: Size = Size { atoms: 100_000, joints: 1_000_000 };
/// The characters and classes in a pattern's lists of words, which do not count as `atoms`.
const MOST_LISTED: u64 = 1_000_000;
/// A class there, such as a letter under `(?i)`, takes as much time and memory as so many characters.
pub const LISTED_CLASS: u64 = 5;
/// The bytes of a pattern at run time, or of one with its pieces written out.
pub const MOST_BYTES: u64 = 1_000_000;
/// At run time. The parser takes time with the square of their number.
const MOST_NAMES: u64 = 10_000;
/// At run time, what the different classes of a pattern may cost to build, and those of a set. `\w` costs 1.
pub const MOST_CLASS_WORK: u64 = 10_000;
pub const MOST_CLASS_WORK_IN_SET: u64 = 30_000;
/// At run time. See [`check_bodies`].
const MOST_IN_EMPTY_LOOP: u64 = 25_000;
/// About what an instruction takes.
const BYTES_FOR_NODE: u64 = 12;

const SPLIT: &str = "split it into several patterns";

/// Refuses a text at run time before it is parsed.
pub fn check_text(text: &str) -> Result<(), Problem> {
    if text.len() as u64 > MOST_BYTES {
        return Err(too_long());
    }
    let names = text.matches("?P<").count() + text.matches("?<").count();
    let behinds = || text.matches("?<=").count() + text.matches("?<!").count();
    match names as u64 > MOST_NAMES && (names - behinds()) as u64 > MOST_NAMES {
        true => Err(past("pattern", MOST_NAMES, "named groups", "refer to groups by number")),
        false => Ok(()),
    }
}

/// `listed` of the atoms are in lists of words, where they count as `weight`. `most_bytes` is a builder's own limit.
pub fn check_size(size: Size, listed: u64, weight: u64, most_bytes: usize) -> Result<(), Problem> {
    if weight > MOST_LISTED {
        return Err(past(
            "pattern",
            MOST_LISTED,
            "characters in lists of words, where a class counts as five",
            SPLIT,
        ));
    }
    let help = "split it into several patterns, or write `+` in place of a high count and check the length of the match";
    check_within("pattern", Size { atoms: size.atoms - listed, ..size }, MOST_IN_PATTERN, help)?;
    match (1 + size.atoms + size.joints) * BYTES_FOR_NODE > most_bytes as u64 {
        true => Err(past(
            "pattern",
            most_bytes as u64,
            "bytes of program",
            "raise `size_limit`, or make the pattern smaller",
        )),
        false => Ok(()),
    }
}

/// Refuses a look-around or an atomic group that can fail after a huge loop whose body can match nothing. A search would
/// then pass all states of that loop several times at every position.
pub fn check_bodies(nodes: &[Node]) -> Result<(), Problem> {
    fn has_costly_loop(nodes: &[Node], is_in_body: bool, is_last: bool) -> bool {
        let last = nodes.iter().rposition(|node| !matches!(node, Node::Save(_)));
        nodes.iter().enumerate().any(|(index, node)| {
            let (is_in_body, is_last) = match node {
                Node::Around(around) => (true, !around.behind),
                Node::Atomic(_) => (true, true),
                _ => (is_in_body, is_last && Some(index) == last),
            };
            let is_costly = |repeat: &Loop| {
                repeat.count.max.is_none()
                    && repeat.may_be_empty
                    && measure::written_out(&repeat.body) as u64 > MOST_IN_EMPTY_LOOP
            };
            is_in_body && !is_last && matches!(node, Node::Loop(repeat) if is_costly(repeat))
                || node.children().iter().any(|child| has_costly_loop(child, is_in_body, is_last))
        })
    }
    let things = "characters and classes in a loop that can match nothing, inside a look-around or an atomic group";
    match has_costly_loop(nodes, false, true) {
        true => Err(past("pattern", MOST_IN_EMPTY_LOOP, things, "lower the counts in that loop")),
        false => Ok(()),
    }
}

fn check_within(whole: &str, size: Size, most: Size, help: &str) -> Result<(), Problem> {
    let (limit, things) = match () {
        () if size.atoms > most.atoms => (most.atoms, "characters and classes"),
        () if size.joints > most.joints => (most.joints, "groups, branches and assertions"),
        () => return Ok(()),
    };
    Err(past(whole, limit, &format!("{things}, with counted repeats written out"), help))
}

pub fn too_long() -> Problem {
    past("pattern", MOST_BYTES, "bytes", SPLIT)
}

pub fn too_many_classes(whole: &str, limit: u64) -> Problem {
    let help = "use fewer different classes, and keep large ones out of `(?i)`, where each counts 100 times";
    past(whole, limit, "Unicode classes", help)
}

/// Adds up a set's members, and refuses the one that takes it past a limit.
pub struct SetSize {
    most_members: u64,
    most_bytes: u64,
    most: Size,
    members: u64,
    bytes: u64,
    total: Size,
}

impl SetSize {
    pub const MACRO: SetSize = SetSize::new(MOST_MEMBERS as u64, u64::MAX, 20_000_000);
    pub const RUN_TIME: SetSize = SetSize::new(100_000, 10_000_000, 5_000_000);
    const HELP: &str = "split it into several sets";

    const fn new(most_members: u64, most_bytes: u64, atoms: u64) -> SetSize {
        let most = Size { atoms, joints: 10 * atoms };
        SetSize { most_members, most_bytes, most, members: 0, bytes: 0, total: Size::ZERO }
    }

    /// Counts a member before it is parsed.
    pub fn add_text(&mut self, text: impl AsRef<[u8]>) -> Result<(), Problem> {
        self.members += 1;
        self.bytes += text.as_ref().len() as u64;
        match () {
            () if self.members > self.most_members => {
                Err(past("set", self.most_members, "patterns", Self::HELP))
            }
            () if self.bytes > self.most_bytes => {
                Err(past("set", self.most_bytes, "bytes", Self::HELP))
            }
            () => Ok(()),
        }
    }

    /// Counts what it has once it is parsed.
    pub fn add(&mut self, pattern: &Pattern) -> Result<(), Problem> {
        self.total = self.total.plus(pattern.size);
        check_within("set", self.total, self.most, Self::HELP)
    }
}

fn past(whole: &str, limit: u64, things: &str, help: &str) -> Problem {
    let mut limit = limit.to_string();
    for comma in (1..limit.len()).rev().skip(2).step_by(3) {
        limit.insert(comma, ',');
    }
    Problem {
        kind: ProblemKind::TooLarge,
        what: format!("the {whole} is past the limit of {limit} {things}"),
        culprit: None,
        help: help.into(),
    }
}
