//! Finds the parentheses that `regex-syntax` would refuse: look-around, atomic groups and pieces.
//!
//! It knows just enough to pass over what is no group: escapes, classes, names, and comments where
//! `(?x)` is in force. On a malformed pattern it may be wrong, and the parser then has the last word.

use crate::list::ToList;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OpenerKind {
    Around { behind: bool, negated: bool },
    Atomic,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Opener {
    pub form: OpenerKind,
    pub parenthesis: usize,
    /// From the `?` on.
    pub sign: Range<usize>,
}

/// A `(?` that starts a group or sets flags.
pub struct Question {
    pub parenthesis: usize,
    /// The offset of the `?`.
    pub at: usize,
    /// Whether `(?x)` is in force.
    pub is_verbose: bool,
}

impl Question {
    fn opener(&self, text: &str) -> Option<Opener> {
        let (form, len) = match text.as_bytes()[self.at + 1..] {
            [sign @ (b'=' | b'!'), ..] => {
                (OpenerKind::Around { behind: false, negated: sign == b'!' }, 2)
            }
            [b'<', sign @ (b'=' | b'!'), ..] => {
                (OpenerKind::Around { behind: true, negated: sign == b'!' }, 3)
            }
            [b'>', ..] => (OpenerKind::Atomic, 2),
            _ => return None,
        };
        Some(Opener { form, parenthesis: self.parenthesis, sign: self.at..self.at + len })
    }
}

pub fn openers(text: &str, is_verbose: bool) -> Vec<Opener> {
    questions(text, is_verbose).iter().filter_map(|question| question.opener(text)).to_list()
}

pub fn questions(text: &str, is_verbose: bool) -> Vec<Question> {
    walk(text, is_verbose, None)
}

/// The offsets of the spaces and `#`s in classes under `(?x)`, if the text has an opener once those are
/// read as themselves.
pub fn blanks_beside_openers(text: &str, is_verbose: bool) -> Vec<usize> {
    let mut blanks = Vec::new();
    let questions = walk(text, is_verbose, Some(&mut blanks));
    if questions.iter().any(|question| question.opener(text).is_some()) { blanks } else { vec![] }
}

/// Finds the questions. With `blanks`, a space or a `#` in a class is a member even under `(?x)`, and
/// its offset is noted there.
fn walk(text: &str, is_verbose: bool, mut blanks: Option<&mut Vec<usize>>) -> Vec<Question> {
    let mut lexer = Tokenizer { rest: text, is_verbose };
    let (mut outer, mut found) = (Vec::new(), Vec::new());
    while let Some(character) = lexer.item() {
        let offset = text.len() - lexer.rest.len();
        match (character, &mut blanks) {
            ('[', Some(blanks)) if lexer.is_verbose => {
                let mut class = Tokenizer { is_verbose: false, ..lexer };
                class.class();
                let members = &lexer.rest[..lexer.rest.len() - class.rest.len()];
                blanks.extend(blanks_in(members).into_iter().map(|blank| offset + blank));
                lexer.rest = class.rest;
            }
            ('[', _) => lexer.class(),
            (')', _) => lexer.is_verbose = outer.pop().unwrap_or(is_verbose),
            ('(', _) => {
                let is_verbose = lexer.is_verbose;
                outer.push(is_verbose);
                if lexer.eat('?') {
                    let at = text.len() - lexer.rest.len() - 1;
                    found.push(Question { parenthesis: offset - 1, at, is_verbose });
                    // Flags alone hold to the end of the enclosing group.
                    outer.truncate(outer.len() - usize::from(lexer.header()));
                }
            }
            _ => {}
        }
    }
    found
}

/// The offsets of the spaces and `#`s among a class's members. Those inside an escape are no members.
fn blanks_in(members: &str) -> Vec<usize> {
    let (mut lexer, mut blanks) = (Tokenizer { rest: members, is_verbose: false }, Vec::new());
    loop {
        let (offset, rest) = (members.len() - lexer.rest.len(), lexer.rest);
        let Some(character) = lexer.item() else { return blanks };
        if character.is_whitespace() || character == '#' {
            blanks.push(offset);
        } else if let [b'\\', b'p' | b'P' | b'x' | b'u' | b'U', b'{', ..] = rest.as_bytes() {
            lexer.rest = rest.split_once('}').map_or("", |(_, after)| after);
        }
    }
}

/// Whether a text ends inside a comment, which would swallow whatever came after it.
pub fn ends_in_comment(text: &str, is_verbose: bool) -> bool {
    questions(&format!("{text}(?"), is_verbose)
        .last()
        .is_none_or(|last| last.parenthesis != text.len())
}

#[derive(Clone, Copy)]
struct Tokenizer<'t> {
    rest: &'t str,
    is_verbose: bool,
}

impl Tokenizer<'_> {
    fn skip_space(&mut self) {
        while self.is_verbose {
            self.rest = self.rest.trim_start();
            let Some(comment) = self.rest.strip_prefix('#') else { break };
            self.rest = comment.split_once('\n').map_or("", |(_, rest)| rest);
        }
    }

    fn eat(&mut self, character: char) -> bool {
        self.skip_space();
        self.rest.strip_prefix(character).map(|rest| self.rest = rest).is_some()
    }

    /// The next character, or a backslash for a whole escape.
    fn item(&mut self) -> Option<char> {
        self.skip_space();
        let mut characters = self.rest.chars();
        let first = characters.next()?;
        if first == '\\' {
            characters.next();
        }
        self.rest = characters.as_str();
        Some(first)
    }

    /// Passes over the name or the flags after `(?`. Tells whether that closed the parenthesis.
    fn header(&mut self) -> bool {
        let named = self.rest.strip_prefix("P<").or(self.rest.strip_prefix('<'));
        if let Some(name) = named.filter(|name| !name.starts_with(['=', '!'])) {
            self.rest = name.split_once('>').map_or("", |(_, rest)| rest);
            return false;
        }
        let after = self.rest.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '-');
        let flags = &self.rest[..self.rest.len() - after.len()];
        if let Some(at) = flags.find('x') {
            self.is_verbose = !flags[..at].contains('-');
        }
        self.rest = after.strip_prefix(')').unwrap_or(after);
        after.starts_with(')')
    }

    /// Passes over a class, after its `[`.
    fn class(&mut self) {
        let (mut depth, mut next) = (0, Some('['));
        while let Some(character) = next {
            match character {
                '[' => {
                    depth += 1;
                    self.eat('^');
                    // At the start, dashes are literals, and without them so is a `]`.
                    if !self.eat(']') {
                        while self.eat('-') {}
                    }
                }
                ']' if depth == 1 => return,
                ']' => depth -= 1,
                '-' | '&' | '~' if self.rest.starts_with(character) => self.rest = &self.rest[1..],
                _ => {
                    // The end of a range is a literal, even if it is a `[`.
                    let mut range = *self;
                    if range.eat('-') && !matches!(range.item(), Some(']' | '-')) {
                        *self = range;
                    }
                }
            }
            next = self.item();
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_groups_have_openers() {
        for (text, expected) in [
            ("(?=a)(?<!b)(?>c)(?<d>e)", &[0, 5, 11][..]),
            (r"\(?=[(?=][]](?!a)", &[12]),
            ("[a[^](?=]](?=)[+-[](?=)", &[10, 19]),
            ("(?<a[>)(?=)", &[7]),
            ("((?x)#(?=\n( ?=))#(?!)", &[10, 17]),
            ("(?x)[#]\n(?=)](?-x:#(?=))", &[19]),
        ] {
            let found =
                Vec::from_iter(super::openers(text, false).iter().map(|opener| opener.parenthesis));
            assert_eq!(found, expected, "{text}");
        }
    }
}
