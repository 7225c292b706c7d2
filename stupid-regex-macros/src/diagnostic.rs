//! Compile errors and warnings.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

/// An expression or item that fails the build with one message. As an expression it has any type,
/// so nothing else is reported about the code around it.
pub fn error(span: Span, message: &str) -> TokenStream {
    // Every prelude has the macro, even `no_implicit_prelude`'s. In edition 2015, `::core` would name nothing.
    quote_spanned!(span=> compile_error! { #message })
}

/// An item that warns once. Stable Rust has no other way than to use something deprecated, whose `name` is shown.
pub fn warning(span: Span, name: &str, message: &str, only_in_clippy: bool) -> TokenStream {
    let (definition, usage) = (Ident::new(name, Span::call_site()), Ident::new(name, span));
    let when = only_in_clippy.then(|| quote!(#[cfg(clippy)]));
    quote! {
        #when
        const _: () = {
            #[deprecated(note = #message)]
            const #definition: () = ();
            #usage
        };
    }
}
