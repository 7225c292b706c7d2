//! Writes the tests of a set, and the calls that step and skip over its members.

use super::emitter::{Emitter, Shared};
use super::tokens::{number, optional};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use stupid_regex_compiler::code::runs_short;
use stupid_regex_compiler::direct::Guard;
use stupid_regex_compiler::encode::{chars_table, class_bytes};
use stupid_regex_compiler::tree::{Assertion, ByteSet, CharClass, Look, unicode};

impl Emitter {
    /// The type of a set of bytes.
    pub fn bytes(&mut self, bytes: ByteSet) -> TokenStream {
        self.once(Shared::Bytes(bytes), |this| {
            let (name, shown, (low, high)) = (this.name("Set"), bytes.to_string(), bytes.halves());
            let [low, high] = [low, high].map(Literal::u128_unsuffixed);
            this.items.extend(quote! { #[doc = #shown] type #name = Bytes<#low, #high>; });
            quote!(#name)
        })
    }

    /// A `&Class`.
    fn class(&mut self, set: &CharClass) -> TokenStream {
        self.once(Shared::Class(set.clone()), |this| {
            let (name, (narrow, sure)) = (this.name("CLASS_"), class_bytes(set, this.utf8));
            let (table, inside) = match unicode::table_for(set) {
                Some((index, inside)) => (this.shared(index), inside),
                None => {
                    let (table, inside) = chars_table(set);
                    (TokenStream::from(proc_macro2::TokenTree::from(this.table(&table))), inside)
                }
            };
            let (narrow, sure) = (this.table(&narrow), this.table(&sure));
            let fields = quote!(narrow: #narrow, sure: #sure, table: #table, inside: #inside);
            this.items.extend(quote!(static #name: Class = Class { #fields };));
            quote!(&#name)
        })
    }

    /// Whether the byte `value` is in a set.
    pub fn test(&mut self, bytes: ByteSet, value: &TokenStream) -> TokenStream {
        match bytes.exact_cube().map(|(ignored, full)| (ignored, Literal::byte_character(full))) {
            Some((0, byte)) => quote!((#value == #byte)),
            Some((ignored, full)) => {
                let ignored = number(ignored.into());
                quote!((#value | #ignored == #full))
            }
            None => {
                let set = self.bytes(bytes);
                quote!(#set::has(#value))
            }
        }
    }

    /// Whether the byte at `at` passes a guard.
    pub fn guard(&mut self, guard: Guard) -> TokenStream {
        let test = self.test(guard.bytes, &quote!(haystack[at]));
        if guard.at_end {
            quote!((at >= haystack.len() || #test))
        } else {
            quote!((at < haystack.len() && #test))
        }
    }

    pub fn look(
        &mut self,
        Assertion { look, unicode }: Assertion,
        at: &TokenStream,
    ) -> TokenStream {
        match look {
            Look::Start => quote!((#at == 0)),
            Look::End => quote!((#at == haystack.len())),
            _ => {
                let (look, words) = (
                    format_ident!("{}", format!("{look:?}")),
                    optional(unicode.then(|| self.shared(0))),
                );
                quote!(holds(Look::#look, #words, haystack, #at))
            }
        }
    }

    /// An `Option` of the position after the member at `at`.
    pub fn step(&mut self, set: &CharClass) -> TokenStream {
        if !set.has_wide() {
            let guard = self.guard(Guard { bytes: set.bytes(), at_end: false });
            return quote!(if #guard { Some(at + 1) } else { None });
        }
        let narrow = self.bytes(set.bytes());
        if set.as_bytes(self.utf8).is_some() {
            return quote!(#narrow::step_any(haystack, at));
        }
        let class = self.class(set);
        quote!(#narrow::step_wide(haystack, at, #class))
    }

    /// An `Option` of the position before the `count` members that end at `at`.
    pub fn back(&mut self, set: &CharClass, count: usize) -> TokenStream {
        let (narrow, steps) = (self.bytes(set.bytes()), number(count));
        match count {
            _ if set.bytes() == ByteSet::ALL => quote!(at.checked_sub(#steps)),
            1 if !set.has_wide() => {
                quote!(if #narrow::at(haystack, at.wrapping_sub(1)) { Some(at - 1) } else { None })
            }
            _ => {
                let class = self.class(set);
                if count == 1 {
                    quote!(#narrow::back_wide(haystack, at, #class))
                } else {
                    quote!((#class).back(haystack, at, #steps))
                }
            }
        }
    }

    /// The end of the run from `at` in `text`.
    pub fn skip(&mut self, set: &CharClass, text: &TokenStream) -> TokenStream {
        let is_short = runs_short(set);
        if let Some(bytes) = set.as_bytes(self.utf8) {
            let (all, skip) =
                (self.bytes(bytes), if is_short { quote!(walk) } else { quote!(skip) });
            return quote!(#all::#skip(#text, at));
        }
        let (narrow, class) = (self.bytes(set.bytes()), self.class(set));
        let skip = if is_short { quote!(walk_wide) } else { quote!(skip_wide) };
        quote!(#narrow::#skip(#text, at, #class))
    }

    /// A pair: the end of the run of at most `most` members from `at`, and its count.
    pub fn take(&mut self, set: &CharClass, most: &TokenStream) -> TokenStream {
        let narrow = self.bytes(set.bytes());
        if !set.has_wide() {
            return quote!(#narrow::take(haystack, at, #most));
        }
        let class = self.class(set);
        quote!(#narrow::take_wide(haystack, at, #most, #class))
    }
}
