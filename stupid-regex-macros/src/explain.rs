//! `explain!`.
//!
//! A macro may be imported under any name, so the name does not tell which one is called. The arguments are
//! explained as those of each, and the value of the call then picks its own text.

use crate::{diagnostic, input, simple};
use proc_macro2::TokenStream;
use quote::quote;

pub fn expand(input: TokenStream) -> TokenStream {
    let (_is_lean, input) = input::split_form(input);
    let argument = match &input::split_at_commas(input)[..] {
        [argument] => input::unwrapped(argument),
        _ => Vec::new(),
    };
    let Some((_, arguments)) = input::call(&argument) else {
        let message = "`explain!` takes one call of `regex!`, `full_regex!` or `regex_set!`\nhelp: write `explain!(regex!(\"l*o\"))`";
        return diagnostic::error(input::span_of(&argument), message);
    };
    #[cfg(feature = "full")]
    let (full, set) = (
        crate::full::pattern::explanation(arguments.clone(), _is_lean),
        crate::full::set::explanation(arguments.clone(), _is_lean),
    );
    #[cfg(not(feature = "full"))]
    let (full, set) = (None, None);
    let texts = [simple::explanation(arguments), full, set].map(Option::unwrap_or_default);
    // The call itself reports any error or warning.
    quote!(const { #(#argument)*.__explanation([#(#texts),*]) })
}
