//! How a pattern set searches.

pub mod index;
pub mod matches;
#[cfg(feature = "runtime")]
pub mod runtime;
