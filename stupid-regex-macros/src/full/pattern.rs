//! `full_regex!`.

use super::emit;
use crate::input::{self, Source, Syntax};
use crate::{diagnostic, module};
use proc_macro2::{TokenStream, TokenTree};
use stupid_regex_compiler::plan::{Form, Limits, Planner, Plans};
use stupid_regex_compiler::tree::Pattern;
use stupid_regex_compiler::{explain, parse};

/// The first tokens are the form and the run-time crate's path.
pub fn expand(input: TokenStream) -> TokenStream {
    let (is_lean, input) = input::split_form(input);
    let (runtime, arguments) = input::split_runtime(input);
    let compiled = input::pattern(arguments, Syntax::Full)
        .and_then(|source| Ok(expression(&runtime, is_lean, &source, &parse(&source)?)));
    compiled.unwrap_or_else(|error| error)
}

/// A pattern's tree, or the error to expand to.
pub fn parse(source: &Source) -> Result<Pattern, TokenStream> {
    parse::parse_literal(&source.text, source.utf8)
        .map_err(|problem| diagnostic::error(source.span, &problem.render(&source.text)))
}

fn plan(pattern: &Pattern, is_lean: bool) -> (Form, Plans) {
    match is_lean.then(|| Planner::plan_lean(pattern)).flatten() {
        Some(plans) => (Form::Lean, plans),
        None => (Form::Code, Planner::new(pattern, Limits::DEFAULT).plan_all()),
    }
}

/// A constant `Regex`.
pub fn expression(
    runtime: &TokenTree,
    is_lean: bool,
    source: &Source,
    pattern: &Pattern,
) -> TokenStream {
    module::around(
        &emit::pattern::items(source, pattern, &plan(pattern, is_lean)).0,
        runtime,
        Syntax::Full,
    )
}

/// What `explain!` says, unless the arguments are at fault.
pub fn explanation(arguments: TokenStream, is_lean: bool) -> Option<String> {
    let source = input::pattern(arguments, Syntax::Full).ok()?;
    let pattern = parse(&source).ok()?;
    let planned = plan(&pattern, is_lean);
    let text = explain::pattern(
        &pattern,
        &planned.1,
        &emit::pattern::items(&source, &pattern, &planned).1,
    );
    Some(format!("{text}\n{}", explain::about_form(planned.0 == Form::Lean)))
}
