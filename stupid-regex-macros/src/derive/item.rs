//! Reads the struct or enum that a derive is given.
//!
//! The Rust compiler has parsed it already, so this only has to find where its parts end. Types and bounds stay tokens.
//! `syn` would do that too, but it takes an eighth of a clean build.

use crate::input::{is, unwrapped};
use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

pub struct Item {
    pub visibility: TokenStream,
    /// Its name and its attributes and, for a struct, its fields.
    pub own: Variant,
    pub kind: ItemKind,
    pub parameters: Vec<GenericParameter>,
    /// What follows `where`, with a comma after each predicate.
    pub predicates: TokenStream,
}

pub enum ItemKind {
    Struct,
    Enum(Vec<Variant>),
    Union,
}

pub struct Variant {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    pub fields: Vec<StructField>,
}

pub struct StructField {
    pub attributes: Vec<Attribute>,
    /// A tuple's fields have none.
    pub name: Option<Ident>,
    /// Its name or its number.
    pub member: TokenTree,
    pub kind: Vec<TokenTree>,
}

/// `#[name(arguments)]`
pub struct Attribute {
    pub name: String,
    pub span: Span,
    pub arguments: TokenStream,
}

pub struct GenericParameter {
    /// With its bounds, and without its default.
    pub declaration: TokenStream,
    pub name: TokenStream,
    pub is_lifetime: bool,
}

impl Item {
    pub fn parse(input: TokenStream) -> Item {
        let tokens = Vec::from_iter(input);
        let (attributes, rest) = attributes(&tokens);
        let is_keyword =
            |token: &TokenTree| ["struct", "enum", "union"].iter().any(|word| is_word(token, word));
        let (visibility, rest) =
            rest.split_at(rest.iter().position(is_keyword).expect("only those have derives"));
        let (keyword, name, rest) = (&rest[0], name_of(&rest[1]), &rest[2..]);
        let (parameters, rest) = match rest.split_first() {
            Some((open, inside)) if is(open, '<') => {
                let end = outside_angles(inside, '>', false).expect("the list is closed");
                (&inside[..end], &inside[end + 1..])
            }
            _ => (&[][..], rest),
        };
        let (body, clause) = match rest {
            [body @ TokenTree::Group(_), clause @ .., _] => (Some(body), clause),
            [clause @ .., body @ TokenTree::Group(_)] => (Some(body), clause),
            _ => (None, &rest[..rest.len() - 1]),
        };
        let predicates = separated(clause.get(1..).unwrap_or_default(), false).into_iter();
        let (kind, fields) = match body {
            Some(TokenTree::Group(body)) if is_word(keyword, "enum") => {
                let variants = Vec::from_iter(body.stream());
                (
                    ItemKind::Enum(separated(&variants, true).into_iter().map(variant).collect()),
                    Vec::new(),
                )
            }
            _ if is_word(keyword, "union") => (ItemKind::Union, Vec::new()),
            _ => (ItemKind::Struct, fields(body)),
        };
        Item {
            visibility: quote!(#(#visibility)*),
            own: Variant { attributes, name, fields },
            kind,
            parameters: separated(parameters, false).into_iter().map(parameter).collect(),
            predicates: predicates.flat_map(|predicate| quote!(#(#predicate)*,)).collect(),
        }
    }
}

/// A name without its `r#`.
pub fn plain_name(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").into()
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(name) if name == word)
}

fn name_of(token: &TokenTree) -> Ident {
    let [TokenTree::Ident(name)] = &unwrapped(std::slice::from_ref(token))[..] else {
        unreachable!("a name stands here")
    };
    name.clone()
}

/// Where some punctuation first stands outside angle brackets. In an expression, those only start a path or follow `::`.
fn outside_angles(tokens: &[TokenTree], wanted: char, is_expression: bool) -> Option<usize> {
    let mut depth = 0_usize;
    (0..tokens.len()).find(|&at| {
        let follows = |mark: char| at > 0 && is(&tokens[at - 1], mark);
        let is_here = |mark: char| is(&tokens[at], mark) && !(mark == '>' && follows('-'));
        let is_found = depth == 0 && is_here(wanted);
        depth += usize::from(
            is_here('<') && (!is_expression || depth > 0 || follows(':') || follows('=')),
        );
        depth = depth.saturating_sub(is_here('>').into());
        is_found
    })
}

/// The items of a list with commas.
pub fn separated(mut tokens: &[TokenTree], has_expressions: bool) -> Vec<&[TokenTree]> {
    let mut items = Vec::new();
    while !tokens.is_empty() {
        let end = outside_angles(tokens, ',', has_expressions).unwrap_or(tokens.len());
        items.push(&tokens[..end]);
        tokens = tokens.get(end + 1..).unwrap_or_default();
    }
    items
}

/// The attributes that some tokens start with, and the rest.
fn attributes(mut tokens: &[TokenTree]) -> (Vec<Attribute>, &[TokenTree]) {
    let mut all = Vec::new();
    while let [hash, TokenTree::Group(brackets), rest @ ..] = tokens
        && is(hash, '#')
    {
        let inside = unwrapped(&Vec::from_iter(brackets.stream()));
        let arguments = if let [_, TokenTree::Group(list)] = &inside[..] {
            list.stream()
        } else {
            TokenStream::new()
        };
        if let Some(name) =
            inside.first().filter(|_| !inside.get(1).is_some_and(|next| is(next, ':')))
        {
            all.push(Attribute { name: name.to_string(), span: name.span(), arguments });
        }
        tokens = rest;
    }
    (all, tokens)
}

/// What follows a visibility. One that `macro_rules!` has passed on is in invisible brackets, even if it is empty.
fn after_visibility(tokens: &[TokenTree]) -> &[TokenTree] {
    let starts_with = |group: &proc_macro2::Group, words: &[&str]| {
        group
            .stream()
            .into_iter()
            .next()
            .is_none_or(|first| words.iter().any(|word| is_word(&first, word)))
    };
    match tokens {
        [TokenTree::Group(group), rest @ ..]
            if group.delimiter() == Delimiter::None && starts_with(group, &["pub"]) =>
        {
            rest
        }
        [public, TokenTree::Group(scope), rest @ ..]
            if is_word(public, "pub")
                && !rest.is_empty()
                && starts_with(scope, &["crate", "self", "super", "in"]) =>
        {
            rest
        }
        [public, rest @ ..] if is_word(public, "pub") => rest,
        _ => tokens,
    }
}

fn variant(tokens: &[TokenTree]) -> Variant {
    let (attributes, rest) = attributes(tokens);
    let rest = after_visibility(rest);
    Variant { attributes, name: name_of(&rest[0]), fields: fields(rest.get(1)) }
}

fn fields(body: Option<&TokenTree>) -> Vec<StructField> {
    let Some(TokenTree::Group(body)) = body else { return Vec::new() };
    let field = |(number, tokens)| {
        let (attributes, rest) = attributes(tokens);
        let rest = after_visibility(rest);
        let name = (body.delimiter() == Delimiter::Brace).then(|| name_of(&rest[0]));
        let member =
            name.clone().map_or(Literal::usize_unsuffixed(number).into(), TokenTree::Ident);
        StructField {
            attributes,
            kind: rest[if name.is_some() { 2 } else { 0 }..].to_vec(),
            name,
            member,
        }
    };
    separated(&Vec::from_iter(body.stream()), false).into_iter().enumerate().map(field).collect()
}

fn parameter(tokens: &[TokenTree]) -> GenericParameter {
    let declaration = &tokens[..outside_angles(tokens, '=', false).unwrap_or(tokens.len())];
    let rest = attributes(declaration).1;
    let name = match rest {
        [tick, ..] if is(tick, '\'') => &rest[..2],
        [keyword, ..] if is_word(keyword, "const") => &rest[1..2],
        _ => &rest[..1],
    };
    let name = unwrapped(name);
    GenericParameter {
        declaration: quote!(#(#declaration)*),
        is_lifetime: is(&name[0], '\''),
        name: name.iter().flat_map(ToTokens::to_token_stream).collect(),
    }
}
