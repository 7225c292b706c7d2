//! Writes out the named pieces of `regexes!` or of a lexer: `(?&name)` becomes `(?:piece)`.

use super::options::{Options, Origin};
use super::problem::{Problem, nearest};
use super::{errors, lexer, limits};
use crate::list::ToList;
use std::collections::HashMap;
use std::ops::Range;

/// A problem, in the text of the piece with this number or else in the pattern itself.
pub type PieceFault = (Option<usize>, Problem);

pub struct Pieces<'p> {
    /// Each piece's name and text.
    pieces: Vec<(&'p str, &'p [u8])>,
    /// Each piece written out, by its number and by whether `(?x)` is in force where it is used.
    written: HashMap<(usize, bool), String>,
    /// The pieces being written out.
    open: Vec<usize>,
    /// Spells how a piece of some name is defined.
    definition: fn(&str) -> String,
}

/// A `(?&name)`.
struct Use<'t> {
    bytes: Range<usize>,
    name: &'t str,
    is_verbose: bool,
}

impl<'p> Pieces<'p> {
    pub fn new(pieces: Vec<(&'p str, &'p [u8])>, definition: fn(&str) -> String) -> Self {
        Pieces { pieces, written: HashMap::new(), open: Vec::new(), definition }
    }

    /// Checks that each piece is a pattern by itself.
    pub fn check(&mut self) -> Result<(), PieceFault> {
        (0..self.pieces.len()).try_for_each(|piece| self.piece(piece, false).map(drop))
    }

    /// A pattern with its pieces written out.
    pub fn expand(&mut self, pattern: &[u8]) -> Result<String, PieceFault> {
        self.open.clear();
        self.write(pattern, None, false)
    }

    fn piece(&mut self, piece: usize, is_verbose: bool) -> Result<String, PieceFault> {
        if let Some(text) = self.written.get(&(piece, is_verbose)) {
            return Ok(text.clone());
        }
        self.open.push(piece);
        let written = self.write(self.pieces[piece].1, Some(piece), is_verbose);
        self.open.pop();
        let mut text = written?;
        if lexer::ends_in_comment(&text, is_verbose) {
            text.push('\n');
        }
        self.written.insert((piece, is_verbose), text.clone());
        Ok(text)
    }

    fn write(
        &mut self,
        text: &[u8],
        owner: Option<usize>,
        is_verbose: bool,
    ) -> Result<String, PieceFault> {
        let text = str::from_utf8(text).map_err(|error| (owner, errors::not_utf8(error)))?;
        let uses = uses(text, is_verbose);
        if owner.is_some() || !uses.is_empty() {
            check_form(text, &uses, is_verbose).map_err(|problem| (owner, problem))?;
        }
        let (mut out, mut copied) = (String::new(), 0);
        for used in uses {
            let piece = self.find(&used).map_err(|problem| (owner, problem))?;
            out.extend([
                &text[copied..used.bytes.start],
                "(?:",
                &self.piece(piece, used.is_verbose)?,
                ")",
            ]);
            copied = used.bytes.end;
            if out.len() as u64 > limits::MOST_BYTES {
                return Err((owner, limits::too_long()));
            }
        }
        Ok(out + &text[copied..])
    }

    fn find(&self, Use { bytes, name, .. }: &Use<'_>) -> Result<usize, Problem> {
        let names = || self.pieces.iter().map(|piece| piece.0);
        let (what, help) = match names().position(|known| known == *name) {
            Some(piece) if self.open.contains(&piece) => (
                format!("the piece `{name}` uses itself"),
                "use a repeat instead; nesting without a bound needs a parser".to_owned(),
            ),
            Some(_) if self.open.len() >= limits::MOST_NESTING as usize => (
                format!(
                    "the pieces are past the limit of {} levels of nesting",
                    limits::MOST_NESTING
                ),
                "write the pieces that only wrap other pieces out".to_owned(),
            ),
            Some(piece) => return Ok(piece),
            None => (
                format!("no piece is named `{name}`"),
                nearest(names(), name)
                    .map_or(format!("define it with `{}`", (self.definition)(name)), |nearest| {
                        format!("the nearest name is `{nearest}`")
                    }),
            ),
        };
        Err(Problem::at(bytes.clone(), &what, &help))
    }
}

fn uses(text: &str, is_verbose: bool) -> Vec<Use<'_>> {
    let used = |question: lexer::Question| {
        let rest = text[question.at..].strip_prefix("?&")?;
        let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let end = text.len() - after.strip_prefix(')')?.len();
        let name = &rest[..rest.len() - after.len()];
        Some(Use { bytes: question.parenthesis..end, name, is_verbose: question.is_verbose })
    };
    lexer::questions(text, is_verbose).into_iter().filter_map(used).to_list()
}

/// Parses a text with a plain group of the same length for each use, so that offsets stay its own.
fn check_form(text: &str, uses: &[Use<'_>], is_verbose: bool) -> Result<(), Problem> {
    let mut plain = text.to_owned();
    for used in uses {
        plain.replace_range(
            used.bytes.clone(),
            &format!("(?:{})", "x".repeat(used.bytes.len() - 4)),
        );
    }
    // What a text means in a `str` is checked once its pieces are written out.
    let options =
        Options { origin: Origin::Piece, ignore_whitespace: is_verbose, ..Options::new(false) };
    super::parse(&plain, options).map(drop)
}

#[cfg(test)]
mod tests {
    use super::Pieces;

    #[test]
    fn a_piece_is_read_under_the_flags_where_it_is_used() {
        let mut pieces = Pieces::new(vec![("a", b"x # (?&b)"), ("b", b"y|z")], str::to_owned);
        assert_eq!(
            pieces.expand(br"(?&a)\(?&a\)[(?&a)]").unwrap(),
            r"(?:x # (?:y|z))\(?&a\)[(?&a)]"
        );
        assert_eq!(pieces.expand(b"(?x)(?&a)+").unwrap(), "(?x)(?:x # (?&b)\n)+");
    }

    #[test]
    fn a_fault_names_the_piece_that_has_it() {
        let mut pieces =
            Pieces::new(vec![("a", b"(?&b)"), ("b", b"x(?&a)"), ("open", b"x(")], str::to_owned);
        let mut fault = |text: &str| {
            pieces.expand(text.as_bytes()).map_err(|(piece, problem)| (piece, problem.what))
        };
        assert_eq!(fault("(?&a)"), Err((Some(1), "the piece `a` uses itself".into())));
        assert_eq!(fault("(?&open)"), Err((Some(2), "unclosed group".into())));
        assert_eq!(fault("x(?&c)"), Err((None, "no piece is named `c`".into())));
    }
}
