//! `regex_set!`.

use super::pieces::WriteOut;
use super::{emit, pattern};
use crate::diagnostic::error;
use crate::input::{self, Source, Syntax};
use crate::module;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use stupid_regex_compiler::parse::{Problem, SetSize};
use stupid_regex_compiler::plan::Limits;
use stupid_regex_compiler::set::SetPlan;
use stupid_regex_compiler::tree::Pattern;
use stupid_regex_core::utf8::Escaped;

/// A set's members, read.
pub struct ParsedSet {
    pub sources: Vec<Source>,
    pub patterns: Vec<Pattern>,
    pub utf8: bool,
}

/// The first tokens are the form and the run-time crate's path.
pub fn expand(input: TokenStream) -> TokenStream {
    let (is_lean, input) = input::split_form(input);
    let (runtime, list) = input::split_runtime(input);
    read(list, &mut Ok)
        .map_or_else(|errors| errors, |members| expression(&runtime, is_lean, &members))
}

/// The members in a list, or an expression with an error for each that is at fault. `prepare` gives
/// the text to parse.
pub fn read(list: TokenStream, prepare: WriteOut<'_>) -> Result<ParsedSet, TokenStream> {
    let arguments = input::split_at_commas(list);
    let mut size = SetSize::MACRO;
    let refuse = |argument: &[TokenTree], problem: Problem| {
        error(input::span_of(argument), &problem.render(b""))
    };
    arguments
        .iter()
        .try_for_each(|argument| size.add_text("").map_err(|problem| refuse(argument, problem)))?;
    let mut members = ParsedSet { sources: Vec::new(), patterns: Vec::new(), utf8: true };
    let mut errors = Vec::new();
    for argument in &arguments {
        let source = input::source(argument, Syntax::Full).and_then(&mut *prepare);
        match source.and_then(|source| Ok((pattern::parse(&source)?, source))) {
            Ok((pattern, source)) => {
                size.add(&pattern).map_err(|problem| refuse(argument, problem))?;
                members.patterns.push(pattern);
                members.sources.push(source);
            }
            Err(error) => errors.push(error),
        }
    }
    members.utf8 = members.sources.first().is_none_or(|first| first.utf8);
    errors.extend(members.sources.iter().find(|source| source.utf8 != members.utf8).map(|odd| {
        let help = if members.utf8 {
            "remove this `b`, or put one before every pattern"
        } else {
            "put a `b` before this one too"
        };
        error(odd.span, &format!("a set cannot mix string and byte-string patterns\nhelp: {help}"))
    }));
    if errors.is_empty() { Ok(members) } else { Err(quote!({ #(#errors)* })) }
}

/// A constant `RegexSet`.
pub fn expression(runtime: &TokenTree, is_lean: bool, members: &ParsedSet) -> TokenStream {
    let plan = SetPlan::new(&members.patterns, members.utf8, Limits::DEFAULT, is_lean);
    let (items, _) = emit::set::items(&members.sources, &members.patterns, members.utf8, &plan);
    module::around(&items, runtime, Syntax::Full)
}

pub fn explanation(list: TokenStream, is_lean: bool) -> Option<String> {
    let ParsedSet { sources, patterns, utf8 } = read(list, &mut Ok).ok()?;
    let (plan, texts) = (
        SetPlan::new(&patterns, utf8, Limits::DEFAULT, is_lean),
        sources.iter().map(|source| Escaped(&source.text).to_string()),
    );
    Some(plan.explain(
        &patterns,
        &Vec::from_iter(texts),
        &emit::set::items(&sources, &patterns, utf8, &plan).1,
    ))
}
