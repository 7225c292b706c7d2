//! The jobs, written for each engine in its fastest way.

pub mod hyperscan;
mod peer;
pub mod sets;
pub mod single;

/// What a table's columns call the engines.
pub mod names {
    pub const COMPILED: &str = "stupid-regex";
    pub const INTERPRETER: &str = "Interpreter";
    pub const DYNAMIC: &str = "DynRegex";
    pub const FIRST_USE: &str = "DynRegex's first use";
    pub const FIRST_USE_OF_REGEX: &str = "regex's first use";
    pub const REGEX: &str = "regex";
    pub const REGEX_LITE: &str = "regex-lite";
    pub const FANCY_REGEX: &str = "fancy-regex";
    pub const PCRE2: &str = "PCRE2 JIT";
    pub const REGEX_SET: &str = "RegexSet";
    pub const REGEX_FILTERED: &str = "regex-filtered";
    pub const LOGOS: &str = "logos";
    pub const GREP_SEARCHER: &str = "grep-searcher";
    pub const PASSES: &str = "a pass for each piece";
    pub const WHOLE_TEXT: &str = "our search of the whole text";
    pub const HYPERSCAN: &str = "Hyperscan";
}

use crate::race::digest;

/// A digest of the numbers of the lines that match.
#[inline]
pub fn digest_lines(lines: &[&str], is_match: impl Fn(&str) -> bool) -> u64 {
    let matching = lines.iter().enumerate().filter(|(_, line)| is_match(line));
    matching.map(|(number, _)| (number, number)).fold(0, digest)
}

/// Folds the groups that are set into a digest.
#[inline]
pub fn digest_groups(so_far: u64, found: &stupid_regex::Captures) -> u64 {
    found.iter().flatten().map(|group| (group.start(), group.end())).fold(so_far, digest)
}
