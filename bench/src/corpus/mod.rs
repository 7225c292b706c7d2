//! The text to search: seeded, so that every run sees the same.

mod everyday;
pub mod folder;
mod near_miss;
mod sets;
mod words;

pub use everyday::*;
pub use near_miss::*;
pub use sets::*;

use fastrand::Rng;

const SIZE: usize = 400_000;

fn lines(line: impl FnMut(&mut Rng) -> String) -> String {
    lines_up_to(SIZE, line)
}

fn lines_up_to(size: usize, mut line: impl FnMut(&mut Rng) -> String) -> String {
    let (rng, mut text) = (&mut Rng::with_seed(1), String::new());
    while text.len() < size {
        text += &(line(rng) + "\n");
    }
    text
}
