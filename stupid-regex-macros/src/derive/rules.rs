//! Reads a lexer's rules from `#[token(..)]`, `#[pattern(..)]` and `#[skip(..)]`.

use super::attribute;
use crate::diagnostic::error;
use crate::full::pattern;
use crate::input::{self, Source, Syntax};
use proc_macro2::TokenStream;
use stupid_regex_compiler::parse::SetSize;
use stupid_regex_compiler::tree::{Pattern, measure};
use syn::{DataEnum, DeriveInput, Variant};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Token,
    Pattern,
    Skip,
}

pub struct Rule<'i> {
    pub kind: Kind,
    /// Unless it is a skip.
    pub variant: Option<&'i Variant>,
    /// The literal as it was written, and what it says.
    pub argument: TokenStream,
    pub source: Source,
    pub pattern: Pattern,
    /// What `with =` names.
    pub function: Option<TokenStream>,
}

impl Kind {
    fn of(attribute: &syn::Attribute) -> Option<Kind> {
        [Kind::Token, Kind::Pattern, Kind::Skip]
            .into_iter()
            .find(|kind| attribute.path().is_ident(kind.name()))
    }

    fn name(self) -> &'static str {
        match self {
            Kind::Token => "token",
            Kind::Pattern => "pattern",
            Kind::Skip => "skip",
        }
    }
}

impl Rule<'_> {
    /// That of its variant, or `skip`.
    pub fn name(&self) -> String {
        self.variant
            .map_or("skip".into(), |variant| syn::ext::IdentExt::unraw(&variant.ident).to_string())
    }
}

/// The rules in the order in which they win a tie. Each that is at fault adds an error instead.
pub fn read<'i>(
    input: &'i DeriveInput,
    data: &'i DataEnum,
    errors: &mut TokenStream,
) -> Vec<Rule<'i>> {
    let on_enum =
        input.attrs.iter().filter(|own| !attribute::is_only_crate(own)).map(|own| (own, None));
    let on_variants = data
        .variants
        .iter()
        .flat_map(|variant| variant.attrs.iter().map(move |own| (own, Some(variant))));
    let mut rules: Vec<Rule<'_>> = Vec::new();
    let mut size = SetSize::MACRO;
    for (attribute, variant) in on_enum.chain(on_variants) {
        let Some(kind) = Kind::of(attribute) else { continue };
        let rule = read_one(attribute, kind, variant).and_then(|rule| {
            let counted = size.add_text("").and_then(|()| size.add(&rule.pattern));
            counted.map_err(|problem| error(rule.source.span, &problem.render(b"")))?;
            if rules.first().is_some_and(|first| first.source.utf8 != rule.source.utf8) {
                let message = "a lexer cannot mix string and byte-string rules\nhelp: put a `b` before every rule, or before none";
                return Err(error(rule.source.span, message));
            }
            Ok(rule)
        });
        match rule {
            Ok(rule) => rules.push(rule),
            Err(error) => errors.extend(error),
        }
    }
    for field in data.variants.iter().flat_map(|variant| &variant.fields) {
        let misplaced = field.attrs.iter().find(|own| Kind::of(own).is_some());
        errors.extend(misplaced.map(|own| {
            error(
                attribute::place(own),
                "a field has no rule of its own\nhelp: put the rule on its variant",
            )
        }));
    }
    let (mut tokens, others): (Vec<_>, Vec<_>) =
        rules.into_iter().partition(|rule| rule.kind == Kind::Token);
    tokens.extend(others);
    tokens
}

fn read_one<'i>(
    attribute: &syn::Attribute,
    kind: Kind,
    variant: Option<&'i Variant>,
) -> Result<Rule<'i>, TokenStream> {
    let (place, name) = (attribute::place(attribute), kind.name());
    if variant.is_some() == (kind == Kind::Skip) {
        let help = if variant.is_some() {
            "put it on the enum"
        } else {
            "put it on a variant, or write `#[skip(..)]`"
        };
        return Err(error(place, &format!("a `{name}` cannot stand here\nhelp: {help}")));
    }
    let form = format!("help: write `#[{name}(\"..\")]`, or `#[{name}(\"..\", with = function)]`");
    let (argument, function) = match &attribute::arguments(attribute)[..] {
        [] => return Err(error(place, &format!("the attribute needs a literal\n{form}"))),
        [argument] => (argument.clone(), None),
        [argument, option, rest @ ..] => match (attribute::option(option, "with"), rest) {
            (Some(function), []) => (argument.clone(), Some(function)),
            _ => {
                return Err(error(
                    input::span_of(option),
                    &format!("the only option is one `with = function`\n{form}"),
                ));
            }
        },
    };
    let source = input::source(&argument, Syntax::Full)?;
    let pattern = if kind == Kind::Token {
        Pattern::literal(&source.text, source.utf8)
    } else {
        pattern::parse(&source)?
    };
    if measure::width(&pattern.nodes).min == 0 {
        let message = "this rule can match the empty text, so the lexer would never move on\nhelp: make it take a character, as with `+` in place of `*`";
        return Err(error(source.span, message));
    }
    Ok(Rule { kind, variant, argument: argument.into_iter().collect(), source, pattern, function })
}
