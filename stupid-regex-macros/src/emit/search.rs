//! Writes a piece's search function: scan, attempt, and hand over to the fallback if fuel runs out.

use super::local::{self, Place};
use super::scan::Scanning;
use super::{Emitter, Goal, number};
use crate::automaton::dfa::Dfa;
use crate::direct::{Op, waste};
use crate::plan::{Engine, Piece};
use crate::scan::Scan;
use crate::tree::{Count, Set};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// An engine's code for one attempt at `at`. It returns a match, breaks to `'spent` for the fallback
/// to take over, or breaks to `'failed` with `at` as far as it read.
#[derive(Default)]
struct Attempt {
    /// Runs once.
    before: TokenStream,
    code: TokenStream,
    can_fail: bool,
    /// Runs after a failure.
    clean_up: TokenStream,
}

impl Emitter {
    /// Defines the function and returns its name.
    pub(super) fn search(&mut self, piece: &Piece, goal: Goal) -> Ident {
        let name = self.name(match goal {
            Goal::Existence => "is_match",
            Goal::Span => "find",
            Goal::Groups => "captures",
        });
        let has_next = !matches!(piece.scan, Scan::Start(_));
        let place =
            Place { fail: quote!('failed), has_fuel: piece.has_fuel, has_next, logs_marks: false };
        let groups = if goal == Goal::Groups { quote!(groups) } else { quote!(&mut []) };
        let Attempt { before: set_up, code, can_fail, clean_up } = match &piece.engine {
            Engine::Direct(ops) => self.direct(ops, &groups, &place),
            Engine::Dfa(dfa, lead) => self.dfa_attempt(dfa, lead.as_ref(), goal, &place),
            Engine::Fallback => Attempt::default(),
        };

        let go_on =
            if has_next { quote!(start = next; continue 'search;) } else { quote!(return None;) };
        let failure = match piece.has_fuel && has_next {
            true => quote!(#clean_up if !fuel.runs_out(at, next) { #go_on }),
            false => quote!(#clean_up #go_on),
        };
        let mut body = if can_fail { quote!('failed: { #code } #failure) } else { code };
        if let Some(fallback) = &piece.fallback {
            let through =
                if piece.has_fuel { quote!(max(start, fuel.furthest)) } else { quote!(start) };
            let search = self.fallback(fallback, &through, &groups, goal);
            let refuel = piece.has_fuel.then(|| quote!(fuel = Fuel::new(next);));
            let clear = if has_next { quote!({ #refuel #go_on }) } else { quote!(return None) };
            body = quote! {
                'spent: { #body }
                match #search {
                    Handover::Found(span) => return Some(span),
                    Handover::Clear(next) => #clear,
                }
            };
        }

        let Scanning { before, each } = self.scan(piece);
        let body = match has_next {
            true => {
                quote!('search: loop { #each let (mut at, mut next) = (start, start + 1); #body })
            }
            false => quote!(let mut at = 0; #body),
        };
        let fuel = piece.has_fuel.then(|| quote!(let mut fuel = Fuel::new(start);));
        let room = number(self.groups);
        let groups = (goal == Goal::Groups).then(|| quote!(groups: &mut [Span; #room]));
        self.items.extend(quote! {
            #[inline]
            fn #name(haystack: &[u8], mut start: usize, block: &mut Block, #groups) -> Option<Span> {
                #before
                #fuel
                #set_up
                #body
            }
        });
        self.footprint.stack = self.footprint.stack.max(std::mem::take(&mut self.scratch));
        name
    }

    fn direct(&mut self, ops: &[Op], groups: &TokenStream, place: &Place) -> Attempt {
        let accept = quote!(return Some(Span { start, end: at }););
        let (front, rest) = ops.split_at(ops.iter().take_while(|op| op.is_local()).count());
        let mut attempt = Attempt {
            code: self.local(front, place),
            can_fail: waste::can_fail(ops),
            ..Attempt::default()
        };
        let dirty = if rest.is_empty() {
            attempt.code.extend(accept);
            local::dirtied(front)
        } else {
            let (before, code) = self.machine(rest, &accept, groups, place);
            attempt.before = before;
            attempt.code.extend(code);
            attempt.can_fail = true;
            local::all_slots(front)
        };
        // A group outside any branch is set again by whichever attempt succeeds.
        let always: Vec<usize> = ops.iter().flat_map(Op::slots).collect();
        let starts = dirty
            .into_iter()
            .filter(|slot| place.has_next && slot & 1 == 0 && !always.contains(slot));
        attempt.clean_up =
            starts.map(local::bound).map(|start| quote!(#start = Span::UNSET.start;)).collect();
        attempt
    }

    fn dfa_attempt(&mut self, dfa: &Dfa, lead: Option<&Set>, goal: Goal, place: &Place) -> Attempt {
        let (dfa, any) = (self.dfa(dfa, place.has_next), goal != Goal::Span);
        let accept = if goal == Goal::Groups {
            quote!(break 'spent)
        } else {
            quote!(return Some(Span { start, end }))
        };
        let lead = lead.filter(|_| place.has_next).map(|set| {
            let skip = self.skip(set, Count { min: 0, max: None, greedy: true });
            quote!(next = #skip.0 + 1;)
        });
        let code = quote! {
            match #dfa.run(haystack, at, #any) {
                Ok(end) => #accept,
                Err(reached) => { #lead at = reached; }
            }
        };
        Attempt { code, can_fail: true, ..Attempt::default() }
    }
}
