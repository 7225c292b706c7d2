//! Writes a set's module. It is tables for the evaluator, with code for a few members or a lexer's union.

use super::emitter::Emitter;
use super::pattern;
use super::tokens::{group_info, needs_heap, number, optional};
use crate::input::Source;
use proc_macro2::TokenStream;
use quote::quote;
use stupid_regex_compiler::explain::Footprint;
use stupid_regex_compiler::plan::{Fallback, Plan};
use stupid_regex_compiler::set::{SetPlan, SetTables};
use stupid_regex_compiler::tree::Pattern;
use stupid_regex_core::utf8::Escaped;

/// Its items, of which `REGEX` is the result.
pub fn items(
    sources: &[Source],
    patterns: &[Pattern],
    utf8: bool,
    plan: &SetPlan,
) -> (TokenStream, Footprint) {
    let (mut emitter, SetTables { members, index, union }) = (Emitter::new(utf8, 0), plan.encode());
    let [member_tables, index_tables] = [&members.0, &index.0].map(|tables| emitter.tables(tables));
    let ([programs, existences], index) =
        ([0, 1].map(|goal| Vec::from_iter(members.1.iter().map(|roots| roots[goal]))), index.1);
    let union = if plan.is_union_emitted() {
        lexer(&mut emitter, &plan.union)
    } else {
        let (tables, root) = (emitter.tables(&union.0), union.1);
        quote!(Program(#tables, #root))
    };
    let matchers = patterns.iter().enumerate().map(|(member, pattern)| {
        optional(plan.matcher(member, pattern).map(|plans| {
            let (name, (items, own)) =
                (emitter.name("member_"), pattern::items(&sources[member], pattern, &plans));
            emitter.footprint.tables += own.tables;
            emitter.items.extend(quote!(mod #name { use super::*; #items }));
            quote!(&#name::Matcher)
        }))
    });
    let matchers = Vec::from_iter(matchers);
    let (infos, texts) = (
        patterns.iter().map(group_info),
        sources.iter().map(|source| Escaped(&source.text).to_string()),
    );
    let (count, room) = (
        number(patterns.len()),
        number(patterns.iter().map(|pattern| pattern.names.len() - 1).max().unwrap_or(0)),
    );
    let gives_up = plan.union.all_fallbacks().any(|fallback| matches!(fallback, Fallback::GiveUp));
    let last_resort = if gives_up { quote!(&MEMBERS) } else { quote!(&[]) };
    let (kind, new) = if utf8 {
        (quote!(TextRegexSet), quote!(text_set))
    } else {
        (quote!(BytesRegexSet), quote!(bytes_set))
    };
    let heavy = plan
        .members
        .iter()
        .position(|plan| plan.needs_heap())
        .or(plan.union.needs_heap().then_some(0));
    let (heap, items) = (heavy.map(|member| needs_heap(sources[member].span)), emitter.items);
    let items = quote! {
        pub(super) const REGEX: #kind<#room> = #new(&[#(#texts),*], INDEXED, &UNION);
        const INDEXED: Indexed = Indexed { members: &MEMBERS, index: Program(#index_tables, #index) };
        static MEMBERS: [Member; #count] = [#(Member(Program(#member_tables, #programs), #infos, #matchers, #existences)),*];
        static UNION: Union = Union { search: &#union, members: #last_resort };
        #items
        #heap
    };
    (items, emitter.footprint)
}

/// A `UnionSearch` of generated code.
fn lexer(emitter: &mut Emitter, union: &Plan) -> TokenStream {
    emitter.is_union = true;
    let search = emitter.plan(union);
    emitter.items.extend(quote! {
        struct Lexer;
        impl UnionSearch for Lexer {
            #[inline]
            fn find(&self, haystack: &[u8], start: usize, memory: &mut Memory, anchored: bool) -> Option<Span> {
                #search(haystack, start, memory, anchored)
            }
        }
    });
    quote!(Lexer)
}
