//! Compile errors and warnings.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

/// An expression or item that fails the build with one message. As an expression it has any type,
/// so nothing else is reported about the code around it.
pub fn error(span: Span, message: &str) -> TokenStream {
    quote_spanned!(span=> ::core::compile_error! { #message })
}

/// Items that warn once. Stable Rust has no other way than to use something deprecated.
pub fn warning(span: Span, message: &str, only_in_clippy: bool) -> TokenStream {
    let (usage, when) = (
        quote_spanned!(span=> LOOKS_LIKE_FULL_SYNTAX),
        only_in_clippy.then(|| quote!(#[cfg(clippy)])),
    );
    quote! {
        #when
        #[deprecated(note = #message)]
        const LOOKS_LIKE_FULL_SYNTAX: () = ();
        #when
        const _: () = #usage;
    }
}
