//! The derives. They share how attributes are read, and how a field is read from a group.

mod attribute;
mod fields;
pub mod from_regex;
pub mod lexer;
mod rules;

use proc_macro2::{Span, TokenStream};
use syn::{DeriveInput, Fields, Generics, Lifetime, parse_quote};

/// The generics of an `impl` for a type that is read from a haystack.
struct ImplGenerics {
    /// The haystack's lifetime: the type's first, which must outlive any others, or else a new one.
    haystack: Lifetime,
    is_new: bool,
    /// The type's own, with the bounds that reading its fields needs.
    of_type: Generics,
}

impl ImplGenerics {
    fn new<'f>(
        input: &DeriveInput,
        fields: impl Iterator<Item = &'f Fields>,
        private: &TokenStream,
    ) -> ImplGenerics {
        let first = input.generics.lifetimes().next().map(|parameter| parameter.lifetime.clone());
        let is_new = first.is_none();
        let haystack = first.unwrap_or_else(|| Lifetime::new("'__haystack", Span::call_site()));
        let mut of_type = input.generics.clone();
        let bounds = &mut of_type.make_where_clause().predicates;
        for other in input.generics.lifetimes().skip(1).map(|parameter| &parameter.lifetime) {
            bounds.push(parse_quote!(#haystack: #other));
        }
        for parsed in
            fields.flat_map(|fields| fields::generic_parsed_types(fields, &input.generics))
        {
            bounds.push(parse_quote!(#parsed: #private::derive::FromStr));
        }
        ImplGenerics { haystack, is_new, of_type }
    }

    /// The type's, and the haystack's lifetime if that is not among them.
    fn of_trait(&self) -> Generics {
        let (mut generics, haystack) = (self.of_type.clone(), &self.haystack);
        if self.is_new {
            generics.params.insert(0, parse_quote!(#haystack));
        }
        generics
    }
}
