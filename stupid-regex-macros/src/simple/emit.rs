//! Spells a simple plan as Rust: a function for each section, and one that calls them in turn.
//!
//! The run-time crate's `simple::interpreter` makes the same calls for a plan made at run time.

use super::describe;
use crate::input::Source;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::ops::Range;
use stupid_regex_core::simple::{Method, Place, ProbeList, Reach, Section, SimplePlan, SimpleStep};
use stupid_regex_core::utf8::Escaped;

/// The items of a pattern's module, of which `REGEX` is the result.
pub fn items(source: &Source, plan: &SimplePlan<'_>) -> TokenStream {
    let text = Escaped(&source.text).to_string();
    let utf8 = source.utf8;
    let types = crate::module::types_for(utf8);
    let find = find(plan);
    let sections = (1..).zip(plan.sections()).map(|(number, part)| section(plan, number, part));
    let pattern = Literal::byte_string(&source.text);
    let line_filter = plan.line_probes().map(|probes| {
        let probes = probe_list(&probes);
        quote! {
            #[inline]
            fn line_filter(&self, _: usize) -> LineFilter<'_> {
                const { LineFilter::probes(#probes) }
            }
        }
    });
    quote! {
        pub(super) const REGEX: #types::Regex = #types::regex(#text, &Matcher, GroupInfo::SIMPLE);
        struct Matcher;
        impl Search for Matcher {}

        impl SpanSearch for Matcher {
            #[inline]
            fn find(&self, haystack: &[u8], from: usize, state: &mut SearchState) -> Outcome {
                Outcome::of(all_sections(haystack, from, state))
            }
        }

        impl GroupSearch for Matcher {
            #[inline]
            fn search(&self, input: Input<'_>, state: &mut SearchState, _: &mut [usize]) -> Outcome {
                by_find(self, input, state)
            }
        }

        impl Described for Matcher {
            #[inline]
            fn automaton(&self) -> Automaton<'_> {
                Automaton::Chain(&CHAIN)
            }

            #line_filter
        }
        #[inline(always)]
        fn all_sections(haystack: &[u8], from: usize, state: &mut SearchState) -> Option<Span> {
            #find
        }

        #(#sections)*
        /// The pattern for the bit-parallel matcher. Only a program that runs that links it.
        static CHAIN: Chain<'static> = Chain::compiled(#pattern, #utf8);
    }
}

fn name(number: usize) -> Ident {
    format_ident!("section_{number}")
}

/// The body of the search for the whole pattern.
fn find(plan: &SimplePlan<'_>) -> TokenStream {
    let call = |number: usize, from: TokenStream| {
        let name = name(number);
        match plan.sections()[number - 1].place {
            Place::Candidates(_) if number == 1 => {
                quote!(#name(haystack, #from, &mut state.block))
            }
            Place::Candidates(_) => quote!(#name(haystack, #from, &mut { Block::UNKNOWN })),
            Place::Here | Place::End | Place::Whole => quote!(#name(haystack, #from)),
        }
    };
    let count = plan.sections().len();
    let mut body = TokenStream::new();
    if plan.pattern.at_start {
        body.extend(quote!(if from > 0 {
            return None;
        }));
    }
    if plan.tries_last_section_first() {
        let last = call(count, quote!(from));
        body.extend(quote!(#last?;));
    }
    let first = call(1, quote!(from));
    if count == 1 {
        return quote!(#body #first);
    }
    let later = (2..=count).map(|number| call(number, quote!(found.end)));
    quote! {
        #body
        let mut found = #first?;
        #(found.end = #later?.end;)*
        Some(found)
    }
}

fn section(plan: &SimplePlan<'_>, number: usize, section: &Section) -> TokenStream {
    let body = match &section.method {
        Method::Steps { forward, backward } => by_steps(plan, section.place, forward, backward),
        Method::BitParallel(reach) => by_chain(section, reach),
    };
    let block = matches!(section.place, Place::Candidates(_)).then(|| quote!(block: &mut Block));
    let (name, comment) = (name(number), format!(" {}", describe::section(plan, section)));
    quote! {
        #[doc = #comment]
        #[inline]
        fn #name(haystack: &[u8], from: usize, #block) -> Option<Span> {
            #body
        }
    }
}

fn by_steps(
    plan: &SimplePlan<'_>,
    place: Place,
    forward: &Range<u8>,
    backward: &Range<u8>,
) -> TokenStream {
    let forward = steps(plan, forward, |literals| literals.concat());
    let backward = steps(plan, backward, |literals| {
        literals.iter().rev().copied().collect::<Vec<_>>().concat()
    });
    match place {
        Place::Here => quote! {
            let end = after(haystack, from) #forward.position;
            Some(Span { start: from, end })
        },
        Place::Whole => quote! {
            let end = after(haystack, from) #forward.at_end()?.position;
            Some(Span { start: from, end })
        },
        Place::End => quote! {
            let start = before(haystack, haystack.len(), from) #backward.position;
            Some(Span { start, end: haystack.len() })
        },
        Place::Candidates(probes) => {
            let candidates = candidates(&probes);
            let start = if backward.is_empty() {
                quote!(at)
            } else {
                quote!(before(haystack, at, from) #backward.position)
            };
            quote! {
                #candidates.first_match(from, |at| {
                    let end = after(haystack, at) #forward.position;
                    let start = #start;
                    Some(Span { start, end })
                })
            }
        }
    }
}

/// A method call for each step. A plan borrows its literals from the pattern, so an escape cuts one in two. `join`
/// puts such neighbours together again, in the order of the text.
fn steps(plan: &SimplePlan<'_>, range: &Range<u8>, join: fn(&[&[u8]]) -> Vec<u8>) -> TokenStream {
    let call = |steps: &[SimpleStep<'_>]| match steps[0] {
        SimpleStep::Literal(_) => {
            let bytes = text(&join(&Vec::from_iter(steps.iter().filter_map(literal))));
            quote!(.literal(#bytes)?)
        }
        SimpleStep::Any if plan.pattern.utf8 => quote!(.any_character()?),
        SimpleStep::Any => quote!(.any_byte()?),
        SimpleStep::Run(character) => {
            let character = text(character);
            quote!(.run_of(#character)?)
        }
    };
    plan.steps(range)
        .chunk_by(|a, b| literal(a).is_some() && literal(b).is_some())
        .map(call)
        .collect()
}

fn literal<'p>(step: &SimpleStep<'p>) -> Option<&'p [u8]> {
    if let SimpleStep::Literal(bytes) = *step { Some(bytes) } else { None }
}

/// An expression for some bytes, which shows any letters beyond ASCII as themselves.
fn text(bytes: &[u8]) -> TokenStream {
    match str::from_utf8(bytes) {
        Ok(text) if !text.is_ascii() => quote!(#text.as_bytes()),
        _ => quote::ToTokens::into_token_stream(Literal::byte_string(bytes)),
    }
}

fn by_chain(section: &Section, reach: &Reach) -> TokenStream {
    let [first, end] = [section.atoms.start, section.atoms.end].map(Literal::u16_unsuffixed);
    match section.place {
        Place::Here => quote!(CHAIN.starting_at(#first..#end, haystack, from)),
        Place::End => quote!(CHAIN.ending_at(#first..#end, haystack, from..haystack.len())),
        Place::Whole => quote!(CHAIN.whole(#first..#end, haystack)),
        Place::Candidates(probes) => {
            let candidates = candidates(&probes);
            let fixed_bytes = Literal::u16_unsuffixed(reach.fixed_bytes);
            let starred = Vec::from_iter((0..0x80).filter(|&byte| reach.is_starred(byte)));
            let starred = Literal::byte_string(&starred);
            quote! {
                const REACH: Reach = Reach::new(#fixed_bytes, Some(#starred));
                #candidates.first_match_of(&CHAIN, #first..#end, &REACH, from)
            }
        }
    }
}

/// A constant for the probes, and then an expression for their candidates.
fn candidates(probes: &ProbeList) -> TokenStream {
    let list = probe_list(probes);
    let probes = probes.as_slice();
    let count = Literal::usize_unsuffixed(probes.len());
    let kernel =
        if probes.iter().any(|probe| probe.or_wide) { quote!(WideProbes) } else { quote!(Probes) };
    quote! {
        const PROBES: &[[u8; 3]] = #list;
        Candidates::new(PROBES, haystack, block, #kernel::<#count>::scan)
    }
}

fn probe_list(probes: &ProbeList) -> TokenStream {
    let probes = probes.as_slice().iter().map(|probe| {
        let test = if probe.or_wide { quote!(byte_or_wide_at) } else { quote!(byte_at) };
        let (offset, byte) =
            (Literal::u8_unsuffixed(probe.offset), Literal::byte_character(probe.byte));
        quote!(#test(#offset, #byte))
    });
    quote!(&[#(#probes),*])
}
