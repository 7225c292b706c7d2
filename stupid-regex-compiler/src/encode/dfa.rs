//! Writes a DFA.

use super::writer::Writer;
use crate::automaton::Dfa;
use crate::automaton::alphabet::{Alphabet, WideClasses};
use crate::list::list;
use stupid_regex_core::format::{At, chars, dfa};

impl Writer {
    pub fn dfa(&mut self, dfa: &Dfa) -> At<dfa::DfaRecord> {
        self.once(dfa, |this| {
            let Dfa { start, looks_behind, kinds, .. } = *dfa;
            let (mut bytes, mut index) = (vec![0; 2 * (dfa.cells.len() + dfa::ROW_UNIT - 1)], 0);
            let (cells, out) = (&dfa.cells[..], &mut bytes[..]);
            while index < cells.len() {
                (out[2 * index], out[2 * index + 1]) =
                    (cells[index] as u8, (cells[index] >> 8) as u8);
                index += 1;
            }
            let alphabet = this.alphabet(&dfa.alphabet);
            let tests = this.list_of(&dfa.tests, Writer::peek);
            let skips = this.list(dfa.skips.iter().map(|bytes| bytes.nibbles_within()));
            let shifts = this.raw(dfa.shifts().as_flattened());
            let record =
                dfa::DfaRecord { alphabet, start, looks_behind, kinds, tests, skips, shifts };
            let at = this.put(record);
            this.append(&bytes);
            at
        })
    }

    pub(super) fn alphabet(&mut self, alphabet: &Alphabet) -> dfa::AlphabetRecord {
        let (leaf_of, leaves) = alphabet
            .wide
            .as_ref()
            .map_or(([dfa::MIXED; 32], &[][..]), |wide| (wide.leaf_of, &wide.leaves));
        let wide = alphabet.wide.as_ref().map(|WideClasses { large, edges, grid, .. }| {
            let edges = list(edges.iter().flat_map(|&unit| chars::edge(unit)));
            let (large, edges, grid) =
                (self.list_of(large, Writer::wide), self.raw(&edges), self.raw(grid));
            self.put(dfa::WideClassesRecord { large, edges, grid })
        });
        dfa::AlphabetRecord {
            of_byte: alphabet.of_byte[..].try_into().expect("each byte has a class"),
            leaf_of,
            leaves: self.raw(leaves).first,
            wide,
            last_plain: if wide.is_some() { 0x7F } else { 0xFF },
            utf8: alphabet.utf8,
            classes: alphabet.classes() as u8,
        }
    }
}
