//! `#[derive(FromRegex)]`: checks each field against the pattern's groups, and writes what one would
//! by hand: `full_regex!(..).captures(..)`, then `parse` for each field.

use super::attribute::{self, Attribute};
use super::{ImplGenerics, fields};
use crate::diagnostic::error;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Fields};

/// A struct or one variant.
struct Shape<'i> {
    /// `Self` or `Self::Variant`.
    path: TokenStream,
    name: &'i syn::Ident,
    attributes: &'i [syn::Attribute],
    fields: &'i Fields,
}

/// How to read one shape.
struct VariantReader {
    regex: TokenStream,
    /// A `Result` of the value, from `__stupid_regex_found`.
    value: TokenStream,
}

pub fn expand(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.to_compile_error(),
    };
    let mut errors = TokenStream::new();
    let shapes = shapes(&input, &mut errors);
    let all_attributes = input.attrs.iter().chain(shapes.iter().flat_map(|shape| shape.attributes));
    let runtime =
        all_attributes.filter_map(attribute::crate_path).next().unwrap_or(quote!(::stupid_regex));
    let private = quote!(#runtime::__private);

    let generics = ImplGenerics::new(&input, shapes.iter().map(|shape| shape.fields), &private);
    let haystack = &generics.haystack;
    let mut readers = Vec::new();
    for shape in &shapes {
        match read(shape, &runtime) {
            Ok(reader) => readers.push(reader),
            Err(more) => errors.extend(more),
        }
    }
    // Beside an error the impls still exist, so that their uses are not errors too.
    if !errors.is_empty() {
        readers.clear();
    }

    let (name, visibility) = (&input.ident, &input.vis);
    let (parameters, arguments, bounds) = generics.of_type.split_for_impl();
    let extra = generics.is_new.then(|| quote!(#haystack,));
    let result = quote!(#private::Result<Self, #runtime::FromRegexError>);
    let no_match = quote!(#private::Err(#private::derive::NO_MATCH));
    let iterate = matches!(input.data, Data::Struct(_)).then(|| {
        let items = match readers.first() {
            Some(VariantReader { regex, value }) => {
                quote!(#private::derive::Iterator::map(#regex.captures_iter(__stupid_regex_text), |__stupid_regex_found| #value))
            }
            None => quote!(#private::derive::IntoIterator::into_iter([#no_match])),
        };
        quote! {
            impl #parameters #name #arguments #bounds {
                /// Reads each match in a haystack, from left to right and without overlap.
                #visibility fn iter_from_regex<#extra>(
                    __stupid_regex_text: &#haystack #private::derive::str,
                ) -> impl #private::derive::FusedIterator<Item = #result> {
                    #items
                }
            }
        }
    });

    let of_trait = generics.of_trait();
    let parameters = of_trait.split_for_impl().0;
    let (regexes, values) =
        (readers.iter().map(|reader| &reader.regex), readers.iter().map(|reader| &reader.value));
    quote! {
        #errors
        #[automatically_derived]
        impl #parameters #runtime::FromRegex<#haystack> for #name #arguments #bounds {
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

fn shapes<'i>(input: &'i DeriveInput, errors: &mut TokenStream) -> Vec<Shape<'i>> {
    match &input.data {
        Data::Struct(data) => {
            vec![Shape {
                path: quote!(Self),
                name: &input.ident,
                attributes: &input.attrs,
                fields: &data.fields,
            }]
        }
        Data::Enum(data) => {
            errors.extend(attribute::refuse_on_enum(&input.attrs));
            let shape = |variant: &'i syn::Variant| {
                let name = &variant.ident;
                Shape {
                    path: quote!(Self::#name),
                    name,
                    attributes: &variant.attrs,
                    fields: &variant.fields,
                }
            };
            data.variants.iter().map(shape).collect()
        }
        Data::Union(_) => {
            errors.extend(error(
                input.ident.span(),
                "`FromRegex` cannot be derived for a union\nhelp: use a struct or an enum",
            ));
            Vec::new()
        }
    }
}

fn read(shape: &Shape<'_>, runtime: &TokenStream) -> Result<VariantReader, TokenStream> {
    let Attribute { argument, pattern } = attribute::parse(shape.attributes, shape.name)?;
    let (path, fields) = (&shape.path, fields::initializers(shape.fields, &pattern, runtime)?);

    Ok(VariantReader {
        regex: quote!(#runtime::full_regex!(#argument)),
        value: quote!(#runtime::__private::Ok(#path { #fields })),
    })
}
