//! Sorts characters into the classes that a pattern cannot tell apart: a DFA's columns.

use crate::list::{ToList, distinct, list};
use crate::tree::CharClass;
use crate::tree::class::{Ranges, characters_of, complement, intersect};
use std::collections::HashMap;
use stupid_regex_core::format::dfa::MIXED;

/// A set with more ranges than this keeps its own table, and the classes refer to it.
const MOST_RANGES_COPIED: usize = 8;
const MOST_LARGE_SETS: usize = 5;
const MOST_SETS: usize = 600;
const MOST_CELLS: usize = 2048;

/// Two-byte characters with these lead bytes are common enough for a leaf: Latin, Greek, Cyrillic.
const COMMON_LEADS: [u8; 5] = [0xC3, 0xCE, 0xCF, 0xD0, 0xD1];

/// So are those of a lead byte with so many edges, since the pattern is about their script.
const FEWEST_EDGES_FOR_LEAF: usize = 3;

/// The fields are those of the format.
#[derive(Debug)]
pub struct Alphabet {
    pub of_byte: Vec<u8>,
    pub wide: Option<WideClasses>,
    pub utf8: bool,
    /// For each class, the numbers of the sets that hold it, in order.
    pub holders: Vec<Vec<u32>>,
}

#[derive(Debug)]
pub struct WideClasses {
    pub leaf_of: [u8; 32],
    pub leaves: Vec<u8>,
    pub large: Vec<CharClass>,
    pub edges: Vec<u32>,
    pub grid: Vec<u8>,
}

impl Alphabet {
    /// `None` if the classes are too many, or if some sets read wide characters and others their bytes.
    pub fn new(sets: &[CharClass], utf8: bool) -> Option<Alphabet> {
        let has_wide = sets.iter().any(CharClass::has_wide);
        if sets.len() > MOST_SETS || has_wide && sets.iter().any(CharClass::has_high_bytes) {
            return None;
        }
        let mut classes = ClassNumbers { holders: vec![Vec::new()], numbers: HashMap::new() };
        let mut holders = vec![Vec::new(); 256];
        for (number, set) in (0..).zip(sets) {
            set.bytes().iter().for_each(|byte| holders[usize::from(byte)].push(number));
        }
        let mut of_byte = Vec::with_capacity(256);
        for alike in holders.chunk_by(|a, b| a == b) {
            of_byte.resize(of_byte.len() + alike.len(), classes.of(alike[0].clone())?);
        }
        let mut wide = if has_wide { Some(wide_classes(sets, &mut classes)?) } else { None };
        if let Some(wide) = &mut wide {
            for lead in 0xC2..=0xF4 {
                let class = wide.add_lead(lead);
                of_byte[usize::from(lead)] = if utf8 { class } else { of_byte[usize::from(lead)] };
            }
        }
        Some(Alphabet { of_byte, wide, utf8, holders: classes.holders })
    }

    pub fn classes(&self) -> usize {
        self.holders.len()
    }

    /// The classes that the text can have where it has a byte beyond ASCII, unless each byte is a character.
    pub fn wide_classes(&self) -> Vec<u8> {
        let invalid = self.of_byte[0x80..].iter().filter(|_| !self.utf8);
        self.wide
            .as_ref()
            .map_or(Vec::new(), |wide| distinct(list(wide.grid.iter().chain(invalid).copied())))
    }

    /// The class of each character of some text.
    pub fn classify(&self, mut text: &[u8]) -> Vec<u8> {
        let mut classes = Vec::new();
        while let [byte, ..] = *text {
            let wide = self
                .wide
                .as_ref()
                .zip(stupid_regex_core::utf8::decode(text, 0).filter(|read| read.1 > 1));
            let (class, width) = wide
                .map_or((self.of_byte[usize::from(byte)], 1), |(wide, (unit, width))| {
                    (wide.class_of(unit), width)
                });
            classes.push(class);
            text = &text[width..];
        }
        classes
    }

    pub fn holds(&self, set: u32, class: usize) -> bool {
        self.holders[class].contains(&set)
    }
}

impl WideClasses {
    fn class_of(&self, unit: u32) -> u8 {
        let bit = |cell: usize, set: &CharClass| cell << 1 | usize::from(set.holds_wide(unit));
        self.grid[self.large.iter().fold(self.edges.partition_point(|&edge| edge <= unit), bit)]
    }

    /// Gives a lead byte a leaf if it needs one, and returns the class of all its characters.
    fn add_lead(&mut self, lead: u8) -> u8 {
        let (first, last) = characters_of(lead);
        let edges = self.edges.iter().filter(|&&edge| first < edge && edge <= last).count();
        let splits =
            |set: &CharClass| set.leads().iter().any(|known| known.byte == lead && !known.is_full);
        let is_mixed = edges > 0 || self.large.iter().any(splits);
        if lead < 0xE0
            && is_mixed
            && (COMMON_LEADS.contains(&lead) || edges >= FEWEST_EDGES_FOR_LEAF)
        {
            self.leaf_of[usize::from(lead - 0xC0)] = (self.leaves.len() / 64) as u8;
            let leaf = list((first..=last).map(|unit| self.class_of(unit)));
            self.leaves.extend(leaf);
        }
        if is_mixed { MIXED } else { self.class_of(first) }
    }
}

struct ClassNumbers {
    holders: Vec<Vec<u32>>,
    numbers: HashMap<Vec<u32>, u8>,
}

impl ClassNumbers {
    fn of(&mut self, holders: Vec<u32>) -> Option<u8> {
        if let Some(&class) = self.numbers.get(&holders) {
            return Some(class);
        }
        let class = u8::try_from(self.holders.len()).ok().filter(|&class| class != MIXED)?;
        self.numbers.insert(holders.clone(), class);
        self.holders.push(holders);
        Some(class)
    }
}

fn wide_classes(sets: &[CharClass], classes: &mut ClassNumbers) -> Option<WideClasses> {
    let (mut large, mut edges) = (Vec::<CharClass>::new(), Vec::new());
    // For each set, which of the large ones it is.
    let mut kinds = Vec::new();
    for set in sets {
        kinds.push((set.wide().len() > MOST_RANGES_COPIED).then(|| {
            large.iter().position(|other| other.wide() == set.wide()).unwrap_or_else(|| {
                large.push(set.clone());
                large.len() - 1
            })
        }));
        if set.wide().len() <= MOST_RANGES_COPIED && !set.has_all_wide() {
            edges.extend(set.wide().iter().flat_map(|&(first, last)| [first, last + 1]));
        }
    }
    let edges = list(distinct(edges).into_iter().filter(|edge| (0x81..=0x10_FFFF).contains(edge)));
    if large.len() > MOST_LARGE_SETS || (edges.len() + 1) << large.len() > MOST_CELLS {
        return None;
    }
    // The characters of each signature.
    let regions = large.iter().fold(vec![complement(&[])], |regions: Vec<Ranges>, set| {
        let outside = complement(set.wide());
        regions
            .iter()
            .flat_map(|region| [intersect(region, &outside), intersect(region, set.wide())])
            .to_list()
    });
    let mut grid = Vec::new();
    for interval in 0..=edges.len() {
        let first = interval.checked_sub(1).map_or(0x80, |edge| edges[edge]);
        let end = edges.get(interval).copied().unwrap_or(u32::MAX);
        for (signature, region) in regions.iter().enumerate() {
            // No character has this cell, so any class that some character has will do.
            let Some(sample) = first_from(region, first).filter(|&unit| unit < end) else {
                grid.push(None);
                continue;
            };
            let holds = |&number: &u32| match kinds[number as usize] {
                Some(index) => signature >> (large.len() - 1 - index) & 1 == 1,
                None => sets[number as usize].holds_wide(sample),
            };
            grid.push(Some(classes.of((0..sets.len() as u32).filter(holds).to_list())?));
        }
    }
    let some_class = grid.iter().find_map(|&class| class)?;
    let grid = list(grid.into_iter().map(|class| class.unwrap_or(some_class)));
    Some(WideClasses { leaf_of: [MIXED; 32], leaves: Vec::new(), large, edges, grid })
}

/// The first member from `unit` on.
fn first_from(ranges: &[(u32, u32)], unit: u32) -> Option<u32> {
    Some(ranges.get(ranges.partition_point(|range| range.1 < unit))?.0.max(unit))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::tree;

    #[test]
    fn a_class_is_held_by_just_the_sets_that_hold_its_characters() {
        let nodes = tree(r"\w\p{Lu}[а-яё]é.[^語]");
        let sets = Vec::from_iter(nodes.iter().map(|node| node.as_run().unwrap().0.clone()));
        let alphabet = Alphabet::new(&sets, true).unwrap();
        let wide = alphabet.wide.as_ref().unwrap();
        for character in ('\u{80}'..'\u{2200}').chain(['語', '誟', '\u{E000}', '\u{10FFFF}']) {
            let (unit, lead) = (character.into(), character.to_string().as_bytes()[0]);
            let class = wide.class_of(unit);
            assert!([class, MIXED].contains(&alphabet.of_byte[usize::from(lead)]), "{character}");
            for (number, set) in (0..).zip(&sets) {
                assert_eq!(
                    alphabet.holds(number, class.into()),
                    first_from(set.wide(), unit) == Some(unit)
                );
            }
        }
    }
}
