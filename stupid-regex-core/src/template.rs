//! Reads a replacement template: text with `$1`, `$name`, `${name}` and `$$` in it.

use core::ops::Range;

/// One part of a template.
pub enum TemplatePart<'t> {
    /// These bytes of the template, as they are. They never split a character.
    Text(Range<usize>),
    Number(usize),
    Name(&'t str),
}

/// The parts of a template. A `$` that starts no reference is text.
#[inline]
pub fn parts(template: &[u8]) -> impl Iterator<Item = TemplatePart<'_>> {
    let mut at = 0;
    core::iter::from_fn(move || {
        let (part, len) = match &template[at..] {
            [] => return None,
            [b'$', b'$', ..] => (TemplatePart::Text(at..at + 1), 2),
            [b'$', rest @ ..] => match reference(rest) {
                Some((name, len)) => {
                    (name.parse().map_or(TemplatePart::Name(name), TemplatePart::Number), 1 + len)
                }
                None => (TemplatePart::Text(at..at + 1), 1),
            },
            text => {
                let len = text.iter().take_while(|&&byte| byte != b'$').count();
                (TemplatePart::Text(at..at + len), len)
            }
        };
        at += len;
        Some(part)
    })
}

/// The name or number that follows a `$`, and how many bytes spell it.
#[inline]
fn reference(text: &[u8]) -> Option<(&str, usize)> {
    if let [b'{', rest @ ..] = text {
        let len = rest.iter().position(|&byte| byte == b'}')?;
        return Some((str::from_utf8(&rest[..len]).ok()?, len + 2));
    }
    // A number ends with its digits, since no group's name starts with one.
    let is_number = text.first()?.is_ascii_digit();
    let is_part = |byte: &&u8| {
        byte.is_ascii_digit() || !is_number && (**byte == b'_' || byte.is_ascii_alphabetic())
    };
    let len = text.iter().take_while(is_part).count();
    Some((str::from_utf8(&text[..len]).ok()?, len)).filter(|_| len > 0)
}
