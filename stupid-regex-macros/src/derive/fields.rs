//! Pairs each field with its group, and writes how it is read.

use super::attribute;
use crate::diagnostic::error;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use stupid_regex_compiler::parse::nearest;
use stupid_regex_compiler::tree::{Node, Pattern};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Field, Fields, GenericArgument, Generics, PathArguments, Type};

/// `field: value,` for each field, or an error for each that is at fault.
pub fn initializers(
    fields: &Fields,
    pattern: &Pattern,
    runtime: &TokenStream,
) -> Result<TokenStream, TokenStream> {
    let (mut code, mut errors) = (TokenStream::new(), TokenStream::new());
    for (position, (field, member)) in fields.iter().zip(fields.members()).enumerate() {
        match value(field, position, pattern, runtime) {
            Ok(value) => code.extend(quote!(#member: #value,)),
            Err(error) => errors.extend(error),
        }
    }
    if errors.is_empty() { Ok(code) } else { Err(errors) }
}

fn value(
    field: &Field,
    position: usize,
    pattern: &Pattern,
    runtime: &TokenStream,
) -> Result<TokenStream, TokenStream> {
    if let Some(error) = attribute::refuse_on_field(&field.attrs) {
        return Err(error);
    }
    let name = field.ident.as_ref().map_or(position.to_string(), |name| name.unraw().to_string());
    let span = field.ident.as_ref().map_or(field.ty.span(), syn::Ident::span);
    let index =
        group_of(field, &name, position, pattern).map_err(|message| error(span, &message))?;
    let inner = option_of(&field.ty);
    if inner.is_none() && !is_always_set(&pattern.nodes, index) {
        let group = if field.ident.is_some() { format!("`{name}`") } else { index.to_string() };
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
pub fn from_group(field: &Field, name: &str, runtime: &TokenStream) -> TokenStream {
    let private = quote!(#runtime::__private);
    let inner = option_of(&field.ty);
    let kind = inner.unwrap_or(&field.ty);
    let read = if is_borrowed(kind) {
        quote!(#private::derive::From::from(__stupid_regex_group))
    } else {
        // The type keeps its own span, so a missing `FromStr` is reported on the field.
        quote!(<#kind as #private::derive::Parse>::parse(__stupid_regex_group, #name)?)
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
    field: &Field,
    name: &str,
    position: usize,
    pattern: &Pattern,
) -> Result<usize, String> {
    if field.ident.is_none() {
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

/// The types that are parsed and that mention a type parameter, so that the impl must bound them.
pub fn generic_parsed_types<'f>(fields: &'f Fields, generics: &Generics) -> Vec<&'f Type> {
    fn mentions(tokens: TokenStream, generics: &Generics) -> bool {
        tokens.into_iter().any(|token| match token {
            TokenTree::Ident(name) => {
                generics.type_params().any(|parameter| parameter.ident == name)
            }
            TokenTree::Group(group) => mentions(group.stream(), generics),
            _ => false,
        })
    }
    let kinds = fields.iter().map(|field| option_of(&field.ty).unwrap_or(&field.ty));
    kinds.filter(|kind| !is_borrowed(kind) && mentions(kind.to_token_stream(), generics)).collect()
}

fn bare(kind: &Type) -> &Type {
    match kind {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(parenthesized) => bare(&parenthesized.elem),
        other => other,
    }
}

/// The one generic argument of a path that ends in `name`.
fn argument_of<'t>(kind: &'t Type, name: &str) -> Option<&'t GenericArgument> {
    let Type::Path(path) = bare(kind) else { return None };
    let last = path.path.segments.last().filter(|last| last.ident == name)?;
    let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
    list.args.first().filter(|_| list.args.len() == 1)
}

fn option_of(kind: &Type) -> Option<&Type> {
    match argument_of(kind, "Option")? {
        GenericArgument::Type(inner) => Some(inner),
        _ => None,
    }
}

/// Whether it is `&str` or `Match<'h>`.
fn is_borrowed(kind: &Type) -> bool {
    matches!(bare(kind), Type::Reference(_))
        || matches!(argument_of(kind, "Match"), Some(GenericArgument::Lifetime(_)))
}
