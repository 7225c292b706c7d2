//! Spots a simple pattern that plainly means the `regex` crate's syntax.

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
    /// The byte to put a backslash before, so that it is a sign no more.
    escaped: usize,
}

/// The warning for a well-formed simple pattern, if it deserves one.
pub(super) fn check(pattern: &[u8]) -> Option<Remark> {
    let masked = masked(pattern);
    if let Some(star) = glob_star(pattern, &masked) {
        return Some(about_glob(pattern, star));
    }
    let signs = Vec::from_iter((0..masked.len()).filter_map(|at| sign(&masked, at)));
    let first = signs.first()?;
    let escaped = |range: Range<usize>| -> String {
        // A backslash would change what a trailing star matches.
        let escapes = |sign: &Sign, at| sign.escaped == at && sign.meaning != TRAILING_STAR;
        let backslash =
            |at: usize| if signs.iter().any(|sign| escapes(sign, at)) { "\\" } else { "" };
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

/// The sign that starts at an offset of a masked pattern.
fn sign(pattern: &[u8], at: usize) -> Option<Sign> {
    let (before, rest) = pattern.split_at(at);
    let last = utf8::decode_back(pattern, at).and_then(|(unit, _)| char::from_u32(unit));
    let follows_atom = last.is_some_and(|last| last.is_alphanumeric() || last == '.');
    // The sign's length, its meaning, and which of its bytes to escape.
    let (len, meaning, escaped) = match rest {
        [b'[', rest @ ..] => (class_len(rest)? + 2, "a class", 0),
        [b'{', rest @ ..] => (count_len(rest)? + 2, "a counted repeat", 0),
        [b']' | b')', b'+' | b'*' | b'?', ..] => (2, "a repeated class or group", 0),
        [b'|', after @ ..] if is_alternation(before, after) => (1, "an alternation", 0),
        [b'(', b'?', ..] => (2, "a group or a flag", 0),
        [b'(', b'.', b'*', ..] => (3, "a group", 0),
        [b'(', ..] if matches!(before, [] | [b'^']) => (1, "a group", 0),
        [b'.', b'+', ..] => (2, "a repeat", 1),
        [b'*', b'?', ..] => (2, "a lazy repeat", 1),
        [b'+', b'+', ..] | [b'?'] | [b'?', b' ', ..] => return None,
        [b'+' | b'?', ..] if follows_atom => (1, "a repeat", 0),
        [b'+', after @ ..] if last == Some(' ') && !after.starts_with(b" ") => (1, "a repeat", 0),
        [b'*'] => {
            let start =
                if before.ends_with(&ESCAPE) { at - 2 } else { utf8::previous(pattern, at) };
            let sign = Sign { bytes: start..at + 1, meaning: TRAILING_STAR, escaped: at };
            return (start > 0).then_some(sign);
        }
        _ => return None,
    };
    Some(Sign { bytes: at..at + len, meaning, escaped: at + escaped })
}

/// Whether a `|` between these texts joins two patterns, and does not only set two fields apart.
fn is_alternation(before: &[u8], after: &[u8]) -> bool {
    let has_space = before.ends_with(b" ") || after.starts_with(b" ");
    !has_space
        || before.trim_ascii_end().ends_with(b"$")
        || after.trim_ascii_start().starts_with(b"^")
}

/// The offset of a star that has punctuation before it, and after it an extension that ends the pattern.
fn glob_star(pattern: &[u8], masked: &[u8]) -> Option<usize> {
    let star = masked.iter().rposition(|&byte| byte == b'*')?;
    let (before, after) = (masked[star - 1], &pattern[star + 1..]);
    let extension = after.strip_suffix(b"$").unwrap_or(after);
    let mut parts = extension.strip_prefix(b"\\").unwrap_or(extension).split(|&byte| byte == b'.');
    let is_name = |part: &[u8]| {
        let name = part.strip_suffix(b"\\").unwrap_or(part);
        !name.is_empty() && name.iter().all(u8::is_ascii_alphanumeric)
    };
    let is_extension = parts.next() == Some(b"") && parts.clone().count() > 0 && parts.all(is_name);
    (is_extension && before.is_ascii_punctuation() && before != b'.').then_some(star)
}

fn about_glob(pattern: &[u8], star: usize) -> Remark {
    let starred = Shown(&pattern[star - 1..star]);
    Remark {
        what: format!(
            "the `*` at offset {star} repeats the `{starred}` before it, and is not a shell glob's"
        ),
        culprit: star..star + 1,
        help: format!(
            r"write `.*` for any text and `\.` for a dot, or `\{starred}*` to keep what it matches now"
        ),
    }
}

/// How much stands between brackets, if it starts with `^`, holds a range or has no capital.
fn class_len(rest: &[u8]) -> Option<usize> {
    let inside = &rest[..rest.iter().position(|&byte| byte == b']')?];
    // A range's ends are in order, unlike those of `[dry-run]` or `[UTF-8]`.
    let is_range = |three: &[u8]| match *three {
        [0x80..=0xFF, b'-', 0x80..=0xFF] => true,
        [first, b'-', last] => first < last,
        _ => false,
    };
    let has_capital = String::from_utf8_lossy(inside).chars().any(char::is_uppercase);
    let is_class = inside.starts_with(b"^") || inside.windows(3).any(is_range) || !has_capital;
    (is_class && !inside.is_empty()).then_some(inside.len())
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
    fn help(pattern: &str) -> Option<String> {
        Some(super::check(pattern.as_bytes())?.help)
    }

    #[test]
    fn only_what_plainly_means_something_else_gets_a_warning() {
        let signs = r"^https?:// colou?r a+ é+x .?x [abc] [,;] [A-Z] (a) ^(a) a\.* aé* #.* a|b test_*.py
            ^app-*.log$ logs/*.tar.gz src/*\.rs$";
        for pattern in signs.split_whitespace().chain(["a +b", ", *", "^a | ^b", "a$ | b$"]) {
            assert!(help(pattern).is_some(), "{pattern}");
        }
        let plain = r"C++ why? [INFO] f(x) a* .* \.* é* a*$ [] a\+ \(a) \n+ a^e a$e test_.*.py ab*.py
            a-*. a-*.b-c a\-*.py";
        for pattern in plain.split_whitespace().chain(["why? not", "a + b", "a | b"]) {
            assert_eq!(help(pattern), None, "{pattern}");
        }
    }

    #[test]
    fn the_suggested_escapes_silence_the_warning() {
        for pattern in ["^https?://[abc]", "(a+) +b", "[a-z]+|x{2}", "^a | ^b"] {
            let said = help(pattern).unwrap();
            assert_eq!(help(said.split('`').nth(3).unwrap()), None, "{said}");
        }
    }
}
