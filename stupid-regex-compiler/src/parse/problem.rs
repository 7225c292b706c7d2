//! What is wrong with a pattern, in the words that a compile error and a `PatternError` share.

use crate::list::ToList;
use std::ops::Range;
use stupid_regex_core::excerpt::Excerpt;
use unicode_width::UnicodeWidthChar;

#[derive(Clone, Debug)]
pub struct Problem {
    pub kind: ProblemKind,
    pub what: String,
    /// The bytes of the pattern at fault, unless it is the whole.
    pub culprit: Option<Range<usize>>,
    pub help: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ProblemKind {
    Syntax,
    /// Other engines take it.
    Unsupported,
    TooLarge,
}

impl Problem {
    pub fn at(culprit: Range<usize>, what: &str, help: &str) -> Problem {
        let (what, help) = (what.into(), help.into());
        Problem { kind: ProblemKind::Syntax, what, culprit: Some(culprit), help }
    }

    pub fn unsupported(culprit: Range<usize>, what: &str, help: &str) -> Problem {
        Problem { kind: ProblemKind::Unsupported, ..Problem::at(culprit, what, help) }
    }

    pub fn render(&self, pattern: &[u8]) -> String {
        let Problem { what, help, .. } = self;
        let Some(culprit) = self.culprit.clone() else { return format!("{what}\nhelp: {help}") };
        let offset = culprit.start;
        let excerpt = Excerpt { pattern, culprit, width: char::width };
        format!("{what}, at offset {offset}\n{excerpt}help: {help}")
    }
}

/// The name that takes the fewest edits to become `wanted`.
pub fn nearest<'n>(names: impl Iterator<Item = &'n str>, wanted: &str) -> Option<&'n str> {
    names.min_by_key(|name| edit_distance(name, wanted))
}

fn edit_distance(from: &str, to: &str) -> usize {
    let mut row: Vec<usize> = (0..=to.chars().count()).to_list();
    for old in from.chars() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (index, new) in to.chars().enumerate() {
            let replaced = diagonal + usize::from(old != new);
            diagonal = row[index + 1];
            row[index + 1] = replaced.min(diagonal + 1).min(row[index] + 1);
        }
    }
    row[row.len() - 1]
}
