//! `explain!`.

use super::pattern;
use crate::{diagnostic, input};
use proc_macro2::TokenStream;
use quote::quote;
use stupid_regex_compiler::parse::Syntax;

pub fn expand(input: TokenStream) -> TokenStream {
    let argument = match &input::split_at_commas(input)[..] {
        [argument] => input::unwrapped(argument),
        _ => Vec::new(),
    };
    let text = match input::call(&argument) {
        Some((name, arguments)) if name == "regex" => {
            pattern::explanation(arguments, Syntax::Simple)
        }
        Some((name, arguments)) if name == "full_regex" => {
            pattern::explanation(arguments, Syntax::Full)
        }
        #[cfg(feature = "full")]
        Some((name, list)) if name == "regex_set" => super::set::explanation(list),
        _ => {
            let message = "`explain!` takes one call of `regex!`, `full_regex!` or `regex_set!`\nhelp: write `explain!(regex!(\"l*o\"))`";
            return diagnostic::error(input::span_of(&argument), message);
        }
    };
    let text = text.unwrap_or_default();
    // The call itself reports any error or warning, and keeps the user's import in use.
    quote! { const { let _ = #(#argument)*; #text } }
}
