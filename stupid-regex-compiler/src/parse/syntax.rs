//! Has `regex-syntax` parse a pattern, with plain groups in place of the forms that it lacks.

use super::options::{Options, Origin};
use super::problem::Problem;
use super::{errors, lexer, limits};
use regex_syntax::ast::{self, Ast, parse::ParserBuilder};

pub fn tree(text: &str, options: Options) -> Result<(Ast, Vec<lexer::Opener>), Problem> {
    // What the `regex` crate takes never meets our lexer.
    if let Ok(ast) = parse(text, options) {
        return Ok((ast, Vec::new()));
    }
    let (openers, mut plain) = (lexer::openers(text, options.ignore_whitespace), text.to_owned());
    for opener in &openers {
        plain.replace_range(opener.sign.clone(), if opener.sign.len() == 2 { "?:" } else { "?i:" });
    }
    match parse(&plain, options) {
        Ok(ast) => Ok((ast, openers)),
        Err(error) => Err(errors::malformed(&error, text, &openers)),
    }
}

pub fn parse(text: &str, options: Options) -> Result<Ast, Box<ast::Error>> {
    /// `(?i)\A(?:..)\z` adds a sequence and a group.
    const LEVELS_OF_OPTIONS: u32 = 2;
    let added = if options.origin == Origin::Stored { LEVELS_OF_OPTIONS } else { 0 };
    let mut builder = ParserBuilder::new();
    builder.nest_limit(options.nest_limit.min(limits::MOST_NESTING) + added);
    builder.ignore_whitespace(options.ignore_whitespace).octal(options.octal);
    builder.build().parse(text).map_err(Box::new)
}
