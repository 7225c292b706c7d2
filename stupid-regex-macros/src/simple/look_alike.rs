//! Spots a simple pattern that plainly means the `regex` crate's syntax.
//!
//! The compiler's list of signs is part of the API: a new one would break builds that forbid
//! warnings. Clippy's users expect new lints, so it has a longer list.

use super::Remark;
use std::ops::Range;
use stupid_regex_core::excerpt::{Shown, characters};
use stupid_regex_core::utf8;

/// Stand for the two bytes of an escape, which is no sign by itself.
const ESCAPE: [u8; 2] = [0, 1];

/// The longest pattern that the help repeats with its escapes.
const LONGEST_REWRITE: usize = 60;

const TRAILING_STAR: &str = "a greedy repeat";

struct Sign {
    bytes: Range<usize>,
    /// What it is in the other syntax.
    meaning: &'static str,
    /// The bytes to put a backslash before, so that it is a sign no more.
    escapes: Vec<usize>,
}

/// Who would give the warning.
#[derive(Clone, Copy, PartialEq)]
pub enum Linter {
    Compiler,
    Clippy,
}

/// The warning for a well-formed simple pattern, if it deserves one.
pub(super) fn check(pattern: &[u8], linter: Linter) -> Option<Remark> {
    let masked = masked(pattern);
    let weak = |at| weak_sign(&masked, at).filter(|_| linter == Linter::Clippy);
    let signs =
        Vec::from_iter((0..masked.len()).filter_map(|at| sign(&masked, at).or_else(|| weak(at))));
    let first = signs.first()?;
    let escaped = |range: Range<usize>| -> String {
        let backslash =
            |at: usize| if signs.iter().any(|sign| sign.escapes.contains(&at)) { "\\" } else { "" };
        let inside = characters(pattern).filter(|bytes| range.contains(&bytes.start));
        inside
            .map(|bytes| format!("{}{}", backslash(bytes.start), Shown(&pattern[bytes.clone()])))
            .collect()
    };
    let (what, help) = if first.meaning == TRAILING_STAR {
        let help = match masked[first.bytes.start] {
            b'.' => r"write `.*$` for the rest of the text or `\.\*` for these two characters",
            _ => r"remove it to keep what the pattern matches now, or write `\*` for an asterisk",
        };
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
    Some(Remark {
        what: format!("the text at offset {} {what}", first.bytes.start),
        culprit: first.bytes.clone(),
        help: format!("use `full_regex!` for the regex crate's syntax, or {help}"),
    })
}

fn masked(pattern: &[u8]) -> Vec<u8> {
    let mut masked = pattern.to_vec();
    for at in 0..masked.len() {
        if masked[at] == b'\\' {
            masked[at..at + 2].copy_from_slice(&ESCAPE);
        }
    }
    masked
}

/// One of the compiler's signs.
fn sign(pattern: &[u8], at: usize) -> Option<Sign> {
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
        [b'.', b'*'] if at > 0 => (2, TRAILING_STAR, vec![at, at + 1]),
        _ => return None,
    };
    Some(Sign { bytes: at..at + len, meaning, escapes })
}

/// One of Clippy's.
fn weak_sign(pattern: &[u8], at: usize) -> Option<Sign> {
    let (before, rest) = pattern.split_at(at);
    let last = utf8::decode_back(pattern, at).and_then(|(unit, _)| char::from_u32(unit));
    let follows_atom = last.is_some_and(|last| last.is_alphanumeric() || last == '.');
    let (len, meaning) = match rest {
        [b'+', b'+', ..] | [b'?'] | [b'?', b' ', ..] => return None,
        [b'+' | b'?', ..] if follows_atom => (1, "a repeat"),
        [b'+', after @ ..] if last == Some(' ') && !after.starts_with(b" ") => (1, "a repeat"),
        [b'[', inside @ ..] => {
            let inside = &inside[..inside.iter().position(|&byte| byte == b']')?];
            let has_capital = String::from_utf8_lossy(inside).chars().any(char::is_uppercase);
            ((!inside.is_empty() && !has_capital).then_some(inside.len() + 2)?, "a class")
        }
        [b'(', ..] if matches!(before, [] | [b'^']) => (1, "a group"),
        [b'*'] => {
            let start =
                if before.ends_with(&ESCAPE) { at - 2 } else { utf8::previous(pattern, at) };
            return (start > 0).then(|| Sign {
                bytes: start..at + 1,
                meaning: TRAILING_STAR,
                escapes: Vec::new(),
            });
        }
        _ => return None,
    };
    Some(Sign { bytes: at..at + len, meaning, escapes: vec![at] })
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

#[cfg(test)]
mod tests {
    use super::{Linter, check};

    fn warned(pattern: &str) -> [bool; 2] {
        [Linter::Compiler, Linter::Clippy].map(|linter| check(pattern.as_bytes(), linter).is_some())
    }

    #[test]
    fn clippy_has_signs_that_the_compiler_lacks() {
        let weak = [
            "^https?://",
            "colou?r",
            "a+",
            "é+x",
            ".?x",
            "a +b",
            "[abc]",
            "[,;]",
            "(a)",
            "^(a)",
            ", *",
            r"a\.*",
            "aé*",
        ];
        for pattern in weak {
            assert_eq!(warned(pattern), [false, true], "{pattern}");
        }
        for pattern in [
            "C++", "why?", "why? not", "a + b", "[INFO]", "f(x)", "a*", r"\.*", "é*", "a*$", "[]",
            r"a\+", r"\(a)", r"\n+",
        ] {
            assert_eq!(warned(pattern), [false, false], "{pattern}");
        }
        assert_eq!(warned("[a-z]"), [true, true]);
    }

    #[test]
    fn the_suggested_escapes_silence_the_warning() {
        for pattern in ["^https?://[abc]", "(a+) +b", "[a-z]+|x{2}"] {
            let help = check(pattern.as_bytes(), Linter::Clippy).unwrap().help;
            assert_eq!(warned(help.split('`').nth(3).unwrap()), [false, false], "{help}");
        }
    }
}
