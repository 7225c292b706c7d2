//! `regex!` and `full_regex!`.

use crate::input::{self, Source};
use crate::{diagnostic, emit};
use proc_macro2::{TokenStream, TokenTree};
use stupid_regex_compiler::explain;
use stupid_regex_compiler::parse::Syntax;
use stupid_regex_compiler::parse::look_alike::{self, Linter};
use stupid_regex_compiler::plan::{Limits, Planner};
use stupid_regex_compiler::tree::Pattern;

/// The first token is the run-time crate's path.
pub fn expand(input: TokenStream, syntax: Syntax) -> TokenStream {
    let mut tokens = input.into_iter();
    let runtime = tokens.next().expect("our own macro passes it");
    let compiled = input::pattern(tokens.collect(), syntax)
        .and_then(|source| Ok(expression(&runtime, &source, &source.parse(syntax)?)));
    compiled.unwrap_or_else(|error| error)
}

/// A constant `Regex`.
pub fn expression(runtime: &TokenTree, source: &Source, pattern: &Pattern) -> TokenStream {
    let sign = |linter| Some((look_alike::check(&source.text, linter)?, linter == Linter::Clippy));
    let sign = pattern
        .is_simple
        .then(|| sign(Linter::Compiler).or_else(|| sign(Linter::Clippy)))
        .flatten();
    let warning = sign.map(|(problem, is_weak)| {
        diagnostic::warning(source.span, &problem.render(&source.text), is_weak)
    });
    let (mut items, _) =
        emit::pattern::items(source, pattern, &Planner::new(pattern, Limits::DEFAULT).plan_all());
    items.extend(warning);
    emit::in_module(runtime, &items)
}

pub fn explanation(arguments: TokenStream, syntax: Syntax) -> Option<String> {
    let source = input::pattern(arguments, syntax).ok()?;
    let pattern = source.parse(syntax).ok()?;
    let plans = Planner::new(&pattern, Limits::DEFAULT).plan_all();
    Some(explain::pattern(&pattern, &plans, &emit::pattern::items(&source, &pattern, &plans).1))
}
