//! `#[derive(Lexer)]`: has the rules planned, and writes how each rule's match becomes a token.

use super::item::{Item, ItemKind, StructField, Variant, separated};
use super::rules::{self, RuleKind, WrittenRule};
use super::{ImplGenerics, attribute, fields};
use crate::diagnostic::error;
use crate::full::emit::{self, tokens::needs_heap};
use crate::input::span_of;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use stupid_regex_compiler::lexer::{Hidden, LexerPlan, OtherParts};
use stupid_regex_compiler::plan::{Limits, Planner};
use stupid_regex_compiler::tree::Node;
use stupid_regex_core::excerpt::Shown;

pub fn expand(input: TokenStream) -> TokenStream {
    let item = Item::parse(input);
    let ItemKind::Enum(variants) = &item.kind else {
        return error(
            item.own.name.span(),
            "`Lexer` can be derived only for an enum\nhelp: give each kind of token a variant",
        );
    };
    let runtime = item
        .own
        .attributes
        .iter()
        .find_map(attribute::crate_path)
        .unwrap_or(quote!(::stupid_regex));
    let private = quote!(#runtime::__private);
    let mut errors = TokenStream::new();
    let [extras, error_type] = associated_types(&item, &mut errors);
    let (extras, error_type) =
        (extras.unwrap_or(quote!(())), error_type.unwrap_or(quote!(#runtime::LexError)));
    let rules = rules::read(&item, variants, &mut errors);
    let utf8 = rules.first().is_none_or(|rule| rule.source.utf8);
    let mut arms = TokenStream::new();
    for (number, rule) in rules.iter().enumerate() {
        let number = Literal::usize_unsuffixed(number);
        match action(rule, &runtime) {
            Ok(action) => arms.extend(quote!(#number => #action,)),
            Err(more) => errors.extend(more),
        }
    }
    let (module, mut body) = (items(&rules, utf8, &mut errors), quote!(#private::None));
    // Beside an error the impl still exists, so that its uses are not errors too.
    if errors.is_empty() {
        body = quote! {
            mod generated {
                use #private::full::*;
                #module
            }
            loop {
                return #private::Some(match __stupid_regex_tokens.__advance(&generated::Lexicon) {
                    #arms
                    #private::full::NO_RULE => #private::Err(__stupid_regex_tokens.__error(#private::None)),
                    _ => return #private::None,
                });
            }
        };
    }

    let is_parsed = |variant: &&Variant| {
        rules.iter().any(|rule| {
            rule.variant.is_some_and(|of_rule| of_rule.name == variant.name)
                && rule.function.is_none()
        })
    };
    let ImplGenerics { haystack, new_lifetime, parameters, bounded_type } = ImplGenerics::new(
        &item,
        variants.iter().filter(is_parsed).flat_map(|variant| &variant.fields),
        &private,
    );
    let api = if utf8 { runtime.clone() } else { quote!(#runtime::bytes) };
    quote! {
        #errors
        #[automatically_derived]
        impl<#new_lifetime #parameters> #api::Lexer<#haystack> for #bounded_type {
            type Extras = #extras;
            type Error = #error_type;

            #[inline]
            fn __next(
                __stupid_regex_tokens: &mut #api::Tokens<#haystack, Self>,
            ) -> #private::full::Option<#private::Result<Self, #error_type>> {
                #body
            }
        }
    }
}

/// The types that `#[lexer(extras = .., error = ..)]` gives.
fn associated_types(item: &Item, errors: &mut TokenStream) -> [Option<TokenStream>; 2] {
    let mut types = [None, None];
    for attribute in item.own.attributes.iter().filter(|attribute| attribute.name == "lexer") {
        for argument in separated(&Vec::from_iter(attribute.arguments.clone()), false) {
            match ["extras", "error"].map(|name| attribute::option(argument, name)) {
                [Some(extras), _] if types[0].is_none() => types[0] = Some(extras),
                [_, Some(error)] if types[1].is_none() => types[1] = Some(error),
                _ => errors.extend(error(span_of(argument), "a lexer has only the options `extras` and `error`, each once\nhelp: write `#[lexer(extras = State, error = Problem)]`")),
            }
        }
    }
    types
}

/// The items that find the next rule. Each rule that can never win adds an error.
fn items(rules: &[WrittenRule<'_>], utf8: bool, errors: &mut TokenStream) -> TokenStream {
    let planned = Vec::from_iter(rules.iter().map(WrittenRule::for_planner));
    let plan = LexerPlan::new(&planned, utf8);
    for Hidden { rule, branch, by } in plan.hidden(&planned) {
        let message = about_hidden(&rules[rule], branch, by.map(|by| &rules[by]));
        errors.extend(error(rules[rule].source.span, &message));
    }
    let mut items = emit::lexer::items(&plan, utf8);
    let heavy = plan.others.as_ref().and_then(OtherParts::needing_heap);
    items.extend(heavy.map(|rule| needs_heap(rules[rule].source.span)));
    items
}

fn about_hidden(
    rule: &WrittenRule<'_>,
    branch: Option<usize>,
    winner: Option<&WrittenRule<'_>>,
) -> String {
    let Some(winner) = winner else {
        return "this rule can never win: no text matches it, or other rules take all that does\nhelp: remove it, or correct its pattern".into();
    };
    let is_literal = |node: &Node| matches!(node, Node::One(class) if class.only().is_some());
    let loser = branch.map_or("this rule".into(), |branch| {
        format!("the branch `{}`", Shown(&rule.source.text[rule.branches[branch].clone()]))
    });
    let raise = format!("add `priority = {}` to let it win a tie", i64::from(winner.priority) + 1);
    let would_token_win = winner.kind != RuleKind::Token && winner.priority == rule.priority;
    let help = if would_token_win
        && rule.kind == RuleKind::Pattern
        && rule.pattern.nodes.iter().all(is_literal)
    {
        format!("write it as a `#[token(\"..\")]`, or {raise}")
    } else {
        format!("{raise}, or remove it")
    };
    let (text, name) = (Shown(&winner.source.text), winner.name());
    format!("{loser} can never win: `{text}` of `{name}` hides it\nhelp: {help}")
}

/// A `Result` of the token for a rule's match, unless it leaves the iteration's loop or goes round it again.
fn action(rule: &WrittenRule<'_>, runtime: &TokenStream) -> Result<TokenStream, TokenStream> {
    let (private, name) = (quote!(#runtime::__private), rule.name());
    let fields = rule.variant.map_or(&[][..], |variant| &variant.fields);
    let ident = rule.variant.map(|variant| &variant.name);
    let (found, values) = match (&rule.function, fields) {
        (None, _) if ident.is_none() => return Ok(quote!(continue)),
        (None, []) => return Ok(quote!(#private::Ok(Self::#ident {}))),
        (Some(function), [] | [_]) => {
            let (kind, value, emit) = match fields {
                [StructField { kind, member, .. }] => (
                    quote!(#(#kind)*),
                    quote!(__stupid_regex_value),
                    quote!(#private::Ok(Self::#ident { #member: __stupid_regex_value })),
                ),
                _ => (
                    quote!(()),
                    quote!(()),
                    ident.map_or(quote!(continue), |ident| quote!(#private::Ok(Self::#ident {}))),
                ),
            };
            return Ok(quote! {
                match __stupid_regex_tokens.__call::<#kind, _>(&#name, #function)? {
                    #private::Ok(#private::Some(#value)) => #emit,
                    #private::Ok(#private::None) => continue,
                    #private::Err(__stupid_regex_error) => #private::Err(__stupid_regex_error),
                }
            });
        }
        (Some(_), _) => {
            let message = "a function gives one value, but this variant has several fields\nhelp: put them in one tuple or struct";
            return Err(error(rule.source.span, message));
        }
        (None, [field @ StructField { name: None, member, .. }]) => {
            let value = fields::from_group(field, "0", runtime);
            (
                quote!(let __stupid_regex_group = __stupid_regex_tokens.__whole();),
                quote!(#member: #value),
            )
        }
        (None, _) => {
            // A token has no groups, so only a pattern gets here without an error.
            let argument = rule.source.literal(&rule.source.text);
            let context = match rule.for_planner().context_after() {
                Some(bytes) => quote!(#private::Some(#bytes)),
                None => quote!(#private::None),
            };
            let is_heavy = Planner::new(&rule.pattern, Limits::DEFAULT).program().needs_heap();
            let heap = is_heavy.then(|| needs_heap(rule.source.span));
            let heap = heap.map(|heap| quote!(#private::full::#heap));
            let found = quote! {
                #heap
                let __stupid_regex_found = __stupid_regex_tokens
                    .__groups(#runtime::full_regex!(#argument), #context)
                    .ok_or(#private::derive::NO_MATCH)?;
            };
            (found, fields::initializers(fields, &rule.pattern, runtime)?)
        }
    };
    Ok(quote! {{
        let __stupid_regex_read = || -> #private::Result<Self, #runtime::FromRegexError> {
            #found
            #private::Ok(Self::#ident { #values })
        };
        __stupid_regex_read().map_err(|_| __stupid_regex_tokens.__error(#private::Some(&#name)))
    }})
}
