//! Writes a builder's options into a pattern's text.

use super::blanks::Blanks;
use super::options::Options;
use super::{lexer, syntax};
use regex_syntax::ast::{self, Ast, ClassSetItem, Literal, LiteralKind};

/// A stored text that means under the usual options what `text` means under these, which accept it.
pub fn spelled_out(text: &str, options: Options) -> String {
    let flags = [
        (options.case_insensitive, "i"),
        (options.multi_line, "m"),
        (options.dot_matches_new_line, "s"),
        (options.crlf, "R"),
        (options.swap_greed, "U"),
        (options.ignore_whitespace, "x"),
        (!options.unicode, "-u"),
    ];
    let flags = String::from_iter(flags.iter().filter(|flag| flag.0).map(|flag| flag.1));
    let flags = if flags.is_empty() { flags } else { format!("(?{flags})") };
    let text = Blanks::find(text, options).map_or(text.into(), |blanks| blanks.escaped());
    let text = if options.octal { without_octal(&text, options) } else { text };
    if !options.whole_text {
        return flags + &text;
    }
    let newline = if lexer::ends_in_comment(&text, options.ignore_whitespace) { "\n" } else { "" };
    format!(r"{flags}\A(?:{text}{newline})\z")
}

fn without_octal(text: &str, options: Options) -> String {
    let (tree, _) = syntax::tree(text, options).expect("the options accept the text");
    let Ok(escapes) = ast::visit(&tree, OctalEscapes(Vec::new()));
    let mut text = text.to_owned();
    for Literal { span, c, .. } in escapes.into_iter().rev() {
        text.replace_range(
            span.start.offset..span.end.offset,
            &format!(r"\x{{{:X}}}", u32::from(c)),
        );
    }
    text
}

/// Collects them, in the order of the text.
struct OctalEscapes(Vec<Literal>);

impl OctalEscapes {
    fn note(&mut self, literal: &Literal) {
        self.0.extend((literal.kind == LiteralKind::Octal).then(|| literal.clone()));
    }
}

impl ast::Visitor for OctalEscapes {
    type Output = Vec<Literal>;
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<Vec<Literal>, Self::Err> {
        Ok(self.0)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        if let Ast::Literal(literal) = ast {
            self.note(literal);
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Self::Err> {
        match item {
            ClassSetItem::Literal(literal) => self.note(literal),
            ClassSetItem::Range(range) => {
                [&range.start, &range.end].into_iter().for_each(|end| self.note(end))
            }
            _ => {}
        }
        Ok(())
    }
}
