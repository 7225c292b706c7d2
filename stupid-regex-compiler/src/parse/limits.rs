//! The bounds that keep a pattern's compilation short.

use super::problem::Problem;

pub const MOST_NESTING: u32 = 250;

/// Characters and classes, once counted repeats are written out.
pub const MOST_ATOMS: u64 = 100_000;

/// Groups, assertions and branches, once counted repeats are written out.
pub const MOST_JOINTS: u64 = 1_000_000;

/// The bytes of a pattern at run time, or of one with its pieces written out.
pub const MOST_BYTES: u64 = 1_000_000;

/// At run time. The parser takes time with the square of their number.
const MOST_NAMES: u64 = 10_000;

/// At run time, what the different classes may cost to build. `\w` costs 1.
pub const MOST_CLASS_WORK: u64 = 10_000;

/// Refuses a text at run time before it is parsed.
pub fn check_text(text: &str) -> Result<(), Problem> {
    if text.len() as u64 > MOST_BYTES {
        return Err(too_long());
    }
    let names = text.matches("?P<").count() + text.matches("?<").count();
    let behinds = || text.matches("?<=").count() + text.matches("?<!").count();
    match names as u64 > MOST_NAMES && (names - behinds()) as u64 > MOST_NAMES {
        true => Err(past(MOST_NAMES, "named groups", "refer to groups by number")),
        false => Ok(()),
    }
}

pub fn check_size(atoms: u64, joints: u64) -> Result<(), Problem> {
    let (limit, things) = match () {
        () if atoms > MOST_ATOMS => (MOST_ATOMS, "characters and classes"),
        () if joints > MOST_JOINTS => (MOST_JOINTS, "groups, branches and assertions"),
        () => return Ok(()),
    };
    let help = "lower the counts, or use `+` and check the length of the match";
    Err(past(limit, &format!("{things}, with counted repeats written out"), help))
}

pub fn too_long() -> Problem {
    past(MOST_BYTES, "bytes", "split it into several patterns")
}

pub fn too_many_classes() -> Problem {
    let help = "use fewer different classes, and keep large ones out of `(?i)`, where each counts 100 times";
    past(MOST_CLASS_WORK, "Unicode classes", help)
}

fn past(limit: u64, things: &str, help: &str) -> Problem {
    let limit = match limit {
        1_000_000.. => format!("{},000,000", limit / 1_000_000),
        _ => format!("{},000", limit / 1000),
    };
    Problem {
        what: format!("the pattern is past the limit of {limit} {things}"),
        culprit: None,
        help: help.into(),
    }
}
