//! `explain!`.

use crate::{diagnostic, input, simple};
use proc_macro2::TokenStream;
use quote::quote;

pub fn expand(input: TokenStream) -> TokenStream {
    let argument = match &input::split_at_commas(input)[..] {
        [argument] => input::unwrapped(argument),
        _ => Vec::new(),
    };
    let text = match input::call(&argument) {
        Some((name, arguments)) if name == "regex" => simple::explanation(arguments),
        #[cfg(feature = "full")]
        Some((name, arguments)) if name == "full_regex" => {
            crate::full::pattern::explanation(arguments)
        }
        #[cfg(feature = "full")]
        Some((name, list)) if name == "regex_set" => crate::full::set::explanation(list),
        _ => {
            let message = "`explain!` takes one call of `regex!`, `full_regex!` or `regex_set!`\nhelp: write `explain!(regex!(\"l*o\"))`";
            return diagnostic::error(input::span_of(&argument), message);
        }
    };
    let text = text.unwrap_or_default();
    // The call itself reports any error or warning, and keeps the user's import in use.
    quote! { const { let _ = #(#argument)*; #text } }
}
