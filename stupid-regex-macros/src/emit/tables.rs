//! Writes the tables of sets beyond ASCII.

use super::{Emitter, Helper};
use crate::tree::set::{complement, intersect};
use crate::tree::{Set, unicode};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// A set with no more ranges than this has an index only for characters of two bytes.
const MOST_RANGES_UNINDEXED: usize = 12;

/// The index covers at most the Basic Multilingual Plane.
const MOST_INDEXED: u32 = 0x1_0000;
const LEAST_INDEXED: u32 = 0x800;

/// The parts of the run-time crate's `Table`.
struct Table {
    index: Vec<u8>,
    leaves: Vec<u8>,
    edges: Vec<u8>,
}

impl Table {
    fn new(ranges: &[(u32, u32)]) -> Table {
        let (mut index, mut leaves) = (Vec::new(), Vec::<u64>::new());
        let indexed =
            if ranges.len() > MOST_RANGES_UNINDEXED { MOST_INDEXED } else { LEAST_INDEXED };
        let mut blocks = Vec::new();
        for (mut first, last) in intersect(ranges, &[(0, indexed - 1)]) {
            blocks.resize(last as usize / 64 + 1, 0);
            while first <= last {
                let end = last.min(first | 63);
                blocks[first as usize / 64] |= u64::MAX >> (63 - (end - first)) << (first % 64);
                first = end + 1;
            }
        }
        blocks.resize(blocks.len().max(LEAST_INDEXED as usize / 64), 0);
        for block in blocks {
            let leaf = leaves.iter().position(|&leaf| leaf == block).unwrap_or(leaves.len());
            let Ok(number) = u8::try_from(leaf) else { break };
            leaves.extend((leaf == leaves.len()).then_some(block));
            index.push(number);
        }
        let rest = intersect(ranges, &[(index.len() as u32 * 64, u32::MAX)]);
        let edges = edges(rest.iter().flat_map(|&(first, last)| [first, last + 1]));
        Table { index, leaves: leaves.iter().flat_map(|leaf| leaf.to_le_bytes()).collect(), edges }
    }

    fn tokens(&self) -> TokenStream {
        let [index, leaves, edges] =
            [&self.index, &self.leaves, &self.edges].map(|bytes| Literal::byte_string(bytes));
        quote!(Table { index: #index, leaves: #leaves, edges: #edges })
    }
}

/// Characters as three bytes each.
pub fn edges(units: impl Iterator<Item = u32>) -> Vec<u8> {
    units.flat_map(|unit| unit.to_be_bytes().into_iter().skip(1)).collect()
}

/// The statics of the run-time crate's `unicode` module.
#[cfg(feature = "full")]
pub fn shared_tables() -> TokenStream {
    let tables = unicode::SHARED.iter().enumerate().map(|(index, (name, class))| {
        let (name, table) =
            (format_ident!("{name}"), Table::new(unicode::shared(index).wide()).tokens());
        let doc = format!("`{class}` beyond ASCII.");
        quote! { #[doc = #doc] pub static #name: Table = #table; }
    });
    tables.collect()
}

impl Emitter {
    /// A `Wide` for a set's wide members: by a shared table if one has just those, or just the rest.
    pub(super) fn wide(&mut self, set: &Set) -> TokenStream {
        let name = self.helper(Helper::Table(set.clone()), "WIDE", |this, name| {
            let rest = complement(set.wide());
            let is_large = set.wide().len() > 4;
            let shared = (0..unicode::SHARED.len()).filter(|_| is_large).find_map(|index| {
                let members = unicode::shared(index).wide();
                (members == set.wide() || members == rest).then(|| (index, members == set.wide()))
            });
            let (table, inside) = if let Some((index, inside)) = shared {
                (this.shared(index), inside)
            } else {
                let inside = !set.has_all_wide();
                let table = Table::new(if inside { set.wide() } else { &rest });
                this.footprint.tables += table.index.len() + table.leaves.len() + table.edges.len();
                (table.tokens(), inside)
            };
            quote! { const #name: Wide = Wide { table: &#table, inside: #inside }; }
        });
        quote!(#name)
    }

    /// The `words` that an assertion takes.
    pub(super) fn words(&mut self, unicode: bool) -> TokenStream {
        super::optional(unicode.then(|| self.shared(0)).map(|table| quote!(&#table)))
    }

    fn shared(&mut self, index: usize) -> TokenStream {
        let (name, class) = unicode::SHARED[index];
        if !self.footprint.shared.contains(&class) {
            self.footprint.shared.push(class);
        }
        let name = format_ident!("{name}");
        quote!(unicode::#name)
    }
}
