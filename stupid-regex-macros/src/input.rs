//! Reads a macro's argument: a literal, perhaps forwarded by `macro_rules!`, or a `concat!` of them.

use crate::diagnostic::{already_reported, error};
use litrs::Literal as Lit;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// Which of the two syntaxes a macro takes.
#[derive(Clone, Copy)]
pub enum Syntax {
    Simple,
    #[cfg_attr(not(feature = "full"), expect(dead_code, reason = "only its macros name it"))]
    Full,
}

/// A pattern as the user wrote it.
#[derive(Clone)]
pub struct Source {
    pub text: Vec<u8>,
    /// Whether it is a string, and not a byte string.
    pub utf8: bool,
    pub span: Span,
}

impl Source {
    /// Some text as a literal of the same kind, in the same place.
    pub fn literal(&self, text: &[u8]) -> proc_macro2::Literal {
        let mut literal = match str::from_utf8(text) {
            Ok(text) if self.utf8 => proc_macro2::Literal::string(text),
            _ => proc_macro2::Literal::byte_string(text),
        };
        literal.set_span(self.span);
        literal
    }
}

/// The run-time crate's path, which its macros put first, and then the user's arguments.
pub fn split_runtime(input: TokenStream) -> (TokenTree, TokenStream) {
    let mut tokens = input.into_iter();
    (tokens.next().expect("our own macro passes it"), tokens.collect())
}

/// Whether the build has `debug_assertions`, which our macros of the full syntax say first, and then the other tokens.
pub fn split_form(input: TokenStream) -> (bool, TokenStream) {
    let (form, rest) = split_runtime(input);
    (form.to_string() == "tables", rest)
}

fn macro_name(syntax: Syntax) -> &'static str {
    match syntax {
        Syntax::Simple => "regex",
        Syntax::Full => "full_regex",
    }
}

/// The pattern in a macro's arguments, or the error to expand to.
pub fn pattern(arguments: TokenStream, syntax: Syntax) -> Result<Source, TokenStream> {
    let name = macro_name(syntax);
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
    let (text, utf8) = match literal(&argument) {
        Some(Lit::String(text)) if text.suffix().is_empty() => (text.value().into(), true),
        Some(Lit::ByteString(text)) if text.suffix().is_empty() => (text.value().into(), false),
        None if matches!(&argument[..], [TokenTree::Literal(literal)] if is_wide_bytes(literal)) => {
            let message = "a byte string holds only ASCII\nhelp: in `full_regex!`, write `\\u{e9}` for the UTF-8 of `é`, and so on";
            return Err(error(span, message));
        }
        _ if call(&argument).is_some() => (
            concatenated(&argument).map_err(|culprit| no_literal(&culprit, syntax))?.into_bytes(),
            true,
        ),
        _ => return Err(no_literal(&argument, syntax)),
    };
    Ok(Source { text, utf8, span })
}

/// The literal that some tokens are, if they are one.
fn literal(tokens: &[TokenTree]) -> Option<Lit<String>> {
    let [token @ (TokenTree::Literal(_) | TokenTree::Ident(_))] = tokens else { return None };
    Lit::parse(token.to_string()).ok()
}

/// Other crates' macros take flags after the literal, as in `"abc"i`.
fn about_suffix(suffix: &str) -> String {
    let flags = String::from_iter(suffix.chars().filter(|flag| "imsxUR".contains(*flag)));
    let flags = if flags.is_empty() { "i" } else { &flags };
    let bytes =
        if suffix.contains('B') { ", and search bytes with a byte string: `br\"..\"`" } else { "" };
    format!(
        "a pattern takes no suffix\nhelp: in `full_regex!`, start the pattern with its flags, as in `(?{flags})`{bytes}"
    )
}

/// The error for an argument that is no literal, or one that cannot be used.
fn no_literal(culprit: &[TokenTree], syntax: Syntax) -> TokenStream {
    match (literal(culprit), culprit) {
        (Some(literal @ (Lit::String(_) | Lit::ByteString(_) | Lit::Char(_))), _)
            if !literal.suffix().is_empty() =>
        {
            return error(span_of(culprit), &about_suffix(literal.suffix()));
        }
        (None, [TokenTree::Literal(malformed)]) => return already_reported(malformed),
        _ => {}
    }
    let what =
        "the pattern must be a string literal, a byte-string literal or a `concat!` of literals";
    error(span_of(culprit), &format!("{what}\nhelp: {}", instead_of(culprit, syntax)))
}

/// What to write in place of an argument that is no literal.
fn instead_of(culprit: &[TokenTree], syntax: Syntax) -> &'static str {
    use TokenTree::{Group, Ident, Literal};
    const UNSEEN: &str = "a macro cannot see a constant's value or another macro's output; to share \
                          text between patterns, name it with `let` in `regexes!`";
    const WRAPPED: &str = "write the literal alone, with no call around it";
    let name = call(culprit).map(|call| call.0);
    match (culprit, name.as_deref(), syntax) {
        ([], ..) => "remove the extra comma",
        ([Literal(_)], ..) => "put the pattern in double quotes",
        ([Literal(_), Literal(_) | Ident(_), ..], ..) => {
            "a `,` or `;` may be missing after it; to join literals, use `concat!`"
        }
        ([Group(list)], ..) if list.delimiter() == Delimiter::Bracket => {
            "list a set's patterns in one pair of brackets, as in `regex_set![\"a\", \"b\"]`"
        }
        (_, Some("regex" | "full_regex" | "regex_set" | "lazy_regex"), _) => WRAPPED,
        ([Ident(first), _, _, Ident(new), Group(inside), ..], ..)
            if first == "Regex"
                && new == "new"
                && matches!(inside.stream().into_iter().next(), Some(Literal(_))) =>
        {
            WRAPPED
        }
        (_, Some(name), _) if name != "format" => UNSEEN,
        ([.., Ident(last)], ..) if !last.to_string().contains(char::is_lowercase) => UNSEEN,
        (.., Syntax::Simple) => {
            "for a pattern known only at run time, use `Interpreter::new`, or `DynRegex::new` for the full syntax"
        }
        (.., Syntax::Full) => {
            "for a pattern known only at run time, use `DynRegex::new`, with the feature `runtime`"
        }
    }
}

/// The name and arguments of a macro call, whatever path leads to the name.
pub fn call(tokens: &[TokenTree]) -> Option<(String, TokenStream)> {
    let [path @ .., TokenTree::Ident(name), bang, TokenTree::Group(arguments)] = tokens else {
        return None;
    };
    let is_path = path.iter().all(|token| matches!(token, TokenTree::Ident(_)) || is(token, ':'));
    (is_path && is(bang, '!')).then(|| (name.to_string(), arguments.stream()))
}

/// What `concat!` makes of an argument, or the part that is not a literal.
fn concatenated(argument: &[TokenTree]) -> Result<String, Vec<TokenTree>> {
    let argument = unwrapped(argument);
    match (&argument[..], call(&argument)) {
        (_, Some((name, parts))) if name == "concat" => {
            split_at_commas(parts).iter().map(|part| concatenated(part)).collect()
        }
        ([sign, number], _) if is(sign, '-') => match literal(&argument[1..]) {
            Some(Lit::Integer(_) | Lit::Float(_)) => {
                Ok(format!("-{}", concatenated(std::slice::from_ref(number))?))
            }
            _ => Err(argument),
        },
        _ => match literal(&argument) {
            Some(Lit::String(text)) if text.suffix().is_empty() => Ok(text.value().into()),
            Some(Lit::Char(character)) if character.suffix().is_empty() => {
                Ok(character.value().into())
            }
            Some(Lit::Integer(number)) => {
                number.value::<u128>().map(|value| value.to_string()).ok_or(argument)
            }
            Some(Lit::Float(number)) => Ok(number.number_part().replace('_', "")),
            Some(Lit::Bool(truth)) => Ok(truth.as_str().into()),
            _ => Err(argument),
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

/// Whether a literal is a byte string with a character beyond ASCII, which Rust does not allow.
fn is_wide_bytes(literal: &proc_macro2::Literal) -> bool {
    literal.to_string().starts_with('b') && !literal.to_string().is_ascii()
}
