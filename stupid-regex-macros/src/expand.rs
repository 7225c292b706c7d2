//! The pipeline of each function-like macro, from its arguments to its expansion.

use crate::front::{Syntax, look_alike};
use crate::input::{self, Source};
use crate::tree::Pattern;
use crate::{diagnostic, emit, explain, plan};
use proc_macro2::{Span, TokenStream};
use quote::quote;

/// Expands `regex!` or `full_regex!`. The first token is the run-time crate's path.
pub fn matcher(input: TokenStream, syntax: Syntax) -> TokenStream {
    let mut tokens = input.into_iter();
    let runtime = tokens.next();
    let (source, pattern) = match parse(tokens.collect(), syntax) {
        Ok(parsed) => parsed,
        Err(error) => return error,
    };
    let warning = (syntax == Syntax::Simple).then(|| look_alike::check(&source.text)).flatten();
    let warning =
        warning.map(|problem| diagnostic::warning(source.span, &problem.render(&source.text)));
    let (items, _) = emit::items(&source, &pattern, &plan::plan(&pattern));
    // In a module, no name of the user's can collide with a local of ours.
    quote! {
        const {
            mod generated {
                use #runtime::__private::*;
                #warning
                #items
            }
            generated::REGEX
        }
    }
}

/// Expands `explain!`.
pub fn explanation(input: TokenStream) -> TokenStream {
    let argument = match &input::split_at_commas(input)[..] {
        [argument] => input::unwrapped(argument),
        _ => Vec::new(),
    };
    let call = input::call(&argument).and_then(|(name, arguments)| {
        let syntax = [Syntax::Simple, Syntax::Full]
            .into_iter()
            .find(|syntax| syntax.macro_name() == name)?;
        Some((syntax, arguments))
    });
    let Some((syntax, arguments)) = call else {
        let span = if argument.is_empty() { Span::call_site() } else { input::span_of(&argument) };
        let message = "`explain!` takes one call of `regex!` or `full_regex!`\nhelp: write `explain!(regex!(\"l*o\"))`";
        return diagnostic::error(span, message);
    };
    let text = parse(arguments, syntax).map_or_else(
        |_| String::new(),
        |(source, pattern)| {
            let plan = plan::plan(&pattern);
            explain::describe(&plan, &emit::items(&source, &pattern, &plan).1)
        },
    );
    // The call itself reports any error or warning, and keeps the user's import in use.
    quote! { const { let _ = #(#argument)*; #text } }
}

fn parse(arguments: TokenStream, syntax: Syntax) -> Result<(Source, Pattern), TokenStream> {
    let source = input::pattern(arguments, syntax)?;
    let pattern = parse_source(&source, syntax)?;
    Ok((source, pattern))
}

/// A pattern's tree, or the error to expand to.
pub fn parse_source(source: &Source, syntax: Syntax) -> Result<Pattern, TokenStream> {
    let parsed = syntax.parse(&source.text, source.utf8);
    parsed.map_err(|problem| diagnostic::error(source.span, &problem.render(&source.text)))
}
