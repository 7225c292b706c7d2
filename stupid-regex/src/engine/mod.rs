//! What searches lean on: the parts that are the same for every pattern.

mod alphabet;
pub mod class;
pub mod dfa;
pub mod fallback;
pub mod fuel;
pub mod look;
pub mod stack;
pub mod step;
mod stride;
mod task;

pub mod masks;
mod nfa;
pub mod scratch;
