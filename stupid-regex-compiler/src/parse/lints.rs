//! The two spellings that mean one thing here and another in `fancy-regex`. Both are valid, so only Clippy tells of them.

use super::lexer;
use super::problem::Problem;
use crate::tree::Pattern;

/// What to warn of in a macro's pattern, given its text.
pub fn lint(text: &str, pattern: &Pattern) -> Option<Problem> {
    if let Some((at, false)) =
        pattern.plus_after_repeat.map(|plus| (plus.offset, plus.is_possessive))
    {
        let what = "this `+` repeats the repeat before it, since the pattern has no look-around or atomic group";
        let help = "write `(?>x*)` for a possessive repeat, or `(?:x*)+` for a repeat of a repeat";
        return Some(Problem::at(at..at + 1, what, help));
    }
    let at = lexer::blank_in_class(text).filter(|_| !lexer::openers(text, false).is_empty())?;
    let what = "under `(?x)` a space or a `#` in a class is dropped, as in the regex crate and unlike in fancy-regex";
    Some(Problem::at(
        at..at + 1,
        what,
        r"write `\x20` for a space and `\#` for a `#`, or remove it",
    ))
}

#[cfg(test)]
mod tests {
    fn culprit(text: &str) -> Option<usize> {
        let pattern = crate::parse::parse_literal(text.as_bytes(), true).unwrap();
        Some(super::lint(text, &pattern)?.culprit?.start)
    }

    #[test]
    fn only_a_spelling_that_engines_read_differently_gets_a_warning() {
        assert_eq!(
            [r"\p{N}{1,3}+", r"(?x) \w+ (?=[ \t]+ \#)", "(?x)(?>[a#\n])"].map(culprit),
            [Some(10), Some(13), Some(9)]
        );
        for quiet in [
            r"\pN{1,3}+(?!x)",
            "(?:a*)+",
            "a+?",
            r"(?x)[ \t]",
            r"(?=[ #])",
            r"(?x) (?=[\ \#]) [a]",
            "(?x: a)(?=[ ])",
        ] {
            assert_eq!(culprit(quiet), None, "{quiet}");
        }
    }
}
