//! Made-up words, for the texts and for the patterns that `build.rs` writes.

use fastrand::Rng;

/// A rank below `len`, with the first ones far the commonest, as words are.
pub fn zipf(rng: &mut Rng, len: usize) -> usize {
    ((len as f64 + 1.0).powf(rng.f64()) as usize - 1).min(len - 1)
}

pub fn pick<'a>(rng: &mut Rng, words: &'a str) -> &'a str {
    let words = Vec::from_iter(words.split(' '));
    words[zipf(rng, words.len())]
}

/// A made-up word, for the long tail.
pub fn coined(rng: &mut Rng, consonants: &str, vowels: &str) -> String {
    (0..rng.u8(1..5)).flat_map(|_| [pick(rng, consonants), pick(rng, vowels)]).collect()
}

pub fn latin(rng: &mut Rng) -> String {
    coined(rng, "t n s r l d c m h p g b st f w v k th j z", "e a o i u er in y ou ar")
}

pub fn han(rng: &mut Rng) -> char {
    // The stride scatters the common characters over the block.
    char::from_u32(0x4E00 + (zipf(rng, 3000) * 7919 % 20_000) as u32).expect("it is in the block")
}
