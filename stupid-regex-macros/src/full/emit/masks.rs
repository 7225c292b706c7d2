//! Writes a stage of masks.

use super::emitter::Emitter;
use super::tokens::{number, numbered};
use proc_macro2::TokenStream;
use quote::quote;
use stupid_regex_compiler::masks::{Masks, Move, Planes};

impl Emitter {
    /// Returns the answer, if masks can tell.
    pub fn masks(&mut self, Masks { tables, wide, moves, longest }: &Masks) -> TokenStream {
        let (moves, longest) = (past(moves), number(*longest));
        let mut code = quote!(let reached = 1; #moves return whole(reached, haystack););
        if *wide != 0 {
            let wide = members(*wide);
            code = quote!(if #wide == 0 { #code });
        }
        for (index, table) in tables.iter().enumerate().rev() {
            let (name, table) = (numbered("planes_", index), self.table(table));
            code = quote!(let Some(#name) = planes(#table, haystack, #longest) else { break 'masks }; #code);
        }
        quote!('masks: { #code })
    }
}

/// Statements that leave the positions after some moves in `reached`.
fn past(moves: &[Move]) -> TokenStream {
    let statement = |own| {
        let value = value(own);
        quote!(let reached = #value;)
    };
    moves.iter().map(statement).collect()
}

/// The positions after some moves, as an expression.
fn block(moves: &[Move]) -> TokenStream {
    match moves {
        [] => quote!(reached),
        [only] => value(only),
        [first @ .., last] => {
            let (first, last) = (past(first), value(last));
            quote!({ #first #last })
        }
    }
}

fn value(own: &Move) -> TokenStream {
    match own {
        Move::Step(classes) => {
            let starts = classes.iter().enumerate().map(|(offset, &planes)| {
                let (members, shift) = (members(planes), number(offset));
                let members = if planes.count_ones() > 1 && classes.len() > 1 {
                    quote!((#members))
                } else {
                    members
                };
                if offset == 0 { members } else { quote!((#members >> #shift)) }
            });
            let len = number(classes.len());
            if classes.contains(&0) {
                quote!(past_step(reached, 0, #len))
            } else {
                quote!(past_step(reached, #(#starts)&*, #len))
            }
        }
        Move::Run(planes) => {
            let members = members(*planes);
            quote!(past_run(reached, #members))
        }
        Move::Either(ways) => {
            let ways = ways.iter().map(|way| block(way));
            ways.reduce(|a, b| quote!(either(#a, #b))).unwrap_or(quote!(0))
        }
        Move::Again(body) => {
            let body = block(body);
            quote!(past_rounds(reached, haystack, |reached| #body))
        }
    }
}

fn members(planes: Planes) -> TokenStream {
    let each = (0..Planes::BITS as usize).filter(|plane| planes >> plane & 1 == 1).map(|plane| {
        let (name, index) = (numbered("planes_", plane / 8), number(plane % 8));
        quote!(#name[#index])
    });
    if planes == 0 { quote!(0) } else { quote!(#(#each)|*) }
}
