//! Collects the items that a pattern's functions share.

use super::tokens::numbered;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use stupid_regex_compiler::automaton::{Dfa, Program};
use stupid_regex_compiler::encode::{Encoded, Writer};
use stupid_regex_compiler::explain::Footprint;
use stupid_regex_compiler::plan::Plan;
use stupid_regex_compiler::tree::{ByteSet, CharClass, unicode};

#[derive(Default)]
pub struct Emitter {
    pub utf8: bool,
    /// How many groups the pattern has besides the whole match.
    pub groups: usize,
    pub items: TokenStream,
    pub footprint: Footprint,
    /// What has been defined, and how to refer to it.
    defined: Vec<(Shared, TokenStream)>,
    /// How many names have been handed out.
    names: usize,
}

/// What is defined once, however often it is wanted.
#[derive(PartialEq)]
pub enum Shared {
    Bytes(ByteSet),
    Class(CharClass),
    ScanFilter(Vec<u8>),
    Dfa(*const Dfa),
    Plan(*const Plan),
    Program(*const Program),
}

impl Emitter {
    pub fn new(utf8: bool, groups: usize) -> Emitter {
        Emitter { utf8, groups, ..Emitter::default() }
    }

    pub fn name(&mut self, stem: &str) -> Ident {
        self.names += 1;
        numbered(stem, self.names)
    }

    /// How to refer to something, which `define` says the first time that it is wanted.
    pub fn once(
        &mut self,
        shared: Shared,
        define: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        if let Some((_, reference)) = self.defined.iter().find(|(known, _)| *known == shared) {
            return reference.clone();
        }
        let reference = define(self);
        self.defined.push((shared, reference.clone()));
        reference
    }

    /// A table as one token. A token for each number would slow the build.
    pub fn table(&mut self, bytes: &[u8]) -> Literal {
        self.footprint.tables += bytes.len();
        Literal::byte_string(bytes)
    }

    /// A reference to one of the run-time crate's Unicode tables.
    pub fn shared(&mut self, index: usize) -> TokenStream {
        if !self.footprint.shared.contains(&index) {
            self.footprint.shared.push(index);
        }
        let name = format_ident!("{}", unicode::SHARED[index].0);
        quote!(&unicode::#name)
    }

    /// Defines a `Tables`, and returns a reference to it.
    pub fn tables(&mut self, Encoded { bytes, shared }: &Encoded) -> TokenStream {
        let (name, bytes) = (self.name("TABLES_"), self.table(bytes));
        let shared = Vec::from_iter(shared.iter().map(|&index| self.shared(index)));
        self.items.extend(
            quote!(static #name: Tables = Tables { bytes: #bytes, shared: &[#(#shared),*] };),
        );
        quote!(&#name)
    }

    /// The two arguments that stand for what `write` writes: its tables, and its offset in them.
    pub fn encoded(&mut self, write: impl FnOnce(&mut Writer) -> u32) -> TokenStream {
        let mut writer = Writer::new(self.utf8);
        let root = Literal::u32_unsuffixed(write(&mut writer));
        let tables = self.tables(&writer.finish());
        quote!(#tables, #root)
    }

    pub fn program(&mut self, program: &Program) -> TokenStream {
        self.once(Shared::Program(program), |this| this.encoded(|writer| writer.program(program).0))
    }

    pub fn dfa(&mut self, dfa: &Dfa) -> TokenStream {
        self.once(Shared::Dfa(dfa), |this| this.encoded(|writer| writer.dfa(dfa).0))
    }
}
