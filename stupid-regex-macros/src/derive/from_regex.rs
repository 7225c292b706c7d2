//! `#[derive(FromRegex)]`: checks each field against the pattern's groups, and writes what one would
//! by hand: `full_regex!(..).captures(..)`, then `parse` for each field.

use super::attribute::{self, PatternAttribute};
use super::item::{Item, ItemKind, Variant};
use super::{ImplGenerics, fields};
use crate::diagnostic::error;
use proc_macro2::TokenStream;
use quote::quote;

/// How to read a struct or one variant.
struct VariantReader {
    regex: TokenStream,
    /// A `Result` of the value, from `__stupid_regex_found`.
    value: TokenStream,
}

pub fn expand(input: TokenStream) -> TokenStream {
    let (item, mut errors) = (Item::parse(input), TokenStream::new());
    let shapes = shapes(&item, &mut errors);
    let all_attributes =
        item.own.attributes.iter().chain(shapes.iter().flat_map(|shape| &shape.attributes));
    let runtime =
        all_attributes.filter_map(attribute::crate_path).next().unwrap_or(quote!(::stupid_regex));
    let private = quote!(#runtime::__private);

    let ImplGenerics { haystack, new_lifetime, parameters, bounded_type } =
        ImplGenerics::new(&item, shapes.iter().flat_map(|shape| &shape.fields), &private);
    let is_struct = matches!(item.kind, ItemKind::Struct);
    let mut readers = Vec::new();
    for shape in shapes {
        match read(shape, is_struct, &runtime) {
            Ok(reader) => readers.push(reader),
            Err(more) => errors.extend(more),
        }
    }
    // Beside an error the impls still exist, so that their uses are not errors too.
    if !errors.is_empty() {
        readers.clear();
    }

    let visibility = &item.visibility;
    let result = quote!(#private::Result<Self, #runtime::FromRegexError>);
    let no_match = quote!(#private::Err(#private::derive::NO_MATCH));
    let iterate = is_struct.then(|| {
        let items = match readers.first() {
            Some(VariantReader { regex, value }) => {
                quote!(#private::derive::Iterator::map(#regex.captures_iter(__stupid_regex_text), |__stupid_regex_found| #value))
            }
            None => quote!(#private::derive::IntoIterator::into_iter([#no_match])),
        };
        quote! {
            impl<#parameters> #bounded_type {
                /// Reads each match in a haystack, from left to right and without overlap.
                #visibility fn iter_from_regex<#new_lifetime>(
                    __stupid_regex_text: &#haystack #private::derive::str,
                ) -> impl #private::derive::FusedIterator<Item = #result> {
                    #items
                }
            }
        }
    });

    let (regexes, values) =
        (readers.iter().map(|reader| &reader.regex), readers.iter().map(|reader| &reader.value));
    quote! {
        #errors
        #[automatically_derived]
        impl<#new_lifetime #parameters> #runtime::FromRegex<#haystack> for #bounded_type {
            #[inline]
            fn from_regex(__stupid_regex_text: &#haystack #private::derive::str) -> #result {
                #(if let #private::Some(__stupid_regex_found) = #regexes.captures(__stupid_regex_text) {
                    return #values;
                })*
                #no_match
            }
        }
        #iterate
    }
}

/// The struct itself, or each variant.
fn shapes<'i>(item: &'i Item, errors: &mut TokenStream) -> &'i [Variant] {
    match &item.kind {
        ItemKind::Struct => std::slice::from_ref(&item.own),
        ItemKind::Enum(variants) => {
            errors.extend(attribute::refuse_on_enum(&item.own.attributes));
            variants
        }
        ItemKind::Union => {
            errors.extend(error(
                item.own.name.span(),
                "`FromRegex` cannot be derived for a union\nhelp: use a struct or an enum",
            ));
            &[]
        }
    }
}

fn read(
    shape: &Variant,
    is_struct: bool,
    runtime: &TokenStream,
) -> Result<VariantReader, TokenStream> {
    let PatternAttribute { argument, pattern } = attribute::parse(shape)?;
    let (name, fields) = (&shape.name, fields::initializers(&shape.fields, &pattern, runtime)?);
    let path = if is_struct { quote!(Self) } else { quote!(Self::#name) };
    Ok(VariantReader {
        regex: quote!(#runtime::full_regex!(#argument)),
        value: quote!(#runtime::__private::Ok(#path { #fields })),
    })
}
