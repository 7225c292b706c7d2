//! Compile errors and warnings.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

/// An expression or item that fails the build with one message. As an expression it has any type,
/// so nothing else is reported about the code around it.
pub fn error(span: Span, message: &str) -> TokenStream {
    // Every prelude has the macro, even `no_implicit_prelude`'s. In edition 2015, `::core` would name nothing.
    quote_spanned!(span=> compile_error! { #message })
}

/// An item that warns once. Stable Rust has no other way than to use something deprecated, whose `name` is shown.
pub fn warning(span: Span, name: &str, message: &str) -> TokenStream {
    let (definition, usage) = (Ident::new(name, Span::call_site()), Ident::new(name, span));

    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            const #definition: () = ();
            #usage
        };
    }
}

/// An expression or item for a malformed literal, such as `"\.rs"`, of which the Rust compiler has said enough.
/// It drops a `compile_error!` with such a literal in it. Should it accept the literal after all, the build
/// still fails.
pub fn already_reported(literal: &Literal) -> TokenStream {
    quote_spanned!(literal.span()=> compile_error! { #literal })
}
