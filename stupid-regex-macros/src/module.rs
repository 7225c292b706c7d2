//! Wraps an expansion's items in a module, so that no name of the user's can collide with one of ours.
//!
//! The code in it calls no standard macro, since a user's `macro_rules!` of the same name would reach
//! it. It has no `#[allow]` and no unreachable code, since a user may forbid warnings.

use crate::input::Syntax;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// An expression for the constant `REGEX`, which `items` define. `runtime` is the run-time crate's path.
pub fn around(items: &TokenStream, runtime: &TokenTree, syntax: Syntax) -> TokenStream {
    let support = match syntax {
        Syntax::Simple => quote!(simple),
        Syntax::Full => quote!(full),
    };
    quote! {
        const {
            mod generated {
                use #runtime::__private::#support::*;
                #items
            }
            generated::REGEX
        }
    }
}

/// The run-time crate's module with the public types, and their constructors, for one kind of haystack.
pub fn types_for(utf8: bool) -> TokenStream {
    if utf8 { quote!(for_text) } else { quote!(for_bytes) }
}
