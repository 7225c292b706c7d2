//! Small pieces of Rust.

use crate::diagnostic;
use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use stupid_regex_compiler::tree::{ByteSet, Pattern};

pub fn numbered(stem: &str, number: usize) -> Ident {
    Ident::new(&format!("{stem}{number}"), Span::call_site())
}

pub fn label(stem: &str, number: usize) -> TokenStream {
    TokenStream::from_iter([
        TokenTree::from(Punct::new('\'', Spacing::Joint)),
        numbered(stem, number).into(),
    ])
}

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A pattern for each range of some bytes.
pub fn ranges(bytes: ByteSet) -> impl Iterator<Item = TokenStream> {
    bytes.ranges().into_iter().map(|(first, last)| {
        let (low, high) = (number(first.into()), number(last.into()));
        if first == last { quote!(#low) } else { quote!(#low..=#high) }
    })
}

/// `+ offset` or `- offset`, or nothing for 0.
pub fn plus(offset: isize) -> Option<TokenStream> {
    let size = number(offset.unsigned_abs());
    (offset != 0).then(|| if offset > 0 { quote!(+ #size) } else { quote!(- #size) })
}

pub fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

pub fn group_info(pattern: &Pattern) -> TokenStream {
    if pattern.names.len() == 1 {
        return quote!(GroupInfo::NONE);
    }
    let names = pattern.names.iter().map(|name| optional(name.as_deref()));
    let in_every_match = optional(pattern.in_every_match.map(number));
    quote!(&GroupInfo { names: &[#(#names),*], in_every_match: #in_every_match, is_simple: false })
}

/// An item that is an error where there is no heap.
pub fn needs_heap(span: Span) -> TokenStream {
    let message = "this pattern can need more scratch than the limit of 64 KiB on the stack\n\
                   help: enable the feature `alloc` of stupid-regex; or make the pattern smaller, \
                   and bound the repeats in its look-arounds and atomic groups";
    let error = diagnostic::error(span, message);
    quote!(needs_heap! { #error })
}
