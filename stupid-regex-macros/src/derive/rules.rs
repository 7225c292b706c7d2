//! Reads a lexer's rules from `#[token(..)]`, `#[pattern(..)]` and `#[skip(..)]`.

use super::attribute;
use super::item::{Attribute, Item, Variant, plain_name};
use crate::diagnostic::error;
use crate::full::pieces::{NamedPieces, WriteOut};
use crate::input::{self, Source, Syntax};
use proc_macro2::{TokenStream, TokenTree};
use std::cmp::Reverse;
use std::ops::Range;
use stupid_regex_compiler::lexer::LexerRule;
use stupid_regex_compiler::parse::{self, SetSize};
use stupid_regex_compiler::tree::{Pattern, measure};

#[derive(Clone, Copy, PartialEq)]
pub enum RuleKind {
    Token,
    Pattern,
    Skip,
}

pub struct WrittenRule<'i> {
    pub kind: RuleKind,
    /// The variant that the rule gives, unless it is a skip.
    pub variant: Option<&'i Variant>,
    /// Its text, with any pieces written out.
    pub source: Source,
    pub pattern: Pattern,
    /// Where each top-level branch is in the text. A token has none.
    pub branches: Vec<Range<usize>>,
    pub priority: i32,
    pub ignores_case: bool,
    /// What `with =` names.
    pub function: Option<TokenStream>,
}

impl RuleKind {
    fn of(attribute: &Attribute) -> Option<RuleKind> {
        [RuleKind::Token, RuleKind::Pattern, RuleKind::Skip]
            .into_iter()
            .find(|kind| attribute.name == kind.name())
    }

    fn name(self) -> &'static str {
        match self {
            RuleKind::Token => "token",
            RuleKind::Pattern => "pattern",
            RuleKind::Skip => "skip",
        }
    }
}

impl WrittenRule<'_> {
    pub fn for_planner(&self) -> LexerRule<'_> {
        let is_literal = self.kind == RuleKind::Token && !self.ignores_case;
        LexerRule {
            pattern: &self.pattern,
            branches: self.branches.len(),
            literal: is_literal.then_some(&self.source.text),
            is_skip: self.kind == RuleKind::Skip,
            has_function: self.function.is_some(),
        }
    }

    /// The name of the rule's variant, or `skip`.
    pub fn name(&self) -> String {
        self.variant.map_or("skip".into(), |variant| plain_name(&variant.name))
    }
}

/// The rules in the order in which they win a tie. Each that is at fault adds an error instead.
pub fn read<'i>(
    item: &Item,
    variants: &'i [Variant],
    errors: &mut TokenStream,
) -> Vec<WrittenRule<'i>> {
    let (mut pieces, mut faults) = (NamedPieces::default(), TokenStream::new());
    for attribute in item.own.attributes.iter().filter(|attribute| attribute.name == "piece") {
        for argument in Some(attribute::arguments(attribute))
            .filter(|all| !all.is_empty())
            .unwrap_or(vec![Vec::new()])
        {
            faults.extend(match &argument[..] {
                [TokenTree::Ident(name), sign, value @ ..]
                    if input::is(sign, '=') && !value.is_empty() =>
                {
                    pieces.add(name, value).err()
                }
                _ => Some(error(
                    attribute.span,
                    "a piece needs a name and a pattern\nhelp: write `#[piece(name = r\"..\")]`",
                )),
            });
        }
    }
    let definition = |name: &str| format!("#[piece({name} = \"..\")]");
    let rules = pieces.with(definition, &mut faults, |write_out, errors| {
        with_pieces(item, variants, write_out, errors)
    });
    errors.extend(faults);
    rules
}

fn with_pieces<'i>(
    item: &Item,
    variants: &'i [Variant],
    write_out: WriteOut<'_>,
    errors: &mut TokenStream,
) -> Vec<WrittenRule<'i>> {
    let on_enum = item
        .own
        .attributes
        .iter()
        .filter(|attr| !attribute::is_only_crate(attr))
        .map(|attr| (attr, None));
    let on_variants = variants
        .iter()
        .flat_map(|variant| variant.attributes.iter().map(move |attr| (attr, Some(variant))));
    let mut rules: Vec<WrittenRule<'_>> = Vec::new();
    let mut size = SetSize::MACRO;
    for (attribute, variant) in on_enum.chain(on_variants) {
        let Some(kind) = RuleKind::of(attribute) else { continue };
        let rule = read_one(attribute, kind, variant, write_out).and_then(|rule| {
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
    for field in variants.iter().flat_map(|variant| &variant.fields) {
        let misplaced = field.attributes.iter().find(|attr| RuleKind::of(attr).is_some());
        errors.extend(misplaced.map(|attr| {
            error(attr.span, "a field has no rule of its own\nhelp: put the rule on its variant")
        }));
    }
    let rank = |rule: &WrittenRule<'_>| (Reverse(rule.priority), rule.kind != RuleKind::Token);
    let mut ranked = Vec::new();
    for rule in rules {
        ranked.insert(ranked.partition_point(|earlier| rank(earlier) <= rank(&rule)), rule);
    }
    ranked
}

fn read_one<'i>(
    attribute: &Attribute,
    kind: RuleKind,
    variant: Option<&'i Variant>,
    write_out: WriteOut<'_>,
) -> Result<WrittenRule<'i>, TokenStream> {
    let (place, name) = (attribute.span, kind.name());
    if variant.is_some() == (kind == RuleKind::Skip) {
        let help = if variant.is_some() {
            "put it on the enum"
        } else {
            "put it on a variant, or write `#[skip(..)]`"
        };
        return Err(error(place, &format!("a `{name}` cannot stand here\nhelp: {help}")));
    }
    let arguments = attribute::arguments(attribute);
    let Some((argument, options)) = arguments.split_first() else {
        let help = format!("write `#[{name}(\"..\")]`");
        return Err(error(place, &format!("the attribute needs a literal\nhelp: {help}")));
    };
    let RuleOptions { priority, ignores_case, function } = RuleOptions::read(options, kind)?;
    let source = input::source(argument, Syntax::Full)?;
    let source = if kind == RuleKind::Token { source } else { write_out(source)? };
    let parsed = match kind {
        RuleKind::Token if ignores_case => {
            parse::caseless(&source.text, source.utf8).map(|pattern| (pattern, Vec::new()))
        }
        RuleKind::Token => Ok((Pattern::literal(&source.text, source.utf8), Vec::new())),
        RuleKind::Pattern | RuleKind::Skip => parse::parse_rule(&source.text, source.utf8),
    };
    let (pattern, branches) =
        parsed.map_err(|problem| error(source.span, &problem.render(&source.text)))?;
    if measure::width(&pattern.nodes).min == 0 {
        let message = "this rule can match the empty text, so the lexer would never move on\nhelp: make it take a character, as with `+` in place of `*`";
        return Err(error(source.span, message));
    }
    let priority = priority.unwrap_or(0);
    Ok(WrittenRule { kind, variant, source, pattern, branches, priority, ignores_case, function })
}

/// What may follow a rule's literal.
#[derive(Default)]
struct RuleOptions {
    priority: Option<i32>,
    ignores_case: bool,
    function: Option<TokenStream>,
}

impl RuleOptions {
    fn read(mut options: &[Vec<TokenTree>], kind: RuleKind) -> Result<RuleOptions, TokenStream> {
        let mut read = RuleOptions::default();
        while let [option, rest @ ..] = options {
            let refuse = |message: &str| error(input::span_of(option), message);
            if let Some(function) = attribute::option(option, "with") {
                read.function = Some(last_option(function, rest)?);
                break;
            } else if let Some(value) = attribute::option(option, "priority") {
                let number = value.to_string().replace([' ', '_'], "").parse().ok();
                let message = "a rule has one priority, which is a whole number\nhelp: write `priority = 1`; the default is 0";
                let priority = number.filter(|_| read.priority.is_none());
                read.priority = Some(priority.ok_or_else(|| refuse(message))?);
            } else if !is_ignore_case(option) {
                return Err(refuse(
                    "a rule has no such option\nhelp: write `priority = n`, `ignore_case` on a `token`, or last of all `with = function`",
                ));
            } else if kind == RuleKind::Token {
                read.ignores_case = true;
            } else {
                return Err(refuse(
                    "only a `token` takes `ignore_case`\nhelp: start the pattern with `(?i)`",
                ));
            }
            options = rest;
        }
        Ok(read)
    }
}

fn is_ignore_case(option: &[TokenTree]) -> bool {
    matches!(option, [TokenTree::Ident(name)] if name == "ignore_case")
}

/// A function with the rest of the arguments, since it may have commas of its own, as `read::<A, B>` has.
fn last_option(
    mut function: TokenStream,
    rest: &[Vec<TokenTree>],
) -> Result<TokenStream, TokenStream> {
    for part in rest {
        let is_named = |name| attribute::option(part, name).is_some();
        if is_ignore_case(part) || is_named("priority") || is_named("with") {
            let message = "`with` must be a rule's last option\nhelp: put this option before it";
            return Err(error(input::span_of(part), message));
        }
        function.extend(quote::quote!(, #(#part)*));
    }
    Ok(function)
}
