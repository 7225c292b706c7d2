//! Writes a set's module. Its members are tables, except for a few that run on every text. Its union is code.

use super::emitter::Emitter;
use super::pattern;
use super::tokens::{group_info, needs_heap, number};
use crate::input::Source;
use proc_macro2::TokenStream;
use quote::quote;
use stupid_regex_compiler::explain::Footprint;
use stupid_regex_compiler::plan::Plans;
use stupid_regex_compiler::set::{MemberPlan, SetPlan};
use stupid_regex_compiler::tree::Pattern;
use stupid_regex_core::utf8::Escaped;

/// The module's items, of which `REGEX` is the result.
pub fn items(
    sources: &[Source],
    patterns: &[Pattern],
    utf8: bool,
    plan: &SetPlan,
) -> (TokenStream, Footprint) {
    let mut emitter = Emitter::new(utf8, 0);
    let union = members_and_union(&mut emitter, sources, patterns, plan);
    let index = emitter.encoded(|writer| writer.index(&plan.index).0);
    let texts = sources.iter().map(|source| Escaped(&source.text).to_string());

    let room = number(patterns.iter().map(|pattern| pattern.names.len() - 1).max().unwrap_or(0));
    let types = crate::module::types_for(utf8);
    let items = emitter.items;
    let items = quote! {
        pub(super) const REGEX: #types::RegexSet<#room> =
            #types::set(&[#(#texts),*], Indexed::new(&MEMBERS, #index), #union);
        #items
    };
    (items, emitter.footprint)
}

/// Defines `MEMBERS`, and returns a reference to the union's searches.
fn members_and_union(
    emitter: &mut Emitter,
    sources: &[Source],
    patterns: &[Pattern],
    plan: &SetPlan,
) -> TokenStream {
    let (tables, offsets) = plan.encode_members();
    let tables = emitter.tables(&tables);
    let member = |((pattern, plan), offsets): ((&Pattern, &MemberPlan), Option<[u32; 3]>)| {
        let search = match plan {
            MemberPlan::Code(plans) => matcher(emitter, plans, pattern.names.len() - 1),
            MemberPlan::Tables { .. } => {
                let offsets = offsets.into_iter().flatten();
                quote!(&TableSearch { tables: #tables, offsets: [#(#offsets),*] })
            }
        };
        let info = group_info(pattern);
        quote!(Member(#search, #info))
    };
    let members = Vec::from_iter(patterns.iter().zip(&plan.members).zip(offsets).map(member));
    let count = number(patterns.len());
    let heavy =
        plan.members.iter().position(|member| member.plans().iter().any(|plan| plan.needs_heap()));
    let heap = heavy
        .or(plan.union.needs_heap().then_some(0))
        .map(|member| needs_heap(sources[member].span));
    emitter.items.extend(quote! {
        static MEMBERS: [Member; #count] = [#(#members),*];
        #heap
    });
    matcher(emitter, &plan.union, 0)
}

/// A reference to a `Matcher` in a module of its own.
fn matcher(emitter: &mut Emitter, plans: &Plans, groups: usize) -> TokenStream {
    let name = emitter.name("pattern_");
    let (items, footprint) = pattern::matcher(plans, emitter.utf8, groups);
    emitter.footprint.add(&footprint);
    emitter.items.extend(quote!(mod #name { use super::*; #items }));
    quote!(&#name::Matcher)
}
