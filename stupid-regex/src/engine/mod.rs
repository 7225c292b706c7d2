//! What generated matchers lean on: the parts that are the same for every pattern.

pub mod backtrack;
pub mod dfa;
pub mod fuel;
pub mod look;
pub mod pike;
pub mod step;
pub mod table;
