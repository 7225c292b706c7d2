//! Pairs each field with its group, and writes how it is read.

use super::attribute;
use super::item::{GenericParameter, StructField, plain_name, separated};
use crate::diagnostic::error;
use crate::input::{is, span_of, unwrapped};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use stupid_regex_compiler::parse::nearest;
use stupid_regex_compiler::tree::{Node, Pattern};

/// `field: value,` for each field, or an error for each that is at fault.
pub fn initializers(
    fields: &[StructField],
    pattern: &Pattern,
    runtime: &TokenStream,
) -> Result<TokenStream, TokenStream> {
    let (mut code, mut errors) = (TokenStream::new(), TokenStream::new());
    for (position, field @ StructField { member, .. }) in fields.iter().enumerate() {
        match value(field, position, pattern, runtime) {
            Ok(value) => code.extend(quote!(#member: #value,)),
            Err(error) => errors.extend(error),
        }
    }
    if errors.is_empty() { Ok(code) } else { Err(errors) }
}

fn value(
    field: &StructField,
    position: usize,
    pattern: &Pattern,
    runtime: &TokenStream,
) -> Result<TokenStream, TokenStream> {
    if let Some(error) = attribute::refuse_on_field(&field.attributes) {
        return Err(error);
    }
    let name = field.name.as_ref().map_or(position.to_string(), plain_name);
    let span = field.name.as_ref().map_or(span_of(&field.kind), Ident::span);
    let index =
        group_of(field, &name, position, pattern).map_err(|message| error(span, &message))?;
    let inner = option_of(&field.kind);
    if inner.is_none() && !is_always_set(&pattern.nodes, index) {
        let group = if field.name.is_some() { format!("`{name}`") } else { index.to_string() };
        let message = format!(
            "group {group} does not take part in every match\nhelp: make the field an `Option`"
        );
        return Err(error(span, &message));
    }

    let private = quote!(#runtime::__private);
    let read = from_group(field, &name, runtime);
    let unset = match inner {
        Some(_) => quote!(#private::None),
        None => quote!(return #private::Err(#private::derive::NO_MATCH)),
    };
    Ok(quote! {
        match __stupid_regex_found.get(#index) {
            #private::Some(__stupid_regex_group) => #read,
            #private::None => #unset,
        }
    })
}

/// A field's value, from the match `__stupid_regex_group`. It returns a `FromRegexError` if that does not parse.
pub fn from_group(field: &StructField, name: &str, runtime: &TokenStream) -> TokenStream {
    let private = quote!(#runtime::__private);
    let inner = option_of(&field.kind);
    let kind = inner.as_ref().unwrap_or(&field.kind);
    let read = if arguments_of(kind, "Cow").is_some() {
        quote!(<#(#kind)*>::Borrowed(#private::derive::From::from(__stupid_regex_group)))
    } else if is_borrowed(kind) {
        quote!(#private::derive::From::from(__stupid_regex_group))
    } else {
        // The type keeps its own span, so a missing `FromStr` is reported on the field.
        quote!(<#(#kind)* as #private::derive::Parse>::parse(__stupid_regex_group, #name)?)
    };
    if inner.is_some() { quote!(#private::Some(#read)) } else { read }
}

/// Whether group `index` takes part in every match.
fn is_always_set(nodes: &[Node], index: usize) -> bool {
    nodes.iter().any(|node| match node {
        Node::Save(slot) => slot / 2 + 1 == index,
        Node::Loop(repeat) => repeat.count.min > 0 && is_always_set(&repeat.body, index),
        Node::Around(_) | Node::Atomic(_) => is_always_set(&node.children()[0], index),
        // A group stands in one branch only, so the others leave it unset.
        Node::Alt(_)
        | Node::One(_)
        | Node::Run(..)
        | Node::Look(_)
        | Node::Peek(_)
        | Node::Tag(_) => false,
    })
}

/// The number of a field's group, or why it has none.
fn group_of(
    field: &StructField,
    name: &str,
    position: usize,
    pattern: &Pattern,
) -> Result<usize, String> {
    if field.name.is_none() {
        let (wanted, groups) = (position + 1, pattern.names.len() - 1);
        return (wanted <= groups).then_some(wanted).ok_or_else(|| {
            format!("this field takes group {wanted}, but the pattern has {groups}\nhelp: add a group, or remove the field")
        });
    }
    pattern.names.iter().position(|known| known.as_deref() == Some(name)).ok_or_else(|| {
        let help = match nearest(pattern.names.iter().filter_map(Option::as_deref), name) {
            Some(nearest) => format!("the nearest name is `{nearest}`"),
            None => format!("name a group as in `(?<{name}>..)`"),
        };
        format!("the pattern has no group named `{name}`\nhelp: {help}")
    })
}

/// The type that a field is parsed as, if that mentions a type parameter, so that the impl must bound it.
pub fn generic_parsed_type(
    field: &StructField,
    parameters: &[GenericParameter],
) -> Option<Vec<TokenTree>> {
    fn mentions(token: &TokenTree, name: &str) -> bool {
        match token {
            TokenTree::Group(group) => {
                group.stream().into_iter().any(|token| mentions(&token, name))
            }
            other => other.to_string() == name,
        }
    }
    let kind = option_of(&field.kind).unwrap_or_else(|| field.kind.clone());
    let mut names = parameters.iter().map(|parameter| parameter.name.to_string());
    (!is_borrowed(&kind) && names.any(|name| kind.iter().any(|token| mentions(token, &name))))
        .then_some(kind)
}

/// The generic arguments of a path that ends in `name`.
fn arguments_of(kind: &[TokenTree], name: &str) -> Option<Vec<TokenTree>> {
    let kind = unwrapped(kind);
    let (path, list) = kind.split_at(kind.iter().position(|token| is(token, '<'))?);
    let last = path.iter().rfind(|token| !is(token, ':'))?;
    let is_path = path.iter().all(|token| matches!(token, TokenTree::Ident(_)) || is(token, ':'));
    (is_path && last.to_string() == name && is(list.last()?, '>'))
        .then(|| list[1..list.len() - 1].to_vec())
}

fn option_of(kind: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let arguments = arguments_of(kind, "Option")?;
    let [inner] = separated(&arguments, false)[..] else { return None };
    Some(inner.to_vec())
}

/// Whether it is `&str`, `Cow<str>` or `Match<'h>`.
fn is_borrowed(kind: &[TokenTree]) -> bool {
    let starts_with = |tokens: &[TokenTree], mark: char| {
        unwrapped(tokens).first().is_some_and(|first| is(first, mark))
    };
    starts_with(kind, '&')
        || arguments_of(kind, "Cow").is_some()
        || arguments_of(kind, "Match").is_some_and(|list| starts_with(&list, '\''))
}
