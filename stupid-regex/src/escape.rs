//! Turns text into a simple pattern that matches it.

use alloc::string::String;
use stupid_regex_syntax::simple::is_special;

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
pub fn escape_simple(text: &str) -> String {
    let mut pattern = String::with_capacity(text.len());
    for character in text.chars() {
        if is_special(character.into()) {
            pattern.push('\\');
        }
        pattern.push(character);
    }
    pattern
}
