//! `full_regex!`.

use super::emit;
use crate::input::{self, Source, Syntax};
use crate::{diagnostic, module};
use proc_macro2::{TokenStream, TokenTree};
use stupid_regex_compiler::plan::{Limits, Planner};
use stupid_regex_compiler::tree::Pattern;
use stupid_regex_compiler::{explain, parse};

/// The first token is the run-time crate's path.
pub fn expand(input: TokenStream) -> TokenStream {
    let (runtime, arguments) = input::split_runtime(input);
    let compiled = input::pattern(arguments, Syntax::Full)
        .and_then(|source| Ok(expression(&runtime, &source, &parse(&source)?)));
    compiled.unwrap_or_else(|error| error)
}

/// A pattern's tree, or the error to expand to.
pub fn parse(source: &Source) -> Result<Pattern, TokenStream> {
    parse::parse_literal(&source.text, source.utf8)
        .map_err(|problem| diagnostic::error(source.span, &problem.render(&source.text)))
}

/// A constant `Regex`.
pub fn expression(runtime: &TokenTree, source: &Source, pattern: &Pattern) -> TokenStream {
    let plans = Planner::new(pattern, Limits::DEFAULT).plan_all();
    module::around(&emit::pattern::items(source, pattern, &plans).0, runtime, Syntax::Full)
}

/// What `explain!` says, unless the arguments are at fault.
pub fn explanation(arguments: TokenStream) -> Option<String> {
    let source = input::pattern(arguments, Syntax::Full).ok()?;
    let pattern = parse(&source).ok()?;
    let plans = Planner::new(&pattern, Limits::DEFAULT).plan_all();
    Some(explain::pattern(&pattern, &plans, &emit::pattern::items(&source, &pattern, &plans).1))
}
