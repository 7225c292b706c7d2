//! Writes a pattern's module.

use super::emitter::Emitter;
use super::tokens::{group_info, needs_heap, number};
use crate::input::Source;
use proc_macro2::TokenStream;
use quote::quote;
use std::rc::Rc;
use stupid_regex_compiler::explain::Footprint;
use stupid_regex_compiler::plan::{Goal, Plans};
use stupid_regex_compiler::tree::Pattern;
use stupid_regex_core::utf8::Escaped;

/// Its items, of which `REGEX` is the result.
pub fn items(
    source: &Source,
    pattern: &Pattern,
    Plans { existence, spans, groups }: &Plans,
) -> (TokenStream, Footprint) {
    let (mut emitter, room) =
        (Emitter::new(pattern.utf8, pattern.names.len() - 1), number(pattern.names.len() - 1));
    let [for_existence, for_spans, for_groups] =
        [existence, spans, groups].map(|plan| emitter.screen(plan));
    let screen = match for_groups.to_string() == for_spans.to_string() {
        true => for_spans,
        false => quote!(if groups { #for_groups } else { #for_spans }),
    };
    let is_match = (!Rc::ptr_eq(existence, spans)).then(|| emitter.plan(existence)).map(|search| {
        quote! {
            #[inline]
            fn is_match(&self, haystack: &[u8]) -> bool {
                let Some(mut memory) = Memory::screened(#for_existence) else { return false };
                #search(haystack, 0, &mut memory).is_some()
            }
        }
    });
    let (find, unwanted) = (emitter.plan(spans), emitter.unwanted_groups(spans));
    let captures = (groups.goal == Goal::Groups).then(|| emitter.plan(groups)).map(|search| {
        quote! {
            #[inline]
            fn captures(&self, haystack: &[u8], at: usize, memory: &mut Memory, groups: &mut [Span]) -> Option<Span> {
                #search(haystack, at, memory, groups.first_chunk_mut()?)
            }
        }
    });
    let (kind, new) = if pattern.utf8 {
        (quote!(TextRegex), quote!(text_regex))
    } else {
        (quote!(BytesRegex), quote!(bytes_regex))
    };
    let (text, info, items) =
        (Escaped(&source.text).to_string(), group_info(pattern), emitter.items);
    let heap = [existence, spans, groups]
        .iter()
        .any(|plan| plan.needs_heap())
        .then(|| needs_heap(source.span));
    let items = quote! {
        pub(super) const REGEX: #kind<#room> = #new(#text, &Matcher, #info);
        pub(super) struct Matcher;
        impl Search for Matcher {
            #[inline]
            fn screen(&self, haystack: &[u8], groups: bool) -> Block {
                #screen
            }
            #is_match
            #[inline]
            fn find(&self, haystack: &[u8], at: usize, memory: &mut Memory) -> Option<Span> {
                #find(haystack, at, memory, #unwanted)
            }
            #captures
        }
        #items
        #heap
    };
    (items, emitter.footprint)
}
