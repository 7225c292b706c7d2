//! Spellings that other engines take and this one refuses. Each error says what the spelling means there, and
//! what to write here.

use super::problem::Problem;
use regex_syntax::ast::ErrorKind;
use std::ops::Range;

/// The problem behind a parser's error, if the text there looks like another engine's syntax.
pub fn spelling(kind: &ErrorKind, text: &str, culprit: Range<usize>) -> Option<Problem> {
    match kind {
        ErrorKind::EscapeUnrecognized | ErrorKind::UnsupportedBackreference => {
            escape(text, culprit)
        }
        ErrorKind::FlagUnrecognized => {
            let start = text[..culprit.start].trim_end_matches('-').strip_suffix("(?")?.len();
            group(text, start..culprit.end)
        }
        ErrorKind::ClassUnclosed => bracket(text, culprit.start),
        ErrorKind::ClassRangeLiteral => Some(Problem::at(
            culprit,
            "a range cannot start or end at a class, where other engines read the dash as itself",
            r"write `\-`, or put the dash last, as in `[\w.-]`",
        )),
        ErrorKind::RepetitionMissing if text[culprit.start..].starts_with('{') => {
            brace(text, culprit.start)
        }
        ErrorKind::RepetitionCountDecimalEmpty | ErrorKind::RepetitionCountUnclosed => {
            brace(text, text[..culprit.end.max(culprit.start)].rfind('{')?)
        }
        ErrorKind::GroupNameDuplicate { .. } => Some(Problem::at(
            culprit,
            "duplicate capture group name, which other engines let several groups share",
            r#"give each group a name of its own, and read them as in `found.name("a").or(found.name("b"))`"#,
        )),
        _ => None,
    }
}

const BACKREFERENCE: [&str; 2] =
    ["backreferences are not supported", "capture both parts and compare them after the match"];
const RECURSION: [&str; 2] = [
    "recursion is not supported",
    "write the part out, or name it as a piece in `regexes!`; nesting without a bound needs a parser",
];

/// `culprit` is the backslash and one character.
fn escape(text: &str, mut culprit: Range<usize>) -> Option<Problem> {
    let after = &text[culprit.end..];
    let written;
    let [what, help] = match text.as_bytes()[culprit.start + 1..] {
        [b'g', b'<' | b'\'', ..] => RECURSION,
        [b'k' | b'g' | b'1'..=b'9', ..] => BACKREFERENCE,
        [b'h', ..] => [
            r"`\h` is a space or a tab in PCRE, but a hexadecimal digit in Oniguruma and fancy-regex",
            r"write `[ \t]` for the first, or `[0-9a-fA-F]` for the second",
        ],
        [b'H', ..] => [
            r"`\H` is anything but a space or a tab in PCRE, and anything but a hexadecimal digit in Oniguruma and fancy-regex",
            r"write `[^ \t]` for the first, or `[^0-9a-fA-F]` for the second",
        ],
        [b'R', ..] => [
            r"`\R` is any line break in other engines",
            r"write `(?>\r\n|[\n-\r\x85\u2028\u2029])`, or `\r?\n` for the usual two",
        ],
        [b'N', ..] => [r"`\N` is any character but a newline in other engines", r"write `[^\n]`"],
        [b'Z', ..] => [
            r"`\Z` is the end of the text in Python, and also the place before a last newline in other engines",
            r"write `\z` for the very end, or `(?=\n?\z)` to allow that newline",
        ],
        [b'K', ..] => [
            r"`\K` leaves what comes before it out of the match in other engines",
            r"put that part in a look-behind, as in `(?<=id=)\d+`, or put the rest in a group",
        ],
        [b'G', ..] => [
            r"`\G` is the place where the search starts in other engines",
            "remove it, and search with `match_at`",
        ],
        [b'e', ..] => [r"`\e` is the escape character in other engines", r"write `\x1B`"],
        [b'c', letter @ (b'?'..=b'_' | b'a'..=b'z'), ..] => {
            culprit.end += 1;
            written = format!(r"write `\x{:02X}`", letter.to_ascii_uppercase() ^ 0x40);
            [r"`\c` and a letter are a control character in other engines", &written]
        }
        [b'0', ..] => {
            culprit.end +=
                after.bytes().take(2).take_while(|digit| matches!(digit, b'0'..=b'7')).count();
            let code = u8::from_str_radix(&text[culprit.start + 1..culprit.end], 8).ok()?;
            written = format!(r"write `\x{code:02X}`");
            [r"`\0` starts a character's octal number in other engines", &written]
        }
        [b'Q', ..] => {
            /// A message stays short however long the pattern is.
            const LONGEST_SHOWN: usize = 60;
            let quoted = after
                .split(r"\E")
                .next()
                .filter(|quoted| quoted.len() <= LONGEST_SHOWN)
                .unwrap_or("a.b");
            written = format!(
                "escape each special character instead, as in `{}`, or use `escape` at run time",
                regex_syntax::escape(quoted)
            );
            [r"`\Q` makes the text up to `\E` literal in other engines", &written]
        }
        [b'E', ..] => [r"`\E` ends the literal text after a `\Q` in other engines", "remove it"],
        _ => return None,
    };
    Some(Problem::unsupported(culprit, what, help))
}

/// `culprit` starts at `(?`.
fn group(text: &str, culprit: Range<usize>) -> Option<Problem> {
    let rest = &text[culprit.start + 2..];
    let written;
    let [what, help] = match rest.as_bytes() {
        [b'P', b'=', ..] => BACKREFERENCE,
        [b'P', b'>', ..] | [b'&' | b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..] => RECURSION,
        [b'(', ..] => [
            "conditionals are not supported",
            "write a branch for each case, as in `<a>|a`, or `(?=x)y|(?!x)z` for a look-ahead",
        ],
        [b'#', ..] => [
            "`(?#..)` is a comment in other engines",
            "remove it, or start the pattern with `(?x)`, under which spaces are ignored and `#` starts a comment",
        ],
        [b'\'', ..] => {
            let name =
                rest[1..].split_once('\'').map(|split| split.0).filter(|name| name.len() <= 40);
            written = format!("write `(?<{}>..)`", name.unwrap_or("name"));
            ["`(?'name'..)` is a named group in other engines", &written]
        }
        [b'|', ..] => [
            "`(?|..)` gives the groups of each branch the same numbers in other engines",
            "write `(?:..)`, and read whichever group is set, as in `found.get(1).or(found.get(2))`",
        ],
        _ => return None,
    };
    Some(Problem::unsupported(culprit, what, help))
}

/// Explains a class that starts at `start` and is never closed.
fn bracket(text: &str, start: usize) -> Option<Problem> {
    if text[start..].starts_with("[^]") {
        let what = "unclosed character class: `[^]` is any character in JavaScript, but here the `]` is a member";
        return Some(Problem::at(start..start + 3, what, "write `(?s:.)`"));
    }
    let at = bare_bracket(text)?;
    let what = "unclosed character class: a `[` in a class is itself in other engines, but here it opens another";
    Some(Problem::at(at..at + 1, what, r"write `\[`"))
}

/// The first `[` that an engine without nested classes would take for a member of one.
fn bare_bracket(text: &str) -> Option<usize> {
    let (mut at, mut is_in_class) = (0, false);
    loop {
        let rest = text.as_bytes().get(at..)?;
        at += match rest {
            [b'\\', ..] => 2,
            [b'[', b':', ..] if is_in_class => {
                2 + rest.windows(2).position(|pair| pair == b":]")?
            }
            [b'[', ..] if is_in_class => return Some(at),
            [b'[', ..] => {
                is_in_class = true;
                // A `]` that comes first is a member.
                [&b"[^]"[..], b"[]"]
                    .into_iter()
                    .find(|opening| rest.starts_with(opening))
                    .map_or(1, <[u8]>::len)
            }
            _ => {
                is_in_class &= !rest.starts_with(b"]");
                1
            }
        };
    }
}

/// Explains a `{` at `at` that starts no count.
fn brace(text: &str, at: usize) -> Option<Problem> {
    let inside = text[at + 1..].split_once('}').map(|split| split.0);
    let most = inside.and_then(|inside| inside.strip_prefix(',')?.parse::<u32>().ok());
    Some(match most {
        Some(most) => Problem::at(
            at..at + 2 + inside?.len(),
            "a count needs a minimum: `{,n}` is up to `n` times in some engines, and literal text in others",
            &format!(r"write `{{0,{most}}}` for the first, or `\{{` for a literal brace"),
        ),
        None => Problem::at(
            at..at + 1,
            "this `{` starts no count, where other engines read it as itself",
            r"write `\{` for a literal brace, or a count after something to repeat, as in `a{2}`, `a{2,}` or `a{2,5}`",
        ),
    })
}

/// The problem with an unknown `\p{..}`, if it has the name of a POSIX class.
pub fn property(text: &str, culprit: Range<usize>) -> Option<Problem> {
    let (escape, name) = text[culprit.clone()].strip_suffix('}')?.split_once('{')?;
    let name = name.to_ascii_lowercase();
    let negation = if escape.ends_with('P') != name.starts_with('^') { "^" } else { "" };
    let (name, beyond_ascii) = match name.trim_start_matches('^') {
        name @ "alnum" => (name, r"\p{Alphabetic}\d"),
        name @ "blank" => (name, r"\t\p{Zs}"),
        name @ "graph" => (name, r"\S--\p{Cc}\p{Cn}"),
        name @ "print" => (name, r"\S\p{Zs}--\p{Cc}\p{Cn}"),
        name @ "word" => (name, r"\w"),
        name @ "xdigit" => (name, r"\p{Hex_Digit}"),
        _ => return None,
    };
    let help = format!(
        "write `[[:{negation}{name}:]]` for ASCII, or `[{negation}{beyond_ascii}]` for all of Unicode"
    );
    Some(Problem::unsupported(
        culprit,
        "this is a POSIX class in other engines, and no Unicode property",
        &help,
    ))
}
