//! `regexes!`: statics and constants whose types it writes itself, and the pieces that they share.

use super::pieces::{NamedPieces, WriteOut};
use super::{pattern, set};
use crate::diagnostic::error;
use crate::input::{self, Syntax, is};
use proc_macro2::{Delimiter, Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

const FORM: &str = "help: write `static NAME = r\"..\";`, `const NAME = [\"..\", \"..\"];` or `let piece = r\"..\";`";

/// `prefix keyword name = value;`
struct Declaration<'t> {
    /// Attributes and visibility.
    prefix: &'t [TokenTree],
    keyword: &'t Ident,
    name: Ident,
    value: &'t [TokenTree],
}

/// The first tokens are the form and the run-time crate's path.
pub fn expand(input: TokenStream) -> TokenStream {
    let (is_lean, input) = input::split_form(input);
    let tokens = Vec::from_iter(input);
    let (runtime, tokens) = tokens.split_first().expect("our own macro passes it");
    let (mut out, mut named, mut declared) =
        (TokenStream::new(), NamedPieces::default(), Vec::new());
    for item in tokens.split(|token| is(token, ';')).filter(|item| !item.is_empty()).map(read) {
        match item {
            Ok(item) if item.keyword == "let" => {
                out.extend(named.add(&item.name, item.value).err())
            }
            Ok(item) => declared.push(item),
            Err(error) => out.extend(error),
        }
    }
    named.with(
        |name| format!("let {name} = \"..\";"),
        &mut out,
        |write_out, out| {
            out.extend(declared.iter().map(|item| declaration(item, runtime, is_lean, write_out)));
        },
    );
    out
}

fn read(tokens: &[TokenTree]) -> Result<Declaration<'_>, TokenStream> {
    let is_keyword = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if ["let", "static", "const"].iter().any(|keyword| word == keyword));
    let (prefix, rest) = tokens.split_at(tokens.iter().position(is_keyword).unwrap_or(0));
    let name = rest.get(1..2).map(input::unwrapped).unwrap_or_default();
    let (culprit, what) = match (rest, &name[..]) {
        ([first @ TokenTree::Ident(keyword), _, after @ ..], [TokenTree::Ident(name)])
            if is_keyword(first) =>
        {
            match after {
                [sign, value @ ..] if is(sign, '=') && !value.is_empty() => {
                    return Ok(Declaration { prefix, keyword, name: name.clone(), value });
                }
                [sign, ..] if is(sign, ':') => (after, "`regexes!` writes each type itself"),
                _ if name == "ref" || name == "mut" => (&rest[1..], "expected only a name here"),
                _ => (&rest[1..], "expected `=` and a pattern after this name"),
            }
        }
        _ => (rest, "expected `static`, `const` or `let`, and a name"),
    };
    Err(error(input::span_of(culprit), &format!("{what}\n{FORM}")))
}

fn declaration(
    item: &Declaration<'_>,
    runtime: &TokenTree,
    is_lean: bool,
    written_out: WriteOut<'_>,
) -> TokenStream {
    let (kind, compiled) = match &input::unwrapped(item.value)[..] {
        [TokenTree::Ident(name)] if name.to_string().contains(char::is_lowercase) => {
            let message = format!(
                "expected a literal, not a name\nhelp: for the piece `{name}`, write `\"(?&{name})\"`"
            );
            (quote!(Regex), Err(error(name.span(), &message)))
        }
        [TokenTree::Group(list)] if list.delimiter() == Delimiter::Bracket => {
            let compiled = set::read(list.stream(), written_out).map(|members| {
                let groups =
                    members.patterns.iter().map(|pattern| pattern.names.len()).max().unwrap_or(1);
                (members.utf8, groups, set::expression(runtime, is_lean, &members))
            });
            (quote!(RegexSet), compiled)
        }
        value => {
            let source = input::source(value, Syntax::Full).and_then(written_out);
            let parsed = source.and_then(|source| Ok((pattern::parse(&source)?, source)));
            (
                quote!(Regex),
                parsed.map(|(tree, source)| {
                    (
                        tree.utf8,
                        tree.names.len(),
                        pattern::expression(runtime, is_lean, &source, &tree),
                    )
                }),
            )
        }
    };
    let (utf8, room, value) = match compiled {
        Ok((utf8, groups, value)) => {
            (utf8, Literal::usize_unsuffixed(groups - 1).into_token_stream(), value)
        }
        // An error in place of the count fits every use of the item, so that none is an error too.
        Err(errors) => (!starts_with_bytes(item.value), quote!({ #errors }), quote!({ #errors })),
    };
    let Declaration { prefix, keyword, name, .. } = item;
    let module = (!utf8).then(|| quote!(bytes::));
    quote! { #(#prefix)* #keyword #name: #runtime::#module #kind<#room> = #value; }
}

/// Whether a value is a byte string, or a list that starts with one.
fn starts_with_bytes(value: &[TokenTree]) -> bool {
    match value.first() {
        Some(TokenTree::Group(list)) => starts_with_bytes(&Vec::from_iter(list.stream())),
        Some(TokenTree::Literal(literal)) => literal.to_string().starts_with('b'),
        _ => false,
    }
}
