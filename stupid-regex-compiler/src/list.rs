//! Collects and sorts with little code, since every user builds this crate.
//!
//! `collect` brings some ten functions for each type of iterator, and a sort or a `BTreeSet` some
//! forty for each type of item or key. These take a plain loop, and sort only numbers.

/// The items, in order.
pub fn list<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut all = Vec::new();
    for item in items {
        all.push(item);
    }
    all
}

/// [`list`] as a method.
pub trait ToList: Iterator + Sized {
    fn to_list(self) -> Vec<Self::Item> {
        list(self)
    }
}

impl<I: Iterator> ToList for I {}

/// Some numbers from the lowest to the highest, each once.
pub fn distinct<T: Ord>(mut numbers: Vec<T>) -> Vec<T> {
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}

/// The indices of some keys, from the lowest key to the highest. Equal keys keep their order.
pub fn ranked(keys: impl Iterator<Item = u32>) -> Vec<usize> {
    fn of(keys: Vec<u32>) -> Vec<usize> {
        let ranks = list((0..).zip(keys).map(|(index, key)| u64::from(key) << 32 | index));
        list(distinct(ranks).into_iter().map(|rank| rank as u32 as usize))
    }
    of(list(keys))
}

/// Sorts by a key. Items with equal keys keep their order.
pub fn sort_by<T: Clone>(items: &mut [T], key: impl Fn(&T) -> u32) {
    let sorted = list(ranked(items.iter().map(key)).into_iter().map(|index| items[index].clone()));
    items.clone_from_slice(&sorted);
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_sort_is_stable() {
        let mut items = [(u32::MAX, 'a'), (1, 'c'), (0, 'd'), (1, 'b'), (0, 'd')];
        super::sort_by(&mut items, |item| item.0);
        assert_eq!(items, [(0, 'd'), (0, 'd'), (1, 'c'), (1, 'b'), (u32::MAX, 'a')]);
        assert_eq!(super::distinct(vec![3_u32, 1, 3, 2]), [1, 2, 3]);
    }
}
