//! The engines that run an NFA. Each is linear for every pattern and haystack that it answers for.

pub mod backtrack;
pub mod lazy;
mod machine;
pub mod pike;
mod sweep;
mod walk;
