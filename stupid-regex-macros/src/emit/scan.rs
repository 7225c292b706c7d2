//! Writes the code that moves `start` to the next position worth an attempt, or ends the search.

use super::{Emitter, byte, number, plus};
use crate::plan::Piece;
use crate::scan::window::{Limit, Window};
use crate::scan::{self, Kind, Nibbles, Scan};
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
        match &piece.scan {
            Scan::Start(required) => {
                let is_whole = measure::is_anchored(&piece.nodes, End::Back);
                let longest = piece.width.max.filter(|_| is_whole).map(number);
                let too_long =
                    longest.map(|longest| quote!(if haystack.len() > #longest { return None; }));
                let ends_well = (is_whole && piece.has_fuel).then(|| self.ends_well(piece));
                let required = required.as_ref().map(|filter| {
                    let scan = self.filter(&filter.kind);
                    quote!(block.next(&#scan, haystack, 0)?;)
                });
                let before =
                    quote!(if start > 0 { return None; } #has_room #too_long #ends_well #required);
                Scanning { before, each: quote!() }
            }
            Scan::Everywhere => {
                let viable = self.viable(first);
                Scanning { before: quote!(), each: quote!(#has_room #viable) }
            }
            Scan::End(window) => {
                let viable = self.viable(first);
                let (ends_well, reach) = (self.ends_well(piece), self.reach_back(window));
                let before = quote!(#has_room #ends_well let mut from = haystack.len(); #reach start = from;);
                Scanning { before, each: quote!(#has_room #viable) }
            }
            Scan::Filter(window, filter) if window.is_fixed() => {
                let (scan, lead) = (self.filter(&filter.kind), number(window.least));
                let candidate = candidate(&scan, filter.looks_behind, &quote!(start), window.least);
                let back = (window.least > 0).then(|| quote!(- #lead));
                // An attempt that starts with ASCII fails by itself inside a character.
                let is_ascii = first.is_some_and(|first| !first.meets(ByteSet::HIGH));
                let whole_characters = (!is_ascii).then(|| self.viable(None));
                Scanning {
                    before: quote!(),
                    each: quote!(start = #candidate #back; #whole_characters),
                }
            }
            Scan::Filter(window, filter) => {
                let (scan, lead) = (self.filter(&filter.kind), number(window.least));
                let candidate_from_start =
                    candidate(&scan, filter.looks_behind, &quote!(start), window.least);
                let checks = window.checks.iter().map(|&(back, bytes)| {
                    let back = number(back);
                    self.test(bytes, &quote!(haystack[from - #back]))
                });
                let checks: Vec<_> = checks.collect();
                let refute = (!checks.is_empty()).then(|| {
                    let next = candidate(&scan, filter.looks_behind, &quote!(from), 1);
                    quote!(while !(#(#checks)&*) { from = #next; })
                });
                let (reach, viable) = (self.reach_back(window), self.viable(first));
                let each = quote! {
                    if start >= window_end {
                        let mut from = #candidate_from_start;
                        #refute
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

    /// Moves on if no match can start at `start`, given the bytes that matches start with.
    fn viable(&mut self, first: Option<ByteSet>) -> TokenStream {
        let is_hopeless = match first.map(|first| self.test(first, &quote!(haystack[start]))) {
            Some(test) => quote!(!#test),
            None if self.utf8 => quote!(splits_character(haystack, start)),
            None => return quote!(),
        };
        quote!(if #is_hopeless { start += 1; continue; })
    }

    /// Ends the search unless a match can end in the haystack's last byte.
    fn ends_well(&mut self, piece: &Piece) -> Option<TokenStream> {
        let last = measure::outer_bytes(&piece.nodes, End::Back)?;
        let test = self.test(last, &quote!(haystack[haystack.len() - 1]));
        Some(quote!(if !#test { return None; }))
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

/// The first candidate at least `lead` bytes after `from`.
fn candidate(
    scan: &TokenStream,
    looks_behind: bool,
    from: &TokenStream,
    lead: usize,
) -> TokenStream {
    let next = |from: TokenStream| quote!(block.next(&#scan, haystack, #from)?);
    match (looks_behind, lead) {
        (false, _) => next(plus(from, lead)),
        (true, 0) => {
            let next = next(quote!(#from - 1));
            quote!(if #from == 0 { 0 } else { #next + 1 })
        }
        (true, _) => plus(&next(plus(from, lead - 1)), 1),
    }
}
