//! Writes a pattern so that `DynRegex::new` reads it back with the same meaning.

use alloc::string::String;
use core::fmt::Write;
use stupid_regex_core::simple::SimplePattern;

/// A simple pattern, in the full syntax.
pub fn of_simple(pattern: &SimplePattern<'_>) -> String {
    let mut text = String::from(if pattern.utf8 { "(?sU)" } else { "(?sU-u)" });
    text.extend(pattern.at_start.then_some('^'));
    let mut offset = 0;
    for _ in 0..pattern.atoms {
        let atom = pattern.atom(offset);
        match atom
            .unit
            .map(|unit| (unit, char::from_u32(unit).filter(|_| pattern.utf8 || unit < 0x80)))
        {
            None => text.push('.'),
            Some((_, Some(character))) => {
                text += &crate::escape(character.encode_utf8(&mut [0; 4]))
            }
            Some((byte, None)) => _ = write!(text, "\\x{byte:02X}"),
        }
        text.extend(atom.starred.then_some('*'));
        offset = atom.next;
    }
    text.extend(pattern.at_end.then_some('$'));
    text
}
