//! Writes a plan's screen.

use super::emitter::Emitter;
use super::tokens::number;
use proc_macro2::TokenStream;
use quote::quote;
use stupid_regex_compiler::plan::{Plan, Screen};

impl Emitter {
    /// A `Block`, from a haystack.
    pub fn screen(&mut self, plan: &Plan) -> TokenStream {
        // The program has a copy of the scan's tables.
        if !plan.is_emitted && plan.screen.scan.is_some() {
            let program = self.program(plan);
            return quote!(#program.screen(haystack, false));
        }
        let Screen { shortest, longest, suffix, first, scan } = &plan.screen;
        let mut misfits = Vec::from_iter(
            (*shortest > 0).then(|| number(*shortest)).map(|least| quote!(haystack.len() < #least)),
        );
        misfits.extend(longest.map(number).map(|longest| quote!(haystack.len() > #longest)));
        if !suffix.is_empty() {
            // A branch for each byte would often be missed.
            let (len, columns) =
                (number(suffix.len()), Vec::from_iter(suffix.iter().rev().copied()));
            let test = self.columns(&columns);
            misfits.push(quote!(!last_bytes::<#len>(haystack, |bytes| #test)));
        }
        let scan = scan.as_ref().map(|(filter, from)| {
            let ((kernel, data), from) = (self.filter(filter), number(*from));
            quote!(<#kernel>::scan(#data, haystack, #from))
        });
        let block = match first.map(|first| self.test(first, &quote!(haystack[0]))) {
            Some(test) => {
                let otherwise = scan.unwrap_or(quote!(Block::EMPTY));
                quote!(if #test { Block::UNKNOWN } else { #otherwise })
            }
            None => scan.unwrap_or(quote!(Block::UNKNOWN)),
        };
        if misfits.is_empty() {
            block
        } else {
            quote!(if #(#misfits)||* { Block::EMPTY } else { #block })
        }
    }
}
