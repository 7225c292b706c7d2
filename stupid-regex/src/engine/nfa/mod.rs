//! The engines that run a program. Each is linear for every pattern and haystack that it answers for.

pub mod backtrack;
pub mod general;
pub mod lazy;
pub mod pike;
pub mod read;
mod walk;
pub mod workspace;
