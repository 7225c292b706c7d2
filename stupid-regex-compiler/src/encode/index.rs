//! Writes a set's index, and a pair filter.

use super::writer::Writer;
use crate::index::{Index, IndexEntry, PairFilter, RareCases, SideDfa};
use crate::list::{list, ranked};
use crate::tree::ByteSet;
use stupid_regex_core::format::At;
use stupid_regex_core::format::set::{self as format, BUCKETS, PAIRS, key_hash};

/// The bits in which up to eight columns are fixed, and their value.
fn masked(columns: &[ByteSet]) -> (u64, u64) {
    columns.iter().take(8).rev().fold((0, 0), |(mask, value), bytes| {
        let (ignored, member) = bytes.cube();
        (mask << 8 | u64::from(!ignored), value << 8 | u64::from(member & !ignored))
    })
}

impl Writer {
    pub fn index(
        &mut self,
        Index { always, pair_filter, dfa, .. }: &Index,
    ) -> At<format::IndexRecord> {
        let lists = dfa.iter().flat_map(|dfa| &dfa.tag_lists);
        let record = format::IndexRecord {
            always: self.list(always.iter().map(|&member| member as u32)),
            pair_filter: pair_filter.as_ref().map(|filter| self.pair_filter(filter)),
            anchored: dfa.as_ref().map(|dfa| self.dfa(dfa)),
            members_of_tag: self.list_of(lists, |this, members| this.list(members.iter().copied())),
        };
        self.put(record)
    }

    pub fn pair_filter(&mut self, filter: &PairFilter) -> At<format::PairFilterRecord> {
        let PairFilter { entries, sides, placement, shortest, rare_cases } = filter;
        let placed = || entries.iter().zip(&placement.places);
        let windows = list(placed().map(|(entry, &(bucket, offset))| {
            (bucket, masked(&entry.core.columns[offset..][..PAIRS]))
        }));
        let mut masks = [u64::MAX; BUCKETS];
        windows.iter().for_each(|&(bucket, (mask, _))| masks[bucket] &= mask);
        let hash_bits = entries.len().next_power_of_two().ilog2() as u8 + 1;
        let hashes = list(
            windows
                .iter()
                .map(|&(bucket, (_, value))| key_hash(value & masks[bucket], bucket, hash_bits)),
        );
        let mut heads = vec![format::HeadRecord { present: 0, first: 0 }; (1 << hash_bits) + 1];
        for hash in &hashes {
            heads[hash / 16].present |= 1 << (hash % 16);
            heads[hash / 16 + 1].first += 1;
        }
        (1..heads.len()).for_each(|head| heads[head].first += heads[head - 1].first);
        let sides = list(sides.iter().map(|side| self.side(side)));
        let order = ranked(hashes.iter().map(|hash| (hash / 16) as u32));
        let cores = order
            .into_iter()
            .map(|number| core(&entries[number], placement.places[number], &sides));
        let record = format::PairFilterRecord {
            cores: self.list(cores),
            heads: self.list(heads),
            table: self
                .aligned(&list(placement.table.iter().flat_map(|&slot| [0, slot]).chain([0; 3]))),
            key_masks: *masks
                .map(u64::to_le_bytes)
                .as_flattened()
                .first_chunk()
                .expect("each bucket has a mask"),
            hash_bits,
            shortest: *shortest,
            rare_cases: rare_cases.as_ref().map(|rare| self.rare_cases(rare)),
        };
        self.put(record)
    }

    fn side(
        &mut self,
        &SideDfa { ref dfa, shortest, longest_sure }: &SideDfa,
    ) -> At<format::SideRecord> {
        let dfa = self.dfa(dfa);
        self.put(format::SideRecord { dfa, shortest, longest_sure })
    }

    fn rare_cases(
        &mut self,
        RareCases { members, filter, class }: &RareCases,
    ) -> At<format::RareCasesRecord> {
        let members = self.list(members.iter().map(|&member| member as u32));
        let record = format::RareCasesRecord {
            members,
            filter: self.filter(Some(filter)),
            class: self.members(class),
        };
        self.put(record)
    }
}

fn core(
    entry: &IndexEntry,
    (bucket, offset): (usize, usize),
    sides: &[At<format::SideRecord>],
) -> format::CoreRecord {
    let own = entry.core.own();
    let ((low_mask, low_value), (high_mask, high_value)) =
        (masked(own), masked(own.get(8..).unwrap_or_default()));
    let [left, right] = entry.sides.map(|side| side.map(|number| sides[number]));
    format::CoreRecord {
        low_mask,
        low_value,
        high_mask,
        high_value,
        width: own.len() as u8,
        offset: offset as u8,
        bucket: bucket as u8,
        is_exact: entry.is_exact,
        member: entry.member as u32,
        left,
        right,
    }
}
