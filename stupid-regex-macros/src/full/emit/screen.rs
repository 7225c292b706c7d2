//! Writes a plan's screen, and the filters that it shares with the plan's search.

use super::emitter::{Emitter, Shared};
use super::tokens::{number, numbered};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use stupid_regex_compiler::plan::{Required, Screen};
use stupid_regex_compiler::prefilter::ScanFilter;
use stupid_regex_core::format::filter::Kernel;

impl Emitter {
    /// A `Block`, from a haystack.
    pub fn screen(&mut self, screen: &Screen) -> TokenStream {
        let Screen { shortest, longest, suffix, first, scan, longest_filtered, required } = screen;
        let shortest = (*shortest > 0).then(|| number(*shortest));
        let mut misfits = Vec::from_iter(shortest.map(|least| quote!(haystack.len() < #least)));
        misfits.extend(longest.map(number).map(|longest| quote!(haystack.len() > #longest)));
        if !suffix.is_empty() {
            // A branch for each byte would often be missed.
            let len = number(suffix.len());
            let test = self.columns(&Vec::from_iter(suffix.iter().rev().copied()));
            misfits.push(quote!(!last_bytes::<#len>(haystack, |bytes| #test)));
        }
        let scan = scan.as_ref().map(|(filter, from)| {
            let (kernel, data) = self.filter(filter);
            let from = number(*from);
            quote!(#kernel(#from, haystack, #data))
        });
        let mut block = match first.map(|first| self.test(first, &quote!(haystack[0]))) {
            Some(test) => {
                let otherwise = scan.unwrap_or(quote!(Block::EMPTY));
                quote!(if #test { Block::UNKNOWN } else { #otherwise })
            }
            None => scan.unwrap_or(quote!(Block::UNKNOWN)),
        };
        if let Some(longest) = longest_filtered.map(number) {
            block = quote!(if haystack.len() > #longest { Block::UNKNOWN } else { #block });
        }
        if let Some(required) = required {
            let lacks = self.lacks(required);
            block = quote!({
                let block = #block;
                if block.is_empty() || #lacks { Block::EMPTY } else { block }
            });
        }
        match (&misfits[..], longest, suffix.is_empty()) {
            ([], ..) => block,
            ([is_short], None, true) => {
                quote!(if #is_short { Block::rarely_empty() } else { #block })
            }
            _ => quote!(if #(#misfits)||* { Block::EMPTY } else { #block }),
        }
    }

    /// Whether the haystack is known to lack a required part.
    fn lacks(&mut self, Required { filter, bytes, longest }: &Required) -> TokenStream {
        let longest = number(*longest);
        let (kernel, data) = self.filter(filter);
        let reach = match bytes.map(|bytes| self.bytes(bytes)) {
            Some(bytes) => quote!(|head| #bytes::skip(head, 0)),
            None => quote!(<[u8]>::len),
        };
        quote! {
            first_line(haystack, #longest, #reach)
                .is_some_and(|line| #kernel(0, line, #data).is_empty())
        }
    }

    /// A filter's scan, and its data.
    pub fn filter(&mut self, filter: &ScanFilter) -> (TokenStream, TokenStream) {
        let data = self.once(Shared::ScanFilter(filter.data.clone()), |this| {
            let name = this.name("FILTER_");
            let len = number(filter.data.len());
            let data = this.table(&filter.data);
            this.items.extend(quote!(static #name: [u8; #len] = *#data;));
            quote!(&#name)
        });
        let kernel = match filter.kernel {
            Kernel::Probes { columns, folds: false } => numbered("probes_", columns.into()),
            Kernel::Probes { columns, folds: true } => numbered("folding_probes_", columns.into()),
            Kernel::Sets { columns } => numbered("sets_", columns.into()),
            Kernel::Teddy { columns } => numbered("teddy_", columns.into()),
            Kernel::Streak => format_ident!("streak"),
            Kernel::Grams => format_ident!("grams"),
        };
        (quote!(scans::#kernel), data)
    }
}
