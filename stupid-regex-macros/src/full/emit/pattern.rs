//! Writes a pattern's module.

use super::emitter::Emitter;
use super::tokens::{group_info, needs_heap, number};
use crate::input::Source;
use proc_macro2::TokenStream;
use quote::quote;
use std::sync::Arc;
use stupid_regex_compiler::encode::Writer;
use stupid_regex_compiler::explain::Footprint;
use stupid_regex_compiler::plan::{Form, Plans};
use stupid_regex_compiler::tree::Pattern;
use stupid_regex_core::utf8::Escaped;

/// The module's items, of which `REGEX` is the result.
pub fn items(
    source: &Source,
    pattern: &Pattern,
    (form, plans): &(Form, Plans),
) -> (TokenStream, Footprint) {
    let groups = pattern.names.len() - 1;
    let (search, (matcher, footprint)) = match form {
        Form::Code => (quote!(&Matcher), matcher(plans, pattern.utf8, groups)),
        Form::Tables | Form::Lean => {
            let (mut emitter, mut writer) =
                (Emitter::new(pattern.utf8, groups), Writer::new(pattern.utf8));
            let offsets = writer.searches(plans);
            (
                in_tables(*form, &emitter.tables(&writer.finish()), offsets),
                (emitter.items, emitter.footprint),
            )
        }
    };
    let types = crate::module::types_for(pattern.utf8);
    let text = Escaped(&source.text).to_string();
    let info = group_info(pattern);
    let room = number(groups);
    let heap = plans.needs_heap().then(|| needs_heap(source.span));
    let items = quote! {
        pub(super) const REGEX: #types::Regex<#room> = #types::regex(#text, #search, #info);
        #matcher
        #heap
    };
    (items, footprint)
}

/// A reference to the searches of some plans in tables.
pub fn in_tables(form: Form, tables: &TokenStream, offsets: [u32; 3]) -> TokenStream {
    let kind = if form == Form::Lean { quote!(LeanSearch) } else { quote!(TableSearch) };
    quote!(const { &#kind { tables: #tables, offsets: [#(#offsets),*] } })
}

/// The type `Matcher`, which has the searches of a pattern with so many groups, and the items that it needs.
pub fn matcher(plans: &Plans, utf8: bool, group_count: usize) -> (TokenStream, Footprint) {
    let Plans { existence, spans, groups, program, line_filter, starts, open_attempts } = plans;
    let mut emitter = Emitter::new(utf8, group_count);
    let [for_existence, for_spans, for_groups] =
        [existence, spans, groups].map(|plan| emitter.screen(&plan.screen));
    let is_screen_shared = for_groups.to_string() == for_spans.to_string();
    let for_groups = if is_screen_shared { quote!(self.screen(haystack)) } else { for_groups };
    // Each method has a copy of its plan's code, unless that is large enough to be worth a call of the next method.
    let has_own_code = !Arc::ptr_eq(existence, spans) || existence.is_worth_a_copy();
    let is_match = has_own_code.then(|| (emitter.plan(existence), emitter.unwanted_slots(existence))).map(|(search, unwanted)| {
        quote! {
            #[inline]
            fn is_match(&self, haystack: &[u8]) -> bool {
                let block = #for_existence;
                !block.is_empty() && #search(Input::new(haystack, 0), &mut SearchState::screened(block), #unwanted).span().is_some()
            }
        }
    });
    let find = match Arc::ptr_eq(spans, groups) && !spans.is_worth_a_copy() {
        true => quote!(self.search),
        false => emitter.plan(spans),
    };
    let unwanted = emitter.unwanted_slots(spans);
    let search = emitter.plan(groups);
    // These are linked only with the searches that need them, so they are no part of the usual footprint.
    let footprint = emitter.footprint.clone();
    let program = emitter.program(program);
    let line_filter = line_filter.as_ref().map(|scan| {
        let (filter, checks) = (&scan.filter, proc_macro2::Literal::byte_string(&scan.checks));
        let (kernel, data, behind) =
            (filter.kernel.number(), emitter.filter(filter).1, number(filter.behind));
        quote! {
            #[inline]
            fn line_filter(&self, _: usize) -> LineFilter<'_> {
                LineFilter::Kernel(#kernel, #data, #behind, #checks)
            }
        }
    });
    let starts =
        starts.as_ref().map(|plan| emitter.encoded(|writer| writer.plan(plan).0)).map(|plan| {
            quote! {
                #[inline]
                fn starts(&self, _: usize) -> Option<PlanRef<'_>> {
                    Some(PlanRef::new(#plan))
                }
            }
        });
    let first_open = open_attempts.as_ref().map(|dfa| emitter.dfa(dfa)).map(|dfa| {
        quote! {
            #[inline]
            fn first_open(&self, haystack: &[u8], at: usize) -> Option<usize> {
                Some(dfa::first_open(#dfa, haystack, at))
            }
        }
    });
    let items = emitter.items;
    let matcher = quote! {
        pub(super) struct Matcher;

        impl Search for Matcher {
            #is_match
        }

        impl SpanSearch for Matcher {
            #[inline]
            fn screen(&self, haystack: &[u8]) -> Block {
                #for_spans
            }

            #[inline]
            fn find(&self, haystack: &[u8], at: usize, state: &mut SearchState) -> Outcome {
                #find(Input::new(haystack, at), state, #unwanted)
            }
        }

        impl GroupSearch for Matcher {
            #[inline]
            fn screen_for_groups(&self, haystack: &[u8]) -> Block {
                #for_groups
            }

            #[inline]
            fn search(&self, input: Input<'_>, state: &mut SearchState, slots: &mut [usize]) -> Outcome {
                #search(input, state, slots)
            }
        }

        impl Described for Matcher {
            #[inline]
            fn automaton(&self) -> Automaton<'_> {
                Automaton::program(#program)
            }

            #line_filter

            #starts

            #first_open
        }

        #items
    };
    (matcher, footprint)
}
