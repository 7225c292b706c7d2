//! Writes a set's module. Its members are tables, except for a few that run on every text. Its union is code.

use super::emitter::Emitter;
use super::pattern;
use super::tokens::{group_info, needs_heap, number};
use crate::input::Source;
use proc_macro2::TokenStream;
use quote::quote;
use stupid_regex_compiler::encode::Writer;
use stupid_regex_compiler::explain::Footprint;
use stupid_regex_compiler::plan::{Form, Plans};
use stupid_regex_compiler::set::SetPlan;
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
    let searches = references(emitter, &plan.members, &|member| patterns[member].names.len() - 1);
    let members = searches.iter().zip(patterns.iter().map(group_info));
    let members = Vec::from_iter(members.map(|(search, info)| quote!(Member(#search, #info))));
    let count = number(patterns.len());
    let heavy = plan.members.iter().position(|member| member.1.needs_heap());
    let heap = heavy
        .or(plan.union.1.needs_heap().then_some(0))
        .map(|member| needs_heap(sources[member].span));
    emitter.items.extend(quote! {
        static MEMBERS: [Member; #count] = [#(#members),*];
        #heap
    });
    references(emitter, std::slice::from_ref(&plan.union), &|_| 0).remove(0)
}

/// A reference to the searches of each of some patterns, given how many groups each has. Those without code share some
/// tables. The members, the index and the union each have their own, so that a program links only what its calls need.
fn references(
    emitter: &mut Emitter,
    planned: &[(Form, Plans)],
    groups: &dyn Fn(usize) -> usize,
) -> Vec<TokenStream> {
    let mut writer = Writer::new(emitter.utf8);
    let offsets = Vec::from_iter(
        planned.iter().map(|(form, plans)| (*form != Form::Code).then(|| writer.searches(plans))),
    );
    let tables = if offsets.iter().any(Option::is_some) {
        emitter.tables(&writer.finish())
    } else {
        quote!()
    };
    let reference = |(number, (form, plans)): (usize, &(Form, Plans))| match offsets[number] {
        Some(offsets) => pattern::in_tables(*form, &tables, offsets),
        None => matcher(emitter, plans, groups(number)),
    };
    planned.iter().enumerate().map(reference).collect()
}

/// A reference to a `Matcher` in a module of its own.
fn matcher(emitter: &mut Emitter, plans: &Plans, groups: usize) -> TokenStream {
    let name = emitter.name("pattern_");
    let (items, footprint) = pattern::matcher(plans, emitter.utf8, groups);
    emitter.footprint.add(&footprint);
    emitter.items.extend(quote!(mod #name { use super::*; #items }));
    quote!(&#name::Matcher)
}
