//! What is wrong with a pattern, in the words that a compile error and a `PatternError` share.
//!
//! Stable Rust cannot underline part of a literal, so a message repeats the pattern and puts carets
//! under the culprit itself.

use crate::list::ToList;
use std::ops::Range;
use stupid_regex_core::utf8;
use unicode_width::UnicodeWidthStr;

/// How many characters are shown on each side of the culprit.
const CONTEXT: usize = 36;

#[derive(Clone, Debug)]
pub struct Problem {
    pub what: String,
    /// The bytes of the pattern at fault, unless it is the whole.
    pub culprit: Option<Range<usize>>,
    pub help: String,
}

impl Problem {
    pub fn at(culprit: Range<usize>, what: &str, help: &str) -> Problem {
        let what = format!("{what}, at offset {}", culprit.start);
        Problem { what, culprit: Some(culprit), help: help.into() }
    }

    pub fn render(&self, pattern: &[u8]) -> String {
        let excerpt = self.culprit.clone().map(|culprit| excerpt(pattern, culprit));
        format!("{}\n{}help: {}", self.what, excerpt.unwrap_or_default(), self.help)
    }
}

/// Two lines: the pattern around the culprit, and carets under it.
fn excerpt(pattern: &[u8], culprit: Range<usize>) -> String {
    let (mut before, mut inside, mut after) = (Vec::new(), Vec::new(), Vec::new());
    for bytes in characters(pattern) {
        let part = match bytes {
            _ if bytes.end <= culprit.start => &mut before,
            _ if bytes.start < culprit.end.max(culprit.start + 1) => &mut inside,
            _ => &mut after,
        };
        part.push(bytes);
    }
    let text = |part: &[Range<usize>]| {
        String::from_iter(part.iter().map(|bytes| shown(&pattern[bytes.clone()])))
    };
    let dots = |part: &[Range<usize>]| if part.len() > CONTEXT { "..." } else { "" };
    let before = dots(&before).to_owned() + &text(&before[before.len().saturating_sub(CONTEXT)..]);
    let [inside, after] =
        [inside, after].map(|part| text(&part[..part.len().min(CONTEXT)]) + dots(&part));
    let (indent, carets) = (" ".repeat(before.width()), "^".repeat(inside.width().max(1)));
    format!("    {before}{inside}{after}\n    {indent}{carets}\n")
}

/// Each character's bytes. A byte that is part of none counts as one.
pub fn characters(pattern: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let from = |at: usize| {
        (at < pattern.len()).then(|| at..at + utf8::decode(pattern, at).map_or(1, |read| read.1))
    };
    std::iter::successors(from(0), move |last| from(last.end))
}

/// A character, so that it takes a known width on one line.
pub fn shown(character: &[u8]) -> String {
    match str::from_utf8(character) {
        Ok(plain @ ("\\" | "\"" | "'")) => plain.into(),
        Ok(other) => other.escape_debug().to_string(),
        Err(_) => format!("\\x{:02X}", character[0]),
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
