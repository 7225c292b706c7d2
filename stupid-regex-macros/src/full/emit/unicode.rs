//! Writes the run-time crate's Unicode tables.

use super::tokens::number;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use stupid_regex_compiler::encode::chars_table;
use stupid_regex_compiler::tree::unicode::{SHARED, shared};

pub fn shared_tables() -> TokenStream {
    let names = SHARED.map(|(name, _)| format_ident!("{name}"));
    let tables = names.iter().enumerate().map(|(index, name)| {
        let (table, doc) =
            (chars_table(shared(index)).0, format!("`{}` beyond ASCII.", SHARED[index].1));
        let (len, table) = (number(table.len()), Literal::byte_string(&table));
        quote! { #[doc = #doc] pub static #name: [u8; #len] = *#table; }
    });
    let count = number(names.len());
    quote! {
        #(#tables)*
        /// All of them, in the compiler's order.
        pub static ALL: [&[u8]; #count] = [#(&#names),*];
    }
}
