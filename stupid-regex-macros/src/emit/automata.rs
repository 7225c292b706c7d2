//! Writes the tables of the DFA and the fallbacks.

use super::{Emitter, Goal, number, optional, tables};
use crate::automaton::dfa::Dfa;
use crate::automaton::nfa::{MOST_STACK_WORDS, Nfa};
use crate::diagnostic;
use crate::plan::Fallback;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use stupid_regex_syntax::nfa::{Kind, Scratch, State};

/// The size of the run-time crate's `Chain`, and of the states of a long one.
const CHAIN_TABLES: usize = 960;
const CHAIN_SCRATCH: usize = 520;

impl Emitter {
    /// Defines a `Dfa` and returns its name. Without `anywhere`, it only starts at the start.
    pub(super) fn dfa(&mut self, dfa: &Dfa, anywhere: bool) -> Ident {
        let row = 2 * dfa.rows[0].len();
        let (scale, stride) =
            if dfa.rows.len() * row <= u16::MAX.into() { (row, 1) } else { (1, row) };
        let mut next = Vec::with_capacity(dfa.rows.len() * row);
        for &state in dfa.rows.iter().flatten() {
            next.extend_from_slice(&((state * scale) as u16).to_le_bytes());
        }
        let wide = optional(dfa.alphabet.wide.as_ref().map(|wide| {
            let sets: Vec<_> = wide.large.iter().map(|set| self.wide(set)).collect();
            let (edges, grid) =
                (self.table(&tables::edges(wide.edges.iter().copied())), self.table(&wide.grid));
            quote!(&WideClasses { sets: &[#(#sets),*], edges: #edges, grid: #grid })
        }));
        let (classes, next, words) =
            (self.table(&dfa.alphabet.of_byte), self.table(&next), self.words(dfa.unicode_words));
        let looks_behind = anywhere && dfa.starts.iter().any(|&start| start != dfa.starts[0]);
        let starts = dfa.starts.map(|start| number(start * scale));
        let [stride, last_dead, last_matched] =
            [stride, scale, dfa.last_matched * scale].map(number);
        let name = self.name("DFA");
        self.items.extend(quote! {
            const #name: &Dfa = &Dfa {
                classes: #classes,
                wide: #wide,
                next: #next,
                stride: #stride,
                starts: [#(#starts),*],
                looks_behind: #looks_behind,
                words: #words,
                last_dead: #last_dead,
                last_matched: #last_matched,
            };
        });
        name
    }

    /// A `Handover` from a search that starts at `start` and goes on at least to `through`.
    pub(super) fn fallback(
        &mut self,
        fallback: &Fallback,
        through: &TokenStream,
        groups: &TokenStream,
        goal: Goal,
    ) -> TokenStream {
        let (name, utf8) = (self.name("FALLBACK"), self.utf8);
        let nfa = match fallback {
            Fallback::Pike(nfa) => nfa,
            Fallback::Chain(pattern) => {
                let pattern = Literal::byte_string(pattern);
                self.items.extend(
                    quote!(static #name: Chain<'static> = Chain::compiled(#pattern, #utf8);),
                );
                self.footprint.tables += CHAIN_TABLES;
                self.scratch += CHAIN_SCRATCH;
                return quote!(#name.take_over(haystack, start));
            }
        };
        let scratch = nfa.scratch(if goal == Goal::Groups { self.groups } else { 0 });
        self.nfa(&name, nfa, scratch);
        let arguments = quote!((haystack, Starts { from: start, through: #through }, #groups));
        if scratch.words() <= MOST_STACK_WORDS {
            // Few sizes make few copies of the function that holds the array.
            let words = scratch.words().next_power_of_two().clamp(64, MOST_STACK_WORDS);
            self.scratch += 8 * words;
            let words = number(words);
            return quote!(#name.on_stack::<#words> #arguments);
        }
        // One pattern gets one error, however many of its searches lack a heap.
        let error = if self.footprint.heap > 0 {
            quote!(Handover::Clear(haystack.len() + 1))
        } else {
            let message = "this pattern needs more scratch than the limit of 64 KiB on the stack\n\
                           help: enable the feature `alloc` of stupid-regex, or make the pattern smaller";
            diagnostic::error(self.span, message)
        };
        self.footprint.heap = self.footprint.heap.max(8 * scratch.words());
        quote!(needs_heap!(#name.on_heap #arguments, #error))
    }

    fn nfa(&mut self, name: &Ident, nfa: &Nfa, scratch: Scratch) {
        // A literal goes into its state, and only the other sets get a number.
        let mut classes = Vec::new();
        let readers: Vec<(Kind, u32)> = (nfa.sets.iter())
            .map(|set| match set.only() {
                Some(unit) => (if set.has_wide() { Kind::Character } else { Kind::Byte }, unit),
                None => {
                    classes.push(set);
                    (Kind::Class, classes.len() as u32 - 1)
                }
            })
            .collect();
        let mut states = Vec::with_capacity(7 * nfa.states.len());
        for &state in &nfa.states {
            let (kind, argument) = if state.kind == Kind::Class {
                readers[state.argument as usize]
            } else {
                (state.kind, state.argument)
            };
            states.extend_from_slice(&State { kind, argument, ..state }.encode());
        }
        let bitmaps: Vec<u8> = classes.iter().flat_map(|set| set.bytes().bitmap()).collect();
        let wide: Vec<_> =
            classes.iter().map(|set| optional(set.has_wide().then(|| self.wide(set)))).collect();
        let (states, bitmaps, words) = (
            self.table(&states),
            self.table(&bitmaps),
            self.words(nfa.count(&[Kind::UnicodeLook]) > 0),
        );
        let [start, seen, pending, threads, width] =
            [nfa.start as usize, scratch.seen, scratch.pending, scratch.threads, scratch.width]
                .map(number);
        let utf8 = self.utf8;
        self.items.extend(quote! {
            static #name: Nfa = Nfa {
                states: #states,
                start: #start,
                bitmaps: #bitmaps,
                wide: &[#(#wide),*],
                words: #words,
                utf8: #utf8,
                scratch: Scratch { seen: #seen, pending: #pending, threads: #threads, width: #width },
            };
        });
    }
}
