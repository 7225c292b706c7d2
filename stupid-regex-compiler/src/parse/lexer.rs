//! Finds the parentheses that `regex-syntax` would refuse: look-around, atomic groups and pieces.
//!
//! It knows just enough to pass over what is no group: escapes, classes, names, and comments where
//! `(?x)` is in force. On a malformed pattern it may be wrong, and the parser then has the last word.

use crate::list::ToList;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Around { behind: bool, negated: bool },
    Atomic,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Opener {
    pub form: Form,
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

pub fn openers(text: &str, is_verbose: bool) -> Vec<Opener> {
    let opener = |Question { parenthesis, at, .. }: Question| {
        let (form, len) = match text.as_bytes()[at + 1..] {
            [sign @ (b'=' | b'!'), ..] => {
                (Form::Around { behind: false, negated: sign == b'!' }, 2)
            }
            [b'<', sign @ (b'=' | b'!'), ..] => {
                (Form::Around { behind: true, negated: sign == b'!' }, 3)
            }
            [b'>', ..] => (Form::Atomic, 2),
            _ => return None,
        };
        Some(Opener { form, parenthesis, sign: at..at + len })
    };
    questions(text, is_verbose).into_iter().filter_map(opener).to_list()
}

pub fn questions(text: &str, is_verbose: bool) -> Vec<Question> {
    walk(text, is_verbose, &mut |_| ())
}

/// The offset of the first space or `#` that `(?x)` drops from a class.
pub fn blank_in_class(text: &str) -> Option<usize> {
    let mut first = None;
    walk(text, false, &mut |class| {
        let mut plain = Lexer { rest: &text[class.clone()], is_verbose: false };
        while !plain.rest.starts_with(|c: char| c.is_whitespace() || c == '#')
            && plain.item().is_some()
        {}
        first = first.or((!plain.rest.is_empty()).then(|| class.end - plain.rest.len()));
    });
    first
}

/// Finds the questions, and tells `verbose_class` of each class in which `(?x)` is in force.
fn walk(
    text: &str,
    is_verbose: bool,
    verbose_class: &mut dyn FnMut(Range<usize>),
) -> Vec<Question> {
    let (mut lexer, mut outer, mut found) =
        (Lexer { rest: text, is_verbose }, Vec::new(), Vec::new());
    while let Some(character) = lexer.item() {
        match character {
            '[' => {
                let start = text.len() - lexer.rest.len();
                lexer.class();
                if lexer.is_verbose {
                    verbose_class(start..text.len() - lexer.rest.len());
                }
            }
            ')' => lexer.is_verbose = outer.pop().unwrap_or(is_verbose),
            '(' => {
                let (parenthesis, is_verbose) =
                    (text.len() - lexer.rest.len() - 1, lexer.is_verbose);
                outer.push(is_verbose);
                if lexer.eat('?') {
                    found.push(Question {
                        parenthesis,
                        at: text.len() - lexer.rest.len() - 1,
                        is_verbose,
                    });
                    // Flags alone hold to the end of the enclosing group.
                    outer.truncate(outer.len() - usize::from(lexer.header()));
                }
            }
            _ => {}
        }
    }
    found
}

/// Whether a text ends inside a comment, which would swallow whatever came after it.
pub fn ends_in_comment(text: &str, is_verbose: bool) -> bool {
    questions(&format!("{text}(?"), is_verbose)
        .last()
        .is_none_or(|last| last.parenthesis != text.len())
}

#[derive(Clone, Copy)]
struct Lexer<'t> {
    rest: &'t str,
    is_verbose: bool,
}

impl Lexer<'_> {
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
