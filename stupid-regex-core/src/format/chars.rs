//! A set of characters beyond ASCII.
//!
//! Low characters, where text is dense, take two reads. The rest are found by bisection.
//!
//! | Bytes | Hold |
//! |---|---|
//! | 2 | where the leaves start |
//! | 2 | where the edges start |
//! | 1 each | the index: for each 64 characters from 0 on, which leaf has their bits |
//! | 8 each | the leaves |
//! | 3 each | the edges: each character past the index at which membership changes |

use super::Field;

const HEADER: usize = 4;

/// A set with no more ranges than this has an index only for characters of two bytes.
const MOST_RANGES_UNINDEXED: usize = 12;

/// With no more than this, the index takes in the plane of emoji and other symbols too. Larger sets
/// are of letters, which are rare there.
const MOST_RANGES_OF_SYMBOLS: usize = 400;
const BLOCKS_OF_PLANE: usize = 1024;

/// The set with no members.
pub const EMPTY: &[u8] = &[HEADER as u8, 0, HEADER as u8, 0];

/// Whether a table holds a character.
#[inline(always)]
pub fn contains(table: &[u8], unit: u32) -> bool {
    let (leaves, block) = (u16::read(table, 0) as usize, HEADER + (unit >> 6) as usize);
    if block < leaves {
        table[leaves + table[block] as usize * 8 + (unit as usize >> 3 & 7)] >> (unit & 7) & 1 == 1
    } else {
        rank(&table[u16::read(table, 2) as usize..], unit) % 2 == 1
    }
}

/// How many of some sorted edges are at most `unit`.
#[inline(never)]
pub fn rank(edges: &[u8], unit: u32) -> usize {
    edges.as_chunks().0.partition_point(|&[a, b, c]| u32::from_le_bytes([a, b, c, 0]) <= unit)
}

/// A character as an edge.
pub fn edge(unit: u32) -> [u8; 3] {
    let [a, b, c, _] = unit.to_le_bytes();
    [a, b, c]
}

/// Writes the table of some sorted inclusive ranges.
pub fn write(ranges: &[(u32, u32)], out: &mut impl Extend<u8>) {
    let Some(&(_, highest)) = ranges.last() else { return out.extend(EMPTY.iter().copied()) };
    let mut blocks = [0_u64; 2 * BLOCKS_OF_PLANE];
    let symbols = ranges.iter().filter(|range| (0x1_D000..0x2_0000).contains(&range.0)).count();
    let most = match ranges.len() {
        ..=MOST_RANGES_UNINDEXED => 0x800 / 64,
        ..=MOST_RANGES_OF_SYMBOLS if symbols > MOST_RANGES_UNINDEXED => blocks.len(),
        _ => BLOCKS_OF_PLANE,
    };
    for &(mut first, last) in ranges {
        while first <= last && first as usize / 64 < most {
            let end = last.min(first | 63);
            blocks[first as usize / 64] |= u64::MAX >> (63 - (end - first)) << (first % 64);
            first = end + 1;
        }
    }
    let (mut index, mut leaves) = ([0_u8; 2 * BLOCKS_OF_PLANE], [0_u64; 256]);
    let (mut indexed, mut distinct) = (0, 0);
    while indexed < most.min(highest as usize / 64 + 1).max(0x800 / 64) {
        let mut leaf = 0;
        while leaf < distinct && leaves[leaf] != blocks[indexed] {
            leaf += 1;
        }
        if leaf == leaves.len() {
            break;
        }
        (leaves[leaf], index[indexed]) = (blocks[indexed], leaf as u8);
        (indexed, distinct) = (indexed + 1, distinct.max(leaf + 1));
    }
    out.extend(((HEADER + indexed) as u16).to_le_bytes());
    out.extend(((HEADER + indexed + 8 * distinct) as u16).to_le_bytes());
    out.extend(index[..indexed].iter().copied());
    leaves[..distinct].iter().for_each(|leaf| out.extend(leaf.to_le_bytes()));
    let past = indexed as u32 * 64;
    for &(first, last) in ranges.iter().filter(|range| range.1 >= past) {
        out.extend(edge(first.max(past)));
        out.extend(edge(last + 1));
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::vec::Vec;

    #[test]
    fn only_a_set_of_many_symbols_has_an_index_past_the_first_plane() {
        for (first, count, is_indexed) in [
            (0x1_F300, 13, true),
            (0x1_F300, 12, false),
            (0x1_F300, 401, false),
            (0x1_0000, 13, false),
        ] {
            let (ranges, mut table) = (
                Vec::from_iter((0..count).map(|n| (first + 3 * n, first + 3 * n + 1))),
                Vec::new(),
            );
            super::write(&ranges, &mut table);
            let blocks = usize::from(u16::from_le_bytes([table[0], table[1]])) - super::HEADER;
            assert_eq!(blocks > super::BLOCKS_OF_PLANE, is_indexed);
            for unit in first - 70..first + 3 * count + 70 {
                let expected = ranges.iter().any(|range| (range.0..=range.1).contains(&unit));
                assert_eq!(super::contains(&table, unit), expected, "{unit:#x}");
            }
        }
    }

    #[test]
    fn a_table_holds_exactly_its_ranges() {
        // The third has more distinct leaves than the index can name.
        let scattered = Vec::from_iter((2..900).map(|n| (n * 64 + n % 31, n * 64 + 31 + n % 29)));
        for ranges in [&[][..], &[(0xE9, 0xE9), (0x7F0, 0x810), (0x10_FFFF, 0x10_FFFF)], &scattered]
        {
            let mut table = Vec::new();
            super::write(ranges, &mut table);
            for unit in (0x80..0x1_0100).chain(0x10_FFF0..0x11_0000) {
                let range = ranges.get(ranges.partition_point(|range| range.1 < unit));
                let expected = range.is_some_and(|range| range.0 <= unit);
                assert_eq!(super::contains(&table, unit), expected, "{unit:#x}");
            }
        }
    }
}
