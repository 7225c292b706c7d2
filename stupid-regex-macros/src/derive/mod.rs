//! The derives. They share how an item and its attributes are read, and how a field is read from a group.

mod attribute;
mod fields;
pub mod from_regex;
mod item;
pub mod lexer;
mod rules;

use item::{GenericParameter, Item, StructField};
use proc_macro2::TokenStream;
use quote::quote;

/// The generics of an `impl` for a type that is read from a haystack.
struct ImplGenerics {
    /// The haystack's lifetime: the type's first, which must outlive any others, or else a new one.
    haystack: TokenStream,
    /// That lifetime and a comma, if it is new.
    new_lifetime: Option<TokenStream>,
    /// The type's own parameters, without brackets.
    parameters: TokenStream,
    /// The type with its arguments, and then its bounds with those that reading its fields needs.
    bounded_type: TokenStream,
}

impl ImplGenerics {
    fn new<'f>(
        item: &Item,
        fields: impl Iterator<Item = &'f StructField>,
        private: &TokenStream,
    ) -> ImplGenerics {
        let Item { own, parameters, predicates, .. } = item;
        let mut lifetimes = parameters
            .iter()
            .filter(|parameter| parameter.is_lifetime)
            .map(|parameter| &parameter.name);
        let first = lifetimes.next().cloned();
        let haystack = first.clone().unwrap_or(quote!('__haystack));
        let mut bounds = predicates.clone();
        lifetimes.for_each(|other| bounds.extend(quote!(#haystack: #other,)));
        for parsed in fields.filter_map(|field| fields::generic_parsed_type(field, parameters)) {
            bounds.extend(quote!(#(#parsed)*: #private::derive::FromStr,));
        }
        let (mut declarations, mut arguments) = (TokenStream::new(), TokenStream::new());
        for GenericParameter { declaration, name, .. } in parameters {
            declarations.extend(quote!(#declaration,));
            arguments.extend(quote!(#name,));
        }
        let name = &own.name;
        ImplGenerics {
            new_lifetime: first.is_none().then(|| quote!(#haystack,)),
            haystack,
            parameters: declarations,
            bounded_type: quote!(#name<#arguments> where #bounds),
        }
    }
}
