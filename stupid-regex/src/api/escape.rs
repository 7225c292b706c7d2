//! Turns text into a pattern that matches it.

use alloc::string::String;
use stupid_regex_core::simple::is_special;

/// A pattern in the simple syntax that matches `text` literally.
///
/// The result can be twice as long as `text`, and a pattern may have 4,096 bytes.
///
/// ```
/// let pattern = stupid_regex::escape_simple("1.5*2");
/// assert_eq!(pattern, r"1\.5\*2");
/// assert!(stupid_regex::find(&pattern, "3 = 1.5*2").unwrap().is_some());
/// ```
#[must_use]
#[inline]
pub fn escape_simple(text: &str) -> String {
    escaped(text, |character| is_special(character.into()))
}

/// A pattern in the full syntax that matches `text` literally, as `regex::escape` gives it.
///
/// ```
/// assert_eq!(stupid_regex::escape("1+1 (é)"), r"1\+1 \(é\)");
/// ```
#[must_use]
#[inline]
pub fn escape(text: &str) -> String {
    escaped(text, |character| r"\.+*?()|[]{}^$#&-~".contains(character))
}

fn escaped(text: &str, needs_backslash: fn(char) -> bool) -> String {
    let mut pattern = String::with_capacity(text.len());
    for character in text.chars() {
        if needs_backslash(character) {
            pattern.push('\\');
        }
        pattern.push(character);
    }
    pattern
}
