//! Spells a plan out as Rust. The plan has decided everything; these modules only write it down.
//!
//! The code lands in a module of its own that imports the run-time crate's `__private::*`. It calls
//! no standard macro, since a user's `macro_rules!` of the same name would reach it, and it has no
//! `#[allow]` and no unreachable code, since a user may forbid warnings.

mod automata;
mod classes;
mod local;
mod machine;
mod scan;
mod search;
mod stretch;
mod tables;

#[cfg(test)]
mod tests;

#[cfg(feature = "full")]
pub use tables::shared_tables;

use crate::explain::Footprint;
use crate::input::Source;
use crate::plan::{Piece, Plan};
use crate::tree::{ByteSet, Pattern, Set};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use stupid_regex_syntax::utf8::Escaped;

/// Collects the items that a pattern's functions share.
struct Emitter {
    utf8: bool,
    /// How many groups the pattern has besides the whole match.
    groups: usize,
    /// The pattern's literal, for errors.
    span: Span,
    items: TokenStream,
    /// What has been defined, by what it is for.
    helpers: Vec<(Helper, Ident)>,
    /// The sets that are tested by table, eight to a table.
    tabled: Vec<ByteSet>,
    /// How many names have been handed out.
    names: usize,
    /// The bytes of stack that the search being written takes.
    scratch: usize,
    footprint: Footprint,
}

#[derive(PartialEq)]
enum Helper {
    Skip(ByteSet, bool),
    SkipBack(ByteSet),
    SkipCharacters(Set),
    Step(Set),
    Table(Set),
}

/// What a search reports.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    /// Any match will do.
    Existence,
    Span,
    Groups,
}

/// The items of a pattern's module, of which `REGEX` is the result.
pub fn items(source: &Source, pattern: &Pattern, plan: &Plan) -> (TokenStream, Footprint) {
    let mut emitter = Emitter {
        utf8: pattern.utf8,
        groups: pattern.names.len() - 1,
        span: source.span,
        items: TokenStream::new(),
        helpers: Vec::new(),
        tabled: Vec::new(),
        names: 0,
        scratch: 0,
        footprint: Footprint::default(),
    };
    let is_match = plan.existence.as_ref().map(|pieces| {
        let search = emitter.pieces(pieces, Goal::Existence);
        quote! {
            #[inline]
            fn is_match(&self, haystack: &[u8], at: usize) -> bool {
                #search(haystack, at, &mut { Block::NONE }).is_some()
            }
        }
    });
    let find = emitter.pieces(&plan.spans, Goal::Span);
    let captures = plan.groups.as_ref().map(|pieces| {
        let search = emitter.pieces(pieces, Goal::Groups);
        // A block belongs to one scan.
        let find_first = plan.finds_first.then(|| quote!(let (at, block) = (#find(haystack, at, block)?.start, &mut { Block::NONE });));
        quote! {
            #[inline]
            fn captures(&self, haystack: &[u8], at: usize, block: &mut Block, groups: &mut [Span]) -> Option<Span> {
                #find_first
                #search(haystack, at, block, groups.first_chunk_mut()?)
            }
        }
    });
    let (regex, byte_tables) = (regex(source, pattern), emitter.byte_tables());
    let items = emitter.items;
    let items = quote! {
        #regex
        struct Matcher;
        impl Search for Matcher {
            #is_match
            #[inline]
            fn find(&self, haystack: &[u8], at: usize, block: &mut Block) -> Option<Span> {
                #find(haystack, at, block)
            }
            #captures
        }
        #items
        #byte_tables
    };
    (items, emitter.footprint)
}

fn regex(source: &Source, pattern: &Pattern) -> TokenStream {
    let (kind, new) = match pattern.utf8 {
        true => (quote!(TextRegex), quote!(text_regex)),
        false => (quote!(BytesRegex), quote!(bytes_regex)),
    };
    let (text, room) = (Escaped(&source.text).to_string(), number(pattern.names.len() - 1));
    let groups = if pattern.names.len() == 1 {
        quote!(Groups::NONE)
    } else {
        let names =
            pattern.names.iter().map(|name| optional(name.as_ref().map(|name| quote!(#name))));
        let in_every_match = optional(pattern.in_every_match.map(number));
        quote!(&Groups { names: &[#(#names),*], in_every_match: #in_every_match })
    };
    quote! { pub(super) const REGEX: #kind<#room> = #new(#text, &Matcher, #groups); }
}

impl Emitter {
    /// Defines the function that searches for each piece in turn, and returns its name.
    fn pieces(&mut self, pieces: &[Piece], goal: Goal) -> Ident {
        let (last, others) = pieces.split_last().expect("a pattern has a piece");
        let mut searches: Vec<Ident> =
            others.iter().map(|piece| self.search(piece, Goal::Span)).collect();
        searches.push(self.search(last, goal));
        let (first, later) = (&searches[0], &searches[1..]);
        if later.is_empty() {
            return first.clone();
        }
        let name = self.name("pieces");
        self.items.extend(quote! {
            #[inline]
            fn #name(haystack: &[u8], at: usize, block: &mut Block) -> Option<Span> {
                let mut whole = #first(haystack, at, block)?;
                #(whole.end = #later(haystack, whole.end, &mut { Block::NONE })?.end;)*
                Some(whole)
            }
        });
        name
    }

    /// A new name.
    fn name(&mut self, stem: &str) -> Ident {
        self.names += 1;
        format_ident!("{stem}_{}", self.names)
    }

    /// A new label.
    fn label(&mut self, stem: &str) -> TokenStream {
        label(self.name(stem))
    }

    /// The name of a helper, which `define` makes the first time that it is wanted.
    fn helper(
        &mut self,
        helper: Helper,
        stem: &str,
        define: impl FnOnce(&mut Self, &Ident) -> TokenStream,
    ) -> Ident {
        if let Some((_, name)) = self.helpers.iter().find(|(known, _)| *known == helper) {
            return name.clone();
        }
        let name = self.name(stem);
        let item = define(self, &name);
        self.items.extend(item);
        self.helpers.push((helper, name.clone()));
        name
    }

    /// A table as one token. A token for each number would slow the build.
    fn table(&mut self, bytes: &[u8]) -> Literal {
        self.footprint.tables += bytes.len();
        Literal::byte_string(bytes)
    }
}

fn label(name: Ident) -> TokenStream {
    let tick = proc_macro2::Punct::new('\'', proc_macro2::Spacing::Joint);
    quote!(#tick #name)
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn plus(value: &TokenStream, offset: usize) -> TokenStream {
    let literal = number(offset);
    if offset == 0 { value.clone() } else { quote!(#value + #literal) }
}

/// A bound that may be missing, as the run-time crate takes it.
fn most(value: Option<usize>) -> TokenStream {
    value.map(number).map_or(quote!(usize::MAX), |value| quote!(#value))
}

fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}

fn optional(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}
