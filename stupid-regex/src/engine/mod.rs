//! What searches lean on: the parts that are the same for every pattern.
//!
//! Their entry points are generic or `#[inline]`, so that only a program that calls one compiles it.

pub mod alphabet;
pub mod class;
pub mod dfa;
pub mod fallback;
pub mod fuel;
pub mod look;
pub mod nfa;
pub mod runs;
pub mod scratch;
pub mod stack;
pub mod step;
pub mod stride;
pub mod task;
