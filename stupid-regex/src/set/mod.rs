//! How a pattern set searches, for `str` and bytes alike.

pub mod index;
pub mod matches;
pub mod members;
