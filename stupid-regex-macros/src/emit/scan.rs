//! Writes the code that moves `start` to the next position worth an attempt, or ends the search.

use super::{Emitter, byte, number};
use crate::plan::Piece;
use crate::scan::window::{Limit, Window};
use crate::scan::{self, Filter, Kind, Nibbles, Scan};
use crate::tree::ByteSet;
use crate::tree::measure::{self, End};
use proc_macro2::TokenStream;
use quote::quote;

/// A scan's code.
pub struct Scanning {
    /// Runs once.
    pub before: TokenStream,
    /// Runs before each attempt.
    pub each: TokenStream,
}

impl Emitter {
    pub(super) fn scan(&mut self, piece: &Piece) -> Scanning {
        let (least, first) =
            (number(piece.width.min), measure::outer_bytes(&piece.nodes, End::Front));
        let has_room = quote!(if start + #least > haystack.len() { return None; });
        // In a `str`, no attempt starts inside a character.
        let viable = match first {
            Some(first) => {
                let test = self.test(first, &quote!(haystack[start]));
                quote!(if !#test { start += 1; continue; })
            }
            None if self.utf8 => quote!(if splits_character(haystack, start) {
                start += 1;
                continue;
            }),
            None => quote!(),
        };
        match &piece.scan {
            Scan::Start => {
                let longest = piece
                    .width
                    .max
                    .filter(|_| measure::is_anchored(&piece.nodes, End::Back))
                    .map(number);
                let too_long =
                    longest.map(|longest| quote!(if haystack.len() > #longest { return None; }));
                Scanning {
                    before: quote!(if start > 0 { return None; } #has_room #too_long),
                    each: quote!(),
                }
            }
            Scan::Everywhere => Scanning { before: quote!(), each: quote!(#has_room #viable) },
            Scan::End(window, last) => {
                let last = last.map(|last| self.test(last, &quote!(haystack[haystack.len() - 1])));
                let (ends_well, reach) =
                    (last.map(|test| quote!(if !#test { return None; })), self.reach_back(window));
                let before = quote!(#has_room #ends_well let mut from = haystack.len(); #reach start = from;);
                Scanning { before, each: quote!(#has_room #viable) }
            }
            Scan::Filter(window, filter) => {
                let (lead, candidate) =
                    (number(window.least), self.candidate(filter, window.least));
                if window.is_fixed() {
                    let is_ascii = first.is_some_and(|first| !first.meets(ByteSet::HIGH));
                    let inside = (self.utf8 && !is_ascii).then(|| {
                        quote!(if splits_character(haystack, start) {
                            start += 1;
                            continue;
                        })
                    });
                    let back = (window.least > 0).then(|| quote!(- #lead));
                    return Scanning {
                        before: quote!(),
                        each: quote!(start = #candidate #back; #inside),
                    };
                }
                let reach = self.reach_back(window);
                let each = quote! {
                    if start >= window_end {
                        let mut from = #candidate;
                        window_end = from + 1 - #lead;
                        #reach
                        start = from;
                    }
                    #has_room
                    #viable
                };
                Scanning { before: quote!(let mut window_end = 0;), each }
            }
        }
    }

    /// The first candidate at least `lead` bytes after `start`.
    fn candidate(&mut self, filter: &Filter, lead: usize) -> TokenStream {
        let scan = self.filter(&filter.kind);
        let next = |from: TokenStream| quote!(block.next(&#scan, haystack, #from)?);
        let plus = |offset: usize| {
            Some(number(offset))
                .filter(|_| offset > 0)
                .map_or(quote!(start), |offset| quote!(start + #offset))
        };
        match (filter.looks_behind, lead) {
            (false, _) => next(plus(lead)),
            (true, 0) => {
                let next = next(quote!(start - 1));
                quote!(if start == 0 { 0 } else { #next + 1 })
            }
            (true, _) => {
                let next = next(plus(lead - 1));
                quote!(#next + 1)
            }
        }
    }

    /// The name of a constant that implements `Scan`.
    fn filter(&mut self, kind: &Kind) -> TokenStream {
        let mut sets = |tests: Vec<(u8, Nibbles)>, buckets: bool| {
            let (len, tests) = (
                number(tests.len()),
                tests.iter().map(|(at, nibbles)| {
                    let (at, nibbles) = (number((*at).into()), self.table(nibbles));
                    quote!((#at, Nibbles(*#nibbles)))
                }),
            );
            (quote!(Sets<#len, #buckets>), quote!(Sets([#(#tests),*])))
        };
        let (kind, value) = match kind {
            Kind::Sets(tests) => {
                sets(tests.iter().map(|&(at, bytes)| (at, scan::nibbles(bytes))).collect(), false)
            }
            Kind::Buckets(tests) => sets(tests.clone(), true),
            Kind::Streak(bytes, len) => {
                let (set, len) =
                    (sets(vec![(0, scan::nibbles(*bytes))], false).1, number((*len).into()));
                (quote!(Streak), quote!(Streak { set: #set, len: #len }))
            }
            Kind::Probes(tests) => {
                let (len, probes) = (
                    number(tests.len()),
                    tests.iter().map(|&(at, bytes)| {
                        let (ignored, value) = scan::cube(bytes);
                        let (at, ignored, value) =
                            (number(at.into()), number(ignored.into()), byte(value));
                        quote!(Probe { offset: #at, ignored: #ignored, value: #value })
                    }),
                );
                (quote!(Probes<#len>), quote!(Probes([#(#probes),*])))
            }
        };
        let name = self.name("SCAN");
        self.items.extend(quote!(const #name: #kind = #value;));
        quote!(#name)
    }

    /// Moves `from` back to the first position of its window, but not before `start`.
    fn reach_back(&mut self, window: &Window) -> TokenStream {
        let steps = window.steps.iter().map(|step| {
            let floor = match step.limit {
                Limit::None => quote!(start),
                Limit::Bytes(count) => {
                    let count = number(count);
                    quote!(max(start, from.saturating_sub(#count)))
                }
                Limit::Characters(count) => {
                    let count = number(count);
                    quote!(characters_back(haystack, start, from, #count))
                }
            };
            match step
                .alphabet
                .filter(|&alphabet| alphabet != ByteSet::ALL)
                .map(|alphabet| self.skip_back(alphabet))
            {
                Some(skip_back) => quote!(from = #skip_back(haystack, #floor, from);),
                None => quote!(from = #floor;),
            }
        });
        steps.collect()
    }
}
