//! Reads a macro's argument: a literal, perhaps forwarded by `macro_rules!`, or a `concat!` of them.

use crate::diagnostic::error;
use crate::front::Syntax;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::Lit;

/// A pattern as the user wrote it.
pub struct Source {
    pub text: Vec<u8>,
    /// Whether it is a string, and not a byte string.
    pub utf8: bool,
    pub span: Span,
}

/// The pattern in a macro's arguments, or the error to expand to.
pub fn pattern(arguments: TokenStream, syntax: Syntax) -> Result<Source, TokenStream> {
    let name = syntax.macro_name();
    match &split_at_commas(arguments)[..] {
        [] => {
            let message = format!("`{name}!` needs a pattern\nhelp: write `{name}!(\"l*o\")`");
            Err(error(Span::call_site(), &message))
        }
        [argument] => source(argument, syntax),
        [_, extra, ..] => {
            let help = match syntax {
                Syntax::Simple => "search with a method: `regex!(\"l*o\").find(text)`",
                Syntax::Full => "put flags in the pattern, as in `(?i)`, and search with a method",
            };
            Err(error(span_of(extra), &format!("`{name}!` takes only a pattern\nhelp: {help}")))
        }
    }
}

/// The pattern in one argument, or the error to expand to.
pub fn source(argument: &[TokenTree], syntax: Syntax) -> Result<Source, TokenStream> {
    let argument = unwrapped(argument);
    let span = span_of(&argument);
    let read = match &argument[..] {
        [TokenTree::Literal(literal)] => match Lit::new(literal.clone()) {
            Lit::Str(text) if text.suffix().is_empty() => Ok((text.value().into_bytes(), true)),
            Lit::ByteStr(text) if text.suffix().is_empty() => Ok((text.value(), false)),
            _ => Err(span),
        },
        _ if call(&argument).is_some() => {
            concatenated(&argument).map(|text| (text.into_bytes(), true))
        }
        _ => Err(span),
    };
    let (text, utf8) = read.map_err(|span| {
        let instead = match syntax {
            Syntax::Simple => "`Interpreter::new`",
            Syntax::Full => "the `regex` crate",
        };
        let message = format!(
            "the pattern must be a string literal, a byte-string literal or a `concat!` of literals\n\
             help: for a pattern known only at run time, use {instead}"
        );
        error(span, &message)
    })?;
    Ok(Source { text, utf8, span })
}

/// The name and arguments of a macro call, whatever path leads to the name.
pub fn call(tokens: &[TokenTree]) -> Option<(String, TokenStream)> {
    let [path @ .., TokenTree::Ident(name), bang, TokenTree::Group(arguments)] = tokens else {
        return None;
    };
    let is_path = path.iter().all(|token| matches!(token, TokenTree::Ident(_)) || is(token, ':'));
    (is_path && is(bang, '!')).then(|| (name.to_string(), arguments.stream()))
}

/// What `concat!` makes of an argument, or where it is not a literal.
fn concatenated(argument: &[TokenTree]) -> Result<String, Span> {
    let argument = unwrapped(argument);
    match (&argument[..], call(&argument)) {
        (_, Some((name, parts))) if name == "concat" => {
            split_at_commas(parts).iter().map(|part| concatenated(part)).collect()
        }
        (tokens, _) => match syn::parse2(tokens.iter().cloned().collect()) {
            Ok(Lit::Str(text)) => Ok(text.value()),
            Ok(Lit::Char(character)) => Ok(character.value().into()),
            Ok(Lit::Int(number)) => Ok(number.base10_digits().into()),
            Ok(Lit::Float(number)) => Ok(number.base10_digits().into()),
            Ok(Lit::Bool(truth)) => Ok(truth.value.to_string()),
            _ => Err(span_of(tokens)),
        },
    }
}

/// The tokens inside any parentheses, and inside the invisible ones of `macro_rules!`.
pub fn unwrapped(tokens: &[TokenTree]) -> Vec<TokenTree> {
    match tokens {
        [TokenTree::Group(group)]
            if matches!(group.delimiter(), Delimiter::None | Delimiter::Parenthesis) =>
        {
            unwrapped(&Vec::from_iter(group.stream()))
        }
        _ => tokens.to_vec(),
    }
}

/// Arguments, of which the last may have a comma after it.
pub fn split_at_commas(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let tokens = Vec::from_iter(tokens);
    let mut arguments: Vec<_> = tokens.split(|token| is(token, ',')).map(<[_]>::to_vec).collect();
    arguments.pop_if(|last| last.is_empty());
    arguments
}

pub fn span_of(tokens: &[TokenTree]) -> Span {
    tokens.first().map_or_else(Span::call_site, TokenTree::span)
}

pub fn is(token: &TokenTree, punctuation: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == punctuation)
}
