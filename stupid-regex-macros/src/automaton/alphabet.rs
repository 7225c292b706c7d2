//! Sorts characters into the classes that a pattern cannot tell apart: a DFA's columns.

use crate::tree::set::{Ranges, complement, intersect};
use crate::tree::{ByteSet, Set};
use std::collections::{BTreeSet, HashMap};

/// A set with more ranges than this keeps its own table, and the classes refer to it.
const MOST_RANGES_COPIED: usize = 8;
const MOST_LARGE_SETS: usize = 5;
const MOST_SETS: usize = 600;
const MOST_CELLS: usize = 2048;

pub struct Alphabet {
    /// Each byte's class. Class 0 is the end of the haystack.
    pub of_byte: Vec<u8>,
    /// If the pattern has wide characters.
    pub wide: Option<WideClasses>,
    /// For each class, the numbers of the sets that hold it.
    pub holders: Vec<Vec<u32>>,
}

/// As in the run-time crate.
pub struct WideClasses {
    pub large: Vec<Set>,
    pub edges: Vec<u32>,
    pub grid: Vec<u8>,
}

impl Alphabet {
    /// `None` if the classes are too many, or if some sets read wide characters and others their bytes.
    pub fn new(sets: &[Set]) -> Option<Alphabet> {
        let has_wide = sets.iter().any(Set::has_wide);
        if sets.len() > MOST_SETS
            || has_wide && sets.iter().any(|set| set.bytes().meets(ByteSet::HIGH))
        {
            return None;
        }
        let mut classes = Classes { holders: vec![Vec::new()], numbers: HashMap::new() };
        let mut holders = vec![Vec::new(); 256];
        for (number, set) in (0..).zip(sets) {
            set.bytes().iter().for_each(|byte| holders[usize::from(byte)].push(number));
        }
        let of_byte =
            holders.into_iter().map(|holders| classes.of(holders)).collect::<Option<_>>()?;
        let wide = if has_wide { Some(wide_classes(sets, &mut classes)?) } else { None };
        Some(Alphabet { of_byte, wide, holders: classes.holders })
    }
}

struct Classes {
    holders: Vec<Vec<u32>>,
    numbers: HashMap<Vec<u32>, u8>,
}

impl Classes {
    fn of(&mut self, holders: Vec<u32>) -> Option<u8> {
        if let Some(&class) = self.numbers.get(&holders) {
            return Some(class);
        }
        let class = u8::try_from(self.holders.len()).ok()?;
        self.numbers.insert(holders.clone(), class);
        self.holders.push(holders);
        Some(class)
    }
}

fn wide_classes(sets: &[Set], classes: &mut Classes) -> Option<WideClasses> {
    let (mut large, mut edges) = (Vec::<Set>::new(), BTreeSet::new());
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
    let edges = Vec::from_iter(edges.into_iter().filter(|edge| (0x81..=0x10_FFFF).contains(edge)));
    if large.len() > MOST_LARGE_SETS || (edges.len() + 1) << large.len() > MOST_CELLS {
        return None;
    }
    // The characters of each signature.
    let regions = large.iter().fold(vec![complement(&[])], |regions: Vec<Ranges>, set| {
        let outside = complement(set.wide());
        regions
            .iter()
            .flat_map(|region| [intersect(region, &outside), intersect(region, set.wide())])
            .collect()
    });
    let mut grid = Vec::new();
    for interval in 0..=edges.len() {
        let first = interval.checked_sub(1).map_or(0x80, |edge| edges[edge]);
        let end = edges.get(interval).copied().unwrap_or(u32::MAX);
        for (signature, region) in regions.iter().enumerate() {
            let sample = first_from(region, first).filter(|&unit| unit < end);
            let holds = |number: usize| match (sample, kinds[number]) {
                (None, _) => false,
                (_, Some(index)) => signature >> (large.len() - 1 - index) & 1 == 1,
                (Some(unit), None) => first_from(sets[number].wide(), unit) == Some(unit),
            };
            grid.push(
                classes.of((0..sets.len())
                    .filter(|&number| holds(number))
                    .map(|n| n as u32)
                    .collect())?,
            );
        }
    }
    Some(WideClasses { large, edges, grid })
}

/// The first member from `unit` on.
fn first_from(ranges: &[(u32, u32)], unit: u32) -> Option<u32> {
    Some(ranges.get(ranges.partition_point(|range| range.1 < unit))?.0.max(unit))
}
