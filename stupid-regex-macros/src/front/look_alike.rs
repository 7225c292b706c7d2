//! Spots a simple pattern that plainly means the `regex` crate's syntax.
//!
//! The list of signs is part of the API: a new one would break builds that forbid warnings.

use crate::diagnostic::{Problem, characters};
use std::ops::Range;

/// Stands for both bytes of an escape, which is never part of a sign.
const ESCAPED: u8 = 0;

/// The longest pattern that the help repeats with its escapes.
const LONGEST_REWRITE: usize = 60;

struct Sign {
    bytes: Range<usize>,
    /// What it is in the other syntax.
    meaning: &'static str,
    /// The bytes to put a backslash before, so that it is a sign no more.
    escapes: Vec<usize>,
}

/// The warning for a well-formed simple pattern, if it deserves one.
pub fn check(pattern: &[u8]) -> Option<Problem> {
    let signs = signs(&masked(pattern));
    let first = signs.first()?;
    let escaped = |range: Range<usize>| -> String {
        let shown =
            characters(pattern).into_iter().filter(|(bytes, _)| range.contains(&bytes.start));
        let is_escaped = |at: usize| signs.iter().any(|sign| sign.escapes.contains(&at));
        shown
            .map(|(bytes, text)| if is_escaped(bytes.start) { format!("\\{text}") } else { text })
            .collect()
    };
    let (what, help) = if first.escapes.len() == 2 {
        let help = r"write `.*$` for the rest of the text or `\.\*` for these two characters";
        (
            "matches nothing, because a star takes as few characters as it can".to_owned(),
            help.into(),
        )
    } else {
        let shown =
            if pattern.len() <= LONGEST_REWRITE { 0..pattern.len() } else { first.bytes.clone() };
        let help = format!("write `{}` to keep what it matches now", escaped(shown));
        (format!("is not {} in the simple syntax", first.meaning), help)
    };
    Some(Problem {
        what: format!("the text at offset {} {what}", first.bytes.start),
        culprit: Some(first.bytes.clone()),
        help: format!("use `full_regex!` for the regex crate's syntax, or {help}"),
    })
}

fn masked(pattern: &[u8]) -> Vec<u8> {
    let mut masked = pattern.to_vec();
    for at in 0..masked.len() {
        if masked[at] == b'\\' {
            masked[at..at + 2].fill(ESCAPED);
        }
    }
    masked
}

fn signs(pattern: &[u8]) -> Vec<Sign> {
    let sign_at = |at: usize| {
        let (len, meaning, escapes) = match &pattern[at..] {
            [b'[', rest @ ..] => (class_len(rest)? + 2, "a class", vec![at]),
            [b'{', rest @ ..] => (count_len(rest)? + 2, "a counted repeat", vec![at]),
            [b']' | b')', b'+' | b'*' | b'?', ..] => (2, "a repeated class or group", vec![at]),
            [b'|', rest @ ..] if !rest.starts_with(b" ") && !pattern[..at].ends_with(b" ") => {
                (1, "an alternation", vec![at])
            }
            [b'(', b'?', ..] => (2, "a group or a flag", vec![at]),
            [b'(', b'.', b'*', ..] => (3, "a group", vec![at]),
            [b'.', b'+', ..] => (2, "a repeat", vec![at + 1]),
            [b'*', b'?', ..] => (2, "a lazy repeat", vec![at + 1]),
            [b'.', b'*'] if at > 0 => (2, "a greedy repeat", vec![at, at + 1]),
            _ => return None,
        };
        Some(Sign { bytes: at..at + len, meaning, escapes })
    };
    (0..pattern.len()).filter_map(sign_at).collect()
}

/// How much stands between brackets, if it starts with `^` or holds a range.
fn class_len(rest: &[u8]) -> Option<usize> {
    let inside = &rest[..rest.iter().position(|&byte| byte == b']')?];
    // A range's ends are in order, unlike those of `[dry-run]` or `[UTF-8]`.
    let is_range = |three: &[u8]| match *three {
        [0x80..=0xFF, b'-', 0x80..=0xFF] => true,
        [first, b'-', last] => first < last,
        _ => false,
    };
    (inside.starts_with(b"^") || inside.windows(3).any(is_range)).then_some(inside.len())
}

/// How much stands between braces, if it is like `2`, `2,` or `2,3`.
fn count_len(rest: &[u8]) -> Option<usize> {
    let inside = &rest[..rest.iter().position(|&byte| byte == b'}')?];
    let mut bounds = inside.splitn(2, |&byte| byte == b',');
    let is_count =
        inside.first()?.is_ascii_digit() && bounds.all(|n| n.iter().all(u8::is_ascii_digit));
    is_count.then_some(inside.len())
}
